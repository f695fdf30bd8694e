// The assertions that the solver has yet to take in.
import { FALSE, type Term, TRUE } from "../../trusted/terms.ts";
import type { Encoder } from "./circuit/encoder.ts";
import { derived, type Fact, negation } from "./facts/facts.ts";
import type { Links } from "./log/links.ts";

interface Assertion {
  readonly formula: Term;
  /** Present where the solver logs a proof. */
  readonly fact: Fact | undefined;
}

/** The parts of a conjunctive formula, each in the place of the defining clause that gives it. */
function conjuncts({ op, args }: Term): readonly Term[] | undefined {
  if (op === "and") return args;
  const inner = op === "not" ? args[0] : undefined;
  if (inner?.op === "or") return inner.args.map(negation);
  return inner?.op === "=>" ? [inner.args[0], negation(inner.args[1])] : undefined;
}

/** The literals of an assertion, read as a clause. */
export function disjuncts(formula: Term): readonly Term[] {
  const { op, args } = formula;
  if (op === "or") return args;
  if (op === "=>") return [negation(args[0]), args[1]];
  return op === "not" && args[0].op === "and" ? args[0].args.map(negation) : [formula];
}

export class Assertions {
  private pending: Assertion[] = [];
  private readonly asserted = new Set<number>();

  constructor(
    private readonly encoder: Encoder,
    private readonly links: Links,
  ) {}

  add(formula: Term, fact: Fact | undefined): void {
    this.pending.push({ formula, fact });
  }

  /** Splits the new assertions at their conjunctions, and offers each equation as an alias. */
  take(): Assertion[] {
    const stack = this.pending.reverse();
    this.pending = [];
    const formulas: Assertion[] = [];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { formula, fact } = next;
      if (this.asserted.has(formula.literal)) continue;
      this.asserted.add(formula.literal);
      const { op, args } = formula;
      const parts = conjuncts(formula);
      if (parts) {
        const whole = op === "not" ? args[0] : formula;
        for (let i = parts.length - 1; i >= 0; i--) {
          const part = fact && derived([parts[i]], () => [fact, this.links.definition(whole, i)]);
          stack.push({ formula: parts[i], fact: part });
        }
        continue;
      }
      formulas.push(next);
      const offer = (variable: Term, target: Term): boolean =>
        this.encoder.offer(variable, { target, assertion: formula, fact });
      if (op === "not") offer(args[0], FALSE);
      else if (op !== "=") offer(formula, TRUE);
      else if (!offer(args[0], args[1])) offer(args[1], args[0]);
    }
    return formulas;
  }
}
