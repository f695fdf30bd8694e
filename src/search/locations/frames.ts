// IC3's frames, by location. A cube has its location's formula as a literal, and a query is about one edge.
import type { Task } from "../../runtime/task.ts";
import { and, FALSE, or, type Term, type Trace } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { assumed } from "../common/unrolling.ts";
import { type Cube, clauseOf, tidy } from "../ic3/cubes.ts";
import type { Frames } from "../ic3/frames.ts";
import type { Valuation } from "../ic3/implicant.ts";
import { Levels } from "../ic3/levels.ts";
import { project } from "../ic3/projection.ts";
import type { Edge, Location } from "./graph.ts";
import { runAlong, type Way } from "./run.ts";

/** A location's own part of the frames. Its cubes leave the location out. */
interface Site extends Location {
  readonly levels: Levels;
  readonly assumed: Term;
  /** By level: when it last gained a lemma. */
  readonly changed: number[];
}

/** A lemma cannot move up before the frame from which a step breaks it has changed. */
interface Hindrance {
  readonly site: Site;
  readonly time: number;
}

export class LocatedFrames implements Frames {
  top = 1;
  model: Valuation;
  private readonly sites = new Map<Term, Site>();
  private readonly registers: ReadonlySet<Term>;
  private readonly farthest: number;
  private readonly hindrances = new WeakMap<Cube, Hindrance>();
  /** By property's negation: what it is at each location where it can hold. */
  private readonly errors = new Map<Term, [Site, Term][]>();
  /** That of the last step that was found. */
  private edge: Edge | undefined;
  private time = 0;

  constructor(
    private readonly board: Board,
    locations: readonly Location[],
  ) {
    this.registers = new Set(board.system.registers.map(({ variable }) => variable));
    for (const location of locations) {
      const own = location.at(assumed(board.system));
      const levels = new Levels(board, and([location.formula, own]), location.initial);
      this.sites.set(location.formula, { ...location, levels, assumed: own, changed: [] });
    }
    this.farthest = (locations.at(-1) as Location).distance;
    this.model = this.siteOf(locations[0]).levels.model;
  }

  private siteOf({ formula }: Location): Site {
    return this.sites.get(formula) as Site;
  }

  private split(cube: Cube): [Site | undefined, Cube] {
    const place = cube.findIndex((literal) => this.sites.has(literal));
    return [this.sites.get(cube[place]), cube.toSpliced(place, 1)];
  }

  dispose(): void {
    for (const { levels } of this.sites.values()) levels.dispose();
  }

  grow(): void {
    this.top++;
    for (const { levels } of this.sites.values()) levels.grow();
  }

  add(cube: Cube, level: number): void {
    const [site, data] = this.split(cube) as [Site, Cube];
    site.levels.add(data, level);
    this.time++;
    for (let i = 0; i <= level; i++) site.changed[i] = this.time;
  }

  excludedUpTo(cube: Cube): number {
    const [site, data] = this.split(cube) as [Site, Cube];
    return Math.max(site.levels.excludedUpTo(data), Math.min(site.distance - 1, this.top));
  }

  /** A cube that has lost its location is of no use, so it counts as initial. */
  *isInitial(cube: Cube): Task<boolean> {
    const [site, data] = this.split(cube);
    return !site || (site.distance === 0 && (yield* site.levels.meets(0, data)));
  }

  private errorsOf(bad: Term): [Site, Term][] {
    if (!this.errors.has(bad)) {
      const all = [...this.sites.values()].map((site): [Site, Term] => [site, site.at(bad)]);
      this.errors.set(
        bad,
        all.filter(([, own]) => own !== FALSE),
      );
    }
    return this.errors.get(bad) as [Site, Term][];
  }

  *badStates(bad: Term): Task<Cube | undefined> {
    for (const [site, own] of this.errorsOf(bad)) {
      if (site.distance > this.top || !(yield* site.levels.meets(this.top, [own]))) continue;
      this.model = site.levels.model;
      return this.statesOf(site, [site.assumed, own]);
    }
    return undefined;
  }

  *unreachablePart(cube: Cube, level: number): Task<Cube | undefined> {
    const [site, data] = this.split(cube) as [Site, Cube];
    const needed = new Set([site.formula]);
    for (const edge of site.incoming) {
      const from = this.siteOf(edge.from);
      if (from.distance >= level) continue;
      const after = data.map(edge.after);
      const outside = from === site ? [clauseOf(data)] : [];
      if (yield* from.levels.meets(level - 1, [edge.guard, ...outside, ...after])) {
        this.edge = edge;
        this.model = from.levels.model;
        return undefined;
      }
      const core = new Set(from.levels.core());
      for (const [i, literal] of data.entries()) if (core.has(after[i])) needed.add(literal);
    }
    const part = cube.filter((literal) => needed.has(literal));
    return part.length < cube.length && (yield* this.isInitial(part)) ? cube : part;
  }

  predecessors(cube: Cube): Cube {
    const { from, guard, after } = this.edge as Edge;
    return this.statesOf(from, [guard, ...this.split(cube)[1].map(after)]);
  }

  private statesOf({ formula }: Location, formulas: readonly Term[]): Cube {
    return [formula, ...tidy(project(formulas, this.model, this.registers))];
  }

  *push(level: number): Task<boolean> {
    let isEmpty = level >= this.farthest;
    for (const { formula, levels } of this.sites.values()) {
      const { blocked } = levels;
      for (const data of [...blocked[level]]) {
        const hindrance = this.hindrances.get(data);
        if (hindrance && (hindrance.site.changed[level] ?? 0) <= hindrance.time) continue;
        if (!blocked[level].includes(data)) continue;
        const part = yield* this.unreachablePart([formula, ...data], level + 1);
        if (part) this.add(part, level + 1);
        else
          this.hindrances.set(data, {
            site: this.siteOf((this.edge as Edge).from),
            time: this.time,
          });
      }
      isEmpty &&= blocked[level].length === 0;
    }
    return isEmpty;
  }

  lemmasAt(level: number): Term[] {
    const own = [...this.sites.values()].flatMap(({ formula, levels }) =>
      levels.blocked
        .slice(level)
        .flat()
        .map((data) => clauseOf([formula, ...data])),
    );
    return [or([...this.sites.keys()]), ...own];
  }

  runThrough(cubes: readonly Cube[], bad: Term): Task<Trace> {
    const stops = cubes.map((cube) => this.split(cube) as [Site, Cube]);
    const steps = stops.map(([site, data], i): Way[] => {
      const here = [site.formula, ...(i === 0 ? [site.initial, ...data] : [])];
      if (i === stops.length - 1) return [{ conditions: [...here, site.assumed, site.at(bad)] }];
      const [target, wanted] = stops[i + 1];
      return target.incoming
        .filter(({ from }) => from.formula === site.formula)
        .map((edge) => ({ edge, conditions: [...here, edge.guard, ...wanted.map(edge.after)] }));
    });
    return runAlong(this.board, steps);
  }
}
