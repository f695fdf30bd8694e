// The axioms of arrays. An array is a function from all the integers to its elements.
import type { Clause } from "../kernel/axioms.ts";
import { apply, equal, freshSymbol, not, type Term } from "../kernel/term.ts";
import type { Theory } from "../proof.ts";
import { demand } from "../refusal.ts";

function select(array: Term, index: Term): Term {
  return apply("select", [array, index]);
}

/** With s = store(a, i, v): i = j → s[j] = v */
export function written(store: Term, j: Term): Clause {
  demand(store.op === "store", "the term is not a store");
  const [, i, value] = store.args;
  return [not(equal(i, j)), equal(select(store, j), value)];
}

/** With s = store(a, i, v): i ≠ j → s[j] = a[j] */
export function kept(store: Term, j: Term): Clause {
  demand(store.op === "store", "the term is not a store");
  const [array, i] = store.args;
  return [equal(i, j), equal(select(store, j), select(array, j))];
}

/** const(v)[j] = v */
export function constant(array: Term, j: Term): Clause {
  demand(array.op === "const", "the term is not a constant array");
  return [equal(select(array, j), array.args[0])];
}

/** a[#n] = b[#n] → a = b, where n is the size of the context and #n occurs in neither. */
export function extensionality(a: Term, b: Term, size: number): Clause {
  const same = equal(a, b);
  demand(same.fresh < size, "the fresh index occurs in an array");
  const index = freshSymbol(size, "Int");
  return [same, not(equal(select(a, index), select(b, index)))];
}

export const theory: Theory = (step, size) => {
  const rule = step.word();
  if (rule === "written") return written(step.term(), step.term());
  if (rule === "kept") return kept(step.term(), step.term());
  if (rule === "const") return constant(step.term(), step.term());
  demand(rule === "ext", "there is no such axiom of arrays");
  return extensionality(step.term(), step.term(), size);
};
