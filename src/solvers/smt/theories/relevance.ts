// The terms on which a model's answer rests. What a theory gets wrong elsewhere does not matter.
import { subterms, type Term } from "../../../trusted/terms.ts";
import { isReflexive } from "../circuit/encoder.ts";
import type { Model } from "../model/model.ts";

/** The arguments that are enough to give the term its value. */
function deciding(term: Term, model: Model): readonly Term[] {
  const { op, args } = term;
  if (isReflexive(term)) return [];
  if (op === "ite") return [args[0], args[model.truth(args[0]) ? 1 : 2]];
  if (op !== "and" && op !== "or" && op !== "=>") return args;
  const decisive = args.find(
    (arg, i) => model.truth(arg) === (op === "or" || (op === "=>" && i === 1)),
  );
  return decisive ? [decisive] : args;
}

/** Each after its arguments. `also` gives what else a term's value needs, if anything. */
export function relevantTerms(
  roots: readonly Term[],
  model: Model,
  also: (term: Term) => Term | undefined,
): Term[] {
  return subterms(roots, (term) => {
    const other = also(term);
    return other ? [...term.args, other] : deciding(term, model);
  });
}
