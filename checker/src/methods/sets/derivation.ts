// The two files that give the sets, the rings and the choices of a claim.

import type { Shape } from "../../certificate/shapes.ts";
import { list, natural, optional, parseJson, record, text } from "../../certificate/shapes.ts";
import type { Term } from "../../formulas.ts";
import { demand, inFile } from "../../refusal.ts";
import type { System } from "../../system.ts";
import { readConjuncts } from "../lemmas.ts";
import type { Phase } from "./rules.ts";
import type { Bound } from "./structure.ts";

export interface Answer {
  readonly holds: boolean;
  /** Where it does not hold: the choices that give an initial state. */
  readonly start: readonly Term[];
  /** For each quantified subterm of the goal, in order. With no phase its set is empty. */
  readonly parts: readonly (readonly Phase[])[];
}

export interface Derivation {
  readonly bounds: readonly Bound[];
  readonly invariant: Term;
  /** By question. Null leaves one unanswered. */
  readonly answers: readonly (Answer | null)[];
  /** The answer for the formula `false`, which holds just if there is no fair path. */
  readonly vacuity?: Answer;
}

export interface Text {
  readonly file: string;
  readonly text: string;
}

export const flag: Shape<boolean> = (value, where) => {
  demand(typeof value === "boolean", `${where} must be true or false`);
  return value;
};

export const whole: Shape<bigint> = (value, where) => {
  demand(/^-?\d{1,400}$/.test(text(value, where)), `${where} must be the text of an integer`);
  return BigInt(value as string);
};

function orNone<T>(item: Shape<T>): Shape<T[]> {
  return (value, where) => list(item)(value ?? [], where);
}

/** The names that the terms may use: those of all the variables, the successors too. */
export function vocabularyOf(system: System): System {
  return {
    ...system,
    inputs: [...system.inputs, ...system.successors],
    streams: [],
    properties: [],
  };
}

/** In the JSON, a term goes by its place among the `term` commands of the other file. */
export function readDerivation(system: System, json: Text, terms: Text): Derivation {
  const table = readConjuncts(vocabularyOf(system), terms.text, terms.file, "term");
  const formula: Shape<Term> = (value, where) => {
    const term = table[natural(value, where)];
    demand(term?.sort === "Bool", `${where} is not the place of a formula`);
    return term;
  };
  const formulas = orNone(formula);
  const phase = record({
    set: formula,
    choices: formulas,
    rings: formulas,
    justice: orNone(natural),
  });
  const answer = record({ holds: flag, start: formulas, parts: orNone(list(phase)) });
  const shape = record({
    bounds: orNone(record({ variable: text, low: whole, high: whole })),
    invariant: formula,
    answers: list((value, where) => (value === null ? null : answer(value, where))),
    vacuity: optional(answer),
  });
  return inFile(json.file, () => shape(parseJson(json.text), "$"));
}
