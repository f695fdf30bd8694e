// What an instance must show and what it may assume, besides what its body states.

import { TRUE } from "../../../trusted/terms.ts";
import {
  type Binding,
  type Claim,
  type Context,
  type Instance,
  refuse,
  type Side,
  specified,
} from "../design/design.ts";
import { all, type Gate, gate } from "../design/gates.ts";
import { isRefined } from "../design/types.ts";
import { addRegister, guard } from "./clocks.ts";
import { predicatesOf, rangesOf } from "./refinements.ts";

export function claim({ clock }: Instance, name: string, holds: Gate): Claim {
  return { name, gate: guard(clock, holds), kind: "invariant" };
}

/** A property; but a guarantee of an imported node is left to `assumeGuarantees`. */
export function demandOf(instance: Instance, name: string, holds: Gate, side?: Side): void {
  const isClause = side && specified(instance).node.imported;
  if (isClause) instance.clauses.push({ name, holds, side });
  if (isClause && side === "guarantee") return;
  instance.properties.push({ ...claim(instance, name, holds), side });
}

/** A `--property` text is no part of the source, so nothing that it reaches may restrict the runs. */
export function demandMayRestrict(context: Context, at: number, cause: string): void {
  const from = typeof context.part === "number" ? at : context.instance?.fromProperty;
  if (from === undefined) return;
  refuse(context, from, `a --property cannot use this: ${cause}, which would restrict the runs`);
}

/** The predicates of its declared type: assumed if it is free, and else to be proved. */
export function stateSubtype(
  context: Context,
  { kind, name, fullName, value }: Binding,
  { defined, side, prefix = "" }: { defined: boolean; side?: Side; prefix?: string },
): void {
  const instance = context.instance as Instance;
  const subject = value();
  if (!isRefined(subject.type)) return;
  const use = { name: prefix + fullName, at: name.at, constant: kind === "constant" };
  const holds = all(predicatesOf(context, subject.type, subject, use));
  const title = `${use.name} in subtype`;
  if (defined) demandOf(instance, title, holds, side);
  else {
    demandMayRestrict(context, name.at, `${name.text} is a free constant of a refinement type`);
    instance.assumptions.push(claim(instance, title, holds));
  }
}

export function stateTypes(context: Context, instance: Instance): void {
  const { inputs, outputs } = instance.node;
  for (const [i, { binding, defined, hidden }] of instance.signals.entries()) {
    const side =
      i < inputs.length ? "assume" : i < inputs.length + outputs.length ? "guarantee" : undefined;
    const ranges = defined && !hidden ? rangesOf(binding.value().type, binding.value()) : [];
    for (const { path, holds } of ranges) {
      demandOf(instance, `${binding.fullName}${path} in subrange`, holds, side);
    }
    stateSubtype(context, binding, { defined, side });
  }
}

export function importsOf(instance: Instance): Instance[] {
  const imports = instance.callees.filter(({ node }) => node.kind === "contract");
  return imports.sort((a, b) => a.at - b.at);
}

/** The instance, and each contract that it imports, depth first. */
export function withImports(instance: Instance): Instance[] {
  return [instance, ...importsOf(instance).flatMap(withImports)];
}

/** An imported node keeps its guarantees while its assumptions have held; a function, while they hold. */
export function assumeGuarantees(context: Context, instance: Instance): void {
  const { node, clock, prefix } = instance;
  const clauses = withImports(instance).flatMap((each) => each.clauses);
  const guarantees = clauses.filter(({ side }) => side === "guarantee");
  const assumed = clauses.filter(({ side }) => side === "assume").map(({ holds }) => holds);
  if (guarantees.length === 0) return;
  demandMayRestrict(context, instance.at, `the imported ${node.name.text} has a guarantee`);
  let premise = assumed.length > 0 ? all(assumed) : undefined;
  if (premise && node.kind === "node") {
    addRegister(clock, `${prefix}%assumed`, { sort: "Bool", first: TRUE }, (soFar) => {
      premise = gate("and", soFar, premise as Gate);
      return premise;
    });
  }
  for (const { name, holds } of guarantees) {
    instance.promises.push(claim(instance, name, premise ? gate("=>", premise, holds) : holds));
  }
}
