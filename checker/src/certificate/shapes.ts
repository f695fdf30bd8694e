// The JSON of a certificate is read by its shape, and an unknown field is refused.
import { LIMITS, spend } from "../limits.ts";
import { demand, Refusal } from "../refusal.ts";

export type Shape<T> = (value: unknown, where: string) => T;
export type Read<S> = S extends Shape<infer T> ? T : never;

export const text: Shape<string> = (value, where) => {
  demand(typeof value === "string", `${where} must be a string`);
  return value;
};

export const count: Shape<number> = (value, where) => {
  demand(Number.isSafeInteger(value) && Number(value) > 0, `${where} must be a positive integer`);
  return value as number;
};

export const natural: Shape<number> = (value, where) => (value === 0 ? 0 : count(value, where));

export function list<T>(item: Shape<T>): Shape<T[]> {
  return (value, where) => {
    demand(Array.isArray(value), `${where} must be a list`);
    return value.map((each, i) => item(each, `${where}[${i}]`));
  };
}

export function table<T>(item: Shape<T>): Shape<Map<string, T>> {
  return (value, where) => {
    demand(typeof value === "object" && value && !Array.isArray(value), `${where} is no object`);
    return new Map(Object.entries(value).map(([key, v]) => [key, item(v, `${where}.${key}`)]));
  };
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value, where) => (value === undefined ? undefined : shape(value, where));
}

type Fields = Record<string, Shape<unknown>>;
export type Filled<F extends Fields> = { [K in keyof F]: Read<F[K]> };

export const anyObject = table((field) => field);

export function record<F extends Fields>(fields: F): Shape<Filled<F>> {
  return (value, where) => {
    const given = anyObject(value, where);
    for (const key of given.keys())
      demand(Object.hasOwn(fields, key), `${where}.${key} is unknown`);
    const read = (key: string): unknown => fields[key](given.get(key), `${where}.${key}`);
    return Object.fromEntries(Object.keys(fields).map((key) => [key, read(key)])) as Filled<F>;
  };
}

export function parseJson(json: string): unknown {
  spend(json.length);
  const brackets = json.split(/[[{]/, LIMITS.brackets + 2).length - 1;
  demand(brackets <= LIMITS.brackets, "there are more lists and objects than the limit");
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Refusal(`this is not JSON: ${(error as Error).message}`);
  }
}
