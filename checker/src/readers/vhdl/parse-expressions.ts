// The grammar of expressions (IEEE 1076-2008, 9.1).
import type { Cursor } from "./cursor.ts";
import {
  ADDING,
  type Association,
  type Choice,
  type Expression,
  FUNCTIONS,
  isRange,
  type Link,
  LOGICAL,
  MAX_SCALARS,
  MULTIPLYING,
  type Name,
  type RangeSyntax,
  RELATIONAL,
  SHIFT_FUNCTIONS,
  SHIFTING,
  type Suffix,
  VECTOR_TYPES,
} from "./syntax.ts";
import { demandAt, outside } from "./tokens.ts";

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
  const left = parseShift(cursor);
  const [link, second] = parseLinks(cursor, RELATIONAL, parseShift);
  if (!link) return left;
  demandAt(second?.at, !second, "a comparison of a comparison needs parentheses");
  return { kind: "relation", left, ...link, first: left.first, last: cursor.last };
}

function parseShift(cursor: Cursor): Expression {
  const left = parseSum(cursor);
  const [link, second] = parseLinks(cursor, SHIFTING, parseSum);
  if (!link) return left;
  demandAt(second?.at, !second, "a shift of a shift needs parentheses");
  return { kind: "shift", left, ...link, first: left.first, last: cursor.last };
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
  if (!kind) return parsePower(cursor);
  const first = cursor.last;
  return { kind, operand: parsePrimary(cursor), first, last: cursor.last };
}

function parsePower(cursor: Cursor): Expression {
  const left = parsePrimary(cursor);
  const [link, second] = parseLinks(cursor, ["**"], parsePrimary);
  if (!link) return left;
  demandAt(second?.at, !second, "a power of a power needs parentheses");
  return { kind: "power", left, ...link, first: left.first, last: cursor.last };
}

function parsePrimary(cursor: Cursor): Expression {
  if (cursor.accept("(")) return parseParentheses(cursor);
  // A call is known by its first word, or, where a declaration may take that, by its comma.
  const isShift = SHIFT_FUNCTIONS.some((name) => name === cursor.peek()) && cursor.hasListAhead();
  const callee = cursor.accept(...VECTOR_TYPES, ...FUNCTIONS, ...(isShift ? SHIFT_FUNCTIONS : []));
  if (!callee) return parseLiteral(cursor) ?? parseNameOrAttribute(cursor);
  const first = cursor.last;
  cursor.expect("(");
  const operands = cursor.list(",", ")", () => parseExpression(cursor));
  return { kind: "call", callee, operands, first, last: cursor.last };
}

function parseNameOrAttribute(cursor: Cursor): Expression {
  const prefix = parseName(cursor, "an expression");
  if (!cursor.accept("'")) return prefix;
  demandAt(cursor.last, cursor.peek() !== "(", outside("a qualified expression"));
  const designator = cursor.accept("range") ? cursor.last : cursor.identifier("an attribute");
  const operand = cursor.accept("(") && parseExpression(cursor);
  if (operand) cursor.expect(")");
  return { kind: "attribute", prefix, designator, operand, first: prefix.first, last: cursor.last };
}

export function parseChoice(cursor: Cursor): Choice {
  const left = parseExpression(cursor);
  return ["to", "downto"].includes(cursor.peek()) ? parseRange(cursor, left) : left;
}

function parseAssociation(cursor: Cursor): Association {
  if (cursor.accept("others")) {
    cursor.expect("=>");
    return { choices: "others", value: parseExpression(cursor) };
  }
  const choices = [parseChoice(cursor)];
  const [value] = choices;
  if (value.kind !== "ends" && !["|", "=>"].includes(cursor.peek())) return { value };
  while (cursor.accept("|")) choices.push(parseChoice(cursor));
  cursor.expect("=>");
  return { choices, value: parseExpression(cursor) };
}

function parseParentheses(cursor: Cursor): Expression {
  const first = cursor.last;
  const associations = cursor.list(",", ")", () => parseAssociation(cursor));
  const span = { first, last: cursor.last };
  const [{ choices, value: operand }, second] = associations;
  if (second || Array.isArray(choices)) return { kind: "aggregate", associations, ...span };
  return { kind: choices ? "others" : "parentheses", operand, ...span };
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
  if (!isRange(index) && cursor.accept(")"))
    return { kind: "index", index, first, last: cursor.last };
  const range = parseRange(cursor, index);
  cursor.expect(")");
  return { kind: "slice", range, first, last: cursor.last };
}

export function parseRange(cursor: Cursor, left = parseExpression(cursor)): RangeSyntax {
  if (isRange(left)) return left;
  const direction = cursor.accept("to", "downto") ?? cursor.unexpected('"to" or "downto"');
  const right = parseExpression(cursor);
  const isAscending = direction === "to";
  return { kind: "ends", left, isAscending, right, first: left.first, last: right.last };
}
