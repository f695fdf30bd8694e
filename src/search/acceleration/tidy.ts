// A plan of the same length with fewer phases, and fewer changes of the inputs.
import { textOf } from "./affine.ts";
import type { Evaluator } from "./evaluation.ts";
import { after, breaks } from "./execution.ts";
import { type Block, isLoop, type Plan, type Step } from "./plan.ts";

/** Each trial runs the whole plan, so a plan of more blocks stays as it is. */
const MOST_BLOCKS = 40;

function keyOf(blocks: readonly Block[]): string {
  const keys = blocks.map((block) =>
    isLoop(block) ? `${block.times}(${keyOf(block.body)})` : block.choices.map(textOf).join(),
  );
  return keys.join(";");
}

function firstStep(block: Block): Step {
  return isLoop(block) ? firstStep(block.body[0]) : block;
}

/** The lists in which the block at `place`, if it is a loop, has taken in some of its neighbours. */
function* mergers(blocks: readonly Block[], place: number): Generator<Block[]> {
  const loop = blocks[place];
  if (!isLoop(loop)) return;
  const { body, times } = loop;
  const joined = (from: number, to: number, more: bigint): Block[] =>
    blocks.toSpliced(from, to - from, { ...loop, times: times + more });
  const next = blocks[place + 1];
  if (next && isLoop(next) && keyOf(next.body) === keyOf(body))
    yield joined(place, place + 2, next.times);
  // Single steps may differ from the body in inputs that do not matter.
  const fits = (others: readonly Block[]): boolean =>
    others.length === body.length &&
    others.every((other, i) =>
      isLoop(other) || isLoop(body[i]) ? keyOf([other]) === keyOf([body[i]]) : true,
    );
  const [start, end] = [place - body.length, place + 1 + body.length];
  if (fits(blocks.slice(place + 1, end))) yield joined(place, end, 1n);
  if (start > 0 && fits(blocks.slice(start, place))) yield joined(start, place + 1, 1n);
}

export function tidy(evaluator: Evaluator, plan: Plan): Plan {
  const { first } = plan;
  let { blocks, last } = plan;
  if (blocks.length > MOST_BLOCKS) return plan;
  const works = (trial: readonly Block[], ending = last): boolean => {
    const state = after(evaluator, first, trial);
    return state !== undefined && breaks(evaluator, state, ending);
  };
  for (let place = 0; place < blocks.length; place++) {
    const merged = [...mergers(blocks, place)].find((trial) => works(trial));
    if (!merged) continue;
    blocks = merged;
    place = 0;
  }
  const loop = blocks.findLast(isLoop);
  if (loop && works(blocks, firstStep(loop))) last = firstStep(loop);
  return { first, blocks, last };
}
