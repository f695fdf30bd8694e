// The JSON files of a certificate. Each is read by its shape, and an unknown field is refused.
import { demand, located, Refusal } from "./refusal.ts";
import type { Trace } from "./trace.ts";

export const FORMAT = 1;

type Shape<T> = (value: unknown, where: string) => T;
type Read<S> = S extends Shape<infer T> ? T : never;

function expect(condition: unknown, where: string, what: string): asserts condition {
  if (!condition) throw new Refusal(`${where} must be ${what}`);
}

const text: Shape<string> = (value, where) => {
  expect(typeof value === "string", where, "a string");
  return value;
};

const count: Shape<number> = (value, where) => {
  expect(Number.isSafeInteger(value) && (value as number) >= 1, where, "a positive integer");
  return value as number;
};

function list<T>(item: Shape<T>): Shape<T[]> {
  return (value, where) => {
    expect(Array.isArray(value), where, "a list");
    return value.map((each, i) => item(each, `${where}[${i}]`));
  };
}

function table<T>(item: Shape<T>): Shape<Map<string, T>> {
  return (value, where) => {
    expect(typeof value === "object" && value && !Array.isArray(value), where, "an object");
    return new Map(Object.entries(value).map(([key, v]) => [key, item(v, `${where}.${key}`)]));
  };
}

function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value, where) => (value === undefined ? undefined : shape(value, where));
}

function record<F extends Record<string, Shape<unknown>>>(
  fields: F,
): Shape<{ [K in keyof F]: Read<F[K]> }> {
  return (value, where) => {
    const given = table((field) => field)(value, where);
    for (const key of given.keys()) expect(Object.hasOwn(fields, key), `${where}.${key}`, "absent");
    const read = Object.entries(fields).map(([key, f]) => [
      key,
      f(given.get(key), `${where}.${key}`),
    ]);
    return Object.fromEntries(read);
  };
}

export type Pair = readonly [string, string];

const pair: Shape<Pair> = (value, where) => {
  const items = list(text)(value, where);
  expect(items.length === 2, where, "a pair");
  return [items[0], items[1]];
};

const model = record({
  language: text,
  file: text,
  includes: optional(table(text)),
  main: optional(text),
  properties: optional(list(text)),
});

const induction = { k: count, conjuncts: text, base: text, step: text, implication: text };
const comparison = { inputs: list(pair), firstValues: list(pair), outputs: list(pair) };

const manifest = record({
  format: count,
  producer: text,
  files: table(text),
  models: list(model),
  claims: record({
    invariant: optional(record({ properties: list(text), ...induction })),
    frontEnd: optional(record({ system: text, wiring: list(pair), ...induction })),
    traces: optional(list(record({ property: text, file: text }))),
    equivalence: optional(record({ ...comparison, witness: optional(text) })),
    refutation: optional(record({ proof: text })),
  }),
});

const trace = record({
  steps: count,
  first: table(text),
  inputs: table(list(text)),
  functions: table(text),
});

export type Manifest = Read<typeof manifest>;
export type ModelEntry = Read<typeof model>;
export type Induction = Read<ReturnType<typeof record<typeof induction>>>;
export type Comparison = Readonly<Record<keyof typeof comparison, readonly Pair[]>>;

function parseJson<T>(json: string, file: string, shape: Shape<T>): T {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new Refusal(`this is not JSON: ${(error as Error).message}`, { file });
  }
  return located(
    () => ({ file }),
    () => shape(value, "$"),
  );
}

export function parseManifest(json: string): Manifest {
  return parseJson(json, "manifest.json", (value, where) => {
    const format = count(table((field) => field)(value, where).get("format"), "$.format");
    demand(
      format <= FORMAT,
      `format ${format} is later than this checker's ${FORMAT}: upgrade kcert-check`,
    );
    return manifest(value, where);
  });
}

export function parseTrace(json: string, file: string): Trace {
  return parseJson(json, file, trace);
}
