// The grammar of sequential statements (IEEE 1076-2008, clause 10).
import type { Cursor } from "./cursor.ts";
import { parseChoice, parseExpression, parseName, parseRange } from "./parse-expressions.ts";
import type { Alternative, Assignment, Case, If, Loop, Statement } from "./syntax.ts";

/** The words that close a sequence of statements. */
export const CLOSING_WORDS: readonly string[] = ["end", "elsif", "else", "when"];

/** The test of the clock stands outermost in a process, and is no level of nesting. */
export function parseStatements(cursor: Cursor, isOutermost = false): Statement[] {
  const statements: Statement[] = [];
  while (!CLOSING_WORDS.includes(cursor.peek())) {
    if (cursor.accept("if"))
      statements.push(isOutermost ? parseIf(cursor) : cursor.nested(parseIf));
    else if (cursor.accept("case")) statements.push(cursor.nested(parseCase));
    else if (cursor.accept("for")) statements.push(cursor.nested(parseLoop));
    else if (cursor.accept("exit")) statements.push(parseExit(cursor));
    else if (!cursor.accept("null")) statements.push(parseAssignment(cursor));
    cursor.expect(";");
  }
  return statements;
}

function parseLoop(cursor: Cursor): Loop {
  const parameter = cursor.identifier();
  cursor.expect("in");
  const range = parseRange(cursor);
  cursor.expect("loop");
  const body = parseStatements(cursor);
  cursor.expect("end", "loop");
  return { kind: "loop", parameter, range, body };
}

function parseExit(cursor: Cursor): Statement {
  const exit: Statement = { kind: "exit", at: cursor.last };
  if (!cursor.accept("when")) return exit;
  return { kind: "if", branches: [{ condition: parseExpression(cursor), body: [exit] }] };
}

function parseChoices(cursor: Cursor): Case["branches"][number]["choices"] {
  if (cursor.accept("others")) return "others";
  const choices = [parseChoice(cursor)];
  while (cursor.accept("|")) choices.push(parseChoice(cursor));
  return choices;
}

/** `with s select t <= a when …` means a `case` with an assignment in each branch (11.6). */
export function parseSelection(cursor: Cursor): Case {
  const subject = parseExpression(cursor);
  cursor.expect("select");
  const head = parseTarget(cursor);
  const branches: Case["branches"][number][] = [];
  do {
    const alternatives = [{ value: parseExpression(cursor) }];
    cursor.expect("when");
    branches.push({ choices: parseChoices(cursor), body: [{ ...head, alternatives }] });
  } while (branches.at(-1)?.choices !== "others" && cursor.accept(","));
  return { kind: "case", subject, branches };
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
    const choices = parseChoices(cursor);
    cursor.expect("=>");
    branches.push({ choices, body: parseStatements(cursor) });
  } while (branches.at(-1)?.choices !== "others" && cursor.accept("when"));
  cursor.expect("end", "case");
  return { kind: "case", subject, branches };
}

function parseTarget(cursor: Cursor): Omit<Assignment, "alternatives"> {
  const target = parseName(cursor, "a statement");
  const operator = cursor.accept("<=", ":=") ?? cursor.unexpected('"<=" or ":="');
  return { kind: "assignment", target, operator };
}

export function parseAssignment(cursor: Cursor): Assignment {
  const head = parseTarget(cursor);
  const alternatives: Alternative[] = [];
  let value = parseExpression(cursor);
  while (cursor.accept("when")) {
    alternatives.push({ value, condition: parseExpression(cursor) });
    cursor.expect("else");
    value = parseExpression(cursor);
  }
  alternatives.push({ value });
  return { ...head, alternatives };
}
