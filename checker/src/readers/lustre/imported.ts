// The form `node imported` and `function imported`: all that is known of one is its contract.
import { TRUE } from "../../formulas.ts";
import { type Clause, type Declaration, record, type Scope } from "./instances.ts";
import type { Form, Parser } from "./parser.ts";
import { BOOL, junction, operation, type Signal } from "./signals.ts";
import { signature } from "./statements.ts";

/** A node needs its assumptions at each of its steps so far, and a function only at this one. */
function premiseOf({ node, state, prefix, clock }: Scope, assumptions: Signal[]): Signal {
  const now = junction("and", assumptions);
  if (node.kind === "function") return now;
  const soFar = (before: Signal): Signal => junction("and", [before, now]);
  return soFar(state.register(`${prefix}%assumed`, BOOL, clock, soFar, TRUE));
}

function assumeContract(scope: Scope, clauses: readonly Clause[]): void {
  const assumptions = clauses.filter(({ side }) => side === "assumption").map(({ holds }) => holds);
  const guarantees = clauses.filter(({ side }) => side === "guarantee");
  if (guarantees.length === 0) return;
  const premise = assumptions.length > 0 && premiseOf(scope, assumptions);
  for (const { name, holds } of guarantees) {
    record(scope, "assumed", name, premise ? operation(BOOL, "=>", premise, holds) : holds);
  }
}

function imported(p: Parser): Declaration | undefined {
  const { kind } = p.peek();
  if (kind !== "node" && kind !== "function") return undefined;
  if (!p.sees(kind, "imported") || p.sees(kind, "imported", "(")) return undefined;
  p.expect(kind, "imported");
  const head = signature(p, kind);
  return { ...head, contract: p.byForm((form) => form.specification?.(p)), assumeContract };
}

export const FORM: Form = { layer: "lustre:imported", declaration: imported };
