// Runs a generated program step by step, straight from its tree: no terms and no inlining. A lazy
// branch that is not selected is not evaluated, and a restart makes a new instance.
import type {
  Call,
  Condition,
  Expression,
  Fraction,
  Node,
  Program,
  Statement,
  Type,
  Value,
  Variable,
} from "./lustre-tree.ts";
import {
  binary,
  blank,
  every,
  fraction,
  implies,
  negate,
  scalars,
  unary,
} from "./lustre-values.ts";

type Streams = Map<string, Value>;
type Table = "properties" | "assumptions";

export interface Step {
  /** The inputs, outputs and locals of the main node. */
  streams: Streams;
  /** By label: whether it holds in every instance that took the step. */
  properties: Map<string, Value>;
  assumptions: Map<string, Value>;
}

export interface Oracle {
  /** The meaning given to a function with no body, on the scalars of its inputs. */
  result(name: string, output: Variable, args: (boolean | Fraction)[]): Value;
  /** The scalar that each `any`, free output and witness takes at a step; with none, each `choose`. */
  pick(boolean: boolean, step?: number): Value;
}

/** Thrown where a clock or a lazy test is arbitrary, after which no state is known. */
const LOST = Symbol("lost");

function known(test: Value): boolean {
  if (test === undefined) throw LOST;
  return test as boolean;
}

interface World {
  program: Program;
  constants: Streams;
  oracle: Oracle;
  step: Step;
  time: number;
}

/** The state of one occurrence of `pre`, a call or a lazy branch. */
interface Cell {
  value?: Value;
  callee?: Instance;
  ticks: number;
}

/** Where an expression is evaluated. `key` tells apart the elements, cases and uses of one text. */
interface Place {
  bound: Streams;
  key: string;
  clock: Cell;
  last?: (name: string) => Value;
}

function within(place: Place, key: string | number, name: string, value: Value): Place {
  return { ...place, key: `${place.key}/${key}`, bound: new Map(place.bound).set(name, value) };
}

function some(values: Value[]): Value {
  return negate(every(values.map(negate)));
}

class Instance {
  readonly #node: Node;
  readonly #world: World;
  readonly #isMain: boolean;
  readonly #cells = new Map<object, Map<string, Cell>>();
  readonly #top: Place = { bound: new Map(), key: "", clock: { ticks: 0 } };
  #streams: Streams = new Map();
  #before: Streams = new Map();
  /** The operands of `pre` are evaluated last, when every stream has its value. */
  #delayed: (() => [Cell, Value])[] = [];
  #ticking = new Set<Cell>();
  #modes = new Map<string, Value>();
  /** For an imported node: its guarantees at this step, and whether its assumptions have held. */
  #promised: [string, Value][] = [];
  #premise: Value = true;

  constructor(node: Node, world: World, isMain = false) {
    this.#node = node;
    this.#world = world;
    this.#isMain = isMain;
  }

  step(args: Value[]): Streams {
    const { kind, inputs, outputs, locals, statements, conditions, contract } = this.#node;
    this.#before = this.#streams;
    this.#streams = new Map(inputs.map((input, i) => [input.name, args[i]]));
    [this.#delayed, this.#promised, this.#ticking] = [[], [], new Set([this.#top.clock])];
    if (kind !== "node") this.#premise = true;
    for (const output of outputs)
      this.#streams.set(output.name, this.#undefinedOutput(output, args));
    const ghosts = contract?.ghosts ?? [];
    for (const statement of [...statements, ...ghosts]) {
      for (const [name, value] of this.#run(statement, this.#top)) this.#streams.set(name, value);
    }
    this.#checkModes();
    for (const condition of [...conditions, ...(contract?.conditions ?? [])])
      this.#check(condition);
    if (this.#isMain) this.#checkFree();
    this.#checkTypes(this.#isMain && contract?.spelling !== "import" ? [] : inputs, "assume");
    this.#checkTypes(outputs, "guarantee");
    this.#checkTypes([...locals, ...ghosts.flatMap(({ targets }) => targets)], "check");
    for (const [label, holds] of this.#promised) {
      this.#record("assumptions", label, implies(this.#premise, holds));
    }
    const updates: [Cell, Value][] = [];
    for (const delayed of this.#delayed) updates.push(delayed());
    for (const [cell, value] of updates) cell.value = value;
    for (const clock of this.#ticking) clock.ticks++;
    return this.#streams;
  }

  /** Its value unless an equation gives it one. */
  #undefinedOutput(output: Variable, args: Value[]): Value {
    const { kind, name, inputs, imported } = this.#node;
    if (kind === "node" || (kind === "function" && !imported)) {
      return this.#arbitrary(output.type, this.#world.time);
    }
    const flat = inputs.flatMap(({ type }, i) => scalars("", type, args[i])).map((one) => one[2]);
    if (flat.includes(undefined)) return undefined;
    return this.#world.oracle.result(name, output, flat as Fraction[]);
  }

  #arbitrary(type: Type, time?: number): Value {
    if ("parts" in type) return type.parts.map((part) => this.#arbitrary(part, time));
    const value = this.#world.oracle.pick(type.kind === "bool", time);
    return type.kind === "enum" && !type.labels[Number((value as Fraction).n)]
      ? fraction(0n)
      : value;
  }

  #record(table: Table, label: string, value: Value): void {
    const results = this.#world.step[table];
    results.set(label, results.has(label) ? every([results.get(label), value]) : value);
  }

  #state(kind: Condition["kind"], label: string, holds: Value): void {
    if (this.#node.imported && kind === "guarantee") {
      this.#promised.push([label, holds]);
      return;
    }
    if (kind === "assume") this.#premise = every([this.#premise, holds]);
    const assumed = kind === "assert" || (kind === "assume" && this.#isMain);
    this.#record(assumed ? "assumptions" : "properties", label, holds);
  }

  #runAll(statements: Statement[], place: Place): Streams {
    return new Map(statements.flatMap((statement) => [...this.#run(statement, place)]));
  }

  /** The values that a statement gives its streams. */
  #run(statement: Statement, place: Place): Streams {
    const { targets } = statement;
    const each = (value: (target: Variable, i: number) => Value): Streams =>
      new Map(targets.map((target, i) => [target.name, value(target, i)]));
    switch (statement.kind) {
      case "equation": {
        const { index, value } = statement;
        const [{ type }] = targets;
        if (index && "parts" in type) {
          const at = (k: number) => within(place, k, index, fraction(BigInt(k)));
          return each(() => type.parts.map((_, k) => this.#evaluate(value, at(k))));
        }
        const result = this.#evaluate(value, place);
        return each((_, i) => (targets.length > 1 ? (result as Value[])[i] : result));
      }
      case "knot": {
        const [test, yes, no] = statement.parts.map((part) => this.#evaluate(part, place));
        return each(() => (test === undefined ? blank(yes) : test ? yes : no));
      }
      case "frame": {
        const firsts = this.#runAll(statement.initial, place);
        const last = (name: string): Value => {
          if (place.clock.ticks > 0) return this.#before.get(name);
          return firsts.get(name) ?? blank((targets.find((t) => t.name === name) as Variable).type);
        };
        const values = this.#runAll(statement.body, { ...place, last });
        return each(({ name }) => (values.has(name) ? values.get(name) : last(name)));
      }
      default: {
        const values =
          statement.kind === "if"
            ? this.#strictly(statement, place)
            : this.#lazily(statement, place);
        return each(({ name }) => (values.has(name) ? values.get(name) : place.last?.(name)));
      }
    }
  }

  #strictly({ arms, otherwise }: Statement & { arms: unknown }, place: Place): Streams {
    const tests = arms.map(({ test }) => this.#evaluate(test, place));
    const values = [...arms.map(({ body }) => body), otherwise].map((body) =>
      this.#runAll(body, place),
    );
    return values.at(tests.findIndex(known)) as Streams;
  }

  #lazily({ arms, otherwise }: Statement & { arms: unknown }, outer: Place): Streams {
    let place = outer;
    for (const arm of arms) {
      const selected = known(this.#evaluate(arm.test, place));
      place = this.#branch(arm, selected, place);
      if (selected) return this.#runAll(arm.body, place);
    }
    return this.#runAll(otherwise, place);
  }

  #branch(occurrence: object, side: boolean, place: Place): Place {
    const clock = this.#cell(occurrence, `${place.key}/${side}`);
    this.#ticking.add(clock);
    return { ...place, clock };
  }

  #checkModes(): void {
    const modes = this.#node.contract?.modes ?? [];
    for (const { name, requires, ensure } of modes) {
      const active = every(requires.map((one) => this.#evaluate(one, this.#top)));
      this.#modes.set(name, active);
      this.#state("guarantee", name, implies(active, this.#evaluate(ensure, this.#top)));
    }
    if (modes.length > 0) this.#state("check", "one mode active", some([...this.#modes.values()]));
  }

  #check({ kind, label, expression, provided, steps }: Condition): void {
    const value = this.#evaluate(expression, this.#top);
    const { ticks } = this.#top.clock;
    const inTime = !steps || (steps[0] <= ticks && ticks <= steps[1]);
    const holds =
      kind === "reachable"
        ? negate(every([value, inTime]))
        : implies(provided ? this.#evaluate(provided, this.#top) : true, value);
    this.#state(kind, label, holds);
  }

  /** The predicates of the global constants and of the main node's inputs. */
  #checkFree(): void {
    const { program, constants } = this.#world;
    for (const { name, type, value } of [
      ...program.constants,
      ...this.#node.inputs,
    ] as Program["constants"]) {
      const subject = this.#streams.get(name) ?? constants.get(name);
      for (const holds of this.#predicates(type, subject, { ...this.#top, key: `free ${name}` })) {
        this.#state(value ? "check" : "assert", "in subtype", holds);
      }
    }
  }

  #checkTypes(variables: Variable[], side: Condition["kind"]): void {
    const kind = this.#isMain ? "check" : side;
    for (const { name, type } of variables) {
      const value = this.#streams.get(name);
      for (const holds of ranges(type, value)) this.#state(kind, "in subrange", holds);
      for (const holds of this.#predicates(type, value, { ...this.#top, key: name })) {
        this.#state(kind, "in subtype", holds);
      }
    }
  }

  #predicates(type: Type, value: Value, place: Place): Value[] {
    return scalars("", type, value).flatMap(([path, leaf, scalar]) =>
      leaf.kind === "int" && leaf.predicate
        ? [this.#evaluate(leaf.predicate, within(place, path, "v", scalar))]
        : [],
    );
  }

  #membership(use: { id: string; type: Type }, value: Value, place: Place): Value[] {
    const own = { ...place, key: `${place.key}/${use.id}` };
    return [...ranges(use.type, value), ...this.#predicates(use.type, value, own)];
  }

  #evaluate(e: Expression, place: Place): Value {
    const of = (part: Expression): Value => this.#evaluate(part, place);
    const delayed = (operand: Expression, first: Value): Value => {
      const cell = this.#cell(e, place.key);
      this.#delayed.push(() => [cell, of(operand)]);
      return place.clock.ticks === 0 ? first : cell.value;
    };
    switch (e.kind) {
      case "literal":
        return e.value;
      case "name": {
        const scopes = [place.bound, this.#streams, this.#world.constants];
        return scopes.find((scope) => scope.has(e.name))?.get(e.name);
      }
      case "mode":
        return this.#modes.get(e.name);
      case "last":
        return place.last?.(e.name);
      case "unary":
        return unary(e.operator, of(e.operand));
      case "binary": {
        const left = of(e.left);
        if (e.operator === "fby") return delayed(e.right, left);
        if (e.operator === "or else") return known(left) || of(e.right);
        if (e.operator === "and then") return known(left) && of(e.right);
        if (e.operator === "==>") return !known(left) || of(e.right);
        const right = of(e.right);
        if (e.operator === "|") return [...(left as Value[]), ...(right as Value[])];
        if (e.operator === "->") return place.clock.ticks === 0 ? left : right;
        return binary(e.operator, left, right);
      }
      case "if": {
        const [condition, yes, no] = [of(e.condition), of(e.yes), of(e.no)];
        return condition === undefined ? blank(yes) : condition ? yes : no;
      }
      case "when": {
        const selected = known(of(e.condition));
        return this.#evaluate(selected ? e.yes : e.no, this.#branch(e, selected, place));
      }
      case "pre":
        return delayed(e.operand, blank(e.type));
      case "make":
        return e.parts.map(of);
      case "repeat":
        return new Array(e.size).fill(of(e.item));
      case "slice": {
        const parts = of(e.from) as Value[];
        return Array.from({ length: e.size }, (_, k) => parts[e.first + k * e.step]);
      }
      case "select":
      case "update": {
        const parts = of(e.from) as Value[];
        const index = Number((of(e.index) as Fraction | undefined)?.n);
        if (e.kind === "select") return index in parts ? parts[index] : blank(parts[0]);
        const value = of(e.value);
        return Number.isNaN(index)
          ? blank(parts)
          : parts.map((old, k) => (k === index ? value : old));
      }
      case "call":
        return this.#call(e, true, place);
      case "condact": {
        const cell = this.#cell(e, place.key);
        const [clock, defaults] = [known(of(e.clock)), e.defaults.map(of)];
        const result = this.#call(e.call, clock, place);
        if (clock) cell.value = result;
        else if (place.clock.ticks === 0) cell.value = listed(defaults);
        return cell.value;
      }
      case "merge": {
        const clock = of({ kind: "name", name: e.clock });
        const selected = e.branches.findIndex(({ label }) =>
          known(binary("=", clock, label.value)),
        );
        const values = e.branches.map(({ how, value }, i) => {
          const isActivated =
            how === "activate" || (how === "plain" && value.kind === "call" && !value.restart);
          return isActivated ? this.#call(value as Call, i === selected, place) : of(value);
        });
        return values[selected];
      }
      case "ascription": {
        const value = of(e.operand);
        for (const holds of this.#membership(e, value, place))
          this.#record("properties", "ascription", holds);
        return value;
      }
      case "any":
      case "choose": {
        const value = this.#arbitrary(e.type, e.kind === "any" ? this.#world.time : undefined);
        const parts = this.#membership(e, value, place);
        if (e.condition) parts.push(this.#evaluate(e.condition, within(place, "", e.id, value)));
        for (const holds of parts) this.#record("assumptions", "choice", holds);
        return value;
      }
      case "quantifier":
        return this.#quantify(e, place);
    }
  }

  #quantify(e: Expression & { kind: "quantifier" }, outer: Place): Value {
    const values = e.values ?? [this.#arbitrary(e.type, this.#world.time)];
    const cases = values.map((value, k) => {
      const place = within(outer, k, e.id, value);
      const parts = this.#membership(e, value, place);
      if (e.condition) parts.push(this.#evaluate(e.condition, place));
      const premise = every(parts);
      if (!isTemporal(e) && !known(premise)) return e.all;
      const body = this.#evaluate(
        e.body,
        isTemporal(e) || parts.length === 0 ? place : this.#branch(e, true, place),
      );
      return e.all ? implies(premise, body) : every([premise, body]);
    });
    return e.all ? every(cases) : some(cases);
  }

  #cell(occurrence: object, key: string): Cell {
    const cells = this.#cells.get(occurrence) ?? new Map();
    this.#cells.set(occurrence, cells);
    if (!cells.has(key)) cells.set(key, { ticks: 0 });
    return cells.get(key);
  }

  /** The arguments belong to the caller, so they are evaluated whether or not the callee ticks. */
  #call(e: Call, ticks: boolean, place: Place): Value {
    const args = e.args.map((arg) => this.#evaluate(arg, place));
    const restart = e.restart ? this.#evaluate(e.restart, place) : false;
    if (!ticks) return undefined;
    const cell = this.#cell(e, place.key);
    if (known(restart) || !cell.callee) cell.callee = new Instance(e.node, this.#world);
    const streams = cell.callee.step(args);
    return listed(e.node.outputs.map(({ name }) => streams.get(name)));
  }
}

/** Whether its own text holds `pre`, `->`, `fby` or `last`. Callees and types are written elsewhere, by name. */
function isTemporal(part: unknown): boolean {
  if (typeof part !== "object" || part === null) return false;
  const { kind, operator, node, type, ...rest } = part as Record<string, unknown>;
  const isOwn = kind === "pre" || kind === "last" || operator === "->" || operator === "fby";
  return isOwn || (kind === "merge" && !rest.short) || Object.values(rest).some(isTemporal);
}

function ranges(type: Type, value: Value): Value[] {
  return scalars("", type, value).flatMap(([, leaf, scalar]) => {
    if (leaf.kind !== "int" || !leaf.range) return [];
    const n = (scalar as Fraction | undefined)?.n;
    return [n === undefined ? undefined : leaf.range[0] <= n && n <= leaf.range[1]];
  });
}

function listed(values: Value[]): Value {
  return values.length === 1 ? values[0] : values;
}

function constantValue(expression: Expression): Value {
  if (expression.kind === "make") return expression.parts.map(constantValue);
  return expression.kind === "literal" ? expression.value : undefined;
}

/**
 * One step for each list of inputs of the main node, up to the first arbitrary clock. `free` has
 * the values of the free constants.
 */
export function interpret(
  program: Program,
  free: Streams,
  inputs: Value[][],
  oracle: Oracle,
): Step[] {
  const constants: Streams = new Map(
    program.constants.map(({ name, value }) => [
      name,
      value ? constantValue(value) : free.get(name),
    ]),
  );
  const newStep = (): Step => ({
    streams: new Map(),
    properties: new Map(),
    assumptions: new Map(),
  });
  const world = { program, constants, oracle, step: newStep(), time: 0 };
  const main = new Instance(program.nodes.at(-1) as Node, world, true);
  const steps: Step[] = [];
  try {
    for (const args of inputs) {
      [world.step, world.time] = [newStep(), steps.length];
      world.step.streams = main.step(args);
      steps.push(world.step);
    }
  } catch (error) {
    if (error !== LOST) throw error;
  }
  return steps;
}
