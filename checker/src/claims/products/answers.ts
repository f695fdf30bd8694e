// The file of an entry: for each property, the products that violate it, and runs that show this.
import { list, natural, optional, parseJson, record, text } from "../../certificate/shapes.ts";
import { FALSE } from "../../formulas.ts";
import { RANKING, type Ranking } from "../../methods/all-paths.ts";
import { demand, inFile } from "../../refusal.ts";
import type { Property, System } from "../../system.ts";
import type { Feature } from "./features.ts";
import { others, type ProductSet, setShape } from "./sets.ts";

/** Every product that has an initial state violates this. */
export const NO_START: Property = { name: "", kind: "invariant", term: FALSE };
/** Every product that has a fair path violates this. */
export const NO_PATH: Property = { name: "", kind: "ltl", term: FALSE, formula: FALSE };

/** A trace or a lasso that breaks the property for each existing product of the set. */
export interface Witness {
  readonly set: ProductSet;
  readonly file: string;
  readonly loop?: number;
}

export interface Answer {
  readonly property: Property;
  /** It is absent where the property only helps to say which part of the system a proof is about. */
  readonly violating?: ProductSet;
  readonly witnesses: readonly Witness[];
  /** That the property's formula holds for all the products outside `failing`. */
  readonly holds?: Ranking;
}

export interface Line {
  readonly features: readonly Feature[];
  /** The products that have an initial state. */
  readonly existing: ProductSet;
  /** The first is about `NO_START`, and has `existing` as its set. */
  readonly answers: readonly Answer[];
}

/** Those for which the property's formula fails. A run that breaks it makes a reachable one valid. */
export function failing({ kind }: Property, violating: ProductSet): ProductSet {
  return kind === "reachable" ? others(violating) : violating;
}

export function readLine(
  subject: System,
  features: readonly Feature[],
  json: string,
  file: string,
): Line {
  const set = setShape(features);
  const evidence = {
    witnesses: list(record({ set, file: text, loop: optional(natural) })),
    holds: optional(record(RANKING)),
  };
  const shape = record({
    existing: record({ set, ...evidence }),
    answers: list(record({ property: optional(text), violating: optional(set), ...evidence })),
  });
  const byName = new Map(subject.properties.map((property) => [property.name, property]));
  const named = (name: string | undefined): Property => {
    const property = name === undefined ? NO_PATH : byName.get(name);
    demand(property, `the source has no property ${name}`);
    demand(property.kind !== "other", `no claim of this kind settles ${name}`);
    return property;
  };
  return inFile(file, () => {
    const { existing, answers } = shape(parseJson(json), "$");
    const starts = { ...existing, property: NO_START, violating: existing.set };
    const own = answers.map((answer) => ({ ...answer, property: named(answer.property) }));
    return { features, existing: existing.set, answers: [starts, ...own] };
  });
}
