// Random well-typed, causal Lustre programs. A program is read off a tape of choices on which 0 is
// always the simplest, so fast-check shrinks a program by shrinking its tape.
import fc from "fast-check";
import { fraction } from "./lustre-interpreter.ts";
import type {
  Condition,
  Contract,
  Equation,
  Expression,
  Node,
  Program,
  Type,
  Value,
  Variable,
} from "./lustre-tree.ts";

export interface Features {
  /** Unguarded `pre`, indices out of range and division by zero. */
  arbitrary?: boolean;
  uninterpreted?: boolean;
  nonlinear?: boolean;
  reals?: boolean;
}

const EVERYTHING: Features = { arbitrary: true, uninterpreted: true, nonlinear: true, reals: true };

export function lustrePrograms(features: Features = EVERYTHING): fc.Arbitrary<Program> {
  const tapes = fc.array(fc.noBias(fc.nat(9999)), { maxLength: 3000, size: "max" });
  return fc.noBias(tapes).map((tape) => {
    let next = 0;
    return new Generator((count) => (tape[next++] ?? 0) % count, features).program();
  });
}

/** A value of `type`; `choose(n)` gives one of 0 … n - 1. */
export function randomValue(type: Type, choose: (count: number) => number): Value {
  if ("parts" in type) return type.parts.map((part) => randomValue(part, choose));
  if (type.kind === "bool") return choose(2) === 1;
  if (type.kind === "enum") return fraction(BigInt(choose(type.labels.length)));
  if (type.kind !== "int") return fraction(BigInt(choose(13) - 6), 2n);
  const [low, high] = type.range ?? [-3, 4];
  return fraction(BigInt(low + choose(high - low + 1)));
}

const BOOL: Type = { kind: "bool" };
const INT: Type = { kind: "int" };
const REAL: Type = { kind: "real" };

/** What an expression may use. */
interface Place {
  now: Variable[];
  /** Under `pre`. Absent in a function or a constant. */
  before?: Variable[];
  nodes: Node[];
  modes?: Contract["modes"];
}

function shape(type: Type): string {
  if ("name" in type) return type.name;
  return "parts" in type ? `${type.kind}(${type.parts.map(shape)})` : type.kind;
}

function integer(value: number): Expression {
  return { kind: "literal", text: `${value}`, value: fraction(BigInt(value)) };
}

function binary(left: Expression, operator: string, right: Expression): Expression {
  return { kind: "binary", operator, left, right };
}

class Generator {
  readonly #choose: (count: number) => number;
  readonly #features: Features;
  readonly #types: Type[] = [BOOL, INT, BOOL, INT];
  #names = 0;

  constructor(choose: (count: number) => number, features: Features) {
    this.#choose = choose;
    this.#features = features;
  }

  #pick<T>(options: readonly T[]): T {
    return options[this.#choose(options.length)];
  }

  #some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.#choose(most - least + 1) }, make);
  }

  #fresh(stem: string): string {
    return `${stem}${this.#names++}`;
  }

  #variable(stem: string): Variable {
    return { name: this.#fresh(stem), type: this.#pick(this.#types) };
  }

  program(): Program {
    const style = this.#choose(32);
    if (this.#features.reals) this.#types.push(REAL);
    this.#some(0, 4, () => this.#types.push(this.#type()));
    const constants: Program["constants"] = [];
    this.#some(0, 2, () => {
      const { name, type } = this.#variable("C");
      const defined = !JSON.stringify(type).includes("range") && this.#choose(2) === 0;
      constants.push({ name, type, value: defined ? this.#literal(type) : undefined });
    });
    const nodes: Node[] = [];
    const kinds: Node["kind"][] = ["node", "node", "function"];
    if (this.#features.uninterpreted) kinds.push("uninterpreted");
    this.#some(0, 3, () => nodes.push(this.#node(this.#pick(kinds), constants, [...nodes])));
    const main = this.#node("node", constants, nodes, 1);
    return { types: this.#types, constants, nodes: [...nodes, main], style };
  }

  #type(): Type {
    const part = () => this.#pick(this.#types);
    const low = this.#choose(3) - 1;
    return this.#pick<() => Type>([
      () => ({ kind: "array", parts: new Array(1 + this.#choose(3)).fill(part()) }),
      () => ({ kind: "int", range: [low, low + this.#choose(4)] }),
      () => ({
        kind: "enum",
        name: this.#fresh("E"),
        labels: this.#some(1, 3, () => this.#fresh("L")),
      }),
      () => ({ kind: "record", name: this.#fresh("R"), parts: this.#some(1, 3, part) }),
      () => ({ kind: "tuple", parts: this.#some(2, 3, part) }),
    ])();
  }

  #node(kind: Node["kind"], constants: Variable[], callees: Node[], leastChecks = 0): Node {
    const name = this.#fresh("n");
    const inputs = this.#some(1, 3, () => this.#variable("x"));
    if (this.#choose(4) === 3) inputs.push({ name: this.#fresh("k"), type: INT, constant: true });
    if (kind === "uninterpreted") {
      const outputs = this.#some(1, 2, () => ({
        name: this.#fresh("y"),
        type: this.#pick([INT, BOOL]),
      }));
      return { kind, name, inputs, outputs, locals: [], equations: [], conditions: [] };
    }
    const nodes = callees.filter((callee) => kind === "node" || callee.kind !== "node");
    const groups = this.#some(1, 5, () => {
      const callee =
        this.#choose(4) === 3 ? this.#pick(nodes.length > 0 ? nodes : [undefined]) : undefined;
      const targets = callee?.outputs.map(({ type }) => ({ name: this.#fresh("y"), type }));
      return { callee, targets: targets ?? [this.#variable("y")] };
    });
    const defined = groups.flatMap(({ targets }) => targets);
    const placeOf = (now: Variable[], all: Variable[]): Place => ({
      now: [...constants, ...inputs, ...now],
      before: kind === "node" ? [...constants, ...inputs, ...all] : undefined,
      nodes,
    });
    const equations = groups.map(({ callee, targets }) => {
      const place = placeOf(defined.slice(0, defined.indexOf(targets[0])), defined);
      return callee
        ? { targets, value: this.#call(callee, place, 2) }
        : this.#equation(targets[0], place);
    });
    const outputs = defined.slice(-1 - this.#choose(2));
    const whole = placeOf(defined, defined);
    const conditions = [
      ...this.#some(leastChecks, 2, () => this.#check(whole)),
      ...(this.#choose(5) === 4 ? [this.#condition("assert", whole)] : []),
    ];
    const contract = this.#choose(3) === 2 ? this.#contract(placeOf(outputs, outputs)) : undefined;
    const locals = defined.filter((variable) => !outputs.includes(variable));
    return { kind, name, inputs, outputs, locals, equations, conditions, contract };
  }

  #equation(target: Variable, place: Place): Equation {
    const { type } = target;
    if (type.kind !== "array" || this.#choose(2) === 0) {
      return { targets: [target], value: this.#expression(type, place, 3) };
    }
    const index = { name: this.#fresh("i"), type: INT };
    const inner = { ...place, now: [...place.now, index] };
    return {
      targets: [target],
      index: index.name,
      value: this.#expression(type.parts[0], inner, 3),
    };
  }

  #condition(kind: Condition["kind"], place: Place): Condition {
    return { kind, label: this.#fresh("p"), expression: this.#expression(BOOL, place, 2) };
  }

  #check(place: Place): Condition {
    const check = this.#condition("check", place);
    const from = this.#choose(3);
    return this.#pick<() => Condition>([
      () => check,
      () => check,
      () => ({ ...check, provided: this.#expression(BOOL, place, 1) }),
      () => ({ ...check, kind: "reachable" }),
      () => ({ ...check, kind: "reachable", steps: [from, from + this.#choose(3)] }),
    ])();
  }

  #contract(outer: Place): Contract {
    const ghosts = this.#some(0, 1, () => {
      const ghost = this.#variable("g");
      const before = outer.before && [...outer.before, ghost];
      return { targets: [ghost], value: this.#expression(ghost.type, { ...outer, before }, 2) };
    });
    const place = { ...outer, now: [...outer.now, ...ghosts.flatMap(({ targets }) => targets)] };
    const modes = this.#some(0, 2, () => ({
      name: this.#fresh("m"),
      requires: this.#some(0, 2, () => this.#expression(BOOL, place, 1)),
      ensure: this.#expression(BOOL, place, 1),
    }));
    const conditions = this.#some(1, 2, () =>
      this.#condition(this.#pick(["guarantee", "guarantee", "assume"]), { ...place, modes }),
    );
    return { spelling: this.#pick(["comment", "con", "import"]), ghosts, conditions, modes };
  }

  #literal(type: Type): Expression {
    if ("parts" in type)
      return { kind: "make", type, parts: type.parts.map((part) => this.#literal(part)) };
    const literal = (text: string, value: Value): Expression => ({ kind: "literal", text, value });
    if (type.kind === "bool") return this.#pick([literal("true", true), literal("false", false)]);
    if (type.kind === "enum") {
      return this.#pick(type.labels.map((label, i) => literal(label, fraction(BigInt(i)))));
    }
    if (type.kind === "int")
      return this.#pick([...[0, 1, 2, 3].map(integer), literal("0xA", fraction(10n))]);
    return this.#pick([
      literal("0.0", fraction(0n)),
      literal("1.5", fraction(3n, 2n)),
      literal("2e-1", fraction(1n, 5n)),
      literal("0x1.8p1", fraction(3n)),
    ]);
  }

  #call(node: Node, place: Place, depth: number): Expression {
    const make = ({ type }: { type: Type }) => this.#expression(type, place, depth - 1);
    const args = node.inputs.map((input) => (input.constant ? this.#literal(INT) : make(input)));
    if (!place.before || this.#choose(2) === 0) return { kind: "call", node, args };
    return {
      kind: "condact",
      clock: make({ type: BOOL }),
      node,
      args,
      defaults: node.outputs.map(make),
    };
  }

  #index(
    container: Type & { parts: Type[] },
    part: number,
    place: Place,
    depth: number,
  ): Expression {
    if (container.kind !== "array" || this.#choose(2) === 0) return integer(part);
    const index = this.#expression(INT, place, depth - 1);
    const free = this.#features.arbitrary && this.#choose(3) === 2;
    return free ? index : binary(index, "mod", integer(container.parts.length));
  }

  #expression(type: Type, place: Place, depth: number): Expression {
    const fits = (other: Type): boolean => shape(other) === shape(type);
    const of = (wanted: Type): Expression => this.#expression(wanted, place, depth - 1);
    const streams = place.now.filter((variable) => fits(variable.type));
    const leaf = (): Expression =>
      streams.length > 0 && this.#choose(4) < 3
        ? { kind: "name", name: this.#pick(streams).name }
        : this.#literal(type);
    if (depth <= 0) return leaf();

    const forms: (() => Expression)[] = [leaf, ...this.#operations(type, place, depth)];
    forms.push(() => ({ kind: "if", condition: of(BOOL), yes: of(type), no: of(type) }));
    const { before } = place;
    if (before) {
      const earlier = { ...place, now: before };
      const pre = (): Expression => {
        const levels = this.#features.arbitrary ? this.#choose(depth) : 0;
        return { kind: "pre", type, operand: this.#expression(type, earlier, levels) };
      };
      const guarded = () => binary(of(type), "->", pre());
      forms.push(guarded, guarded, () => binary(of(type), "->", of(type)));
      if (this.#features.arbitrary) forms.push(pre);
    }
    for (const node of place.nodes) {
      const single = node.outputs.length === 1 && fits(node.outputs[0].type);
      if (single) forms.push(() => this.#call(node, place, depth));
    }
    for (const container of this.#types) {
      const part = "parts" in container ? container.parts.findLastIndex(fits) : -1;
      if (!("parts" in container) || part < 0) continue;
      const index = () => this.#index(container, part, place, depth);
      forms.push(() => ({ kind: "select", type: container, from: of(container), index: index() }));
    }
    return this.#pick(forms)();
  }

  /** The forms that only a value of this type has. */
  #operations(type: Type, place: Place, depth: number): (() => Expression)[] {
    const { arbitrary, nonlinear, reals } = this.#features;
    const of = (wanted: Type): Expression => this.#expression(wanted, place, depth - 1);
    const unary = (operator: string, operand: Expression): Expression => ({
      kind: "unary",
      operator,
      operand,
    });
    const between = (operands: Type, operators: string[]) =>
      binary(of(operands), this.#pick(operators), of(operands));
    if ("parts" in type) {
      const part = this.#choose(type.parts.length);
      const index = () => this.#index(type, part, place, depth);
      const repeat = (): Expression => ({
        kind: "repeat",
        item: of(type.parts[0]),
        size: type.parts.length,
      });
      return [
        () => ({ kind: "make", type, parts: type.parts.map(of) }),
        () => ({
          kind: "update",
          type,
          from: of(type),
          index: index(),
          value: of(type.parts[part]),
        }),
        ...(type.kind === "array" ? [repeat] : []),
      ];
    }
    if (type.kind === "enum") return [];
    if (type.kind === "bool") {
      const modes = (place.modes ?? []).map(
        ({ name }) =>
          (): Expression => ({ kind: "mode", name }),
      );
      return [
        () => unary("not", of(BOOL)),
        () => between(BOOL, ["and", "or"]),
        () => between(BOOL, ["=>", "xor"]),
        () => between(this.#pick(this.#types), ["=", "<>"]),
        () => between(reals ? this.#pick([INT, REAL]) : INT, ["<", "<=", ">", ">="]),
        ...modes,
      ];
    }
    const shared = [
      () => between(type, ["+", "-"]),
      () => unary("-", of(type)),
      () => binary(this.#literal(type), "*", of(type)),
    ];
    if (type.kind === "real") {
      const two: Expression = { kind: "literal", text: "2.0", value: fraction(2n) };
      const divisor = () => (arbitrary ? this.#literal(REAL) : two);
      return [...shared, () => unary("real", of(INT)), () => binary(of(REAL), "/", divisor())];
    }
    // One factor is kept small, so that values do not explode along a run.
    const small = () => binary(of(INT), "mod", integer(3));
    const divisors = [
      () => integer(2),
      () => unary("-", integer(3)),
      ...(arbitrary && nonlinear ? [small] : []),
    ];
    return [
      ...shared,
      () => binary(of(INT), this.#pick(["div", "mod"]), this.#pick(divisors)()),
      ...(reals ? [() => unary("floor", of(REAL))] : []),
      ...(nonlinear ? [() => binary(small(), "*", of(INT))] : []),
    ];
  }
}
