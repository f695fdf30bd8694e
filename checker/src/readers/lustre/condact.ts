// The form `condact(clock, n(args), defaults)`: a call that ticks only while its clock is true.
import { demand } from "../../refusal.ts";
import { placed } from "./bounds.ts";
import { call, condition, expression, needsMemory } from "./expressions.ts";
import { type Expression, outputsOf, type Scope } from "./instances.ts";
import type { Form, Parser } from "./parser.ts";
import { choose, type Signal } from "./signals.ts";
import type { Token } from "./tokens.ts";
import { list, members, type Value, zip } from "./values.ts";

const LATE_DEFAULT =
  "this condact is under another, and takes its default at the first tick of the outer clock; " +
  "JKind takes it at the first step of the run";

/** One scalar of an output. */
interface Output {
  /** Of the register that holds it while the clock is false. */
  readonly name: string;
  readonly fresh: Signal;
  readonly initial: Signal;
}

function held({ state, clock }: Scope, at: Token, on: Signal, output: Output): Signal {
  const { name, fresh } = output;
  let { initial } = output;
  if (clock.active && !initial.constant) {
    initial = state.markSignal(initial, { kind: "difference", at, message: LATE_DEFAULT });
  }
  const result = (before: Signal): Signal =>
    choose(on, fresh, choose(state.init(clock), initial, before));
  // The register is written before it is read, so its type needs no assumption.
  return result(state.register(name, fresh.type, clock, result));
}

/** The results of `callee`, which ticks where `on` is true. In between, they keep their values. */
export function heldResults(
  scope: Scope,
  at: Token,
  on: Signal,
  callee: Scope,
  initials: readonly Expression[],
): Value {
  const outputs = outputsOf(callee);
  const defaults = members(initials.map((initial) => initial(scope)));
  demand(defaults.length === outputs.length, `${at.text} needs one default for each output`);
  const results = outputs.map((output, i) =>
    zip(output.value(), defaults[i], (fresh, initial, path) =>
      held(scope, at, on, { name: `${output.name}~held${path}`, fresh, initial }),
    ),
  );
  return list(results);
}

function condact(p: Parser): Expression | undefined {
  const at = p.peek();
  if (!p.accept("condact")) return undefined;
  needsMemory(p, at);
  p.expect("(");
  const test = condition(p);
  p.expect(",");
  const instance = p.byForm((form) => form.clockedCall?.(p)) ?? call(p);
  const initials = p.accept(",") ? p.list(expression, ",") : [];
  p.expect(")");
  return placed(at, (scope) => {
    const on = test(scope);
    return heldResults(scope, at, on, instance(scope, on), initials);
  });
}

export const CONDACT: Form = { primary: condact };
