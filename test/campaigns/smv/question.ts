// A random model, with the verdict that the enumeration gives on each of its specifications.
import type { Random } from "../campaign.ts";
import { enumerate, type Graph, ofKind } from "./enumerate.ts";
import { INTEGER } from "./expressions.ts";
import { type Model, randomModel } from "./models.ts";
import { inside, levelOf, type Step, type Valuation } from "./phrases.ts";
import { ctlHolds, fairness, ltlHolds } from "./verdicts.ts";
import { wordType } from "./words.ts";

export const PREMISE = "no run-time error";

export interface Question {
  readonly text: string;
  /** By name. Where the premise fails it is the only one. */
  readonly expected: Map<string, boolean>;
  readonly risky: boolean;
  /** Whether a constraint rules out an error. kcert may report it, if the constraint reads its value. */
  readonly hidesError: boolean;
}

/** A random formula says little of a model. These say what its states, moves and values are. */
function pins(random: Random, model: Model, { states, moves }: Graph): [string, boolean][] {
  if (states.length === 0) return [["FALSE", true]];
  const { make } = model;
  const variables = ofKind(model.statements, "VAR", "FROZENVAR");
  const is = (state: Valuation): string =>
    variables
      .map(({ name, type }) => `${name} = ${make.constant(type, state[name]).text}`)
      .join(" & ");
  const among = (some: readonly Valuation[]): string =>
    [...new Set(some)].map(is).join("\n  | ") || "FALSE";
  const state = random.pick(states);
  const successors = moves.filter(({ now }) => now === state).map(({ next }) => next as Valuation);
  const values = [INTEGER, wordType(1 + random.below(4), random.oneIn(2))].map((type) => {
    const phrase = make.of(type, 3);
    const value = make.constant(type, phrase.at(model.main, { now: state }));
    return `${inside(phrase, levelOf("in"))} = ${value.text}`;
  });
  const [{ name }] = ofKind(variables, "VAR");
  const isNext = `next(${name} = ${name})`;
  return [
    [among(states), true],
    [`!(${is(states[states.length - 1])})`, false],
    [`${is(state)} & ${isNext} -> next(${among(successors)})`, true],
    [`${is(state)} -> !next(${is(random.pick(successors) ?? state)})`, successors.length === 0],
    [`${is(state)} -> ${values.join(" & ")}`, true],
  ];
}

export function question(random: Random): Question {
  const model = randomModel(random);
  const { statements, risky } = model;
  const graph = enumerate(model);
  const { hidesError } = graph;
  const states = graph.states.map((now): Step => ({ now }));
  const invariants = ofKind(statements, "INVARSPEC").map(({ name, phrase, instance, ofMoves }) => ({
    name,
    values: (ofMoves ? graph.moves : states).map((step) => phrase.at(instance, step)),
  }));
  const pairs = fairness(statements, "JUSTICE", "COMPASSION");
  if (graph.goesWrong || invariants.some(({ values }) => values.includes(undefined))) {
    return { text: model.text, expected: new Map([[PREMISE, false]]), risky, hidesError };
  }
  const expected = new Map([[PREMISE, true]]);
  for (const { name, values } of invariants) expected.set(name, !values.includes(false));
  for (const { name, formula, instance } of ofKind(statements, "LTLSPEC")) {
    expected.set(name, ltlHolds(graph, pairs, formula, instance));
  }
  for (const { name, formula, instance } of ofKind(statements, "CTLSPEC")) {
    expected.set(name, ctlHolds(graph, fairness(statements, "JUSTICE"), formula, instance));
  }
  const lines = pins(random, model, graph).map(([text, holds], i) => {
    expected.set(`pin${i}`, holds);
    return `INVARSPEC NAME pin${i} := ${text}\n`;
  });
  return { text: model.text + lines.join(""), expected, risky, hidesError };
}
