// A formula as guarded conditions on the variables that are still open.
import { equal, FALSE, isVariable, subterms, type Term, TRUE } from "../../../trusted/terms.ts";
import { allOf, anyOf, opposite } from "../common/folding.ts";

/** Where the guard holds, the body must. Only the body has open variables. */
export interface Clause {
  readonly guard: Term;
  readonly body: Term;
  /** A choice heeds it only once a run has shown the need. */
  readonly isRemote?: boolean;
}

/** A formula is a graph, and as a tree it can be exponentially larger. */
const MOST_CLAUSES = 20_000;
const NONE: readonly Term[] = [];

/** The operands of a conjunction, or of a disjunction, through negations and at any depth. */
export function operandsOf(op: "and" | "or", formula: Term): Term[] {
  const direct = (term: Term): readonly Term[] => {
    const isNegated = term.op === "not";
    const { op: head, args } = isNegated ? term.args[0] : term;
    if (head === "not") return args;
    const parts = head === "=>" ? [opposite(args[0]), args[1]] : args;
    const isJunction = head === "and" || head === "or" || head === "=>";
    if (!isJunction || ((head === "and") !== isNegated) !== (op === "and")) return NONE;
    return isNegated ? parts.map(opposite) : parts;
  };
  return subterms([formula], direct).filter((term) => direct(term).length === 0);
}

/** Knows which variables are open, and where they occur. */
export class OpenVariables {
  readonly open: Set<Term>;
  private readonly all: Set<Term>;
  private readonly occurring = new Map<Term, readonly Term[]>();

  constructor(variables: readonly Term[]) {
    this.open = new Set(variables);
    this.all = new Set(variables);
  }

  /** The variable must not have been asked about before. */
  add(variable: Term): void {
    this.open.add(variable);
    this.all.add(variable);
  }

  in(root: Term): Term[] {
    const { occurring } = this;
    const unknown = (terms: readonly Term[]): Term[] => terms.filter((t) => !occurring.has(t));
    for (const term of subterms(unknown([root]), ({ args }) => unknown(args))) {
      const lists = term.args
        .map((arg) => occurring.get(arg) as Term[])
        .filter((l) => l.length > 0);
      if (isVariable(term)) occurring.set(term, this.all.has(term) ? [term] : NONE);
      else occurring.set(term, lists.length > 1 ? [...new Set(lists.flat())] : (lists[0] ?? NONE));
    }
    return (occurring.get(root) as Term[]).filter((variable) => this.open.has(variable));
  }

  isClosed(term: Term): boolean {
    return this.in(term).length === 0;
  }

  /** Splits the clauses as far as closed conditions allow. What is closed altogether is dropped. */
  split(clauses: readonly Clause[]): Clause[] {
    const done: Clause[] = [];
    const waiting = clauses.toReversed();
    for (let count = 0, next = waiting.pop(); next; next = waiting.pop()) {
      if (next.guard === FALSE || this.isClosed(next.body)) continue;
      const parts = count++ < MOST_CLAUSES + clauses.length ? this.partsOf(next) : undefined;
      if (parts) waiting.push(...parts.reverse());
      else done.push(next);
    }
    return done;
  }

  private partsOf({ guard, body, isRemote }: Clause): Clause[] | undefined {
    const under = (condition: Term, part: Term): Clause => {
      return { guard: allOf([guard, condition]), body: part, isRemote };
    };
    const conjuncts = operandsOf("and", body);
    if (conjuncts[0] !== body) return conjuncts.map((part) => under(TRUE, part));
    const disjuncts = operandsOf("or", body);
    const closed = disjuncts.filter((part) => this.isClosed(part));
    if (closed.length > 0) {
      const rest = disjuncts.filter((part) => !closed.includes(part));
      return [under(allOf(closed.map(opposite)), anyOf(rest))];
    }
    const branches = (term: Term, about: (branch: Term) => Term): Clause[] | undefined => {
      const [condition, yes, no] = term.args;
      if (term.op !== "ite" || !this.isClosed(condition)) return undefined;
      return [under(condition, about(yes)), under(opposite(condition), about(no))];
    };
    if (body.op === "not") return branches(body.args[0], opposite);
    if (body.op !== "=") return branches(body, (branch) => branch);
    const [known, other] = this.isClosed(body.args[0]) ? body.args : body.args.toReversed();
    return this.isClosed(known) ? branches(other, (branch) => equal(branch, known)) : undefined;
  }
}
