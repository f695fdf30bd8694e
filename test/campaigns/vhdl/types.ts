// The types of the generated texts, and their scalars. Nothing here comes from the reader.

export interface Range {
  readonly low: number;
  readonly high: number;
  readonly down: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
}

/** `text` is how a declaration names the type. `name` is that of the base type. */
export type Type = { readonly text: string; readonly name: string } & (
  | { readonly kind: "boolean" | "logic" }
  | { readonly kind: "integer"; readonly range: Range }
  | { readonly kind: "enumeration"; readonly labels: readonly string[] }
  | { readonly kind: "number" | "array"; readonly range: Range; readonly element: Type }
  | { readonly kind: "record"; readonly fields: readonly Field[] }
);

export type Indexed = Extract<Type, { element: Type }>;
export type Integer = Extract<Type, { kind: "integer" }>;

export const LEVELS = "01UXZWLH-";
export const [SMALLEST, LARGEST] = [-(2 ** 31), 2 ** 31 - 1];
export const VECTOR = "std_logic_vector";

export const BOOLEAN: Type = { kind: "boolean", name: "boolean", text: "boolean" };
export const LOGIC: Type = { kind: "logic", name: "std_logic", text: "std_logic" };
export const INTEGER = integerType({ low: SMALLEST, high: LARGEST, down: false }, "integer");
export const NATURAL = integerType({ low: 0, high: LARGEST, down: false }, "natural");

/** The smallest integer has no literal, as its negation is too large. */
export function integerText(value: number): string {
  return value === SMALLEST ? `-${LARGEST} - 1` : `${value}`;
}

export function rangeText({ low, high, down }: Range): string {
  const [from, to] = [low, high].map(integerText);
  return down ? `${to} downto ${from}` : `${from} to ${to}`;
}

export function integerType(range: Range, text = `integer range ${rangeText(range)}`): Integer {
  return { kind: "integer", name: "integer", text, range };
}

export function vectorType(range: Range): Indexed {
  const text = `${VECTOR}(${rangeText(range)})`;
  return { kind: "array", name: VECTOR, text, range, element: LOGIC };
}

export function downToZero(width: number): Range {
  return { low: 0, high: width - 1, down: true };
}

export function numberType(name: string, width: number): Indexed {
  const range = downToZero(width);
  return { kind: "number", name, text: `${name}(${rangeText(range)})`, range, element: LOGIC };
}

export function isIndexed(type: Type): type is Indexed {
  return "element" in type;
}

export function lengthOf({ range }: Indexed): number {
  return range.high - range.low + 1;
}

/** From left to right. */
export function indicesOf(type: Indexed): number[] {
  const { low, high, down } = type.range;
  return Array.from({ length: lengthOf(type) }, (_, i) => (down ? high - i : low + i));
}

/** The least and the greatest value of a `signed` or an `unsigned`. */
export function valuesOf(type: Indexed): [bigint, bigint] {
  const count = 1n << BigInt(lengthOf(type));
  return type.name === "signed" ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

/** One scalar of an object, under the name of its stream. A number is one scalar. */
export interface Cell {
  readonly name: string;
  readonly type: Type;
}

export function cellsOf(name: string, type: Type): Cell[] {
  if (type.kind === "array") {
    return indicesOf(type).flatMap((index) => cellsOf(`${name}[${index}]`, type.element));
  }
  if (type.kind === "record") {
    return type.fields.flatMap((field) => cellsOf(`${name}.${field.name}`, field.type));
  }
  return [{ name, type }];
}

/**
 * Values pass to and from GHDL as words, one for each cell: a number's bits, a level, or else a
 * position in decimal. This takes a value's words from `words`, and writes the value in VHDL.
 */
export function literalOf(type: Type, words: string[]): string {
  if (type.kind === "record") {
    return `(${type.fields.map((field) => `${field.name} => ${literalOf(field.type, words)}`)})`;
  }
  if (type.kind === "array") {
    if (type.element.kind === "logic") return `"${words.splice(0, lengthOf(type)).join("")}"`;
    return `(${indicesOf(type).map((index) => `${index} => ${literalOf(type.element, words)}`)})`;
  }
  const word = words.shift() as string;
  switch (type.kind) {
    case "boolean":
      return `${word === "1"}`;
    case "logic":
      return `'${word}'`;
    case "number":
      return `"${word}"`;
    case "enumeration":
      return type.labels[Number(word)];
    case "integer":
      return integerText(Number(word));
  }
}

export function isMetavalue(type: Type, word: string): boolean {
  return (type.kind === "logic" || type.kind === "number") && /[^01]/.test(word);
}

/** What stands for a word in a system. A number with a metavalue is the one past its last. */
export function encode(type: Type, word: string): bigint {
  if (type.kind === "logic") return BigInt(LEVELS.indexOf(word));
  if (type.kind !== "number") return BigInt(word);
  if (isMetavalue(type, word)) return valuesOf(type)[1] + 1n;
  const bits = BigInt(`0b${word}`);
  return type.name === "signed" ? BigInt.asIntN(word.length, bits) : bits;
}
