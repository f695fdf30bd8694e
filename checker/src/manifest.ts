// The JSON files of a certificate. Each is read by its shape, and an unknown field is refused.
import { LIMITS, spend } from "./limits.ts";
import { demand, inFile, Refusal } from "./refusal.ts";
import type { Trace } from "./trace.ts";

export const FORMAT = 1;

type Shape<T> = (value: unknown, where: string) => T;
type Read<S> = S extends Shape<infer T> ? T : never;

const text: Shape<string> = (value, where) => {
  demand(typeof value === "string", `${where} must be a string`);
  return value;
};

const count: Shape<number> = (value, where) => {
  demand(Number.isSafeInteger(value) && Number(value) > 0, `${where} must be a positive integer`);
  return value as number;
};

function list<T>(item: Shape<T>): Shape<T[]> {
  return (value, where) => {
    demand(Array.isArray(value), `${where} must be a list`);
    return value.map((each, i) => item(each, `${where}[${i}]`));
  };
}

function table<T>(item: Shape<T>): Shape<Map<string, T>> {
  return (value, where) => {
    demand(typeof value === "object" && value && !Array.isArray(value), `${where} is no object`);
    return new Map(Object.entries(value).map(([key, v]) => [key, item(v, `${where}.${key}`)]));
  };
}

function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value, where) => (value === undefined ? undefined : shape(value, where));
}

type Fields = Record<string, Shape<unknown>>;
type Filled<F extends Fields> = { [K in keyof F]: Read<F[K]> };

const anyObject = table((field) => field);

function record<F extends Fields>(fields: F): Shape<Filled<F>> {
  return (value, where) => {
    const given = anyObject(value, where);
    for (const key of given.keys())
      demand(Object.hasOwn(fields, key), `${where}.${key} is unknown`);
    const read = (key: string): unknown => fields[key](given.get(key), `${where}.${key}`);
    return Object.fromEntries(Object.keys(fields).map((key) => [key, read(key)])) as Filled<F>;
  };
}

export type Pair = readonly [string, string];

const pair: Shape<Pair> = (value, where) => {
  const items = list(text)(value, where);
  demand(items.length === 2, `${where} must be a pair`);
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
export type Induction = Filled<typeof induction>;
export type Comparison = Readonly<Record<keyof typeof comparison, readonly Pair[]>>;

function parseJson(json: string): unknown {
  spend(json.length);
  const brackets = json.split(/[[{]/, LIMITS.brackets + 2).length - 1;
  demand(brackets <= LIMITS.brackets, "there are more lists and objects than the limit");
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Refusal(`this is not JSON: ${(error as Error).message}`);
  }
}

export function parseManifest(json: string): Manifest {
  return inFile("manifest.json", () => {
    const value = parseJson(json);
    const format = count(anyObject(value, "$").get("format"), "$.format");
    demand(format <= FORMAT, `format ${format} is later than ${FORMAT}: upgrade kcert-check`);
    return manifest(value, "$");
  });
}

export function parseTrace(json: string, file: string): Trace {
  return inFile(file, () => trace(parseJson(json), "$"));
}
