// Which integer terms are values of an enumeration.
import { subterms, type Term } from "../../trusted/terms.ts";
import type { Enumeration, ScalarType } from "./types.ts";

/** A choice among numerals may stand for the values of any enumeration with that many `labels`. */
type Values = Enumeration | { readonly labels: number } | undefined;

function isOf(values: Values, type: Enumeration): boolean {
  return (
    values === type || (typeof values?.labels === "number" && values.labels <= type.labels.length)
  );
}

function common(a: Values, b: Values): Values {
  if (!a || !b) return undefined;
  if ("kind" in a) return isOf(b, a) ? a : undefined;
  if ("kind" in b) return isOf(a, b) ? b : undefined;
  return { labels: Math.max(a.labels, b.labels) };
}

export class Enumerations {
  readonly #known = new Map<Term, Values>();

  /** `named` gives the type of the signal that holds a term, if the model names one. */
  constructor(private readonly named: (term: Term) => ScalarType | undefined) {}

  /** The enumeration in which two terms can be compared, if there is one. */
  between(a: Term, b: Term): Enumeration | undefined {
    const values = common(this.#of(a), this.#of(b));
    return values && "kind" in values ? values : undefined;
  }

  #of(root: Term): Values {
    const open = (term: Term): Term[] =>
      this.#known.has(term) || this.named(term) || term.op !== "ite" ? [] : term.args.slice(1);
    for (const term of subterms([root], open)) {
      if (!this.#known.has(term)) this.#known.set(term, this.#computed(term));
    }
    return this.#known.get(root);
  }

  #computed(term: Term): Values {
    const type = this.named(term);
    if (type) return type.kind === "enum" ? type : undefined;
    if (term.op === "ite")
      return common(this.#known.get(term.args[1]), this.#known.get(term.args[2]));
    const value = term.value?.n ?? 0n;
    return term.args.length === 0 && value >= 0n ? { labels: Number(value) + 1 } : undefined;
  }
}
