// The part of a model that becomes hardware: what its outputs depend on.
import { isVariable, type Model, Refusal, subterms, type Term } from "../../trusted/terms.ts";
import type { Declared } from "./declared.ts";

export interface Cone {
  /** Arguments come before their terms. */
  readonly terms: ReadonlySet<Term>;
  /** How many terms, outputs and registers read each term. */
  readonly uses: ReadonlyMap<Term, number>;
  /** The registers whose arbitrary first value may be read. */
  readonly unguarded: ReadonlySet<Term>;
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
  const constant = model.registers.find((r) => r.next === r.variable && terms.has(r.variable));
  const name = (call ?? constant?.variable)?.name;
  if (name === undefined) return;
  const what = name.includes("~") && !/~\d/.test(name) ? "function" : "constant";
  const message = `an output depends on the ${what} ${name.replace(/~\D.*/, "")}, which has no definition`;
  throw new Refusal(`${message}: hardware needs one`, where.position(name));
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
  const stored = registers.flatMap((variable) => {
    const next = nexts.get(variable) as Term;
    return storedIn(variable, next) === next ? [next] : next.args.slice(0, 2);
  });
  const atFirstStep = subterms([...outputs, ...stored], ({ op, args }) =>
    op === "ite" && isVariable(args[0]) && args[0].name.endsWith("%init") ? [args[1]] : args,
  );
  const free = new Set(model.registers.filter(({ first }) => !first).map((r) => r.variable));
  return { terms, uses, unguarded: new Set(atFirstStep.filter((term) => free.has(term))) };
}
