// The values of a run, and their text.
import { formatRational, parseRational, type Rational } from "../kernel/rational.ts";
import { elementOf, type Sort } from "../kernel/sorts.ts";
import type { Term } from "../kernel/term.ts";
import { spend } from "../limits.ts";
import { demand, Refusal } from "../refusal.ts";

export type Scalar = boolean | Rational;

/**
 * No entry of the table is the default. As there are infinitely many indices, two arrays are then
 * equal only if their defaults and their tables are.
 */
export interface ArrayValue {
  readonly otherwise: Scalar;
  /** By the index, in decimal. */
  readonly table: ReadonlyMap<string, Scalar>;
}

export type Value = Scalar | ArrayValue;

export function isArrayValue(value: Value): value is ArrayValue {
  return typeof value === "object" && "table" in value;
}

export function sameValue(a: Value, b: Value): boolean {
  if (typeof a === "boolean" || typeof b === "boolean") return a === b;
  if (!isArrayValue(a) && !isArrayValue(b)) return a.n === b.n && a.d === b.d;
  return a === b || formatValue(a) === formatValue(b);
}

/** Where an index has several entries, the last counts. */
export function arrayOf(otherwise: Scalar, entries: Iterable<[string, Scalar]> = []): ArrayValue {
  const table = new Map(entries);
  spend(4 * table.size);
  for (const [index, element] of table) if (sameValue(element, otherwise)) table.delete(index);
  return { otherwise, table };
}

/** The result of `select`, `store` or `const`. */
export function operateOnArray(op: Term["op"], args: readonly Value[]): Value {
  if (op === "const") return arrayOf(args[0] as Scalar);
  const { otherwise, table } = args[0] as ArrayValue;
  const index = formatValue(args[1]);
  spend(index.length);
  if (op === "select") return table.get(index) ?? otherwise;
  return arrayOf(otherwise, [...table, [index, args[2] as Scalar]]);
}

/** `true`, `-12`, `5/4`, or `[3: 5, 7: 1, else: 0]` with the indices in rising order. */
export function formatValue(value: Value): string {
  if (typeof value === "boolean") return `${value}`;
  if (!isArrayValue(value)) return formatRational(value);
  const sorted = [...value.table].sort(([i], [j]) => (BigInt(i) < BigInt(j) ? -1 : 1));
  const entries = [...sorted, ["else", value.otherwise] as const];
  const text = `[${entries.map(([index, element]) => `${index}: ${formatValue(element)}`).join(", ")}]`;
  spend(4 * text.length);
  return text;
}

function parseScalar(text: string, sort: Sort): Scalar | undefined {
  if (text === "true" || text === "false") return sort === "Bool" ? text === "true" : undefined;
  const value = parseRational(text);
  return sort === "Real" || (sort === "Int" && value.d === 1n) ? value : undefined;
}

function parseArray(text: string, element: Sort): ArrayValue | undefined {
  if (!text.startsWith("[") || !text.endsWith("]")) return undefined;
  const entries = new Map<string, Scalar>();
  for (const entry of text.slice(1, -1).split(", ")) {
    const [key, written, more] = entry.split(": ");
    if (written === undefined || more !== undefined || entries.has("else")) return undefined;
    const index = key === "else" ? key : parseScalar(key, "Int");
    const value = parseScalar(written, element);
    if (index === undefined || value === undefined) return undefined;
    const name = index === "else" ? index : formatValue(index);
    demand(!entries.has(name), `an array has the index ${name} twice`);
    entries.set(name, value);
  }
  const otherwise = entries.get("else");
  entries.delete("else");
  return otherwise === undefined ? undefined : arrayOf(otherwise, entries);
}

export function parseValue(text: string | undefined, { name, op, sort }: Term): Value {
  if (text === undefined) throw new Refusal(`a value of ${name || op} is missing`);
  const element = elementOf(sort);
  const value = element ? parseArray(text, element) : parseScalar(text, sort);
  if (value !== undefined) return value;
  throw new Refusal(`${text} is not a value of ${name || op}, which is ${sort}`);
}
