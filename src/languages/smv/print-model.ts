// Any system as one SMV module. It is for NuSMV where all its variables are finite, and else for nuXmv.
import { conjunctsOf } from "../../system/relation.ts";
import { statedAssumptions } from "../../system/words.ts";
import {
  apply,
  elementOf,
  integer,
  isVariable,
  not,
  type Property,
  type Register,
  rootsOf,
  type Sort,
  type System,
  subterms,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import { Definitions } from "./definitions.ts";
import type { Surroundings } from "./expressions.ts";
import { Identifiers } from "./names.ts";
import { atom, infix } from "./phrases.ts";

const SECTIONS = new Map<Property["kind"], string>([
  ["invariant", "INVARSPEC"],
  ["reachable", "INVARSPEC"],
  ["ltl", "LTLSPEC"],
  ["ctl", "CTLSPEC"],
]);

function sortText(sort: Sort): string {
  const element = elementOf(sort);
  if (element) return `array integer of ${sortText(element)}`;
  return sort === "Bool" ? "boolean" : sort === "Int" ? "integer" : "real";
}

/** A name may hold a line end, and what follows one is no comment. */
function comment(text: string): string {
  return `-- ${text.replace(/[^ -~]/g, "?")}`;
}

function section(keyword: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [keyword, ...lines.map((line) => `  ${line}`)] : [];
}

class ModelPrinter implements Surroundings {
  private readonly identifiers = new Identifiers();
  private readonly names = new Map<Term, string>();
  /** By name and sorts. */
  private readonly functions = new Map<string, { name: string; type: string }>();
  /** Declared only so that CONSTARRAY can name their types. */
  private readonly arrays = new Map<Sort, string>();
  private readonly bounds: Bounds;
  /** What statements about one state mention. An IVAR belongs to a move, so an input here is a VAR. */
  private readonly ofStates: Set<Term>;
  /** The successors that are the next value of no register. They are chosen as inputs are. */
  private readonly unpaired: Set<Term>;
  /** The registers whose next value only the transition relation decides. */
  private readonly relational = new Set<Register>();
  private readonly aliases: (readonly [name: string, term: Term])[] = [];
  private readonly definitions: Definitions;

  constructor(private readonly system: System) {
    const { inputs, registers, successors, streams, properties } = system;
    this.bounds = boundsOf(system);
    const assumed = statedAssumptions(system).flatMap(({ term }) => this.constraints(term));
    this.ofStates = new Set(
      subterms([system.init, ...assumed, ...properties.map(({ term }) => term)]),
    );
    const variables = new Set([...inputs, ...registers.map(({ variable }) => variable)]);
    const preferred = new Map<Term, string>();
    const own = new Set(
      streams.filter(({ name, term }) => variables.has(term) && name === term.name),
    );
    for (const stream of [...own, ...streams.filter((each) => !own.has(each))]) {
      const { term } = stream;
      const name = this.identifiers.like(stream.name);
      if (variables.delete(term)) this.names.set(term, name);
      else if (term.args.length > 0 && !preferred.has(term)) preferred.set(term, name);
      else this.aliases.push([name, term]);
    }
    for (const variable of variables)
      this.names.set(variable, this.identifiers.like(variable.name));
    this.unpaired = new Set(successors);
    for (const register of registers) {
      if (!this.unpaired.delete(register.next)) continue;
      this.relational.add(register);
      this.names.set(register.next, `next(${this.nameOf(register.variable)})`);
    }
    for (const variable of this.unpaired)
      this.names.set(variable, this.identifiers.like(variable.name));
    const firsts = registers.flatMap(({ first }) => first ?? []);
    const roots = [
      ...rootsOf(system),
      ...firsts,
      ...properties.flatMap(({ formula }) => formula ?? []),
    ];
    this.definitions = new Definitions(roots, preferred, this.identifiers, this);
  }

  nameOf(term: Term): string {
    if (isVariable(term)) return this.names.get(term) as string;
    const isCall = term.op === "symbol";
    const sorts = (isCall ? term.args : term.args.slice(0, 1)).map(({ sort }) => sortText(sort));
    const type = `${sorts.join(" * ")} -> ${sortText(term.sort)}`;
    const key = `${term.op} ${term.name} ${type}`;
    const wish = isCall ? term.name : `${term.op === "/" ? "ratio" : term.op}_by_zero`;
    const known = this.functions.get(key) ?? { name: this.identifiers.like(wish), type };
    this.functions.set(key, known);
    return known.name;
  }

  arrayOf(sort: Sort): string {
    if (!this.arrays.has(sort)) this.arrays.set(sort, this.identifiers.like("_array"));
    return this.arrays.get(sort) as string;
  }

  readonly isAtLeast = (term: Term, least: bigint): boolean =>
    term.sort === "Int" && this.bounds.ranges.never(apply("<", [term, integer(least)]));

  private text(term: Term): string {
    return this.definitions.phraseOf(term).text;
  }

  /** Those conjuncts that the types do not already imply. */
  private constraints(formula: Term): Term[] {
    return conjunctsOf([formula]).filter((part) => !this.bounds.ranges.never(not(part)));
  }

  private declarations(): string[] {
    const { inputs, registers, streams } = this.system;
    const labels = new Map(streams.map(({ term, labels }) => [term, labels]));
    const declare = (variable: Term): string => {
      const range = this.bounds.types.get(variable);
      const finite = range?.values
        ? `{${range.values.join(", ")}}`
        : `${range?.low}..${range?.high}`;
      const type = range ? finite : sortText(variable.sort);
      const legend = labels.get(variable)?.map((label, i) => `${i} is ${label}`);
      return `${this.nameOf(variable)} : ${type};${legend ? ` ${comment(legend.join(", "))}` : ""}`;
    };
    const { ofStates } = this;
    const variables = (isFrozen: boolean): Term[] =>
      registers.filter((r) => (r.next === r.variable) === isFrozen).map(({ variable }) => variable);
    const moves = [...inputs.filter((input) => !ofStates.has(input)), ...this.unpaired];
    const arrays = [...this.arrays].map(([sort, name]) => `${name} : ${sortText(sort)};`);
    const functions = [...this.functions.values()].map(({ name, type }) => `${name} : ${type};`);
    return [
      ...section("FUN", functions),
      ...section("IVAR", moves.map(declare)),
      ...section("FROZENVAR", [...variables(true).map(declare), ...arrays]),
      ...section(
        "VAR",
        [...inputs.filter((input) => ofStates.has(input)), ...variables(false)].map(declare),
      ),
    ];
  }

  /** An assignment out of range is an error, where a constraint only ends the run, as an assumption does. */
  private behaviour(): string[] {
    const { registers, assumptions, init, trans } = this.system;
    const restricted = new Set(
      conjunctsOf(statedAssumptions(this.system).map(({ term }) => term)).flatMap(
        ({ args }) => args,
      ),
    );
    const [assigned, constrained]: string[][] = [[], []];
    for (const register of registers) {
      const { variable, first, next } = register;
      const name = this.nameOf(variable);
      const mayLeave = this.bounds.types.has(variable) && restricted.has(variable);
      const set = (keyword: string, left: string, right: string, value: Term): void => {
        const phrase = this.definitions.phraseOf(value);
        if (mayLeave) constrained.push(`${keyword} ${infix("=", [atom(left), phrase]).text};`);
        else assigned.push(`${right} := ${phrase.text};`);
      };
      if (first) set("INIT", name, `init(${name})`, first);
      if (next !== variable && !this.relational.has(register))
        set("TRANS", `next(${name})`, `next(${name})`, next);
    }
    const stated = (keyword: string, formula: Term): string[] =>
      this.constraints(formula).map((part) => `${keyword} ${this.text(part)};`);
    const moves = new Set(this.system.inputs.filter((input) => !this.ofStates.has(input)));
    const invariants = assumptions.flatMap(({ name, term, typing }) => {
      const isOfMove = typing && subterms([term]).some((part) => moves.has(part));
      const lines = stated(isOfMove ? "TRANS" : "INVAR", term);
      return !typing && (lines.length > 0 || term === TRUE) ? [comment(name), ...lines] : lines;
    });
    return [
      ...section("ASSIGN", assigned),
      ...constrained,
      ...stated("INIT", init),
      ...stated("TRANS", trans),
      ...invariants,
    ];
  }

  private specifications(): string[] {
    const { properties, fairness } = this.system;
    const names = new Identifiers();
    const lines = properties.flatMap(({ name, kind, term, formula }) => {
      const keyword = SECTIONS.get(kind);
      if (!keyword) return comment(`${name} is left out`);
      const own = names.like(name);
      const title = kind === "reachable" ? `${name} is valid if this is false` : name;
      const line = `${keyword} NAME ${own} := ${this.text(formula ?? term)};`;
      return own === title ? line : [comment(title), line];
    });
    return [
      ...(fairness?.justice ?? []).map((term) => `JUSTICE ${this.text(term)};`),
      ...(fairness?.compassion ?? []).map(
        ([p, q]) => `COMPASSION (${this.text(p)}, ${this.text(q)});`,
      ),
      ...lines,
    ];
  }

  print(): string {
    const aliases = this.aliases.map(([name, term]) => `${name} := ${this.text(term)}`);
    const defined = [...this.definitions.lines, ...aliases].map((line) => `${line};`);
    const sections = [
      this.declarations(),
      section("DEFINE", defined),
      this.behaviour(),
      this.specifications(),
    ];
    return `${["MODULE main", ...sections.flat()].join("\n")}\n`;
  }
}

export function printSmv(system: System): string {
  return new ModelPrinter(system).print();
}
