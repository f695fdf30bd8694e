// The nodes of reduced ordered BDDs with complement edges, and the table that keeps each unique.

/** Twice a node's number, plus 1 for its complement. So `edge ^ 1` is the negation. */
export type Edge = number;

export const ONE: Edge = 0;
export const ZERO: Edge = 1;

/** A node is four numbers: its variable, these two edges, and the next node of its bucket. */
export const HIGH = 1;
export const LOW = 2;
const NEXT = 3;
const FREE = -1;

const FIRST_CAPACITY = 1 << 11;

export function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

/** Node 0 is the constant. A high edge is never complemented, so a function has one edge. */
export class Nodes {
  fields = new Int32Array(4 * FIRST_CAPACITY);
  /** By variable, from 0 at the top. The constant has a variable of its own, below all others. */
  readonly levels: Int32Array;
  /** How many nodes are in the table, whether or not anything refers to them. */
  count = 1;
  private buckets = new Int32Array(FIRST_CAPACITY);
  /** No node from here on has ever been used. */
  private end = 1;
  private firstFree = 0;
  private stamps = new Int32Array(FIRST_CAPACITY);
  private stamp = 0;

  constructor(readonly variables: number) {
    this.levels = Int32Array.from({ length: variables + 1 }, (_, variable) => variable);
    this.fields[0] = variables;
  }

  get capacity(): number {
    return this.buckets.length;
  }

  variableOf(edge: Edge): number {
    return this.fields[(edge >> 1) << 2];
  }

  levelOf(edge: Edge): number {
    return this.levels[this.fields[(edge >> 1) << 2]];
  }

  high(edge: Edge): Edge {
    return this.fields[((edge >> 1) << 2) + HIGH] ^ (edge & 1);
  }

  low(edge: Edge): Edge {
    return this.fields[((edge >> 1) << 2) + LOW] ^ (edge & 1);
  }

  /** `variable` must be above both edges. */
  node(variable: number, high: Edge, low: Edge): Edge {
    if (high === low) return high;
    const sign = high & 1;
    const yes = high ^ sign;
    const no = low ^ sign;
    const { fields, buckets } = this;
    let node = buckets[hash(variable, yes, no) & (buckets.length - 1)];
    for (; node !== 0; node = fields[4 * node + NEXT]) {
      const at = 4 * node;
      if (fields[at + HIGH] === yes && fields[at + LOW] === no && fields[at] === variable) {
        return (node << 1) | sign;
      }
    }
    node = this.allocate();
    this.link(node, variable, yes, no);
    return (node << 1) | sign;
  }

  link(node: number, variable: number, high: Edge, low: Edge): void {
    const { fields, buckets } = this;
    const bucket = hash(variable, high, low) & (buckets.length - 1);
    fields[4 * node] = variable;
    fields[4 * node + HIGH] = high;
    fields[4 * node + LOW] = low;
    fields[4 * node + NEXT] = buckets[bucket];
    buckets[bucket] = node;
  }

  unlink(node: number): void {
    const { fields, buckets } = this;
    const at = 4 * node;
    const bucket = hash(fields[at], fields[at + HIGH], fields[at + LOW]) & (buckets.length - 1);
    let before = buckets[bucket];
    if (before === node) {
      buckets[bucket] = fields[at + NEXT];
      return;
    }
    while (fields[4 * before + NEXT] !== node) before = fields[4 * before + NEXT];
    fields[4 * before + NEXT] = fields[at + NEXT];
  }

  /** The node must be in no bucket. */
  free(node: number): void {
    this.fields[4 * node] = FREE;
    this.fields[4 * node + NEXT] = this.firstFree;
    this.firstFree = node;
    this.count--;
  }

  isFree(edge: Edge): boolean {
    return this.variableOf(edge) === FREE;
  }

  /** The nodes under `roots`, each after its children, without the constant. */
  nodesUnder(roots: Iterable<Edge>): number[] {
    const { fields, stamps } = this;
    const stamp = ++this.stamp;
    const found: number[] = [];
    const visit = (node: number): void => {
      stamps[node] = stamp;
      const high = fields[4 * node + HIGH] >> 1;
      const low = fields[4 * node + LOW] >> 1;
      if (stamps[high] !== stamp) visit(high);
      if (stamps[low] !== stamp) visit(low);
      found.push(node);
    };
    stamps[0] = stamp;
    for (const root of roots) if (stamps[root >> 1] !== stamp) visit(root >> 1);
    return found;
  }

  size(...roots: Edge[]): number {
    return this.nodesUnder(roots).length;
  }

  support(edge: Edge): Set<number> {
    const variables = new Set<number>();
    for (const node of this.nodesUnder([edge])) variables.add(this.fields[4 * node]);
    return variables;
  }

  /** Frees every node that is not under `roots`. */
  sweep(roots: Iterable<Edge>): void {
    this.nodesUnder(roots);
    this.firstFree = 0;
    this.count = this.end;
    for (let node = this.end - 1; node > 0; node--) {
      if (this.stamps[node] !== this.stamp) this.free(node);
    }
    this.rehash();
  }

  private allocate(): number {
    this.count++;
    const node = this.firstFree;
    if (node !== 0) {
      this.firstFree = this.fields[4 * node + NEXT];
      return node;
    }
    if (this.end === this.capacity) this.grow();
    return this.end++;
  }

  protected grow(): void {
    const capacity = 2 * this.capacity;
    const fields = new Int32Array(4 * capacity);
    fields.set(this.fields);
    this.fields = fields;
    this.buckets = new Int32Array(capacity);
    this.stamps = new Int32Array(capacity);
    this.rehash();
  }

  private rehash(): void {
    const { fields } = this;
    this.buckets.fill(0);
    for (let node = 1; node < this.end; node++) {
      const at = 4 * node;
      if (fields[at] !== FREE) this.link(node, fields[at], fields[at + HIGH], fields[at + LOW]);
    }
  }
}
