// The logical operators on Booleans, and on the nine values of std_logic_1164.
import type { Term } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import type { LogicalOperator } from "./syntax.ts";
import { all, any, type Bounded, choose, constant, equals, negate } from "./terms.ts";
import { STD_LOGIC } from "./types.ts";
import { type Scalar, scalar, truth } from "./values.ts";

const GATES = {
  and: { plain: "and", inverts: false },
  or: { plain: "or", inverts: false },
  xor: { plain: "xor", inverts: false },
  nand: { plain: "and", inverts: true },
  nor: { plain: "or", inverts: true },
  xnor: { plain: "xor", inverts: true },
} as const;

export function level(character: string): Scalar {
  const position = STD_LOGIC.labels.indexOf(character);
  demand(position >= 0, `'${character}' is not a value of std_logic`);
  return scalar(STD_LOGIC, constant(position));
}

/** That a bit is one of these characters. */
export function isLevel(bit: Bounded, characters: string): Term {
  return any([...characters].map((character) => equals(bit, level(character))));
}

/** When the right operand of a Boolean operator is evaluated, unless that is always (9.2.2). */
export function needsRight(operator: LogicalOperator, left: Term): Term | undefined {
  const { plain } = GATES[operator];
  if (plain === "xor") return undefined;
  return plain === "and" ? left : negate(left);
}

export function booleanGate(operator: LogicalOperator, a: Bounded, b: Bounded): Scalar {
  const { plain, inverts } = GATES[operator];
  const join = plain === "and" ? all : any;
  const result = plain === "xor" ? negate(equals(a, b)) : join([a.term, b.term]);
  return truth(inverts ? negate(result) : result);
}

/** When a gate gives '0', and when '1'. */
function knownResults(plain: "and" | "or" | "xor", a: Bounded, b: Bounded): [Term, Term] {
  const [a0, a1] = [isLevel(a, "0L"), isLevel(a, "1H")];
  const [b0, b1] = [isLevel(b, "0L"), isLevel(b, "1H")];
  switch (plain) {
    case "and":
      return [any([a0, b0]), all([a1, b1])];
    case "or":
      return [all([a0, b0]), any([a1, b1])];
    case "xor":
      return [any([all([a0, b0]), all([a1, b1])]), any([all([a0, b1]), all([a1, b0])])];
  }
}

/** A result that is neither '0' nor '1' is 'U' if an operand is, and else 'X'. */
export function bitGate(operator: LogicalOperator, a: Bounded, b: Bounded): Scalar {
  const { plain, inverts } = GATES[operator];
  const [isZero, isOne] = knownResults(plain, a, b);
  const [zero, one] = inverts ? [level("1"), level("0")] : [level("0"), level("1")];
  const unknown = choose(any([isLevel(a, "U"), isLevel(b, "U")]), level("U"), level("X"));
  return scalar(STD_LOGIC, choose(isZero, zero, choose(isOne, one, unknown)));
}
