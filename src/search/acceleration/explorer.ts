// Random walks that skip to the end of every loop that they fall into, loops of loops too.
//
// States are grouped into regions by their Booleans and comparisons. A walk takes one step for each
// region, so it soon repeats itself. Later walks go on from the regions that earlier ones found.
import type { Task } from "../../runtime/task.ts";
import { isComparison } from "../../solvers/smt/circuit/encoder.ts";
import { defaultValue } from "../../system/values.ts";
import type { Term } from "../../trusted/terms.ts";
import { type Affine, affineOf, type State } from "./affine.ts";
import type { Choices } from "./choices.ts";
import { ALWAYS, type Evaluator } from "./evaluation.ts";
import { after, breaks } from "./execution.ts";
import { lengthOf, type Plan, type Step, sizeOf, stepsOf } from "./plan.ts";
import { afterPasses, type Cycle, cycleAtEnd, endOf, extended, type Trail } from "./trail.ts";

/** The most steps that a plan may write out. */
export const LARGEST_PLAN = 400;

/** Of one walk: the steps that it takes, the blocks that it adds, and its loops that lead nowhere. */
const MOST_MOVES = 4000;
const MOST_BLOCKS = 120;
const MOST_DEAD_ENDS = 12;
const MOST_PLACES = 1000;
/** How many steps are drawn for a region before those are reused. */
const FIRST_DRAWS = 6;
/** The chances that a walk keeps its inputs as it enters a region. */
const STEADINESS = [1, 0.7, 0];

interface Place {
  readonly trail: Trail;
  readonly steps: bigint;
  walks: number;
}

interface Walk {
  trail: Trail;
  readonly steadiness: number;
  /** By region. */
  readonly policy: Map<string, Step>;
  /** The regions that it has been in, in order. */
  readonly regions: string[];
  previous?: Step;
}

export class Explorer {
  /** The shortest run that was found to break the property. */
  best: Plan | undefined;
  /** For each kind of situation, the shortest trail to it. */
  private readonly places = new Map<string, Place>();
  private readonly options = new Map<string, { draws: number; readonly steps: Step[] }>();
  private readonly atoms: readonly Term[];
  private readonly idle: readonly Affine[];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly choices: Choices,
    private readonly random: () => number,
    private readonly learn: (cycle: Cycle) => void,
  ) {
    const { flow, terms } = evaluator;
    const flags = flow.registers.map((r) => r.variable).filter(({ sort }) => sort === "Bool");
    this.atoms = [...flags, ...terms.filter(isComparison)];
    this.idle = flow.inputs.map(({ sort }) => affineOf(defaultValue(sort)));
  }

  /** It grows as long as the walks find something new. */
  get coverage(): number {
    return this.places.size;
  }

  offer(plan: Plan): void {
    const { best } = this;
    if (sizeOf(plan.blocks) > LARGEST_PLAN) return;
    const gain = best ? stepsOf(best) - stepsOf(plan) : 1n;
    if (gain > 0n || (gain === 0n && sizeOf(plan.blocks) < sizeOf(best?.blocks ?? [])))
      this.best = plan;
  }

  /** A trail to one of the places from which the fewest walks have begun. */
  somewhere(): Trail | undefined {
    const places = [...this.places.values()].filter(({ steps }) => this.isShort(steps));
    if (places.length === 0) return undefined;
    const some = [0, 1, 2].map(() => this.oneOf(places));
    const place = some.reduce((a, b) => (b.walks < a.walks ? b : a));
    place.walks++;
    return place.trail;
  }

  *walk(): Task {
    const trail = (this.random() < 0.7 && this.somewhere()) || (yield* this.begin());
    if (!trail) return;
    const walk: Walk = {
      trail,
      steadiness: this.oneOf(STEADINESS),
      policy: new Map(),
      regions: [],
    };
    let deadEnds = 0;
    for (let moves = 0; moves < MOST_MOVES && deadEnds < MOST_DEAD_ENDS; moves++) {
      const { blocks } = walk.trail;
      const isLarge =
        blocks.length > trail.blocks.length + MOST_BLOCKS || sizeOf(blocks) > 2 * LARGEST_PLAN;
      if (isLarge || !this.isShort(lengthOf(blocks)) || !(yield* this.move(walk))) return;
      let cycle = cycleAtEnd(this.evaluator, walk.trail);
      while (cycle && (yield* this.skip(walk, cycle)))
        cycle = cycleAtEnd(this.evaluator, walk.trail);
      if (cycle) deadEnds++;
      yield;
    }
  }

  private oneOf<T>(items: readonly T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }

  private isShort(steps: bigint): boolean {
    return !this.best || steps < stepsOf(this.best);
  }

  private regionOf(state: State): string {
    const evaluation = this.evaluator.evaluate(state, this.idle);
    return this.atoms.map((atom) => (evaluation(atom).value ? 1 : 0)).join("");
  }

  private *begin(): Task<Trail | undefined> {
    const start = yield* this.choices.start();
    const state = start && after(this.evaluator, start.first, [start.step]);
    return state && { blocks: [start.step], states: [start.first, state] };
  }

  private *record(situation: string, trail: Trail): Task {
    const known = this.places.get(situation);
    const steps = lengthOf(trail.blocks);
    if (known ? known.steps <= steps : this.places.size >= MOST_PLACES) return;
    this.places.set(situation, { trail, steps, walks: 0 });
    const last = yield* this.choices.ending(endOf(trail));
    if (last) this.endsWith(trail, last);
  }

  private endsWith(trail: Trail, last: Step): boolean {
    const isBroken = breaks(this.evaluator, endOf(trail), last);
    if (isBroken) this.offer({ first: trail.states[0], blocks: trail.blocks, last });
    return isBroken;
  }

  private *choose(region: string, state: State): Task<Step | undefined> {
    const options = this.options.get(region) ?? { draws: 0, steps: [] };
    if (this.options.size < MOST_PLACES) this.options.set(region, options);
    const isKnown = options.draws >= FIRST_DRAWS && options.steps.length > 0;
    if (isKnown && this.random() < 0.8) return this.oneOf(options.steps);
    options.draws++;
    const step = yield* this.choices.draw(state);
    if (step && !options.steps.includes(step)) options.steps.push(step);
    return step;
  }

  /** Takes one step. Returns whether the walk can go on. */
  private *move(walk: Walk): Task<boolean> {
    const { trail, policy, previous, steadiness } = walk;
    const state = endOf(trail);
    const region = this.regionOf(state);
    yield* this.record(region, trail);
    walk.regions.push(region);
    let step = policy.get(region) ?? (this.random() < steadiness ? previous : undefined);
    for (let tries = 0; tries < 3; tries++) {
      step ??= yield* this.choose(region, state);
      if (!step) return false;
      let holds = true;
      const next = after(this.evaluator, state, [step], {
        visit: ({ evaluation }) => {
          holds = evaluation(this.evaluator.flow.property).value === true;
        },
      });
      if (!holds && this.endsWith(trail, step)) return false;
      if (next) {
        policy.set(region, step);
        walk.previous = step;
        walk.trail = extended(trail, step, next);
        return true;
      }
      step = undefined;
    }
    return false;
  }

  /**
   * Goes to the end of a loop, or in an endless one past the first change of a comparison. Where
   * nothing ever changes it takes the loop back, has the walk choose anew, and returns false.
   */
  private *skip(walk: Walk, cycle: Cycle): Task<boolean> {
    const { reach, events, shift, stem, body } = cycle;
    if (shift.some((amount) => amount !== 0)) this.learn(cycle);
    let end = reach;
    const region = this.regionOf(endOf(stem));
    for (const [atom, pass] of events) {
      for (const times of [pass, pass + 1n].filter((times) => times < reach)) {
        yield* this.record(`${region} ${atom.id} ${times - pass}`, afterPasses(cycle, times));
      }
      if (reach === ALWAYS && pass < end) end = pass + 1n;
    }
    if (typeof end === "bigint") {
      walk.trail = afterPasses(cycle, end);
      return true;
    }
    walk.policy.delete(this.oneOf(walk.regions.slice(-sizeOf(body))));
    walk.previous = undefined;
    walk.trail = stem;
    return false;
  }
}
