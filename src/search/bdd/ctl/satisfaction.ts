// The reachable states that satisfy each formula of CTL in normal form.
import type { Task } from "../../../runtime/task.ts";
import { type Edge, ZERO } from "../../../solvers/bdd/core/nodes.ts";
import { formOf } from "../../../trusted/ctl.ts";
import { FALSE, type Term, TRUE, temporalOperatorOf } from "../../../trusted/terms.ts";
import type { FiniteSystem } from "../finite/finite.ts";
import { type Always, always, ringsTo } from "../finite/fixpoints.ts";

/** Of a quantified form. */
export function operandsOf(part: Term): readonly Term[] {
  return part.args[0].args;
}

/** It remembers edges that are only kept, so `forget` must be called when those are released. */
export class Satisfaction {
  private readonly sets = new Map<Term, Edge>();
  private readonly untils = new Map<string, Edge[]>();
  /** For the forms whose fixpoint was cut short. */
  private readonly firstRings = new Map<Term, Edge[]>();
  private readonly alwayses = new Map<Edge, Always>();
  private readonly temporal = new Map<Term, boolean>();
  /** The fixpoint for all the states, which nearly every formula needs. */
  private fair: Always | undefined;

  /** The system must be narrowed to its reachable states. */
  constructor(readonly finite: FiniteSystem) {}

  forget(): void {
    for (const table of [this.sets, this.untils, this.firstRings, this.alwayses]) table.clear();
  }

  isTemporal(term: Term): boolean {
    let known = this.temporal.get(term);
    if (known === undefined) {
      const isAtom = this.finite.atom(term) !== undefined;
      known = !isAtom && (!!temporalOperatorOf(term) || term.args.some((a) => this.isTemporal(a)));
      this.temporal.set(term, known);
    }
    return known;
  }

  /** The arguments of an `and` or an `or`, in the order in which they are tried: atoms first. */
  inTurn({ args }: Term): Term[] {
    return args.toSorted((a, b) => Number(this.isTemporal(a)) - Number(this.isTemporal(b)));
  }

  *of(term: Term): Task<Edge> {
    const set = this.sets.get(term) ?? (yield* this.compute(term));
    this.sets.set(term, set);
    return set;
  }

  /** The other reachable states. */
  outside(set: Edge): Task<Edge> {
    const { bdd, care } = this.finite;
    return bdd.run(() => bdd.and(care, set ^ 1));
  }

  /** Of the form EU. */
  *ringsOf(part: Term): Task<Edge[]> {
    const [a, b] = operandsOf(part);
    return this.firstRings.get(part) ?? (yield* this.until(yield* this.of(a), yield* this.of(b)));
  }

  /**
   * From now on the set of `EF b` is right only for the initial states, and may lack others. So may
   * that of its negation, `never`. `hullOf` gives a set that no step enters or leaves, around b.
   */
  *cutShort(part: Term, never: Term | undefined, hullOf: (b: Edge) => Task<Edge>): Task {
    const { finite } = this;
    const { bdd } = finite;
    const target = yield* this.of(operandsOf(part)[1]);
    const hull = yield* hullOf(target);
    const wanted = yield* bdd.run(() => bdd.and(finite.initial, hull));
    const isEnough = (ring: Edge): boolean => bdd.and(wanted, ring ^ 1) === ZERO;
    const rings = yield* ringsTo(finite, finite.care, target, isEnough);
    const last = rings.at(-1) as Edge;
    this.firstRings.set(part, rings);
    this.sets.set(part, last);
    if (never) this.sets.set(never, yield* this.outside(isEnough(last) ? hull : last));
  }

  private *until(within: Edge, target: Edge): Task<Edge[]> {
    const key = `${within} ${target}`;
    const rings = this.untils.get(key) ?? (yield* ringsTo(this.finite, within, target));
    this.untils.set(key, rings);
    return rings;
  }

  *always(within: Edge): Task<Always> {
    const { finite } = this;
    if (within === finite.care) {
      this.fair ??= yield* always(finite, within);
      for (const { set } of this.fair.remainders) finite.bdd.pin(set);
      return this.fair;
    }
    const found = this.alwayses.get(within) ?? (yield* always(finite, within));
    this.alwayses.set(within, found);
    return found;
  }

  private *compute(term: Term): Task<Edge> {
    const { finite } = this;
    const { bdd, care } = finite;
    if (term === TRUE || term === FALSE) return term === TRUE ? care : ZERO;
    const atom = finite.atom(term);
    if (atom !== undefined) return yield* bdd.run(() => bdd.and(care, atom));
    const form = formOf(term);
    if (!form) return yield* this.join(term);
    // Each A is the complement of an E over the complements.
    const isUniversal = form[0] === "A";
    const operands: Edge[] = [];
    for (const operand of operandsOf(term)) {
      const set = yield* this.of(operand);
      operands.push(isUniversal ? yield* this.outside(set) : set);
    }
    const [a, b] = operands;
    let set: Edge;
    if (form === "EX" || form === "AX") set = yield* finite.preimage(care, a);
    else if (form === "EG" || form === "AF") set = (yield* this.always(a)).set;
    else set = (yield* this.until(a, b)).at(-1) as Edge;
    return isUniversal ? yield* this.outside(set) : set;
  }

  private *join(term: Term): Task<Edge> {
    const { bdd, care } = this.finite;
    const isAll = term.op === "and";
    let set = isAll ? care : ZERO;
    for (const arg of this.inTurn(term)) {
      if (set === (isAll ? ZERO : care)) break;
      const own = yield* this.of(arg);
      set = yield* bdd.run(() => (isAll ? bdd.and(set, own) : bdd.or(set, own)));
    }
    return set;
  }
}
