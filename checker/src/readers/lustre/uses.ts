// Which signals the main node depends on, and under what conditions. It serves the caveats alone:
// it builds no term, and where it cannot tell, it takes a signal to be used.
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { type Signal, termOf } from "./signals.ts";

/** How deep a condition is looked into. */
const DEPTH = 6;

export interface Condition {
  readonly test: Term;
  readonly value: boolean;
}

export interface Use {
  /** The name of an INIT register that is false wherever the signal is used, if there is one. */
  guard: string | undefined;
  /** The signal that has it as an argument, if that is its only use. */
  user: Signal | undefined;
}

/** What must hold for the argument at `position` to bear on the value of `signal`. */
export function conditionOf(signal: Signal, position: number): Condition | undefined {
  if (position === 0 || signal.made) return undefined;
  const { op } = termOf(signal);
  const test = termOf(signal.args[0]);
  if (op === "ite") return { test, value: position === 1 };
  if (op === "and" || op === "=>") return { test, value: true };
  if (op === "or") return { test, value: false };
  return undefined;
}

/** The value of a test on numerals alone, such as `i = 0` in an element-wise definition. */
function staticTruth(test: Term, depth: number): boolean | undefined {
  if (test === TRUE || test === FALSE) return test === TRUE;
  const { op, args } = test;
  if (depth === 0 || args.length > 2) return undefined;
  if (op === "not" || op === "and" || op === "or") {
    const parts = args.map((arg) => staticTruth(arg, depth - 1));
    if (parts.includes(undefined)) return undefined;
    if (op === "not") return !parts[0];
    return op === "and" ? parts.every(Boolean) : parts.some(Boolean);
  }
  const [a, b] = args.map((arg) => arg.value);
  if (!a || !b) return undefined;
  const difference = a.n * b.d - b.n * a.d;
  if (op === "=") return difference === 0n;
  if (op === "<") return difference < 0n;
  return op === "<=" ? difference <= 0n : undefined;
}

function isInit({ op, name }: Term): boolean {
  return op === "symbol" && name.endsWith("%init");
}

/** An INIT register that is false wherever the condition holds. */
function guardOf({ test, value }: Condition, depth: number): string | undefined {
  if (isInit(test)) return value ? undefined : test.name;
  const [first, atFirstStep] = test.args;
  if (test.op === "not" && depth > 0) return guardOf({ test: first, value: !value }, depth - 1);
  const isArrow = test.op === "ite" && isInit(first);
  return isArrow && atFirstStep === (value ? FALSE : TRUE) ? first.name : undefined;
}

/** `nextOf` gives the next value of a register. No signal is expanded more than twice. */
export function usesOf(
  roots: readonly Signal[],
  nextOf: (signal: Signal) => Signal | undefined,
): Map<Signal, Use> {
  const uses = new Map<Signal, Use>();
  const pending: Signal[] = [];
  const reach = (signal: Signal, guard?: string, user?: Signal): void => {
    const known = uses.get(signal);
    if (!known) {
      uses.set(signal, { guard, user });
      pending.push(signal);
      return;
    }
    if (known.user !== user) known.user = undefined;
    if (known.guard !== undefined && known.guard !== guard) {
      known.guard = undefined;
      pending.push(signal);
    }
  };

  for (const root of roots) reach(root);
  for (let signal = pending.pop(); signal; signal = pending.pop()) {
    const { guard } = uses.get(signal) as Use;
    const next = nextOf(signal);
    if (next) reach(next);
    for (const [position, arg] of signal.args.entries()) {
      const condition = conditionOf(signal, position);
      if (!condition) reach(arg, guard, signal);
      else if (staticTruth(condition.test, DEPTH) !== !condition.value) {
        reach(arg, guardOf(condition, DEPTH) ?? guard, signal);
      }
    }
  }
  return uses;
}
