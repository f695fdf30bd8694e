// Both halves of each answer, by sets of states: the property holds outside its set, and fails in it.
import type { Certificate } from "../../certificate/files.ts";
import { not } from "../../formulas.ts";
import { hasStateInit } from "../../methods/linear-form.ts";
import { checkDerivation, type DerivationFiles } from "../../methods/sets/check.ts";
import { type Question, questionsOf } from "../../methods/sets/obligation.ts";
import type { Bound } from "../../methods/sets/structure.ts";
import { demand } from "../../refusal.ts";
import type { Property, System } from "../../system.ts";
import { failing, type Line, NO_START } from "./answers.ts";
import { countOf } from "./count.ts";
import type { Feature } from "./features.ts";
import { both, inRange, joined, others, type ProductSet, termOfSet } from "./sets.ts";

/** The system that the sets range over, and the question of `NO_START` and of each property. */
export function questionsAbout(
  subject: System,
  features: readonly Feature[],
  properties: readonly Property[],
): ReturnType<typeof questionsOf> {
  const variables = features.map(({ variable }) => variable);
  const { system, questions } = questionsOf(subject, properties, variables);
  demand(hasStateInit(system), "the initial condition mentions an input");
  return { system, questions: [{ logic: "invariant", formula: NO_START.term }, ...questions] };
}

/** The question twice: for the products outside the set, and for the existing ones in it. */
export function halvesOf(
  { features, existing }: Omit<Line, "answers">,
  question: Question,
  set: ProductSet,
): Question[] {
  const frozen = features.map(({ variable }) => variable);
  const inside = joined("and", [inRange(features), existing, set]);
  return [not(termOfSet(set)), termOfSet(inside)].map((set) => ({
    ...question,
    among: { frozen, set },
  }));
}

/** A proof says nothing of the values outside a bound, so no product that is counted may have one. */
function demandWithin(bounds: readonly Bound[], { features, existing }: Line): void {
  const byName = new Map(bounds.map((bound) => [bound.variable, bound]));
  for (const feature of features) {
    const { low, high } = byName.get(feature.variable.name) ?? feature;
    const below: ProductSet = feature.low < low && {
      op: "values",
      feature,
      low: feature.low,
      high: low - 1n,
    };
    const above: ProductSet = high < feature.high && {
      op: "values",
      feature,
      low: high + 1n,
      high: feature.high,
    };
    const overlaps = low <= feature.high && feature.low <= high;
    const lost = countOf(both(existing, !overlaps || joined("or", [below, above])), features);
    demand(lost === 0n, `a product lies outside the bounds on ${feature.variable.name}`);
  }
}

export function checkBySets(
  read: Certificate["read"],
  claim: DerivationFiles,
  subject: System,
  line: Line,
): void {
  const { features, existing, answers } = line;
  const properties = answers.slice(1).map(({ property }) => property);
  const { system, questions } = questionsAbout(subject, features, properties);
  const sets = answers.map(({ property, violating = false }) => failing(property, violating));
  const halves = questions.flatMap((question, i) => halvesOf(line, question, sets[i]));
  const derivation = checkDerivation(read, claim, system, halves);
  demandWithin(derivation.bounds, line);
  const isEmpty = (set: ProductSet): boolean => countOf(set, features) === 0n;
  for (const [i, { property, violating }] of answers.entries()) {
    if (violating === undefined) continue;
    const [outside, inside] = derivation.answers.slice(2 * i, 2 * i + 2);
    const candidates = property === NO_START ? true : existing;
    const what = property.name || "the set of products";
    const holds = outside?.holds === true || isEmpty(both(candidates, others(sets[i])));
    demand(holds, `${what} is not shown for the products outside its set`);
    const fails = inside?.holds === false || isEmpty(both(existing, sets[i]));
    demand(fails, `${what} is not shown for the products in its set`);
  }
}
