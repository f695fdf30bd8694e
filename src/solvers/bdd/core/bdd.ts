// A BDD manager: it pauses long operations, collects garbage, reorders, and keeps to a memory limit.
import type { Task } from "../../../runtime/task.ts";
import type { Edge } from "./nodes.ts";
import { Operations } from "./operations.ts";
import { type Block, sift } from "./sifting.ts";

/** With the computed table, and the records of a sifting, these take about 400 MB. */
export const MOST_NODES = 8_000_000;

const SLICE_MS = 8;

/** The work needs more than a stated limit allows, or a term that has no BDD. */
export class GivesWay extends Error {}

export interface Settings {
  /** Whether every node stays, in its order, as a proof needs. */
  readonly fixed?: boolean;
  readonly mostNodes?: number;
  /** How many nodes are in use when the first collection, and the first sifting, is due. */
  readonly collectAt?: number;
  readonly siftAt?: number;
}

const PAUSED = Symbol("paused");
const CROWDED = Symbol("crowded");

/**
 * Nodes are collected and reordered only as `run` begins or starts again. What is kept then
 * survives: the results of earlier runs, until `release` drops them.
 */
export class Bdd extends Operations {
  private readonly kept: Edge[] = [];
  /** With how often each is pinned. */
  private readonly pinned = new Map<Edge, number>();
  private readonly blocks: Block[];
  private readonly fixed: boolean;
  private readonly mostNodes: number;
  private collectAt: number;
  private siftAt: number;
  private until = Number.POSITIVE_INFINITY;
  private interruptAt = Number.POSITIVE_INFINITY;
  private lastPause = performance.now();
  /** Milliseconds in operations, less those in sifting: so sifting takes about half at most. */
  private credit = 0;

  /** `blocks` has the variables from 0 on, in their first order. Those of a block stay together. */
  constructor(blocks: readonly Block[], settings: Settings = {}) {
    const order = blocks.flat();
    super(order.length);
    for (const [level, variable] of order.entries()) this.levels[variable] = level;
    this.blocks = [...blocks];
    this.fixed = settings.fixed ?? false;
    this.mostNodes = settings.mostNodes ?? MOST_NODES;
    this.collectAt = Math.min(settings.collectAt ?? 60_000, this.mostNodes / 2);
    this.siftAt = settings.siftAt ?? 4000;
  }

  order(): number[] {
    return this.blocks.flat();
  }

  keep(edge: Edge): Edge {
    this.kept.push(edge);
    return edge;
  }

  /** Keeps an edge whatever is released. */
  pin(edge: Edge): Edge {
    this.pinned.set(edge, (this.pinned.get(edge) ?? 0) + 1);
    return edge;
  }

  unpin(edges: readonly Edge[]): void {
    for (const edge of edges) {
      const left = (this.pinned.get(edge) as number) - 1;
      if (left > 0) this.pinned.set(edge, left);
      else this.pinned.delete(edge);
    }
  }

  /** Runs the task, and then keeps only those edges of its result that `edgesOf` gives. */
  *scoped<T>(task: Task<T>, edgesOf: (result: T) => readonly Edge[] = () => []): Task<T> {
    const mark = this.mark();
    const result = yield* task;
    this.release(mark);
    for (const edge of edgesOf(result)) this.kept.push(edge);
    return result;
  }

  mark(): number {
    return this.kept.length;
  }

  /** Of all that was kept since `mark`, keeps only `edges`. */
  release(mark: number, ...edges: Edge[]): void {
    this.kept.length = mark;
    for (const edge of edges) this.kept.push(edge);
  }

  /**
   * Runs operations on kept edges, and keeps the result. `action` may be cut short at any operation
   * and started again; the computed table then brings it quickly to where it was.
   */
  *run(action: () => Edge): Task<Edge> {
    if (!this.fixed && this.count > this.collectAt) yield* this.tidy();
    if (performance.now() - this.lastPause > SLICE_MS) yield* this.pause();
    let room = 2 * this.collectAt;
    for (let slice = SLICE_MS; ; slice *= 1.25) {
      const result = this.attempt(action, slice, this.fixed ? this.mostNodes : room);
      if (typeof result === "number") return this.keep(result);
      if (result === CROWDED) {
        if (this.fixed || room >= this.mostNodes) {
          throw new GivesWay(`the BDDs need more than the limit of ${this.mostNodes} nodes`);
        }
        yield* this.tidy();
        room = Math.max(3 * room, 2 * this.collectAt);
      }
      yield* this.pause();
    }
  }

  /** Like `run`, for an action that keeps its own edges. */
  *perform(action: () => void): Task {
    yield* this.run(() => {
      action();
      return 0;
    });
  }

  private attempt(action: () => Edge, slice: number, room: number): Edge | symbol {
    const start = performance.now();
    this.until = start + slice;
    this.interruptAt = Math.min(room, this.mostNodes);
    try {
      return action();
    } catch (thrown) {
      if (thrown === PAUSED || thrown === CROWDED) return thrown;
      if (thrown instanceof RangeError) throw new GivesWay("the BDDs are too deep or too large");
      throw thrown;
    } finally {
      this.until = this.interruptAt = Number.POSITIVE_INFINITY;
      this.credit += performance.now() - start;
    }
  }

  protected check(): void {
    if (this.count > this.interruptAt) throw CROWDED;
    if (performance.now() > this.until) throw PAUSED;
  }

  private roots(): Edge[] {
    return [...this.pinned.keys(), ...this.kept];
  }

  private *pause(): Task {
    yield;
    this.lastPause = performance.now();
  }

  private *tidy(): Task {
    this.sweep(this.roots());
    this.forgetFreed();
    if (this.count > this.siftAt && this.credit > 0) yield* this.reorder(3 * this.credit);
    this.collectAt = Math.min(Math.max(1.2 * this.collectAt, 3 * this.count), this.mostNodes / 2);
    this.collectAt = Math.max(this.collectAt, 1.2 * this.count);
  }

  *reorder(milliseconds: number): Task {
    this.sweep(this.roots());
    this.forgetAll();
    const sifting = sift(this, this.blocks, this.roots(), milliseconds);
    for (let done = false; !done; ) {
      const start = performance.now();
      done = sifting.next().done === true;
      this.credit -= performance.now() - start;
      yield* this.pause();
    }
    this.siftAt = 2 * this.count;
  }
}
