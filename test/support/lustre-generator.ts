// Random well-typed, causal Lustre programs. A program is read off a tape of choices on which 0 is
// always the simplest, so fast-check shrinks a program by shrinking its tape.
import fc from "fast-check";
import type {
  Branch,
  Call,
  Condition,
  Contract,
  Equation,
  Expression,
  Node,
  Program,
  Statement,
  Type,
  Value,
  Variable,
} from "./lustre-tree.ts";
import { fraction } from "./lustre-values.ts";

export interface Features {
  /** Unguarded `pre`, indices out of range and division by zero. */
  arbitrary?: boolean;
  uninterpreted?: boolean;
  nonlinear?: boolean;
  reals?: boolean;
  /** The further forms of certificates/lustre.md. */
  further?: boolean;
}

const EVERYTHING: Features = {
  arbitrary: true,
  uninterpreted: true,
  nonlinear: true,
  reals: true,
  further: true,
};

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
  if (type.kind === "real") return fraction(BigInt(choose(13) - 6), 2n);
  const [low, high] = (type.kind === "int" && type.range) || [-3, 4];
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
  /** In the body of a frame: its streams. */
  last?: Variable[];
  /** No `any`, `choose` or ascription: in a predicate, or where a text stands twice. */
  pure?: boolean;
}

function memoryless({ now, nodes, pure }: Place): Place {
  return { now, nodes: nodes.filter(({ kind }) => kind !== "node"), pure };
}

/** Whether any literal of its shape is sure to be a constant of this type. */
function takesLiterals(type: Type): boolean {
  if ("parts" in type) return type.parts.every(takesLiterals);
  return type.kind !== "abstract" && !(type.kind === "int" && type.range);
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
  /** The nodes that predicates call. */
  readonly #helpers: Node[] = [];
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

  /** True once in `times`, and only with the further forms. */
  #rarely(times: number): boolean {
    return this.#features.further === true && this.#choose(times) === times - 1;
  }

  #fresh(stem: string): string {
    return `${stem}${this.#names++}`;
  }

  #variable(stem: string): Variable {
    return { name: this.#fresh(stem), type: this.#pick(this.#types) };
  }

  program(): Program {
    const style = this.#choose(this.#features.further ? 512 : 32);
    if (this.#features.reals) this.#types.push(REAL);
    this.#some(0, 4, () => this.#types.push(this.#type()));
    const constants: Program["constants"] = this.#types.flatMap((type) =>
      type.kind === "abstract" ? { name: type.sample, type } : [],
    );
    this.#some(0, 2, () => {
      const { name, type } = this.#variable("C");
      const defined = takesLiterals(type) && this.#choose(2) === 0;
      constants.push({ name, type, value: defined ? this.#literal(type) : undefined });
    });
    const kinds: Node["kind"][] = ["node", "node", "function"];
    if (this.#features.uninterpreted) kinds.push("uninterpreted");
    const nodes = [...this.#helpers];
    this.#some(0, 3, () => {
      const node = this.#node(this.#pick(kinds), constants, [...nodes]);
      nodes.push(node.kind !== "uninterpreted" && this.#rarely(4) ? this.#imported(node) : node);
    });
    const main = this.#node("node", constants, nodes, 1);
    return { types: this.#types, constants, nodes: [...nodes, main], style };
  }

  #type(): Type {
    const part = () => this.#pick(this.#types);
    const low = this.#choose(3) - 1;
    if (this.#rarely(10))
      return { kind: "abstract", name: this.#fresh("A"), sample: this.#fresh("C") };
    if (this.#rarely(5)) return this.#refinement(this.#pick([undefined, [low, low + 3]]));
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

  /** Its predicate, and the node that it may call, know no type that is declared. */
  #refinement(range?: [number, number]): Type {
    const declared = this.#types.splice(4);
    const nodes = this.#some(0, 1, () => {
      const [input, output] = [
        { name: "a", type: INT },
        { name: "b", type: BOOL },
      ];
      const statements = [
        this.#equation(output, { now: [input], before: [input], nodes: [], pure: true }),
      ];
      const parts = { inputs: [input], outputs: [output], locals: [], statements, conditions: [] };
      return { kind: "node", name: this.#fresh("n"), ...parts } satisfies Node;
    });
    this.#helpers.push(...nodes);
    const now = [{ name: "v", type: INT }];
    const predicate = this.#expression(BOOL, { now, before: now, nodes, pure: true }, 2);
    this.#types.push(...declared);
    return { kind: "int", range, predicate, alias: this.#fresh("S") };
  }

  #imported(node: Node): Node {
    const isPlain = node.outputs.every(({ type }) => type === INT || type === BOOL);
    if (node.kind === "function" && !isPlain) return node;
    return { ...node, imported: true, locals: [], statements: [], conditions: [] };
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
      return { kind, name, inputs, outputs, locals: [], statements: [], conditions: [] };
    }
    const nodes = callees.filter((callee) => kind === "node" || callee.kind !== "node");
    const groups = this.#some(1, 5, () => {
      const callee =
        this.#choose(4) === 3 ? this.#pick(nodes.length > 0 ? nodes : [undefined]) : undefined;
      const targets = callee?.outputs.map(({ type }) => ({ name: this.#fresh("y"), type }));
      if (targets) return { callee, targets };
      const first = this.#variable("y");
      return { targets: this.#rarely(4) ? [first, { ...first, name: this.#fresh("y") }] : [first] };
    });
    const defined = groups.flatMap(({ targets }) => targets);
    const placeOf = (now: Variable[], all: Variable[]): Place => ({
      now: [...constants, ...inputs, ...now],
      before: kind === "node" ? [...constants, ...inputs, ...all] : undefined,
      nodes,
    });
    const statements = groups.map(({ callee, targets }): Statement => {
      const place = placeOf(defined.slice(0, defined.indexOf(targets[0])), defined);
      if (callee) return { kind: "equation", targets, value: this.#call(callee, place, 2) };
      const isOne = targets.length === 1 && !this.#rarely(6);
      return isOne ? this.#equation(targets[0], place) : this.#compound(targets, place);
    });
    const outputs = defined.slice(-1 - this.#choose(2));
    if (this.#rarely(10)) outputs.push(this.#variable("y"));
    const whole = placeOf(defined, defined);
    const conditions = [
      ...this.#some(leastChecks, 2, () => this.#check(whole)),
      ...(this.#choose(5) === 4 ? [this.#condition("assert", whole)] : []),
    ];
    const contract = this.#choose(3) === 2 ? this.#contract(placeOf(outputs, outputs)) : undefined;
    const locals = defined.filter((variable) => !outputs.includes(variable));
    return { kind, name, inputs, outputs, locals, statements, conditions, contract };
  }

  #compound(targets: Variable[], place: Place): Statement {
    const [{ type }] = targets;
    if (targets.length === 2 && this.#rarely(4)) {
      const test = this.#expression(
        BOOL,
        { now: place.now.filter((v) => v.type === BOOL), nodes: [], pure: true },
        0,
      );
      return {
        kind: "knot",
        targets,
        parts: [test, this.#expression(type, place, 1), this.#expression(type, place, 1)],
      };
    }
    if (!place.before || this.#choose(2) === 0) return this.#block(targets, place, 1);
    const initial = targets.flatMap((target) =>
      this.#features.arbitrary && this.#rarely(4) ? [] : this.#equation(target, place, 1),
    );
    return {
      kind: "frame",
      targets,
      initial,
      body: this.#body(targets, { ...place, last: targets }, 2),
    };
  }

  #block(targets: Variable[], place: Place, depth: number): Statement {
    const kind = this.#pick(["if", "when", "cond"] as const);
    const body = () => this.#body(targets, place, depth - 1);
    const arms = this.#some(1, kind === "when" ? 1 : 2, () => ({
      test: this.#expression(BOOL, place, 1),
      body: body(),
    }));
    return { kind, targets, arms, otherwise: body() };
  }

  /** Only in a frame may a stream be left out. */
  #body(targets: Variable[], place: Place, depth: number): Statement[] {
    if (depth > 0 && this.#choose(2) === 1) return [this.#block(targets, place, depth)];
    return targets.flatMap((target) =>
      place.last && this.#rarely(3) ? [] : this.#equation(target, place, 2),
    );
  }

  #equation(target: Variable, place: Place, depth = 3): Equation {
    const { type } = target;
    if (type.kind !== "array" || this.#choose(2) === 0) {
      return { kind: "equation", targets: [target], value: this.#expression(type, place, depth) };
    }
    const index = { name: this.#fresh("i"), type: INT };
    const inner = { ...place, now: [...place.now, index] };
    return {
      kind: "equation",
      targets: [target],
      index: index.name,
      value: this.#expression(type.parts[0], inner, depth),
    };
  }

  #condition(kind: Condition["kind"], place: Place): Condition {
    return { kind, label: this.#fresh("p"), expression: this.#expression(BOOL, place, 2) };
  }

  #check(place: Place): Condition {
    const check = this.#condition("check", place);
    if (this.#rarely(10)) return { ...check, expression: this.#unbounded(place) };
    const from = this.#choose(3);
    return this.#pick<() => Condition>([
      () => check,
      () => check,
      () => ({ ...check, provided: this.#expression(BOOL, place, 1) }),
      () => ({ ...check, kind: "reachable" }),
      () => ({ ...check, kind: "reachable", steps: [from, from + this.#choose(3)] }),
    ])();
  }

  #unbounded({ now }: Place): Expression {
    const id = this.#fresh("w");
    const place = { now: [...now, { name: id, type: INT }], nodes: [], pure: true };
    const body = binary(this.#expression(BOOL, place, 2), "xor", this.#expression(BOOL, place, 1));
    return { kind: "quantifier", all: true, id, type: INT, body };
  }

  #contract(outer: Place): Contract {
    const ghosts = this.#some(0, 1, (): Equation => {
      const ghost = this.#variable("g");
      const before = outer.before && [...outer.before, ghost];
      return {
        kind: "equation",
        targets: [ghost],
        value: this.#expression(ghost.type, { ...outer, before }, 2),
      };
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
    if (type.kind === "abstract") return { kind: "name", name: type.sample };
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

  #plainCall(node: Node, place: Place, depth: number): Call {
    const make = (type: Type) => this.#expression(type, place, depth - 1);
    const args = node.inputs.map(({ type, constant }) =>
      constant ? this.#literal(INT) : make(type),
    );
    return {
      kind: "call",
      node,
      args,
      restart: place.before && this.#rarely(4) ? make(BOOL) : undefined,
    };
  }

  #call(node: Node, place: Place, depth: number): Expression {
    const make = ({ type }: { type: Type }) => this.#expression(type, place, depth - 1);
    const call = this.#plainCall(node, place, depth);
    if (!place.before || this.#choose(2) === 0) return call;
    return { kind: "condact", clock: make({ type: BOOL }), call, defaults: node.outputs.map(make) };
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

    if (this.#rarely(4)) return this.#pick([leaf, ...this.#furtherForms(type, place, depth)])();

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

  #furtherForms(type: Type, place: Place, depth: number): (() => Expression)[] {
    const of = (wanted: Type, where = place): Expression =>
      this.#expression(wanted, where, depth - 1);
    const forms: (() => Expression)[] = [
      () => ({ kind: "when", condition: of(BOOL), yes: of(type), no: of(type) }),
    ];
    const { before, last = [] } = place;
    if (before) forms.push(() => binary(of(type), "fby", of(type, { ...place, now: before })));
    const clocks = place.now.filter((one) => one.type.kind === "bool" || one.type.kind === "enum");
    if (before && clocks.length > 0)
      forms.push(() => this.#merge(this.#pick(clocks), type, place, depth));
    for (const { name } of last.filter((one) => shape(one.type) === shape(type))) {
      forms.push(() => ({ kind: "last", name }));
    }
    if (!place.pure) {
      const id = this.#fresh("c");
      const choice = (kind: "any" | "choose", where: Place): Expression => {
        const inner = { ...where, now: [...where.now, { name: id, type }] };
        return { kind, id, type, condition: this.#choose(3) === 0 ? undefined : of(BOOL, inner) };
      };
      forms.push(
        () => ({ kind: "ascription", id, type, operand: of(type) }),
        () => choice("any", place),
        () => choice("choose", memoryless(place)),
      );
    }
    if (type.kind === "bool") {
      forms.push(
        () =>
          binary(of(BOOL), this.#pick(["and then", "or else", "==>"]), of(BOOL, memoryless(place))),
        () => this.#quantifier(place, depth),
      );
    }
    if (type.kind === "int") {
      const operand = () => of(this.#features.reals ? this.#pick([REAL, INT]) : INT);
      forms.push(() => ({ kind: "unary", operator: "int", operand: operand() }));
    }
    if (type.kind === "array") {
      const size = type.parts.length;
      const sized = (length: number) =>
        of({ ...type, parts: new Array(length).fill(type.parts[0]) });
      const step = this.#pick([1, -1, 2]);
      const first = step < 0 ? size : this.#choose(2);
      forms.push(() => ({ kind: "slice", from: sized(2 * size), first, step, size }));
      if (size > 1) forms.push(() => binary(sized(1), "|", sized(size - 1)));
    }
    return forms;
  }

  #merge(clock: Variable, type: Type, place: Place, depth: number): Expression {
    const labels =
      clock.type.kind === "enum"
        ? clock.type.labels.map((text, i) => ({ text, value: fraction(BigInt(i)) }))
        : [true, false].map((value) => ({ text: `${value}`, value }));
    const callees = place.nodes.filter(
      ({ outputs }) => outputs.length === 1 && shape(outputs[0].type) === shape(type),
    );
    const branches = labels.map((label): Branch => {
      const how = this.#pick(["plain", "sampled"] as const);
      if (callees.length === 0 || this.#choose(3) === 0) {
        return { label, how, value: this.#expression(type, place, depth - 1) };
      }
      const value = this.#plainCall(this.#pick(callees), place, depth);
      return { label, how: this.#pick([how, "activate"]), value };
    });
    if (this.#rarely(2)) branches.reverse();
    const isClear =
      branches[0].label.text === "true" || branches.every(({ how }) => how !== "plain");
    const short = clock.type.kind === "bool" && isClear && this.#rarely(2);
    return { kind: "merge", clock: clock.name, branches, short };
  }

  /** The body is under a `not`, so that no comparison in it counts as a bound. */
  #quantifier(place: Place, depth: number): Expression {
    const type = this.#pick(
      this.#types.filter(({ kind }) => ["bool", "int", "enum"].includes(kind)),
    );
    const id = this.#fresh("q");
    const inner = { ...place, now: [...place.now, { name: id, type }] };
    const negation = (): Expression => ({
      kind: "unary",
      operator: "not",
      operand: this.#expression(BOOL, inner, depth - 1),
    });
    const numbers = (low: number, high: number): Value[] =>
      Array.from({ length: high - low + 1 }, (_, k) => fraction(BigInt(low + k)));
    let condition = this.#rarely(2) ? negation() : undefined;
    let values: Value[] = type.kind === "enum" ? numbers(0, type.labels.length - 1) : [false, true];
    if (type.kind === "int" && type.range) values = numbers(...type.range);
    else if (type.kind === "int") {
      const [name, end] = [{ kind: "name", name: id } as const, this.#choose(3)];
      const bounds = binary(binary(integer(0), "<=", name), "and", binary(name, "<", integer(end)));
      [condition, values] = [
        condition ? binary(bounds, "and", condition) : bounds,
        numbers(0, end - 1),
      ];
    }
    return {
      kind: "quantifier",
      all: this.#rarely(2),
      id,
      type,
      values,
      condition,
      body: negation(),
    };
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
    if (type.kind === "enum" || type.kind === "abstract") return [];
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
