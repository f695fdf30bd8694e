// Gives the variables, the definitions and the functions of a design their entities.
import { arraySort, symbol } from "../../formulas.ts";
import { type Scope, type Variable, within } from "./design.ts";
import type { Evaluator } from "./evaluate.ts";
import { indicesOf } from "./results.ts";
import type { Role, TypeSyntax } from "./syntax.ts";
import { refuse, type Token } from "./tokens.ts";
import { enumeration, type Type } from "./types.ts";
import { isNumeral } from "./values.ts";

/** The input that says which process runs. */
export const SELECTOR = "_process_selector_";

const MOST_ELEMENTS = 100_000n;

class Declarer {
  readonly variables: Variable[] = [];
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  typeOf(syntax: TypeSyntax, scope: Scope): Type {
    const { at } = syntax;
    switch (syntax.kind) {
      case "boolean":
        return { sort: "Bool" };
      case "integer":
        return { sort: "Int" };
      case "real":
        return { sort: "Real" };
      case "range": {
        const [low, high] = [syntax.low, syntax.high].map((end) =>
          this.evaluator.constant(end, scope),
        );
        if (low > high) refuse(at, `the range ${low}..${high} is empty`);
        return { sort: "Int", interval: { low, high } };
      }
      case "enumeration":
        return this.enumerationOf(syntax.values, at);
      case "word": {
        const site = this.evaluator.site(at);
        return site.words.type(this.evaluator.constant(syntax.width, scope), syntax.signed, site);
      }
      case "array": {
        const element = this.typeOf(syntax.element, scope);
        const sort =
          syntax.index.kind === "integer" && !element.interval && arraySort(element.sort);
        if (!sort) refuse(at, "an array here must be from integer to boolean, integer or real");
        return { sort };
      }
    }
  }

  enumerationOf(labels: readonly string[], at: Token): Type {
    if (labels.includes("TRUE") || labels.includes("FALSE")) {
      refuse(at, "TRUE and FALSE cannot stand in an enumeration: use the type boolean");
    }
    if (new Set(labels).size < labels.length) refuse(at, "this enumeration has a value twice");
    for (const label of labels) if (!isNumeral(label)) this.evaluator.design.constants.add(label);
    return enumeration(labels);
  }

  scalar(name: string, at: Token, role: Role, type: Type): void {
    const term = symbol(name, type.sort);
    const variable: Variable = { kind: "variable", name, at, role, type, term };
    this.evaluator.design.declare(name, at, variable);
    if (type.interval) this.evaluator.reading.ranges.declare(term, type.interval);
    this.variables.push(variable);
  }

  variable(name: string, at: Token, role: Role, syntax: TypeSyntax, scope: Scope): void {
    if (syntax.kind !== "array" || syntax.index.kind === "integer") {
      this.scalar(name, at, role, this.typeOf(syntax, scope));
      return;
    }
    const { interval } = this.typeOf(syntax.index, scope);
    if (!interval || syntax.index.kind === "enumeration") {
      refuse(syntax.at, "the indices of an array must be a range, a word or integer");
    }
    const { low, high } = interval;
    if (high - low >= MOST_ELEMENTS) refuse(syntax.at, `this has over ${MOST_ELEMENTS} elements`);
    this.evaluator.design.declare(name, at, { kind: "array", low, high });
    for (const index of indicesOf({ low, high })) {
      this.variable(`${name}[${index}]`, at, role, syntax.element, scope);
    }
  }
}

/** Returns the variables. Definitions come first, since the bounds of a type may use any of them. */
export function declareAll(evaluator: Evaluator, at: Token): Variable[] {
  const { design } = evaluator;
  const declarer = new Declarer(evaluator);
  for (const { scope, item } of design.items) {
    if (item.kind !== "define") continue;
    const name = design.declaredName(item.name, scope);
    design.declare(name, item.name.at, { kind: "define", body: item.body, scope });
  }
  if (design.processes.length > 0) {
    const labels = ["main", ...design.processes];
    declarer.scalar(SELECTOR, at, "IVAR", enumeration(labels));
    for (const [process, name] of ["", ...design.processes].entries()) {
      design.declare(within(name, "running"), at, { kind: "running", process });
    }
  }
  for (const { scope, item } of design.items) {
    if (item.kind !== "variable" && item.kind !== "function") continue;
    const name = design.declaredName(item.name, scope);
    if (item.kind === "variable")
      declarer.variable(name, item.name.at, item.role, item.type, scope);
    else {
      const parameters = item.parameters.map((type) => declarer.typeOf(type, scope));
      const result = declarer.typeOf(item.result, scope);
      design.declare(name, item.name.at, { kind: "function", parameters, result });
    }
  }
  return declarer.variables;
}
