// The engine `bdd`: invariants, LTL and CTL in a finite system. It proves what it finds before it
// tells the board, so that the other engines go on where a proof is too large.
import { randomUUID } from "node:crypto";
import { during } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { questionsOf } from "../../trusted/ctl.ts";
import { hasStateInit, pathFormulaOf } from "../../trusted/paths.ts";
import { isSafety, type System } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { evidenceOf } from "../ltl/evidence.ts";
import { Batches } from "./batches.ts";
import { edgesIn } from "./ctl/answer.ts";
import { proveAnswers, Room } from "./ctl/proof.ts";
import { type Batch, CTL, type SetsData } from "./evidence.ts";
import { Group, type Listener, type Verdict } from "./group.ts";

export interface Plan {
  /** The system that the checker derives from the source. Only its properties are tried. */
  readonly reference: System;
  readonly certifying: boolean;
  /** Whether no other engine runs. */
  readonly alone: boolean;
}

/** Invariants join the formulas of CTL if they need few more registers. */
export function groupsOf(system: System, open: readonly number[]): number[][] {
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

class Engine implements Listener {
  readonly certifying: boolean;
  private readonly room = new Room();
  private batches = new Batches<Verdict>();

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
    this.batches.add(verdict);
  }

  *settle(properties: readonly number[]): Task {
    const { board, plan } = this;
    this.batches = new Batches();
    let group: Group;
    const deciding = function* (listener: Listener): Task {
      group = yield* Group.encode(plan.reference, properties, board.newSolver, listener);
      yield* group.decide();
    };
    const obstacle = yield* this.batches.during(deciding(this), {
      isWanted: ({ property }) => this.isOpen(property),
      prove: (verdicts) => this.prove(group, verdicts),
      giveUp: (verdict, failure) => this.giveUp(group, verdict, failure),
    });
    for (const property of obstacle ? properties.filter(this.isOpen) : []) {
      board.hindered?.(property, `BDDs gave way, since ${obstacle}`);
    }
  }

  private *prove(group: Group, verdicts: readonly Verdict[]): Task {
    const batch = this.certifying ? yield* this.batchOf(group, verdicts) : undefined;
    for (const verdict of verdicts) this.post(group, verdict, { batch });
  }

  private *batchOf(group: Group, verdicts: readonly Verdict[]): Task<Batch> {
    const [properties, questions] = [[...group.questions.keys()], [...group.questions.values()]];
    const answers = properties.map(
      (each) => verdicts.find(({ property }) => property === each)?.answer ?? null,
    );
    const fails = verdicts.some(({ holds }) => !holds);
    const vacuity = fails ? undefined : group.vacuity;
    const files = yield* proveAnswers(group.finite, questions, { answers, vacuity }, this.room);
    for (const answer of answers) if (answer) group.finite.bdd.unpin(edgesIn(answer));
    const hasPath = fails || (vacuity && !vacuity.holds);
    return { id: randomUUID(), properties, files, hasPath };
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
