// The right side of an assignment, whose target gives it a type.
import { besideBit, besideVector, flags, joined } from "./bits.ts";
import { condition, someGuard, under } from "./conditions.ts";
import { integerWithin } from "./integers.ts";
import { aggregate, literal } from "./literals.ts";
import { besideNumber } from "./numbers.ts";
import { placeOf } from "./places.ts";
import { dares, type Expression, primary, type Scope } from "./scope.ts";
import { type Type, VECTOR } from "./types.ts";

function copy(scope: Scope, type: Type, depth: number): Expression | undefined {
  const place = placeOf(scope, type, depth);
  return place && primary(place.text);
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
  if (type.kind === "number") return besideNumber(scope, type, depth);
  if (type.kind === "array") {
    if (type.name === VECTOR) return besideVector(scope, type, depth);
    if (type.element.kind === "boolean" && random.oneIn(2)) return flags(scope, type, depth);
    if (type.element.kind === "logic" && random.oneIn(2)) return joined(scope, type, depth);
  }
  return copy(scope, type, depth);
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
      return (scope.random.oneIn(2) && copy(scope, type, depth)) || literal(scope, type);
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
  const when = guard ? (swapped ? guard.fails : guard.holds) : condition(scope, depth);
  const rest = assigned(swapped ? inner : scope, type, Math.max(depth - 1, 0));
  return first && rest && `${first.text} when ${when.text} else ${rest}`;
}
