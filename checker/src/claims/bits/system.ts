// A system with each bounded integer variable in Boolean ones. Every run of the system is a run of
// this one too, with the same values of the properties: so an invariant carries back.
import { FALSE, symbol, type Term } from "../../formulas.ts";
import { rebuild } from "../../kernel/term.ts";
import { subterms } from "../../kernel/traverse.ts";
import type { Register, System, WordType } from "../../system.ts";
import { stepVariables, wellFormed } from "../../well-formed.ts";
import { bitOf, valueOfBits } from "../../words/bitwise.ts";
import { invert } from "../../words/gates.ts";
import { rangeOf } from "../../words/word.ts";
import type { Bits } from "./circuits.ts";
import * as circuits from "./circuits.ts";

export interface Split {
  readonly type: WordType;
  /** The Boolean variables, the lowest first. */
  readonly bits: readonly Term[];
}

/** For each variable x with an assumption `(and (<= low x) (<= x high))`: a type that holds it. */
function boundedVariables(system: System): Map<Term, WordType> {
  const variables = new Set(stepVariables(system));
  const types = new Map<Term, WordType>();
  for (const { term } of system.assumptions) {
    if (term.op !== "and" || !term.args.every(({ op }) => op === "<=")) continue;
    const [[low, x], [same, high]] = term.args.map(({ args }) => args);
    if (x !== same || !variables.has(x) || x.sort !== "Int" || !low.value || !high.value) continue;
    const signed = low.value.n < 0n;
    const magnitude = circuits.magnitudeOf({ low: low.value.n, high: high.value.n });
    types.set(x, { width: Math.max(1, magnitude + Number(signed)), signed });
  }
  // A next-state variable matters only where there is a next step, and its register then has its value.
  const successors = new Set(system.successors);
  for (const { variable, next } of system.registers) {
    const type = types.get(variable);
    if (type && successors.has(next)) types.set(next, type);
  }
  return types;
}

/** `wellFormed` refuses the system if one of these names is taken. */
export function splitsOf(system: System): Map<Term, Split> {
  const splits = new Map<Term, Split>();
  for (const [variable, type] of boundedVariables(system)) {
    const names = Array.from({ length: type.width }, (_, i) => `${variable.name}%bit${i}`);
    splits.set(variable, { type, bits: names.map((name) => symbol(name, "Bool")) });
  }
  return splits;
}

/** `(ite (< b n) yes b)` is at least n where it is b. Words divide by such a term. */
function choice({ args: [test, , no] }: Term, condition: Term, yes: Bits, other: Bits): Bits {
  const least = test.op === "<" && test.args[0] === no ? test.args[1].value?.n : undefined;
  const tightens = least !== undefined && other.low < least && least <= other.high;
  return circuits.choose(condition, yes, tightens ? { ...other, low: least } : other);
}

/** A circuit for the head of `term`, if there is one, where all its arguments have bits. */
function circuitOf({ op }: Term, args: readonly Bits[]): Bits | Term | undefined {
  const [a, b] = args;
  if (op === "+") return args.reduce((x, y) => circuits.add(x, y));
  if (op === "-") return b ? circuits.subtract(a, b) : circuits.subtract(circuits.constant(0n), a);
  if (op === "*") return circuits.multiply(a, b);
  if (op === "div" || op === "mod") return b.low > 0n ? circuits.divide(a, b)[op] : undefined;
  if (op === "=") return circuits.equal(a, b);
  if (op === "<") return circuits.less(a, b);
  return op === "<=" ? invert(circuits.less(b, a)) : undefined;
}

type Image = Bits | Term;

function hasBits(image: Image): image is Bits {
  return "bits" in image;
}

/** A term that has no circuit keeps its head, and takes the value of an argument that has bits. */
function termOf(image: Image): Term {
  return hasBits(image) ? valueOfBits(image.bits, true) : image;
}

function imageOf(term: Term, args: readonly Image[]): Image {
  if (term.value && term.sort === "Int") return circuits.constant(term.value.n);
  const [condition, yes, no] = args;
  if (term.op === "ite" && hasBits(yes) && hasBits(no))
    return choice(term, termOf(condition), yes, no);
  return (args.every(hasBits) && circuitOf(term, args)) || rebuild(term, args.map(termOf));
}

/** It has no streams, and of the properties only the terms, which say nothing of temporal ones. */
export function inBits(system: System): System {
  const splits = splitsOf(system);
  const images = new Map<Term, Image>();
  for (const [variable, { type, bits }] of splits) {
    images.set(variable, { ...rangeOf(type), bits: type.signed ? bits : [...bits, FALSE] });
  }
  const known = (term: Term): Image => images.get(term) as Image;
  const image = (root: Term): Image => {
    for (const term of subterms([root], (term) => term.args.filter((arg) => !images.has(arg)))) {
      if (!images.has(term)) images.set(term, imageOf(term, term.args.map(known)));
    }
    return known(root);
  };
  const carried = (term: Term): Term => termOf(image(term));
  const partsOf = (variable: Term): readonly Term[] => splits.get(variable)?.bits ?? [variable];
  // A value that does not fit is cut. No run has such a step, since it breaks the assumption.
  const registersOf = ({ variable, first, next }: Register): Register[] => {
    const value = image(next);
    const bits = splits.get(variable)?.bits;
    if (!bits) return [{ variable, first, next: termOf(value) }];
    return bits.map((bit, index) => ({
      variable: bit,
      first: first && bitOf(first, index),
      next: hasBits(value) ? circuits.bitAt(value, index) : bitOf(value, index),
    }));
  };
  return wellFormed({
    inputs: system.inputs.flatMap(partsOf),
    successors: system.successors.flatMap(partsOf),
    registers: system.registers.flatMap(registersOf),
    assumptions: system.assumptions.map(({ name, term }) => ({ name, term: carried(term) })),
    properties: system.properties.map(({ name, kind, term }) => ({
      name,
      kind,
      term: carried(term),
    })),
    streams: [],
    bare: system.bare,
    init: carried(system.init),
    trans: carried(system.trans),
  });
}
