import type { SolverFactory } from "../../solvers/common/solver.ts";
import type { EncodedTerms } from "../../system/codec.ts";
import { type Codec, codecOf } from "../../system/codec.ts";
import type { Invariant, System, Term } from "../../trusted/terms.ts";
import { isSafety } from "../../trusted/terms.ts";
import type { Board, Counterexample, Evidence, Recalled } from "./engine.ts";

/** Something that one thread has established. The main thread passes facts on in their order. */
export type Fact =
  | {
      readonly kind: "proved";
      readonly k: number;
      readonly conjuncts: EncodedTerms;
      readonly properties: readonly number[];
    }
  | {
      readonly kind: "falsified";
      readonly property: number;
      readonly counterexample: Counterexample;
    }
  | {
      readonly kind: "evidence";
      readonly property: number;
      readonly evidence: Omit<Evidence, "terms">;
      readonly terms: EncodedTerms;
    }
  | { readonly kind: "hindered"; readonly property: number; readonly reason: string };

/** A point in the list of lemmas. Those before it are k-inductive by themselves. */
interface Mark {
  readonly k: number;
  readonly length: number;
}

/**
 * One thread's copy of the board. Facts arrive after all the facts that they rest on, so each
 * prefix of the lemmas that ends with a whole fact is inductive.
 */
export class ThreadBoard implements Board {
  private readonly conjuncts: Term[] = [];
  private readonly known = new Set<Term>();
  private k = 1;
  private remaining: readonly number[] = [];
  private remainingSafety: readonly number[] = [];
  private readonly marks = new Map<number, Mark>();
  private readonly codec: Codec;
  recalled?: Recalled;
  readonly counterexamples = new Map<number, Counterexample>();
  readonly evidence = new Map<number, Evidence>();

  constructor(
    readonly system: System,
    readonly hints: readonly Term[],
    readonly newSolver: SolverFactory,
    private readonly publish: (fact: Fact) => void,
  ) {
    this.leave(system.properties.map((_, i) => i));
    this.codec = codecOf(system);
  }

  unsettled(): readonly number[] {
    return this.remaining;
  }

  open(): readonly number[] {
    return this.remainingSafety;
  }

  lemmas(): readonly Term[] {
    return this.conjuncts;
  }

  proved(invariant: Invariant, properties: readonly number[]): void {
    const added = this.add(invariant, properties);
    if (added.length === 0 && properties.length === 0) return;
    this.publish({ kind: "proved", k: this.k, conjuncts: this.codec.encode(added), properties });
  }

  falsified(property: number, counterexample: Counterexample): void {
    if (this.refute(property, counterexample)) {
      this.publish({ kind: "falsified", property, counterexample });
    }
  }

  settled(property: number, { terms, ...evidence }: Evidence): void {
    if (!this.record(property, { ...evidence, terms })) return;
    this.publish({ kind: "evidence", property, evidence, terms: this.codec.encode(terms) });
  }

  hindered(property: number, reason: string): void {
    this.publish({ kind: "hindered", property, reason });
  }

  /** Takes in what another thread has established. */
  receive(fact: Fact): void {
    if (fact.kind === "hindered") return;
    if (fact.kind === "falsified") this.refute(fact.property, fact.counterexample);
    else if (fact.kind === "evidence") {
      this.record(fact.property, { ...fact.evidence, terms: this.codec.decode(fact.terms) });
    } else this.add({ k: fact.k, conjuncts: this.codec.decode(fact.conjuncts) }, fact.properties);
  }

  valid(): number[] {
    return [...this.marks.keys()].filter((i) => !this.counterexamples.has(i)).sort((a, b) => a - b);
  }

  /** All that was proved up to the last of these valid properties. */
  invariantFor(properties: readonly number[]): Invariant {
    const marks = properties.map((property) => this.marks.get(property) as Mark);
    const largest = (field: keyof Mark): number => marks.reduce((n, m) => Math.max(n, m[field]), 0);
    return { k: largest("k"), conjuncts: this.conjuncts.slice(0, largest("length")) };
  }

  private add({ k, conjuncts }: Invariant, properties: readonly number[]): Term[] {
    const added = [...new Set(conjuncts)].filter((conjunct) => !this.known.has(conjunct));
    for (const conjunct of added) {
      this.known.add(conjunct);
      this.conjuncts.push(conjunct);
    }
    if (added.length > 0) this.k = Math.max(this.k, k);
    for (const property of properties) {
      if (this.marks.has(property)) continue;
      this.marks.set(property, { k: this.k, length: this.conjuncts.length });
    }
    if (properties.length > 0) this.leave(this.remaining.filter((i) => !this.marks.has(i)));
    return added;
  }

  /** Returns whether this trace is better than the one that was known. */
  private refute(property: number, counterexample: Counterexample): boolean {
    const known = this.counterexamples.get(property);
    if (known && known.trace.steps <= counterexample.trace.steps) return false;
    this.counterexamples.set(property, counterexample);
    this.leave(this.remaining.filter((i) => i !== property));
    return true;
  }

  /** Returns whether the property was unsettled. */
  private record(property: number, evidence: Evidence): boolean {
    if (!this.remaining.includes(property)) return false;
    this.evidence.set(property, evidence);
    this.leave(this.remaining.filter((i) => i !== property));
    return true;
  }

  private leave(properties: readonly number[]): void {
    this.remaining = properties;
    this.remainingSafety = properties.filter((i) => isSafety(this.system.properties[i]));
  }
}
