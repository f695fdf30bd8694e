// Formulas as a circuit in which equal structure is one node. A node is a SAT variable.

import type { Sort, Term } from "../../../trusted/terms.ts";
import { type Comparison, comparisonTerm, type Form, keyOf } from "../arithmetic/form.ts";
import { format } from "../arithmetic/numbers.ts";
import { negation } from "../facts/facts.ts";
import { type Assignment, FALSE_LITERAL, TRUE_LITERAL } from "../sat/assignment.ts";

/** A number that arithmetic does not see into: a symbol, an `ite`, or any other application. */
export class Quantity {
  readonly sort: Sort;
  /** For an `ite`, in the order of its term's arguments. */
  choice: { readonly condition: number; readonly branches: readonly Sum[] } | undefined = undefined;
  /** For an `ite` that only selects among constants and quantities: how deep it is; else 0. */
  selectorDepth = 0;
  parents = 0;
  /** Once it is defined: the SAT variables of its definition. */
  cone: number[] | undefined = undefined;
  stamp = 0;

  constructor(
    readonly id: number,
    readonly term: Term,
  ) {
    this.sort = term.sort;
  }
}

export type Sum = Form<Quantity>;

export class Node {
  /** The first term that gave this node, and whether it gave its negation. */
  term: Term | undefined = undefined;
  flipped = false;
  parents = 0;
  /** Once it has clauses: the SAT variables in them. */
  cone: number[] | undefined = undefined;

  constructor(
    readonly kind: "leaf" | "and" | "ite" | "atom",
    readonly inputs: readonly number[],
    readonly comparison: Comparison<Quantity> | undefined,
  ) {}
}

export function quantityTerm({ term }: Quantity): Term {
  return term;
}

export class Circuit {
  readonly nodes = [new Node("leaf", [], undefined)];
  private readonly known = new Map<string, number>();
  private quantities = 0;

  constructor(private readonly state: Assignment) {}

  quantity(term: Term): Quantity {
    return new Quantity(this.quantities++, term);
  }

  /** The formula that a literal other than a constant stands for in a proof. */
  termOf(literal: number): Term {
    const node = this.nodes[literal >> 1];
    node.term ??= comparisonTerm(node.comparison as Comparison<Quantity>, quantityTerm);
    return node.flipped === ((literal & 1) === 1) ? node.term : negation(node.term);
  }

  leaf(): number {
    this.nodes.push(new Node("leaf", [], undefined));
    return 2 * this.state.addVariable();
  }

  and(given: number[]): number {
    const inputs: number[] = [];
    let last = TRUE_LITERAL;
    for (const literal of given.sort((a, b) => a - b)) {
      if (literal === (last ^ 1)) return FALSE_LITERAL;
      if (literal !== last) inputs.push(literal);
      last = literal;
    }
    return inputs.length < 2 ? last : this.gate("and", inputs);
  }

  ite(condition: number, yes: number, no: number): number {
    if (condition & 1) return this.ite(condition ^ 1, no, yes);
    if (condition === TRUE_LITERAL || yes === no) return yes;
    if (yes === TRUE_LITERAL || yes === condition) return this.and([condition ^ 1, no ^ 1]) ^ 1;
    if (yes === FALSE_LITERAL || yes === (condition ^ 1)) return this.and([condition ^ 1, no]);
    if (no === FALSE_LITERAL || no === condition) return this.and([condition, yes]);
    if (no === TRUE_LITERAL || no === (condition ^ 1)) return this.and([condition, yes ^ 1]) ^ 1;
    if (yes & 1) return this.ite(condition, yes ^ 1, no ^ 1) ^ 1;
    if (no === (yes ^ 1) && yes < condition) return this.ite(yes, condition, condition ^ 1);
    return this.gate("ite", [condition, yes, no]);
  }

  atom(comparison: Comparison<Quantity> | boolean): number {
    if (typeof comparison === "boolean") return comparison ? TRUE_LITERAL : FALSE_LITERAL;
    const { sum, relation, bound, negated } = comparison;
    const key = `${keyOf(sum)}${relation}${format(bound)}`;
    const literal =
      this.known.get(key) ??
      this.add(key, new Node("atom", [], { sum, relation, bound, negated: false }));
    return negated ? literal ^ 1 : literal;
  }

  private gate(kind: "and" | "ite", inputs: number[]): number {
    const key = kind + inputs.join();
    return this.known.get(key) ?? this.add(key, new Node(kind, inputs, undefined));
  }

  private add(key: string, node: Node): number {
    const literal = 2 * this.state.addVariable();
    this.nodes.push(node);
    this.known.set(key, literal);
    for (const input of node.inputs) this.nodes[input >> 1].parents++;
    return literal;
  }
}
