// That a strategy which imitates a loop is legal for ever.
import { during } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { stepsOf, valuesAlong } from "../../system/trace/complete.ts";
import { type Driven, drive, type Strategy } from "../../trusted/paths.ts";
import { and, type Invariant, type Term, type Trace } from "../../trusted/terms.ts";
import { inductiveSubset } from "../common/induction.ts";
import { settle } from "../settle.ts";
import { runOf } from "../strategy/sample.ts";
import { undriven } from "../strategy/synthesis.ts";
import { isAccepted, upTo } from "./lassos.ts";
import { asking, type Lasso, type Question, type Winning } from "./question.ts";
import { trendsOf } from "./trends.ts";

/** Turns of a loop that must be legal before any proof is tried. */
const TURNS = 8;
/** Milliseconds for the first proof that the trends alone do not give. */
const FIRST_PATIENCE = 300;

export interface Legal {
  readonly invariant: Invariant;
  /** Of the driven system: two turns of the loop at least. */
  readonly run: Trace;
  readonly sample: Winning["sample"];
}

export class Legality {
  private patience = FIRST_PATIENCE;
  private readonly tried = new Set<string>();

  constructor(private readonly question: Question) {}

  /** Nothing for a strategy that was tried before. */
  drive(strategy: Strategy): Driven | undefined {
    const { system } = this.question;
    const key = Object.values(strategy)
      .map((table) => [...table.values()].map(({ id }) => id))
      .join(" ");
    // A choice may rest on another through a term that is not linear.
    if (this.tried.has(key) || !isAccepted(() => drive(system, strategy))) return undefined;
    this.tried.add(key);
    return drive(system, strategy);
  }

  /** The invariant has each of `also` as a conjunct too. */
  *prove(driven: Driven, { trace, loop }: Lasso, also: readonly Term[]): Task<Legal | undefined> {
    const { system } = this.question;
    const goals = [driven.legal, ...also];
    const period = trace.steps - loop;
    let run = runOf(driven.strategy, driven.system, trace.steps + TURNS * period);
    const registers = system.registers.map(({ variable }) => variable);
    const rows = valuesAlong(driven.system, run, [and(goals), ...registers]);
    const tooLarge = rows.findIndex((row) => row.includes(undefined));
    if (rows.some(([holds]) => holds === false)) return undefined;
    if (tooLarge >= 0 && tooLarge <= trace.steps + period) return undefined;
    if (tooLarge >= 0) run = stepsOf(run, upTo(tooLarge));
    yield;

    const trends = trendsOf(system, driven.system, run, loop, trace.steps);
    const invariant = yield* this.invariantFor(driven, goals, trends);
    if (!invariant) return undefined;
    const shown = stepsOf(run, upTo(trace.steps + period));
    const [start] = undriven(system, driven.strategy, driven.system, shown);
    return { invariant, run, sample: { trace: start, repeats: { from: loop, period } } };
  }

  private *invariantFor(
    { system }: Driven,
    goals: readonly Term[],
    guesses: readonly Term[],
  ): Task<Invariant | undefined> {
    const { newSolver, engines } = this.question;
    const known = yield* inductiveSubset(system, [...guesses, ...goals], newSolver);
    if (goals.every((goal) => known.includes(goal))) return { k: 1, conjuncts: known };
    const start = { engines, known, anyTrace: true };
    const search = settle(asking(system, and(goals)), newSolver, start);
    const outcome = yield* during(search, (used) => used < this.patience);
    if (!outcome) this.patience *= 1.5;
    if (!outcome || "steps" in outcome) return undefined;
    return { k: outcome.k, conjuncts: [...outcome.conjuncts, ...goals] };
  }
}
