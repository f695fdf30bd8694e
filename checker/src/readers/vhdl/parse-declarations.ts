// The grammar of types and declarations (IEEE 1076-2008, clauses 5 and 6).
import type { Cursor } from "./cursor.ts";
import { parseExpression, parseRange } from "./parse-expressions.ts";
import {
  type Declaration,
  type ObjectDeclaration,
  type RangeSyntax,
  type SubtypeSyntax,
  type TypeDefinition,
  VECTOR_TYPES,
} from "./syntax.ts";
import { demandAt, outside, type Token, word } from "./tokens.ts";

function parseNames(cursor: Cursor, closing: string): Token[] {
  return cursor.list(",", closing, () => cursor.identifier());
}

function parseIndexRange(cursor: Cursor): RangeSyntax {
  cursor.expect("(");
  const range = parseRange(cursor);
  cursor.expect(")");
  return range;
}

function parseSubtype(cursor: Cursor): SubtypeSyntax {
  const base = cursor.accept(...VECTOR_TYPES);
  if (base) return { kind: "vector", mark: cursor.last, base, range: parseIndexRange(cursor) };
  const mark = cursor.identifier("a type");
  return { kind: "named", mark, range: cursor.accept("range") && parseRange(cursor) };
}

function parseRecord(cursor: Cursor, name: Token): TypeDefinition {
  const fields = [];
  do {
    fields.push({ names: parseNames(cursor, ":"), subtype: parseSubtype(cursor) });
    cursor.expect(";");
  } while (!cursor.accept("end"));
  cursor.expect("record");
  cursor.accept(word(name));
  return { kind: "record", fields };
}

function parseTypeDefinition(cursor: Cursor, name: Token): TypeDefinition {
  if (cursor.accept("record")) return parseRecord(cursor, name);
  if (cursor.accept("array")) {
    const range = parseIndexRange(cursor);
    cursor.expect("of");
    return { kind: "array", range, element: parseSubtype(cursor) };
  }
  cursor.expect("(");
  return { kind: "enumeration", literals: parseNames(cursor, ")") };
}

/** `a, b : [in | out] subtype [:= value]`, where only a port has a mode. */
export function parseObjects(
  cursor: Cursor,
  objectClass: "port" | "generic" | "constant" | "signal" | "variable",
): ObjectDeclaration {
  const names = parseNames(cursor, ":");
  const kind = objectClass === "port" ? (cursor.accept("in", "out") ?? "in") : objectClass;
  const subtype = parseSubtype(cursor);
  const hasValue = cursor.peek() === ":=";
  demandAt(names[0], hasValue || kind !== "generic", outside("a generic with no default"));
  // A constant with no value needs a package body.
  if (kind === "constant" && !hasValue) cursor.unexpected('":="');
  return { kind, names, subtype, value: cursor.accept(":=") && parseExpression(cursor) };
}

function parseType(cursor: Cursor, keyword: "type" | "subtype"): Declaration {
  const name = cursor.identifier();
  cursor.expect("is");
  if (keyword === "type") {
    return { kind: "type", name, definition: parseTypeDefinition(cursor, name) };
  }
  return { kind: "type", name, definition: { kind: "subtype", subtype: parseSubtype(cursor) } };
}

/** Types, subtypes, constants, and objects of the given classes, for as long as they come. */
export function parseDeclarations(
  cursor: Cursor,
  ...classes: readonly ("signal" | "variable")[]
): Declaration[] {
  const declarations: Declaration[] = [];
  for (;;) {
    const keyword = cursor.accept("type", "subtype", "constant", ...classes);
    if (!keyword) return declarations;
    const isType = keyword === "type" || keyword === "subtype";
    declarations.push(isType ? parseType(cursor, keyword) : parseObjects(cursor, keyword));
    cursor.expect(";");
  }
}
