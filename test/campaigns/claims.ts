// What an accepted certificate claims, as questions for z3. The runs, the induction and the pairing
// of two models are stated here afresh: of the checker, only its readers are relied on.

import type { Manifest } from "../../checker/src/certificate/manifest.ts";
import type { Findings } from "../../checker/src/claims/common/findings.ts";
import type { Comparison } from "../../checker/src/equivalence.ts";
import {
  type Invariant,
  type System,
  stepVariables,
  type Term,
  type Trace,
} from "../../src/trusted/terms.ts";
import { range } from "./campaign.ts";
import { all, constant, Query } from "./judge.ts";

export interface Question {
  readonly about: string;
  readonly text: string;
  readonly expected: "sat" | "unsat";
  /** Horn clauses that also settle the claim, where `text` only tries a guess at an invariant. */
  readonly otherwise?: string;
}

/** One system, or two side by side under the names `a.` and `b.`. */
class Runs {
  readonly query = new Query();
  private readonly sides: readonly (readonly [string, System])[];

  constructor(
    private readonly systems: readonly System[],
    private readonly pairs?: Comparison,
  ) {
    this.sides = systems.map((system, i) => [pairs ? ["a.", "b."][i] : "", system]);
  }

  private each(formulas: (system: System, side: string) => string[]): string[] {
    return this.sides.flatMap(([side, system]) => formulas(system, side));
  }

  private same(terms: readonly Term[], step: number): string {
    const mixed = terms[0].sort !== terms[1].sort;
    const texts = terms.map((term, i) => {
      const text = this.query.term(term, this.sides[i][0], step);
      return mixed && term.sort === "Bool" ? `(ite ${text} 1 0)` : text;
    });
    return `(= ${texts.join(" ")})`;
  }

  private streams(pair: readonly string[]): Term[] {
    return pair.map(
      (name, i) => this.systems[i].streams.find((one) => one.name === name)?.term as Term,
    );
  }

  private assumptionsOf(which: number, step: number): string {
    const [side, { assumptions }] = this.sides[which];
    return all(assumptions.map(({ term }) => this.query.term(term, side, step)));
  }

  variables(step: number): string[] {
    return this.each((system, side) =>
      stepVariables(system).map((v) => this.query.term(v, side, step)),
    );
  }

  start(): string {
    const at = (term: Term, side: string): string => this.query.term(term, side, 0);
    const own = this.each(({ init, registers }, side) => [
      at(init, side),
      ...registers.flatMap(({ variable, first }) =>
        first ? [`(= ${at(variable, side)} ${at(first, side)})`] : [],
      ),
    ]);
    const registers = (pair: readonly string[]): Term[] =>
      pair.map((name, i) => stepVariables(this.systems[i]).find((v) => v.name === name) as Term);
    return all([
      ...own,
      ...(this.pairs?.firstValues ?? []).map((pair) => this.same(registers(pair), 0)),
    ]);
  }

  /** The first of two models has its assumptions proved, unless a model is a bare relation. */
  admitted(step: number): string {
    const restricted = this.systems.some(({ bare }) => bare)
      ? [...this.systems.keys()]
      : [this.systems.length - 1];
    const inputs = (this.pairs?.inputs ?? []).map((pair) => this.same(this.streams(pair), step));
    return all([...restricted.map((which) => this.assumptionsOf(which, step)), ...inputs]);
  }

  /** From `step` to the next, which is admitted too. */
  move(step: number): string {
    const { query } = this;
    const moves = this.each(({ trans, registers }, side) => [
      query.term(trans, side, step),
      ...registers.map(
        (r) => `(= ${query.term(r.variable, side, step + 1)} ${query.term(r.next, side, step)})`,
      ),
    ]);
    return all([...moves, this.admitted(step + 1)]);
  }

  path(steps: number): string {
    return all([this.admitted(0), ...range(0, steps - 1).map((step) => this.move(step))]);
  }

  properties(indices: readonly number[], step: number): string {
    const { pairs, query, systems } = this;
    const property = (i: number): string => {
      if (!pairs) return query.term(systems[0].properties[i].term, "", step);
      return pairs.outputs[i]
        ? this.same(this.streams(pairs.outputs[i]), step)
        : this.assumptionsOf(0, step);
    };
    return all(indices.map(property));
  }

  /** The inputs and first values are those of the trace. Functions are left to the solver. */
  following({ steps, first, inputs }: Trace): string {
    const pin = (v: Term, side: string, step: number, text?: string): string[] =>
      text === undefined ? [] : [`(= ${this.query.term(v, side, step)} ${constant(text, v.sort)})`];
    const paired = new Set(this.pairs?.inputs.map(([name]) => `a.${name}`));
    const pins = this.each((system, side) => [
      ...system.registers.flatMap((r) =>
        r.first ? [] : pin(r.variable, side, 0, first.get(side + r.variable.name)),
      ),
      ...[...system.inputs, ...system.successors]
        .filter(({ name }) => !paired.has(side + name))
        .flatMap((v) =>
          range(0, steps).flatMap((i) => pin(v, side, i, inputs.get(side + v.name)?.[i])),
        ),
    ]);
    return all(pins);
  }
}

/** The three ways in which φ can fail to be a k-inductive invariant that implies the properties. */
function induction(
  fresh: () => Runs,
  { k, conjuncts }: Invariant,
  properties: readonly number[],
): string {
  const runs = fresh();
  const phi = (step: number): string =>
    all(conjuncts.map((term) => runs.query.term(term, "", step)));
  const failures = [
    ...range(0, k).map((step) => all([runs.start(), runs.path(step + 1), `(not ${phi(step)})`])),
    all([runs.path(k + 1), ...range(0, k).map(phi), `(not ${phi(k)})`]),
    all([runs.path(1), phi(0), `(not ${runs.properties(properties, 0)})`]),
  ];
  return runs.query.assertion(`(or ${failures.join(" ")})`);
}

function horn(system: System, properties: readonly number[]): string {
  const rule = (make: (runs: Runs, reached: (step: number) => string) => string): string => {
    const runs = new Runs([system]);
    return runs.query.rule(make(runs, (step) => `(reached 0 ${runs.variables(step).join(" ")})`));
  };
  return [
    `(declare-fun reached (Int ${stepVariables(system)
      .map(({ sort }) => sort)
      .join(" ")}) Bool)`,
    rule((runs, reached) => `(=> (and ${runs.start()} ${runs.path(1)}) ${reached(0)})`),
    rule((runs, reached) => `(=> (and ${reached(0)} ${runs.move(0)}) ${reached(1)})`),
    rule(
      (runs, reached) => `(=> (and ${reached(0)} (not ${runs.properties(properties, 0)})) false)`,
    ),
  ].join("");
}

/** No query says that runs go on for ever. The seeds whose runs end do so well before this. */
const LONG_RUN = 16;
const SHORT_RUN = 4;

function questionsOnRuns(fresh: () => Runs, length: Findings["runs"]): Question[] {
  const ask = (about: string, steps: number, expected: Question["expected"]): Question => {
    const runs = fresh();
    return { about, text: runs.query.assertion(all([runs.start(), runs.path(steps)])), expected };
  };
  if (length === "unknown") return [];
  if (length === "infinite") return [ask("a long run", LONG_RUN, "sat")];
  if ("atLeast" in length) return [ask("a run", length.atLeast, "sat")];
  const reached = length.atMost > 0 ? [ask("a run", length.atMost, "sat")] : [];
  return [...reached, ask("a bound on runs", length.atMost + 1, "unsat")];
}

export function questionsOf(
  { models, problem, invariant, bits, traces, runs: length }: Findings,
  { claims }: Manifest,
): Question[] {
  if (problem) {
    const query = new Query();
    const text = query.assertion(all(problem.formulas.map(({ term }) => query.term(term))));
    return [{ about: "a refutation", text, expected: "unsat" }];
  }
  const fresh = (): Runs => new Runs(models, claims.equivalence);
  const questions = [...traces].map(([property, trace]): Question => {
    const runs = fresh();
    const broken = `(not ${runs.properties([property], trace.steps - 1)})`;
    const text = runs.query.assertion(
      all([runs.start(), runs.path(trace.steps), runs.following(trace), broken]),
    );
    return { about: "a trace", text, expected: "sat" };
  });
  if (claims.runs) questions.push(...questionsOnRuns(fresh, length));
  if (bits) {
    // z3 is asked about the words themselves, so that it judges the circuits too.
    const runs = fresh();
    const broken = range(0, SHORT_RUN).map((step) =>
      all([runs.path(step + 1), `(not ${runs.properties(bits, step)})`]),
    );
    const text = runs.query.assertion(all([runs.start(), `(or ${broken.join(" ")})`]));
    questions.push({ about: "the first steps of an invariant on bits", text, expected: "unsat" });
  }
  if (!invariant) return questions;

  const { system, properties } = invariant;
  const text = induction(fresh, invariant, properties);
  if (claims.frontEnd) {
    // φ is about the translation. It is only a guess for the source, whose names mostly agree.
    const own = induction(() => new Runs([system]), invariant, properties);
    questions.push({ about: "an invariant", text: own, expected: "unsat" });
    questions.push({
      about: "a front-end claim",
      text,
      expected: "unsat",
      otherwise: horn(models[0], properties),
    });
  } else if (claims.equivalence) {
    const runs = fresh();
    const first = runs.query.assertion(all([runs.start(), runs.path(1)]));
    questions.push({ about: "a common first step", text: first, expected: "sat" });
    questions.push({ about: "an equivalence", text, expected: "unsat" });
  } else questions.push({ about: "an invariant", text, expected: "unsat" });
  return questions;
}
