// The first order of the BDD variables, from the model's structure.
import { conjunctsOf } from "../../../solvers/bdd/terms/translator.ts";
import { bitsOf, type Structure, widthOf } from "../../../trusted/ctl.ts";
import { isVariable, subterms, type Term } from "../../../trusted/terms.ts";

/** Integers of this many bits are interleaved with those that they are compared to. */
const WIDE = 5;
const ROUNDS = 30;

/** A primed variable counts as its register. */
type Owner = (variable: Term) => Term;

export function bitsIn({ ranges }: Structure, variable: Term): Term[] {
  const range = ranges.get(variable);
  return range ? bitsOf(variable, range) : [variable];
}

/** The registers as declared, each after the choices that it is the first to read. */
function asDeclared({ system }: Structure, owner: Owner): Term[] {
  const registers = new Set(system.registers.map(({ variable }) => variable));
  const order = new Set<Term>();
  const seen = new Set<Term>();
  for (const { variable, next } of system.registers) {
    for (const term of subterms([next], (term) => (seen.has(term) ? [] : term.args))) {
      seen.add(term);
      if (isVariable(term) && !registers.has(owner(term))) order.add(term);
    }
    order.add(variable);
  }
  const others = [...system.inputs, ...system.successors].map(owner);
  return [...new Set([...others.filter((each) => !order.has(each)), ...order])];
}

/** Aloul, Markov and Sakallah's FORCE: each variable moves to the centre of the parts that it is in. */
function drawnTogether(start: readonly Term[], parts: readonly (readonly Term[])[]): Term[] {
  let order = [...start];
  let best = { order, span: Number.POSITIVE_INFINITY };
  for (let round = 0; round < ROUNDS; round++) {
    const places = new Map(order.map((variable, i) => [variable, i]));
    const pulls = order.map((_, i) => ({ sum: i / 100, weight: 1 / 100 }));
    let span = 0;
    for (const part of parts) {
      const at = part.map((variable) => places.get(variable) as number);
      const centre = at.reduce((a, b) => a + b) / at.length;
      span += at.reduce((a, b) => Math.max(a, b)) - at.reduce((a, b) => Math.min(a, b));
      for (const place of at) {
        pulls[place].sum += centre / at.length;
        pulls[place].weight += 1 / at.length;
      }
    }
    if (span < best.span) best = { order, span };
    const target = (variable: Term): number => {
      const { sum, weight } = pulls[places.get(variable) as number];
      return sum / weight;
    };
    order = order.toSorted((a, b) => target(a) - target(b));
  }
  return best.order;
}

/** A variable that most parts read, such as the choice of a process, goes to the top. */
function arranged(structure: Structure, owner: Owner): Term[] {
  const declared = asDeclared(structure, owner);
  const parts = conjunctsOf(structure.step)
    .map((part) => [...new Set(subterms([part]).filter(isVariable).map(owner))])
    .filter(({ length }) => length > 1);
  const uses = new Map<Term, number>();
  for (const variable of parts.flat()) uses.set(variable, (uses.get(variable) ?? 0) + 1);
  const isCommon = (variable: Term): boolean => (uses.get(variable) ?? 0) > 3 + parts.length / 2;
  const rest = parts.map((part) => part.filter((each) => !isCommon(each)));
  const others = declared.filter((each) => !isCommon(each));
  const linked = rest.filter(({ length }) => length > 1);
  return [...declared.filter(isCommon), ...drawnTogether(others, linked)];
}

/** For each wide integer, all those that some chain of comparisons ties it to. */
function families(
  structure: Structure,
  observed: readonly Term[],
  owner: Owner,
): Map<Term, Term[]> {
  const { ranges, step, system } = structure;
  const wide = [...ranges].filter(([, range]) => widthOf(range) >= WIDE);
  const family = new Map(wide.map(([variable]) => [owner(variable), [owner(variable)]]));
  const join = (a: Term, b: Term): Term => {
    const [ours, theirs] = [family.get(a), family.get(b)] as Term[][];
    if (ours === theirs) return a;
    for (const member of theirs) family.set(member, ours);
    ours.push(...theirs);
    return a;
  };
  const members = new Map<Term, Term>();
  for (const term of wide.length > 0 ? subterms([step, system.init, ...observed]) : []) {
    const inside = family.has(owner(term))
      ? [owner(term)]
      : term.args.flatMap((arg) => members.get(arg) ?? []);
    const member = inside.length > 0 ? inside.reduce(join) : undefined;
    if (member && term.sort === "Int") members.set(term, member);
  }
  return family;
}

/** From the top, and each integer from its highest bit. A register's bit has its primed one after it. */
export function firstOrder(structure: Structure, observed: readonly Term[]): Term[][] {
  const { primes } = structure;
  const registers = new Map([...primes].map(([variable, primed]) => [primed, variable]));
  const owner: Owner = (variable) => registers.get(variable) ?? variable;
  const blocksOf = (variable: Term): Term[][] => {
    const primed = primes.get(variable);
    const later = primed ? bitsIn(structure, primed) : [];
    return bitsIn(structure, variable).map((bit, i) => (primed ? [bit, later[i]] : [bit]));
  };
  const order = arranged(structure, owner);
  const places = new Map(order.map((variable, i) => [variable, i]));
  const byPlace = (a: Term, b: Term): number => (places.get(a) ?? 0) - (places.get(b) ?? 0);
  const family = families(structure, observed, owner);
  return order.flatMap((variable) => {
    const members = (family.get(variable) ?? [variable]).sort(byPlace);
    if (variable !== members.at(-1)) return [];
    const digits = members.flatMap((each) => [...blocksOf(each).entries()]);
    return digits.sort(([a], [b]) => b - a).map(([, block]) => block);
  });
}
