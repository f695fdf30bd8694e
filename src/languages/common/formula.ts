// A temporal formula with SMV's operators, over atoms in the model's own syntax, as `--ltl` takes it.
import { FALSE, type Term, TRUE, temporalOperatorOf, temporalParts } from "../../trusted/terms.ts";

/** A formula shares its parts, so its text can be exponentially longer. The rest becomes `…`. */
const LONGEST = 2000;

const CONNECTIVES = new Map(Object.entries({ and: "&", or: "|", "=>": "->", "=": "<->" }));

/** By operator: the first operand with which it is one of the unary operators. */
const SHORTHANDS = new Map<string, readonly [Term, string]>([
  ["U", [TRUE, "F"]],
  ["V", [FALSE, "G"]],
  ["S", [TRUE, "O"]],
  ["T", [FALSE, "H"]],
]);

interface Phrase {
  readonly text: string;
  /** Whether it can be an operand as it stands. */
  readonly isTight: boolean;
}

function operand({ text, isTight }: Phrase): string {
  return isTight ? text : `(${text})`;
}

function prefixed(operator: string, phrase: Phrase): Phrase {
  return { text: operator + operand(phrase), isTight: true };
}

function infix(operator: string, phrases: readonly Phrase[]): Phrase {
  return { text: phrases.map(operand).join(` ${operator} `), isTight: false };
}

function phraseOf(part: Term, phrases: readonly Phrase[]): Phrase {
  const [a, b, c] = phrases;
  const operator = temporalOperatorOf(part);
  if (part.op === "not") return prefixed("!", a);
  if (part.op === "ite") return infix("|", [infix("&", [a, b]), infix("&", [prefixed("!", a), c])]);
  if (!operator) return infix(CONNECTIVES.get(part.op) ?? part.op, phrases);
  if (operator === "A" || operator === "E") {
    return { text: a.isTight ? operator + a.text : `${operator} [${a.text}]`, isTight: true };
  }
  if (!b) return prefixed(`${operator} `, a);
  const [constant, unary] = SHORTHANDS.get(operator) ?? [];
  return part.args[0] === constant ? prefixed(`${unary} `, b) : infix(operator, phrases);
}

/** Whether each space stands inside brackets, as in a name, a call, or a term of SMT-LIB. */
function isTight(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    if (character === ")") depth--;
    if (character === " " && depth === 0) return false;
  }
  return true;
}

export function printFormula(formula: Term, printAtom: (atom: Term) => string): string {
  const phrases = new Map<Term, Phrase>();
  const lookup = (term: Term): Phrase => {
    const known = phrases.get(term);
    if (known) return known;
    const isDeniedTwice = term.op === "not" && term.args[0].op === "not";
    const text = printAtom(isDeniedTwice ? term.args[0].args[0] : term);
    return { text, isTight: isTight(text) };
  };
  for (const part of temporalParts([formula])) {
    const phrase = phraseOf(part, part.args.map(lookup));
    const isLong = phrase.text.length > LONGEST;
    phrases.set(part, isLong ? { ...phrase, text: `${phrase.text.slice(0, LONGEST)}…` } : phrase);
  }
  return lookup(formula).text;
}
