// The choices of a case statement must name each value of its subject once (IEEE 1076-2008, 10.9).
import { TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { evaluate } from "./expressions.ts";
import { convert } from "./operators.ts";
import { type Check, operate, staticRun } from "./run.ts";
import { isStatic, type Scope } from "./scope.ts";
import type { Case, Expression } from "./syntax.ts";
import { staticValue } from "./terms.ts";
import { demandAt, outside } from "./tokens.ts";
import { contains, describe, isBitArray, isNumberType, STD_LOGIC, type Type } from "./types.ts";
import { scalarsOf } from "./values.ts";

/** How many values a subject has. Only discrete types and arrays of bits can be subjects. */
function countOfValues(type: Type): bigint | undefined {
  const levels = BigInt(STD_LOGIC.labels.length);
  if (isNumberType(type)) return levels ** BigInt(type.width);
  if (type.kind === "array") return isBitArray(type) ? levels ** BigInt(type.scalars) : undefined;
  return type.kind === "record" ? undefined : type.high - type.low + 1n;
}

/** Such a choice matches a number's bits as they are, which the number does not show. */
const refuseMetavalues: Check = (holds) => {
  demand(holds === TRUE, outside("a metavalue in a choice for a number"));
};

/** A text that two choices share exactly if they have the same value. */
function keyOf(scope: Scope, choice: Expression, type: Type): string {
  demandAt(choice.first, isStatic(scope, choice), "a choice must be a constant");
  const run = staticRun(scope);
  const value = evaluate(run, choice);
  return operate(run, choice.first, choice.last, () => {
    const leaves = scalarsOf(convert(refuseMetavalues, value, type));
    const isInRange = type.kind !== "integer" || contains(type, leaves[0]);
    demand(isInRange, "this choice is not in the range of the case's expression");
    return leaves.map(({ term }) => staticValue(term).id).join();
  });
}

export function demandLegalChoices(scope: Scope, { subject, branches }: Case, type: Type): void {
  const count = countOfValues(type);
  demandAt(subject.first, count, `a case cannot choose by ${describe(type)}`);
  const named = new Set<string>();
  for (const { choices } of branches) {
    if (choices === "others") return;
    for (const choice of choices) {
      const key = keyOf(scope, choice, type);
      demandAt(choice.first, !named.has(key), "this choice is repeated");
      named.add(key);
    }
  }
  const message = 'this case misses a choice: name each value, or add "when others"';
  demandAt(subject.first, BigInt(named.size) === count, message);
}
