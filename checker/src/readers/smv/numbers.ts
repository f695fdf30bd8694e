// Arithmetic on integers and reals.
import { apply, integer, numeral, parseRational, rational, type Term } from "../../formulas.ts";
import { LIMITS } from "../../limits.ts";
import { fault, indicesOf, type Result, strict, valueIn } from "./results.ts";
import type { Site } from "./site.ts";
import { alike, compare, equal, ite, toReal } from "./terms.ts";
import { boolean, describe, firstOf, number } from "./values.ts";

const [ZERO, ONE] = [integer(0), integer(1)];

/** A factor or a divisor with at most this many values is split into cases, which are linear. */
const MOST_CASES = 256n;

const WRAP = 2n ** 31n;

/** `1.5`, `15e-1` or `f'3/2`. */
export function realOf(text: string, site: Site): Term {
  const [mantissa, exponent = "0"] = text.replace(/^[fF]'/, "").split(/[eE]/);
  if (Math.abs(Number(exponent)) > LIMITS.numberBits / 4) site.refuse("this exponent is too large");
  const { n, d } = parseRational(mantissa);
  const scale = 10n ** BigInt(Math.abs(Number(exponent)));
  return numeral(
    exponent.startsWith("-") ? rational(n, d * scale) : rational(n * scale, d),
    "Real",
  );
}

export function bit(condition: Term): Term {
  return ite(condition, ONE, ZERO);
}

export function numberIn(result: Result, site: Site): Term {
  const value = valueIn(result, site);
  if (value.kind === "number") return value.term;
  return site.refuse(`${site.at.text} needs a number, not ${describe(value)}`);
}

export function integerIn(result: Result, site: Site): Term {
  const term = numberIn(result, site);
  return term.sort === "Int" ? term : site.refuse(`${site.at.text} needs an integer, not a real`);
}

export function constantIn(result: Result, site: Site): bigint {
  const { value, faults } = result;
  const known = value.kind === "number" && value.term.sort === "Int" && value.term.value;
  return known && faults.size === 0 ? known.n : site.refuse("a constant integer is needed here");
}

function size(term: Term, { ranges }: Site): bigint | undefined {
  const interval = ranges.of(term);
  return interval && interval.high - interval.low + 1n;
}

/** `operate(term)`, with a case for each value of `term` if it has few. */
function byCases(term: Term, operate: (term: Term) => Term, site: Site): Term {
  const interval = site.ranges.of(term);
  if (!interval || interval.high - interval.low >= MOST_CASES) return operate(term);
  const values = indicesOf(interval).map(integer);
  const guards = values.slice(0, -1).map((value) => equal(term, value));
  return firstOf(guards, values.map(operate));
}

function product(a: Term, b: Term, site: Site): Term {
  if (a.value || b.value) return apply("*", alike([a, b]));
  const [ofA, ofB] = [size(a, site), size(b, site)];
  const [few, other] = ofA !== undefined && (ofB === undefined || ofA < ofB) ? [a, b] : [b, a];
  return byCases(few, (factor) => apply("*", alike([factor, other])), site);
}

/** As in C: the quotient is cut towards zero, and the remainder has the sign of the dividend. */
function truncated(op: "div" | "mod", a: Term, b: Term, site: Site): Term {
  const isNegative = compare("<", a, ZERO);
  const divided = (divisor: Term): Term => {
    if (divisor === ZERO) return ZERO;
    const plain = apply(op, [a, divisor]);
    if (site.ranges.never(isNegative)) return plain;
    return ite(isNegative, apply("-", [apply(op, [apply("-", [a]), divisor])]), plain);
  };
  return byCases(b, divided, site);
}

/** Older SMVs computed with Booleans as 0 and 1. */
function operandIn(result: Result, site: Site): Term {
  if (result.value.kind !== "boolean") return numberIn(result, site);
  site.noteOldStyle();
  return bit(result.value.term);
}

export function arithmetic(operands: readonly Result[], site: Site): Result {
  const sign = site.at.text;
  const [a, b] = operands.map((operand) => operandIn(operand, site));
  if (sign === "+" || sign === "-" || sign === "*") {
    const term = sign === "*" ? product(a, b, site) : apply(sign, alike([a, b]));
    const mayWrap = site.ranges.of(term) && !site.ranges.isWithin(term, -WRAP, WRAP - 1n);
    if (mayWrap) site.note("integers are unbounded here, but NuSMV's wrap around at 32 bits");
    return strict(number(term), operands);
  }
  const isReal = a.sort === "Real" || b.sort === "Real";
  if (isReal && sign === "mod") site.refuse("mod needs integers, not reals");
  const term = isReal
    ? apply("/", [toReal(a), toReal(b)])
    : truncated(sign === "/" ? "div" : "mod", a, b, site);
  return strict(number(term), operands, fault(equal(b, ZERO), "division by zero", site));
}

/** `<`, `<=`, `>` or `>=`, on terms. */
export function ordered(sign: string, a: Term, b: Term): Term {
  const op = sign.length === 1 ? "<" : "<=";
  return sign.startsWith("<") ? compare(op, a, b) : compare(op, b, a);
}

export function comparison(operands: readonly Result[], site: Site): Result {
  const [a, b] = operands.map((operand) => numberIn(operand, site));
  return strict(boolean(ordered(site.at.text, a, b)), operands);
}
