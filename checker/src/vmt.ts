// VMT-LIB, read as a bare relation.
import { and, elementOf, FALSE, type Sort, symbol, type Term, TRUE } from "./formulas.ts";
import { subterms } from "./kernel/traverse.ts";
import { demand, inFile } from "./refusal.ts";
import type { Sexpr } from "./sexpr.ts";
import { type Definition, itemsOf, nameOf, parameter, Script } from "./smtlib.ts";
import type { Property, Register, Source, System } from "./system.ts";
import { type TemporalOperator, temporal, temporalParts } from "./temporal.ts";
import { isVariable, wellFormed } from "./well-formed.ts";

const IGNORED = ["set-info", "set-logic", "set-option", "check-sat", "exit"];

const FINITE = "LTL over finite traces is not supported";

const PROPERTIES = new Map<string, (term: Term) => Omit<Property, "name">>([
  [":invar-property", (term) => ({ kind: "invariant", term })],
  [
    ":live-property",
    (p) => ({ kind: "ltl", term: FALSE, formula: temporal("F", temporal("G", p)) }),
  ],
  [":ltl-property", (formula) => ({ kind: "ltl", term: FALSE, formula })],
  [":ltlf-property", () => ({ kind: "other", term: FALSE, reason: FINITE })],
]);

/** On an infinite path the weak next, N, is X. */
function temporalDefinition(name: string): Definition | undefined {
  if (!/^ltl\.[XNFGYZHOURST]$/.test(name)) return undefined;
  const operator = name[4].replace("N", "X").replace("R", "V") as TemporalOperator;
  const parameters = [parameter("Bool", 0)];
  if ("UVST".includes(operator)) parameters.push(parameter("Bool", 1));
  return { parameters, body: temporal(operator, ...parameters) };
}

export function readVmt(
  source: Pick<Source, "name" | "text" | "properties">,
  script = new Script(new Map()),
): System {
  const variables = new Map<string, Term>();
  const unpaired = new Set<Term>();
  const registers: Register[] = [];
  const properties: Property[] = [];
  const init: Term[] = [];
  const trans: Term[] = [];
  const sortOf = (sort: Sexpr): Sort => script.sortOf(sort);
  let hasOperators = false;
  const temporalAmong = (terms: readonly Term[]) => temporalParts(hasOperators ? terms : []);

  function declare(name: Sexpr, sorts: readonly Sort[], sort: Sort): void {
    const isPlain = sorts.length === 0 || ![...sorts, sort].some(elementOf);
    demand(isPlain, "a declared function cannot take or give an array");
    const parameters = sorts.map(parameter);
    const body = symbol(name.text, sort, parameters);
    script.declare(name, { parameters, body });
    if (parameters.length > 0) return;
    variables.set(name.text, body);
    unpaired.add(body);
  }

  function pair(term: Term, value: Sexpr | undefined): void {
    // MathSAT does not declare a next-state variable that no formula mentions.
    if (value && !script.scope.has(value.text)) declare(value, [], term.sort);
    const next = value && variables.get(nameOf(value));
    demand(next && variables.get(term.name) === term, ":next must pair two declared variables");
    demand(term.sort === next.sort, ":next must pair variables of one sort");
    demand(unpaired.delete(term) && unpaired.delete(next), "a variable is paired twice by :next");
    registers.push({ variable: term, next });
  }

  function addFormula(term: Term, keyword: string, value: Sexpr | undefined): void {
    const stated = PROPERTIES.get(keyword);
    const known = stated || keyword === ":init" || keyword === ":trans";
    demand(known, `the annotation ${keyword} is not supported`);
    demand(term.sort === "Bool", `${keyword} needs a formula`);
    const allowed = keyword.startsWith(":ltl") || temporalAmong([term]).size === 0;
    demand(allowed, `${keyword} cannot have a temporal operator`);
    if (stated) {
      demand(value && /^\d+$/.test(value.text), `${keyword} needs an index`);
      properties.push({ name: value.text, ...stated(term) });
    } else {
      demand(!value || value.text === "true", `${keyword} takes no value but true`);
      (keyword === ":init" ? init : trans).push(term);
    }
  }

  let hasParameters = false;
  script.predefined = (name) => {
    hasOperators = true;
    return temporalDefinition(name);
  };
  script.annotate = (term, keyword, value) => {
    if (keyword === ":next") pair(term, value);
    else if (keyword === ":named") {
      demand(value, ":named needs a name");
      demand(!hasParameters, ":named cannot stand in a definition with parameters");
      script.declare(value, { parameters: [], body: term });
    } else if (keyword !== ":predicate") addFormula(term, keyword, value);
  };

  let previous = "";
  script.each(source.text, source.name, (command) => {
    const [head = command, name, second, third] = itemsOf(command);
    demand(previous !== "exit", "a command follows exit");
    const verb = nameOf(head);
    previous = verb;
    hasParameters = verb === "define-fun" && second?.items.length > 0;
    if (verb === "define-fun") script.define(command);
    else if (verb === "define-const" && itemsOf(command, 4)) {
      script.define({ ...command, items: [head, name, { ...command, items: [] }, second, third] });
    } else if (verb === "declare-sort") script.declareSort(command);
    else if (verb === "define-sort") script.alias(command);
    else if (verb === "declare-const" && itemsOf(command, 3)) declare(name, [], sortOf(second));
    else if (verb === "declare-fun" && itemsOf(command, 4)) {
      declare(name, itemsOf(second).map(sortOf), sortOf(third));
    } else if (verb === "assert" && itemsOf(command, 2)) {
      demand(script.term(name) === TRUE, "VMT allows no assertion but true");
    } else demand(IGNORED.includes(verb), `the command ${verb} is not supported`);
  });

  script.annotate = () => demand(false, "an added property cannot have an annotation");
  for (const text of source.properties) {
    const terms = script.each(text, "--property", (expression) => script.term(expression));
    demand(terms.length === 1, "an added property must be one term");
    demand(temporalAmong(terms).size === 0, "an added property cannot have a temporal operator");
    properties.push({ name: text.trim().replace(/\s+/g, " "), term: terms[0], kind: "invariant" });
  }

  const inputs = [...unpaired];
  // A definition over one state is a stream, unless its name is of the kind that printers make up.
  const defined = [...script.scope]
    .filter(([name, { parameters }]) => parameters.length === 0 && /^[^.%]/.test(name))
    .map(([name, { body }]) => ({ name, term: body, role: "local" as const }))
    .filter(({ name, term }) => name !== term.name || !isVariable(term));
  const bodies = defined.map(({ term }) => term);
  const later = new Set([...registers.map(({ next }) => next), ...temporalAmong(bodies)]);
  for (const term of subterms(bodies)) {
    if (term.args.some((arg) => later.has(arg))) later.add(term);
  }
  const system: System = {
    inputs,
    registers,
    assumptions: [],
    properties,
    streams: [
      ...inputs.map((term) => ({ name: term.name, term, role: "input" as const })),
      ...registers.map(({ variable: term }) => ({ name: term.name, term, role: "local" as const })),
      ...defined.filter(({ term }) => !later.has(term)),
    ],
    bare: true,
    init: and(init),
    trans: and(trans),
    successors: registers.map(({ next }) => next),
  };
  return inFile(source.name, () => wellFormed(system));
}
