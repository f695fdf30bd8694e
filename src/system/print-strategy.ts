import type { Strategy } from "../trusted/paths.ts";
import type { System } from "../trusted/terms.ts";
import { quote } from "./names.ts";
import { printConjuncts } from "./print-conjuncts.ts";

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
