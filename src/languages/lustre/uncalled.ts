// Stage 7: checks the nodes and contracts that the main node does not reach. They add nothing to
// the system, but an error in one is an error in the model. What kcert merely cannot read is not.
import { checkCausality } from "./causality.ts";
import type { Circuit, Design } from "./design/design.ts";
import { expand, newCircuit } from "./expand.ts";
import type { Node } from "./syntax/syntax.ts";

export function unreached({ declarations }: Design, { instances }: Circuit): Node[] {
  const reached = new Set(instances.map(({ node }) => node));
  const { nodes, contracts } = declarations;
  return [...nodes.values(), ...contracts.values()].filter((node) => !reached.has(node));
}

export function checkUncalled(design: Design, uncalled: readonly Node[]): void {
  const called = new Set(uncalled.flatMap(({ callees }) => callees.map(({ text }) => text)));
  const isRoot = ({ name }: Node): boolean => !called.has(name.text);
  const checked = new Set<Node>();
  design.meter.refill();
  // Roots come first, so that what they call is not expanded once more on its own.
  for (const node of [...uncalled.filter(isRoot), ...uncalled]) {
    if (checked.has(node)) continue;
    const circuit = newCircuit();
    // Sizes, and the order of an array's elements, can rest on a `const` input that only a call fixes.
    const generic = node.inputs.some(({ kind }) => kind === "parameter");
    design.meter.attempt(() => {
      expand(design, circuit, [node]);
      if (!generic || circuit.choices.length === 0) checkCausality(design, circuit);
    });
    for (const instance of circuit.instances) checked.add(instance.node);
  }
}
