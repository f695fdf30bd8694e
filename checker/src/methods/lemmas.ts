// Terms that a certificate states over the variables of a system.
import { rebuild, type Term } from "../kernel/term.ts";
import { subterms } from "../kernel/traverse.ts";
import { demand } from "../refusal.ts";
import { type Definition, itemsOf, parameter, Script } from "../smtlib.ts";
import type { System } from "../system.ts";
import { pathFormulas, stepTerms, stepVariables } from "../well-formed.ts";

/** The names that such a term may use. Where two agree, the later one here has the name. */
export function scopeOf(system: System): Map<string, Definition> {
  const scope = new Map<string, Definition>();
  const name = (text: string, body: Term): unknown => scope.set(text, { parameters: [], body });
  for (const [i, { term }] of system.properties.entries()) name(`%property${i}`, term);
  for (const stream of system.streams) name(stream.name, stream.term);
  for (const term of subterms([...stepTerms(system), ...pathFormulas(system)])) {
    if (term.op !== "symbol" || term.args.length === 0) continue;
    const parameters = term.args.map(({ sort }, i) => parameter(sort, i));
    scope.set(`%${term.name}`, { parameters, body: rebuild(term, parameters) });
  }
  for (const variable of stepVariables(system)) name(variable.name, variable);
  return scope;
}

/** A file of `define-fun`s, and an `assert` for each conjunct of φ, or another `verb` for each term. */
export function readConjuncts(system: System, text: string, file: string, verb = "assert"): Term[] {
  const script = new Script(scopeOf(system));
  const conjuncts: Term[] = [];
  script.each(text, file, (command) => {
    const head = itemsOf(command)[0]?.text;
    demand(head === "define-fun" || head === verb, `only define-fun and ${verb} are allowed`);
    if (head === "define-fun") script.define(command);
    else conjuncts.push(script.term(itemsOf(command, 2)[1]));
  });
  return conjuncts;
}
