// VMT-LIB with invariants, read as a bare relation. vmt.ts adds the forms that few texts use.
import { and, elementOf, type Sort, symbol, type Term, TRUE } from "./formulas.ts";
import { subterms } from "./kernel/traverse.ts";
import { demand, inFile } from "./refusal.ts";
import type { Sexpr } from "./sexpr.ts";
import { itemsOf, nameOf, parameter, Script } from "./smtlib.ts";
import type { Property, Register, Source, System } from "./system.ts";
import { isVariable, wellFormed } from "./well-formed.ts";

const IGNORED = ["set-info", "set-logic", "set-option", "check-sat", "exit"];

export class CoreVmtReader {
  private readonly variables = new Map<string, Term>();
  private readonly annotated = new Set<string>();
  private readonly unpaired = new Set<Term>();
  private readonly registers: Register[] = [];
  private readonly init: Term[] = [];
  private readonly trans: Term[] = [];
  protected readonly properties: Property[] = [];

  constructor(protected readonly script = new Script(new Map())) {
    script.annotate = (term, keyword, value) => this.annotate(term, keyword, value);
  }

  read({ name, text }: Pick<Source, "name" | "text">): this {
    let verb = "";
    this.script.each(text, name, (command) => {
      const [head = command] = itemsOf(command);
      demand(verb !== "exit", "a command follows exit");
      verb = nameOf(head);
      this.command(verb, command);
    });
    return this;
  }

  protected command(verb: string, command: Sexpr): void {
    const [, name, second, third] = command.items;
    if (command.items[4]?.items[0]?.text === "!") this.annotated.add(name.text);
    if (verb === "define-fun") this.script.define(command);
    else if (verb === "declare-const" && itemsOf(command, 3)) this.declare(name, [], second);
    else if (verb === "declare-fun" && itemsOf(command, 4)) {
      this.declare(name, itemsOf(second), third);
    } else if (verb === "assert" && itemsOf(command, 2)) {
      demand(this.script.term(name) === TRUE, "VMT allows no assertion but true");
    } else demand(IGNORED.includes(verb), `the command ${verb} is not supported`);
  }

  private declare(name: Sexpr, takes: readonly Sexpr[], gives: Sexpr): void {
    const [sort, ...sorts] = [gives, ...takes].map((written) => this.script.sortOf(written));
    const isPlain = sorts.length === 0 || ![...sorts, sort].some(elementOf);
    demand(isPlain, "a declared function cannot take or give an array");
    this.addSymbol(name, sort, sorts.map(parameter));
  }

  private addSymbol(name: Sexpr, sort: Sort, parameters: readonly Term[]): void {
    const body = symbol(name.text, sort, parameters);
    this.script.declare(name, { parameters, body });
    if (parameters.length > 0) return;
    this.variables.set(name.text, body);
    this.unpaired.add(body);
  }

  private pair(term: Term, value: Sexpr | undefined): void {
    const { variables, unpaired } = this;
    // MathSAT does not declare a next-state variable that no formula mentions.
    if (value && !this.script.scope.has(value.text)) this.addSymbol(value, term.sort, []);
    const next = value && variables.get(nameOf(value));
    demand(next && variables.get(term.name) === term, ":next must pair two declared variables");
    demand(term.sort === next.sort, ":next must pair variables of one sort");
    demand(unpaired.delete(term) && unpaired.delete(next), "a variable is paired twice by :next");
    this.registers.push({ variable: term, next });
  }

  protected annotate(term: Term, keyword: string, value: Sexpr | undefined): void {
    if (keyword === ":next") this.pair(term, value);
    else if (keyword === ":invar-property") {
      this.properties.push({ name: indexOf(term, keyword, value), kind: "invariant", term });
    } else if (keyword === ":init" || keyword === ":trans") {
      demand(term.sort === "Bool", `${keyword} needs a formula`);
      demand(!value || value.text === "true", `${keyword} takes no value but true`);
      (keyword === ":init" ? this.init : this.trans).push(term);
    } else demand(keyword === ":predicate", `the annotation ${keyword} is not supported`);
  }

  /** Whether a term speaks of a later step, whatever its arguments are. */
  protected looksAhead(_term: Term): boolean {
    return false;
  }

  system(file: string): System {
    const { registers, properties } = this;
    const inputs = [...this.unpaired];
    // A definition over one state is a stream, unless its name is of the kind that printers make up.
    const defined = [...this.script.scope]
      .filter(([name, { parameters }]) => parameters.length === 0 && /^[^.%]/.test(name))
      .map(([name, { body }]) => ({ name, term: body, role: "local" as const }))
      .filter(({ name, term }) => name !== term.name || !isVariable(term))
      .map((each) => (this.annotated.has(each.name) ? { ...each, isAnnotation: true } : each));
    const later = new Set(registers.map(({ next }) => next));
    for (const term of subterms(defined.map(({ term }) => term))) {
      if (this.looksAhead(term) || term.args.some((arg) => later.has(arg))) later.add(term);
    }
    const named = (role: "input" | "local") => (term: Term) => ({ name: term.name, term, role });
    const streams = [
      ...inputs.map(named("input")),
      ...registers.map(({ variable }) => variable).map(named("local")),
      ...defined.filter(({ term }) => !later.has(term)),
    ];
    const successors = registers.map(({ next }) => next);
    const relation = { bare: true, init: and(this.init), trans: and(this.trans), successors };
    const system = { inputs, registers, assumptions: [], properties, streams, ...relation };
    return inFile(file, () => wellFormed(system));
  }
}

/** The name of the property that an annotation states. */
export function indexOf(formula: Term, keyword: string, value: Sexpr | undefined): string {
  demand(formula.sort === "Bool", `${keyword} needs a formula`);
  demand(value && /^\d+$/.test(value.text), `${keyword} needs an index`);
  return value.text;
}
