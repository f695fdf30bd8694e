// Values that are written out: literals, aggregates, and the words of the inputs.
import type { Random } from "../campaign.ts";
import {
  type Bounded,
  between,
  type Expression,
  PRIMARY,
  primary,
  type Scope,
  SUM,
} from "./scope.ts";
import { cellsOf, type Indexed, integerText, isIndexed, lengthOf, type Type } from "./types.ts";

/** Mostly an end of the range, or a value near zero. */
export function integerIn(random: Random, low: number, high: number): number {
  if (random.oneIn(4)) return random.pick([low, high]);
  const [from, to] = [Math.max(low, -9), Math.min(high, 9)];
  return from <= to && !random.oneIn(5) ? between(random, from, to) : between(random, low, high);
}

export function numeral(value: number): Bounded {
  const plain = integerText(value);
  const text = value % 7 === 0 ? plain.replace(/(\d)(\d\d)$/, "$1_$2") : plain;
  return { text, level: value < 0 ? SUM : PRIMARY, low: value, high: value, varies: false };
}

export function bits(random: Random, width: number, levels: string): string {
  const level = (): string => random.pick([...(random.oneIn(2) ? "01" : levels)]);
  // Zero, all ones, and the ends of a signed number are each a run after a first bit.
  if (random.oneIn(4)) return level() + level().repeat(width - 1);
  return Array.from({ length: width }, level).join("");
}

export function randomWords(random: Random, type: Type, levels: string): string[] {
  return cellsOf("", type).map(({ type }) => {
    if (type.kind === "logic") return bits(random, 1, levels);
    if (type.kind === "number") return bits(random, lengthOf(type), "01");
    if (type.kind === "integer") return `${integerIn(random, type.range.low, type.range.high)}`;
    return `${random.below(type.kind === "enumeration" ? type.labels.length : 2)}`;
  });
}

/** A metavalue in a number is a run-time error to the reader, so it is as rare as those. */
function levelsFor({ random, levels, risk }: Scope, type: Indexed): string {
  return type.kind === "number" && random.below(400) >= risk ? "01" : levels;
}

export function stringLiteral(scope: Scope, type: Indexed): Expression {
  const text = bits(scope.random, lengthOf(type), levelsFor(scope, type));
  if (!/^([01]{4})+$/.test(text) || scope.random.oneIn(3)) return primary(`"${text}"`);
  return primary(`x"${text.replace(/..../g, (four) => Number.parseInt(four, 2).toString(16))}"`);
}

/** A subtype for a value that suits each of `types`, if they have one base type. */
function common(types: readonly Type[]): Type | undefined {
  const [first] = types;
  if (types.some(({ name }) => name !== first.name)) return undefined;
  if (first.kind !== "integer") return first;
  const ranges = types.map((type) => (type as typeof first).range);
  const low = Math.max(...ranges.map(({ low }) => low));
  const high = Math.min(...ranges.map(({ high }) => high));
  return low <= high ? { ...first, range: { low, high, down: false } } : undefined;
}

/** `(others => x)`, where `element` gives x. A record has one if its fields have one base type. */
export function aggregate(
  scope: Scope,
  type: Type,
  element: (scope: Scope, type: Type) => Expression | undefined,
): Expression | undefined {
  const others = (inner?: Expression) => inner && primary(`(others => ${inner.text})`);
  if (isIndexed(type)) {
    return others(element({ ...scope, levels: levelsFor(scope, type) }, type.element));
  }
  if (type.kind !== "record") return undefined;
  const types = type.fields.map((field) => field.type);
  const shared = common(types);
  if (!shared) return undefined;
  const unlike =
    isIndexed(shared) && types.some((t) => lengthOf(t as Indexed) !== lengthOf(shared));
  return others(unlike ? aggregate(scope, shared, element) : element(scope, shared));
}

/** A value that names no object. Not every record has one. */
export function literal(scope: Scope, type: Type): Expression | undefined {
  const { random } = scope;
  switch (type.kind) {
    case "boolean":
      return primary(random.pick(["true", "false"]));
    case "logic":
      return primary(`'${bits(random, 1, scope.levels)}'`);
    case "integer":
      return numeral(integerIn(random, type.range.low, type.range.high));
    case "enumeration":
      return primary(random.pick(type.labels));
    case "record":
      return aggregate(scope, type, literal);
    default: {
      const isString = type.element.kind === "logic" && !random.oneIn(3);
      return isString ? stringLiteral(scope, type) : aggregate(scope, type, literal);
    }
  }
}
