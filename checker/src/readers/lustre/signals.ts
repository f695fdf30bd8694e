// Scalar streams. Equations come in any order, so a signal gets its term only once all are read.
import * as formulas from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { BOUNDS, grow, refuse } from "./bounds.ts";
import type { Token } from "./tokens.ts";

type Term = formulas.Term;

/** Two scalar types agree if their names do. Bounds never decide that, and are never assumed here. */
export interface Scalar {
  /** "bool", "int", "real", or that of an enum. */
  readonly name: string;
  readonly sort: formulas.Sort;
  readonly low?: bigint;
  readonly high?: bigint;
  readonly labels?: readonly string[];
}

export const BOOL: Scalar = { name: "bool", sort: "Bool" };
export const INT: Scalar = { name: "int", sort: "Int" };
export const REAL: Scalar = { name: "real", sort: "Real" };

export interface Leaf {
  readonly kind: "scalar";
  readonly type: Scalar;
}

export interface Signal extends Leaf {
  /** A constant has its term from the start. */
  readonly constant: boolean;
  readonly args: Signal[];
  readonly build: (args: Term[]) => Term;
  /** For a wire, what it is in the source. */
  readonly label: { readonly name: string; readonly at: Token } | undefined;
  term: Term | undefined;
  visited: boolean;
}

function signal(
  type: Scalar,
  constant: boolean,
  args: Signal[],
  build: Signal["build"],
  label?: Signal["label"],
): Signal {
  grow(1);
  const term = constant ? build(args.map(termOf)) : undefined;
  return { kind: "scalar", type, constant, args, build, label, term, visited: false };
}

export function fixed(type: Scalar, term: Term): Signal {
  return signal(type, true, [], () => term);
}

/** A variable, or an uninterpreted function of `args`. */
export function unknown(type: Scalar, name: string, args: Signal[] = []): Signal {
  grow(args.length + (name.length >> 5));
  return signal(type, false, args, (terms) => formulas.symbol(name, type.sort, terms));
}

/** Stands for the one signal that is later put in its `args`. */
export function wire(type: Scalar, name: string, at: Token): Signal {
  grow(name.length >> 5);
  return signal(type, false, [], ([term]) => term, { name, at });
}

export function operation(type: Scalar, op: formulas.Operator, ...args: Signal[]): Signal {
  const constant = args.every((arg) => arg.constant);
  return signal(type, constant, args, (terms) => formulas.apply(op, terms));
}

export function junction(op: "and" | "or", args: Signal[]): Signal {
  const constant = args.every((arg) => arg.constant);
  return signal(BOOL, constant, args, op === "and" ? formulas.and : formulas.or);
}

export function integer(value: bigint | number, type = INT): Signal {
  return fixed(type, formulas.integer(value));
}

export function choose(condition: Signal, yes: Signal, no: Signal): Signal {
  const sameBounds = yes.type.low === no.type.low && yes.type.high === no.type.high;
  return operation(sameBounds ? yes.type : INT, "ite", condition, yes, no);
}

export function staticValue({ constant, term }: Signal): bigint | undefined {
  return constant ? term?.value?.n : undefined;
}

/** That the signal is within the bounds of its type, if there are any. */
export function range(x: Signal): Signal | undefined {
  const { low, high } = x.type;
  const parts: Signal[] = [];
  if (low !== undefined) parts.push(operation(BOOL, "<=", integer(low), x));
  if (high !== undefined) parts.push(operation(BOOL, "<=", x, integer(high)));
  return parts.length > 0 ? junction("and", parts) : undefined;
}

/** Makes any integer a value of its enum, which takes no assumption. A subrange is dropped. */
export function arbitrary(x: Signal): Signal {
  const bounded = range(x);
  if (!bounded) return x;
  return x.type.labels ? choose(bounded, x, integer(0, x.type)) : { ...x, type: INT };
}

export function literal(text: string): Signal {
  if (text === "true") return fixed(BOOL, formulas.TRUE);
  if (text === "false") return fixed(BOOL, formulas.FALSE);
  demand(text.length <= 2 * BOUNDS.exponent, "this number is longer than the limit");
  if (/^(\d+|0x[\da-f]+)$/i.test(text)) return integer(BigInt(text));
  const hexadecimal = /^0x/i.test(text);
  const [digits, exponent = "0"] = text.split(hexadecimal ? /p/i : /e/i);
  demand(Math.abs(Number(exponent)) <= BOUNDS.exponent, "this exponent is over the limit");
  const [whole, fraction = ""] = digits.split(".");
  const power = BigInt(exponent) - BigInt(fraction.length * (hexadecimal ? 4 : 1));
  const scale = (hexadecimal ? 2n : 10n) ** (power < 0n ? -power : power);
  const n = BigInt(whole + fraction);
  const value = power < 0n ? formulas.rational(n, scale) : formulas.rational(n * scale);
  return fixed(REAL, formulas.numeral(value, "Real"));
}

/** Depth first, on a stack of its own. What is visited but has no term is on the current path. */
export function termOf(root: Signal): Term {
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
      if (arg.term) continue;
      if (arg.visited) refuseCycle(stack.slice(stack.lastIndexOf(arg)));
      stack.push(arg);
    }
  }
  return root.term;
}

function refuseCycle(stack: readonly Signal[]): never {
  const path = stack.flatMap(({ visited, term, label }) => (visited && !term && label) || []);
  const names = [...new Set(path)].slice(0, 12).map(({ name }) => name);
  refuse(`${names[0]} depends on itself with no "pre": a cycle of ${names.join(", ")}`, path[0].at);
}
