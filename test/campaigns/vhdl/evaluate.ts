// Runs a system by the shape of its terms alone, so that it may come from another build.
import type { Term } from "../../../checker/src/kernel/term.ts";
import type { System } from "../../../checker/src/system.ts";

/** By a symbol's name in lower case. A Boolean is 0 or 1, and what is not given is 0. */
export type Values = ReadonlyMap<string, bigint>;

function remainder(a: bigint, b: bigint): bigint {
  const size = b < 0n ? -b : b;
  return ((a % size) + size) % size;
}

function apply({ op, args }: Term, of: (term: Term) => bigint): bigint | boolean {
  if (op === "ite") return of(of(args[0]) ? args[1] : args[2]);
  if (op === "and") return args.every(of);
  if (op === "or") return args.some(of);
  const values = args.map(of);
  const [a, b] = values;
  switch (op) {
    case "true":
    case "false":
      return op === "true";
    case "not":
      return !a;
    case "=>":
      return !a || b;
    case "=":
      return a === b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case "+":
      return values.reduce((sum, each) => sum + each);
    case "-":
      return args.length === 1 ? -a : a - b;
    case "*":
      return a * b;
    // Nothing may rest on the result of a division by zero, so it is one that shows.
    case "div":
      return b === 0n ? 77n : (a - remainder(a, b)) / b;
    case "mod":
      return b === 0n ? 77n : remainder(a, b);
    default:
      throw new Error(`a VHDL system has the operator ${op}`);
  }
}

/** The value of each term at one step. */
export function evaluator(symbols: Values): (term: Term) => bigint {
  const known = new Map<Term, bigint>();
  const of = (term: Term): bigint => {
    if (term.value) return term.value.n;
    let value = known.get(term);
    if (value === undefined) {
      value =
        term.op === "symbol"
          ? (symbols.get(term.name.toLowerCase()) ?? 0n)
          : BigInt(apply(term, of));
      known.set(term, value);
    }
    return value;
  };
  return of;
}

/** The first state in which the registers that are free have the values of `free`. */
export function firstState({ registers }: System, free: Values): Values {
  const of = evaluator(free);
  return new Map(
    registers.map(({ variable, first }) => [variable.name.toLowerCase(), of(first ?? variable)]),
  );
}

export function nextState({ registers }: System, of: (term: Term) => bigint): Values {
  return new Map(registers.map(({ variable, next }) => [variable.name.toLowerCase(), of(next)]));
}

/** The causes of the run-time errors at a step, each as `line N: cause`. */
export function errorsAt({ streams, properties }: System, of: (term: Term) => bigint): string[] {
  const safe = properties.find(({ name }) => name === "no run-time error");
  if (!safe || of(safe.term)) return [];
  const causes = streams.filter(({ name, term }) => /^line \d+: /.test(name) && of(term));
  return causes.length > 0 ? causes.map(({ name }) => name) : ["an error with no name"];
}
