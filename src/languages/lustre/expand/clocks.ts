// State: `pre`, the first step, the step count, and how a clock holds them still.
import {
  FALSE,
  integer,
  type Sort,
  symbol,
  type Term,
  TRUE,
  type WordType,
} from "../../../trusted/terms.ts";
import { inRange } from "../../../trusted/words.ts";
import {
  type Circuit,
  type Context,
  type Instance,
  refuse,
  siteOf,
  varying,
} from "../design/design.ts";
import { choose, type Gate, gate, known, type Value, within } from "../design/gates.ts";
import { lookUp } from "../design/names.ts";
import { leavesOf } from "../design/types.ts";
import { NAMED_SCALAR_SIZE } from "../syntax/limits.ts";
import type { Form } from "../syntax/syntax.ts";
import { evaluate } from "./expressions.ts";

/** Adds a register that moves to `next` of itself whenever the instance takes a step. */
export function addRegister(
  { circuit, clock }: Instance,
  name: string,
  sort: Sort,
  next: (now: Gate) => Gate,
  first?: Term,
): Term {
  const variable = symbol(name, sort);
  const now = known(variable);
  const moved = clock.active ? choose(clock.active, next(now), now) : next(now);
  circuit.registers.set(name, { variable, first, next: moved });
  return variable;
}

/** `condition`, wherever the instance takes a step. */
export function guard({ clock }: Instance, condition: Gate): Gate {
  return clock.active ? gate("=>", clock.active, condition) : condition;
}

export function isFirst(instance: Instance): Gate {
  const { clock } = instance;
  clock.first ??= known(
    addRegister(instance, `${clock.prefix}%init`, "Bool", () => known(FALSE), TRUE),
  );
  return clock.first;
}

export function stepNumber(instance: Instance): Gate {
  const { clock } = instance;
  const next = (now: Gate): Gate => gate("+", now, known(integer(1)));
  clock.step ??= known(addRegister(instance, `${clock.prefix}%step`, "Int", next, integer(0)));
  return clock.step;
}

/** For whatever has a memory: the instance that it belongs to. */
export function stateful(context: Context, at: number, what: string): Instance {
  const instance = varying(context, at, what);
  if (instance.node.kind === "function" && context.part === "body") {
    const name = instance.node.name.text;
    refuse(context, at, `the function ${name} cannot hold ${what}; declare it as a node`);
  }
  return instance;
}

export function firstStep(context: Context, at: number): Gate {
  return isFirst(stateful(context, at, "->"));
}

export function previous(context: Context, { at, operand }: Form<"unary">): Value {
  const instance = stateful(context, at, "pre");
  const value = evaluate(context, operand);
  const { meter } = context.design;
  const binding = operand.kind === "name" ? lookUp(context, operand) : undefined;
  if (!binding || binding.kind === "constant") {
    meter.spend(at, NAMED_SCALAR_SIZE * value.gates.length);
    const stem = `${instance.prefix}%pre~${siteOf(context, at)}`;
    return delay(instance, value, (path) => stem + path);
  }
  binding.previous ??= delay(instance, value, (path) => `${binding.fullName}~pre${path}`);
  return binding.previous;
}

function delay(instance: Instance, { type, gates }: Value, name: (path: string) => string): Value {
  const delayed = leavesOf(type).map(({ path, sort, word }, i) => {
    const { range } = gates[i];
    const variable = addRegister(instance, name(path), sort, () => gates[i]);
    const now = known(variable, range);
    assumeWord(instance.circuit, variable, word);
    // Only the first value is assumed to be in range: the later ones are the model's to answer for.
    if (range)
      assumeType(instance.circuit, variable, gate("=>", isFirst(instance), within(now, range)));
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

export function assumeType(circuit: Circuit, variable: Term, condition: Gate): void {
  const name = `the type of ${variable.name}`;
  circuit.typeAssumptions.push({ name, gate: condition, kind: "invariant" });
}
