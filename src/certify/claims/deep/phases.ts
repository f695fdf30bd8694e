// A plan as people read it: stretches with steady inputs, and the model's streams between them.
import type { NamedValue, Phase, PhaseInput } from "../../../results/report.ts";
import {
  type Affine,
  isLinear,
  type State,
  shifted,
  textOf,
  timesOf,
  valueAtOrigin,
} from "../../../search/acceleration/affine.ts";
import { type Evaluation, Evaluator } from "../../../search/acceleration/evaluation.ts";
import { Execution } from "../../../search/acceleration/execution.ts";
import type { Flow } from "../../../search/acceleration/flow.ts";
import {
  type Block,
  inputsOf,
  isLoop,
  lengthOf,
  type Plan,
} from "../../../search/acceleration/plan.ts";
import { showValue } from "../../../system/trace/table.ts";
import type { Stream } from "../../../trusted/terms.ts";

function varies(value: Affine): boolean {
  return isLinear(value) && value.variables.length > 0;
}

function valuesOf(streams: readonly Stream[], evaluation: Evaluation): NamedValue[] {
  return streams.map((stream) => {
    const { value, reach } = evaluation(stream.term);
    const known = reach > 0 ? valueAtOrigin(value) : undefined;
    return { name: stream.name, value: showValue(known, stream) };
  });
}

function haveSameInputs(a: Phase, b: Phase): boolean {
  const isSame = ({ value, last }: PhaseInput, i: number): boolean =>
    last === undefined && b.inputs?.[i].last === undefined && b.inputs?.[i].value === value;
  return a.inputs !== undefined && b.inputs !== undefined && a.inputs.every(isSame);
}

class Describer {
  private readonly evaluator: Evaluator;
  private readonly inputs: readonly Stream[];
  private readonly others: readonly Stream[];

  constructor(private readonly flow: Flow) {
    const terms = flow.streams.map(({ term }) => term);
    this.evaluator = new Evaluator(flow, terms);
    this.inputs = flow.streams.filter(({ role }) => role === "input");
    this.others = flow.streams.filter(({ role }) => role !== "input");
  }

  /** Neighbours with the same inputs are one phase, but the run's first step stays apart. */
  phases(from: State, blocks: readonly Block[], before?: readonly NamedValue[]): Phase[] {
    const phases: Phase[] = [];
    let state = from;
    for (const block of blocks) {
      const previous = phases.at(-1);
      const phase = this.phase(state, block, previous?.after ?? before);
      if (previous?.before && haveSameInputs(previous, phase)) {
        const steps = `${BigInt(previous.steps) + BigInt(phase.steps)}`;
        phases[phases.length - 1] = { ...previous, steps, after: phase.after };
      } else phases.push(phase);
      state = this.run(state, [block]);
    }
    return phases;
  }

  private phase(state: State, block: Block, before?: readonly NamedValue[]): Phase {
    const last = this.lastStep(state, block);
    const steps = `${lengthOf([block])}`;
    const ends = { ...(before && { before }), after: valuesOf(this.others, last) };
    const finals = valuesOf(this.inputs, last);
    if (!isLoop(block) || this.isSteady(state, block)) return { steps, inputs: finals, ...ends };
    const [only] = block.body;
    if (block.body.length > 1 || isLoop(only)) {
      const body = this.phases(state, block.body, before);
      return { steps, times: `${block.times}`, body, ...ends };
    }
    const inputs = valuesOf(this.inputs, this.lastStep(state, only)).map((input, i) =>
      input.value === finals[i].value ? input : { ...input, last: finals[i].value },
    );
    return { steps, inputs, ...ends };
  }

  private run(state: State, blocks: readonly Block[]): State {
    return new Execution(this.evaluator).run(state, blocks);
  }

  private lastStep(state: State, block: Block): Evaluation {
    if (!isLoop(block)) return this.evaluator.evaluate(state, inputsOf(this.flow, block, state));
    const { body, shift, times } = block;
    const lastPass = shifted(state, shift, timesOf(times - 1n));
    return this.lastStep(this.run(lastPass, body.slice(0, -1)), body[body.length - 1]);
  }

  /** Whether each input has one value throughout. */
  private isSteady(state: State, block: Block): boolean {
    const rows: Affine[][] = [];
    new Execution(this.evaluator, {
      visit: ({ evaluation }) => rows.push(this.inputs.map(({ term }) => evaluation(term).value)),
    }).run(state, [block]);
    const isSame = (value: Affine, i: number): boolean =>
      !varies(value) && textOf(value) === textOf(rows[0][i]);
    return rows.every((row) => row.every(isSame));
  }
}

export function phasesOf(flow: Flow, { first, blocks, last }: Plan): Phase[] {
  return new Describer(flow).phases(first, [...blocks, last]);
}
