// `--by`: for each value of a variable, what holds wherever it has that value. Runs to each value
// rule most candidates out, the inductive ones among the rest stand, and the engines try the others.
import { during } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { orElse, satisfiable, withSolver } from "../../solvers/common/solving.ts";
import { statedRanges } from "../../system/ranges.ts";
import { valuesAlong } from "../../system/trace/complete.ts";
import { hasValue, type Inspection } from "../../trusted/inspection.ts";
import {
  and,
  equal,
  FALSE,
  formatValue,
  implies,
  integer,
  not,
  or,
  type Property,
  type Stream,
  type System,
  substitution,
  symbol,
  type Term,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { inductiveSubset } from "../common/induction.ts";
import { LocalBoard } from "../common/local-board.ts";
import { ENGINE_NAMES } from "../names.ts";
import { search } from "../search.ts";
import { settle } from "../settle.ts";
import { candidatesOver } from "./candidates.ts";
import { type Control, type ControlGraph, controlGraph } from "./graph.ts";

export const CONSTRAINTS = "constraints";

/** Its terms are a formula for each of the graph's values, and then the invariant's conjuncts. */
export interface ConstraintsData {
  readonly k: number;
  readonly graph: ControlGraph;
}

export interface Question extends Control {
  /** The property that stands for the answer. */
  readonly property: number;
  /** The streams that a constraint may speak of. */
  readonly others: readonly Stream[];
}

const MOST_VALUES = 256;
/** Milliseconds for the runs to each value, and for the candidates that are not inductive. */
const SAMPLING = 1000;
const PROVING = 1500;

function invariantOf(term: Term, place: number): Property {
  return { name: `${place}`, kind: "invariant", term };
}

class ConstraintSearch {
  readonly lemmas = new Set<Term>();
  k = 1;
  private readonly traces = new Set<Trace>();

  constructor(
    private readonly runs: System,
    private readonly question: Question,
    private readonly board: Board,
  ) {}

  /** Those of its type; or, of an integer with no range, those that it can have. */
  *values(): Task<string[] | undefined> {
    const { runs, question, board } = this;
    const { term, labels } = question.stream;
    if (labels) return [...labels];
    if (term.sort === "Bool") return ["false", "true"];
    const range = statedRanges(runs).get(term);
    if (range && range.high - range.low < MOST_VALUES) {
      const length = Number(range.high - range.low) + 1;
      return Array.from({ length }, (_, i) => `${range.low + BigInt(i)}`);
    }
    const found = new Set<string>();
    while (found.size <= MOST_VALUES) {
      const known = or([...found].map((value) => hasValue(question.stream, value)));
      const system = { ...runs, properties: [invariantOf(known, 0)] };
      const outcome = yield* settle(system, board.newSolver, { anyTrace: true });
      if (!outcome) return undefined;
      if ("conjuncts" in outcome) return [...found].sort((a, b) => Number(a) - Number(b));
      for (const [value] of valuesAlong(runs, outcome, [term]))
        found.add(formatValue(value ?? false));
    }
    return undefined;
  }

  /** Has the engines try the goals for a while. */
  private *attempt(goals: readonly Term[], milliseconds: number): Task {
    const { runs, board } = this;
    const wanted = [...goals.keys()];
    const system = { ...runs, properties: goals.map(invariantOf) };
    const local = new LocalBoard(system, board.newSolver, board.hints, {
      wanted: () => wanted,
      proved: (_, whole, added) => {
        this.k = Math.max(this.k, whole.k);
        for (const lemma of added.conjuncts) this.lemmas.add(lemma);
      },
      falsified: (_, { trace }) => this.traces.add(trace),
    });
    local.proved({ k: this.k, conjuncts: [...this.lemmas] }, []);
    // A list of cubes would say nothing to a reader.
    const engines = ENGINE_NAMES.filter((name) => name !== "accelerate" && name !== "explicit");
    const share = { engines, anyTrace: true, thread: 0, threads: 1 };
    yield* during(search(local, share), (used) => used < milliseconds);
  }

  /** For each step of the runs so far where `condition` holds, the values of the terms. */
  private seenWhere(condition: Term, terms: readonly Term[]): (Value | undefined)[][] {
    const rows = [...this.traces].flatMap((run) =>
      valuesAlong(this.runs, run, [...terms, condition]),
    );
    return rows.filter((row) => row.at(-1) === true);
  }

  /** By condition: the candidates that are proved to hold wherever it does. */
  *holdingWhere(conditions: readonly Term[]): Task<Term[][]> {
    const { runs, question, board, lemmas } = this;
    const { others } = question;
    yield* this.attempt(conditions.map(not), SAMPLING);
    const guess = candidatesOver(runs, others);
    const candidates: Term[][] = [];
    for (const condition of conditions) {
      const seen = this.seenWhere(
        condition,
        others.map(({ term }) => term),
      );
      const all = guess((stream) => seen.flatMap((row) => row[others.indexOf(stream)] ?? []));
      const rows = this.seenWhere(condition, all);
      const unrefuted = all.filter((_, i) => rows.every((row) => row[i] === true));
      candidates.push(lemmas.has(not(condition)) ? [] : unrefuted);
      yield;
    }
    const goals = candidates.flatMap((some, i) => some.map((each) => implies(conditions[i], each)));
    for (const lemma of yield* inductiveSubset(runs, goals, board.newSolver, [...lemmas])) {
      lemmas.add(lemma);
    }
    yield* this.attempt(
      goals.filter((goal) => !lemmas.has(goal)),
      PROVING,
    );
    return conditions.map((condition, i) =>
      lemmas.has(not(condition))
        ? [FALSE]
        : candidates[i].filter((each) => lemmas.has(implies(condition, each))),
    );
  }
}

/** Without those that the others imply, from the last one back. `plain` hides what defines a stream. */
function* essential(
  solver: Solver,
  formulas: readonly Term[],
  plain: (term: Term) => Term,
): Task<Term> {
  let kept = formulas;
  for (const formula of formulas.toReversed()) {
    const others = kept.filter((other) => other !== formula);
    const query = [...others, not(formula)].map(plain);
    if (!(yield* orElse(satisfiable(solver, query), true))) kept = others;
  }
  return and(kept);
}

export function* searchConstraints(board: Board, inspection: Inspection, question: Question): Task {
  const { runs } = inspection;
  const { stream, property } = question;
  if (!board.unsettled().includes(property)) return;
  const found = new ConstraintSearch(runs, question, board);
  const values = yield* found.values();
  if (!values) {
    board.hindered?.(property, `${stream.name} is not known to have at most ${MOST_VALUES} values`);
    return;
  }
  const conditions = values.map((value) => hasValue(stream, value));
  const holding = yield* found.holdingWhere(conditions);
  const formulas = yield* withSolver(board.newSolver, function* (solver) {
    for (const { term, typing } of runs.assumptions) if (typing) solver.assert(term);
    const defined = question.others.filter(({ term }) => term.args.length > 0);
    const plain = substitution(
      new Map(defined.map(({ name, term }) => [term, symbol(`|${name}`, term.sort)])),
    );
    for (const { term, labels } of question.others) {
      if (labels) solver.assert(or(labels.map((_, i) => equal(plain(term), integer(i)))));
    }
    const all: Term[] = [];
    for (const some of holding) all.push(yield* essential(solver, some, plain));
    return all;
  });
  const invariant = and(conditions.map((condition, i) => implies(condition, formulas[i])));
  const drawing = controlGraph(inspection, question, values, invariant, board.newSolver);
  const graph = yield* orElse(drawing, { values, initial: [], arrows: [] });
  const data: ConstraintsData = { k: found.k, graph };
  const terms = [...formulas, ...found.lemmas];
  board.settled(property, { claim: CONSTRAINTS, holds: true, terms, data });
}
