// `merge`, and the sampled expressions that stand as its branches.
import { integer } from "../../../trusted/terms.ts";
import { type Context, refuse } from "../design/design.ts";
import { type Gate, gate, known, type Value } from "../design/gates.ts";
import { describeType } from "../design/types.ts";
import type { Expression, Form } from "../syntax/syntax.ts";
import { call } from "./calls.ts";
import { stateful } from "./clocks.ts";
import { evaluate, firstOf, startOf } from "./expressions.ts";

/** The clock of a sampled expression, as `when` would write it. */
function samplingOf(branch: Expression): string | undefined {
  if (branch.kind === "sampled") return written(branch.clock.text, branch.label);
  if (branch.kind !== "activate") return undefined;
  const { clock } = branch;
  if (clock.kind === "name") return clock.text;
  if (clock.kind === "unary" && clock.operator === "not" && clock.operand.kind === "name") {
    return written(clock.operand.text, "false");
  }
  const isTest = clock.kind === "binary" && clock.operator === "=";
  if (isTest && clock.left.kind === "name" && clock.right.kind === "name") {
    return written(clock.left.text, clock.right.text);
  }
  return "another expression";
}

function written(clock: string, label: string): string {
  return label === "true" ? clock : label === "false" ? `not ${clock}` : `${label}(${clock})`;
}

function labelsOf({ clock, branches }: Form<"merge">): string[] {
  if (branches[0].label) return branches.map(({ label }) => label?.text as string);
  const [first, second] = branches.map(({ value }) => samplingOf(value));
  return first && second === clock.text ? ["false", "true"] : ["true", "false"];
}

export function merge(context: Context, expression: Form<"merge">): Value {
  const { at, clock, branches } = expression;
  stateful(context, at, "merge");
  const { type, gates } = evaluate(context, clock);
  if (type.kind !== "bool" && type.kind !== "enum") {
    refuse(context, clock.at, `the clock of a merge is bool or an enum, not ${describeType(type)}`);
  }
  const values = type.kind === "enum" ? type.labels : ["true", "false"];
  const labels = labelsOf(expression);
  const given = new Set(labels);
  if (labels.length !== values.length || !values.every((value) => given.has(value))) {
    refuse(context, at, `this merge needs one branch for each of ${values.join(", ")}`);
  }
  const testFor = (label: string): Gate => {
    if (type.kind === "enum") return gate("=", gates[0], known(integer(values.indexOf(label))));
    return label === "true" ? gates[0] : gate("not", gates[0]);
  };
  const arms = branches.map(({ value }, i) => {
    const test = testFor(labels[i]);
    const [wanted, found] = [written(clock.text, labels[i]), samplingOf(value)];
    if (found && found !== wanted) {
      refuse(context, startOf(value), `the clock of this branch must be ${wanted}, not ${found}`);
    }
    return { at: startOf(value), test, value: branchValue(context, value, test) };
  });
  return firstOf(context, "merge", arms.slice(0, -1), arms[arms.length - 1].value);
}

function branchValue(context: Context, branch: Expression, test: Gate): Value {
  if (branch.kind === "sampled") return evaluate(context, branch.operand);
  if (branch.kind === "activate") return call(context, branch.call, test);
  const isPlainCall = branch.kind === "call" && !branch.restart;
  return isPlainCall ? call(context, branch, test) : evaluate(context, branch);
}

export function refuseSampled(context: Context, { kind, at }: Expression): never {
  const what = kind === "sampled" ? "when" : "an activate with no initial default";
  return refuse(context, at, `${what} can stand only as a whole branch of a merge`);
}
