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
const UNARY = /^[XFGYZHO]$/;
const MOST_STEPS = 1000;

/** What the language has of its own. A stretch with no other operator is one atom. */
const OWN = new Map([
  ["lustre", ["not", "and", "or", "xor", "=>"]],
  ["vhdl", ["not", "and", "or", "xor", "xnor"]],
  ["llfsm", ["not", "and", "or", "xor", "xnor"]],
]);

const AMBIGUOUS_ARROW =
  "-> could be an implication or Lustre's arrow: write => for the one, or put the other in braces, as in {true -> p}";

class Parser {
  constructor(
    private readonly text: string,
    private readonly language: string,
  ) {}

  /** All of `tokens`. `end` is where the text goes on after them. */
  formula(tokens: readonly Token[], end: number, level = 0): Formula {
    if (tokens.length === 0) refuse("a formula is expected", this.text, end);
    if (level === LEVELS.length) return this.prefixed(tokens, end);
    const places = infixPlaces(tokens).filter((i) => LEVELS[level].includes(tokens[i].text));
    const place = level === 0 ? places[0] : places.at(-1);
    if (place === undefined) return this.formula(tokens, end, level + 1);
    const left = this.formula(tokens.slice(0, place), tokens[place].start, level);
    const right = this.formula(tokens.slice(place + 1), end, level);
    return this.applied(tokens[place], [left, right], { start: left.start, end: right.end });
  }

  private prefixed(tokens: readonly Token[], end: number): Formula {
    const [head, next] = tokens;
    const span = { start: head.start, end: tokens[tokens.length - 1].end };
    const steps = isBounded(head, next) ? this.stepsOf(next) : undefined;
    if (steps || isPrefix(head, next)) {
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

  private stepsOf(token: Token): number[] {
    const [first, , last] = token.inside.map(({ text }) => Number(text));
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
  return /^[A-Z]$/.test(operator) || operands.some(hasTemporalOperator);
}

function isConnective({ text }: Token): boolean {
  return LEVELS.slice(0, -1).some((level) => level.includes(text));
}

function beginsOperand(token: Token | undefined): boolean {
  if (!token || token.text === "[" || isConnective(token)) return false;
  return token.kind !== "sign" || token.text === "!";
}

/** A letter is an operator only where an operand follows, so a variable may have its name. */
function isPrefix({ text }: Token, next: Token | undefined): boolean {
  return text === "!" || text === "not" || (UNARY.test(text) && beginsOperand(next));
}

function isBounded(operator: Token | undefined, bounds: Token | undefined): boolean {
  if (!operator || !/^[FGHO]$/.test(operator.text) || bounds?.text !== "[") return false;
  return /^\d+ , \d+$/.test(bounds.inside.map(({ text }) => text).join(" "));
}

/** Where the binary operators stand. An `if` reaches as far as it can, as in Lustre. */
function infixPlaces(tokens: readonly Token[]): number[] {
  const places: number[] = [];
  let isAfterOperand = false;
  for (const [i, token] of tokens.entries()) {
    if (token.text === "if") break;
    const next = tokens[i + 1];
    const isInfix = isConnective(token) || (/^[UVST]$/.test(token.text) && beginsOperand(next));
    if (isAfterOperand && isInfix) places.push(i);
    const isOperator =
      places.at(-1) === i || isPrefix(token, next) || isBounded(tokens[i - 1], token);
    isAfterOperand = token.kind !== "sign" && !isOperator;
  }
  return places;
}

export function parseFormula(text: string, language: string): Formula {
  const tokens = tokenize(text, OWN.has(language) ? "infix" : "smtlib");
  return new Parser(text, language).formula(tokens, text.length);
}
