// Proofs about BDDs, after Bryant and Heule. A node is the term `ite(bit, high, low)`. Every lemma
// says that up to three edges have no common solution, and takes one step for each value of a bit.
import { FALSE, type Term, TRUE } from "../../../trusted/terms.ts";
import type { Bdd } from "../core/bdd.ts";
import { type Edge, hash, ONE, ZERO } from "../core/nodes.ts";
import type { Clause, Log } from "./log.ts";

/** In place of an entry, where the edges clash as they stand. */
const EVIDENT = 0;

/** By node: the number of its term, then the entries of its four defining clauses, or 0. */
const RECORD = 5;

/** The entries of the lemmas, by their edges in rising order. Unlike a cache, it forgets none. */
class LemmaTable {
  private slots = new Int32Array(4 << 10);
  private count = 0;

  get(a: Edge, b: Edge, c: Edge): number {
    return this.slots[this.placeOf(a, b, c) + 3];
  }

  set(a: Edge, b: Edge, c: Edge, entry: number): void {
    const { slots } = this;
    const at = this.placeOf(a, b, c);
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = entry;
    if (8 * ++this.count <= slots.length) return;
    this.slots = new Int32Array(4 * slots.length);
    this.count = 0;
    for (let i = 0; i < slots.length; i += 4) {
      if (slots[i + 3] !== 0) this.set(slots[i], slots[i + 1], slots[i + 2], slots[i + 3]);
    }
  }

  private placeOf(a: Edge, b: Edge, c: Edge): number {
    const { slots } = this;
    let at = (hash(a, b, c) << 2) & (slots.length - 1);
    while (slots[at + 3] !== 0 && (slots[at] !== a || slots[at + 1] !== b || slots[at + 2] !== c)) {
      at = (at + 4) & (slots.length - 1);
    }
    return at;
  }
}

/** The manager must be a fixed one. */
export class Lemmas {
  private records = new Int32Array(RECORD << 10);
  private readonly table = new LemmaTable();
  private readonly hints: number[] = [];

  constructor(
    private readonly bdd: Bdd,
    private readonly bits: readonly Term[],
    private readonly log: Log,
  ) {
    this.records[0] = log.numberOf(TRUE);
  }

  /** Each term of the hypotheses that is a node as it stands becomes that node. Gives their edges. */
  adopt(variables: ReadonlyMap<Term, number>): Map<Term, Edge> {
    const { bdd, log } = this;
    const edges = new Map<Term, Edge>([[TRUE, ONE]]);
    const edgeOf = (term: Term): Edge | undefined => {
      if (term === FALSE) return ZERO;
      const edge = term.op === "not" ? edges.get(term.args[0]) : undefined;
      return edge ? edge ^ 1 : edges.get(term);
    };
    for (const term of log.given) {
      if (term.op !== "ite" || term.sort !== "Bool") continue;
      const variable = variables.get(term.args[0]);
      const high = edges.get(term.args[1]);
      const low = edgeOf(term.args[2]);
      if (variable === undefined || high === undefined || low === undefined) continue;
      if (high === low || bdd.levels[variable] >= Math.min(bdd.levelOf(high), bdd.levelOf(low)))
        continue;
      const edge = bdd.node(variable, high, low);
      const at = this.recordOf(edge);
      this.records[at] = log.numberOf(term);
      edges.set(term, edge);
    }
    return edges;
  }

  literalOf(edge: Edge): number {
    const at = this.recordOf(edge);
    if (this.records[at] === 0) {
      const { bdd, log } = this;
      const node = edge & ~1;
      const bit = log.numberOf(this.bits[bdd.variableOf(node)]);
      const high = this.literalOf(bdd.high(node));
      const low = bdd.low(node) === ZERO ? log.numberOf(FALSE) : this.literalOf(bdd.low(node));
      log.begin("t ite", 3);
      log.number(bit);
      log.number(high);
      log.number(low);
      this.records[at] = log.endTerm();
    }
    return edge & 1 ? -this.records[at] : this.records[at];
  }

  /** That a bit with this value makes its literal's edge true. */
  ofBit(variable: number, value: boolean): Clause {
    const { bdd, log } = this;
    const edge = bdd.literal(variable, value);
    const bit = log.numberOf(this.bits[variable]);
    const literals = [value ? -bit : bit, this.literalOf(edge)];
    const entry = this.cofactor(edge ^ 1, value);
    return { entry, literals: [...literals, value ? -this.records[0] : log.numberOf(FALSE)] };
  }

  /**
   * The clause ¬f, ¬g, ¬h, unless it is evident. Where `h` is the negation of ∃ cube. f ∧ g, the
   * cube makes the proof follow that computation.
   */
  exclude(f: Edge, g: Edge, h: Edge, cube = ONE): Clause | undefined {
    const entry = this.prove(f, g, h, cube);
    if (entry === EVIDENT) return undefined;
    const edges = [f, g, h].filter((edge) => edge !== ONE);
    return { entry, literals: edges.map((edge) => -this.literalOf(edge)) };
  }

  private recordOf(edge: Edge): number {
    const at = RECORD * (edge >> 1);
    if (at >= this.records.length) {
      const records = new Int32Array(RECORD * this.bdd.capacity);
      records.set(this.records);
      this.records = records;
    }
    return at;
  }

  /** The entry by which the edge, and this value of its bit, give its cofactor. */
  private cofactor(edge: Edge, value: boolean): number {
    const index = (value ? 0 : 2) + (edge & 1);
    const at = this.recordOf(edge) + 1 + index;
    if (this.records[at] === 0) {
      const term = this.literalOf(edge & ~1);
      this.log.begin("T def", 2);
      this.log.number(term);
      this.log.number(index);
      this.records[at] = this.log.endEntry();
    }
    return this.records[at];
  }

  private prove(f: Edge, g: Edge, h: Edge, cube: Edge): number {
    if (f === ZERO || g === ZERO || h === ZERO) return EVIDENT;
    if (f === (g ^ 1) || f === (h ^ 1) || g === (h ^ 1)) return EVIDENT;
    const least = Math.min(f, g, h);
    const most = Math.max(f, g, h);
    const middle = f + g + h - least - most;
    if (most === ONE) throw new Error("an obligation that BDDs were to prove does not hold");
    const known = this.table.get(least, middle, most);
    if (known !== 0) return known;
    const { bdd, hints } = this;
    bdd.step(4);

    const top = bdd.topOf(f, g, h);
    const rest = bdd.cubeFrom(cube, bdd.levels[top]);
    const isBound = bdd.variableOf(rest) === top && h !== ONE;
    const f1 = bdd.highAt(f, top);
    const g1 = bdd.highAt(g, top);
    const f0 = bdd.lowAt(f, top);
    const g0 = bdd.lowAt(g, top);
    const h1 = isBound ? bdd.andExists(f1, g1, rest) ^ 1 : bdd.highAt(h, top);
    const h0 = isBound ? bdd.andExists(f0, g0, rest) ^ 1 : bdd.lowAt(h, top);
    const high = this.prove(f1, g1, h1, rest);
    const low = this.prove(f0, g0, h0, rest);
    const highImplies = isBound ? this.prove(ONE, h1 ^ 1, h, ONE) : EVIDENT;
    const lowImplies = isBound ? this.prove(ONE, h0 ^ 1, h, ONE) : EVIDENT;

    // Where an edge rules out one value of the bit, propagation finds the other: one step does.
    hints.length = 0;
    if (
      this.rulesOut(f, top, false) ||
      this.rulesOut(g, top, false) ||
      this.rulesOut(h, top, false)
    ) {
      this.follow(f, g, h, top, true, high, highImplies);
    } else {
      if (!this.follow(f, g, h, top, true, high, highImplies)) {
        const entry = this.write(f, g, h, -this.log.numberOf(this.bits[top]));
        hints.length = 0;
        hints.push(entry);
      }
      this.follow(f, g, h, top, false, low, lowImplies);
    }
    const entry = this.write(f, g, h, 0);
    this.table.set(least, middle, most, entry);
    return entry;
  }

  /** If the edge is false for this value of the bit, adds the hints that say so. */
  private rulesOut(edge: Edge, top: number, value: boolean): boolean {
    const { bdd } = this;
    if ((value ? bdd.highAt(edge, top) : bdd.lowAt(edge, top)) !== ZERO) return false;
    this.hints.push(this.log.units[edge & 1 ? 0 : 1].entry, this.cofactor(edge, value));
    return true;
  }

  /** Adds the hints that refute one value of the bit. Returns whether one edge alone does that. */
  private follow(
    f: Edge,
    g: Edge,
    h: Edge,
    top: number,
    value: boolean,
    lemma: number,
    more: number,
  ): boolean {
    if (
      this.rulesOut(f, top, value) ||
      this.rulesOut(g, top, value) ||
      this.rulesOut(h, top, value)
    )
      return true;
    this.descend(f, top, value);
    this.descend(g, top, value);
    this.descend(h, top, value);
    if (lemma !== EVIDENT) this.hints.push(lemma);
    if (more !== EVIDENT) this.hints.push(more);
    return false;
  }

  private descend(edge: Edge, top: number, value: boolean): void {
    const { bdd } = this;
    if (bdd.variableOf(edge) !== top || (value ? bdd.high(edge) : bdd.low(edge)) === ONE) return;
    this.hints.push(this.cofactor(edge, value));
  }

  private write(f: Edge, g: Edge, h: Edge, more: number): number {
    const { log, hints } = this;
    const a = this.literalOf(f);
    const b = this.literalOf(g);
    const c = this.literalOf(h);
    log.begin("R", 5 + hints.length);
    if (more !== 0) log.number(more);
    if (f !== ONE) log.number(-a);
    if (g !== ONE) log.number(-b);
    if (h !== ONE) log.number(-c);
    log.number(0);
    for (let i = 0; i < hints.length; i++) log.number(hints[i]);
    return log.endEntry();
  }
}
