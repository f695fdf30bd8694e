// Values of which only the type is known: those of fresh inputs, and of uninterpreted functions.
import { symbol } from "../../../trusted/terms.ts";
import type { Circuit } from "../design/design.ts";
import { combine, confine, confineToWord, type Gate, known, type Value } from "../design/gates.ts";
import { type Leaf, leavesOf, type Type } from "../design/types.ts";
import { assumeWord } from "./clocks.ts";

function confined(any: Gate, { range, labels, word }: Leaf): Gate {
  if (word) return confineToWord(any, word);
  return labels && range ? confine(any, range) : any;
}

/** New at each step. */
export function arbitraryValue(circuit: Circuit, stem: string, type: Type): Value {
  const gates = leavesOf(type).map((leaf) => {
    const choice = symbol(stem + leaf.path, leaf.sort);
    circuit.choices.push(choice);
    return confined(known(choice), leaf);
  });
  return { type, gates };
}

/** Each scalar is a function of its own, of all the `args`. With none, it is a free constant. */
export function uninterpreted(circuit: Circuit, stem: string, type: Type, args: readonly Gate[]) {
  const gates = leavesOf(type).map((leaf) => {
    const name = stem + leaf.path;
    const result = combine(args, (terms) => symbol(name, leaf.sort, terms));
    if (args.length === 0 && !circuit.registers.has(name)) {
      const variable = symbol(name, leaf.sort);
      assumeWord(circuit, variable, leaf.word);
      circuit.registers.set(name, { variable, next: result });
    }
    return confined(result, leaf);
  });
  return { type, gates } satisfies Value;
}
