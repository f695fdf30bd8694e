// Whether the integers of a model fit their widths, as questions about the model alone.
import type { LoadedModel } from "../../languages/common/source.ts";
import { settle } from "../../search/settle.ts";
import { nativeSolver } from "../../solvers/smt/native.ts";
import { printConjuncts } from "../../system/print-conjuncts.ts";
import {
  and,
  apply,
  integer,
  or,
  type Property,
  type System,
  type Term,
} from "../../trusted/terms.ts";
import type { Proved, Risk } from "./circuit.ts";
import { designOf } from "./design.ts";
import type { Emitted } from "./emit.ts";
import { type Interval, valuesOf } from "./intervals.ts";
import type { Net, Netlist } from "./netlist.ts";
import type { Style } from "./options.ts";
import { isNumber } from "./types.ts";

export function within(term: Term, { low, high }: Interval): Term {
  return and([apply("<=", [integer(low), term]), apply("<=", [term, integer(high)])]);
}

/** That the stream fits, or that nothing reads it. */
export function fitOf({ term, limit, stream }: Risk, { cone }: Netlist): Property {
  const flags = cone.unreadWhile.get(term) ?? [];
  return { name: stream, term: or([...flags, within(term, limit)]), kind: "invariant" };
}

/** The model on the inputs and first values that the hardware can hold. It has no property. */
export function onHardwareValues({ netlist: { model }, nets, unguarded }: Emitted): System {
  const held = (some: readonly Net[]): Term[] =>
    some.flatMap(({ term, type }) => (isNumber(type) ? within(term, valuesOf(type)) : []));
  const inputs = and(held(nets.filter(({ role }) => role === "input")));
  const assumptions = [...model.assumptions, { name: "the inputs fit", term: inputs }];
  return { ...model, assumptions, init: and(held(unguarded)), properties: [] };
}

/**
 * Conjuncts that show that no stream overflows, in SMT-LIB, unless one does. It runs on a worker,
 * until it is stopped.
 */
export async function neverOverflows(
  source: LoadedModel,
  style: Style,
  proved?: Proved,
): Promise<string | undefined> {
  const design = await designOf(source, style, proved);
  const { netlist } = design;
  const term = and(netlist.risks.map((risk) => fitOf(risk, netlist).term));
  const system = onHardwareValues(design);
  const question: System = { ...system, properties: [{ name: "fit", term, kind: "invariant" }] };
  // Their invariants are 1-inductive, as hints must be.
  const task = settle(question, nativeSolver, {
    engines: ["bmc", "ic3", "invgen", "simulate"],
    anyTrace: true,
  });
  for (;;) {
    const { done, value } = task.next();
    if (!done) continue;
    return value && "conjuncts" in value
      ? printConjuncts({ ...system, streams: [] }, value.conjuncts)
      : undefined;
  }
}
