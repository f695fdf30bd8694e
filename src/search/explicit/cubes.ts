// The stored states, each of which stands for all that agree with it on the registers that matter.
import { type Scalar, toValue } from "../../solvers/smt/model/evaluate.ts";
import { and, formatValue, or, type Term, TRUE } from "../../trusted/terms.ts";
import type { State } from "./steps.ts";

type Key = number | boolean | string;

export function keyOf(value: Scalar | undefined): Key | undefined {
  return typeof value === "object" ? formatValue(toValue(value)) : value;
}

/** A trie. The path to an item has the registers that matter to it, in the order in which they came to. */
export class CubeIndex<Item> {
  readonly items = new Set<Item>();
  private readonly branches = new Map<number, Map<Key | undefined, CubeIndex<Item>>>();

  /** Moves an item from here to where one more register matters. */
  deepen(item: Item, register: number, state: State): CubeIndex<Item> {
    const key = keyOf(state[register]);
    const byValue = this.branches.get(register) ?? new Map<Key | undefined, CubeIndex<Item>>();
    const below = byValue.get(key) ?? new CubeIndex<Item>();
    this.branches.set(register, byValue.set(key, below));
    this.items.delete(item);
    below.items.add(item);
    return below;
  }

  covering(state: State): Item | undefined {
    const open: CubeIndex<Item>[] = [this];
    for (let at = open.pop(); at; at = open.pop()) {
      for (const item of at.items) return item;
      for (const [register, byValue] of at.branches) {
        const below = byValue.get(keyOf(state[register]));
        if (below) open.push(below);
      }
    }
    return undefined;
  }
}

export type Cube = readonly (readonly [register: number, literal: Term])[];

function factored(cubes: readonly (readonly Term[])[], from: number): Term {
  const [first] = cubes;
  let at = from;
  while (at < first.length && cubes.every((cube) => cube[at] === first[at])) at++;
  const groups = new Map<Term | undefined, (readonly Term[])[]>();
  for (const cube of cubes) {
    if (groups.has(cube[at])) groups.get(cube[at])?.push(cube);
    else groups.set(cube[at], [cube]);
  }
  const rest = groups.has(undefined) ? [] : [or([...groups.values()].map((g) => factored(g, at)))];
  return and([...first.slice(from, at), ...rest]);
}

/** The union, with common literals taken out: first those of the registers with the fewest values. */
export function unionOf(cubes: readonly Cube[]): Term {
  if (cubes.length === 0) return or([]);
  const uses = new Map<number, { readonly literals: Set<Term>; count: number }>();
  for (const [register, literal] of cubes.flat()) {
    const use = uses.get(register) ?? { literals: new Set(), count: 0 };
    use.literals.add(literal);
    use.count++;
    uses.set(register, use);
  }
  const order = [...uses].sort(
    ([, a], [, b]) => a.literals.size - b.literals.size || b.count - a.count,
  );
  const places = new Map(order.map(([register], i) => [register, i]));
  const placeOf = ([register]: Cube[number]): number => places.get(register) as number;
  const sorted = cubes.map((cube) => cube.toSorted((a, b) => placeOf(a) - placeOf(b)));
  return factored(
    sorted.map((cube) => cube.flatMap(([, literal]) => (literal === TRUE ? [] : literal))),
    0,
  );
}
