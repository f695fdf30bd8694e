// A run as a program: steps, and loops of a fixed length whose body is a translation.
import type { Term } from "../../trusted/terms.ts";
import type { Linear } from "../common/linear.ts";
import { type Affine, isLinear, type Shift, type State, substitute } from "./affine.ts";
import type { Flow } from "./flow.ts";

export interface Step {
  /** For each input of the flow: a constant, or a linear form over its registers. */
  readonly choices: readonly Affine[];
}

export interface Loop {
  readonly times: bigint;
  readonly body: readonly Block[];
  readonly shift: Shift;
}

export type Block = Step | Loop;

export interface Plan {
  readonly first: State;
  readonly blocks: readonly Block[];
  /** The step that breaks the property. */
  readonly last: Step;
}

export function isLoop(block: Block): block is Loop {
  return "body" in block;
}

export function lengthOf(blocks: readonly Block[]): bigint {
  let steps = 0n;
  for (const block of blocks) steps += isLoop(block) ? block.times * lengthOf(block.body) : 1n;
  return steps;
}

export function stepsOf({ blocks }: Plan): bigint {
  return lengthOf(blocks) + 1n;
}

/** How many steps are written out. The size of a certificate grows with this alone. */
export function sizeOf(blocks: readonly Block[]): number {
  return blocks.reduce((size, block) => size + (isLoop(block) ? sizeOf(block.body) : 1), 0);
}

export function repeat({ body, shift }: Omit<Loop, "times">, times: bigint): readonly Block[] {
  return times === 0n ? [] : times === 1n ? body : [{ times, body, shift }];
}

export function inputsOf({ registers }: Flow, { choices }: Step, state: State): Affine[] {
  const current = (register: Term): Linear =>
    state[registers.findIndex(({ variable }) => variable === register)] as Linear;
  return choices.map((choice) => (isLinear(choice) ? substitute(choice, current) : choice));
}
