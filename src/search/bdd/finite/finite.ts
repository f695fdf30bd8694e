// A finite system as BDDs: its initial states, and its steps forwards and backwards.
import type { Task } from "../../../runtime/task.ts";
import { Bdd, type Settings } from "../../../solvers/bdd/core/bdd.ts";
import { type Edge, ONE } from "../../../solvers/bdd/core/nodes.ts";
import type { Renaming } from "../../../solvers/bdd/core/operations.ts";
import { clustersOf, scheduleOf } from "../../../solvers/bdd/core/partition.ts";
import type { Layout } from "../../../solvers/bdd/proof/refute.ts";
import { conjunctsOf, Translator, termsOf } from "../../../solvers/bdd/terms/translator.ts";
import type { SolverFactory } from "../../../solvers/common/solver.ts";
import type { Bound, Structure } from "../../../trusted/ctl.ts";
import { and, not, type System, type Term, TRUE } from "../../../trusted/terms.ts";
import { boundedStructure } from "./bounds.ts";
import { bitsIn, firstOrder } from "./order.ts";

/** The bits that are true: of a state, and perhaps of a step from it. */
export type Point = ReadonlySet<number>;

/** Clusters, each with the cube that is quantified once it is joined. */
type Product = readonly (readonly [cluster: Edge, cube: Edge])[];

/**
 * An edge that a method gives is kept, until the caller releases it. An edge that it is given must
 * be kept. The edges in the fields last as long as the manager.
 */
export class FiniteSystem {
  readonly bdd: Bdd;
  /** By BDD variable: the formula that it stands for. */
  readonly bits: readonly Term[];
  /** The bits of the state before a step, and after it. */
  readonly current: readonly number[];
  readonly primed: readonly number[];
  /** The bits that a step chooses: those of the inputs and the successors. */
  readonly free: readonly number[];
  /** The initial states with the inputs that make them so, and alone. */
  start = ONE;
  initial = ONE;
  /** Over a state and its step. With no justice formula there is one, which is `true`. */
  justice: readonly Edge[] = [];
  /** A set that no step leaves. What is computed backwards is right only for its states. */
  care = ONE;
  private readonly numbers: ReadonlyMap<Term, number>;
  private readonly priming: Renaming;
  private readonly unpriming: Renaming;
  private readonly atoms = new Map<Term, Edge>();
  private forwards: Product = [];
  private backwards: { readonly toStates: Product; readonly toChoices: Product } | undefined;

  private constructor(
    readonly structure: Structure,
    readonly bounds: readonly Bound[],
    order: readonly (readonly Term[])[],
    settings: Settings,
  ) {
    const { system, primes } = structure;
    this.bits = order.flat();
    this.numbers = new Map(this.bits.map((bit, i) => [bit, i]));
    const blocks = order.map((block) => block.map((bit) => this.numbers.get(bit) as number));
    this.bdd = new Bdd(blocks, settings);
    this.current = this.bitsOf(primes.keys());
    this.primed = this.bitsOf(primes.values());
    this.free = this.bitsOf([...system.inputs, ...system.successors]);
    this.priming = this.bdd.renaming(this.current.map((bit, i) => [bit, this.primed[i]]));
    this.unpriming = this.bdd.renaming(this.primed.map((bit, i) => [bit, this.current[i]]));
  }

  /** `atoms` are the formulas that `atom` will be asked for. It gives way if no bounds are found. */
  static *encode(
    system: System,
    atoms: readonly Term[],
    newSolver: SolverFactory,
    settings: Settings = {},
  ): Task<FiniteSystem> {
    const { structure, bounds } = yield* boundedStructure(system, newSolver);
    const finite = new FiniteSystem(structure, bounds, firstOrder(structure, atoms), settings);
    yield* finite.bdd.scoped(finite.build(atoms));
    return finite;
  }

  private *build(atoms: readonly Term[]): Task {
    const { bdd, structure } = this;
    const { system, firsts, assumed, step } = structure;
    const justice = system.fairness?.justice.length ? system.fairness.justice : [TRUE];
    const observed = [and([...firsts, system.init, assumed]), ...justice, ...atoms];
    const edges = yield* this.edgesOf([...observed, ...conjunctsOf(step)]);
    for (const [i, term] of observed.entries()) {
      this.atoms.set(term, bdd.pin(edges[i])).set(not(term), edges[i] ^ 1);
    }
    this.justice = justice.map((formula) => this.atom(formula));
    this.start = edges[0];
    this.initial = bdd.pin(yield* this.statesOf(this.start));
    const parts = edges.slice(observed.length);
    const clusters = yield* clustersOf(bdd, parts, new Set(this.current), new Set(this.primed));
    this.forwards = this.productOf(clusters, this.primed);
  }

  private productOf(clusters: readonly { edge: Edge }[], kept: readonly number[]): Product {
    const { bdd } = this;
    const stays = new Set(kept);
    const bound = [...this.bits.keys()].filter((bit) => !stays.has(bit));
    const supports = clusters.map(({ edge }) => bdd.support(edge));
    const cubes = scheduleOf(bdd, supports, bound);
    return clusters.map(({ edge }, i) => [bdd.pin(edge), bdd.pin(cubes[i])]);
  }

  /** Each variable's bits, from its lowest. */
  bitsOf(variables: Iterable<Term>): number[] {
    const bits = [...variables].flatMap((variable) => bitsIn(this.structure, variable));
    return bits.map((bit) => this.numbers.get(bit) as number);
  }

  /** Of one of the atoms that the system was encoded with, or of its negation. */
  atom(term: Term): Edge {
    return this.atoms.get(term) as Edge;
  }

  /** From now on `term` is an atom, which stands for this edge. */
  define(term: Term, edge: Edge): void {
    this.atoms.set(term, this.bdd.pin(edge));
  }

  /** Of any formulas over the variables. */
  edgesOf(terms: readonly Term[]): Task<Edge[]> {
    const { bdd, bits, structure } = this;
    const translator = new Translator(bdd, { bits, ranges: structure.ranges });
    function* translate(): Task<Edge[]> {
      const edges: Edge[] = [];
      for (const term of terms) edges.push(yield* bdd.run(() => translator.edgeOf(term)));
      return edges;
    }
    return bdd.scoped(translate(), (edges) => edges);
  }

  /** Formulas for the edges. A proof takes them for nodes, if it has the `layout` of this moment. */
  termsOf(edges: readonly Edge[]): Term[] {
    return termsOf(this.bdd, this.bits, edges);
  }

  layout(): Layout {
    const { levels } = this.bdd;
    const placesOf = (bits: readonly number[]) => new Set(bits.map((bit) => levels[bit]));
    return {
      bits: this.bdd.order().map((bit) => this.bits[bit]),
      ranges: this.structure.ranges,
      current: placesOf(this.current),
      primed: placesOf(this.primed),
      step: this.structure.step,
    };
  }

  /** The states in which some choice meets a condition. */
  statesOf(condition: Edge): Task<Edge> {
    return this.bdd.run(() => this.bdd.exists(condition, this.bdd.cube(this.free)));
  }

  /** The one state of a point. Like any operation of the manager, it keeps nothing. */
  stateAt(point: Point): Edge {
    return this.bdd.cube(this.current, (bit) => point.has(bit));
  }

  /** The state in which a step ends. */
  endOf(step: Point): Point {
    return new Set(this.current.filter((_, i) => step.has(this.primed[i])));
  }

  private *through(product: Product, begin: () => Edge, end: (all: Edge) => Edge): Task<Edge> {
    const { bdd } = this;
    const mark = bdd.mark();
    let all = yield* bdd.run(begin);
    for (const [cluster, cube] of product) {
      all = yield* bdd.run(() => bdd.andExists(all, cluster, cube));
      bdd.release(mark, all);
    }
    all = yield* bdd.run(() => end(all));
    bdd.release(mark, all);
    return all;
  }

  /** The states in which the steps from `from` end. It may also say which choices they make. */
  image(from: Edge): Task<Edge> {
    return this.through(
      this.forwards,
      () => from,
      (all) => this.bdd.rename(all, this.unpriming),
    );
  }

  /** From now on only the states of `closed`, which no step leaves, are asked about. */
  narrowTo(closed: Edge): void {
    this.care = this.bdd.pin(closed);
    this.backwards = undefined;
  }

  private *reverse(): Task<NonNullable<FiniteSystem["backwards"]>> {
    if (this.backwards) return this.backwards;
    const { bdd, current } = this;
    const mark = bdd.mark();
    const parts: Edge[] = [];
    for (const [cluster] of this.forwards) {
      parts.push(yield* bdd.run(() => bdd.simplify(cluster, this.care)));
    }
    const clusters = yield* clustersOf(bdd, parts, new Set(this.primed), new Set(current));
    const toChoices = this.productOf(clusters, [...current, ...this.free]);
    this.backwards = { toStates: this.productOf(clusters, current), toChoices };
    bdd.release(mark);
    return this.backwards;
  }

  private after(set: Edge): Edge {
    return this.bdd.rename(this.bdd.simplify(set, this.care), this.priming);
  }

  /** The states of `from` with a step into `to` that meets `condition`. */
  *preimage(from: Edge, to: Edge, condition = ONE): Task<Edge> {
    const { bdd } = this;
    return yield* this.through(
      (yield* this.reverse()).toStates,
      () => bdd.and(this.after(to), condition),
      (all) => bdd.and(all, from),
    );
  }

  /** Those states, each with the choices that make such a step. */
  *moves(from: Edge, to: Edge, condition = ONE): Task<Edge> {
    const { bdd } = this;
    return yield* this.through(
      (yield* this.reverse()).toChoices,
      () => bdd.and(bdd.and(this.after(to), condition), bdd.simplify(from, this.care)),
      (all) => bdd.and(all, from),
    );
  }

  /** One such step from a state, which must have one. */
  *stepFrom(state: Point, to: Edge, condition = ONE): Task<Point> {
    const { bdd } = this;
    const steps = this.through(
      this.forwards.map(([cluster]) => [cluster, ONE]),
      () => bdd.and(this.stateAt(state), condition),
      (all) => bdd.and(all, bdd.rename(to, this.priming)),
    );
    return bdd.pick(yield* bdd.scoped(steps));
  }
}
