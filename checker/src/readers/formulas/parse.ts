// SMV's temporal operators and connectives, over atoms in another language. certificates/temporal.md
// specifies how a text is divided.
import { refuse, type Token, tokenize } from "./tokens.ts";

interface Span {
  readonly start: number;
  readonly end: number;
}

/** With no operator it is an atom: the text of its span. */
export interface Formula extends Span {
  readonly operator?: string;
  readonly operands: readonly Formula[];
  /** Of a bounded operator: its first step and its last. */
  readonly steps?: readonly number[];
}

/** From the loosest. Only implication groups to the right. */
const LEVELS = [
  ["->", "=>"],
  ["<->"],
  ["|", "or", "xor", "xnor"],
  ["&", "and"],
  ["U", "V", "S", "T"],
];
/** By logic: its operators that stand before an operand, and those that stand between two. */
const OPERATORS = {
  ltl: { unary: /^[XFGYZHO]$/, binary: /^[UVST]$/ },
  ctl: { unary: /^[AE](X|B?[FG])$/, binary: /^B?U$/ },
};
export type Logic = keyof typeof OPERATORS;
const MOST_STEPS = 1000;

/** What the language has of its own. A stretch with no other operator is one atom. */
const OWN = new Map([
  ["lustre", ["not", "and", "or", "xor", "=>"]],
  ["vhdl", ["not", "and", "or", "xor", "xnor"]],
  ["llfsm", ["not", "and", "or", "xor", "xnor"]],
]);

const AMBIGUOUS_ARROW =
  "-> could be an implication or Lustre's arrow: write => for the one, or put the other in braces, as in {true -> p}";

const NO_STEPS = "a bounded operator needs its steps, such as 2..5";

class Parser {
  constructor(
    private readonly text: string,
    private readonly language: string,
    private readonly logic: Logic,
  ) {}

  /** All of `tokens`. `end` is where the text goes on after them. */
  formula(tokens: readonly Token[], end: number, level = 0): Formula {
    if (tokens.length === 0) refuse("a formula is expected", this.text, end);
    if (level === LEVELS.length) return this.prefixed(tokens, end);
    const places = infixPlaces(tokens, this.logic).filter((i) =>
      LEVELS[level].includes(tokens[i].text),
    );
    const place = level === 0 ? places[0] : places.at(-1);
    if (place === undefined) return this.formula(tokens, end, level + 1);
    if (this.logic === "ctl" && level === LEVELS.length - 1) {
      refuse("in CTL, U must stand in A [ a U b ] or E [ a U b ]", this.text, tokens[place].start);
    }
    const left = this.formula(tokens.slice(0, place), tokens[place].start, level);
    const right = this.formula(tokens.slice(place + 1), end, level);
    return this.applied(tokens[place], [left, right], { start: left.start, end: right.end });
  }

  private prefixed(tokens: readonly Token[], end: number): Formula {
    const [head, next] = tokens;
    const span = { start: head.start, end: tokens[tokens.length - 1].end };
    const until = tokens.length === 2 && this.quantifiedUntil(head, next, span);
    if (until) return until;
    const steps = isBounded(head, next, this.logic) ? this.stepsOf(next) : undefined;
    if (steps || isPrefix(head, next, this.logic)) {
      if (!steps && head.text[1] === "B") refuse(NO_STEPS, this.text, next.start);
      const operand = this.formula(tokens.slice(steps ? 2 : 1), end, LEVELS.length);
      return { ...this.applied(head, [operand], span), steps };
    }
    const stray = tokens.find(({ text }) => text === "nand" || text === "nor");
    if (stray) refuse(`${stray.text} must stand in an atom in braces`, this.text, stray.start);
    if (next || head.text !== "(") return { ...span, operands: [] };
    const inner = this.formula(head.inside, head.end - 1);
    const isName = head.inside.length === 1 && !OWN.has(this.language);
    return inner.operator || isName || this.text[inner.start] === "{"
      ? inner
      : { ...span, operands: [] };
  }

  /** `A [ a U b ]` or `E [ a BU 2..5 b ]`. With no such word inside, it is an element of an array. */
  private quantifiedUntil(
    head: Token,
    { text, inside, end }: Token,
    span: Span,
  ): Formula | undefined {
    if (this.logic !== "ctl" || !/^[AE]$/.test(head.text) || text !== "[") return undefined;
    const place = infixPlaces(inside, "ctl").find((i) => OPERATORS.ctl.binary.test(inside[i].text));
    if (place === undefined) return undefined;
    const [word, next] = inside.slice(place);
    if (word.text === "BU" && !isBounded(word, next, "ctl"))
      refuse(NO_STEPS, this.text, next.start);
    const steps = word.text === "BU" ? this.stepsOf(next) : undefined;
    const left = this.formula(inside.slice(0, place), word.start);
    const right = this.formula(inside.slice(place + (steps ? 2 : 1)), end - 1);
    return { ...span, operator: `${head.text}U`, operands: [left, right], steps };
  }

  /** From `[2, 5]` or `2..5`. */
  private stepsOf(token: Token): number[] {
    const [first, last] = (this.text.slice(token.start, token.end).match(/\d+/g) ?? []).map(Number);
    if (first > last) refuse("the first step is after the last", this.text, token.start);
    if (last > MOST_STEPS) refuse(`a bound is above ${MOST_STEPS}`, this.text, token.start);
    return [first, last];
  }

  private applied({ text: operator, start }: Token, operands: Formula[], span: Span): Formula {
    const { text, language } = this;
    const isPlain = operands.every((operand) => !operand.operator && text[operand.start] !== "{");
    if (operator === "->" && language === "lustre") {
      const isConstant = /^(true|false)$/.test(text.slice(span.start, operands[0].end));
      if (isConstant && isPlain) return { ...span, operands: [] };
      const isTemporal = operands.some(hasTemporalOperator);
      if (isConstant || !isTemporal) refuse(AMBIGUOUS_ARROW, text, start);
    }
    const isOwn = isPlain && OWN.get(language)?.includes(operator);
    return isOwn ? { ...span, operands: [] } : { ...span, operator, operands };
  }
}

function hasTemporalOperator({ operator = "", operands }: Formula): boolean {
  return /^[A-Z]/.test(operator) || operands.some(hasTemporalOperator);
}

function isConnective({ text }: Token): boolean {
  return LEVELS.slice(0, -1).some((level) => level.includes(text));
}

function beginsOperand(token: Token | undefined): boolean {
  if (!token || token.text === "[" || isConnective(token)) return false;
  return token.kind !== "sign" || token.text === "!";
}

/** A letter is an operator only where an operand follows, so a variable may have its name. */
function isPrefix({ text }: Token, next: Token | undefined, logic: Logic): boolean {
  return (
    text === "!" || text === "not" || (OPERATORS[logic].unary.test(text) && beginsOperand(next))
  );
}

function isBounded(operator: Token | undefined, bounds: Token | undefined, logic: Logic): boolean {
  if (logic === "ctl")
    return /^([AE]B[FG]|BU) \d+\.\.\d+$/.test(`${operator?.text} ${bounds?.text}`);
  if (!operator || !/^[FGHO]$/.test(operator.text) || bounds?.text !== "[") return false;
  return /^\d+ , \d+$/.test(bounds.inside.map(({ text }) => text).join(" "));
}

/** Where the binary operators stand. An `if` reaches as far as it can, as in Lustre. */
function infixPlaces(tokens: readonly Token[], logic: Logic): number[] {
  const places: number[] = [];
  let isAfterOperand = false;
  for (const [i, token] of tokens.entries()) {
    if (token.text === "if") break;
    const next = tokens[i + 1];
    const isInfix =
      isConnective(token) || (OPERATORS[logic].binary.test(token.text) && beginsOperand(next));
    if (isAfterOperand && isInfix) places.push(i);
    const isOperator =
      places.at(-1) === i || isPrefix(token, next, logic) || isBounded(tokens[i - 1], token, logic);
    isAfterOperand = token.kind !== "sign" && !isOperator;
  }
  return places;
}

export function parseFormula(text: string, language: string, logic: Logic = "ltl"): Formula {
  const tokens = tokenize(text, OWN.has(language) ? "infix" : "smtlib");
  return new Parser(text, language, logic).formula(tokens, text.length);
}
