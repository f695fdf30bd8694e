// Runs a generated program step by step, straight from its tree: no terms and no inlining. What the
// language leaves arbitrary is `undefined`, and so is all that is computed from it.
import {
  type Condition,
  type Equation,
  type Expression,
  type Fraction,
  fieldName,
  type Node,
  type Program,
  type Type,
  type Value,
  type Variable,
} from "./lustre-tree.ts";

type Streams = Map<string, Value>;

export interface Step {
  /** The inputs, outputs and locals of the main node. */
  streams: Streams;
  /** By label: whether it holds in every instance that took the step. */
  properties: Map<string, Value>;
  assumptions: Map<string, Value>;
}

/** The meaning given to a function with no body, on the scalars of its inputs. */
export type Oracle = (name: string, output: Variable, args: (boolean | Fraction)[]) => Value;

export function fraction(n: bigint, d = 1n): Fraction {
  let [a, b] = [n < 0n ? -n : n, d < 0n ? -d : d];
  while (b > 0n) [a, b] = [b, a % b];
  return d < 0n ? { n: -n / a, d: -d / a } : { n: n / a, d: d / a };
}

/** Each scalar of a value, under the name that a system gives it. */
export function scalars(name: string, type: Type, value: Value): [string, Type, Value][] {
  if (!("parts" in type)) return [[name, type, value]];
  return type.parts.flatMap((part, i) => {
    const step = { array: `[${i}]`, tuple: `.${i}`, record: `.${fieldName(i)}` }[type.kind];
    return scalars(name + step, part, (value as Value[])[i]);
  });
}

function floor({ n, d }: Fraction): bigint {
  return n >= 0n ? n / d : -((-n + d - 1n) / d);
}

function blank(like: Value | Type): Value {
  if (Array.isArray(like)) return like.map(blank);
  return typeof like === "object" && "parts" in like ? like.parts.map(blank) : undefined;
}

function every(values: Value[]): Value {
  return values.includes(false) ? false : values.includes(undefined) ? undefined : true;
}

function negate(value: Value): Value {
  return value === undefined ? undefined : !value;
}

function implies(premise: Value, conclusion: Value): Value {
  return negate(every([premise, negate(conclusion)]));
}

function same(a: Value, b: Value): Value {
  if (Array.isArray(a)) return every(a.map((part, i) => same(part, (b as Value[])[i])));
  if (a === undefined || b === undefined) return undefined;
  return typeof a === "boolean" ? a === b : a.n === (b as Fraction).n && a.d === (b as Fraction).d;
}

function arithmetic(operator: string, a: Fraction, b: Fraction): Value {
  const [left, right] = [a.n * b.d, b.n * a.d];
  const order = left < right ? "<" : left > right ? ">" : "=";
  if (/^[<>]/.test(operator)) return operator.includes(order);
  if (operator === "+") return fraction(left + right, a.d * b.d);
  if (operator === "-") return fraction(left - right, a.d * b.d);
  if (operator === "*") return fraction(a.n * b.n, a.d * b.d);
  if (b.n === 0n) return undefined;
  if (operator === "/") return fraction(left, right);
  const quotient = b.n > 0n ? floor(fraction(a.n, b.n)) : -floor(fraction(a.n, -b.n));
  return fraction(operator === "div" ? quotient : a.n - b.n * quotient);
}

function binary(operator: string, a: Value, b: Value): Value {
  if (operator === "and") return every([a, b]);
  if (operator === "or") return implies(negate(a), b);
  if (operator === "=>") return implies(a, b);
  if (operator === "=") return same(a, b);
  if (operator === "<>" || operator === "xor") return negate(same(a, b));
  return a && b && arithmetic(operator, a as Fraction, b as Fraction);
}

function unary(operator: string, value: Value): Value {
  if (operator === "not" || value === undefined) return negate(value);
  const { n, d } = value as Fraction;
  return operator === "real"
    ? value
    : operator === "-"
      ? fraction(-n, d)
      : fraction(floor({ n, d }));
}

/** Thrown where a `condact` has an arbitrary clock, after which no state is known. */
const LOST = Symbol("lost");

interface World {
  constants: Streams;
  oracle: Oracle;
  step: Step;
}

/** The state of one occurrence of `pre`, a call or `condact`. */
interface Cell {
  value?: Value;
  callee?: Instance;
}

class Instance {
  readonly #node: Node;
  readonly #world: World;
  readonly #isMain: boolean;
  readonly #cells = new Map<Expression, Cell[]>();
  #steps = 0;
  #streams: Streams = new Map();
  /** The operands of `pre` are evaluated last, when every stream has its value. */
  #delayed: (() => [Cell, Value])[] = [];
  #modes = new Map<string, Value>();

  constructor(node: Node, world: World, isMain = false) {
    this.#node = node;
    this.#world = world;
    this.#isMain = isMain;
  }

  step(args: Value[]): Streams {
    const { kind, name, inputs, outputs, locals, equations, conditions, contract } = this.#node;
    const streams = new Map(inputs.map((input, i) => [input.name, args[i]]));
    this.#streams = streams;
    this.#delayed = [];
    if (kind === "uninterpreted") {
      const flat = inputs.flatMap(({ type }, i) => scalars("", type, args[i])).map((one) => one[2]);
      for (const output of outputs) {
        const known = !flat.includes(undefined);
        streams.set(
          output.name,
          known ? this.#world.oracle(name, output, flat as Fraction[]) : undefined,
        );
      }
    }
    const ghosts = contract?.ghosts ?? [];
    for (const equation of [...equations, ...ghosts]) this.#define(equation);
    this.#checkModes();
    for (const condition of [...conditions, ...(contract?.conditions ?? [])])
      this.#check(condition);
    const passed = this.#isMain && contract?.spelling !== "import" ? [] : inputs;
    this.#checkRanges([
      ...passed,
      ...outputs,
      ...locals,
      ...ghosts.flatMap(({ targets }) => targets),
    ]);
    const updates: [Cell, Value][] = [];
    for (const delayed of this.#delayed) updates.push(delayed());
    for (const [cell, value] of updates) cell.value = value;
    this.#steps++;
    return streams;
  }

  #record(table: "properties" | "assumptions", label: string, value: Value): void {
    const results = this.#world.step[table];
    results.set(label, results.has(label) ? every([results.get(label), value]) : value);
  }

  #define({ targets, index, value }: Equation): void {
    const [{ name, type }] = targets;
    if (index && "parts" in type) {
      this.#streams.set(
        name,
        type.parts.map((_, k) => this.#evaluate(value, [index, k])),
      );
      return;
    }
    const result = this.#evaluate(value);
    const values = targets.length > 1 ? (result as Value[]) : [result];
    for (const [i, target] of targets.entries()) this.#streams.set(target.name, values[i]);
  }

  #checkModes(): void {
    const modes = this.#node.contract?.modes ?? [];
    for (const { name, requires, ensure } of modes) {
      const active = every(requires.map((one) => this.#evaluate(one)));
      this.#modes.set(name, active);
      this.#record("properties", name, implies(active, this.#evaluate(ensure)));
    }
    const some = negate(every([...this.#modes.values()].map(negate)));
    if (modes.length > 0) this.#record("properties", "one mode active", some);
  }

  #check({ kind, label, expression, provided, steps }: Condition): void {
    const value = this.#evaluate(expression);
    const inTime = !steps || (steps[0] <= this.#steps && this.#steps <= steps[1]);
    const holds =
      kind === "reachable"
        ? negate(every([value, inTime]))
        : implies(provided ? this.#evaluate(provided) : true, value);
    const assumed = kind === "assert" || (kind === "assume" && this.#isMain);
    this.#record(assumed ? "assumptions" : "properties", label, holds);
  }

  #checkRanges(variables: Variable[]): void {
    for (const { name, type } of variables) {
      for (const [, leaf, value] of scalars(name, type, this.#streams.get(name))) {
        if (leaf.kind !== "int" || !leaf.range) continue;
        const n = (value as Fraction | undefined)?.n;
        const holds = n === undefined ? undefined : leaf.range[0] <= n && n <= leaf.range[1];
        this.#record("properties", "in subrange", holds);
      }
    }
  }

  /** `element` is the index variable of an element-wise definition, and its value. */
  #evaluate(e: Expression, element?: [string, number]): Value {
    const of = (part: Expression): Value => this.#evaluate(part, element);
    switch (e.kind) {
      case "literal":
        return e.value;
      case "name":
        if (e.name === element?.[0]) return fraction(BigInt(element[1]));
        return (this.#streams.has(e.name) ? this.#streams : this.#world.constants).get(e.name);
      case "mode":
        return this.#modes.get(e.name);
      case "unary":
        return unary(e.operator, of(e.operand));
      case "binary": {
        const [left, right] = [of(e.left), of(e.right)];
        if (e.operator === "->") return this.#steps === 0 ? left : right;
        return binary(e.operator, left, right);
      }
      case "if": {
        const [condition, yes, no] = [of(e.condition), of(e.yes), of(e.no)];
        return condition === undefined ? blank(yes) : condition ? yes : no;
      }
      case "pre": {
        const cell = this.#cell(e, element);
        this.#delayed.push(() => [cell, of(e.operand)]);
        return this.#steps === 0 ? blank(e.type) : cell.value;
      }
      case "make":
        return e.parts.map(of);
      case "repeat":
        return new Array(e.size).fill(of(e.item));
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
        return listed(this.#call(this.#cell(e, element), e.node, e.args.map(of)));
      case "condact": {
        const cell = this.#cell(e, element);
        const [clock, args, defaults] = [of(e.clock), e.args.map(of), e.defaults.map(of)];
        if (clock === undefined) throw LOST;
        if (clock) cell.value = this.#call(cell, e.node, args);
        else if (this.#steps === 0) cell.value = defaults;
        return listed(cell.value as Value[]);
      }
    }
  }

  #cell(occurrence: Expression, element?: [string, number]): Cell {
    const cells = this.#cells.get(occurrence) ?? [];
    this.#cells.set(occurrence, cells);
    cells[element?.[1] ?? 0] ??= {};
    return cells[element?.[1] ?? 0];
  }

  #call(cell: Cell, node: Node, args: Value[]): Value[] {
    cell.callee ??= new Instance(node, this.#world);
    const streams = cell.callee.step(args);
    return node.outputs.map(({ name }) => streams.get(name));
  }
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
  const world = { constants, oracle, step: newStep() };
  const main = new Instance(program.nodes.at(-1) as Node, world, true);
  const steps: Step[] = [];
  try {
    for (const args of inputs) {
      world.step = newStep();
      world.step.streams = main.step(args);
      steps.push(world.step);
    }
  } catch (error) {
    if (error !== LOST) throw error;
  }
  return steps;
}
