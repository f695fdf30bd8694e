// From the lemmas of a search to one proved invariant, for as many valid properties as can have it.

import { basename } from "node:path";
import type { Task } from "../../../runtime/task.ts";
import { nativeSolver } from "../../../solvers/smt/native.ts";
import { printScript } from "../../../system/print-script.ts";
import { hasNonlinearTerms } from "../../../system/smtlib.ts";
import { and, type Invariant, type Term } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback } from "../../common/attempt.ts";
import type { Clock } from "../../common/clock.ts";
import { type ProvedInduction, proveInduction } from "../../common/induction.ts";
import type { Subject } from "../../common/subject.ts";
import { minimize } from "../../minimize/minimize.ts";
import type { Basis } from "./basis.ts";
import { type ProvablePart, provablePart } from "./provable.ts";

export interface InvariantProof extends ProvedInduction {
  readonly properties: readonly number[];
  /** Over the searched system. */
  readonly invariant: Invariant;
}

/** A property that is neither in the proof nor set back is still being worked on. */
export interface Progress {
  readonly proof?: InvariantProof;
  readonly setbacks: ReadonlyMap<number, Setback>;
  /** Whether more time may give more, or a smaller invariant. */
  readonly unfinished: boolean;
}

export interface Effort {
  /** Milliseconds for each attempt. */
  readonly portion: number;
  /** Milliseconds after which minimization gives way. Absent to do none. */
  readonly minimizeFor?: number;
}

/** Minimization never costs a verdict: while it is slow, the invariant as found stands in. */
export interface Candidates {
  readonly properties: readonly number[];
  readonly found: Invariant;
  readonly minimized?: Invariant;
  readonly stillMinimizing: boolean;
}

const NONLINEAR =
  "its proof needs more of non-linear arithmetic than the proof-logging solver could find";

export class InvariantProver {
  /** Attempts outlive a round, and go on from where they were while the question is the same. */
  private question = "";
  private readonly minimizations = new Map<string, Attempt<Invariant>>();
  private readonly proofs = new Map<string, Attempt<InvariantProof>>();
  private pruning: Attempt<ProvablePart> | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly clock: Clock,
  ) {}

  /** Call at the start of each round. */
  turnTo(valid: readonly number[], found: Invariant): void {
    const question = keyOf(valid, found);
    if (question === this.question) return;
    this.question = question;
    this.minimizations.clear();
    this.proofs.clear();
    this.pruning = undefined;
  }

  *minimize(properties: readonly number[], found: Invariant, effort: Effort): Task<Candidates> {
    const { portion, minimizeFor } = effort;
    if (minimizeFor === undefined) return { properties, found, stillMinimizing: false };
    const key = keyOf(properties, found);
    const goals = properties.map((i) => this.termOf(i));
    const until = performance.now() + minimizeFor;
    const task = minimize(this.subject.system, found, goals, nativeSolver, until);
    const work = this.minimizations.get(key) ?? attempt(this.clock.task("minimize", task));
    this.minimizations.set(key, work);
    const result = yield* work(portion);
    const minimized = result && !isSetback(result) ? result : undefined;
    return { properties, found, minimized, stillMinimizing: !result };
  }

  /** Tries all the properties together. Only if that fails or is slow does it try fewer. */
  *prove(basis: Basis, candidates: Candidates, effort: Effort): Task<Progress> {
    const { properties: valid, found } = candidates;
    const { result, unfinished } = yield* this.proveTogether(basis, candidates, effort.portion);
    if (result && !isSetback(result)) return { proof: result, setbacks: new Map(), unfinished };
    if (!result && valid.length === 1) return { setbacks: new Map(), unfinished };

    this.pruning ??= attempt(this.clock.task("proof", provablePart(this.subject.system, found)));
    const part = yield* this.pruning(effort.portion);
    if (!part) return { setbacks: new Map(), unfinished: true };

    const kept = new Set(isSetback(part) ? [] : part.invariant.conjuncts);
    const some = valid.filter((i) => kept.has(this.termOf(i)));
    const fewer =
      isSetback(part) || some.length === 0
        ? undefined
        : yield* this.proveTogether(
            basis,
            yield* this.minimize(some, part.invariant, effort),
            effort.portion,
          );
    const proof = fewer?.result && !isSetback(fewer.result) ? fewer.result : undefined;
    const waiting = fewer && !fewer.result ? some : [];
    const covered = new Set([...(proof?.properties ?? []), ...waiting]);
    const setback = result && this.explain(result, part);
    const lost = setback ? valid.filter((i) => !covered.has(i)) : [];
    return {
      proof,
      setbacks: new Map(lost.map((i) => [i, setback as Setback])),
      unfinished: unfinished || (fewer?.unfinished ?? false),
    };
  }

  private explain(failure: Setback, part: ProvablePart | Setback): Setback {
    if (failure.effect === "stands") return failure;
    if (hasNonlinearTerms(this.subject.system)) return { reason: NONLINEAR, effect: "stands" };
    return !isSetback(part) && part.conclusive ? failure : { ...failure, effect: "stands" };
  }

  private termOf(property: number): Term {
    return this.subject.system.properties[property].term;
  }

  private *proveTogether(
    basis: Basis,
    { properties, found, minimized, stillMinimizing }: Candidates,
    portion: number,
  ): Task<{ result?: InvariantProof | Setback; unfinished: boolean }> {
    let unfinished = stillMinimizing;
    if (minimized) {
      const result = yield* this.attemptOf(basis, properties, minimized)(portion);
      if (result && !isSetback(result)) return { result, unfinished };
      unfinished = !result;
    }
    const result = yield* this.attemptOf(basis, properties, found)(portion);
    return { result, unfinished: unfinished || !result };
  }

  private attemptOf(
    basis: Basis,
    properties: readonly number[],
    invariant: Invariant,
  ): Attempt<InvariantProof> {
    const key = keyOf(properties, invariant);
    const known = this.proofs.get(key) ?? attempt(this.proofOf(basis, properties, invariant));
    this.proofs.set(key, known);
    return known;
  }

  private *proofOf(
    { system, rename }: Basis,
    properties: readonly number[],
    invariant: Invariant,
  ): Task<InvariantProof | Setback> {
    const stated = { k: invariant.k, conjuncts: invariant.conjuncts.map(rename) };
    const goal = and(properties.map((i) => system.properties[i]?.term ?? this.termOf(i)));
    const proved = yield* this.clock.task("proof", proveInduction(system, stated, goal));
    if ("failure" in proved) {
      return { reason: `the invariant has no proof: ${proved.failure}`, effect: "fault" };
    }
    const name = this.subject.models.map(({ path }) => basename(path)).join(" and ");
    const script = printScript(system, stated, goal, name);
    const files = new Map([["certificate.smt2", script], ...proved.files]);
    return { properties, invariant, claim: proved.claim, files };
  }
}

function keyOf(properties: readonly number[], { k, conjuncts }: Invariant): string {
  return `${k} ${properties} ${conjuncts.map(({ id }) => id)}`;
}
