// The grammar of sequential statements (IEEE 1076-2008, clause 10).
import type { Cursor } from "./cursor.ts";
import { parseExpression, parseName } from "./parse-expressions.ts";
import type { Alternative, Assignment, Case, If, Statement } from "./syntax.ts";

/** The words that close a sequence of statements. */
export const CLOSING_WORDS: readonly string[] = ["end", "elsif", "else", "when"];

export function parseStatements(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  while (!CLOSING_WORDS.includes(cursor.peek())) {
    if (cursor.accept("if")) statements.push(cursor.nested(parseIf));
    else if (cursor.accept("case")) statements.push(cursor.nested(parseCase));
    else if (!cursor.accept("null")) statements.push(parseAssignment(cursor));
    cursor.expect(";");
  }
  return statements;
}

function parseIf(cursor: Cursor): If {
  const branches: If["branches"][number][] = [];
  do {
    const condition = parseExpression(cursor);
    cursor.expect("then");
    branches.push({ condition, body: parseStatements(cursor) });
  } while (cursor.accept("elsif"));
  if (cursor.accept("else")) branches.push({ body: parseStatements(cursor) });
  cursor.expect("end", "if");
  return { kind: "if", branches };
}

function parseCase(cursor: Cursor): Case {
  const subject = parseExpression(cursor);
  cursor.expect("is", "when");
  const branches: Case["branches"][number][] = [];
  do {
    if (cursor.accept("others")) {
      cursor.expect("=>");
      branches.push({ choices: "others", body: parseStatements(cursor) });
      break;
    }
    const choices = cursor.list("|", "=>", () => parseExpression(cursor));
    branches.push({ choices, body: parseStatements(cursor) });
  } while (cursor.accept("when"));
  cursor.expect("end", "case");
  return { kind: "case", subject, branches };
}

export function parseAssignment(cursor: Cursor): Assignment {
  const target = parseName(cursor, "a statement");
  const operator = cursor.accept("<=", ":=") ?? cursor.unexpected('"<=" or ":="');
  const alternatives: Alternative[] = [];
  let value = parseExpression(cursor);
  while (cursor.accept("when")) {
    alternatives.push({ value, condition: parseExpression(cursor) });
    cursor.expect("else");
    value = parseExpression(cursor);
  }
  alternatives.push({ value });
  return { kind: "assignment", target, operator, alternatives };
}
