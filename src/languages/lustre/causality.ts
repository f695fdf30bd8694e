// Stage 6: finds the term of each gate, in dependency order. A cycle that can be taken is refused
// and shown.
import { located, type Term } from "../../trusted/terms.ts";
import type { Circuit, Design } from "./design/design.ts";
import type { Gate } from "./design/gates.ts";
import { Taken, untie } from "./design/knots.ts";
import { describeCycle } from "./design/meter.ts";
import type { Name } from "./syntax/syntax.ts";

/** Every cycle passes through a stream or a mode, so these are all that need a visit. */
export function checkCausality(design: Design, { instances }: Circuit): void {
  for (const { signals, modes } of instances) {
    for (const { binding } of signals) {
      for (const one of binding.value().gates) termOf(design, one, binding.name.at);
    }
    for (const { name, active } of modes.values()) termOf(design, active, name.at);
  }
}

function namesOf(gates: readonly Gate[]): Name[] {
  return gates.flatMap(({ name }) => name ?? []);
}

/** Walks on a stack of its own, since a chain of equations can have any length. */
export function termOf(design: Design, root: Gate, at: number): Term {
  if (root.term) return root.term;
  const path = [{ gate: root, next: 0 }];
  const open = new Set([root]);
  const gates = (): Gate[] => path.map(({ gate }) => gate);
  const where = () => design.files.position(namesOf(gates()).at(-1)?.at ?? at);
  located(where, () => {
    while (!root.term) {
      const top = path[path.length - 1];
      const input = top.gate.inputs[top.next++];
      if (!input) {
        top.gate.term = top.gate.build(top.gate.inputs.map(({ term }) => term as Term));
        path.pop();
      } else if (open.has(input) && !input.term) {
        throughKnots(design, root, gates().slice(gates().indexOf(input)));
      } else if (!input.term) {
        open.add(input);
        path.push({ gate: input, next: 0 });
      }
    }
  });
  return root.term as unknown as Term;
}

function throughKnots({ files, meter }: Design, root: Gate, found: readonly Gate[]): void {
  const { at } = namesOf(found)[0];
  try {
    untie(root, () => meter.spend(at, 1));
  } catch (error) {
    if (!(error instanceof Taken)) throw error;
    const cycle = namesOf(error.cycle ?? found);
    const [first] = cycle;
    const chain = describeCycle([...cycle, first].map(({ text }) => text));
    const message = `${first.text} depends on itself within one step: ${chain}; a pre is missing`;
    throw files.refusal(first.at, message);
  }
}
