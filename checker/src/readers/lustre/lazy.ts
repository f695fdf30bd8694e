// The forms `when c then a else b`, `and then`, `or else` and `==>`. What they do not select takes
// no step, so its properties, assertions and contracts do not apply.
import { placed } from "./bounds.ts";
import { condition, expression, site } from "./expressions.ts";
import type { Expression, Scope } from "./instances.ts";
import { binary, select, unary } from "./operators.ts";
import type { Form, Infix, Parser } from "./parser.ts";
import { BOOL, type Signal } from "./signals.ts";
import { subclock } from "./state.ts";
import type { Token } from "./tokens.ts";
import { scalar, type Value } from "./values.ts";

/** The scope of the branch that `test` selects, or of the other. Each has a clock of its own. */
export function lazyBranch(outer: Scope, test: Signal, side: "then" | "else", at: string): Scope {
  const on = side === "then" ? test : unary("not", test);
  const clock = subclock(outer.clock, `${outer.prefix}%${side}~${at}.`, on);
  return { ...outer, clock, lazy: `~${side}~${at}` };
}

const reserving = new WeakMap<readonly Token[], boolean>();

/** `when` is a name, but in a text with a `then` that belongs to no `if`. */
function reservesWhen({ tokens }: Parser): boolean {
  const count = (word: string): number => tokens.filter(({ kind }) => kind === word).length;
  if (!reserving.has(tokens)) reserving.set(tokens, count("then") > count("if"));
  return reserving.get(tokens) === true;
}

function conditional(p: Parser): Expression | undefined {
  if (!p.sees("when") || !reservesWhen(p)) return undefined;
  const at = p.next();
  const here = site(p, at);
  const test = condition(p);
  p.expect("then");
  const yes = expression(p);
  p.expect("else");
  const no = expression(p);
  return placed(at, (scope) => {
    const on = test(scope);
    const selected = yes(lazyBranch(scope, on, "then", here(scope)));
    return select(on, selected, no(lazyBranch(scope, on, "else", here(scope))));
  });
}

const OPERATORS = [
  { words: ["and", "then"], like: "and", side: "then" },
  { words: ["or", "else"], like: "or", side: "else" },
  { words: ["==>"], like: "=>", side: "then" },
] as const;

function shortCircuit(p: Parser): Infix | undefined {
  const found = OPERATORS.find(({ words }) => p.sees(...words));
  if (!found) return undefined;
  const { words, like, side } = found;
  const read: Infix["read"] = (_, readRight) => {
    const here = site(p, p.peek());
    p.expect(...words);
    const right = p.withoutMemory("lazy operand", readRight);
    const apply = (scope: Scope, left: Value): Value =>
      binary(scope, like, left, right(lazyBranch(scope, scalar(left, BOOL), side, here(scope))));
    return { right, apply };
  };
  return { like, read };
}

export const FORM: Form = { layer: "lustre:lazy", primary: conditional, infix: shortCircuit };
