// The property `no run-time error`.
import { integer, symbol, type Term } from "../../formulas.ts";
import type { Property, Register, Stream } from "../../system.ts";
import { type Faults, merged } from "./results.ts";
import type { Statements } from "./statements.ts";
import { and, equal, not, or } from "./terms.ts";
import { enumeration, type Type } from "./types.ts";
import { firstOf } from "./values.ts";

export interface Errors {
  readonly property: Property;
  /** Says which error it is. */
  readonly stream: Stream;
  /** Where the start or a move can go wrong: which error led to this state, or 0. */
  readonly register?: Register;
  readonly type: Type;
  readonly init?: Term;
}

export function errorsOf(all: readonly Statements["faults"][]): Errors | undefined {
  const [first, step, move] = (["first", "step", "move"] as const).map((when) =>
    merged(all.flatMap((faults) => faults[when])),
  );
  const labels = ["none", ...new Set([...first.keys(), ...step.keys(), ...move.keys()])];
  if (labels.length === 1) return undefined;
  const codes = new Map(labels.map((label, i) => [label, integer(i)]));
  const none = integer(0);
  const codeOf = (some: Faults, otherwise: Term): Term =>
    firstOf(
      [...some.values()],
      [...[...some.keys()].map((cause) => codes.get(cause) as Term), otherwise],
    );

  const hasRegister = first.size + move.size > 0;
  const variable = hasRegister ? symbol("%error", "Int") : none;
  const term = and([equal(variable, none), not(or([...step.values()]))]);
  const now = firstOf([equal(variable, none)], [codeOf(step, none), variable]);
  const common: Errors = {
    property: { name: "no run-time error", kind: "invariant", term, isPremise: true },
    type: enumeration(labels),
    stream: { name: "run-time error", role: "local", term: now, labels },
  };
  if (!hasRegister) return common;
  return {
    ...common,
    register: { variable, first: first.size > 0 ? undefined : none, next: codeOf(move, none) },
    init: first.size > 0 ? equal(variable, codeOf(first, none)) : undefined,
  };
}
