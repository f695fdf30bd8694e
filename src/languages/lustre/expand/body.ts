// The locals, equations, assertions and properties of an instance.
import {
  type Binding,
  type Claim,
  type Context,
  type Design,
  type Instance,
  refuse,
} from "../design/design.ts";
import { all, type Gate, gate } from "../design/gates.ts";
import { INT } from "../design/types.ts";
import type {
  Check,
  Condition,
  Constant,
  Expression,
  Statement,
  Variable,
} from "../syntax/syntax.ts";
import { bindConstant, bindStream, force } from "./bindings.ts";
import { block, frame } from "./blocks.ts";
import { stepNumber } from "./clocks.ts";
import { claim, demandMayRestrict } from "./duties.ts";
import { commit, definitionsOf } from "./equations.ts";
import { expect, formula } from "./expressions.ts";

/** The scope of the body, with its locals declared. */
export function openBody(design: Design, instance: Instance): Context {
  const { kind, name, locals } = instance.node;
  const scope = { bindings: new Map<string, Binding>(), outer: instance.scope };
  const memoryless =
    kind === "function"
      ? { place: `the function ${name.text}`, advice: "declare it as a node" }
      : undefined;
  const context: Context = { design, scope, instance, part: "body", memoryless };
  declareLocals(context, instance, locals, (local) => instance.prefix + local);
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
    if (binding.kind !== "local" || binding.definedAt !== undefined) continue;
    const { text, at } = binding.name;
    refuse(context, at, `the local ${text} of ${node.name.text} has no equation`);
  }
  if (instance.caller) return;
  for (const [part, { condition }] of circuit.requested.entries()) {
    const holds = design.files.locate(condition.at, () =>
      formula({ ...context, part, memoryless: undefined }, condition.expression, "a property"),
    );
    circuit.added.push(claim(instance, titleOf("", condition), holds));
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
    const hidden = constant && local.value !== null;
    if (local.type)
      instance.signals.push({ binding, role: "local", defined: !constant || hidden, hidden });
    return binding;
  });
  for (const binding of bindings) force(context, binding);
}

export function titleOf(prefix: string, { label, text }: Condition): string {
  return prefix + (label ?? text);
}

function expandStatement(context: Context, instance: Instance, statement: Statement): void {
  if (statement.kind === "equation") commit(context, definitionsOf(context, statement));
  else if (statement.kind === "block") commit(context, block(context, statement));
  else if (statement.kind === "frame") commit(context, frame(context, statement));
  else if (statement.kind === "check")
    instance.properties.push(check(context, instance, statement));
  else if (statement.kind === "assert") {
    const { condition } = statement;
    demandMayRestrict(context, condition.at, `${instance.node.name.text} has an assertion`);
    const holds = formula(context, condition.expression, "an assertion");
    instance.assumptions.push(claim(instance, titleOf(instance.prefix, condition), holds));
  }
}

function check(context: Context, instance: Instance, written: Check): Claim {
  const { expression, provided, reachable } = written;
  const name = titleOf(instance.prefix, written);
  const holds = formula(context, expression, "a property");
  if (!reachable) {
    const premise = provided && formula(context, provided, "the condition after provided");
    return claim(instance, name, premise ? gate("=>", premise, holds) : holds);
  }
  const bound = (step: Expression): Gate => expect(context, step, INT, "a step").gates[0];
  const goal = [holds];
  if (reachable.from) goal.push(gate("<=", bound(reachable.from), stepNumber(instance.clock)));
  if (reachable.to) goal.push(gate("<=", stepNumber(instance.clock), bound(reachable.to)));
  return { ...claim(instance, name, gate("not", all(goal))), kind: "reachable" };
}
