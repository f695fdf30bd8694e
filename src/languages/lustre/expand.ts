// Stage 5: checks the types of some nodes and of all that they call, and inlines them into one circuit.

import type { Circuit, Context, Design, Instance } from "./design/design.ts";
import { arbitraryValue } from "./expand/arbitrary.ts";
import { define } from "./expand/bindings.ts";
import { expandBody, openBody } from "./expand/body.ts";
import { defineUninterpreted } from "./expand/calls.ts";
import { expandContract, openContract } from "./expand/contracts.ts";
import { assumeGuarantees, stateSubtype, stateTypes } from "./expand/duties.ts";
import { addRoot } from "./expand/instances.ts";
import type { LoneProperty, Node } from "./syntax/syntax.ts";

export function newCircuit(requested: readonly LoneProperty[] = []): Circuit {
  return {
    instances: [],
    choices: [],
    registers: new Map(),
    typeAssumptions: [],
    witnesses: [],
    requested,
    added: [],
    deferred: [],
  };
}

/** With `named`, all that belongs to each root has the root's name for a prefix. */
export function expand(
  design: Design,
  circuit: Circuit,
  roots: readonly Node[],
  named = false,
): void {
  for (const root of roots) addRoot(design, circuit, root, named ? `${root.name.text}.` : "");
  // Each call adds to the list while it is walked.
  for (const instance of circuit.instances) expandInstance(design, instance);
  for (const finish of circuit.deferred) finish();
}

function expandInstance(design: Design, instance: Instance): void {
  const { node, scope, signals, circuit, prefix } = instance;
  const context: Context = { design, scope, instance };
  if (node.unread) throw node.unread;
  for (const { binding } of signals) binding.value();
  if (!instance.caller) {
    for (const { binding, defined } of design.constants) {
      stateSubtype(context, binding, { defined, prefix });
    }
  }
  const body = openBody(design, instance);
  if (node.contract.length > 0) expandContract(openContract(design, instance), instance);
  if (node.body) expandBody(body, instance, node.body);
  if (node.kind === "function" && !node.body) defineUninterpreted(context, instance);
  else if (node.kind !== "contract") leaveFree(instance);
  stateTypes(context, instance);
  if (node.imported) circuit.deferred.push(() => assumeGuarantees(context, instance));
}

/** An output with no equation is arbitrary at each step. */
function leaveFree({ signals, circuit }: Instance): void {
  for (const { binding } of signals) {
    if (binding.kind !== "output" || binding.definedAt !== undefined) continue;
    const target = binding.value();
    const free = arbitraryValue(circuit, `${binding.fullName}~free`, target.type);
    define(target, free, binding.name.at);
  }
}
