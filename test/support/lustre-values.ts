// The interpreter's values and operators. What the language leaves arbitrary is `undefined`, and so
// is all that is computed from it.
import { type Fraction, fieldName, type Type, type Value } from "./lustre-tree.ts";

export function fraction(n: bigint, d = 1n): Fraction {
  let [a, b] = [n < 0n ? -n : n, d < 0n ? -d : d];
  while (b > 0n) [a, b] = [b, a % b];
  return d < 0n ? { n: -n / a, d: -d / a } : { n: n / a, d: d / a };
}

/** Each scalar of a value, under the name that a system gives it. */
export function scalars(name: string, type: Type, value: Value): [string, Type, Value][] {
  if (!("parts" in type)) return [[name, type, value]];
  return type.parts.flatMap((part, i) => {
    const step = { array: `[${i}]`, tuple: `.${i}`, record: `.${fieldName(i)}` }[type.kind];
    return scalars(name + step, part, (value as Value[])[i]);
  });
}

function floor({ n, d }: Fraction): bigint {
  return n >= 0n ? n / d : -((-n + d - 1n) / d);
}

export function blank(like: Value | Type): Value {
  if (Array.isArray(like)) return like.map(blank);
  return typeof like === "object" && "parts" in like ? like.parts.map(blank) : undefined;
}

export function every(values: Value[]): Value {
  return values.includes(false) ? false : values.includes(undefined) ? undefined : true;
}

export function negate(value: Value): Value {
  return value === undefined ? undefined : !value;
}

export function implies(premise: Value, conclusion: Value): Value {
  return negate(every([premise, negate(conclusion)]));
}

function same(a: Value, b: Value): Value {
  if (Array.isArray(a)) return every(a.map((part, i) => same(part, (b as Value[])[i])));
  if (a === undefined || b === undefined) return undefined;
  return typeof a === "boolean" ? a === b : a.n === (b as Fraction).n && a.d === (b as Fraction).d;
}

function arithmetic(operator: string, a: Fraction, b: Fraction): Value {
  const [left, right] = [a.n * b.d, b.n * a.d];
  const order = left < right ? "<" : left > right ? ">" : "=";
  if (/^[<>]/.test(operator)) return operator.includes(order);
  if (operator === "+") return fraction(left + right, a.d * b.d);
  if (operator === "-") return fraction(left - right, a.d * b.d);
  if (operator === "*") return fraction(a.n * b.n, a.d * b.d);
  if (b.n === 0n) return undefined;
  if (operator === "/") return fraction(left, right);
  const quotient = b.n > 0n ? floor(fraction(a.n, b.n)) : -floor(fraction(a.n, -b.n));
  return fraction(operator === "mod" ? a.n - b.n * quotient : quotient);
}

export function binary(operator: string, a: Value, b: Value): Value {
  if (operator === "and") return every([a, b]);
  if (operator === "or") return implies(negate(a), b);
  if (operator === "=>") return implies(a, b);
  if (operator === "=") return same(a, b);
  if (operator === "<>" || operator === "xor") return negate(same(a, b));
  return a && b && arithmetic(operator, a as Fraction, b as Fraction);
}

export function unary(operator: string, value: Value): Value {
  if (operator === "not" || value === undefined) return negate(value);
  const { n, d } = value as Fraction;
  return operator === "real"
    ? value
    : operator === "-"
      ? fraction(-n, d)
      : fraction(floor({ n, d }));
}
