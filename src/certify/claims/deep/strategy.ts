// A plan as a strategy, whose memory is its place in the plan and a counter for each level of loops.
// The invariant gives the exact state at each place, so neither grows with the number of passes.
import { counter, termOf } from "../../../search/acceleration/affine.ts";
import type { Evaluator } from "../../../search/acceleration/evaluation.ts";
import { after, type Visit } from "../../../search/acceleration/execution.ts";
import {
  type Block,
  inputsOf,
  isLoop,
  lengthOf,
  type Plan,
} from "../../../search/acceleration/plan.ts";
import { idleValues, valueTerm } from "../../../system/values.ts";
import type { Strategy } from "../../../trusted/paths.ts";
import {
  and,
  apply,
  equal,
  implies,
  integer,
  ite,
  not,
  type System,
  substitution,
  symbol,
  type Term,
} from "../../../trusted/terms.ts";

/** A loop, by the places of its first and its last step. */
interface Span {
  readonly depth: number;
  readonly times: bigint;
  readonly start: number;
  /** That the step ends a pass. */
  readonly endsPass: Term;
}

interface Place {
  /** How often each loop around it runs, from the outermost. */
  readonly times: readonly bigint[];
  /** The number of its step in the run, as a term over the counters. */
  readonly step: Term;
}

const place = (): Term => symbol("%place", "Int");
const isAt = (index: number): Term => equal(place(), integer(index));
const atMost = (a: Term, b: Term): Term => apply("<=", [a, b]);
const successor = (term: Term): Term => apply("+", [term, integer(1)]);
const goesOn = ({ depth, times }: Span): Term => apply("<", [counter(depth), integer(times - 1n)]);

/** Numbers the steps that the blocks write out. */
function layOut(all: readonly Block[]): { readonly places: Place[]; readonly spans: Span[] } {
  const places: Place[] = [];
  const spans: Span[] = [];
  /** Returns the formula that says that the blocks end with this step. */
  function add(blocks: readonly Block[], around: Place): Term {
    let ends = isAt(0);
    let done = 0n;
    for (const block of blocks) {
      const step = apply("+", [around.step, integer(done)]);
      const [depth, start] = [around.times.length, places.length];
      if (isLoop(block)) {
        const { times, body } = block;
        const skipped = apply("*", [integer(lengthOf(body)), counter(depth)]);
        const inside = { times: [...around.times, times], step: apply("+", [step, skipped]) };
        const span = { depth, times, start, endsPass: add(body, inside) };
        spans.push(span);
        ends = and([span.endsPass, not(goesOn(span))]);
      } else {
        places.push({ ...around, step });
        ends = isAt(start);
      }
      done += lengthOf([block]);
    }
    return ends;
  }
  add(all, { times: [], step: integer(0) });
  return { places, spans };
}

/** A counter is 0 outside its loops. */
function memoryOf(spans: readonly Span[]): Map<Term, Term> {
  const memory = new Map([[place(), successor(place())]]);
  for (const span of spans) {
    const { depth, start, endsPass } = span;
    const [passes, again] = [counter(depth), goesOn(span)];
    memory.set(place(), ite(and([endsPass, again]), integer(start), memory.get(place()) as Term));
    const counted = ite(again, successor(passes), integer(0));
    memory.set(passes, ite(endsPass, counted, memory.get(passes) ?? passes));
  }
  return memory;
}

/** The term that has `values[i]` at place i. */
function byPlace(values: readonly Term[]): Term {
  return values.reduceRight((later, value, i) =>
    value === values[i + 1] ? later : ite(atMost(place(), integer(i)), value, later),
  );
}

export interface Driving {
  readonly strategy: Strategy;
  /** Together they are inductive, as long as the last step has no successor. */
  readonly lemmas: readonly Term[];
}

/** The plan is a run of `evaluator`'s flow, which is a part of `system`. `steps` counts the steps. */
export function drivingOf(system: System, steps: Term, evaluator: Evaluator, plan: Plan): Driving {
  const { flow } = evaluator;
  const idle = idleValues(system);
  const anyTerm = (variable: Term): Term => valueTerm(idle(variable), variable.sort);
  const blocks = [...plan.blocks, plan.last];
  const { places, spans } = layOut(blocks);
  const visits: Visit[] = [];
  after(evaluator, plan.first, blocks, { visit: (visit) => visits.push(visit) });

  const chosen = visits.map(({ step, state }) => inputsOf(flow, step, state));
  const open = [...system.inputs, ...system.successors].filter((x) => !flow.definitions.has(x));
  const choices = new Map(open.map((input) => [input, anyTerm(input)]));
  for (const [i, input] of flow.inputs.entries())
    choices.set(input, byPlace(chosen.map((values) => termOf(values[i], input.sort))));
  const carry = substitution(new Map(choices));
  for (const [variable, term] of flow.definitions) choices.set(variable, carry(term));

  const memory = memoryOf(spans);
  const known = new Map(flow.firsts);
  for (const [i, { variable }] of flow.registers.entries())
    known.set(variable, termOf(plan.first[i], variable.sort));
  const free = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
  const firsts = new Map([...free, ...memory.keys()].map((x) => [x, known.get(x) ?? anyTerm(x)]));

  const depths = [...new Set(spans.map(({ depth }) => depth))];
  const states = places.map(({ times, step }, index) => {
    const bounds = depths.flatMap((depth) => [
      atMost(integer(0), counter(depth)),
      atMost(counter(depth), integer((times[depth] ?? 1n) - 1n)),
    ]);
    const values = flow.registers.map(({ variable }, i) => {
      const value = visits[index].state[i];
      if (typeof value === "boolean") return value ? variable : not(variable);
      return equal(variable, termOf(value, variable.sort));
    });
    return implies(isAt(index), and([...bounds, equal(steps, step), ...values]));
  });
  const range = [atMost(integer(0), place()), atMost(place(), integer(places.length - 1))];
  return { strategy: { choices, firsts, memory }, lemmas: [...range, ...states] };
}
