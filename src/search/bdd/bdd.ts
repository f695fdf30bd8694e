// The engine `bdd`: invariants, LTL and CTL in a finite system. It proves what it finds before it
// tells the board, so that the other engines go on where a proof is too large.
import { randomUUID } from "node:crypto";
import { during } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { GivesWay } from "../../solvers/bdd/core/bdd.ts";
import { questionsOf } from "../../trusted/ctl.ts";
import { hasStateInit, pathFormulaOf } from "../../trusted/paths.ts";
import { isSafety, LIMITS, Refusal, type System } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { evidenceOf } from "../ltl/evidence.ts";
import { proveAnswers } from "./ctl/proof.ts";
import { type Batch, CTL, type SetsData } from "./evidence.ts";
import { Group, type Listener, type Verdict } from "./group.ts";

export interface Plan {
  /** The system that the checker derives from the source. Only its properties are tried. */
  readonly reference: System;
  readonly certifying: boolean;
  /** Whether no other engine runs. */
  readonly alone: boolean;
}

/** The share of the checker's memory that the proofs of one search may take. */
const MEMORY = 0.85 * LIMITS.memory;
/** Verdicts wait this many milliseconds for more, or as long as they took, to share one proof. */
const LEAST_WAIT = 1000;

/** Invariants join the formulas of CTL if they need few more registers. */
function groupsOf(system: System, open: readonly number[]): number[][] {
  const { properties } = system;
  const sizeOf = (group: readonly number[]): number =>
    questionsOf(
      system,
      group.map((i) => properties[i]),
    ).system.registers.length;
  const branching = open.filter((i) => properties[i].kind === "ctl");
  const safety = open.filter((i) => isSafety(properties[i]));
  const linear = open.filter((i) => properties[i].kind === "ltl").map((i) => [i]);
  const both = [...branching, ...safety];
  const mayJoin = branching.length > 0 && safety.length > 0 && hasStateInit(system);
  const joins = mayJoin && sizeOf(both) <= 1.25 * sizeOf(branching) + 2;
  return [...(joins ? [both] : [branching, safety]), ...linear];
}

/** Why the work was given up. Any other error is a fault. */
function obstacleOf(error: unknown): string {
  if (error instanceof GivesWay || error instanceof Refusal) return error.message;
  if (error instanceof RangeError) return "the model or a formula is too deep";
  throw error;
}

class Engine implements Listener {
  readonly certifying: boolean;
  private memory = MEMORY;
  /** The verdicts that have no proof yet, and when they are due to get one. */
  private waiting: Verdict[] = [];
  private due = Number.POSITIVE_INFINITY;
  private began = 0;

  constructor(
    private readonly board: Board,
    private readonly plan: Plan,
  ) {
    this.certifying = plan.certifying;
  }

  readonly isOpen = (property: number): boolean => this.board.unsettled().includes(property);

  readonly broken: Listener["broken"] = (property, trace, loop) => {
    if (loop === undefined) this.board.falsified(property, { trace, shortest: true });
    else this.board.settled(property, evidenceOf({ kind: "lasso", trace, loop }));
  };

  settled(verdict: Verdict): void {
    const now = performance.now();
    this.waiting.push(verdict);
    this.due = Math.min(this.due, now + Math.max(LEAST_WAIT, 2 * (now - this.began)));
  }

  *settle(properties: readonly number[]): Task {
    const { board, plan } = this;
    this.began = performance.now();
    let group: Group | undefined;
    try {
      group = yield* Group.encode(plan.reference, properties, board.newSolver, this);
      for (const _ of group.decide()) {
        if (performance.now() > this.due) yield* this.flush(group);
        yield;
      }
    } catch (error) {
      const reason = `BDDs gave way, since ${obstacleOf(error)}`;
      for (const property of properties.filter(this.isOpen)) board.hindered?.(property, reason);
    }
    if (group) yield* this.flush(group);
  }

  private *flush(group: Group): Task {
    const verdicts = this.waiting;
    this.waiting = [];
    this.due = Number.POSITIVE_INFINITY;
    yield* this.prove(group, verdicts);
  }

  /** Where one proof of them all is too large, each half gets its own. */
  private *prove(group: Group, all: readonly Verdict[]): Task {
    const verdicts = all.filter(({ property }) => this.isOpen(property));
    if (verdicts.length === 0) return;
    try {
      const batch = this.certifying ? yield* this.batchOf(group, verdicts) : undefined;
      for (const verdict of verdicts) this.post(group, verdict, { batch });
    } catch (error) {
      const failure = obstacleOf(error);
      const half = verdicts.length >> 1;
      if (half === 0) return this.giveUp(group, verdicts[0], failure);
      yield* this.prove(group, verdicts.slice(0, half));
      yield* this.prove(group, verdicts.slice(half));
    }
  }

  private *batchOf(group: Group, verdicts: readonly Verdict[]): Task<Batch> {
    const [properties, questions] = [[...group.questions.keys()], [...group.questions.values()]];
    const answers = properties.map(
      (each) => verdicts.find(({ property }) => property === each)?.answer ?? null,
    );
    const fails = verdicts.some(({ holds }) => !holds);
    const vacuity = fails ? undefined : group.vacuity;
    const proved = yield* proveAnswers(group.finite, questions, { answers, vacuity }, this.memory);
    this.memory -= proved.cost;
    const hasPath = fails || (vacuity && !vacuity.holds);
    return { id: randomUUID(), properties, files: proved.files, hasPath };
  }

  /** The verdict stands with no certificate, unless another engine may yet find one. */
  private giveUp(group: Group, verdict: Verdict, failure: string): void {
    const { reference, alone } = this.plan;
    const property = reference.properties[verdict.property];
    if (alone || !(isSafety(property) || pathFormulaOf(reference, property))) {
      this.post(group, verdict, { failure });
      return;
    }
    const found = `BDDs found that it ${verdict.holds ? "holds" : "fails"}, but ${failure}`;
    this.board.hindered?.(verdict.property, found);
  }

  private post({ isVacuous }: Group, verdict: Verdict, proof: SetsData): void {
    const { property, holds } = verdict;
    const { formula, ...explanation } = verdict.explanation ?? {};
    const data = { ...proof, isVacuous, ...(formula && { explanation }) };
    this.board.settled(property, { claim: CTL, holds, terms: formula ? [formula] : [], data });
  }
}

export function* searchByBdds(board: Board, plan: Plan): Task {
  const engine = new Engine(board, plan);
  const asked = board.unsettled().filter((i) => i < plan.reference.properties.length);
  for (const group of groupsOf(plan.reference, asked)) {
    const open = group.filter(engine.isOpen);
    yield* during(engine.settle(open), () => open.some(engine.isOpen));
  }
}
