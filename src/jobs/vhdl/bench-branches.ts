// The branches of a model: for each, the condition under which a step takes it.
import { and, not, type System, subterms, type Term, TRUE } from "../../trusted/terms.ts";

/**
 * A choice is taken when it is chosen by the choices around it, up to the nearest stream or register.
 * One that stands in several places is counted at the first.
 */
export function branchesOf({ streams, registers }: System, cone: ReadonlySet<Term>): Term[] {
  const roots = [...streams.map(({ term }) => term), ...registers.map(({ next }) => next)];
  const around = new Map(roots.filter((term) => cone.has(term)).map((term) => [term, TRUE]));
  const branches: Term[] = [];
  for (const term of subterms([...around.keys()]).reverse()) {
    const outer = around.get(term) as Term;
    for (const [i, arg] of term.args.entries()) {
      const own = term.op === "ite" && i > 0 && (i === 1 ? term.args[0] : not(term.args[0]));
      const when = own ? and([outer, own].filter((each) => each !== TRUE)) : outer;
      if (own) branches.push(when);
      if (!around.has(arg)) around.set(arg, when);
    }
  }
  return [...new Set(branches)];
}
