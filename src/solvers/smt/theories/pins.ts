// The search for a model of products. With one factor of each fixed at a value, and each divisor,
// the query is linear. Those equations are assumed, and given up where they lead to no model.
import { isNonlinear } from "../../../system/smtlib.ts";
import { equal, type Term } from "../../../trusted/terms.ts";
import { numberTerm } from "../arithmetic/form.ts";
import * as N from "../arithmetic/numbers.ts";
import type { Encoder } from "../circuit/encoder.ts";
import { congruenceFact, type Fact } from "../facts/facts.ts";
import type { Model } from "../model/model.ts";
import { isSimple } from "./planes.ts";

/** After so many failures, the pins that had no part in them go too. */
const FAILURES_PER_RESTART = 4;

export class Pins {
  /** By nonlinear term: the equation that makes it linear. */
  private readonly equations = new Map<Term, Term>();
  /** By nonlinear term: how often its equation has failed. */
  private readonly failures = new Map<Term, number>();
  private total = 0;

  constructor(private readonly encoder: Encoder) {}

  get assumed(): Term[] {
    return [...new Set(this.equations.values())];
  }

  /** Pins each of the terms that is not yet. Returns the lemmas that make them linear then. */
  extend(terms: readonly Term[], model: Model): Fact[] {
    const fixed = new Map(this.assumed.map(({ args }) => [args[0], args[1]]));
    const lemmas: Fact[] = [];
    for (const term of terms) {
      if (this.equations.has(term) || term.args[1].value) continue;
      const place = term.op === "*" ? this.factorToFix(term, fixed) : 1;
      const argument = term.args[place];
      const value = fixed.get(argument) ?? this.valueFor(term, argument, model);
      if (!value) continue;
      fixed.set(argument, value);
      this.equations.set(term, equal(argument, value));
      lemmas.push(congruenceFact(term, term.args.with(place, value)));
    }
    return lemmas;
  }

  /** Gives up the equations that have a part in a conflict, and says whether there were any. */
  release(isInCore: (equation: Term) => boolean): boolean {
    const failed = [...this.equations].filter(([, equation]) => isInCore(equation));
    for (const [term] of failed) {
      this.equations.delete(term);
      this.failures.set(term, (this.failures.get(term) ?? 0) + 1);
    }
    if (failed.length > 0 && ++this.total % FAILURES_PER_RESTART === 0) this.equations.clear();
    return failed.length > 0;
  }

  /** One that is fixed already; else the one that less depends on, and after a failure the other. */
  private factorToFix(term: Term, fixed: ReadonlyMap<Term, Term>): number {
    const already = term.args.findIndex((arg) => fixed.has(arg));
    if (already >= 0) return already;
    const [a, b] = term.args.map((arg) => {
      const { variables } = this.encoder.sum(arg);
      return variables.reduce(
        (sum, { term: t }) => sum + (isNonlinear(t) ? 9 : t.args.length + 1),
        0,
      );
    });
    return (Number(b < a) + (this.failures.get(term) ?? 0)) % 2;
  }

  /** The model's value. Every other time round, a whole one near it: models drift to fine fractions. */
  private valueFor(term: Term, argument: Term, model: Model): Term | undefined {
    const exact = model.number(argument);
    const failures = this.failures.get(term) ?? 0;
    const round = failures % 8 < 4 ? N.ceiling : N.floor;
    const grid = failures % 4 >= 2 ? 1 : 256;
    const value =
      grid > 1 && isSimple(exact) ? exact : N.divide(round(N.multiply(exact, grid)), grid);
    return isSimple(value) ? numberTerm(value, argument.sort) : undefined;
  }
}
