// The choices of a case statement must name each value of its subject once (IEEE 1076-2008, 10.9).
import { TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { evaluate, evaluateRange } from "./expressions.ts";
import { convert } from "./operators.ts";
import { type Check, operate, staticRun } from "./run.ts";
import { isLocallyStatic, type Scope } from "./scope.ts";
import { type Case, type Choice, type Expression, isRange, MAX_SCALARS } from "./syntax.ts";
import { constant, staticValue } from "./terms.ts";
import { demandAt, outside } from "./tokens.ts";
import {
  contains,
  describe,
  INTEGER,
  indexAt,
  isBitArray,
  isNumberType,
  lengthOf,
  STD_LOGIC,
  type Type,
} from "./types.ts";
import { scalarsOf } from "./values.ts";

const NOT_IN_RANGE = "this choice is not in the range of the case's expression";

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
  const run = staticRun(scope);
  const value = evaluate(run, choice);
  return operate(run, choice.first, choice.last, () => {
    const leaves = scalarsOf(convert(refuseMetavalues, value, type));
    demand(type.kind !== "integer" || contains(type, leaves[0]), NOT_IN_RANGE);
    return leaves.map(({ term }) => staticValue(term).id).join();
  });
}

function keysOf(scope: Scope, choice: Choice, type: Type): string[] {
  const message = "a choice must be a constant that rests on no generic and no loop";
  demandAt(choice.first, isLocallyStatic(scope, choice), message);
  if (!isRange(choice)) return [keyOf(scope, choice, type)];
  demandAt(
    choice.first,
    type.kind === "integer",
    outside(`a range as a choice of ${describe(type)}`),
  );
  const range = evaluateRange(staticRun(scope), choice);
  demandAt(choice.first, contains(type, range), NOT_IN_RANGE);
  const length = lengthOf(range);
  demandAt(choice.first, length <= MAX_SCALARS, `a choice may have ${MAX_SCALARS} values at most`);
  return Array.from({ length }, (_, i) => `${constant(indexAt(range, i)).term.id}`);
}

export function demandLegalChoices(scope: Scope, { subject, branches }: Case, type: Type): void {
  const count = countOfValues(type.kind === "integer" && type.isLate ? INTEGER : type);
  demandAt(subject.first, count, `a case cannot choose by ${describe(type)}`);
  const named = new Set<string>();
  for (const { choices } of branches) {
    if (choices === "others") return;
    for (const choice of choices) {
      for (const key of keysOf(scope, choice, type)) {
        demandAt(choice.first, !named.has(key), "this choice is repeated");
        named.add(key);
      }
    }
  }
  const message = 'this case misses a choice: name each value, or add "when others"';
  demandAt(subject.first, BigInt(named.size) === count, message);
}
