// Gives the SAT solver the clauses of just those nodes that a query depends on.
import { equal, type Term } from "../../trusted/terms.ts";
import type { Bounds } from "./arithmetic/bounds.ts";
import {
  combine,
  comparison,
  constantForm,
  keyOf,
  soleVariable,
  variableForm,
} from "./arithmetic/form.ts";
import * as N from "./arithmetic/numbers.ts";
import type { Circuit, Quantity, Sum } from "./circuit/circuit.ts";
import type { Fact } from "./facts/facts.ts";
import type { Links } from "./log/links.ts";
import type { Assignment } from "./sat/assignment.ts";
import type { Cdcl } from "./sat/cdcl.ts";

/** One way through a tree of `ite`s: the branch taken at each, and the sum at the end. */
interface Path {
  readonly turns: readonly { readonly quantity: Quantity; readonly branch: number }[];
  /** The clause that is false exactly on this path. */
  readonly elsewhere: readonly number[];
  readonly leaf: Sum;
}

/** How far a gate or an `ite` absorbs the ones below it that nothing else uses. */
const DEEPEST_MERGE = 14;
const MOST_MERGED = 48;

export class Clausifier {
  /** The applications that have been reached, for the solver to give a meaning. */
  readonly applications: Term[] = [];
  /** The Int quantities that have been reached, but for `ite`s, which are whole if these are. */
  readonly integers: Quantity[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly state: Assignment,
    private readonly sat: Cdcl,
    private readonly bounds: Bounds<Quantity>,
    private readonly links: Links,
  ) {}

  /** Makes the literals, and all that they depend on, part of the queries up to `stamp`. */
  activate(literals: readonly number[], stamp: number): void {
    const { state, circuit } = this;
    const stack = literals.map((literal) => this.needed(literal));
    for (let variable = stack.pop(); variable !== undefined; variable = stack.pop()) {
      if (state.stamps[variable] >= stamp) continue;
      state.stamps[variable] = stamp;
      if (state.decidable[variable] === 1) state.order.insert(variable);
      const node = circuit.nodes[variable];
      node.cone ??= this.defineNode(variable);
      for (const inner of node.cone) stack.push(inner);
      if (!node.comparison) continue;
      for (const quantity of node.comparison.sum.variables) {
        if (quantity.stamp >= stamp) continue;
        quantity.stamp = stamp;
        quantity.cone ??= this.defineQuantity(quantity);
        for (const inner of quantity.cone) stack.push(inner);
      }
    }
  }

  /** Makes an atom over known quantities part of this query. It adds no clause. */
  activateAtom(literal: number): void {
    const variable = literal >> 1;
    this.circuit.nodes[variable].cone ??= this.defineNode(variable);
    this.state.stamps[variable] = Math.max(this.state.stamps[variable], this.state.query);
  }

  /** The variable of a literal whose value something depends on. */
  private needed(literal: number): number {
    const variable = literal >> 1;
    if (this.state.decidable[variable] === 0) {
      this.state.decidable[variable] = 1;
      this.state.order.insert(variable);
    }
    return variable;
  }

  private add(literals: readonly number[], supports: () => readonly Fact[]): void {
    this.sat.add(
      literals,
      this.state.logging ? () => this.links.clause(literals, supports) : undefined,
    );
  }

  private defineNode(variable: number): number[] {
    const { kind, inputs, comparison, term } = this.circuit.nodes[variable];
    if (kind === "and") return this.defineConjunction(variable);
    if (comparison) this.bounds.register(variable, comparison);
    else if (kind === "leaf" && term?.args.length) this.applications.push(term);
    else if (kind === "ite") {
      const [condition, yes, no] = inputs;
      const supports = (): Fact[] => this.links.gate(variable);
      for (const sign of [0, 1]) {
        const output = (2 * variable) ^ sign ^ 1;
        this.add([condition ^ 1, output, yes ^ sign], supports);
        this.add([condition, output, no ^ sign], supports);
        if (yes !== (no ^ 1)) this.add([output, yes ^ sign, no ^ sign], supports);
      }
    }
    return inputs.map((input) => this.needed(input));
  }

  private defineConjunction(variable: number): number[] {
    const { nodes } = this.circuit;
    const gates: number[] = [];
    const inputs: number[] = [];
    const gather = (gate: number, above: readonly [number, number][]): void => {
      gates.push(gate);
      for (const input of nodes[gate].inputs) {
        const path = [...above, [gate, input] as [number, number]];
        const inner = nodes[input >> 1];
        const merges =
          (input & 1) === 0 && inner.kind === "and" && inner.parents === 1 && !inner.cone;
        if (merges && path.length < DEEPEST_MERGE && gates.length < MOST_MERGED)
          gather(input >> 1, path);
        else {
          inputs.push(input);
          this.add([2 * variable + 1, input], () =>
            path.flatMap(([g, i]) => this.links.gate(g, i)),
          );
        }
      }
    };
    gather(variable, []);
    const all = [2 * variable, ...inputs.map((input) => input ^ 1)];
    this.add(all, () => gates.toReversed().flatMap((gate) => this.links.gate(gate)));
    return inputs.map((input) => this.needed(input));
  }

  private defineQuantity(quantity: Quantity): number[] {
    if (!quantity.choice) {
      if (quantity.term.args.length > 0) this.applications.push(quantity.term);
      if (quantity.sort === "Int") this.integers.push(quantity);
      return [];
    }
    const paths = this.paths(quantity);
    const cone = new Set<number>();
    const bounding = (leaf: Sum, sign: number): number => {
      const gap = combine(variableForm(quantity), -1, leaf);
      const literal =
        this.circuit.atom(comparison(gap, sign > 0 ? "<=" : "<")) ^ (sign > 0 ? 0 : 1);
      this.circuit.nodes[literal >> 1].cone ??= this.defineNode(literal >> 1);
      cone.add(literal >> 1);
      return literal;
    };
    for (const sign of [1, -1]) {
      for (const path of paths) {
        const literal = bounding(path.leaf, sign);
        this.add([...path.elsewhere, literal], () => this.along(path, literal));
      }
      // Leaves that differ only in their constants, as a counter's do, bound it on every path.
      const farthest = extreme(paths, sign);
      if (!farthest) continue;
      const hull = bounding(farthest, sign);
      const onPath = (path: Path): Fact =>
        this.links.clause([...path.elsewhere, hull], () => this.along(path, hull));
      this.add([hull], () => paths.filter(isPossible).map(onPath));
    }
    for (const { elsewhere } of paths)
      for (const literal of elsewhere) cone.add(this.needed(literal));
    return [...cone];
  }

  private paths(root: Quantity): Path[] {
    const paths: Path[] = [];
    const walk = (quantity: Quantity, above: Omit<Path, "leaf">): void => {
      const { condition, branches } = quantity.choice as NonNullable<Quantity["choice"]>;
      branches.forEach((leaf, branch) => {
        const turns = [...above.turns, { quantity, branch }];
        const elsewhere = [...above.elsewhere, condition ^ branch ^ 1];
        const inner = soleVariable(leaf);
        const merges = inner?.choice && inner.parents === 1 && !inner.cone;
        if (merges && turns.length < DEEPEST_MERGE && paths.length < MOST_MERGED)
          walk(inner, { turns, elsewhere });
        else paths.push({ turns, elsewhere, leaf });
      });
    };
    walk(root, { turns: [], elsewhere: [] });
    return paths;
  }

  /** Why the atom holds on the path. */
  private along({ turns }: Path, literal: number): Fact[] {
    const { links } = this;
    const branches = turns.map(({ quantity, branch }) => quantity.term.args[1 + branch]);
    const equations = turns.map(({ quantity }, i) => equal(quantity.term, branches[i]));
    return [
      ...links.between(turns.map(({ quantity }) => quantity.term.args[0])),
      ...turns.map(({ quantity, branch }) => links.definition(quantity.term, branch)),
      ...links.usingEquations(this.circuit.termOf(literal), equations, branches),
    ];
  }
}

function isPossible({ elsewhere }: Path): boolean {
  return !elsewhere.some((literal) => elsewhere.includes(literal ^ 1));
}

/** The greatest leaf (or the least), if all differ only in their constants. */
function extreme(paths: readonly Path[], sign: number): Sum | undefined {
  const shape = (leaf: Sum): string => keyOf(combine(leaf, -1, constantForm(leaf.constant)));
  let farthest = paths[0].leaf;
  const common = shape(farthest);
  for (const { leaf } of paths) {
    if (shape(leaf) !== common) return undefined;
    if (sign * N.compare(leaf.constant, farthest.constant) > 0) farthest = leaf;
  }
  return farthest;
}
