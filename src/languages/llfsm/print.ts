// A lemma about a machine, in VHDL's notation and with the names of states and levels.
import type { Model, Term } from "../../trusted/terms.ts";

/** A term shares its parts, so its text can be exponentially longer. The rest becomes `…`. */
const MOST_OPERATORS = 1000;

const INFIX: ReadonlyMap<string, string> = new Map([
  ["div", "/"],
  ["=>", "implies"],
]);

/** VHDL has no `implies` or `if` in expressions, and no arithmetic on states: it is for reading. */
export function printLemma(lemma: Term, { streams }: Model): string {
  const labels = new Map(streams.map(({ name, labels }) => [name, labels]));
  let operators = 0;
  const operand = (term: Term): string => (term.args.length > 0 ? `(${print(term)})` : print(term));
  const equation = ([a, b]: readonly Term[], sign: string): string => {
    const label = b.value && labels.get(a.name)?.[Number(b.value.n)];
    const quoted = label?.length === 1 ? `'${label}'` : label;
    return `${operand(a)} ${sign} ${quoted ?? operand(b)}`;
  };
  const print = ({ op, args, name }: Term): string => {
    if (args.length === 0) return name.replace(/\[(-?\d+)\]/, "($1)") || op;
    if (++operators > MOST_OPERATORS) return "…";
    if (op === "=") return equation(args, "=");
    if (op === "not" && args[0].op === "=") return equation(args[0].args, "/=");
    if (op === "ite")
      return `if ${print(args[0])} then ${operand(args[1])} else ${operand(args[2])}`;
    if (args.length === 1) return `${op} ${operand(args[0])}`;
    const isLogical = op === "and" || op === "or";
    const part = (arg: Term): string =>
      isLogical && /^[=<]=?$/.test(arg.op) ? print(arg) : operand(arg);
    return args.map(part).join(` ${INFIX.get(op) ?? op} `);
  };
  return print(lemma);
}
