// A bare relation with its equations solved for the next state. A query then touches only the words
// that it depends on, where the relation would bring in each bit of every `x' = x`.
import { completeTrace } from "../../system/trace/complete.ts";
import {
  and,
  FALSE,
  formatValue,
  ite,
  or,
  type System,
  substitution,
  subterms,
  symbol,
  type Term,
  TRUE,
  type Trace,
  type Value,
} from "../../trusted/terms.ts";

/** A formula holds exactly if, for some choices, `guard` does and each variable has its value. */
interface Solved {
  readonly guard: Term;
  readonly values: ReadonlyMap<Term, Term>;
}

/** Disjunctions under more than so many others are left as they are. */
const DEEPEST = 100;

function flattened(op: "and" | "or", root: Term): Term[] {
  const partsOf = (term: Term): readonly Term[] => (term.op === op ? term.args : []);
  return subterms([root], partsOf).filter((term) => term.op !== op);
}

class Solver {
  readonly choices: Term[] = [];
  private readonly solved = new Map<Term, Solved>();
  private readonly later: Set<Term>;

  constructor(
    private readonly successors: ReadonlySet<Term>,
    trans: Term,
  ) {
    this.later = new Set(successors);
    for (const term of subterms([trans])) {
      if (term.args.some((arg) => this.later.has(arg))) this.later.add(term);
    }
  }

  /** The ways to read `formula` as giving a next-state variable its value. */
  private equations(formula: Term): [Term, Term][] {
    const { op, args } = formula;
    const [a, b] = args;
    const pairs: [Term, Term][] =
      op === "="
        ? [
            [a, b],
            [b, a],
          ]
        : op === "not"
          ? [[a, FALSE]]
          : [[formula, TRUE]];
    return pairs.filter(([variable]) => this.successors.has(variable));
  }

  /** The next-state variables in a term. */
  private unknownsOf(term: Term): Term[] {
    const inner = subterms([term], ({ args }) => args.filter((arg) => this.later.has(arg)));
    return inner.filter((part) => this.successors.has(part));
  }

  conjunction(formula: Term, depth = 0): Solved {
    const values = new Map<Term, Term>();
    let open = flattened("and", formula);
    const settles = (part: Term): boolean => {
      for (const [variable, value] of this.equations(part)) {
        const unknowns = this.unknownsOf(value);
        if (values.has(variable) || !unknowns.every((unknown) => values.has(unknown))) continue;
        const known = new Map(unknowns.map((unknown) => [unknown, values.get(unknown) as Term]));
        values.set(variable, known.size > 0 ? substitution(known)(value) : value);
        return true;
      }
      return false;
    };
    for (let before = -1; open.length !== before; ) {
      before = open.length;
      open = open.filter((part) => !settles(part));
    }
    const guards = open.map((part) => {
      if (part.op !== "or" || !this.later.has(part) || depth > DEEPEST) return part;
      const inner = this.solved.get(part) ?? this.disjunction(part, depth + 1);
      this.solved.set(part, inner);
      if ([...inner.values.keys()].some((variable) => values.has(variable))) return part;
      for (const [variable, value] of inner.values) values.set(variable, value);
      return inner.guard;
    });
    return { guard: and(guards), values };
  }

  private disjunction(formula: Term, depth: number): Solved {
    const cases = flattened("or", formula).map((part) => this.conjunction(part, depth));
    if (cases.every(({ values }) => values.size === 0)) {
      return { guard: or(cases.map(({ guard }) => guard)), values: new Map() };
    }
    return cases.reduceRight((no, yes) => {
      const choice = symbol(`|choice ${this.choices.length}`, "Bool");
      this.choices.push(choice);
      const values = new Map<Term, Term>();
      for (const variable of new Set([...yes.values.keys(), ...no.values.keys()])) {
        const [a, b] = [yes, no].map((side) => side.values.get(variable) ?? variable);
        values.set(variable, a === b ? a : ite(choice, a, b));
      }
      return { guard: ite(choice, yes.guard, no.guard), values };
    });
  }
}

export interface Updates {
  /** It has the same registers and the same steps. Next-state variables are inputs of it. */
  readonly system: System;
  /** One of its runs, as a run of the relation. */
  readonly back: (trace: Trace) => Trace;
}

export function withUpdates(relation: System): Updates {
  const { successors, registers, inputs, assumptions } = relation;
  if (successors.length === 0) return { system: relation, back: (trace) => trace };
  const later = substitution(new Map(registers.map(({ variable, next }) => [variable, next])));
  const free = new Set(successors);
  const ofSuccessors = assumptions
    .filter(({ typing }) => typing)
    .map((assumption) => ({ ...assumption, term: later(assumption.term) }))
    .filter(({ term }) => subterms([term]).some((part) => free.has(part)));
  // No operator takes a word out of its range.
  const ranges = new Set(ofSuccessors.flatMap(({ term }) => flattened("and", term)));
  const trans = and(flattened("and", relation.trans).filter((part) => !ranges.has(part)));

  const solver = new Solver(free, trans);
  const { guard, values } = solver.conjunction(trans);
  const updated = substitution(new Map(values));
  const system: System = {
    ...relation,
    inputs: [...inputs, ...successors, ...solver.choices],
    successors: [],
    registers: registers.map((register) => ({ ...register, next: updated(register.next) })),
    assumptions: [...assumptions, ...ofSuccessors],
    trans: updated(guard),
  };
  const back = (trace: Trace): Trace => {
    const chosen = new Map(successors.map((variable): [Term, string[]] => [variable, []]));
    const shown = {
      ...system,
      streams: successors.map((v) => ({ name: v.name, term: updated(v), role: "local" as const })),
    };
    const whole = completeTrace(shown, trace, (valueAt) => {
      for (const [variable, texts] of chosen)
        texts.push(formatValue(valueAt(updated(variable)) as Value));
    });
    const named = [...chosen].map(([{ name }, texts]) => [name, texts] as const);
    return completeTrace(relation, { ...whole, inputs: new Map([...whole.inputs, ...named]) });
  };
  return { system, back };
}
