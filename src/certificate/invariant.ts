// From the lemmas of a search to one proved invariant, for as many valid properties as can have it.
import { basename } from "node:path";
import type { Task } from "../engines/engine.ts";
import { minimize } from "../minimize/minimize.ts";
import type { Subject } from "../models/subject.ts";
import { nativeSolver } from "../solver/native.ts";
import { printScript } from "../system/print-script.ts";
import { and, type Invariant, type Term } from "../trusted.ts";
import { type Attempt, attempt, isSetback, type Setback } from "./attempt.ts";
import type { Basis } from "./basis.ts";
import type { Clock } from "./clock.ts";
import { type ProvedInduction, proveInduction } from "./induction.ts";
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
  /** When minimization gives way, on this thread's clock. Absent to do none. */
  readonly minimizeUntil?: number;
}

const NONLINEAR =
  "its proof needs non-linear arithmetic, and a certificate treats a non-linear term as opaque";

export class InvariantProver {
  /** Attempts outlive a round, and go on from where they were while the question is the same. */
  private question = "";
  private readonly attempts = new Map<string, Attempt<InvariantProof>>();
  private pruning: Attempt<ProvablePart> | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly basis: Basis,
    private readonly nonlinear: boolean,
    private readonly clock: Clock,
  ) {}

  /** Tries all the properties together. Only if that fails or is slow does it try fewer. */
  *prove(valid: readonly number[], found: Invariant, effort: Effort): Task<Progress> {
    const question = keyOf(valid, found);
    if (question !== this.question) {
      this.question = question;
      this.attempts.clear();
      this.pruning = undefined;
    }
    const { result, unfinished } = yield* this.proveTogether(valid, found, effort);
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
        : yield* this.proveTogether(some, part.invariant, effort);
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
    if (this.nonlinear) return { reason: NONLINEAR, effect: "stands" };
    return !isSetback(part) && part.conclusive ? failure : { ...failure, effect: "stands" };
  }

  private termOf(property: number): Term {
    return this.subject.system.properties[property].term;
  }

  /** Minimization never costs a verdict: while it is slow, the invariant as found stands in. */
  private *proveTogether(
    properties: readonly number[],
    found: Invariant,
    { portion, minimizeUntil }: Effort,
  ): Task<{ result?: InvariantProof | Setback; unfinished: boolean }> {
    let unfinished = false;
    if (minimizeUntil !== undefined) {
      const result = yield* this.attemptOf(properties, found, minimizeUntil)(portion);
      if (result && !isSetback(result)) return { result, unfinished };
      unfinished = !result;
    }
    const result = yield* this.attemptOf(properties, found)(portion);
    return { result, unfinished: unfinished || !result };
  }

  private attemptOf(
    properties: readonly number[],
    found: Invariant,
    minimizeUntil?: number,
  ): Attempt<InvariantProof> {
    const key = `${minimizeUntil !== undefined} ${keyOf(properties, found)}`;
    const known = this.attempts.get(key) ?? attempt(this.stages(properties, found, minimizeUntil));
    this.attempts.set(key, known);
    return known;
  }

  private *stages(
    properties: readonly number[],
    found: Invariant,
    minimizeUntil?: number,
  ): Task<InvariantProof | Setback> {
    const goals = properties.map((i) => this.termOf(i));
    const invariant =
      minimizeUntil === undefined
        ? found
        : yield* this.clock.task(
            "minimize",
            minimize(this.subject.system, found, goals, nativeSolver, minimizeUntil),
          );

    const { system, rename } = this.basis;
    const stated = { k: invariant.k, conjuncts: invariant.conjuncts.map(rename) };
    const goal = and(properties.map((i, place) => system.properties[i]?.term ?? goals[place]));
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
