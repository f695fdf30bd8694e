// Searches each independent part of a system on its own, after Peschanenko, Guba and Shushpanov. A lemma of
// a part is one of the whole. A trace of a part needs a run of each other part beside it.
import { during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { conjunctsOf } from "../../system/relation.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import {
  type Invariant,
  isSafety,
  isVariable,
  type Property,
  Refusal,
  replay,
  type System,
  stepVariables,
  subterms,
  type Term,
  TRUE,
  type Trace,
} from "../../trusted/terms.ts";
import { findRun } from "../bmc/bmc.ts";
import type { Board, Counterexample } from "../common/engine.ts";
import { ENGINE_NAMES } from "../names.ts";
import { type Share, search } from "../search.ts";
import { type Component, Split } from "./split.ts";

/** A part with more of the registers than this is little easier than the whole. */
const LARGEST_SHARE = 0.6;
/** Milliseconds: the head start of each part over the next, so that few are open at a time. */
const NEXT_AFTER = 30;

/** The conjuncts that are over the same components, each with the properties that it is one of. */
interface Part {
  readonly components: readonly Component[];
  readonly goals: Map<Term, number[]>;
}

export interface Plan {
  readonly split: Split;
  readonly parts: readonly Part[];
  /** By property that the parts can settle: its conjuncts. */
  readonly conjuncts: ReadonlyMap<number, readonly Term[]>;
}

/** There is none where no property falls into small parts. */
export function planParts(system: System): Plan | undefined {
  const split = new Split(system);
  const sizes = split.sizes();
  if (sizes.size < 2) return undefined;
  const sizeOf = (some: Iterable<Component>): number =>
    [...some].reduce((sum, component) => sum + (sizes.get(component) ?? 0), 0);
  const largest = LARGEST_SHARE * sizeOf(sizes.keys());
  const parts = new Map<string, Part>();
  const conjuncts = new Map<number, readonly Term[]>();
  for (const [property, { kind, term }] of system.properties.entries()) {
    const own = isSafety({ kind }) ? conjunctsOf([term]) : [];
    const homes = own.map((conjunct) => split.componentsOf(conjunct));
    if (own.length === 0 || homes.some((home) => sizeOf(home) > largest)) continue;
    conjuncts.set(property, own);
    for (const [i, components] of homes.entries()) {
      const key = components.map(({ id }) => id).join();
      const part = parts.get(key) ?? { components, goals: new Map() };
      part.goals.set(own[i], [...(part.goals.get(own[i]) ?? []), property]);
      parts.set(key, part);
    }
  }
  return parts.size > 0 ? { split, parts: [...parts.values()], conjuncts } : undefined;
}

/** The whole board, as one part sees it. Its properties are the part's goals. */
class PartBoard implements Board {
  readonly newSolver: Board["newSolver"];
  readonly hints: readonly Term[];
  readonly broken: (readonly [goal: Term, found: Counterexample])[] = [];
  private readonly variables: ReadonlySet<Term>;
  private readonly own: Term[] = [];
  private readonly closed = new Set<Term>();
  private seen = 0;
  private cache: { readonly key: unknown; readonly closed: number; open: number[] } | undefined;

  constructor(
    private readonly whole: Board,
    readonly system: System,
    private readonly goals: Part["goals"],
  ) {
    this.newSolver = whole.newSolver;
    this.variables = new Set(stepVariables(system));
    this.hints = whole.hints.filter((hint) => this.isOwn(hint));
  }

  private isOwn(term: Term): boolean {
    return subterms([term]).every((each) => !isVariable(each) || this.variables.has(each));
  }

  lemmas(): readonly Term[] {
    const all = this.whole.lemmas();
    for (; this.seen < all.length; this.seen++) {
      const lemma = all[this.seen];
      if (this.isOwn(lemma)) this.own.push(lemma);
      if (this.goals.has(lemma)) this.closed.add(lemma);
    }
    return this.own;
  }

  open(): readonly number[] {
    this.lemmas();
    const key = this.whole.open();
    if (this.cache?.key !== key || this.cache.closed !== this.closed.size) {
      const wanted = new Set(key);
      const open = [...this.goals].flatMap(([goal, properties], i) =>
        !this.closed.has(goal) && properties.some((each) => wanted.has(each)) ? i : [],
      );
      this.cache = { key, closed: this.closed.size, open };
    }
    return this.cache.open;
  }

  unsettled(): readonly number[] {
    return this.open();
  }

  proved(invariant: Invariant): void {
    this.whole.proved(invariant, []);
  }

  falsified(property: number, found: Counterexample): void {
    const { term } = this.system.properties[property];
    this.closed.add(term);
    this.broken.push([term, found]);
  }

  /** Only an invariant or a trace carries over. */
  settled(): void {}
}

class PartsSearch {
  /** By component: the longest run that was asked for, if it has one. */
  private readonly runs = new Map<Component, Trace>();
  private readonly lemmas = new Set<Term>();
  private seen = 0;

  constructor(
    private readonly board: Board,
    private readonly plan: Plan,
    private readonly share: Share,
  ) {}

  *run(): Task {
    // Each thread has all the engines, and begins with other parts.
    const { thread, threads } = this.share;
    const first = Math.floor((this.plan.parts.length * thread) / threads);
    const parts = [...this.plan.parts.slice(first), ...this.plan.parts.slice(0, first)];
    yield* race(parts.map((part, i) => ({ task: this.searchIn(part), delay: i * NEXT_AFTER })));
  }

  private *searchIn({ components, goals }: Part): Task {
    const { board, plan, share } = this;
    const isWanted = (): boolean =>
      [...goals.values()].flat().some((property) => board.open().includes(property));
    if (!isWanted()) return;
    const properties = [...goals.keys()].map(
      (term, i): Property => ({ name: `${i}`, kind: "invariant", term }),
    );
    const part = new PartBoard(board, plan.split.partOf(components, properties), goals);
    const engines = (share.engines ?? ENGINE_NAMES).filter((engine) => engine !== "accelerate");
    const searching = search(part, { engines, thread: 0, threads: 1 });
    try {
      for (let isOver = false; !isOver; yield) {
        isOver = searching.next().done === true;
        this.joinConjuncts();
        for (const [goal, found] of part.broken.splice(0)) {
          yield* this.extend(components, goals.get(goal) as number[], found);
        }
      }
    } finally {
      searching.return();
    }
  }

  /** A property is proved once each of its conjuncts is, on whichever thread. */
  private joinConjuncts(): void {
    const { board, plan, lemmas } = this;
    const all = board.lemmas();
    if (this.seen === all.length) return;
    for (; this.seen < all.length; this.seen++) lemmas.add(all[this.seen]);
    const proved = board.open().filter((i) => plan.conjuncts.get(i)?.every((c) => lemmas.has(c)));
    const conjuncts = proved.map((property) => board.system.properties[property].term);
    if (proved.length > 0) board.proved({ k: 1, conjuncts }, proved);
  }

  /** Where another part has no run that long, the search of the whole has the last word. */
  private *extend(own: readonly Component[], properties: number[], found: Counterexample): Task {
    const { board, plan } = this;
    const { steps } = found.trace;
    const traces = [found.trace];
    if (own.length === 1 && (this.runs.get(own[0])?.steps ?? 0) < steps) {
      this.runs.set(own[0], found.trace);
    }
    for (const component of plan.split.constrained) {
      if (own.includes(component)) continue;
      if ((this.runs.get(component)?.steps ?? 0) < steps) {
        const system = plan.split.partOf([component], []);
        const run = yield* findRun(system, new Array(steps).fill(TRUE), board.newSolver);
        if (typeof run === "string") return;
        this.runs.set(component, run);
      }
      traces.push(this.runs.get(component) as Trace);
    }
    const trace = completeTrace(board.system, {
      steps,
      first: new Map(traces.flatMap(({ first }) => [...first])),
      inputs: new Map(traces.flatMap(({ inputs }) => [...inputs])),
      functions: new Map(traces.flatMap(({ functions }) => [...functions])),
    });
    // Parts share the value of a division by zero.
    if (trace.functions.size > 0 && !breaks(board.system, trace, properties[0])) return;
    for (const property of properties.filter((each) => board.open().includes(each))) {
      const isWhole = plan.conjuncts.get(property)?.length === 1;
      board.falsified(property, { trace, shortest: found.shortest && (isWhole || steps === 1) });
    }
  }
}

function breaks(system: System, trace: Trace, property: number): boolean {
  try {
    return replay(system, trace, system.properties[property].term) === false;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

export function* searchParts(board: Board, plan: Plan, share: Share): Task {
  const isWanted = (): boolean => board.open().some((property) => plan.conjuncts.has(property));
  yield* during(new PartsSearch(board, plan, share).run(), isWanted);
}
