// Stage 9: lists the parts of a circuit as a system, in the order of certificates/lustre.md.
import {
  DEFINITIONAL,
  or,
  type Property,
  type Stream,
  type System,
  symbol,
  type Term,
} from "../../trusted/terms.ts";
import { termOf } from "./causality.ts";
import type { Circuit, Claim, Design, Instance, Signal, Sited } from "./design/design.ts";
import { combine, type Gate, gate, known } from "./design/gates.ts";
import { leavesOf } from "./design/types.ts";
import { checkWitnesses } from "./design/witnesses.ts";
import { claim, withImports } from "./expand/duties.ts";

interface Listing {
  readonly signals: Signal[];
  readonly assumptions: Claim[];
  readonly properties: Claim[];
}

export function assemble(design: Design, circuit: Circuit): System {
  const term = (one: Gate): Term => termOf(design, one, circuit.instances[0].at);
  const tops = circuit.instances.filter(({ caller }) => !caller);
  const listings = tops.map((top) => {
    const listing = list(top);
    return tops.length > 1 && listing.assumptions.length > 0 ? setApart(top, listing) : listing;
  });

  const globals = design.constants.filter(({ defined }) => !defined);
  const signals = [...globals, ...listings.flatMap((listing) => listing.signals)];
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
    ...listings.flatMap((listing) => listing.assumptions),
  ].map(({ name, gate, typing }) => ({ name, term: term(gate), ...(typing && { typing }) }));
  const stated = listings.flatMap((listing) => listing.properties);
  const properties = namedApart([...stated, ...circuit.added]).map(
    ({ name, gate, kind }): Property => ({ name, term: term(gate), kind }),
  );
  const inputs = [...declared, ...circuit.choices.sort(byName)];
  const system = { ...DEFINITIONAL, inputs, registers, assumptions, properties, streams };
  const witnesses = circuit.witnesses.map((witness) => ({ ...witness, only: term(witness.only) }));
  checkWitnesses(design.files, system, witnesses);
  return system;
}

function list(top: Instance): Listing {
  const signals: Signal[][] = [];
  const assumptions: Claim[][] = [];
  const properties: Claim[][] = [];
  const visit = (instance: Instance): void => {
    signals.push(instance.signals.filter(({ hidden }) => !hidden));
    assumptions.push(instance.assumptions, instance.choices.sort(bySite));
    properties.push(instance.properties, instance.ascriptions.sort(bySite));
    for (const callee of instance.callees.sort(byPlace)) visit(callee);
    assumptions.push(instance.promises);
    properties.push(modeClaims(instance));
  };
  visit(top);
  return {
    signals: signals.flat(),
    assumptions: assumptions.flat(),
    properties: properties.flat(),
  };
}

/** What one of several tops assumes must end no run of another. */
function setApart({ circuit, prefix }: Instance, listing: Listing): Listing {
  const variable = symbol(`${prefix}%checked`, "Bool");
  const checked = known(variable);
  circuit.registers.set(variable.name, { variable, next: checked });
  const where = (one: Claim): Claim => ({ ...one, gate: gate("=>", checked, one.gate) });
  const { signals, assumptions, properties } = listing;
  return { signals, assumptions: assumptions.map(where), properties: properties.map(where) };
}

function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return a.name < b.name ? -1 : 1;
}

/** The calls of predicates come last. The elements of one call keep the order of their making. */
function byPlace(a: Instance, b: Instance): number {
  if (a.inPredicate && b.inPredicate) return a.prefix < b.prefix ? -1 : 1;
  return Number(a.inPredicate) - Number(b.inPredicate) || a.at - b.at;
}

/** Each run of digits counts as a number. */
function bySite(a: Sited, b: Sited): number {
  const padded = ({ site }: Sited): string => site.replace(/\d+/g, (run) => run.padStart(10, "0"));
  return padded(a) < padded(b) ? -1 : 1;
}

function modeClaims(instance: Instance): Claim[] {
  const { kind, contract } = instance.node;
  if (kind === "contract" || contract.length === 0) return [];
  const modes = withImports(instance).flatMap((owner) => [...owner.modes.values()]);
  if (modes.length === 0) return [];
  const someActive = combine(
    modes.map(({ active }) => active),
    or,
  );
  return [claim(instance, `${instance.prefix}one mode active`, someActive)];
}

/** A name that is taken gets the first of `#2`, `#3`, … that makes it new. */
function namedApart(claims: readonly Claim[]): Claim[] {
  const lastSuffix = new Map<string, number>();
  return claims.map((one) => {
    let name = one.name;
    let suffix = lastSuffix.get(name) ?? 1;
    while (lastSuffix.has(name)) name = `${one.name}#${++suffix}`;
    lastSuffix.set(name, 1).set(one.name, suffix);
    return { ...one, name };
  });
}
