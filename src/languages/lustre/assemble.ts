// Stage 9: lists the parts of a circuit as a system, in the order of certificates/lustre.md.
import {
  DEFINITIONAL,
  or,
  type Property,
  type Stream,
  type System,
  type Term,
} from "../../trusted/terms.ts";
import { termOf } from "./causality.ts";
import type { Circuit, Claim, Instance, Signal } from "./design/design.ts";
import { combine, type Gate, within } from "./design/gates.ts";
import { leavesOf } from "./design/types.ts";
import { guard } from "./expand/clocks.ts";
import { importsOf } from "./expand/contracts.ts";
import type { Files } from "./syntax/files.ts";

export function assemble(files: Files, circuit: Circuit, freeConstants: readonly Signal[]): System {
  const [root] = circuit.instances;
  const term = (gate: Gate): Term => termOf(files, gate, root.at);
  const instances: Instance[] = [];
  const claims: Claim[][] = [];
  const visit = (instance: Instance): void => {
    instances.push(instance);
    claims.push(instance.properties, subrangeClaims(instance));
    for (const callee of instance.callees.sort((a, b) => a.at - b.at)) visit(callee);
    claims.push(modeClaims(instance));
  };
  visit(root);

  const signals = [...freeConstants, ...instances.flatMap(({ signals }) => signals)];
  const streams = signals.flatMap(({ binding, role }) => {
    const { type, gates } = binding.value();
    return leavesOf(type).map(({ path, labels, word }, i): Stream => {
      const stream = { name: binding.fullName + path, term: term(gates[i]), role };
      if (word) return { ...stream, word };
      return labels ? { ...stream, labels } : stream;
    });
  });
  const declared = streams.filter(({ role }) => role === "input").map((stream) => stream.term);
  const registers = [...circuit.registers.values()]
    .sort((a, b) => byName(a.variable, b.variable))
    .map(({ variable, first, next }) => ({ variable, ...(first && { first }), next: term(next) }));
  const assumptions = [
    ...circuit.typeAssumptions.sort(byName),
    ...instances.flatMap((instance) => instance.assumptions),
  ].map(({ name, gate, typing }) => ({ name, term: term(gate), ...(typing && { typing }) }));
  const properties = namedApart([...claims.flat(), ...circuit.added]).map(
    ({ name, gate, kind }): Property => ({ name, term: term(gate), kind }),
  );
  const inputs = [...declared, ...circuit.choices.sort(byName)];
  return { ...DEFINITIONAL, inputs, registers, assumptions, properties, streams };
}

function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return a.name < b.name ? -1 : 1;
}

function subrangeClaims(instance: Instance): Claim[] {
  const claims: Claim[] = [];
  for (const { binding, defined } of instance.signals) {
    const { type, gates } = binding.value();
    leavesOf(type).forEach(({ path, range, labels }, i) => {
      if (!defined || !range || labels) return;
      const gate = guard(instance, within(gates[i], range));
      claims.push({ name: `${binding.fullName}${path} in subrange`, gate, kind: "invariant" });
    });
  }
  return claims;
}

function modeClaims(instance: Instance): Claim[] {
  const modesOf = (owner: Instance): Gate[] => [
    ...[...owner.modes.values()].map(({ active }) => active),
    ...importsOf(owner).flatMap(modesOf),
  ];
  const { kind, contract } = instance.node;
  const modes = kind === "contract" || contract.length === 0 ? [] : modesOf(instance);
  if (modes.length === 0) return [];
  const gate = guard(instance, combine(modes, or));
  return [{ name: `${instance.prefix}one mode active`, gate, kind: "invariant" }];
}

/** A name that is taken gets the first of `#2`, `#3`, … that makes it new. */
function namedApart(claims: readonly Claim[]): Claim[] {
  const lastSuffix = new Map<string, number>();
  return claims.map((claim) => {
    let name = claim.name;
    let suffix = lastSuffix.get(name) ?? 1;
    while (lastSuffix.has(name)) name = `${claim.name}#${++suffix}`;
    lastSuffix.set(name, 1).set(claim.name, suffix);
    return { ...claim, name };
  });
}
