import { reserve, spend } from "../limits.ts";
import { demand, Refusal } from "../refusal.ts";
import type { Clause } from "./axioms.ts";
import { apply, freshSymbol, not, type Term } from "./term.ts";
import { instantiate } from "./traverse.ts";

/**
 * A refutation under way: the context Γ of the current branch, and the branches still to do. Each
 * entry of Γ is a clause; a formula is a clause of one literal. Every entry is closed, and every
 * fresh symbol in Γ has an index below the size of Γ.
 */
export class Sequent {
  private readonly entries: Clause[] = [];
  private readonly branches: { size: number; formula: Term }[] = [];
  private finished = false;

  constructor(hypotheses: readonly Term[]) {
    for (const hypothesis of hypotheses) this.add([hypothesis]);
  }

  get size(): number {
    return this.entries.length;
  }

  /** Whether every branch is closed, so that the hypotheses have no model. */
  get refuted(): boolean {
    return this.finished;
  }

  /** A: from a conjunctive formula, one of its parts. */
  conjunct(entry: number, index: number): void {
    const part = conjunct(this.formula(entry), index);
    demand(part, "the entry is not conjunctive, or has no such part");
    this.add([part]);
  }

  /** B: from a disjunctive formula, one branch for each of its parts. */
  disjuncts(entry: number): void {
    const parts = disjuncts(this.formula(entry));
    demand(parts.length > 0, "the entry is not disjunctive");
    this.split(parts);
  }

  /** C: from ∀x. φ, φ[t/x]; from ¬∃x. φ, ¬φ[t/x]. */
  universal(entry: number, term: Term): void {
    this.add([instance(this.formula(entry), "forall", "exists", term)]);
  }

  /** D: from ∃x. φ, φ[#n/x]; from ¬∀x. φ, ¬φ[#n/x]; where n is the size of Γ. */
  existential(entry: number): void {
    this.add([instance(this.formula(entry), "exists", "forall", freshSymbol(this.size, "U"))]);
  }

  /** N: from ¬¬φ, φ. */
  doubleNegation(entry: number): void {
    const { op, args } = this.formula(entry);
    demand(op === "not" && args[0].op === "not", "the entry is not a double negation");
    this.add(args[0].args);
  }

  /** S: a branch with ¬φ, then one with φ. */
  cut(formula: Term): void {
    this.split([not(formula), formula]);
  }

  /** T: a clause from axioms.ts or from the arithmetic rule. */
  theory(axiom: Clause): void {
    this.add(axiom);
  }

  /** X: ¬φ and φ close the branch. */
  contradiction(negative: number, positive: number): void {
    demand(this.formula(negative) === not(this.formula(positive)), "the entries are not ¬φ and φ");
    this.close();
  }

  /**
   * R: with the literals of `clause` false, each hint in turn has just one literal that is not
   * false, which becomes true, until a hint has none. The empty clause closes the branch.
   */
  propagate(clause: Clause, hints: readonly number[]): void {
    const falsified = new Set(clause.map((term) => term.literal));
    const conflict = hints.some((hint) => {
      let unit = 0;
      for (const { literal } of this.entry(hint)) {
        if (literal === unit || falsified.has(literal)) continue;
        if (unit !== 0) throw new Refusal(`entry ${hint} is not a unit`);
        unit = literal;
      }
      falsified.add(-unit);
      return unit === 0;
    });
    demand(conflict, "propagation ends with no conflict");
    if (clause.length === 0) this.close();
    else this.add(clause);
  }

  private entry(index: number): Clause {
    const clause = this.entries[index];
    demand(clause, "there is no such entry in this branch");
    spend(1 + (clause.length >> 1));
    return clause;
  }

  private formula(index: number): Term {
    const clause = this.entry(index);
    demand(clause.length === 1, "the entry is not a single formula");
    return clause[0];
  }

  private add(clause: Clause): void {
    for (const literal of clause) {
      demand(literal.sort === "Bool", "a literal is not a formula");
      demand(literal.loose === 0, "a formula is not closed");
      demand(literal.fresh <= this.size, "a fresh symbol is out of scope");
    }
    reserve(64 + 12 * clause.length);
    this.entries.push(clause);
  }

  private split([first, ...others]: readonly Term[]): void {
    reserve(64 * others.length);
    for (const formula of others.reverse()) this.branches.push({ size: this.size, formula });
    this.add([first]);
  }

  private close(): void {
    const branch = this.branches.pop();
    this.entries.length = branch ? branch.size : 0;
    if (branch) this.add([branch.formula]);
    else this.finished = true;
  }
}

function conjunct({ op, args }: Term, index: number): Term | undefined {
  if (op === "and") return args[index];
  if (op === "=" && args[0].sort === "Bool") return implications(args)[index];
  if (op !== "not") return undefined;
  const inner = args[0];
  if (inner.op === "or") return inner.args[index] && not(inner.args[index]);
  return inner.op === "=>" ? [inner.args[0], not(inner.args[1])][index] : undefined;
}

function disjuncts({ op, args }: Term): readonly Term[] {
  if (op === "or") return args;
  if (op === "=>") return [not(args[0]), args[1]];
  if (op !== "not") return [];
  const inner = args[0];
  if (inner.op === "and") return inner.args.map(not);
  return inner.op === "=" && inner.args[0].sort === "Bool" ? implications(inner.args).map(not) : [];
}

function implications([a, b]: readonly Term[]): Term[] {
  return [apply("=>", [a, b]), apply("=>", [b, a])];
}

function instance(formula: Term, plain: Term["op"], negated: Term["op"], witness: Term): Term {
  if (formula.op === plain) return instantiate(formula, witness);
  demand(
    formula.op === "not" && formula.args[0].op === negated,
    "the entry has no such quantifier",
  );
  return not(instantiate(formula.args[0], witness));
}
