// The operations on BDDs, over one computed table.
import { type Edge, hash, Nodes, ONE, ZERO } from "./nodes.ts";

/** An entry is two operands, a third one or one of these tags, and the result. */
const AND = -1;
const RESTRICT = -2;
const RENAME = -3;
/** Less the cube's edge. */
const AND_EXISTS = -4;

const MISS = -1;
const FIRST_ENTRIES = 1 << 12;
const MOST_ENTRIES = 1 << 22;
const STEPS_BETWEEN_CHECKS = 4096;

/** A map on variables. It must keep the order of those in any BDD that it is applied to. */
export interface Renaming {
  readonly id: number;
  readonly targets: Int32Array;
}

export abstract class Operations extends Nodes {
  /** No operation looks up the operands `ONE` and `ONE`, so an entry of zeros is empty. */
  private computed = new Int32Array(4 * FIRST_ENTRIES);
  private steps = 0;
  private renamings = 0;

  /** Called every few thousand steps of an operation, which it may end by throwing. */
  protected abstract check(): void;

  /** Counts steps of a long computation. */
  step(count = 1): void {
    this.steps += count;
    if (this.steps < STEPS_BETWEEN_CHECKS) return;
    this.steps = 0;
    this.check();
  }

  literal(variable: number, value = true): Edge {
    return this.node(variable, ONE, ZERO) ^ (value ? 0 : 1);
  }

  /** The conjunction of the variables, each negated unless `isTrue`. */
  cube(variables: Iterable<number>, isTrue = (_variable: number): boolean => true): Edge {
    const upwards = [...variables].sort((a, b) => this.levels[b] - this.levels[a]);
    let cube = ONE;
    for (const variable of upwards) {
      cube = isTrue(variable) ? this.node(variable, cube, ZERO) : this.node(variable, ZERO, cube);
    }
    return cube;
  }

  /** The variables that are true in one solution of `f`, which must have one. */
  pick(f: Edge): Set<number> {
    const chosen = new Set<number>();
    for (let edge = f; edge > ZERO; ) {
      const isLow = this.low(edge) !== ZERO;
      if (!isLow) chosen.add(this.variableOf(edge));
      edge = isLow ? this.low(edge) : this.high(edge);
    }
    return chosen;
  }

  holds(f: Edge, chosen: ReadonlySet<number>): boolean {
    let edge = f;
    while (edge > ZERO) edge = chosen.has(this.variableOf(edge)) ? this.high(edge) : this.low(edge);
    return edge === ONE;
  }

  /** The share of all the assignments that are solutions. */
  density(f: Edge): number {
    const known = new Map<Edge, number>([
      [ONE, 1],
      [ZERO, 0],
    ]);
    const of = (edge: Edge): number => {
      if (!known.has(edge)) known.set(edge, (of(this.high(edge)) + of(this.low(edge))) / 2);
      return known.get(edge) as number;
    };
    return of(f);
  }

  and(f: Edge, g: Edge): Edge {
    if (f > g) return this.and(g, f);
    if (f === ONE || f === g) return g;
    if (f === ZERO || f === (g ^ 1)) return ZERO;
    const known = this.lookUp(f, g, AND);
    if (known !== MISS) return known;
    const levelF = this.levelOf(f);
    const levelG = this.levelOf(g);
    const splitsF = levelF <= levelG;
    const splitsG = levelG <= levelF;
    const high = this.and(splitsF ? this.high(f) : f, splitsG ? this.high(g) : g);
    const low = this.and(splitsF ? this.low(f) : f, splitsG ? this.low(g) : g);
    return this.store(f, g, AND, this.node(this.variableOf(splitsF ? f : g), high, low));
  }

  or(f: Edge, g: Edge): Edge {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  ite(f: Edge, g: Edge, h: Edge): Edge {
    if (f & 1) return this.ite(f ^ 1, h, g);
    if (f === ONE || g === h) return g;
    if (g === ONE || g === f) return this.or(f, h);
    if (g === ZERO || g === (f ^ 1)) return this.and(f ^ 1, h);
    if (h === ZERO || h === f) return this.and(f, g);
    if (h === ONE || h === (f ^ 1)) return this.or(f ^ 1, g);
    if (g & 1) return this.ite(f, g ^ 1, h ^ 1) ^ 1;
    const known = this.lookUp(f, g, h);
    if (known !== MISS) return known;
    const top = this.topOf(f, g, h);
    const high = this.ite(this.highAt(f, top), this.highAt(g, top), this.highAt(h, top));
    const low = this.ite(this.lowAt(f, top), this.lowAt(g, top), this.lowAt(h, top));
    return this.store(f, g, h, this.node(top, high, low));
  }

  /** The highest variable of the three. */
  topOf(f: Edge, g: Edge, h: Edge): number {
    const upper = this.levelOf(f) <= this.levelOf(g) ? f : g;
    return this.variableOf(this.levelOf(upper) <= this.levelOf(h) ? upper : h);
  }

  /** The cofactors by a variable that is not below the edge's own. */
  highAt(edge: Edge, variable: number): Edge {
    return this.variableOf(edge) === variable ? this.high(edge) : edge;
  }

  lowAt(edge: Edge, variable: number): Edge {
    return this.variableOf(edge) === variable ? this.low(edge) : edge;
  }

  /** What is left of a cube of plain variables from `level` down. */
  cubeFrom(cube: Edge, level: number): Edge {
    let rest = cube;
    while (this.levelOf(rest) < level) rest = this.high(rest);
    return rest;
  }

  exists(f: Edge, cube: Edge): Edge {
    return this.andExists(ONE, f, cube);
  }

  /** ∃ cube. f ∧ g, without building the conjunction. */
  andExists(f: Edge, g: Edge, cube: Edge): Edge {
    if (f > g) return this.andExists(g, f, cube);
    if (f === ZERO || f === (g ^ 1) || g === ZERO) return ZERO;
    if (g === ONE) return ONE;
    if (f === g) return this.andExists(ONE, g, cube);
    const levelF = this.levelOf(f);
    const levelG = this.levelOf(g);
    const splitsF = levelF <= levelG;
    const splitsG = levelG <= levelF;
    const rest = this.cubeFrom(cube, splitsF ? levelF : levelG);
    if (rest === ONE) return this.and(f, g);
    const tag = AND_EXISTS - rest;
    const known = this.lookUp(f, g, tag);
    if (known !== MISS) return known;
    const top = this.variableOf(splitsF ? f : g);
    const isBound = this.variableOf(rest) === top;
    const high = this.andExists(splitsF ? this.high(f) : f, splitsG ? this.high(g) : g, rest);
    if (isBound && high === ONE) return this.store(f, g, tag, ONE);
    const low = this.andExists(splitsF ? this.low(f) : f, splitsG ? this.low(g) : g, rest);
    return this.store(f, g, tag, isBound ? this.or(high, low) : this.node(top, high, low));
  }

  /** Coudert and Madre's operator: a function that is `f` wherever `care` holds, and often smaller. */
  restrict(f: Edge, care: Edge): Edge {
    if (care === ZERO) return ZERO;
    if (care === ONE || f <= ZERO) return f;
    if (f & 1) return this.restrict(f ^ 1, care) ^ 1;
    if (f >> 1 === care >> 1) return care & 1;
    const known = this.lookUp(f, care, RESTRICT);
    if (known !== MISS) return known;
    if (this.levelOf(care) < this.levelOf(f)) {
      const either = this.or(this.high(care), this.low(care));
      return this.store(f, care, RESTRICT, this.restrict(f, either));
    }
    const top = this.variableOf(f);
    const careHigh = this.highAt(care, top);
    const careLow = this.lowAt(care, top);
    const high = this.restrict(this.high(f), careHigh);
    const low = this.restrict(this.low(f), careLow);
    const result = careHigh === ZERO ? low : careLow === ZERO ? high : this.node(top, high, low);
    return this.store(f, care, RESTRICT, result);
  }

  /** The smaller of `f` and its restriction. */
  simplify(f: Edge, care: Edge): Edge {
    const restricted = this.restrict(f, care);
    return restricted === f || this.size(restricted) <= this.size(f) ? restricted : f;
  }

  renaming(pairs: Iterable<readonly [from: number, to: number]>): Renaming {
    const targets = Int32Array.from({ length: this.variables }, (_, variable) => variable);
    for (const [from, to] of pairs) targets[from] = to;
    return { id: this.renamings++, targets };
  }

  rename(f: Edge, renaming: Renaming): Edge {
    if (f <= ZERO) return f;
    if (f & 1) return this.rename(f ^ 1, renaming) ^ 1;
    const known = this.lookUp(f, renaming.id, RENAME);
    if (known !== MISS) return known;
    const high = this.rename(this.high(f), renaming);
    const low = this.rename(this.low(f), renaming);
    const result = this.node(renaming.targets[this.variableOf(f)], high, low);
    return this.store(f, renaming.id, RENAME, result);
  }

  private lookUp(f: Edge, g: number, tag: number): Edge {
    const { computed } = this;
    const at = (hash(f, g, tag) << 2) & (computed.length - 1);
    if (computed[at] === f && computed[at + 1] === g && computed[at + 2] === tag) {
      return computed[at + 3];
    }
    this.step();
    return MISS;
  }

  private store(f: Edge, g: number, tag: number, result: Edge): Edge {
    const { computed } = this;
    const at = (hash(f, g, tag) << 2) & (computed.length - 1);
    computed[at] = f;
    computed[at + 1] = g;
    computed[at + 2] = tag;
    computed[at + 3] = result;
    return result;
  }

  /** The computed table grows with the nodes, and keeps its entries. */
  protected override grow(): void {
    super.grow();
    const old = this.computed;
    if (old.length >= 4 * MOST_ENTRIES) return;
    this.computed = new Int32Array(2 * old.length);
    this.computed.set(old);
    this.computed.set(old, old.length);
  }

  /** Drops the entries that name a free node. */
  protected forgetFreed(): void {
    const { computed } = this;
    for (let at = 0; at < computed.length; at += 4) {
      const tag = computed[at + 2];
      const second = tag === RENAME ? ONE : computed[at + 1];
      const third = tag <= AND_EXISTS ? AND_EXISTS - tag : Math.max(tag, ONE);
      const isStale =
        this.isFree(computed[at]) ||
        this.isFree(second) ||
        this.isFree(third) ||
        this.isFree(computed[at + 3]);
      if (isStale) computed[at] = computed[at + 1] = computed[at + 2] = computed[at + 3] = 0;
    }
  }

  protected forgetAll(): void {
    this.computed.fill(0);
  }
}
