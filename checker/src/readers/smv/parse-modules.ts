// Modules, their sections, and types.
import { ExpressionParser } from "./parse-expressions.ts";
import type { Declaration, Module, Role, SpecificationSyntax, TypeSyntax } from "./syntax.ts";
import { Cursor, refuse, SECTIONS, type Token } from "./tokens.ts";

const LOGICS = new Map<string, SpecificationSyntax["logic"]>([
  ["INVARSPEC", "invariant"],
  ["LTLSPEC", "ltl"],
  ["CTLSPEC", "ctl"],
  ["SPEC", "ctl"],
  ["PSLSPEC", "PSLSPEC"],
  ["COMPUTE", "COMPUTE"],
]);

/** What may follow a type. NuSMV does not reserve `integer` and `real`, so only this marks them. */
const AFTER_TYPE = [";", "*", "->", "of", ",", ")"];

class ModuleParser {
  readonly cursor: Cursor;
  private readonly parse: ExpressionParser;

  constructor(file: string, text: string) {
    this.cursor = new Cursor(file, text);
    this.parse = new ExpressionParser(this.cursor);
  }

  module(): Module {
    const { cursor } = this;
    cursor.expect("MODULE");
    const name = cursor.name();
    const hasParameters = cursor.accept("(") && !cursor.accept(")");
    const parameters = hasParameters
      ? cursor.closedBy(")", () => cursor.list(() => cursor.name()))
      : [];
    const sections: Declaration[][] = [];
    while (!cursor.sees("MODULE") && cursor.peek().kind !== "end") sections.push(this.section());
    return { name, parameters, declarations: sections.flat() };
  }

  private atSection(): boolean {
    const { kind, text } = this.cursor.peek();
    return kind === "end" || SECTIONS.has(text);
  }

  private each(item: () => Declaration): Declaration[] {
    const items: Declaration[] = [];
    while (!this.atSection()) items.push(this.cursor.closedBy(";", item));
    return items;
  }

  private section(): Declaration[] {
    const { cursor } = this;
    if (!this.atSection()) cursor.fail("an operator, or a section such as VAR or ASSIGN");
    const at = cursor.take();
    const { text } = at;
    if (text === "VAR" || text === "IVAR" || text === "FROZENVAR") {
      return this.each(() => this.variable(text));
    }
    if (text === "FUN") return this.each(() => this.function());
    if (text === "DEFINE" || text === "MDEFINE") return this.each(() => this.define());
    if (text === "ASSIGN") return this.each(() => this.assignment());
    if (text === "ISA") return [{ kind: "isa", module: cursor.name() }];
    if (text === "CONSTANTS") {
      const names = cursor.sees(";") ? [] : cursor.list(() => this.constant());
      cursor.expect(";");
      return [{ kind: "constants", names }];
    }
    const logic = LOGICS.get(text);
    const declaration = logic ? this.specification(at, logic) : this.constraint(at);
    cursor.accept(";");
    return [declaration];
  }

  private variable(role: Role): Declaration {
    const { cursor } = this;
    const name = cursor.closedBy(":", () => this.parse.path());
    const isProcess = cursor.accept("process") !== undefined;
    const isNamed = cursor.peek().kind === "name" && (cursor.sees(";", 1) || cursor.sees("(", 1));
    if (!isProcess && (!isNamed || this.unbounded())) {
      return { kind: "variable", role, name, type: this.type() };
    }
    const module = cursor.name();
    if (role !== "VAR") refuse(module, `${role} cannot declare an instance of a module`);
    const args = cursor.sees("(") ? this.parse.arguments() : [];
    return { kind: "instance", name, module, args, isProcess };
  }

  private function(): Declaration {
    const { cursor } = this;
    const name = cursor.closedBy(":", () => this.parse.path());
    const parameters = cursor.closedBy("->", () => cursor.list(() => this.type(), "*"));
    return { kind: "function", name, parameters, result: this.type() };
  }

  private unbounded(): "integer" | "real" | undefined {
    const { text } = this.cursor.peek();
    if (!AFTER_TYPE.includes(this.cursor.peek(1).text)) return undefined;
    if (text === "integer" || text === "Integer") return "integer";
    return text === "real" || text === "Real" ? "real" : undefined;
  }

  private type(): TypeSyntax {
    const { cursor, parse } = this;
    const at = cursor.peek();
    const kind = cursor.sees("boolean") ? "boolean" : this.unbounded();
    if (kind) return { kind, at: cursor.take() };
    if (cursor.accept("{")) {
      const values = cursor.closedBy("}", () => cursor.list(() => this.enumerated()));
      return { kind: "enumeration", at, values };
    }
    if (cursor.accept("array")) {
      cursor.enter();
      const index: TypeSyntax = cursor.sees("of") ? { kind: "integer", at } : this.type();
      cursor.expect("of");
      return cursor.leave({ kind: "array", at, index, element: this.type() });
    }
    const sign = cursor.sees("(", 1)
      ? undefined
      : (cursor.accept("signed") ?? cursor.accept("unsigned"));
    if (sign || cursor.sees("word") || cursor.sees("Word")) {
      if (!cursor.accept("Word")) cursor.expect("word");
      cursor.expect("[");
      const width = cursor.closedBy("]", () => parse.expression());
      return { kind: "word", at, signed: sign?.text === "signed", width };
    }
    if (at.kind === "name" && AFTER_TYPE.includes(cursor.peek(1).text) && !cursor.sees("*", 1)) {
      refuse(at, `${at.text} is not a type, and an instance of a module cannot stand here`);
    }
    const low = cursor.closedBy("..", () => parse.bound());
    return { kind: "range", at, low, high: parse.bound() };
  }

  private enumerated(): string {
    const { cursor } = this;
    if (cursor.sees("TRUE") || cursor.sees("FALSE")) return cursor.take().text;
    const { kind, text } = cursor.peek();
    const isNumber = kind === "integer" || text === "-" || text === "+";
    return isNumber ? `${this.parse.integer()}` : this.constant();
  }

  private constant(): string {
    return this.cursor.list(() => this.cursor.name().text, ".").join(".");
  }

  private define(): Declaration {
    const name = this.cursor.closedBy(":=", () => this.parse.path());
    return { kind: "define", name, body: this.parse.body() };
  }

  private assignment(): Declaration {
    const { cursor, parse } = this;
    const at = cursor.peek();
    const when = at.text === "init" || at.text === "next" ? at.text : "always";
    if (when !== "always") {
      cursor.take();
      cursor.expect("(");
    }
    const target = when === "always" ? parse.path() : cursor.closedBy(")", () => parse.path());
    cursor.expect(":=");
    return { kind: "assignment", at, when, target, value: parse.expression() };
  }

  private constraint(at: Token): Declaration {
    const start = this.cursor.index;
    const isPair = at.text === "COMPASSION";
    const formulas = isPair ? this.parse.arguments() : [this.parse.expression()];
    if (isPair && formulas.length !== 2) refuse(at, "COMPASSION takes two formulas");
    return { kind: "constraint", at, formulas, text: this.cursor.textFrom(start) };
  }

  /** It ends at a `;` outside brackets, so that it cannot swallow a misspelt section after it. */
  private skipFormula(): void {
    const { cursor } = this;
    if (this.atSection() || cursor.sees(";")) cursor.fail("a formula");
    let depth = 0;
    while (!this.atSection() && (depth > 0 || !cursor.sees(";"))) {
      const { text } = cursor.take();
      if (["(", "[", "{", "case"].includes(text)) depth++;
      if ([")", "]", "}", "esac"].includes(text)) depth--;
    }
  }

  specification(at: Token, logic: SpecificationSyntax["logic"]): SpecificationSyntax {
    const { cursor, parse } = this;
    let label: string | undefined;
    if (cursor.accept("NAME")) {
      const start = cursor.index;
      parse.path();
      label = cursor.textFrom(start).replaceAll(" ", "");
      cursor.expect(":=");
    }
    const start = cursor.index;
    const common = { kind: "specification", at, logic, label } as const;
    if (logic === "PSLSPEC" || logic === "COMPUTE") {
      this.skipFormula();
      return { ...common, text: cursor.textFrom(start) };
    }
    const formula = parse.expression();
    const text = cursor.textFrom(start);
    return { ...common, text, formula, context: cursor.accept("IN") && parse.path() };
  }
}

export function parseModules(file: string, text: string): Module[] {
  const parser = new ModuleParser(file, text);
  const modules = [parser.module()];
  while (parser.cursor.peek().kind !== "end") modules.push(parser.module());
  return modules;
}

/** A specification that was given with the flag `flag`. */
export function parseSpecification(
  flag: string,
  text: string,
  logic: SpecificationSyntax["logic"],
): SpecificationSyntax {
  const parser = new ModuleParser(flag, text);
  const specification = parser.specification(parser.cursor.peek(), logic);
  parser.cursor.accept(";");
  if (parser.cursor.peek().kind !== "end") parser.cursor.fail("the end of the formula");
  return specification;
}
