// A board for a derived system, on one thread. Its lemmas are its own.
import type { SolverFactory } from "../../solvers/common/solver.ts";
import type { Invariant, System, Term } from "../../trusted/terms.ts";
import type { Board, Counterexample } from "./engine.ts";

export interface Owner {
  /** The properties that are still wanted. None is asked for twice. */
  wanted(): readonly number[];
  /** `added` is what is new in `whole`. */
  proved(properties: readonly number[], whole: Invariant, added: Invariant): void;
  falsified(property: number, counterexample: Counterexample): void;
}

export class LocalBoard implements Board {
  private readonly conjuncts = new Set<Term>();
  private readonly list: Term[] = [];
  private readonly done = new Set<number>();
  private k = 1;
  private cache: { readonly wanted: readonly number[]; readonly open: number[] } | undefined;

  constructor(
    readonly system: System,
    readonly newSolver: SolverFactory,
    readonly hints: readonly Term[],
    private readonly owner: Owner,
  ) {}

  open(): readonly number[] {
    const wanted = this.owner.wanted();
    if (this.cache?.wanted !== wanted) {
      this.cache = { wanted, open: wanted.filter((property) => !this.done.has(property)) };
    }
    return this.cache.open;
  }

  unsettled(): readonly number[] {
    return this.open();
  }

  lemmas(): readonly Term[] {
    return this.list;
  }

  proved({ k, conjuncts }: Invariant, properties: readonly number[]): void {
    const added = [...new Set(conjuncts)].filter((conjunct) => !this.conjuncts.has(conjunct));
    for (const conjunct of added) {
      this.conjuncts.add(conjunct);
      this.list.push(conjunct);
    }
    this.k = Math.max(this.k, k);
    this.close(properties);
    const whole = { k: this.k, conjuncts: this.list };
    this.owner.proved(properties, whole, { k: this.k, conjuncts: added });
  }

  falsified(property: number, counterexample: Counterexample): void {
    this.close([property]);
    this.owner.falsified(property, counterexample);
  }

  /** Only an invariant or a trace is an answer here. */
  settled(): void {}

  private close(properties: readonly number[]): void {
    for (const property of properties) this.done.add(property);
    if (properties.length > 0) this.cache = undefined;
  }
}

/** The same board, on which only the properties that are `wanted` are open. */
export function narrowed(board: Board, isWanted: (property: number) => boolean): Board {
  return {
    system: board.system,
    newSolver: board.newSolver,
    hints: board.hints,
    unsettled: () => board.unsettled().filter(isWanted),
    open: () => board.open().filter(isWanted),
    lemmas: () => board.lemmas(),
    proved: (invariant, properties) => board.proved(invariant, properties),
    falsified: (property, found) => board.falsified(property, found),
    settled: (property, evidence) => board.settled(property, evidence),
    hindered: (property, reason) => board.hindered?.(property, reason),
  };
}
