// Stage 5: checks the types of a node and of all that it calls, and inlines them into one circuit.

import type { Circuit, Design, Instance } from "./design/design.ts";
import { expandBody, openBody } from "./expand/body.ts";
import { defineUninterpreted } from "./expand/calls.ts";
import { expandContract, openContract } from "./expand/contracts.ts";
import { addRoot } from "./expand/instances.ts";
import type { LoneProperty, Node } from "./syntax/syntax.ts";

export function newCircuit(requested: readonly LoneProperty[] = []): Circuit {
  return {
    instances: [],
    choices: [],
    registers: new Map(),
    typeAssumptions: [],
    requested,
    added: [],
    deferred: [],
  };
}

export function expand(design: Design, circuit: Circuit, root: Node): void {
  addRoot(design, circuit, root);
  // Each call adds to the list while it is walked.
  for (const instance of circuit.instances) expandInstance(design, instance);
  for (const finish of circuit.deferred) finish();
}

function expandInstance(design: Design, instance: Instance): void {
  const { node, scope, signals } = instance;
  for (const { binding } of signals) binding.value();
  if (node.kind === "function" && !node.body) {
    defineUninterpreted({ design, scope }, instance);
    return;
  }
  const body = openBody(design, instance);
  if (node.contract.length > 0) expandContract(openContract(design, instance), instance);
  if (node.body) expandBody(body, instance, node.body);
}
