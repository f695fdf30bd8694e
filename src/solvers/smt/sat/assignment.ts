// The trail and Boolean propagation. Literal 2v is variable v, and 2v + 1 is its negation.
import type { Fact } from "../facts/facts.ts";
import { grown, Order } from "./order.ts";

export const TRUE_LITERAL = 0;
export const FALSE_LITERAL = 1;

/** A clause with neither `origin` nor `antecedents` is a lemma of arithmetic. */
export class Clause {
  /** The number of decision levels in a learned clause; 0 in any other. */
  glue = 0;
  used = true;
  deleted = false;
  /** In the order in which they propagate, once the literals are taken to be false. */
  antecedents: Clause[] | undefined = undefined;
  fact: Fact | undefined = undefined;

  constructor(
    readonly literals: number[],
    readonly origin: (() => Fact) | undefined = undefined,
  ) {}
}

/** The stamp of what belongs to every query. */
export const ALWAYS = 0x3fffffff;

export class Assignment {
  /** By literal: 1, -1, or 0 while it has no value. */
  values = new Int8Array(512);
  levels = new Int32Array(256);
  trail = new Int32Array(256);
  phases = new Uint8Array(256);
  /**
   * A variable takes part in a query only if its stamp is at least `query`. The others are defined
   * by gates that the query does not depend on, and so could be given values afterwards.
   */
  stamps = new Int32Array(256);
  query = 1;
  /** A variable that is only ever the consequence of a definition needs no decision. */
  decidable = new Uint8Array(256);
  readonly reasons: (Clause | undefined)[] = [];
  /** Where each decision level starts on the trail. */
  readonly starts: number[] = [];
  readonly order = new Order();
  size = 0;
  variables = 0;
  private head = 0;
  /** By literal: the clauses that watch it, each followed by a literal that may satisfy it. */
  private readonly watches: (Clause | number)[][] = [];

  constructor(readonly logging: boolean) {
    this.addVariable();
    this.assign(TRUE_LITERAL, undefined);
  }

  get settled(): boolean {
    return this.head === this.size;
  }

  addVariable(): number {
    const capacity = 2 * this.variables;
    if (this.variables === this.levels.length) {
      this.values = grown(this.values, new Int8Array(2 * capacity));
      this.levels = grown(this.levels, new Int32Array(capacity));
      this.trail = grown(this.trail, new Int32Array(capacity));
      this.phases = grown(this.phases, new Uint8Array(capacity));
      this.stamps = grown(this.stamps, new Int32Array(capacity));
      this.decidable = grown(this.decidable, new Uint8Array(capacity));
    }
    this.order.reserve(this.variables + 1);
    this.reasons.push(undefined);
    this.watches.push([], []);
    return this.variables++;
  }

  isActive(variable: number): boolean {
    return this.stamps[variable] >= this.query;
  }

  assign(literal: number, reason: Clause | undefined): void {
    const variable = literal >> 1;
    const level = this.starts.length;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[variable] = level;
    this.reasons[variable] =
      this.logging && level === 0 && reason ? this.strengthen(reason, [literal]) : reason;
    this.trail[this.size++] = literal;
  }

  /** The clause without its literals that are false at level 0, which leaves `kept`. */
  strengthen(clause: Clause, kept: number[]): Clause {
    if (clause.literals.length === kept.length) return clause;
    const result = new Clause(kept);
    const dropped = clause.literals.filter((literal) => !kept.includes(literal));
    result.antecedents = [
      ...dropped.map((literal) => this.reasons[literal >> 1] as Clause),
      clause,
    ];
    return result;
  }

  watch(clause: Clause): void {
    const { literals } = clause;
    this.watches[literals[0]].push(clause, literals[1]);
    this.watches[literals[1]].push(clause, literals[0]);
  }

  /** Returns a clause that is false, if one turns up. */
  propagate(): Clause | undefined {
    const { values, watches, stamps, trail } = this;
    const query = this.starts.length === 0 ? 0 : this.query;
    while (this.head < this.size) {
      const falsified = trail[this.head++] ^ 1;
      const list = watches[falsified];
      const length = list.length;
      let conflict: Clause | undefined;
      let kept = 0;
      for (let i = 0; i < length; i += 2) {
        const clause = list[i] as Clause;
        let other = list[i + 1] as number;
        if (values[other] !== 1 && conflict === undefined) {
          if (clause.deleted) continue;
          const { literals } = clause;
          other = literals[0] ^ literals[1] ^ falsified;
          if (values[other] !== 1) {
            let k = 2;
            while (k < literals.length && values[literals[k]] === -1) k++;
            if (k < literals.length) {
              literals[0] = other;
              literals[1] = literals[k];
              literals[k] = falsified;
              watches[literals[1]].push(clause, other);
              continue;
            }
            if (values[other] === -1) conflict = clause;
            else if (stamps[other >> 1] >= query) this.assign(other, clause);
          }
        }
        list[kept++] = clause;
        list[kept++] = other;
      }
      if (kept < length) list.length = kept;
      if (conflict !== undefined) return conflict;
    }
    return undefined;
  }

  undo(level: number): void {
    const { values, trail, phases, decidable, order } = this;
    const start = this.starts[level];
    for (let i = this.size - 1; i >= start; i--) {
      const literal = trail[i];
      const variable = literal >> 1;
      values[literal] = 0;
      values[literal ^ 1] = 0;
      phases[variable] = (literal & 1) ^ 1;
      if (decidable[variable] === 1) order.insert(variable);
    }
    this.size = start;
    this.head = start;
    this.starts.length = level;
  }
}
