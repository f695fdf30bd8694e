// The shape of two names that belong together.
import { demand } from "../refusal.ts";
import { list, type Shape, text } from "./shapes.ts";

export type Pair = readonly [string, string];

export const pair: Shape<Pair> = (value, where) => {
  const items = list(text)(value, where);
  demand(items.length === 2, `${where} must be a pair`);
  return [items[0], items[1]];
};
