// The form `A[i][j] = e`, which defines an array element by element.
import { bind, nested, type Scope, type Statement } from "./instances.ts";
import { type Form, name, type Parser } from "./parser.ts";
import { integer } from "./signals.ts";
import { rightSide, target } from "./statements.ts";
import type { Token } from "./tokens.ts";
import { define, mismatch, type Value } from "./values.ts";

/** The scope in which the index `at` is `i`. */
function element(outer: Scope, at: Token, i: number): Scope {
  const scope = { ...nested(outer), element: `${outer.element}[${i}]` };
  bind(scope, { at, constant: true, value: () => integer(i) }, at.text);
  return scope;
}

function elementWise(p: Parser): Statement | undefined {
  if (!p.nameBefore("[")) return undefined;
  const array = name(p);
  const indices: Token[] = [];
  while (p.accept("[")) {
    indices.push(name(p));
    p.expect("]");
  }
  const value = rightSide(p);
  const assign = (scope: Scope, wires: Value, depth: number): void => {
    if (depth === indices.length) {
      define(wires, value(scope));
      return;
    }
    if (wires.kind !== "array") mismatch("an array", wires);
    for (const [i, part] of wires.parts.entries()) {
      assign(element(scope, indices[depth], i), part, depth + 1);
    }
  };
  return (scope) => assign(scope, target(scope, array), 0);
}

export const ELEMENT_WISE: Form = { statement: elementWise };
