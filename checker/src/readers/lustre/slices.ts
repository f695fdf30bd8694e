// The forms `A | B` and `A[i .. j step k]`.
import { demand } from "../../refusal.ts";
import { BOUNDS } from "./bounds.ts";
import { expression } from "./expressions.ts";
import type { Expression, Scope } from "./instances.ts";
import { staticInteger } from "./operators.ts";
import type { Form, Infix, Parser } from "./parser.ts";
import { compound, mismatch, type Value, zip } from "./values.ts";

function elementsOf(value: Value): readonly Value[] {
  return value.kind === "array" ? value.parts : mismatch("an array", value);
}

function concatenation(p: Parser): Infix | undefined {
  if (!p.sees("|")) return undefined;
  const read: Infix["read"] = (_, readRight) => {
    p.next();
    const right = readRight();
    const apply = (scope: Scope, left: Value): Value => {
      const [front, back] = [elementsOf(left), elementsOf(right(scope))];
      zip(front[0], back[0]);
      const fits = front.length + back.length <= BOUNDS.array;
      demand(fits, `the size of an array is from 1 to ${BOUNDS.array}`);
      return compound("array", [...front, ...back]);
    };
    return { right, apply };
  };
  return { like: "+", read };
}

/** Both ends count. With no step, it goes up or down by 1. */
function slice(p: Parser, base: Expression, first: Expression): Expression | undefined {
  if (!p.accept("..")) return undefined;
  const last = expression(p);
  const stride = p.accept("step") ? expression(p) : undefined;
  p.expect("]");
  return (scope) => {
    const elements = elementsOf(base(scope));
    const [from, to] = [first, last].map((end) => Number(staticInteger(end(scope))));
    demand(elements[from] && elements[to], `a slice must lie within 0 to ${elements.length - 1}`);
    const usual = from <= to ? 1 : -1;
    const step = stride ? Number(staticInteger(stride(scope))) : usual;
    demand(
      step !== 0 && (to - from) * step >= 0,
      "this step does not lead to the end of the slice",
    );
    const length = Math.floor((to - from) / step) + 1;
    const parts = Array.from({ length }, (_, i) => elements[from + i * step]);
    return compound("array", parts);
  };
}

export const FORM: Form = { layer: "lustre:slices", infix: concatenation, slice };
