// The components of a system: classes of variables that no update and no constraint ties together.
import { Classes } from "../../system/classes.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { isCall } from "../../system/smtlib.ts";
import {
  and,
  isVariable,
  mentioning,
  type Property,
  type System,
  stepVariables,
  subterms,
  symbol,
  type Term,
} from "../../trusted/terms.ts";

/** The term that stands for its class. */
export type Component = Term;

export class Split {
  private readonly classes = new Classes();
  /** The terms that mention a variable of some component. */
  private readonly owned: ReadonlySet<Term>;
  /** Registers that nothing reads but a property, with their next values. They tie nothing. */
  private readonly watchers = new Map<Term, Term>();
  /** The components with a constraint, which can stop a run. */
  readonly constrained: ReadonlySet<Component>;

  constructor(private readonly system: System) {
    const { registers, assumptions, init, trans, successors } = system;
    const stated = assumptions.flatMap(({ term, typing }) => (typing ? [] : term));
    const constraints = conjunctsOf([init, trans, ...stated]);
    const read = new Set(subterms([...constraints, ...registers.map(({ next }) => next)]));
    // A register such as "this is the first step" is the same in every run, so each part has its own.
    const isClock = new Set<Term>();
    for (const { variable, first, next } of registers) {
      if (first && next.args.length === 0 && !isVariable(next)) isClock.add(variable);
      else if (first && !read.has(variable)) this.watchers.set(variable, next);
    }
    const isOwned = (variable: Term): boolean =>
      !isClock.has(variable) && !this.watchers.has(variable);
    const updates = registers.filter(({ variable }) => isOwned(variable));
    const roots = [...constraints, ...updates.map(({ next }) => next)];
    const calls = [...read, ...subterms(system.properties.map(({ term }) => term))].filter(isCall);
    const variables = [...stepVariables(system), ...successors].filter(isOwned);
    this.owned = mentioning(roots, [...variables, ...calls]);
    for (const call of calls) this.classes.join(call, symbol(`|${call.name}`, "Bool"));
    for (const term of subterms(roots).filter((each) => this.owned.has(each))) {
      for (const arg of term.args) if (this.owned.has(arg)) this.classes.join(term, arg);
    }
    for (const { variable, next } of updates) {
      if (this.owned.has(next)) this.classes.join(variable, next);
    }
    this.constrained = new Set(constraints.flatMap((constraint) => this.componentsOf(constraint)));
  }

  private below = (term: Term): readonly Term[] => {
    const next = this.watchers.get(term);
    return next ? [next] : this.owned.has(term) && !isCall(term) ? [] : term.args;
  };

  componentsOf(term: Term): Component[] {
    const owned = subterms([term], this.below).filter((each) => this.owned.has(each));
    return [...new Set(owned.map((each) => this.classes.of(each)))].sort((a, b) => a.id - b.id);
  }

  /** By component: how many registers it has. */
  sizes(): Map<Component, number> {
    const sizes = new Map<Component, number>();
    for (const { variable } of this.system.registers.filter((r) => this.owned.has(r.variable))) {
      const component = this.classes.of(variable);
      sizes.set(component, (sizes.get(component) ?? 0) + 1);
    }
    return sizes;
  }

  /** The system of these components alone. It has each run of the whole, and may have more. */
  partOf(components: readonly Component[], properties: readonly Property[]): System {
    const { system } = this;
    const own = new Set(components);
    const watched = new Set(
      subterms(
        properties.map(({ term }) => term),
        this.below,
      ),
    );
    const isInside = (root: Term): boolean =>
      subterms([root], (term) => (this.watchers.has(term) ? [] : this.below(term))).every((term) =>
        this.owned.has(term)
          ? own.has(this.classes.of(term))
          : !this.watchers.has(term) || watched.has(term),
      );
    const within = (formula: Term): Term => and(conjunctsOf([formula]).filter(isInside));
    return {
      ...system,
      inputs: system.inputs.filter(isInside),
      successors: system.successors.filter(isInside),
      registers: system.registers.filter(({ variable }) => isInside(variable)),
      assumptions: system.assumptions.flatMap((assumption) => {
        const conjuncts = conjunctsOf([assumption.term]).filter(isInside);
        return conjuncts.length > 0 ? { ...assumption, term: and(conjuncts) } : [];
      }),
      init: within(system.init),
      trans: within(system.trans),
      streams: system.streams.filter(({ term }) => isInside(term)),
      properties,
      fairness: undefined,
    };
  }
}
