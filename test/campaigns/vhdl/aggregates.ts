// Aggregates with named or positional elements.
import { type Expression, primary, type Scope, shuffled } from "./scope.ts";
import { type Indexed, indicesOf, integerText, isIndexed, rangeText, type Type } from "./types.ts";

type Element = (type: Type) => Expression | undefined;

/** Each is the text before a value, and the value's type. */
type Associations = (readonly [head: string, type: Type])[];

function ofRecord({ random }: Scope, type: Extract<Type, { kind: "record" }>): Associations {
  const all = type.fields.map(({ name, type }) => [`${name} => `, type] as const);
  const positional = random.oneIn(2) ? 0 : random.below(all.length + 1);
  const first = all
    .slice(0, all.length > 1 ? positional : 0)
    .map(([, type]) => ["", type] as const);
  const named = shuffled(random, all.slice(first.length));
  if (named.length > 0 && all.length > 1 && random.oneIn(4)) {
    named.push(["others => ", (named.pop() as Associations[number])[1]]);
  }
  return [...first, ...named];
}

/** The indices in runs, each as an index or a range in either direction. */
function choicesOf({ random }: Scope, { range }: Indexed): string[] {
  const choices: string[] = [];
  for (let low = range.low; low <= range.high; ) {
    const high = Math.min(low + random.pick([0, 0, 1, 2, 20]), range.high);
    const isIndex = low === high && !random.oneIn(5);
    choices.push(isIndex ? integerText(low) : rangeText({ low, high, down: random.oneIn(2) }));
    low = high + 1;
  }
  return shuffled(random, choices);
}

function ofArray(scope: Scope, type: Indexed): Associations {
  const { random } = scope;
  const isPositional = indicesOf(type).length > 1 && indicesOf(type).length < 9 && random.oneIn(3);
  const all = isPositional ? indicesOf(type).map(() => "") : choicesOf(scope, type);
  const hasOthers = random.oneIn(2);
  const heads = hasOthers ? all.slice(0, 1 + random.below(all.length)) : all;
  // GHDL 2.0 crashes on some alternatives whose value is an array.
  const isScalar = !isIndexed(type.element) && type.element.kind !== "record";
  if (!isPositional && isScalar && heads.length > 1 && random.oneIn(3))
    heads.push(heads.splice(0, 2).join(" | "));
  if (hasOthers) heads.push("others");
  return heads.map((head) => [head && `${head} => `, type.element]);
}

export function namedAggregate(scope: Scope, type: Type, element: Element): Expression | undefined {
  if (type.kind !== "record" && !isIndexed(type)) return undefined;
  const associations = type.kind === "record" ? ofRecord(scope, type) : ofArray(scope, type);
  const values = associations.map(([, type]) => element(type));
  // In an array, `a & b` might stand for several elements.
  if (values.some((value) => !value || (isIndexed(type) && value.operator === "&")))
    return undefined;
  return primary(`(${associations.map(([head], i) => head + values[i]?.text).join(", ")})`);
}
