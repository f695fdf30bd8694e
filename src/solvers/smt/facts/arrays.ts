// The axioms of arrays, as facts.
import { apply, equal, not, symbol, type Term } from "../../../trusted/terms.ts";
import { arrays } from "../../../trusted/theories.ts";
import { axiomFact, congruenceFact, definitionFact, derived, type Fact } from "./facts.ts";

export function select(array: Term, index: Term): Term {
  return apply("select", [array, index]);
}

export function writtenFact(store: Term, index: Term): Fact {
  return axiomFact(arrays.written(store, index), ["arrays", "written", store, index]);
}

export function keptFact(store: Term, index: Term): Fact {
  return axiomFact(arrays.kept(store, index), ["arrays", "kept", store, index]);
}

export function constantFact(array: Term, index: Term): Fact {
  return axiomFact(arrays.constant(array, index), ["arrays", "const", array, index]);
}

/** Where an `ite` of arrays takes its branch 0 or 1, it has that branch's element. */
export function branchFact(choice: Term, branch: number, index: Term): Fact {
  const taken = definitionFact(choice, branch);
  const same = congruenceFact(select(choice, index), [choice.args[1 + branch], index]);
  return derived([taken.clause[0], same.clause[1]], () => [taken, same]);
}

/** The number of a fresh symbol is known only as the proof is written, so a variable stands for it. */
const witnessed = new WeakMap<Term, Term>();

function extensionalityOf({ args }: Term): (string | Term)[] {
  return ["arrays", "ext", ...args];
}

/** For such a variable: the words of the axiom that introduces its fresh symbol. */
export function introductionOf(variable: Term): (string | Term)[] | undefined {
  const equality = witnessed.get(variable);
  return equality && extensionalityOf(equality);
}

/** The two arrays are equal, or else they differ at an index that is chosen for them. */
export function extensionalityFact(equality: Term): Fact {
  const index = symbol(`|witness ${equality.id}`, "Int");
  witnessed.set(index, equality);
  const [a, b] = equality.args.map((array) => select(array, index));
  return axiomFact([equality, not(equal(a, b))], extensionalityOf(equality));
}
