// The grammar of expressions (IEEE 1076-2008, 9.1).
import type { Cursor } from "./cursor.ts";
import {
  ADDING,
  type Expression,
  FUNCTIONS,
  type Link,
  LOGICAL,
  MAX_SCALARS,
  MULTIPLYING,
  type Name,
  type RangeSyntax,
  RELATIONAL,
  type Suffix,
  VECTOR_TYPES,
} from "./syntax.ts";
import { demandAt } from "./tokens.ts";

const MAX_DIGITS = 30;

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(parseLogical);
}

function parseLinks<Operator extends string>(
  cursor: Cursor,
  operators: readonly Operator[],
  parseOperand: (cursor: Cursor) => Expression,
): Link<Operator>[] {
  const links: Link<Operator>[] = [];
  for (;;) {
    const operator = cursor.accept(...operators);
    if (!operator) return links;
    links.push({ operator, at: cursor.last, right: parseOperand(cursor) });
  }
}

function parseLogical(cursor: Cursor): Expression {
  const left = parseRelation(cursor);
  const links = parseLinks(cursor, LOGICAL, parseRelation);
  if (links.length === 0) return left;
  const [{ operator }] = links;
  const isAssociative = operator !== "nand" && operator !== "nor";
  for (const link of links.slice(1)) {
    const message = `"${link.operator}" after "${operator}" needs parentheses`;
    demandAt(link.at, isAssociative && link.operator === operator, message);
  }
  return { kind: "logical", left, links, first: left.first, last: cursor.last };
}

function parseRelation(cursor: Cursor): Expression {
  const left = parseSum(cursor);
  const [link, second] = parseLinks(cursor, RELATIONAL, parseSum);
  if (!link) return left;
  demandAt(second?.at, !second, "a comparison of a comparison needs parentheses");
  return { kind: "relation", left, ...link, first: left.first, last: cursor.last };
}

function parseSum(cursor: Cursor): Expression {
  const left = parseSignedTerm(cursor);
  const links = parseLinks(cursor, ADDING, parseTerm);
  if (links.length === 0) return left;
  return { kind: "arithmetic", left, links, first: left.first, last: cursor.last };
}

/** A sign applies to the whole first term: `-a mod b` is `-(a mod b)`. */
function parseSignedTerm(cursor: Cursor): Expression {
  if (!cursor.accept("-")) return parseTerm(cursor);
  const first = cursor.last;
  return { kind: "negation", operand: parseTerm(cursor), first, last: cursor.last };
}

function parseTerm(cursor: Cursor): Expression {
  const left = parseFactor(cursor);
  const links = parseLinks(cursor, MULTIPLYING, parseFactor);
  if (links.length === 0) return left;
  return { kind: "arithmetic", left, links, first: left.first, last: cursor.last };
}

function parseFactor(cursor: Cursor): Expression {
  const kind = cursor.accept("not", "abs");
  if (!kind) return parsePrimary(cursor);
  const first = cursor.last;
  return { kind, operand: parsePrimary(cursor), first, last: cursor.last };
}

function parsePrimary(cursor: Cursor): Expression {
  if (cursor.accept("(")) return parseParentheses(cursor);
  // No declaration may take a function's name, so a call is known by its first word.
  const callee = cursor.accept(...VECTOR_TYPES, ...FUNCTIONS);
  if (!callee) return parseLiteral(cursor) ?? parseName(cursor, "an expression");
  const first = cursor.last;
  cursor.expect("(");
  const operands = cursor.list(",", ")", () => parseExpression(cursor));
  return { kind: "call", callee, operands, first, last: cursor.last };
}

function parseParentheses(cursor: Cursor): Expression {
  const first = cursor.last;
  const kind = cursor.accept("others") ?? "parentheses";
  if (kind === "others") cursor.expect("=>");
  const operand = parseExpression(cursor);
  cursor.expect(")");
  return { kind, operand, first, last: cursor.last };
}

function bitsOfHexDigit(digit: string): string {
  return Number.parseInt(digit, 16).toString(2).padStart(4, "0");
}

function parseLiteral(cursor: Cursor): Expression | undefined {
  const text = cursor.peek();
  const isDecimal = /^\d[\d_]*$/.test(text) && !/__|_$/.test(text);
  const isHex = /^x"[\da-f]+"$/.test(text);
  if (!isDecimal && !isHex && !/^('.'|".+")$/.test(text)) return undefined;
  const token = cursor.next();
  const span = { first: token, last: token };
  if (isDecimal) {
    const message = `an integer literal is over the limit of ${MAX_DIGITS} digits`;
    demandAt(token, text.length <= MAX_DIGITS, message);
    return { kind: "integer", value: BigInt(text.replaceAll("_", "")), ...span };
  }
  const quoted = token.text.slice(isHex ? 2 : 1, -1);
  demandAt(token, quoted.length <= MAX_SCALARS, `a string may have ${MAX_SCALARS} bits at most`);
  if (isHex) return { kind: "string", characters: quoted.replace(/./g, bitsOfHexDigit), ...span };
  if (text.startsWith("'")) return { kind: "character", character: quoted, ...span };
  return { kind: "string", characters: quoted, ...span };
}

export function parseName(cursor: Cursor, wanted: string): Name {
  const first = cursor.identifier(wanted);
  const suffixes: Suffix[] = [];
  while (cursor.peek() === "." || cursor.peek() === "(") suffixes.push(parseSuffix(cursor));
  return { kind: "name", suffixes, first, last: cursor.last };
}

function parseSuffix(cursor: Cursor): Suffix {
  const first = cursor.next();
  if (first.text === ".") return { kind: "field", first, last: cursor.identifier() };
  const index = parseExpression(cursor);
  if (cursor.accept(")")) return { kind: "index", index, first, last: cursor.last };
  const range = parseRange(cursor, index);
  cursor.expect(")");
  return { kind: "slice", range, first, last: cursor.last };
}

export function parseRange(cursor: Cursor, left = parseExpression(cursor)): RangeSyntax {
  const direction = cursor.accept("to", "downto") ?? cursor.unexpected('"to" or "downto"');
  return { left, isAscending: direction === "to", right: parseExpression(cursor) };
}
