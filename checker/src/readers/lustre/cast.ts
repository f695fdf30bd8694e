// The form `int x`, which is `floor` on a real and leaves an integer as it is.
import { placed, within } from "./bounds.ts";
import { operand } from "./expressions.ts";
import type { Expression } from "./instances.ts";
import { isInteger, unary } from "./operators.ts";
import type { Form, Parser } from "./parser.ts";
import { alias, INT, type Signal } from "./signals.ts";
import { scalar, type Value } from "./values.ts";

export function integerOf(value: Value): Signal {
  return isInteger(value) ? alias(scalar(value, INT), INT) : unary("floor", value);
}

function cast(p: Parser): Expression | undefined {
  const at = p.peek();
  if (!p.accept("int")) return undefined;
  const inner = within(at, operand, p);
  return placed(at, (scope) => integerOf(inner(scope)));
}

export const FORM: Form = { layer: "lustre:cast", operand: cast };
