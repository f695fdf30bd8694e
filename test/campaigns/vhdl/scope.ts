// What an expression may use at the place where it is generated.
import type { Random } from "../campaign.ts";
import type { Type } from "./types.ts";

/** How tightly an expression's outermost operator binds. */
export const [LOGICAL, RELATION, SHIFT, SUM, PRODUCT, FACTOR, PRIMARY] = [0, 1, 2, 3, 4, 5, 6];

export interface Expression {
  readonly text: string;
  readonly level: number;
  /** The outermost operator, if it is a binary one. */
  readonly operator?: string;
}

/** An integer expression. Its value is within the bounds, whatever the values of the objects. */
export interface Bounded extends Expression {
  readonly low: number;
  readonly high: number;
  /** GHDL rejects an error in a constant expression, so only the others may have one. */
  readonly varies: boolean;
}

/** An object, or a part of one. */
export interface Place {
  readonly text: string;
  readonly type: Type;
  readonly kind: "constant" | "signal" | "variable";
}

export interface Scope {
  readonly random: Random;
  readonly readable: readonly Place[];
  /** The levels of `std_logic` that literals and inputs have. */
  readonly levels: string;
  /** Of 100 chances for a run-time error, how many are taken. At 0 no evaluation can fail. */
  readonly risk: number;
  /** Values that cannot fail here only because of a condition around this place. */
  readonly guarded: readonly Bounded[];
  /** Declares a constant, and gives its name. */
  readonly declare: (type: Type, value: string) => string;
  readonly cautions: Set<string>;
  /** How many loops stand around this place. */
  readonly loops?: number;
}

/** A form of the grammar, with its weight. It gives nothing where it does not apply. */
export type Form<Wanted, Made = Expression> = readonly [
  weight: number,
  make: (scope: Scope, wanted: Wanted, depth: number) => Made | false | undefined,
];

export function weighted<T>(random: Random, items: readonly (readonly [number, T])[]): T {
  let rest = random.below(items.reduce((sum, [weight]) => sum + weight, 0));
  for (const [weight, item] of items) {
    rest -= weight;
    if (rest < 0) return item;
  }
  throw new Error("there is nothing to choose from");
}

/** One of the forms, unless several tries find none that applies. */
export function someForm<Wanted, Made>(
  forms: readonly Form<Wanted, Made>[],
  scope: Scope,
  wanted: Wanted,
  depth: number,
): Made | undefined {
  for (let tries = 0; tries < 4; tries++) {
    const made = weighted(scope.random, forms)(scope, wanted, depth);
    if (made) return made;
  }
  return undefined;
}

export function between(random: Random, low: number, high: number): number {
  return low + random.below(high - low + 1);
}

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  const rest = [...items];
  return items.map(() => rest.splice(random.below(rest.length), 1)[0]);
}

export function dares({ random, risk }: Scope): boolean {
  return random.below(100) < risk;
}

/** Whether the text names a port, a signal or a variable, as the generator names those. */
export function namesObject(text: string): boolean {
  return /\b[iosv]\d+\b/.test(text);
}

/** GHDL 2.0 crashes on some conversions of a constant, so there are none. */
export function conversion(to: string, { text }: Expression): Expression | undefined {
  return namesObject(text) ? primary(`${to}(${text})`) : undefined;
}

export function primary(text: string): Expression {
  return { text, level: PRIMARY };
}

/** The text, in parentheses only if it would else bind more loosely than `level`. */
export function atLeast(level: number, operand: Expression): string {
  return operand.level >= level ? operand.text : `(${operand.text})`;
}

export const GATES = ["and", "or", "xor", "nand", "nor", "xnor"];
export const COMPARISONS = ["=", "/=", "<", "<=", ">", ">="];
export const SHIFTS = ["sll", "srl", "rol", "ror", "sla", "sra"];

function levelOf(operator: string): number {
  if (GATES.includes(operator)) return LOGICAL;
  if (COMPARISONS.includes(operator)) return RELATION;
  if (SHIFTS.includes(operator)) return SHIFT;
  return ["+", "-", "&"].includes(operator) ? SUM : PRODUCT;
}

export function binary(left: Expression, operator: string, right: Expression): Expression {
  const level = levelOf(operator);
  const associates = ["and", "or", "xor", "xnor"].includes(operator) && left.operator === operator;
  const chains = level >= SUM || associates;
  const text = `${atLeast(chains ? level : level + 1, left)} ${operator} ${atLeast(level + 1, right)}`;
  return { text, level, operator };
}

export function unary(operator: "-" | "not" | "abs", operand: Expression): Expression {
  if (operator === "-") return { text: `-${atLeast(PRODUCT, operand)}`, level: SUM };
  return { text: `${operator} ${atLeast(PRIMARY, operand)}`, level: FACTOR };
}

/** For a form whose two operands may stand in either order. Some get needless parentheses. */
export function eitherWay({ random }: Scope, a: Expression, operator: string, b: Expression) {
  const first = random.oneIn(20) ? primary(`(${a.text})`) : a;
  return random.oneIn(2) ? binary(first, operator, b) : binary(b, operator, first);
}
