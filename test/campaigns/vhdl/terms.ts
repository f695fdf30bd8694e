// Compares two builds' systems for one text. A released proof names terms, so they may not change.
import { isDeepStrictEqual } from "node:util";
import type { Term } from "../../../checker/src/kernel/term.ts";
import type { System } from "../../../checker/src/system.ts";
import { Random, range } from "../campaign.ts";
import { cellsIn, type Design } from "./design.ts";
import { errorsAt, evaluator, firstState, nextState } from "./evaluate.ts";
import { randomWords } from "./literals.ts";
import { encode, LEVELS } from "./types.ts";

/** Each term of a system, in order, under a name that says where it stands. */
function partsOf({
  inputs,
  registers,
  assumptions,
  properties,
  streams,
}: System): [string, Term?][] {
  return [
    ...inputs.map((term): [string, Term] => [`input ${term.name}`, term]),
    ...registers.flatMap(({ variable, first, next }): [string, Term?][] => [
      [`first of ${variable.name}`, first],
      [`next of ${variable.name}`, next],
    ]),
    ...assumptions.map(({ name, term }): [string, Term] => [`assumption ${name}`, term]),
    ...properties.map(({ name, term }): [string, Term] => [`property ${name}`, term]),
    ...streams.map(({ name, role, term }): [string, Term] => [`${role} stream ${name}`, term]),
  ];
}

function brief(term: Term | undefined, depth = 3): string {
  if (!term) return "free";
  if (term.args.length === 0) return term.name || term.op;
  return depth === 0
    ? "…"
    : `(${term.op} ${term.args.map((arg) => brief(arg, depth - 1)).join(" ")})`;
}

/** The first place where the two systems are not term for term the same. */
export function termDifference(earlier: System, later: System): string | undefined {
  const matched = new Map<Term, Term>();
  const differ = (a?: Term, b?: Term): string | undefined => {
    if (a && matched.get(a) === b && b) return undefined;
    if (!a && !b) return undefined;
    const head = (term?: Term): string =>
      `${term?.op} ${term?.sort} ${term?.args.length} ${term?.name}`;
    if (!a || !b || head(a) !== head(b)) return `${brief(a)} became ${brief(b)}`;
    for (const [i, arg] of a.args.entries()) {
      const inside = differ(arg, b.args[i]);
      if (inside) return inside;
    }
    matched.set(a, b);
    return undefined;
  };
  const [before, after] = [earlier, later].map(partsOf);
  for (const i of range(0, Math.max(before.length, after.length))) {
    const [[was, a], [is, b]] = [before, after].map((parts) => parts[i] ?? ["nothing"]);
    if (was !== is) return `${was} became ${is}`;
    const inside = differ(a, b);
    if (inside) return `in ${was}, ${inside}`;
  }
  return undefined;
}

function observed(system: System, of: (term: Term) => bigint) {
  const errors = errorsAt(system, of);
  if (errors.length > 0) return { errors: errors.sort() };
  const cells = system.streams.filter(({ name }) => !/[ ']/.test(name));
  return { values: cells.map(({ term }) => of(term)) };
}

/**
 * Whether random runs tell the two systems apart. Then the earlier reading may be wrong, although
 * the one run in GHDL did not show it.
 */
export function behaveDifferently(design: Design, ...systems: [System, System]): boolean {
  const random = new Random(0);
  const cells = cellsIn(design.things);
  const draw = (levels: string): [string, bigint][] =>
    cells.map(({ name, type }) => [
      name.toLowerCase(),
      encode(type, randomWords(random, type, levels)[0]),
    ]);
  const numbers = cells.filter(({ type }) => type.kind === "number");
  for (const run of range(0, 50)) {
    const levels = run % 2 === 0 ? "01" : LEVELS;
    const free = new Map(draw(levels));
    for (const { name, type } of numbers) {
      if (random.oneIn(4)) free.set(name.toLowerCase(), encode(type, "U"));
    }
    let states = systems.map((system) => firstState(system, free));
    if (!isDeepStrictEqual(states[0], states[1])) return true;
    for (let step = 0; step < 8; step++) {
      const inputs = draw(levels);
      const steps = states.map((state) => evaluator(new Map([...inputs, ...state])));
      const [a, b] = systems.map((system, i) => observed(system, steps[i]));
      if (!isDeepStrictEqual(a, b)) return true;
      if ("errors" in a) break;
      states = systems.map((system, i) => nextState(system, steps[i]));
    }
  }
  return false;
}
