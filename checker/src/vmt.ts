// VMT-LIB, read as a bare relation.
import { and, symbol, type Term, TRUE } from "./formulas.ts";
import { demand, located, Refusal } from "./refusal.ts";
import type { Sexpr } from "./sexpr.ts";
import { itemsOf, parameter, readSort, Script } from "./smtlib.ts";
import type { Property, Register, Source, System } from "./system.ts";
import { wellFormed } from "./well-formed.ts";

export function readVmt(source: Pick<Source, "name" | "text" | "properties">): System {
  const script = new Script(new Map());
  const variables = new Set<Term>();
  const unpaired = new Set<Term>();
  const registers: Register[] = [];
  const properties: Property[] = [];
  const init: Term[] = [];
  const trans: Term[] = [];

  function declare(name: Sexpr, sorts: readonly Sexpr[], sort: Sexpr): void {
    const parameters = sorts.map((sort, i) => parameter(readSort(sort), i));
    const body = symbol(name.text, readSort(sort), parameters);
    script.declare(name, { parameters, body });
    if (parameters.length > 0) return;
    variables.add(body);
    unpaired.add(body);
  }

  script.annotate = (term, keyword, value) => {
    if (keyword === ":predicate") return;
    if (keyword === ":next") {
      demand(value?.kind === "symbol", ":next needs the name of a variable");
      const next = script.term(value);
      demand(variables.has(term) && variables.has(next), ":next must pair two declared variables");
      demand(term.sort === next.sort, ":next must pair variables of one sort");
      demand(unpaired.delete(term) && unpaired.delete(next), "a variable is paired twice by :next");
      registers.push({ variable: term, next });
      return;
    }
    const known = [":init", ":trans", ":invar-property"].includes(keyword);
    demand(known, `the annotation ${keyword} is not supported`);
    demand(term.sort === "Bool", `${keyword} needs a formula`);
    if (keyword === ":invar-property") {
      demand(value?.kind === "number", ":invar-property needs an index");
      properties.push({ name: value.text, term, kind: "invariant" });
    } else {
      demand(!value || value.text === "true", `${keyword} takes no value but true`);
      (keyword === ":init" ? init : trans).push(term);
    }
  };

  script.each(source.text, source.name, (command) => {
    const [head, name, second, third] = itemsOf(command);
    if (head?.text === "define-fun") script.define(command);
    else if (head?.text === "declare-fun" && itemsOf(command, 4))
      declare(name, itemsOf(second), third);
    else if (head?.text === "declare-const" && itemsOf(command, 3)) declare(name, [], second);
    else if (head?.text === "assert") {
      demand(script.term(itemsOf(command, 2)[1]) === TRUE, "VMT allows no assertion but true");
    } else if (!["set-info", "set-logic", "set-option", "check-sat"].includes(head?.text)) {
      throw new Refusal(`the command ${head?.text ?? "()"} is not supported`);
    }
  });

  script.annotate = () => demand(false, "an added property cannot have an annotation");
  for (const text of source.properties) {
    const terms = script.each(text, "--property", (expression) => script.term(expression));
    demand(terms.length === 1, "an added property must be one term");
    properties.push({ name: text.trim().replace(/\s+/g, " "), term: terms[0], kind: "invariant" });
  }

  const inputs = [...unpaired];
  const system: System = {
    inputs,
    registers,
    assumptions: [],
    properties,
    streams: [
      ...inputs.map((term) => ({ name: term.name, term, role: "input" as const })),
      ...registers.map(({ variable: term }) => ({ name: term.name, term, role: "local" as const })),
    ],
    bare: true,
    init: and(init),
    trans: and(trans),
    successors: registers.map(({ next }) => next),
  };
  return located(
    () => ({ file: source.name }),
    () => wellFormed(system),
  );
}
