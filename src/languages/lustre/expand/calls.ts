// Calls of nodes and functions, plain or under `condact`.
import { symbol } from "../../../trusted/terms.ts";
import { type Binding, type Context, type Instance, refuse, varying } from "../design/design.ts";
import {
  choose,
  combine,
  confine,
  confineToWord,
  type Gate,
  gate,
  known,
  type Value,
} from "../design/gates.ts";
import { refuseUnknown } from "../design/names.ts";
import { leavesOf } from "../design/types.ts";
import type { Form } from "../syntax/syntax.ts";
import { define } from "./bindings.ts";
import { addRegister, assumeWord, isFirst, stateful } from "./clocks.ts";
import { count, demandType, formula, listOf } from "./expressions.ts";
import { addCallee, addOutputs, pass, readArguments } from "./instances.ts";

export function call(context: Context, expression: Form<"call">): Value {
  const values = invoke(context, expression).map((output) => output.value());
  return listOf(context, expression.at, values);
}

/** Returns the outputs of the new instance. */
function invoke(
  context: Context,
  { at, node: name, args }: Form<"call">,
  active?: Gate,
): Binding[] {
  const { design } = context;
  const { nodes, contracts } = design.declarations;
  const node = nodes.get(name.text);
  if (!node && contracts.has(name.text)) {
    refuse(context, at, `${name.text} is a contract, which is imported and not called`);
  }
  if (!node)
    refuseUnknown(context, "node or function", name, [...nodes.keys(), "condact", "floor"]);
  (node.kind === "node" ? stateful : varying)(
    context,
    at,
    `a call of the ${node.kind} ${name.text}`,
  );
  const values = readArguments(context, args);
  const instance = addCallee(context, node, name, active);
  pass(design, instance, node.inputs, values, "input");
  return addOutputs({ design, scope: instance.scope }, instance);
}

export function condact(context: Context, { at, clock, call, defaults }: Form<"condact">): Value {
  const caller = stateful(context, at, "condact");
  const condition = formula(context, clock, "the clock of a condact");
  const outer = caller.clock.active;
  const outputs = invoke(context, call, outer ? gate("and", outer, condition) : condition);
  const firsts = readArguments(context, defaults);
  if (firsts.length !== outputs.length) {
    const needed = `${count(outputs.length, "default value")}, one for each output`;
    refuse(context, at, `a condact of ${call.node.text} needs ${needed}, but has ${firsts.length}`);
  }
  const results = outputs.map((output, i): Value => {
    const { type, gates } = output.value();
    demandType(context, firsts[i].at, firsts[i].value, type, `the default of ${output.name.text}`);
    const held = leavesOf(type).map(({ path, sort, range, word }, k) => {
      const name = `${output.fullName}~held${path}`;
      const last = known(symbol(name, sort), range);
      const idle = choose(isFirst(caller), firsts[i].value.gates[k], last);
      const result = choose(condition, gates[k], idle);
      assumeWord(
        caller.circuit,
        addRegister(caller, name, sort, () => result),
        word,
      );
      return result;
    });
    return { type, gates: held };
  });
  return listOf(context, at, results);
}

/** Each scalar of each output is a function of its own, of all the scalars of the inputs. */
export function defineUninterpreted(context: Context, { node, scope, circuit }: Instance): void {
  if (node.contract.length > 0) {
    refuse(context, node.name.at, "a contract on a function with no body is not supported");
  }
  const valueFor = (name: string): Value => (scope.bindings.get(name) as Binding).value();
  const inputs = node.inputs.flatMap(({ name }) => valueFor(name.text).gates);
  for (const { name: output } of node.outputs) {
    const target = valueFor(output.text);
    context.design.meter.spend(output.at, inputs.length * target.gates.length);
    const gates = leavesOf(target.type).map(({ path, sort, range, labels, word }) => {
      if (range && !labels) {
        refuse(context, output.at, "a subrange result of a function with no body is not supported");
      }
      const name = `${node.name.text}~${output.text}${path}`;
      const result = combine(inputs, (terms) => symbol(name, sort, terms));
      if (inputs.length === 0) {
        if (!circuit.registers.has(name)) assumeWord(circuit, symbol(name, sort), word);
        circuit.registers.set(name, { variable: symbol(name, sort), next: result });
      }
      if (word) return confineToWord(result, word);
      return range ? confine(result, range) : result;
    });
    define(target, { type: target.type, gates }, output.at);
  }
}
