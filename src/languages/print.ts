// Lemmas for people to read. The certificate has its own copy, in SMT-LIB.

import { watched } from "../runtime/watchdog.ts";
import { quote } from "../system/names.ts";
import { nodeText } from "../system/smtlib.ts";
import { type Model, subterms, type Term } from "../trusted/terms.ts";
import { simplify } from "./common/simplify.ts";
import type { LoadedModel } from "./common/source.ts";
import { languageOf } from "./read.ts";

/** Written as a tree, a term can be exponentially longer than its graph. */
const LONGEST = 2000;

export function smtlibPrinter({ streams }: Model): (term: Term) => string {
  const named = streams.filter(({ term }) => term.args.length > 0);
  const texts = new Map(named.reverse().map(({ name, term }) => [term, quote(name)]));
  const textOf = (term: Term): string => texts.get(term) as string;
  return (root) => {
    for (const term of subterms([root], (term) => (texts.has(term) ? [] : term.args))) {
      if (texts.has(term)) continue;
      const text = nodeText(term, term.args.map(textOf), ({ name }) => quote(name));
      texts.set(term, text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);
    }
    return textOf(root);
  };
}

/** Prints in the syntax of the first model whose language has a printer. */
export async function loadPrinter(
  models: readonly LoadedModel[],
  whole: Model,
): Promise<(term: Term) => string> {
  const print = await models
    .map(languageOf)
    .find(({ printer }) => printer)
    ?.printer?.();
  return print ? (term) => print(term, whole) : smtlibPrinter(whole);
}

/**
 * Each text stands once, and a lemma that says nothing in the model's syntax, such as that two registers of one `pre x` agree, is left out.
 */
export async function printLemmas(
  models: readonly LoadedModel[],
  whole: Model,
  lemmas: readonly Term[],
): Promise<string[]> {
  if (lemmas.length === 0) return [];
  const textOf = await loadPrinter(models, whole);
  return watched(() => {
    const named = new Set(whole.streams.map(({ term }) => term));
    const texts = lemmas.map((lemma) => textOf(simplify(lemma, (term) => named.has(term))));
    return [...new Set(texts)].filter((text) => text !== "true" && text !== "TRUE");
  });
}
