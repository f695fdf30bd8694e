// The interval of a term where some conditions are known, such as those of the `if`s around it.
import { not, type Term } from "../../trusted/terms.ts";
import { type Interval, join, meet, resultOf } from "./intervals.ts";

export interface Facts {
  readonly intervals: ReadonlyMap<Term, Interval>;
  readonly truths: ReadonlyMap<Term, boolean>;
  /** Of each, one formula holds. */
  readonly clauses: readonly (readonly Term[])[];
}

export const NO_FACTS: Facts = { intervals: new Map(), truths: new Map(), clauses: [] };

/** With no interval, the term has no value that anything reads. */
export type Known = (term: Term) => Interval | undefined;

function truthOf({ truths }: Facts, formula: Term): boolean | undefined {
  if (formula.op === "true" || formula.op === "false") return formula.op === "true";
  if (formula.op !== "not") return truths.get(formula);
  const inner = truthOf({ ...NO_FACTS, truths }, formula.args[0]);
  return inner === undefined ? undefined : !inner;
}

function without(a: Interval, { low, high }: Interval): Interval {
  if (low !== high) return a;
  return { low: a.low === low ? low + 1n : a.low, high: a.high === low ? low - 1n : a.high };
}

/** What each operand of a comparison must lie in. */
function demandsOf(op: string, holds: boolean, a: Interval, b: Interval): [Interval, Interval] {
  if (op === "=") return holds ? [b, a] : [without(a, b), without(b, a)];
  const gap = (op === "<") === holds ? 1n : 0n;
  return holds
    ? [
        { ...a, high: b.high - gap },
        { ...b, low: a.low + gap },
      ]
    : [
        { ...a, low: b.low + gap },
        { ...b, high: a.high - gap },
      ];
}

/** It looks at `fuel` terms at most, and then takes what is known of them everywhere. */
export class Reasoner {
  constructor(
    private readonly known: Known,
    private fuel: number,
  ) {}

  /** By its own operator. */
  computed(term: Term, facts: Facts): Interval | undefined {
    if (term.op === "ite") {
      const [yes, no] = [true, false].map((holds) => {
        const branch = term.args[holds ? 1 : 2];
        const more = this.assuming(term.args[0], holds, facts);
        return more && this.under(branch, more);
      });
      return join(yes, no);
    }
    const operands = term.args.flatMap((arg) => this.under(arg, facts) ?? []);
    return operands.length === term.args.length ? resultOf(term, operands) : undefined;
  }

  private under(term: Term, facts: Facts): Interval | undefined {
    const known = this.known(term);
    const given = meet(known, facts.intervals.get(term) ?? known);
    const isOpen = term.args.length > 0 && facts !== NO_FACTS && this.fuel-- > 0;
    return given && isOpen ? meet(given, this.computed(term, facts)) : given;
  }

  private narrowed(term: Term, wanted: Interval, facts: Facts): Facts | undefined {
    const interval = meet(facts.intervals.get(term) ?? this.known(term), wanted);
    if (!interval) return undefined;
    const more = { ...facts, intervals: new Map(facts.intervals).set(term, interval) };
    const [operand, { value } = term] = term.args;
    if (!value || term.args.length !== 2 || (term.op !== "+" && term.op !== "-")) return more;
    const shift = term.op === "+" ? -value.n : value.n;
    return this.narrowed(operand, { low: interval.low + shift, high: interval.high + shift }, more);
  }

  private compared({ op, args }: Term, holds: boolean, facts: Facts): Facts | undefined {
    const [a, b] = args.map((arg) => this.under(arg, facts));
    if (!a || !b) return facts;
    const [left, right] = demandsOf(op, holds, a, b);
    const more = this.narrowed(args[0], left, facts);
    return more && this.narrowed(args[1], right, more);
  }

  private opened(formula: Term, holds: boolean, facts: Facts): Facts | undefined {
    const { op, args } = formula;
    if (op === "ite") {
      const chosen = truthOf(facts, args[0]);
      return chosen === undefined ? facts : this.assuming(args[chosen ? 1 : 2], holds, facts);
    }
    if (op === "and" || op === "or" || op === "=>") {
      const plain = op === "=>" ? [not(args[0]), args[1]] : args;
      const parts = holds ? plain : plain.map(not);
      if ((op === "and") !== holds) return { ...facts, clauses: [...facts.clauses, parts] };
      return parts.reduce<Facts | undefined>(
        (all, part) => all && this.assuming(part, true, all),
        facts,
      );
    }
    const isComparison = ["=", "<", "<="].includes(op) && args[0].sort === "Int";
    return isComparison ? this.compared(formula, holds, facts) : facts;
  }

  /** There are none if the formula cannot have that value. */
  assuming(formula: Term, holds: boolean, facts: Facts): Facts | undefined {
    if (formula.op === "not") return this.assuming(formula.args[0], !holds, facts);
    const truth = truthOf(facts, formula);
    if (truth !== undefined) return truth === holds ? facts : undefined;
    if (this.fuel-- <= 0) return facts;
    const truths = new Map(facts.truths).set(formula, holds);
    const more = this.opened(formula, holds, { ...facts, truths });
    for (const clause of more?.clauses ?? []) {
      const [last, other] = clause.filter((part) => truthOf(more as Facts, part) !== false);
      if (!last) return undefined;
      if (!other && truthOf(more as Facts, last) === undefined)
        return this.assuming(last, true, more as Facts);
    }
    return more;
  }
}
