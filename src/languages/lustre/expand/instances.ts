// Makes an instance and its inputs and outputs. Its contract and body are expanded later, from the
// circuit's queue, so that the depth of calls never becomes depth of the stack.

import {
  type Binding,
  type Circuit,
  type Context,
  clockOf,
  type Design,
  type Instance,
  refuse,
} from "../design/design.ts";
import type { Gate, Value } from "../design/gates.ts";
import { describeCycle } from "../design/meter.ts";
import { LUSTRE_LIMITS } from "../syntax/limits.ts";
import type { Expression, Name, Node, Variable } from "../syntax/syntax.ts";
import { bind, bindStream, define, freeValue, retyped, sizedType } from "./bindings.ts";
import { slower } from "./clocks.ts";
import { count, demandType, evaluate, membersOf, startOf } from "./expressions.ts";

export interface Argument {
  readonly value: Value;
  readonly at: number;
  readonly constant: boolean;
}

/** What an instance costs beside its expressions and scalars. */
const INSTANCE_SIZE = 10;

type Origin = Pick<Instance, "caller" | "at" | "prefix" | "clock" | "fromProperty" | "inPredicate">;

function addInstance(design: Design, circuit: Circuit, node: Node, origin: Origin): Instance {
  const instance: Instance = {
    node,
    circuit,
    ...origin,
    depth: origin.caller ? origin.caller.depth + 1 : 0,
    scope: { bindings: new Map(), outer: design.globals },
    signals: [],
    assumptions: [],
    properties: [],
    choices: [],
    ascriptions: [],
    clauses: [],
    promises: [],
    modes: new Map(),
    callees: [],
  };
  design.meter.spend(origin.at, INSTANCE_SIZE);
  circuit.instances.push(instance);
  origin.caller?.callees.push(instance);
  return instance;
}

/** An instance whose inputs are free. So are the outputs of a contract. */
export function addRoot(design: Design, circuit: Circuit, node: Node, prefix: string): Instance {
  const origin = {
    caller: undefined,
    at: node.name.at,
    fromProperty: undefined,
    inPredicate: false,
  };
  // Several roots start together, and so share their first step.
  const clock = circuit.instances[0]?.clock ?? { circuit, prefix: "" };
  const root = addInstance(design, circuit, node, { ...origin, prefix, clock });
  const context = { design, scope: root.scope };
  const addFree = ({ kind, name, type }: Variable): void => {
    const rigid = kind === "parameter";
    const binding = bind(context, rigid ? "constant" : "input", name, prefix + name.text, () =>
      freeValue(circuit, prefix + name.text, sizedType(context, type), rigid),
    );
    root.signals.push({ binding, role: rigid ? "local" : "input", defined: false });
  };
  node.inputs.forEach(addFree);
  if (node.kind === "contract") node.outputs.forEach(addFree);
  else addOutputs(context, root);
  return root;
}

/** An instance of `node`, which `name` calls or imports. A `condition` or a `restart` gives it a clock. */
export function addCallee(
  context: Context,
  node: Node,
  name: Name,
  condition?: Gate,
  restart?: Gate,
): Instance {
  const { design, element = "", part, inPredicate = false } = context;
  const caller = context.instance as Instance;
  demandNoRecursion(context, caller, node, name);
  const prefix = `${caller.prefix}${name.text}~${design.ordinals.get(name.at)}${element}.`;
  const outer = clockOf(context);
  const clock = condition || restart ? slower(outer, prefix, condition, restart) : outer;
  const fromProperty = typeof part === "number" ? name.at : caller.fromProperty;
  const origin = { caller, at: name.at, prefix, clock, fromProperty, inPredicate };
  return addInstance(design, caller.circuit, node, origin);
}

function demandNoRecursion(context: Context, caller: Instance, node: Node, { text, at }: Name) {
  if (caller.depth >= LUSTRE_LIMITS.nesting) {
    refuse(context, at, `calls are nested deeper than the limit of ${LUSTRE_LIMITS.nesting}`);
  }
  const chain = [text];
  for (let outer: Instance | undefined = caller; outer; outer = outer.caller) {
    chain.push(outer.node.name.text);
    if (outer.node !== node) continue;
    refuse(context, at, `recursion is not supported: ${describeCycle(chain.reverse())}`);
  }
}

export function readArguments(context: Context, expressions: readonly Expression[]): Argument[] {
  const { meter } = context.design;
  return expressions.flatMap((expression) => {
    const before = meter.varying;
    const values = membersOf(evaluate(context, expression));
    const constant = meter.varying === before;
    return values.map((value) => ({ value, at: startOf(expression), constant }));
  });
}

/** Declares `variables` in the instance, each defined by its argument. */
export function pass(
  design: Design,
  instance: Instance,
  variables: readonly Variable[],
  args: readonly Argument[],
  noun: "input" | "output",
): void {
  const context = { design, scope: instance.scope };
  const callee = instance.node.name.text;
  if (args.length !== variables.length) {
    const counts = `${count(variables.length, noun)}, but is given ${args.length}`;
    refuse(context, instance.at, `${callee} has ${counts}`);
  }
  const bindings = variables.map((variable, i) => {
    const fullName = instance.prefix + variable.name.text;
    if (variable.kind === "stream") return bindStream(context, "input", variable, fullName);
    return bind(context, "constant", variable.name, fullName, () => {
      const { value, at, constant } = args[i];
      const what = `the const input ${variable.name.text} of ${callee}`;
      if (!constant) refuse(context, at, `${what} needs a constant expression`);
      const type = sizedType(context, variable.type);
      demandType(context, at, value, type, what);
      return retyped(value, type);
    });
  });
  for (const [i, binding] of bindings.entries()) {
    const { value, at } = args[i];
    const target = binding.value();
    demandType(context, at, value, target.type, `the ${noun} ${binding.name.text} of ${callee}`);
    if (binding.kind !== "constant") define(target, value, at);
    instance.signals.push({ binding, role: "local", defined: true });
  }
}

export function addOutputs(context: Context, instance: Instance): Binding[] {
  const role = instance.caller ? "local" : "output";
  return instance.node.outputs.map((variable) => {
    const binding = bindStream(context, "output", variable, instance.prefix + variable.name.text);
    instance.signals.push({ binding, role, defined: true });
    return binding;
  });
}
