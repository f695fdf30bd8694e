// Rudell's sifting, on blocks of variables that stay together. Every edge keeps its function.
import type { Task } from "../../../runtime/task.ts";
import { type Edge, HIGH, LOW, type Nodes } from "./nodes.ts";

/** A block goes no further in one direction once the nodes have grown by this factor. */
const MOST_GROWTH = 1.15;

/** A node's record is three numbers: its references, and its neighbours among its variable's. */
const BEFORE = 1;
const AFTER = 2;

/** Counts references, so that a swap frees at once what it leaves unused. */
class Swapper {
  private records: Int32Array;
  private readonly firsts: Int32Array;
  readonly counts: Int32Array;

  constructor(
    private readonly nodes: Nodes,
    roots: readonly Edge[],
  ) {
    this.records = new Int32Array(3 * nodes.capacity);
    this.firsts = new Int32Array(nodes.variables);
    this.counts = new Int32Array(nodes.variables);
    for (const node of nodes.nodesUnder(roots)) this.enter(node);
    for (const root of roots) this.records[3 * (root >> 1)]++;
  }

  /** Moves `upper` below `lower`, which is on the next level. */
  swap(upper: number, lower: number): void {
    const { nodes } = this;
    for (let node = this.firsts[upper], after = 0; node !== 0; node = after) {
      after = this.records[3 * node + AFTER];
      const high = nodes.fields[4 * node + HIGH];
      const low = nodes.fields[4 * node + LOW];
      const inHigh = nodes.variableOf(high) === lower;
      const inLow = nodes.variableOf(low) === lower;
      if (!inHigh && !inLow) continue;
      const yes = this.node(upper, inHigh ? nodes.high(high) : high, inLow ? nodes.high(low) : low);
      const no = this.node(upper, inHigh ? nodes.low(high) : high, inLow ? nodes.low(low) : low);
      this.leave(node);
      nodes.link(node, lower, yes, no);
      this.enter(node);
      this.release(high >> 1);
      this.release(low >> 1);
    }
    nodes.levels[upper]++;
    nodes.levels[lower]--;
  }

  private node(variable: number, high: Edge, low: Edge): Edge {
    const { nodes } = this;
    const before = nodes.count;
    const edge = nodes.node(variable, high, low);
    if (nodes.count === before) return edge;
    if (this.records.length < 3 * nodes.capacity) {
      const records = new Int32Array(3 * nodes.capacity);
      records.set(this.records);
      this.records = records;
    }
    this.enter(edge >> 1);
    return edge;
  }

  /** Puts a node first in its variable's list, and counts its references to its children. */
  private enter(node: number): void {
    const { records, firsts } = this;
    const { fields } = this.nodes;
    const variable = fields[4 * node];
    records[3 * node + BEFORE] = 0;
    records[3 * node + AFTER] = firsts[variable];
    records[3 * firsts[variable] + BEFORE] = node;
    firsts[variable] = node;
    this.counts[variable]++;
    records[3 * (fields[4 * node + HIGH] >> 1)]++;
    records[3 * (fields[4 * node + LOW] >> 1)]++;
  }

  private leave(node: number): void {
    const { records } = this;
    const variable = this.nodes.fields[4 * node];
    const before = records[3 * node + BEFORE];
    const after = records[3 * node + AFTER];
    if (before === 0) this.firsts[variable] = after;
    else records[3 * before + AFTER] = after;
    records[3 * after + BEFORE] = before;
    this.counts[variable]--;
    this.nodes.unlink(node);
  }

  private release(node: number): void {
    if (--this.records[3 * node] > 0 || node === 0) return;
    const { nodes } = this;
    const high = nodes.fields[4 * node + HIGH];
    const low = nodes.fields[4 * node + LOW];
    this.leave(node);
    nodes.free(node);
    this.release(high >> 1);
    this.release(low >> 1);
  }
}

export type Block = readonly number[];

/**
 * Moves each block, the largest first, to the place where the nodes are fewest, for about
 * `milliseconds`. `blocks` is the order, and is changed in place. Every node must be under `roots`.
 */
export function* sift(
  nodes: Nodes,
  blocks: Block[],
  roots: readonly Edge[],
  milliseconds: number,
): Task {
  const swapper = new Swapper(nodes, roots);
  const exchange = (place: number): void => {
    const upper = blocks[place];
    const lower = blocks[place + 1];
    for (let i = upper.length - 1; i >= 0; i--) {
      for (const variable of lower) swapper.swap(upper[i], variable);
    }
    blocks[place] = lower;
    blocks[place + 1] = upper;
  };
  const weightOf = (block: Block): number => block.reduce((sum, v) => sum + swapper.counts[v], 0);

  let spent = 0;
  for (const block of blocks.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    if (spent > milliseconds || weightOf(block) === 0) return;
    const start = performance.now();
    const origin = blocks.indexOf(block);
    let place = origin;
    let best = { place, count: nodes.count };
    const move = (step: number): void => {
      exchange(step > 0 ? place : place - 1);
      place += step;
    };
    for (const step of 2 * origin < blocks.length ? [-1, 1] : [1, -1]) {
      while (place !== origin) move(step);
      while (blocks[place + step] && nodes.count <= MOST_GROWTH * best.count) {
        move(step);
        if (nodes.count < best.count) best = { place, count: nodes.count };
      }
    }
    while (place !== best.place) move(Math.sign(best.place - place));
    spent += performance.now() - start;
    yield;
  }
}
