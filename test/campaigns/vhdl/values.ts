// The right side of an assignment, whose target gives it a type.
import { namedAggregate } from "./aggregates.ts";
import { besideBit, besideVector, flags, joined } from "./bits.ts";
import { condition, someGuard, test, under } from "./conditions.ts";
import { integerWithin } from "./integers.ts";
import { aggregate, literal, stringLiteral } from "./literals.ts";
import { besideNumber } from "./numbers.ts";
import { placeOf } from "./places.ts";
import {
  between,
  binary,
  dares,
  type Expression,
  namesObject,
  primary,
  type Scope,
} from "./scope.ts";
import { type Indexed, isIndexed, lengthOf, type Type, VECTOR } from "./types.ts";

function copy(scope: Scope, type: Type, depth: number): Expression | undefined {
  const place = placeOf(scope, type, depth);
  return place && primary(place.text);
}

/** `a & b` for an array of other elements than bits. Each operand is a slice or one element. */
export function joinedElements(scope: Scope, type: Indexed, depth: number): Expression | undefined {
  const { random } = scope;
  const { element, range } = type;
  if (lengthOf(type) === 1 || element.kind === "logic") return undefined;
  const part = (length: number): Expression | undefined => {
    if (length > 1 || random.oneIn(3)) {
      return copy(scope, { ...type, range: { ...range, high: range.low + length - 1 } }, depth);
    }
    // GHDL 2.0 does not check the range of such an element.
    if (element.kind === "integer") return value({ ...scope, risk: 0 }, element, 0);
    const isBits = isIndexed(element) && element.element.kind === "logic";
    return isBits && random.oneIn(2) ? stringLiteral(scope, element) : copy(scope, element, depth);
  };
  const first = between(random, 1, lengthOf(type) - 1);
  const [a, b] = [part(first), part(lengthOf(type) - first)];
  return a && b && binary(a, "&", b);
}

function composite(scope: Scope, type: Type, depth: number): Expression | undefined {
  const { random } = scope;
  const mayBeMetavalue = type.kind === "number" && scope.levels !== "01" && !dares(scope);
  if (random.oneIn(4) && !mayBeMetavalue) {
    const filled = aggregate(scope, type, (scope, type) =>
      value(scope, type, Math.max(depth - 1, 0)),
    );
    if (filled) return filled;
  }
  if (random.oneIn(4) && !mayBeMetavalue) {
    const named = namedAggregate(scope, type, (part) => value(scope, part, Math.max(depth - 1, 0)));
    if (named) return named;
  }
  if (type.kind === "number") return besideNumber(scope, type, depth);
  if (type.kind === "array") {
    if (type.name === VECTOR) return besideVector(scope, type, depth);
    const elements = random.oneIn(3) && joinedElements(scope, type, depth);
    if (elements && namesObject(elements.text)) return elements;
    if (type.element.kind === "boolean" && random.oneIn(2)) return flags(scope, type, depth);
    if (type.element.kind === "logic" && random.oneIn(2)) return joined(scope, type, depth);
  }
  return copy(scope, type, depth);
}

/** By an attribute of the enumeration. */
function label(scope: Scope, type: Extract<Type, { kind: "enumeration" }>, depth: number) {
  const { random } = scope;
  const { name, labels } = type;
  const other = copy(scope, type, depth);
  if (other && namesObject(other.text) && labels.length > 1 && dares(scope)) {
    return primary(`${name}'${random.pick(["succ", "pred"])}(${other.text})`);
  }
  if (random.oneIn(2)) return primary(`${name}'${random.pick(["left", "right", "low", "high"])}`);
  if (labels.length > 1 && random.oneIn(3)) {
    return primary(random.oneIn(2) ? `${name}'succ(${labels[0]})` : `${name}'pred(${labels[1]})`);
  }
  return primary(`${name}'val(${integerWithin(scope, 0, labels.length - 1, depth).text})`);
}

/** There is none for a record with unlike fields, unless one is readable. */
export function value(scope: Scope, type: Type, depth: number): Expression | undefined {
  switch (type.kind) {
    case "boolean":
      return condition(scope, depth);
    case "logic":
      return besideBit(scope, depth);
    case "integer":
      return integerWithin(scope, type.range.low, type.range.high, depth);
    case "enumeration":
      return (
        (scope.random.oneIn(4) && label(scope, type, depth)) ||
        (scope.random.oneIn(2) && copy(scope, type, depth)) ||
        literal(scope, type)
      );
    default:
      return composite(scope, type, depth) ?? literal(scope, type);
  }
}

/** A value, or `a when c else …`. */
export function assigned(scope: Scope, type: Type, depth: number): string | undefined {
  if (!scope.random.oneIn(5)) return value(scope, type, depth)?.text;
  const guard = scope.random.oneIn(3) ? someGuard(scope) : undefined;
  const inner = guard ? under(scope, guard) : scope;
  const swapped = guard && scope.random.oneIn(2);
  const first = value(swapped ? scope : inner, type, depth);
  const when = guard ? (swapped ? guard.fails : guard.holds) : test(scope, depth);
  const rest = assigned(swapped ? inner : scope, type, Math.max(depth - 1, 0));
  return first && rest && `${first.text} when ${when.text} else ${rest}`;
}
