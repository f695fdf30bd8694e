// For each quantified form, the ways in which a set could hold a state that does not satisfy it.
import { and, FALSE, ite, not, or, type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { demandSolvable } from "./choices.ts";
import type { Form } from "./normal-form.ts";
import type { Structure } from "./structure.ts";

/** Each set is a formula over the registers, of which only the states in the invariant count. */
export interface Phase {
  readonly set: Term;
  /** For E: the step to take from each state. */
  readonly choices: readonly Term[];
  /** The rank of a state is the place of the first ring that holds it. */
  readonly rings: readonly Term[];
  /** For AF, by ring: a justice formula, from 1, that no step meets while the rank stays. Or 0. */
  readonly justice: readonly number[];
}

/** Formulas, none of which may have a model. */
type Violations = Term[];

export class Rules {
  private readonly justice: readonly Term[];

  constructor(
    private readonly structure: Structure,
    private readonly invariant: Term,
  ) {
    const { justice = [] } = structure.system.fairness ?? {};
    this.justice = justice.length > 0 ? justice : [TRUE];
  }

  /** `a` and `b` are the sets of the operands. The set of the form is that of its first phase. */
  violations(form: Form, phases: readonly Phase[], [a, b]: readonly Term[]): Violations {
    const count = form === "EG" ? this.justice.length : 1;
    demand(phases.length === count, `${form} needs ${count} phase(s), or none`);
    const [phase] = phases;
    switch (form) {
      case "AX":
        return [this.leaves(this.among(phase.set), a)];
      case "AV":
        return this.allRelease(phase, a, b);
      case "AF":
        return this.allEventually(phase, a);
      case "EX":
        return this.someNext(phase, a);
      case "EU":
        return this.someUntil(phase, a, b);
      case "EG":
        return phases.flatMap((each, i) =>
          this.someAlways(each, phases[(i + 1) % count].set, this.justice[i], a),
        );
    }
  }

  /** Some step from `states` ends outside `set`. */
  leaves(states: Term, set: Term): Term {
    return and([states, this.structure.step, not(this.structure.after(set))]);
  }

  /** The inputs that are chosen in some state of the phase do not break `formula` at a step. */
  spares(phase: Phase, formula: Term): Term {
    return and([this.drive(phase).driven, not(and([this.structure.assumed, not(formula)]))]);
  }

  private among(...sets: Term[]): Term {
    return and([this.invariant, ...sets]);
  }

  /** b holds in the set, and only where a holds too can a step leave it. */
  private allRelease({ set }: Phase, a: Term, b: Term): Violations {
    return [and([this.among(set), not(b)]), this.leaves(this.among(set, not(a)), set)];
  }

  /** Until a holds, no step leaves the set or raises the rank, and a just one lowers it. */
  private allEventually({ set, rings, justice }: Phase, a: Term): Violations {
    const waiting = this.among(set, not(a));
    const excuse = (ring: number): Term => {
      if (!justice[ring]) return FALSE;
      const formula = this.justice[justice[ring] - 1];
      demand(formula, `there is no justice formula ${justice[ring]}`);
      return and([not(formula), this.structure.after(rings[ring])]);
    };
    return [this.leaves(waiting, set), ...this.descends(waiting, a, rings, excuse)];
  }

  private someNext(phase: Phase, a: Term): Violations {
    const { driven, illegal } = this.drive(phase);
    return [illegal, this.leaves(driven, a)];
  }

  /** Until b holds, a does, and the chosen step stays in the set and lowers the rank. */
  private someUntil(phase: Phase, a: Term, b: Term): Violations {
    const { driven, illegal } = this.drive(phase, not(b));
    const descends = this.descends(driven, b, phase.rings, () => FALSE);
    return [and([driven, not(a)]), illegal, this.leaves(driven, phase.set), ...descends];
  }

  /** a holds, and the chosen step meets `just` and begins the next phase, or lowers the rank. */
  private someAlways(phase: Phase, next: Term, just: Term, a: Term): Violations {
    const { step, after } = this.structure;
    const { driven, illegal } = this.drive(phase);
    const strays = and([driven, step, not(ite(just, after(next), after(phase.set)))]);
    const descends = this.descends(driven, FALSE, phase.rings, () => just);
    return [and([driven, not(a)]), illegal, strays, ...descends];
  }

  /** The states of a phase, each with its chosen step. That this is a step is proved, not assumed. */
  private drive({ set, choices }: Phase, ...more: Term[]): { driven: Term; illegal: Term } {
    const { system, primes, legal } = this.structure;
    const free = [...system.inputs, ...system.successors];
    demandSolvable(this.structure, choices, free, primes.keys());
    const driven = this.among(set, ...more, and(choices));
    return { driven, illegal: and([driven, not(legal)]) };
  }

  /** Each of `states` is in a ring, and a step from it ends in the ring before, or has an excuse. */
  private descends(
    states: Term,
    goal: Term,
    rings: readonly Term[],
    excuse: (ring: number) => Term,
  ): Violations {
    const { step, after } = this.structure;
    const chain = [goal, ...rings];
    const rises = rings.map((ring, i) =>
      and([and([ring, not(chain[i])]), states, step, not(or([after(chain[i]), excuse(i)]))]),
    );
    return [and([states, not(chain[rings.length])]), ...rises];
  }
}
