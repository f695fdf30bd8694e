// The part of a model that becomes hardware: what its outputs depend on.

import { groupBy } from "../../search/observer/names.ts";
import {
  isVariable,
  type Model,
  Refusal,
  type Register,
  subterms,
  type Term,
} from "../../trusted/terms.ts";
import type { Declared } from "./declared.ts";

export interface Cone {
  /** Arguments come before their terms. */
  readonly terms: ReadonlySet<Term>;
  /** How many terms, outputs and registers read each term. */
  readonly uses: ReadonlyMap<Term, number>;
  /** The registers whose arbitrary first value may be read. */
  readonly unguarded: ReadonlySet<Term>;
  /** For a term that is arbitrary at a first step, where nothing reads it: the flags of those steps. */
  readonly unreadWhile: ReadonlyMap<Term, readonly Term[]>;
}

export function isLiteral({ op }: Term): boolean {
  return op === "numeral" || op === "true" || op === "false";
}

/** What a register stores, without the test of the clock that a `condact` adds. */
export function storedIn(variable: Term, next: Term): Term {
  return next.op === "ite" && next.args[2] === variable ? next.args[1] : next;
}

function refuseWhatHasNoHardware(model: Model, terms: ReadonlySet<Term>, where: Declared): void {
  const real = model.streams.find(
    ({ role, term }) => term.sort === "Real" && (role !== "local" || terms.has(term)),
  );
  if (real || [...terms].some(({ sort }) => sort === "Real")) {
    const what = real ? `${real.name} is a real` : "an output depends on a real";
    const message = `${what}, and VHDL is made only for Booleans, enumerations and integers`;
    throw new Refusal(message, where.position(real?.name ?? ""));
  }
  const call = [...terms].find(({ op, args }) => op === "symbol" && args.length > 0);
  const constant = model.registers.find(
    ({ variable, first, next }) => !first && next === variable && terms.has(variable),
  );
  const name = (call ?? constant?.variable)?.name;
  if (name === undefined) return;
  const what = name.includes("~") && !/~\d/.test(name) ? "function" : "constant";
  const message = `an output depends on the ${what} ${name.replace(/~\D.*/, "")}, which has no definition`;
  throw new Refusal(`${message}: hardware needs one`, where.position(name));
}

const FLAG = "%init";

/** The register that is true until this one is first written, if the model has one. */
export function flagOf(
  { variable }: Register,
  registers: readonly Register[],
): Register | undefined {
  // What a `condact` holds is named after the callee, and ticks with the caller.
  const name = variable.name.replace(/[^.]*~\d+\.[^~]*~held.*$/, "");
  return registers
    .filter(({ variable }) => variable.name.endsWith(FLAG))
    .filter(({ variable }) => name.startsWith(variable.name.slice(0, -FLAG.length)))
    .sort((a, b) => b.variable.name.length - a.variable.name.length)[0];
}

/** The terms that are read while a flag is true. Those of the clocks within it are true too. */
function readWhile(
  flag: Register,
  outputs: readonly Term[],
  registers: readonly Register[],
): Set<Term> {
  const prefix = flag.variable.name.slice(0, -FLAG.length);
  const isTrue = (term: Term): boolean =>
    isVariable(term) && term.name.startsWith(prefix) && term.name.endsWith(FLAG);
  // A register that waits for the flag's own clock keeps its first value, and does not read it.
  const stored = registers.flatMap(({ variable, next }) => {
    const waits = storedIn(variable, next) !== next && flag.next.args[0] === next.args[0];
    return waits && variable.name.startsWith(prefix) ? next.args.slice(0, 2) : [next];
  });
  return new Set(
    subterms([...outputs, ...stored], ({ op, args }) =>
      op === "ite" && isTrue(args[0]) ? [args[1]] : args,
    ),
  );
}

function firstStepsOf(
  terms: ReadonlySet<Term>,
  outputs: readonly Term[],
  registers: readonly Register[],
): Pick<Cone, "unguarded" | "unreadWhile"> {
  const flags = registers.filter(({ variable }) => variable.name.endsWith(FLAG));
  const free = registers.filter(({ first }) => !first);
  const unguarded = new Set(free.map(({ variable }) => variable));
  const unreadWhile = new Map<Term, Term[]>();
  for (const [flag, own] of groupBy(free, (register) => flagOf(register, flags))) {
    if (!flag) continue;
    const read = readWhile(flag, outputs, registers);
    const arbitrary = new Set(
      own.map(({ variable }) => variable).filter((each) => !read.has(each)),
    );
    for (const term of terms) {
      if (!read.has(term) && term.args.some((arg) => arbitrary.has(arg))) arbitrary.add(term);
    }
    for (const term of arbitrary) {
      unguarded.delete(term);
      unreadWhile.set(term, [...(unreadWhile.get(term) ?? []), flag.variable]);
    }
  }
  return { unguarded, unreadWhile };
}

export function coneOf(model: Model, declared: Declared): Cone {
  const nexts = new Map(model.registers.map(({ variable, next }) => [variable, next]));
  const outputs = model.streams.filter(({ role }) => role === "output").map(({ term }) => term);
  const reached = subterms(outputs, (term) => [nexts.get(term) ?? term.args].flat());
  const registers = reached.filter((term) => nexts.has(term));
  const roots = [...registers.map((variable) => nexts.get(variable) as Term), ...outputs];
  const terms = new Set(subterms([...outputs, ...roots]));
  refuseWhatHasNoHardware(model, terms, declared);

  const uses = new Map<Term, number>();
  for (const term of [...roots, ...[...terms].flatMap(({ args }) => args)]) {
    uses.set(term, (uses.get(term) ?? 0) + 1);
  }
  const kept = model.registers.filter(({ variable }) => terms.has(variable));
  return { terms, uses, ...firstStepsOf(terms, outputs, kept) };
}
