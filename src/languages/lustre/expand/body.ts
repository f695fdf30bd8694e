// The locals, equations, assertions and properties of an instance.
import { integer } from "../../../trusted/terms.ts";
import {
  type Binding,
  type Claim,
  type Context,
  type Design,
  type Instance,
  refuse,
} from "../design/design.ts";
import { all, type Gate, gate, known, scalar, type Value } from "../design/gates.ts";
import { lookUp } from "../design/names.ts";
import { describeType, INT } from "../design/types.ts";
import type {
  Check,
  Condition,
  Constant,
  Equation,
  Expression,
  Name,
  Statement,
  Variable,
} from "../syntax/syntax.ts";
import { bindConstant, bindStream, define } from "./bindings.ts";
import { guard, stepNumber } from "./clocks.ts";
import { slice } from "./compounds.ts";
import { count, demandType, evaluate, expect, formula, membersOf, startOf } from "./expressions.ts";

/** The scope of the body, with its locals declared. */
export function openBody(design: Design, instance: Instance): Context {
  const scope = { bindings: new Map<string, Binding>(), outer: instance.scope };
  const context: Context = { design, scope, instance, part: "body" };
  declareLocals(context, instance, instance.node.locals, (name) => instance.prefix + name);
  return context;
}

export function expandBody(context: Context, instance: Instance, body: readonly Statement[]): void {
  const { design } = context;
  const { node, circuit } = instance;
  for (const statement of body) {
    const at = statement.kind === "assert" ? statement.condition.at : statement.at;
    design.files.locate(at, () => expandStatement(context, instance, statement));
  }
  for (const { binding } of instance.signals) {
    const needsEquation = binding.kind === "output" || binding.kind === "local";
    if (!needsEquation || binding.definedAt !== undefined) continue;
    const { text, at } = binding.name;
    refuse(context, at, `the ${binding.kind} ${text} of ${node.name.text} has no equation`);
  }
  if (instance.caller) return;
  for (const [part, { condition }] of circuit.requested.entries()) {
    const holds = design.files.locate(condition.at, () =>
      formula({ ...context, part }, condition.expression, "a property"),
    );
    circuit.added.push(claim(instance, "", condition, holds));
  }
}

/** Declares the locals of a body, or the ghosts of a contract. */
export function declareLocals(
  context: Context,
  instance: Instance,
  locals: readonly (Variable | Constant)[],
  fullNameOf: (name: string) => string,
): void {
  const bindings = locals.map((local) => {
    const fullName = fullNameOf(local.name.text);
    const constant = local.kind === "constant";
    const binding = constant
      ? bindConstant(context, instance.circuit, local, fullName)
      : bindStream(context, "local", local, fullName);
    if (!constant || !local.value)
      instance.signals.push({ binding, role: "local", defined: !constant });
    return binding;
  });
  for (const binding of bindings) binding.value();
}

export function claim(instance: Instance, prefix: string, written: Condition, holds: Gate): Claim {
  const name = prefix + (written.label ?? written.text);
  return { name, gate: guard(instance, holds), kind: "invariant" };
}

function expandStatement(context: Context, instance: Instance, statement: Statement): void {
  if (statement.kind === "equation") expandEquation(context, statement);
  else if (statement.kind === "check")
    instance.properties.push(check(context, instance, statement));
  else if (statement.kind === "assert") {
    const { condition } = statement;
    if (instance.fromProperty !== undefined) {
      const cause = `${instance.node.name.text} has an assertion, which would restrict the runs`;
      refuse(context, instance.fromProperty, `a --property cannot make this call: ${cause}`);
    }
    const holds = formula(context, condition.expression, "an assertion");
    instance.assumptions.push(claim(instance, instance.prefix, condition, holds));
  }
}

function check(context: Context, instance: Instance, written: Check): Claim {
  const { expression, provided, reachable } = written;
  const holds = formula(context, expression, "a property");
  if (!reachable) {
    const premise = provided && formula(context, provided, "the condition after provided");
    return claim(instance, instance.prefix, written, premise ? gate("=>", premise, holds) : holds);
  }
  const bound = (step: Expression): Gate => expect(context, step, INT, "a step").gates[0];
  const goal = [holds];
  if (reachable.from) goal.push(gate("<=", bound(reachable.from), stepNumber(instance)));
  if (reachable.to) goal.push(gate("<=", stepNumber(instance), bound(reachable.to)));
  return {
    ...claim(instance, instance.prefix, written, gate("not", all(goal))),
    kind: "reachable",
  };
}

export function expandEquation(context: Context, equation: Equation): void {
  const { at, targets, indices, value } = equation;
  const streams = targets.map((target) => takeTarget(context, target));
  if (indices.length > 0) {
    defineElements(context, equation, streams[0], 0, "");
    return;
  }
  const values = membersOf(evaluate(context, value));
  if (values.length !== streams.length) {
    const [left, right] = [count(streams.length, "stream"), count(values.length, "value")];
    refuse(context, at, `this equation has ${left} on the left, and ${right} on the right`);
  }
  for (const [i, stream] of streams.entries()) {
    demandType(context, startOf(value), values[i], stream.type, targets[i].text);
    define(stream, values[i], targets[i].at);
  }
}

function takeTarget(context: Context, target: Name): Value {
  const { text, at } = target;
  const binding = lookUp(context, target);
  if (binding.kind === "constant" || binding.kind === "input") {
    const what = binding.kind === "input" ? "an input" : "a constant";
    refuse(context, at, `${text} is ${what}, so it cannot have an equation`);
  }
  if (binding.definedAt !== undefined) {
    const where = context.design.files.describe(binding.definedAt, at);
    refuse(context, at, `${text} already has an equation, ${where}`);
  }
  binding.definedAt = at;
  return binding.value();
}

/** Defines `part`, which is at `path` in the target once the first `level` indices are bound. */
function defineElements(
  context: Context,
  equation: Equation,
  part: Value,
  level: number,
  path: string,
): void {
  const { type } = part;
  const [{ text, at }] = equation.targets;
  const index = equation.indices[level];
  if (!index) {
    const value = expect({ ...context, element: path }, equation.value, type, text + path);
    define(part, value, at);
    return;
  }
  if (type.kind !== "array") {
    refuse(context, index.at, `${text}${path} has no elements, since it is ${describeType(type)}`);
  }
  for (let k = 0; k < type.size; k++) {
    const value = () => scalar(INT, known(integer(k)));
    const binding: Binding = { kind: "constant", name: index, fullName: index.text, value };
    const scope = { bindings: new Map([[index.text, binding]]), outer: context.scope };
    const element = slice(part, type.element, k * type.element.width);
    defineElements({ ...context, scope }, equation, element, level + 1, `${path}[${k}]`);
  }
}
