// Formulas over Booleans and bounded integers as BDDs, and BDDs as formulas.
import type { Range } from "../../../trusted/ctl.ts";
import { FALSE, ite, not, type Term, TRUE } from "../../../trusted/terms.ts";
import type { Fact } from "../../smt/facts/facts.ts";
import { type Bdd, GivesWay } from "../core/bdd.ts";
import { type Edge, ONE, ZERO } from "../core/nodes.ts";
import { type Case, casesOf } from "./cases.ts";
import { Equations } from "./equations.ts";

export interface Encoding {
  /** By BDD variable: a Boolean variable, or a bit of an integer one. */
  readonly bits: readonly Term[];
  readonly ranges: ReadonlyMap<Term, Range>;
}

/** Comparisons that one translation may pass through. */
const MOST_COMPARISONS = 300_000;

/** A connective as a conjunction: whether it is that or its negation, and likewise each operand. */
export function asConjunction({ op, args }: Term): { sign: boolean; signs: boolean[] } | undefined {
  if (op === "and" || op === "or")
    return { sign: op === "and", signs: args.map(() => op === "and") };
  return op === "=>" ? { sign: false, signs: [true, false] } : undefined;
}

/** A Boolean `ite` or `=`, as its condition and its two branches. */
export function asChoice({ op, args }: Term): readonly Term[] | undefined {
  if (op === "ite") return args;
  return op === "=" && args[0].sort === "Bool" ? [...args, not(args[1])] : undefined;
}

export function signed(edge: Edge, sign: boolean): Edge {
  return sign ? edge : edge ^ 1;
}

function unproved(): never {
  throw new Error("this translation logs no proof");
}

/** It keeps every edge that it makes, so it must not be used once these are released. */
export class Translator {
  readonly variables: ReadonlyMap<Term, number>;
  private readonly edges = new Map<Term, Edge>([
    [TRUE, ONE],
    [FALSE, ZERO],
  ]);
  private readonly cases = new Map<Term, readonly Case[]>();
  private readonly equations: Equations;

  constructor(
    private readonly bdd: Bdd,
    { bits, ranges }: Encoding,
    given: (bound: Term) => Fact = unproved,
  ) {
    this.variables = new Map(bits.map((bit, variable) => [bit, variable]));
    this.equations = new Equations(ranges, given);
  }

  /** Call within `run`. It is right wherever each integer variable fits in its bits. */
  edgeOf(term: Term): Edge {
    if (term.op === "not") return this.edgeOf(term.args[0]) ^ 1;
    const known = this.edges.get(term);
    if (known !== undefined) return known;
    const edge = this.bdd.keep(this.translate(term));
    this.edges.set(term, edge);
    return edge;
  }

  know(edges: ReadonlyMap<Term, Edge>): void {
    for (const [term, edge] of edges) this.edges.set(term, edge);
  }

  casesOf(comparison: Term): readonly Case[] {
    const known = this.cases.get(comparison);
    if (known) return known;
    if (this.cases.size > MOST_COMPARISONS) throw new GivesWay("the arithmetic is too large");
    this.bdd.step(200);
    const cases = casesOf(this.equations, comparison);
    this.cases.set(comparison, cases);
    return cases;
  }

  private translate(term: Term): Edge {
    const { bdd } = this;
    const variable = this.variables.get(term);
    if (variable !== undefined) return bdd.literal(variable);
    const choice = asChoice(term);
    if (choice)
      return bdd.ite(this.edgeOf(choice[0]), this.edgeOf(choice[1]), this.edgeOf(choice[2]));
    const conjunction = asConjunction(term);
    if (conjunction) {
      let all = ONE;
      for (let i = 0; i < term.args.length && all !== ZERO; i++) {
        all = bdd.and(all, signed(this.edgeOf(term.args[i]), conjunction.signs[i]));
      }
      return signed(all, conjunction.sign);
    }
    if (term.op !== "=" && term.op !== "<" && term.op !== "<=") {
      throw new GivesWay(`${term.name || term.op} has no BDD`);
    }
    // The conditions exclude each other and leave nothing out, so the last one need not be asked.
    let edge: Edge | undefined;
    for (const { condition, result } of this.casesOf(term).toReversed()) {
      const where = this.edgeOf(condition);
      if (where === ZERO) continue;
      edge = edge === undefined ? this.edgeOf(result) : bdd.ite(where, this.edgeOf(result), edge);
    }
    return edge as Edge;
  }
}

/** Each node is an `ite` on its bit. A proof takes such a term for the node, at no cost. */
export function termsOf(bdd: Bdd, bits: readonly Term[], edges: readonly Edge[]): Term[] {
  const terms = new Map([[0, TRUE]]);
  const termOf = (edge: Edge): Term => {
    const term = terms.get(edge >> 1) as Term;
    return edge === ZERO ? FALSE : edge & 1 ? not(term) : term;
  };
  for (const node of bdd.nodesUnder(edges)) {
    const edge = node << 1;
    terms.set(node, ite(bits[bdd.variableOf(edge)], termOf(bdd.high(edge)), termOf(bdd.low(edge))));
  }
  return edges.map(termOf);
}

/** The conjuncts of a formula, at any depth, each once. */
export function conjunctsOf(formula: Term): Term[] {
  const found = new Set<Term>();
  const open = [formula];
  for (let term = open.pop(); term; term = open.pop()) {
    if (term.op === "and") for (const arg of term.args.toReversed()) open.push(arg);
    else found.add(term);
  }
  return [...found];
}
