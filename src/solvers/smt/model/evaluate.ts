// The value of a term, from the values of its leaves.
import { defaultValue, isNumber } from "../../../system/values.ts";
import {
  callText,
  LIMITS,
  operate,
  type Rational,
  sameValue,
  type Term,
  type Value,
} from "../../../trusted/terms.ts";
import { Undecided } from "../../common/solving.ts";
import * as N from "../arithmetic/numbers.ts";
import { isReflexive } from "../circuit/encoder.ts";

/** A value, with a number in the solver's own form. */
export type Scalar = Exclude<Value, Rational> | N.Num;

export function toValue(scalar: Scalar): Value {
  return N.isNum(scalar) ? N.toRational(scalar) : scalar;
}

export function toScalar(value: Value): Scalar {
  return isNumber(value) ? N.fromRational(value) : value;
}

export function sameScalar(a: Scalar, b: Scalar): boolean {
  return (
    a === b || (typeof a === "object" && typeof b === "object" && sameValue(toValue(a), toValue(b)))
  );
}

const TOO_LARGE = 1n << BigInt(2 * LIMITS.numberBits);

/** Repeated squaring would not end. No trace can hold such a number anyway. */
function bounded(product: N.Num): N.Num {
  if (!N.isLarge(product)) return product;
  const { top, bottom } = product;
  if (top >= TOO_LARGE || top <= -TOO_LARGE || bottom >= TOO_LARGE) throw new Undecided();
  return product;
}

/** The result of an operator; there is none for a symbol, or for a division by zero. */
export function compute(term: Term, args: readonly Scalar[]): Scalar | undefined {
  const a = args[0] as N.Num;
  const b = args[1] as N.Num;
  switch (term.op) {
    case "not":
      return !args[0];
    case "=":
      return sameScalar(a, b);
    case "<":
      return N.compare(a, b) < 0;
    case "<=":
      return N.compare(a, b) <= 0;
    case "+":
      return (args as readonly N.Num[]).reduce(N.add);
    case "-":
      return args.length === 1 ? N.negate(a) : N.subtract(a, b);
    case "*":
      return bounded(N.multiply(a, b));
    default: {
      const value = operate(term, args.map(toValue));
      return value === undefined ? undefined : toScalar(value);
    }
  }
}

export class Evaluation {
  /** The result of each uninterpreted call so far, and the term that first made it. */
  readonly calls = new Map<string, { readonly term: Term; readonly value: Scalar }>();
  private readonly values = new Map<Term, Scalar>();

  /** `known` may answer for any term, and must for each variable that has no `definition`. */
  constructor(
    private readonly known: (term: Term) => Scalar | undefined,
    private readonly definition: (variable: Term) => Term | undefined = () => undefined,
  ) {}

  value(root: Term): Scalar {
    const direct = this.lookup(root);
    if (direct !== undefined) return direct;
    const stack = [root];
    while (stack.length > 0) {
      const term = stack[stack.length - 1];
      const result = this.values.get(term) ?? this.attempt(term, stack);
      if (result === undefined) continue;
      this.values.set(term, result);
      stack.pop();
    }
    return this.values.get(root) as Scalar;
  }

  /** The result of an application on these arguments. A new call gets `otherwise`. */
  call(term: Term, args: readonly Scalar[], otherwise: Scalar): Scalar {
    const computed = compute(term, args);
    if (computed !== undefined) return computed;
    const key = callKey(term, args);
    if (!this.calls.has(key)) this.calls.set(key, { term, value: otherwise });
    return this.calls.get(key)?.value as Scalar;
  }

  private lookup(term: Term): Scalar | undefined {
    if (term.value) return N.fromRational(term.value);
    return this.values.get(term) ?? this.known(term);
  }

  /** The value, or nothing after putting on the stack the arguments that it waits for. */
  private attempt(term: Term, stack: Term[]): Scalar | undefined {
    if (isReflexive(term)) return true;
    let next = term.op === "symbol" ? this.definition(term) : undefined;
    if (term.op === "ite") {
      const condition = this.lookup(term.args[0]);
      next = term.args[condition === undefined ? 0 : condition ? 1 : 2];
    }
    if (next) {
      const value = this.lookup(next);
      if (value === undefined) stack.push(next);
      return value;
    }
    const height = stack.length;
    const args: Scalar[] = [];
    for (const arg of term.args) {
      const value = this.lookup(arg);
      if (value === undefined) stack.push(arg);
      else args.push(value);
    }
    return stack.length > height
      ? undefined
      : this.call(term, args, toScalar(defaultValue(term.sort)));
  }
}

export function callKey(term: Term, args: readonly Scalar[]): string {
  return `${term.sort} ${term.args.map(({ sort }) => sort).join()} ${callText(term, args.map(toValue))}`;
}
