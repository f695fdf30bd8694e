// A plan as plain data, with variables by their names. That is how it passes between threads, from a
// translation to the source's own system, and into a certificate.
import { combine, constantForm, variableForm } from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { defaultValue } from "../../system/values.ts";
import {
  demand,
  formatValue,
  operate,
  parseRational,
  parseValue,
  type Term,
  type Value,
} from "../../trusted/terms.ts";
import type { Linear } from "../common/linear.ts";
import {
  type Affine,
  affineOf,
  isLinear,
  type State,
  shiftBetween,
  valueAtOrigin,
} from "./affine.ts";
import type { Evaluator } from "./evaluation.ts";
import { after, breaks } from "./execution.ts";
import type { Flow } from "./flow.ts";
import { type Block, isLoop, type Plan, repeat, type Step } from "./plan.ts";

/** A value; or a constant, plus each of some registers times a factor. */
type Choice = string | { readonly constant: string; readonly factors: Record<string, string> };

interface ScriptStep {
  readonly inputs: Readonly<Record<string, Choice>>;
}

type ScriptBlock = ScriptStep | { readonly times: string; readonly body: readonly ScriptBlock[] };

export interface Script {
  readonly first: Readonly<Record<string, string>>;
  readonly blocks: readonly ScriptBlock[];
  readonly last: ScriptStep;
}

function choiceOf(value: Affine): Choice {
  const constant = formatValue(valueAtOrigin(value));
  if (!isLinear(value) || value.variables.length === 0) return constant;
  const factors = value.variables.map(({ name }, i) => [name, N.format(value.coefficients[i])]);
  return { constant, factors: Object.fromEntries(factors) };
}

export function scriptOf({ inputs, registers }: Flow, { first, blocks, last }: Plan): Script {
  const step = ({ choices }: Step): ScriptStep => ({
    inputs: Object.fromEntries(inputs.map(({ name }, i) => [name, choiceOf(choices[i])])),
  });
  const block = (each: Block): ScriptBlock =>
    isLoop(each) ? { times: `${each.times}`, body: each.body.map(block) } : step(each);
  const free = registers.flatMap(({ variable, first: given }, i) =>
    given ? [] : [[variable.name, formatValue(valueAtOrigin(first[i]))]],
  );
  return { first: Object.fromEntries(free), blocks: blocks.map(block), last: step(last) };
}

function own<T>(table: Readonly<Record<string, T>>, { name }: Term): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** What a script does not mention can have any value. */
function readChoice({ registers }: Flow, choice: Choice | undefined, input: Term): Affine {
  if (choice === undefined) return affineOf(defaultValue(input.sort));
  if (typeof choice === "string") return affineOf(parseValue(choice, input));
  const number = (text: string): N.Num => N.fromRational(parseRational(text));
  let form: Linear = constantForm(number(choice.constant));
  for (const [name, factor] of Object.entries(choice.factors)) {
    const register = registers.find(({ variable }) => variable.name === name);
    demand(register, `the choice of ${input.name} reads ${name}, which is not a register`);
    form = combine(form, number(factor), variableForm(register.variable));
  }
  return form;
}

const NO_RUN = "the phases are not a run of the source";

/** Throws a refusal unless the script is a run of the flow that breaks its property. */
export function planOf(evaluator: Evaluator, script: Script): Plan {
  const { flow } = evaluator;
  const stepOf = ({ inputs }: ScriptStep): Step => ({
    choices: flow.inputs.map((input) => readChoice(flow, own(inputs, input), input)),
  });

  /** A register that only this flow has may need a pass to fall into step. */
  function loopOf(state: State, body: readonly ScriptBlock[], times: bigint, spare = 2): Block[] {
    const once = follow(state, body);
    if (times <= 1n) return once.blocks;
    const shift = shiftBetween(state, once.state);
    const loop = shift && repeat({ body: once.blocks, shift }, times);
    if (loop && after(evaluator, state, loop)) return [...loop];
    demand(spare > 0, NO_RUN);
    return [...once.blocks, ...loopOf(once.state, body, times - 1n, spare - 1)];
  }

  function follow(from: State, all: readonly ScriptBlock[]): { blocks: Block[]; state: State } {
    const blocks: Block[] = [];
    let state = from;
    for (const each of all) {
      const added = "body" in each ? loopOf(state, each.body, BigInt(each.times)) : [stepOf(each)];
      const next = after(evaluator, state, added);
      demand(next, NO_RUN);
      blocks.push(...added);
      state = next;
    }
    return { blocks, state };
  }

  const first = flow.registers.map(({ variable, first }) =>
    first
      ? affineOf(operate(first, []) as Value)
      : readChoice(flow, own(script.first, variable), variable),
  );
  const { blocks, state } = follow(first, script.blocks);
  const last = stepOf(script.last);
  demand(breaks(evaluator, state, last), NO_RUN);
  return { first, blocks, last };
}
