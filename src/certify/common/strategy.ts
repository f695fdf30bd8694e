// A strategy as a file, and the proof that it is legal for ever.
import type { Task } from "../../runtime/task.ts";
import { quote } from "../../system/names.ts";
import { printConjuncts } from "../../system/print-conjuncts.ts";
import { drive, readStrategy, type Strategy } from "../../trusted/checker.ts";
import type { Invariant, System } from "../../trusted/terms.ts";
import { type ProvedInduction, proveInduction } from "./induction.ts";

/** The inverse of `readStrategy`. */
export function printStrategy(system: System, { choices, firsts, memory }: Strategy): string {
  const own = [...memory].map(([variable, next]) => ({ variable, next }));
  const commands = Object.entries({ first: firsts, choose: choices, next: memory }).flatMap(
    ([verb, table]) =>
      [...table].map(([{ name }, term]) => ({ head: `${verb} ${quote(name)}`, term })),
  );
  const declarations = own.map(({ variable: v }) => `(declare-const ${quote(v.name)} ${v.sort})\n`);
  const scope = { ...system, registers: [...system.registers, ...own] };
  const terms = commands.map(({ term }) => term);
  return declarations.join("") + printConjuncts(scope, terms, (i) => commands[i].head);
}

/** `invariant` is over the driven system. The names of the files start with `prefix`. */
export function* proveStrategy(
  system: System,
  strategy: Strategy,
  invariant: Invariant,
  prefix: string,
): Task<(ProvedInduction & { readonly file: string }) | undefined> {
  const file = `${prefix}strategy.smt2`;
  const text = printStrategy(system, strategy);
  // A proof names terms by their place, so it must be about the terms as the checker reads them.
  const driven = drive(system, readStrategy(system, text, file));
  yield;
  const proved = yield* proveInduction(driven.system, invariant, driven.legal, prefix);
  if ("failure" in proved) return undefined;
  return { file, claim: proved.claim, files: new Map([[file, text], ...proved.files]) };
}
