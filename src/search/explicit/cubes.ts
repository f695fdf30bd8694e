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

/** By integer variable: some of its values. */
type Values = ReadonlyMap<Term, ReadonlySet<bigint>>;

type Between = (variable: Term, low: bigint, high: bigint) => Term;

function isIntegerSetting({ op, args }: Term): boolean {
  return op === "=" && args[0].sort === "Int";
}

/** Ranges with all of `values`, and perhaps some of `spare`. They make proofs shorter than a list does. */
function rangesOf(
  variable: Term,
  values: ReadonlySet<bigint>,
  spare: ReadonlySet<bigint>,
  between: Between,
): Term[] {
  const has = (value: bigint): boolean => values.has(value) || spare.has(value);
  const rest = new Set(values);
  const ranges: Term[] = [];
  for (const value of rest) {
    let [low, high] = [value, value];
    while (has(low - 1n)) rest.delete(--low);
    while (has(high + 1n)) rest.delete(++high);
    ranges.push(between(variable, low, high));
  }
  return ranges;
}

/** The states with a value among `spare` are in the union already. */
function factored(
  cubes: readonly (readonly Term[])[],
  from: number,
  spare: Values,
  between: Between,
): Term {
  const [first] = cubes;
  const isShared = (at: number): boolean => cubes.every((cube) => cube[at] === first[at]);
  let at = from;
  while (at < first.length - 1 && isShared(at)) at++;
  const shared = first.slice(from, at);
  const groups = new Map<Term, (readonly Term[])[]>();
  const ends = new Map<Term, Set<bigint>>();
  for (const cube of cubes) {
    const literal = cube[at];
    if (!literal) return and(shared);
    if (at === cube.length - 1 && isIntegerSetting(literal)) {
      const [variable, { value }] = literal.args;
      ends.set(variable, (ends.get(variable) ?? new Set<bigint>()).add(value?.n as bigint));
    } else if (groups.has(literal)) groups.get(literal)?.push(cube);
    else groups.set(literal, [cube]);
  }
  const inner = new Map(spare);
  const cases = [...ends].flatMap(([variable, values]) => {
    const earlier = spare.get(variable) ?? new Set<bigint>();
    inner.set(variable, new Set([...earlier, ...values]));
    return rangesOf(variable, values, earlier, between);
  });
  for (const [literal, group] of groups) {
    const rest = factored(group, at + 1, inner, between);
    cases.push(and([literal, ...(rest.op === "and" ? rest.args : rest === TRUE ? [] : [rest])]));
  }
  return and([...shared, or(cases)]);
}

/** The union, with common literals taken out: first those of the registers with the fewest values. */
export function unionOf(cubes: readonly Cube[], between: Between): Term {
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
    new Map(),
    between,
  );
}
