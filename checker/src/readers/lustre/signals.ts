// Scalar streams. Equations come in any order, so a signal gets its term only once all are read.
import * as formulas from "../../formulas.ts";
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import type { WordType } from "../../system.ts";
import type { Word } from "../../words/index.ts";
import { grow, growByName, refuse } from "./bounds.ts";
import type { Scope } from "./instances.ts";
import type { Token } from "./tokens.ts";
import type { Value } from "./values.ts";

/** Two scalar types agree if their names do: "bool", "int", "real", or that of an enum. */
export interface Scalar {
  readonly name: string;
  readonly sort: formulas.Sort;
  readonly low?: bigint;
  readonly high?: bigint;
  readonly labels?: readonly string[];
  readonly word?: MachineInteger;
}

/** What the core needs of a type that words.ts makes. */
export interface MachineInteger {
  readonly type: WordType;
  readonly inRange: (term: Term) => Term;
  /** Makes any integer a value of the type. */
  readonly confine: (term: Term) => Term;
  readonly operate: (op: string, left: Signal, right: Value) => Signal | undefined;
}

export const BOOL: Scalar = { name: "bool", sort: "Bool" };
export const INT: Scalar = { name: "int", sort: "Int" };
export const REAL: Scalar = { name: "real", sort: "Real" };

export interface Refinable {
  /** Only in a type: the predicates that its values satisfy. */
  readonly predicates?: readonly ((user: Scope, value: Value) => Signal)[];
}

export interface Signal extends Refinable {
  readonly kind: "scalar";
  readonly type: Scalar;
  /** A constant has its term from the start. */
  readonly constant: boolean;
  readonly args: Signal[];
  readonly build: (args: Term[]) => Term;
  /** Where a wire is declared. */
  readonly at: Token | undefined;
  /** For an operator on words: its result, once it has its term. */
  readonly made?: { readonly word?: Word };
  term: Term | undefined;
  visited: boolean;
}

function varying(type: Scalar, args: Signal[], build: Signal["build"], at?: Token): Signal {
  grow(1 + (args.length >> 2));
  return {
    kind: "scalar",
    type,
    constant: false,
    args,
    build,
    at,
    term: undefined,
    visited: false,
  };
}

/** It is constant if all its arguments are. */
export function computed(type: Scalar, args: Signal[], build: Signal["build"]): Signal {
  const signal = varying(type, args, build);
  if (!args.every((arg) => arg.constant)) return signal;
  return { ...signal, constant: true, term: build(args.map(termOf)) };
}

function onlyTerm(terms: Term[]): Term {
  return terms[0];
}

export function fixed(type: Scalar, term: Term): Signal {
  return computed(type, [], () => term);
}

/** A variable, or an uninterpreted function of `args`. */
export function unknown(type: Scalar, name: string, args: Signal[] = []): Signal {
  growByName(name.length);
  return varying(type, args, (terms) => formulas.symbol(name, type.sort, terms));
}

/** Stands for the one signal that is later put in its `args`. In a type, none ever is. */
export function wire(type: Scalar, at: Token): Signal {
  return varying(type, [], onlyTerm, at);
}

/** Another signal with the term of `x`. It does not count against the limit, since `x` did. */
export function alias(x: Signal, type = x.type): Signal {
  return { ...x, type, args: [x], build: onlyTerm, at: undefined, visited: false };
}

export function operation(type: Scalar, op: formulas.Operator, ...args: Signal[]): Signal {
  return computed(type, args, (terms) => formulas.apply(op, terms));
}

export function junction(op: "and" | "or", args: Signal[]): Signal {
  return computed(BOOL, args, op === "and" ? formulas.and : formulas.or);
}

export function integer(n: bigint | number, type = INT): Signal {
  return fixed(type, formulas.integer(n));
}

function ite(terms: Term[]): Term {
  return formulas.apply("ite", terms);
}

export function isChoice({ build }: Signal): boolean {
  return build === ite;
}

export function choose(condition: Signal, yes: Signal, no: Signal): Signal {
  const sameBounds = yes.type.low === no.type.low && yes.type.high === no.type.high;
  return computed(sameBounds ? yes.type : INT, [condition, yes, no], ite);
}

/** While the text is read, no signal but a constant can have a numeral for its term. */
export function staticValue(x: Signal): bigint | undefined {
  return x.term?.value?.n;
}

/** An enum, or a subrange with at least one end. */
export function isBounded({ low, high }: Scalar): boolean {
  return low !== undefined || high !== undefined;
}

export function isSubrange(type: Scalar): boolean {
  return isBounded(type) && !type.labels;
}

/** That the signal is within the bounds of its type. */
export function range(x: Signal): Signal {
  const { low, high } = x.type;
  const above = low === undefined ? [] : [operation(BOOL, "<=", integer(low), x)];
  const below = high === undefined ? [] : [operation(BOOL, "<=", x, integer(high))];
  return junction("and", [...above, ...below]);
}

/** Makes any integer a value of its enum, which takes no assumption. A subrange is dropped. */
export function arbitrary(x: Signal): Signal {
  const { word } = x.type;
  if (word) return computed(x.type, [x], ([term]) => word.confine(term));
  if (x.type.labels) return choose(range(x), x, integer(0, x.type));
  return isSubrange(x.type) ? alias(x, INT) : x;
}

/** `digits`, which may have a point, times the base to the power `exponent`. */
function realLiteral(digits: string, exponent: number, hexadecimal: boolean): Signal {
  const [whole, fraction = ""] = digits.split(".");
  // After hexadecimal digits the base is 2, so each digit past the point is four places.
  const base = hexadecimal ? 2n : 10n;
  const power = exponent - fraction.length * (hexadecimal ? 4 : 1);
  const scale = base ** BigInt(Math.abs(power));
  const n = BigInt(whole + fraction);
  const value = power < 0 ? formulas.rational(n, scale) : formulas.rational(n * scale);
  return fixed(REAL, formulas.numeral(value, "Real"));
}

export function literal(text: string): Signal {
  if (text === "true") return fixed(BOOL, TRUE);
  if (text === "false") return fixed(BOOL, FALSE);
  const hexadecimal = /^0x/i.test(text);
  const [digits, exponent = "0"] = text.split(hexadecimal ? /p/i : /e/i);
  const fits = digits.length <= 1000 && Math.abs(Number(exponent)) <= 1000;
  demand(fits, "the length or the exponent of this number is over the limit of 1000");
  const isInteger = digits === text && !text.includes(".");
  return isInteger ? integer(BigInt(text)) : realLiteral(digits, Number(exponent), hexadecimal);
}

export function termOf(root: Signal): Term {
  return resolve(root, () => false);
}

/**
 * Depth first, on a stack of its own. What is visited but has no term is on the current path.
 * `untangle` is asked to give terms to a cycle, which is else refused.
 */
export function resolve(root: Signal, untangle: (start: Signal) => boolean): Term {
  if (root.term) return root.term;
  const stack = [root];
  while (!root.term) {
    const top = stack[stack.length - 1];
    if (top.term || top.visited) {
      top.term ??= top.build(top.args.map((arg) => arg.term as Term));
      stack.pop();
      continue;
    }
    top.visited = true;
    for (const arg of top.args) {
      if (arg.visited && !arg.term && !untangle(arg)) {
        refuseCycle(stack.slice(stack.lastIndexOf(arg)));
      }
      if (!arg.term) stack.push(arg);
    }
  }
  return root.term;
}

function refuseCycle(stack: readonly Signal[]): never {
  const onPath = stack.filter(({ visited, term }) => visited && !term);
  const path = onPath.flatMap(({ at }) => at ?? []);
  const names = [...new Set(path.map(({ text }) => text))].slice(0, 12);
  refuse(`there is a cycle with no "pre", through ${names.join(", ")}`, path[0]);
}
