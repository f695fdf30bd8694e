// Aggregates with named or positional elements (IEEE 1076-2008, 9.3.3).
import { spend } from "../../limits.ts";
import { demand } from "../../refusal.ts";
import { knownInteger } from "./arithmetic.ts";
import { evaluate, evaluateRange, evaluateScalar } from "./expressions.ts";
import { operate, quietly, type Run, staticRun } from "./run.ts";
import { isLocallyStatic, type Scope } from "./scope.ts";
import {
  type Aggregate,
  type Choice,
  type Expression,
  isRange,
  MAX_SCALARS,
  withoutParentheses,
} from "./syntax.ts";
import type { Bounds } from "./terms.ts";
import { demandAt, outside, word } from "./tokens.ts";
import {
  type ArrayType,
  arrayType,
  baseNameOf,
  contains,
  describe,
  indicesOf,
  isBitArray,
  lengthOf,
  NATURAL,
  positionOf,
  type RecordType,
  STD_LOGIC,
  type Type,
  vectorBase,
} from "./types.ts";
import { arrayOf, type Value } from "./values.ts";

/** The value of an element's expression, for the element's subtype. */
type Element = (run: Run, expression: Expression, type: Type) => Value;

function indicesIn(scope: Scope, choice: Choice): Bounds {
  const run = staticRun(scope);
  if (isRange(choice)) return evaluateRange(run, choice);
  const value = evaluate(run, choice);
  const index = operate(run, choice.first, choice.last, () => knownInteger(value));
  return { low: index, high: index };
}

/** The choice of an aggregate that has no other. It alone need not be locally static. */
function soleChoice({ associations: [{ choices }, second] }: Aggregate): Choice | undefined {
  return !second && choices !== "others" && choices?.length === 1 ? choices[0] : undefined;
}

/** For each association, the positions that it gives a value to. Each of `count` has one. */
function distribute(
  { associations, first }: Aggregate,
  count: number,
  positionsOf: (choice: Choice) => number[],
): number[][] {
  const open = new Set(Array(count).keys());
  const shares = associations.map(({ choices, value }, i) => {
    const before = associations[i - 1];
    demandAt(value.first, before?.choices !== "others", '"others" must come last');
    demandAt(value.first, choices || !before?.choices, "this element needs a choice");
    const positions = choices === "others" ? [...open] : (choices?.flatMap(positionsOf) ?? [i]);
    spend(positions.length);
    for (const position of positions) {
      demandAt(
        value.first,
        open.delete(position),
        "this element is given twice, or is one too many",
      );
    }
    return positions;
  });
  demandAt(first, open.size === 0, "this aggregate misses an element");
  return shares;
}

function recordOf(run: Run, aggregate: Aggregate, type: RecordType, element: Element): Value {
  const shares = distribute(aggregate, type.fields.length, (choice) => {
    spend(type.fields.length);
    const position = type.fields.findIndex(({ name }) => name.toLowerCase() === word(choice.first));
    const isField = choice.first === choice.last && position >= 0;
    demandAt(choice.first, isField, `this is no field of ${type.name}`);
    return [position];
  });
  const parts: Value[] = [];
  for (const [i, { value }] of aggregate.associations.entries()) {
    const bases = new Set(shares[i].map((position) => baseNameOf(type.fields[position].type)));
    demandAt(
      value.first,
      bases.size === 1,
      "this must stand for one field, or several of one type",
    );
    for (const position of shares[i])
      parts[position] = element(run, value, type.fields[position].type);
  }
  return { kind: "record", type, parts };
}

function elementsOf(run: Run, aggregate: Aggregate, type: ArrayType, element: Element): Value[] {
  const { associations, first } = aggregate;
  const length = lengthOf(type.range);
  const sole = soleChoice(aggregate);
  const isPositional = !associations[0].choices;
  const shares = distribute(aggregate, length, (choice) => {
    demandAt(first, !isPositional, "this aggregate has both named and positional elements");
    const isFixed = sole || isLocallyStatic(run.scope, choice);
    demandAt(choice.first, isFixed, "beside others, a choice must rest on no generic and no loop");
    const chosen = indicesIn(run.scope, choice);
    demandAt(choice.first, contains(type.range, chosen), "this is no index of the target");
    return Array.from({ length: lengthOf(chosen) }, (_, i) =>
      positionOf(type.range, chosen.low + BigInt(i)),
    );
  });
  const parts: Value[] = [];
  for (const [i, { value }] of associations.entries()) {
    const chain = withoutParentheses(value);
    const isJoin = chain.kind === "arithmetic" && chain.links.at(-1)?.operator === "&";
    demandAt(value.first, !isJoin, 'this "&" could make one element of the aggregate, or several');
    // An `others` that stands for no element is not run.
    const part = element(shares[i].length > 0 ? run : quietly(run), value, type.element);
    for (const position of shares[i]) parts[position] = part;
  }
  return parts;
}

/** Where the target's subtype is known. For a number this gives a string of its bits. */
export function aggregateFor(run: Run, aggregate: Aggregate, type: Type, element: Element): Value {
  if (type.kind === "record") return recordOf(run, aggregate, type, element);
  const range = indicesOf(type);
  demandAt(aggregate.first, range, `${describe(type)} is needed here, not an aggregate`);
  const array = type.kind === "array" ? type : arrayType(vectorBase(undefined), range);
  return { kind: "array", type: array, parts: elementsOf(run, aggregate, array, element) };
}

/** Such a type has indices of its own, in which the choice of an operand would have to lie. */
function seesDeclaredBits({ names }: Scope): boolean {
  spend(names.size);
  return [...names.values()].some(
    ({ meaning }) =>
      meaning.kind === "type" &&
      isBitArray(meaning.type) &&
      baseNameOf(meaning.type) !== "std_logic_vector",
  );
}

/** `(v'range => '0')` as an operand is a string. */
export function aggregateOperand(run: Run, aggregate: Aggregate): Value {
  const { associations, first, last } = aggregate;
  const choice = soleChoice(aggregate);
  demandAt(first, choice, outside("an aggregate with several choices as an operand"));
  const where = "an aggregate as an operand, where an array type of std_logic is declared,";
  demandAt(first, !seesDeclaredBits(run.scope), outside(where));
  const chosen = indicesIn(run.scope, choice);
  const bit = evaluateScalar(run, associations[0].value, STD_LOGIC);
  return operate(run, first, last, () => {
    demand(contains(NATURAL, chosen), "an index of a vector cannot be negative");
    demand(lengthOf(chosen) <= MAX_SCALARS, `a string may have ${MAX_SCALARS} bits at most`);
    return arrayOf(vectorBase(undefined), Array(lengthOf(chosen)).fill(bit));
  });
}
