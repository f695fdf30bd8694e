// SMV text, with parentheses wherever NuSMV needs them or a reader would look twice.
import type { Rational, Sort } from "../../trusted/terms.ts";

export interface Phrase {
  readonly text: string;
  /** Of its loosest operator outside parentheses. */
  readonly binding: number;
}

const LEVELS = ["-> <-> ? U V S T", "|", "&", "temporal", "= != < <= > >= in", "+ -", "* / mod"];
const BINDING = new Map(LEVELS.flatMap((signs, i) => signs.split(" ").map((sign) => [sign, i])));
const PREFIX = LEVELS.length;
const ATOM = PREFIX + 1;

/** NuSMV's lexer takes no greater numeral, and reads the sign apart. */
export const LARGEST = 2n ** 31n - 1n;

export function atom(text: string): Phrase {
  return { text, binding: ATOM };
}

function enclosed({ text, binding }: Phrase, least: number): string {
  return binding < least ? `(${text})` : text;
}

export function prefix(sign: "!" | "-", operand: Phrase): Phrase {
  // Two minus signs in a row would open a comment.
  return { text: sign + enclosed(operand, ATOM), binding: PREFIX };
}

export function temporalPrefix(operator: string, operand: Phrase): Phrase {
  const binding = BINDING.get("temporal") as number;
  const least = operand.binding === binding ? binding : PREFIX;
  return { text: `${operator} ${enclosed(operand, least)}`, binding };
}

/** Only `&`, `|` and arithmetic are written in chains, which group to the left. */
export function infix(sign: string, [first, ...rest]: readonly Phrase[]): Phrase {
  const binding = BINDING.get(sign) as number;
  const chains = "& | + - * / mod".split(" ").includes(sign);
  // In NuSMV a binary temporal operator binds tighter than `&`.
  const least = /^[UVST]$/.test(sign) ? (BINDING.get("=") as number) : binding + 1;
  const texts = rest.map((operand) => enclosed(operand, least));
  return { text: [enclosed(first, chains ? binding : least), ...texts].join(` ${sign} `), binding };
}

export function conditional(guard: Phrase, yes: Phrase, no: Phrase): Phrase {
  const [c, a, b] = [guard, yes, no].map((part) => enclosed(part, 1));
  return { text: `${c} ? ${a} : ${b}`, binding: 0 };
}

export function call(name: string, args: readonly Phrase[]): Phrase {
  return atom(`${name}(${args.map(({ text }) => text).join(", ")})`);
}

export function integerPhrase(value: bigint): Phrase {
  if (value === -LARGEST - 1n) return atom(`(-${LARGEST} - 1)`);
  return value < 0n ? prefix("-", atom(`${-value}`)) : atom(`${value}`);
}

export function numberPhrase({ n, d }: Rational, sort: Sort): Phrase {
  if (sort === "Int") return integerPhrase(n);
  if (n < 0n) return prefix("-", numberPhrase({ n: -n, d }, sort));
  return atom(d === 1n ? `${n}.0` : `f'${n}/${d}`);
}
