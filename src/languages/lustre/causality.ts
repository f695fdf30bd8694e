// Stage 6: finds the term of each gate, in dependency order. A cycle is refused and shown.
import { located, type Term } from "../../trusted/terms.ts";
import type { Circuit } from "./design/design.ts";
import type { Gate } from "./design/gates.ts";
import { describeCycle } from "./design/meter.ts";
import type { Files } from "./syntax/files.ts";
import type { Name } from "./syntax/syntax.ts";

/** Every cycle passes through a stream or a mode, so these are all that need a visit. */
export function checkCausality(files: Files, { instances }: Circuit): void {
  for (const { signals, modes } of instances) {
    for (const { binding } of signals) {
      for (const one of binding.value().gates) termOf(files, one, binding.name.at);
    }
    for (const { name, active } of modes.values()) termOf(files, active, name.at);
  }
}

/** Walks on a stack of its own, since a chain of equations can have any length. */
export function termOf(files: Files, root: Gate, at: number): Term {
  if (root.term) return root.term;
  const path = [{ gate: root, next: 0 }];
  const open = new Set([root]);
  const names = (from: number): Name[] => path.slice(from).flatMap(({ gate }) => gate.name ?? []);
  const where = () => files.position(names(0).at(-1)?.at ?? at);
  located(where, () => {
    while (path.length > 0) {
      const top = path[path.length - 1];
      const input = top.gate.inputs[top.next++];
      if (!input) {
        top.gate.term = top.gate.build(top.gate.inputs.map(({ term }) => term as Term));
        path.pop();
      } else if (!input.term) {
        if (open.has(input))
          throw cyclic(files, names(path.findIndex(({ gate }) => gate === input)));
        open.add(input);
        path.push({ gate: input, next: 0 });
      }
    }
  });
  return root.term as unknown as Term;
}

function cyclic(files: Files, cycle: readonly Name[]): Error {
  const [first] = cycle;
  const chain = describeCycle([...cycle, first].map(({ text }) => text));
  const message = `${first.text} depends on itself within one step: ${chain}; a pre is missing`;
  return files.refusal(first.at, message);
}
