// Lustre text with the least parentheses that keep its meaning.
import type { Rational, Sort } from "../../../trusted/terms.ts";
import { BINDING, groupsToTheRight } from "../syntax/precedence.ts";
import type { BinaryOperator } from "../syntax/syntax.ts";

export interface Phrase {
  readonly text: string;
  /** Of its loosest operator outside parentheses. */
  readonly binding: number;
}

const CONDITIONAL = 0;
const PREFIX = BINDING.lsh + 1;
const ATOM = PREFIX + 1;

export function atom(text: string): Phrase {
  return { text, binding: ATOM };
}

function enclosed({ text, binding }: Phrase, least: number): string {
  return binding < least ? `(${text})` : text;
}

export function prefix(operator: "pre " | "not " | "-", operand: Phrase): Phrase {
  // Two minus signs in a row would open a comment.
  const least = operator === "-" && operand.text.startsWith("-") ? ATOM : PREFIX;
  return { text: operator + enclosed(operand, least), binding: PREFIX };
}

export function infix(left: Phrase, operator: BinaryOperator, right: Phrase): Phrase {
  const binding = BINDING[operator];
  // `a = b = c` is legal, but nobody reads it as `(a = b) = c`.
  const leftBinding =
    groupsToTheRight(operator) || binding === BINDING["="] ? binding + 1 : binding;
  const rightBinding = groupsToTheRight(operator) ? binding : binding + 1;
  return {
    text: `${enclosed(left, leftBinding)} ${operator} ${enclosed(right, rightBinding)}`,
    binding,
  };
}

export function conditional(condition: Phrase, yes: Phrase, no: Phrase): Phrase {
  return { text: `if ${condition.text} then ${yes.text} else ${no.text}`, binding: CONDITIONAL };
}

/** A real is a decimal where that is exact, and a quotient elsewhere. */
export function numberPhrase({ n, d }: Rational, sort: Sort): Phrase {
  if (n < 0n) return prefix("-", numberPhrase({ n: -n, d }, sort));
  if (sort === "Int") return atom(`${n}`);
  const places = d.toString(2).length;
  const scaled = n * 10n ** BigInt(places);
  if (scaled % d !== 0n) return infix(atom(`${n}.0`), "/", atom(`${d}.0`));
  const digits = `${scaled / d}`.padStart(places + 1, "0");
  return atom(`${digits.slice(0, -places)}.${digits.slice(-places).replace(/(?<=.)0+$/, "")}`);
}
