// Turns terms into the circuit, simplifying on the way. It records just enough for links.ts to
// prove, later and only where a proof needs it, that each term means what it became.
import { isArray, isNumeric } from "../../../system/values.ts";
import { apply, rebuild, summands, type Term } from "../../../trusted/terms.ts";
import {
  combine,
  comparison,
  comparisonTerm,
  constantForm,
  keyOf,
  numberTerm,
  type Relation,
  soleVariable,
  variableForm,
} from "../arithmetic/form.ts";
import { fromRational } from "../arithmetic/numbers.ts";
import type { Fact } from "../facts/facts.ts";
import { FALSE_LITERAL, TRUE_LITERAL } from "../sat/assignment.ts";
import { type Circuit, type Quantity, quantityTerm, type Sum } from "./circuit.ts";

/** A symbol that an assertion sets equal to `target`. */
export interface Alias {
  readonly target: Term;
  readonly assertion: Term;
  readonly fact: Fact | undefined;
}

/** Lifting recurses on the depth of a selector. */
const DEEPEST_SELECTOR = 100;

export function isComparison({ op, args }: Term): boolean {
  return op === "<" || op === "<=" || (op === "=" && isNumeric(args[0]));
}

/** A read, or an equality of arrays. To the circuit it is an application, with arrays for names. */
export function isArrayAtom({ op, args }: Term): boolean {
  return op === "select" || (op === "=" && isArray(args[0]));
}

/** `t = t` and `t ⇒ t` are true whatever t is, so t is never looked at. Observers are full of them. */
export function isReflexive({ op, args }: Term): boolean {
  return (op === "=" || op === "=>") && args[0] === args[1];
}

export class Encoder {
  readonly literals = new Map<Term, number>();
  readonly sums = new Map<Term, Sum>();
  readonly aliases = new Map<Term, Alias>();
  /** An `ite`, an application or a comparison that was encoded as another term. */
  readonly replaced = new Map<Term, Term>();
  /** `ite(c, a, b) ⋈ n`, with the terms c, a ⋈ n and b ⋈ n that it was encoded by. */
  readonly lifted = new Map<Term, readonly Term[]>();
  /** The numbers whose sum is not the one that the checker reads off the term. */
  readonly rewritten = new Set<Term>();
  /** The first `ite` or application with each encoding of its arguments. */
  private readonly representatives = new Map<string, Term>();
  /** An array has no encoding. It is visited so that an alias through it is seen to be circular. */
  private readonly arrays = new Set<Term>();
  private readonly expanding = new Set<Term>();

  constructor(private readonly circuit: Circuit) {}

  literal(formula: Term): number {
    const known = this.literals.get(formula);
    if (known !== undefined) return known;
    this.encode(formula);
    return this.literals.get(formula) as number;
  }

  /** Takes an alias for a symbol that has no meaning yet, and says whether it did. */
  offer(variable: Term, alias: Alias): boolean {
    const free = variable.op === "symbol" && variable.args.length === 0 && !isArray(variable);
    if (!free || variable === alias.target || this.isEncoded(variable)) return false;
    // Of two definitions the later one is the closer to what uses the symbol, such as a lemma.
    const earlier = this.aliases.get(variable)?.target;
    if (earlier && (earlier.args.length === 0 || alias.target.args.length === 0)) return false;
    this.aliases.set(variable, alias);
    return true;
  }

  private isEncoded(term: Term): boolean {
    return term.sort === "Bool"
      ? this.literals.has(term)
      : this.sums.has(term) || this.arrays.has(term);
  }

  private encode(root: Term): void {
    const stack = [root];
    while (stack.length > 0) {
      const height = stack.length;
      const term = stack[height - 1];
      if (this.isEncoded(term)) {
        stack.pop();
        continue;
      }
      const needed = this.prerequisites(term);
      for (let i = needed.length - 1; i >= 0; i--) {
        if (!this.isEncoded(needed[i])) stack.push(needed[i]);
      }
      if (stack.length > height) continue;
      stack.pop();
      if (term.sort === "Bool") this.literals.set(term, this.formula(term));
      else if (isArray(term)) this.arrays.add(term);
      else this.sums.set(term, this.number(term));
    }
  }

  private prerequisites(term: Term): readonly Term[] {
    if (isReflexive(term)) return [];
    if (term.op === "ite") {
      const condition = this.literals.get(term.args[0]);
      if (condition === undefined) return [term.args[0]];
      return condition > FALSE_LITERAL ? term.args : [term.args[1 + condition]];
    }
    const alias = term.op === "symbol" ? this.aliases.get(term) : undefined;
    if (!alias || this.isEncoded(alias.target)) return term.args;
    if (!this.expanding.has(term)) {
      this.expanding.add(term);
      return [alias.target];
    }
    // The symbol occurs in its own definition, which therefore stays a plain assertion.
    this.aliases.delete(term);
    return [];
  }

  private formula(term: Term): number {
    const { op, args } = term;
    if (op === "true" || op === "false") return op === "true" ? TRUE_LITERAL : FALSE_LITERAL;
    if (isReflexive(term)) return TRUE_LITERAL;
    if (op === "not") return this.literal(args[0]) ^ 1;
    if (isComparison(term)) return this.compare(term);
    if (op !== "symbol" && !isArrayAtom(term)) return this.claim(term, this.connect(term));
    const other = args.length > 0 ? this.replacement(term) : this.aliases.get(term)?.target;
    return other ? this.literal(other) : this.claim(term, this.circuit.leaf());
  }

  private connect({ op, args }: Term): number {
    const { circuit } = this;
    if (op === "and") return circuit.and(args.map((arg) => this.literal(arg)));
    if (op === "or") return circuit.and(args.map((arg) => this.literal(arg) ^ 1)) ^ 1;
    const first = this.literal(args[0]);
    if (op === "=>") return circuit.and([first, this.literal(args[1]) ^ 1]) ^ 1;
    if (op === "=") return circuit.ite(first, this.literal(args[1]), this.literal(args[1]) ^ 1);
    if (op !== "ite") throw new Error(`the solver has no rule for ${op}`);
    if (first <= FALSE_LITERAL) return this.literal(args[1 + first]);
    return circuit.ite(first, this.literal(args[1]), this.literal(args[2]));
  }

  /** Lets the term stand for the node, if that is new. An atom is only for `compare` to claim. */
  private claim(term: Term, literal: number, atom = false): number {
    const node = this.circuit.nodes[literal >> 1];
    if (literal > FALSE_LITERAL && !node.term && (node.kind === "atom") === atom) {
      node.term = term;
      node.flipped = (literal & 1) === 1;
    }
    return literal;
  }

  /** The sum of the left side less that of the right, for a comparison that has been encoded. */
  difference({ args }: Term): Sum {
    return combine(this.sum(args[0]), -1, this.sum(args[1]));
  }

  sum(term: Term): Sum {
    if (!this.sums.has(term)) this.encode(term);
    return this.sums.get(term) as Sum;
  }

  private compare(term: Term): number {
    const normal = comparison(this.difference(term), term.op as Relation);
    if (typeof normal === "boolean") return this.circuit.atom(normal);
    const selector = soleVariable(normal.sum);
    if (!selector || selector.selectorDepth === 0) {
      for (const quantity of normal.sum.variables) quantity.parents++;
      const literal = this.circuit.atom(normal);
      return term.args.some((arg) => this.rewritten.has(arg))
        ? literal
        : this.claim(term, literal, true);
    }
    // A mode or a state number compared with a constant is a Boolean matter.
    const canonical = comparisonTerm(normal, quantityTerm);
    if (canonical !== term) {
      this.replaced.set(term, canonical);
      return this.literal(canonical);
    }
    const [condition, ...branches] = selector.term.args;
    const parts = [
      condition,
      ...branches.map((branch) => apply(normal.relation, [branch, term.args[1]])),
    ];
    this.lifted.set(term, parts);
    const [c, yes, no] = parts.map((part) => this.literal(part));
    return this.claim(term, this.circuit.ite(c, yes, no));
  }

  private number(term: Term): Sum {
    if (term.value) return constantForm(fromRational(term.value));
    const parts = summands(term);
    if (parts.length > 0) {
      let sum: Sum = constantForm(0);
      for (const [part, factor] of parts) {
        sum = combine(sum, fromRational(factor), this.sum(part));
        if (this.rewritten.has(part)) this.rewritten.add(term);
      }
      return sum;
    }
    const other = term.args.length > 0 ? this.replacement(term) : this.aliases.get(term)?.target;
    if (other) {
      this.rewritten.add(term);
      return this.sum(other);
    }
    const quantity = this.circuit.quantity(term);
    if (term.op === "ite") this.describeChoice(quantity);
    return variableForm(quantity);
  }

  private describeChoice(quantity: Quantity): void {
    const [condition, yes, no] = quantity.term.args;
    const branches = [this.sum(yes), this.sum(no)];
    quantity.choice = { condition: this.literal(condition), branches };
    this.circuit.nodes[quantity.choice.condition >> 1].parents++;
    for (const { variables } of branches) for (const inner of variables) inner.parents++;
    const depths = branches.map((sum) =>
      sum.variables.length === 0 ? 1 : soleVariable(sum)?.selectorDepth,
    );
    if (depths[0] === undefined || depths[1] === undefined) return;
    const depth = Math.max(depths[0], depths[1]);
    if (depth > 0 && depth < DEEPEST_SELECTOR) quantity.selectorDepth = depth + 1;
  }

  /** Another term that this `ite` or application is equal to, if there is a simpler or earlier one. */
  private replacement(term: Term): Term | undefined {
    const other = term.op === "ite" ? this.sameChoice(term) : this.sameApplication(term);
    if (other === term) return undefined;
    this.replaced.set(term, other);
    return other;
  }

  private sameChoice(term: Term): Term {
    const condition = this.literal(term.args[0]);
    if (condition <= FALSE_LITERAL) return term.args[1 + condition];
    const yes = keyOf(this.sum(term.args[1 + (condition & 1)]));
    const no = keyOf(this.sum(term.args[2 - (condition & 1)]));
    return yes === no
      ? term.args[1]
      : this.representative(`${term.sort}${condition >> 1}?${yes}:${no}`, term);
  }

  /** The arguments of an application, with a numeral for each whose sum is a constant. */
  foldedArguments({ args }: Term): Term[] {
    return args.map((arg) => {
      const sum = this.sums.get(arg);
      return sum?.variables.length === 0 ? numberTerm(sum.constant, arg.sort) : arg;
    });
  }

  private sameApplication(term: Term): Term {
    const simpler = rebuild(term, this.foldedArguments(term));
    if (simpler !== term) return simpler;
    const keys = term.args.map(
      (arg) =>
        arg.sort + (isArray(arg) ? arg.id : (this.literals.get(arg) ?? keyOf(this.sum(arg)))),
    );
    return this.representative(`${term.op} ${term.sort}(${keys.join()})${term.name}`, term);
  }

  private representative(key: string, term: Term): Term {
    const known = this.representatives.get(key);
    if (!known) this.representatives.set(key, term);
    return known ?? term;
  }
}
