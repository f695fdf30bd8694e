// Calls of nodes and functions: plain, on a clock, or restarted.
import { type Binding, type Context, type Instance, refuse, varying } from "../design/design.ts";
import { choose, type Gate, type Value } from "../design/gates.ts";
import { refuseUnknown } from "../design/names.ts";
import { leavesOf } from "../design/types.ts";
import type { Form } from "../syntax/syntax.ts";
import { uninterpreted } from "./arbitrary.ts";
import { define } from "./bindings.ts";
import { addRegister, isFirst, stateful } from "./clocks.ts";
import { count, demandType, formula, listOf } from "./expressions.ts";
import { addCallee, addOutputs, pass, readArguments } from "./instances.ts";

/** With a `condition`, the callee takes a step only where that holds. */
export function call(context: Context, expression: Form<"call">, condition?: Gate): Value {
  const values = invoke(context, expression, condition).map((output) => output.value());
  return listOf(context, expression.at, values);
}

/** Returns the outputs of the new instance. */
function invoke(context: Context, written: Form<"call">, condition?: Gate): Binding[] {
  const { at, node: name } = written;
  const { design } = context;
  const { nodes, contracts } = design.declarations;
  const node = nodes.get(name.text);
  if (!node && contracts.has(name.text)) {
    refuse(context, at, `${name.text} is a contract, which is imported and not called`);
  }
  if (!node)
    refuseUnknown(context, "node or function", name, [...nodes.keys(), "condact", "floor"]);
  if (node.unread) throw node.unread;
  (node.kind === "node" ? stateful : varying)(
    context,
    at,
    `a call of the ${node.kind} ${name.text}`,
  );
  const restart =
    written.restart && formula(context, written.restart, "the condition of a restart");
  const values = readArguments(context, written.args);
  const instance = addCallee(context, node, name, condition, restart ?? undefined);
  pass(design, instance, node.inputs, values, "input");
  return addOutputs({ design, scope: instance.scope }, instance);
}

export function condact(context: Context, { at, clock, call, defaults }: Form<"condact">): Value {
  const outer = stateful(context, at, "a call on a clock");
  const condition = formula(context, clock, "the clock of a call");
  const outputs = invoke(context, call, condition);
  const firsts = readArguments(context, defaults);
  if (firsts.length !== outputs.length) {
    const needed = `${count(outputs.length, "default value")}, one for each output`;
    refuse(context, at, `a condact of ${call.node.text} needs ${needed}, but has ${firsts.length}`);
  }
  const results = outputs.map((output, i): Value => {
    const { type, gates } = output.value();
    demandType(context, firsts[i].at, firsts[i].value, type, `the default of ${output.name.text}`);
    const results: Gate[] = [];
    for (const [k, leaf] of leavesOf(type).entries()) {
      addRegister(outer, `${output.fullName}~held${leaf.path}`, leaf, (held) => {
        const idle = choose(isFirst(outer), firsts[i].value.gates[k], held);
        results[k] = choose(condition, gates[k], idle);
        return results[k];
      });
    }
    return { type, gates: results };
  });
  return listOf(context, at, results);
}

/** The outputs of a function with no body. */
export function defineUninterpreted(context: Context, { node, scope, circuit }: Instance): void {
  if (node.contract.length > 0 && !node.imported) {
    refuse(context, node.name.at, "a function with a contract needs a body, or must be imported");
  }
  const valueFor = (name: string): Value => (scope.bindings.get(name) as Binding).value();
  const inputs = node.inputs.flatMap(({ name }) => valueFor(name.text).gates);
  for (const { name: output } of node.outputs) {
    const target = valueFor(output.text);
    context.design.meter.spend(output.at, inputs.length * target.gates.length);
    if (!node.imported && leavesOf(target.type).some(({ range, labels }) => range && !labels)) {
      const advice = "write function imported to assume its range";
      refuse(context, output.at, `a function with no body cannot give a subrange; ${advice}`);
    }
    const stem = `${node.name.text}~${output.text}`;
    define(target, uninterpreted(circuit, stem, target.type, inputs), output.at);
  }
}
