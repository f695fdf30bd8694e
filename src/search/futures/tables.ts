// Finds a strategy by cases. Choices that share no conjunct get a table each, so the cases of
// independent parts add up and do not multiply.
import { simplify } from "../../languages/common/simplify.ts";
import type { Task } from "../../runtime/task.ts";
import type { Solver } from "../../solvers/common/solver.ts";
import { satisfiable } from "../../solvers/common/solving.ts";
import { Classes } from "../../system/classes.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { valueTerm } from "../../system/values.ts";
import type { Future } from "../../trusted/inspection.ts";
import {
  and,
  equal,
  FALSE,
  implies,
  mentioning,
  not,
  or,
  substitution,
  subterms,
  type Term,
  TRUE,
  type Value,
} from "../../trusted/terms.ts";
import { definedBy, generalize } from "../strategy/choices.ts";

export interface Table {
  readonly wanted: Term;
  readonly cases: Term[];
  /** Whether each step that has a choice has a case. */
  isFull: boolean;
}

/** Literals that hold in a model of `formula`, and imply it. What has no choice in it stays whole. */
function literalsOf(
  formula: Term,
  chosen: ReadonlySet<Term>,
  holds: (of: Term) => boolean,
): Term[] {
  const isSetting = ({ op, args }: Term): boolean =>
    op === "=" && args.some((arg) => chosen.has(arg) && arg.args.length === 0);
  const reasons = (term: Term): readonly Term[] => {
    const { op, args } = term;
    if (!chosen.has(term)) return [];
    if (op === "ite") return [args[0], args[holds(args[0]) ? 1 : 2]];
    if (op === "=") return args[0].sort === "Bool" && !(isSetting(term) && holds(term)) ? args : [];
    if (op === "not") return args;
    if (op !== "and" && op !== "or" && op !== "=>") return [];
    const decides = (arg: Term, i: number): boolean =>
      holds(arg) === (op === "or" || (op === "=>" && i === 1));
    const enough = args.find((arg, i) => !chosen.has(arg) && decides(arg, i)) ?? args.find(decides);
    return enough ? [enough] : args;
  };
  const known = new Map<Term, readonly Term[]>();
  const below = (term: Term): readonly Term[] => known.set(term, reasons(term)).get(term) ?? [];
  const leaves = subterms([formula], below).filter((term) => known.get(term)?.length === 0);
  return leaves.map((leaf) => (holds(leaf) ? leaf : not(leaf)));
}

export class Tables {
  private readonly tables: readonly Table[];
  private readonly free: ReadonlySet<Term>;
  /** The terms that mention a free variable. */
  private readonly chosen: ReadonlySet<Term>;

  /** The solver must know the system's assumptions alone. `known` has the tables of other checks. */
  constructor(
    readonly future: Future,
    private readonly solver: Solver,
    known: Map<Term, Table>,
  ) {
    const conjuncts = conjunctsOf([future.wanted]);
    this.free = new Set(future.free);
    this.chosen = mentioning(conjuncts, future.free);
    const classes = new Classes();
    for (const term of this.chosen) {
      for (const arg of term.args) if (this.chosen.has(arg)) classes.join(term, arg);
    }
    const groups = new Map<Term, Term[]>();
    for (const conjunct of conjuncts) {
      const key = this.chosen.has(conjunct) ? classes.of(conjunct) : TRUE;
      if (groups.has(key)) groups.get(key)?.push(conjunct);
      else groups.set(key, [conjunct]);
    }
    this.tables = [...groups.values()].map(and).map((wanted) => {
      if (!known.has(wanted)) known.set(wanted, { wanted, cases: [], isFull: false });
      return known.get(wanted) as Table;
    });
  }

  terms(): Term[] {
    return this.tables.map(({ cases }) =>
      cases.length > 0 ? or([...cases]) : implies(FALSE, TRUE),
    );
  }

  /** Adds cases, up to `most` in each table, for the steps that have a choice and no case. */
  *fill(most: number): Task {
    for (const table of this.tables) {
      while (!table.isFull && table.cases.length < most) {
        if (!(yield* this.add(table, []))) table.isFull = true;
      }
    }
  }

  /** Adds cases for the step that the equations describe. Returns whether it has a choice. */
  *addFor(state: readonly Term[]): Task<boolean> {
    if (!(yield* satisfiable(this.solver, [...state, this.future.wanted]))) return false;
    for (const table of this.tables) yield* this.add(table, state);
    return true;
  }

  private *add({ wanted, cases }: Table, where: readonly Term[]): Task<boolean> {
    const { solver } = this;
    const uncovered = cases.map(({ args }) => not(args[0]));
    if (!(yield* satisfiable(solver, [...where, wanted, ...uncovered]))) return false;
    cases.push(yield* this.caseOf(wanted, (term) => solver.value(term)));
    return true;
  }

  private *caseOf(wanted: Term, valueAt: (term: Term) => Value): Task<Term> {
    const literals = literalsOf(wanted, this.chosen, (term) => valueAt(term) === true);
    const defined = yield* definedBy(and(literals), this.free);
    const rest = substitution(new Map(defined))(and(literals));
    const open = subterms(literals).filter((term) => this.free.has(term) && !defined.has(term));
    const made = generalize(rest, open, new Set(this.future.given), valueAt);
    const circular = mentioning([...made.values()], open);
    for (const [variable, term] of made) {
      if (circular.has(term)) made.set(variable, valueTerm(valueAt(variable), variable.sort));
    }
    const fill = substitution(new Map(made));
    for (const [variable, term] of defined) made.set(variable, fill(term));
    const carry = substitution(new Map(made));
    const conditions = literals
      .map((literal) => simplify(carry(literal), () => false))
      .filter((condition) => subterms([condition]).some(isOpen));
    const equations = [...made].map(([variable, term]) => equal(variable, term));
    return implies(and([...new Set(conditions)]), and(equations));
  }
}

/** Whether the term's value is not fixed by its text. A division may be one by zero. */
function isOpen({ op }: Term): boolean {
  return op === "symbol" || op === "div" || op === "mod" || op === "/";
}
