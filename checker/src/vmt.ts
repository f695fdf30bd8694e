// All of VMT-LIB that is read: the core, with temporal properties, names for terms and for sorts,
// and added properties.
import { FALSE, type Term } from "./formulas.ts";
import { demand } from "./refusal.ts";
import type { Sexpr } from "./sexpr.ts";
import { type Definition, itemsOf, nameOf, parameter, Script } from "./smtlib.ts";
import "./smtlib-arrays.ts";
import "./smtlib-rare.ts";
import type { Property, Source, System } from "./system.ts";
import { type TemporalOperator, temporal, temporalOperatorOf, temporalParts } from "./temporal.ts";
import { CoreVmtReader, indexOf } from "./vmt-core.ts";

const FINITE = "LTL over finite traces is not supported";

const TEMPORAL_PROPERTIES = new Map<string, (term: Term) => Omit<Property, "name">>([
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

class VmtReader extends CoreVmtReader {
  private hasOperators = false;
  private hasParameters = false;

  constructor(script: Script) {
    super(script);
    script.predefined = (name) => {
      this.hasOperators = true;
      return temporalDefinition(name);
    };
  }

  private isTemporal(term: Term): boolean {
    return this.hasOperators && temporalParts([term]).size > 0;
  }

  protected override looksAhead(term: Term): boolean {
    return temporalOperatorOf(term) !== undefined;
  }

  protected override command(verb: string, command: Sexpr): void {
    const [head, name, second, third] = command.items;
    this.hasParameters = verb === "define-fun" && second?.items.length > 0;
    if (verb === "declare-sort") this.declareSort(command);
    else if (verb === "define-sort") this.defineSort(command);
    else if (verb === "define-const" && itemsOf(command, 4)) {
      const parameters = { ...command, items: [] };
      this.script.define({ ...command, items: [head, name, parameters, second, third] });
    } else super.command(verb, command);
  }

  /** `(define-sort name () sort)` */
  private defineSort(command: Sexpr): void {
    const [, name, parameters, sort] = itemsOf(command, 4);
    demand(itemsOf(parameters).length === 0, "a sort with parameters is not supported");
    demand(!this.script.sorts.has(nameOf(name)), `the sort ${name.text} is already declared`);
    this.script.sorts.set(name.text, this.script.sortOf(sort));
  }

  /** `(declare-sort name arity)` */
  private declareSort(command: Sexpr): void {
    const [, name, arity = { text: "0" }, more] = itemsOf(command);
    demand(name && !more && /^\d+$/.test(arity.text), "a name and a numeral are expected");
    demand(!this.script.sorts.has(nameOf(name)), `the sort ${name.text} is already declared`);
    this.script.sorts.set(name.text, undefined);
  }

  protected override annotate(term: Term, keyword: string, value: Sexpr | undefined): void {
    if (keyword === ":named") {
      demand(value, ":named needs a name");
      demand(!this.hasParameters, ":named cannot stand in a definition with parameters");
      this.script.declare(value, { parameters: [], body: term });
      return;
    }
    if ([":init", ":trans", ":invar-property", ":live-property"].includes(keyword)) {
      demand(!this.isTemporal(term), `${keyword} cannot have a temporal operator`);
    }
    const stated = TEMPORAL_PROPERTIES.get(keyword);
    if (stated) this.properties.push({ name: indexOf(term, keyword, value), ...stated(term) });
    else super.annotate(term, keyword, value);
  }

  addProperty(text: string): void {
    const { script } = this;
    script.annotate = () => demand(false, "an added property cannot have an annotation");
    const terms = script.each(text, "--property", (expression) => script.term(expression));
    demand(terms.length === 1, "an added property must be one term");
    demand(!this.isTemporal(terms[0]), "an added property cannot have a temporal operator");
    const name = text.trim().replace(/\s+/g, " ");
    this.properties.push({ name, term: terms[0], kind: "invariant" });
  }
}

export function readVmt(
  source: Pick<Source, "name" | "text" | "properties">,
  script = new Script(new Map()),
): System {
  const reader = new VmtReader(script).read(source);
  for (const text of source.properties) reader.addProperty(text);
  return reader.system(source.name);
}
