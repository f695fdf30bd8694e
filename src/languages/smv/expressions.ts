// One operator of a term, as SMV that means exactly the same.
import type { Sort, Term } from "../../trusted/terms.ts";
import { atom, call, conditional, infix, numberPhrase, type Phrase, prefix } from "./phrases.ts";

/** What the text around an expression supplies. */
export interface Surroundings {
  /** The name of a variable, or of the function that a term calls. */
  nameOf(term: Term): string;
  /** The name of some variable of an array sort. */
  arrayOf(sort: Sort): string;
  /** Whether a number is known to be at least `least`. */
  isAtLeast(term: Term, least: bigint): boolean;
}

const SIGNS = new Map([
  ["and", "&"],
  ["or", "|"],
  ["=>", "->"],
]);

/** Whether it may divide by zero. That gives a fixed, unknown function of the dividend. */
function isPartial({ args }: Term, { isAtLeast }: Surroundings): boolean {
  return args[1].value ? args[1].value.n === 0n : !isAtLeast(args[1], 1n);
}

/** SMV divides as C does, and a term as Euclid does. They agree where the dividend is not negative. */
function division(term: Term, [a, b]: readonly Phrase[], around: Surroundings): Phrase {
  const { op, args } = term;
  if (op === "/" || around.isAtLeast(args[0], 0n)) return infix(op === "mod" ? "mod" : "/", [a, b]);
  const size = around.isAtLeast(args[1], 0n) ? b : call("abs", [b]);
  const remainder = infix("mod", [infix("+", [infix("mod", [a, b]), size]), size]);
  return op === "mod" ? remainder : infix("/", [infix("-", [a, remainder]), b]);
}

export function phraseOf(term: Term, args: readonly Phrase[], around: Surroundings): Phrase {
  const { op, sort, value } = term;
  const [a, b, c] = args;
  if (value) return numberPhrase(value, sort);
  switch (op) {
    case "true":
    case "false":
      return atom(op.toUpperCase());
    case "symbol":
      return args.length === 0 ? atom(around.nameOf(term)) : call(around.nameOf(term), args);
    case "not":
      return prefix("!", a);
    case "=":
      return infix(term.args[0].sort === "Bool" ? "<->" : "=", args);
    case "ite":
      return conditional(a, b, c);
    case "-":
      return b ? infix("-", args) : prefix("-", a);
    case "/":
    case "div":
    case "mod": {
      const defined = division(term, args, around);
      if (!isPartial(term, around)) return defined;
      return conditional(infix("=", [b, atom("0")]), call(around.nameOf(term), [a]), defined);
    }
    case "to_real":
      return infix("*", [atom("1.0"), a]);
    case "to_int":
      return call("floor", args);
    case "select":
      return call("READ", args);
    case "store":
      return call("WRITE", args);
    case "const":
      return call("CONSTARRAY", [atom(`typeof(${around.arrayOf(sort)})`), a]);
    default:
      return infix(SIGNS.get(op) ?? op, args);
  }
}
