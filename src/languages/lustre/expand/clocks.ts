// State: `pre`, the first step, the step count, and how a clock holds them still or starts them afresh.
import { FALSE, integer, symbol, type Term, TRUE, type WordType } from "../../../trusted/terms.ts";
import { inRange } from "../../../trusted/words.ts";
import {
  type Binding,
  type Circuit,
  type Clock,
  type Context,
  clockOf,
  type Instance,
  refuse,
  siteOf,
  varying,
} from "../design/design.ts";
import { choose, type Gate, gate, known, type Value, within } from "../design/gates.ts";
import { lookUp } from "../design/names.ts";
import { type Leaf, leavesOf } from "../design/types.ts";
import { NAMED_SCALAR_SIZE } from "../syntax/limits.ts";
import type { Expression } from "../syntax/syntax.ts";

/** A clock with a first step of its own, which ticks where `outer` does and `condition` holds. */
export function slower(outer: Clock, prefix: string, condition?: Gate, restart?: Gate): Clock {
  const active = joined("and", outer.active, condition);
  const reset = joined("or", outer.reset, restart && joined("and", active, restart));
  return { circuit: outer.circuit, prefix, active, reset };
}

function joined(operator: "and" | "or", a?: Gate, b?: Gate): Gate | undefined {
  return a && b ? gate(operator, a, b) : (a ?? b);
}

/** The same place, but what stands there takes a step only where `test` holds, or where it fails. */
export function lazyBranch(
  context: Context,
  side: "then" | "else",
  at: number,
  test: Gate,
): Context {
  if (!context.instance) return context;
  const tag = `${side}~${siteOf(context, at)}`;
  const selected = side === "then" ? test : gate("not", test);
  const clock = slower(clockOf(context), `${context.instance.prefix}%${tag}.`, selected);
  return { ...context, branch: { clock, tag } };
}

type Shape = Omit<Leaf, "path"> & { readonly first?: Term };

/** Adds a register that moves to `next` of its value at each tick, and returns that value. */
export function addRegister(
  { circuit, active, reset }: Clock,
  name: string,
  { sort, range, word, first }: Shape,
  next: (now: Gate) => Gate,
): Gate {
  const variable = symbol(name, sort);
  const afresh = (): Term => {
    const input = symbol(`${name}~reset`, sort);
    circuit.choices.push(input);
    assumeWord(circuit, input, word);
    return input;
  };
  const stored = known(variable, range);
  const now = reset ? choose(reset, known(first ?? afresh(), range), stored) : stored;
  const moved = active ? choose(active, next(now), now) : next(now);
  circuit.registers.set(name, { variable, first, next: moved });
  assumeWord(circuit, variable, word);
  return now;
}

/** `condition`, at each tick. */
export function guard({ active }: Clock, condition: Gate): Gate {
  return active ? gate("=>", active, condition) : condition;
}

export function isFirst(clock: Clock): Gate {
  const shape = { sort: "Bool", first: TRUE } as const;
  clock.first ??= addRegister(clock, `${clock.prefix}%init`, shape, () => known(FALSE));
  return clock.first;
}

export function stepNumber(clock: Clock): Gate {
  const next = (now: Gate): Gate => gate("+", now, known(integer(1)));
  clock.step ??= addRegister(
    clock,
    `${clock.prefix}%step`,
    { sort: "Int", first: integer(0) },
    next,
  );
  return clock.step;
}

/** For whatever has a memory: the clock that it ticks on. */
export function stateful(context: Context, at: number, what: string): Clock {
  varying(context, at, what);
  const { memoryless } = context;
  if (memoryless)
    refuse(context, at, `${memoryless.place} cannot hold ${what}; ${memoryless.advice}`);
  return clockOf(context);
}

/** The `pre` of `operand`, which has this value. */
export function previous(context: Context, at: number, operand: Expression, value: Value): Value {
  const clock = stateful(context, at, "pre");
  const binding = operand.kind === "name" ? lookUp(context, operand) : undefined;
  if (binding && binding.kind !== "constant" && binding.kind !== "bound") {
    return previousOfStream(context, binding);
  }
  context.design.meter.spend(at, NAMED_SCALAR_SIZE * value.gates.length);
  return delay(clock, value, `${(context.instance as Instance).prefix}%pre~${siteOf(context, at)}`);
}

/** All its uses in one branch share it. */
export function previousOfStream(context: Context, binding: Binding): Value {
  const { branch, design } = context;
  const stem = `${binding.fullName}~pre${branch ? `~${branch.tag}` : ""}`;
  binding.previous ??= new Map();
  let value = binding.previous.get(stem);
  if (!value) {
    if (branch) design.meter.spend(binding.name.at, NAMED_SCALAR_SIZE * binding.value().type.width);
    value = delay(clockOf(context), binding.value(), stem);
    binding.previous.set(stem, value);
  }
  return value;
}

function delay(clock: Clock, { type, gates }: Value, stem: string): Value {
  const delayed = leavesOf(type).map(({ path, sort, word }, i) => {
    const { range } = gates[i];
    const now = addRegister(clock, stem + path, { sort, range, word }, () => gates[i]);
    // Only the first value is assumed to be in range: the later ones are the model's to answer for.
    if (range)
      assumeType(clock.circuit, stem + path, gate("=>", isFirst(clock), within(now, range)));
    return now;
  });
  return { type, gates: delayed };
}

/** No operator takes a word out of its range, so this is assumed at every step. */
export function assumeWord(circuit: Circuit, variable: Term, word: WordType | undefined): void {
  if (!word) return;
  const name = `the type of ${variable.name}`;
  const gate = known(inRange(variable, word));
  circuit.typeAssumptions.push({ name, gate, kind: "invariant", typing: true });
}

export function assumeType(circuit: Circuit, variable: string, condition: Gate): void {
  const name = `the type of ${variable}`;
  circuit.typeAssumptions.push({ name, gate: condition, kind: "invariant" });
}
