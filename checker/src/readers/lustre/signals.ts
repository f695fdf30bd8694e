// Scalar streams. Equations come in any order, so a signal gets its term only once all are read.
import * as formulas from "../../formulas.ts";
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { grow, refuse } from "./bounds.ts";
import type { Token } from "./tokens.ts";

/** Two scalar types agree if their names do: "bool", "int", "real", or that of an enum. */
export interface Scalar {
  readonly name: string;
  readonly sort: formulas.Sort;
  readonly low?: bigint;
  readonly high?: bigint;
  readonly labels?: readonly string[];
}

export const BOOL: Scalar = { name: "bool", sort: "Bool" };
export const INT: Scalar = { name: "int", sort: "Int" };
export const REAL: Scalar = { name: "real", sort: "Real" };

export interface Signal {
  readonly kind: "scalar";
  readonly type: Scalar;
  /** A constant has its term from the start. */
  readonly constant: boolean;
  readonly args: Signal[];
  readonly build: (args: Term[]) => Term;
  /** Where a wire is declared. */
  readonly at: Token | undefined;
  term: Term | undefined;
  visited: boolean;
}

function signal(type: Scalar, args: Signal[], build: Signal["build"], pure = true, at?: Token) {
  grow(1 + (args.length >> 2));
  const constant = pure && args.every((arg) => arg.constant);
  const term = constant ? build(args.map(termOf)) : undefined;
  return { kind: "scalar", type, constant, args, build, at, term, visited: false } as Signal;
}

export const fixed = (type: Scalar, term: Term): Signal => signal(type, [], () => term);

/** A variable, or an uninterpreted function of `args`. */
export function unknown(type: Scalar, name: string, args: Signal[] = []): Signal {
  grow(name.length >> 5);
  return signal(type, args, (terms) => formulas.symbol(name, type.sort, terms), false);
}

/** Stands for the one signal that is later put in its `args`. In a type, none ever is. */
export function wire(type: Scalar, at: Token): Signal {
  return signal(type, [], (terms) => terms[0], false, at);
}

export function operation(type: Scalar, op: formulas.Operator, ...args: Signal[]): Signal {
  return signal(type, args, (terms) => formulas.apply(op, terms));
}

export function junction(op: "and" | "or", args: Signal[]): Signal {
  return signal(BOOL, args, op === "and" ? formulas.and : formulas.or);
}

export const integer = (n: bigint | number, type = INT): Signal => fixed(type, formulas.integer(n));

export function choose(condition: Signal, yes: Signal, no: Signal): Signal {
  const sameBounds = yes.type.low === no.type.low && yes.type.high === no.type.high;
  return operation(sameBounds ? yes.type : INT, "ite", condition, yes, no);
}

/** While the text is read, no signal but a constant can have a numeral for its term. */
export const staticValue = (x: Signal): bigint | undefined => x.term?.value?.n;

export const isSubrange = (t: Scalar): boolean => !t.labels && (t.low ?? t.high) !== undefined;

/** That the signal is within the bounds of its type. */
export function range(x: Signal): Signal {
  const { low, high } = x.type;
  const above = low === undefined ? [] : [operation(BOOL, "<=", integer(low), x)];
  const below = high === undefined ? [] : [operation(BOOL, "<=", x, integer(high))];
  return junction("and", [...above, ...below]);
}

/** Makes any integer a value of its enum, which takes no assumption. A subrange is dropped. */
export function arbitrary(x: Signal): Signal {
  if (x.type.labels) return choose(range(x), x, integer(0, x.type));
  return isSubrange(x.type) ? { ...x, type: INT } : x;
}

export function literal(text: string): Signal {
  if (text === "true" || text === "false") return fixed(BOOL, text === "true" ? TRUE : FALSE);
  const hexadecimal = /^0x/i.test(text);
  const [digits, exponent = "0"] = text.split(hexadecimal ? /p/i : /e/i);
  const fits = digits.length <= 1000 && Math.abs(Number(exponent)) <= 1000;
  demand(fits, "the length or the exponent of this number is over the limit of 1000");
  if (!/[.]/.test(text) && digits === text) return integer(BigInt(text));
  const [whole, fraction = ""] = digits.split(".");
  const power = BigInt(Number(exponent) - fraction.length * (hexadecimal ? 4 : 1));
  const scale = (hexadecimal ? 2n : 10n) ** (power < 0n ? -power : power);
  const n = BigInt(whole + fraction);
  const value = power < 0n ? formulas.rational(n, scale) : formulas.rational(n * scale);
  return fixed(REAL, formulas.numeral(value, "Real"));
}

/** Depth first, on a stack of its own. What is visited but has no term is on the current path. */
export function termOf(root: Signal): Term {
  for (const stack = [root]; !root.term; ) {
    const top = stack[stack.length - 1];
    if (top.term || top.visited) {
      top.term ??= top.build(top.args.map((arg) => arg.term as Term));
      stack.pop();
      continue;
    }
    top.visited = true;
    for (const arg of top.args) {
      if (arg.visited && !arg.term) refuseCycle(stack.slice(stack.lastIndexOf(arg)));
      if (!arg.term) stack.push(arg);
    }
  }
  return root.term;
}

function refuseCycle(stack: readonly Signal[]): never {
  const path = stack.flatMap(({ visited, term, at }) => (visited && !term && at) || []);
  const names = [...new Set(path.map(({ text }) => text))].slice(0, 12);
  refuse(`there is a cycle with no "pre", through ${names.join(", ")}`, path[0]);
}
