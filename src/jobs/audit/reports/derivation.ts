// An invariant of a derived system on the page: ranks that fall, or a strategy that is legal.
import { counted } from "../../../runtime/text.ts";
import type { PrintedDerivation } from "../inspection/derivations.ts";
import { chain, type Link } from "./chain.ts";
import { type Content, type Markup, markup } from "./markup.ts";

const OUTCOMES: Record<string, string> = { bounded: "Bound", constraints: "Constraints" };

function codes(heading: string, texts: readonly string[] = []): Content {
  const items = texts.map((text) => markup`<li><code>${text}</code></li>`);
  return texts.length > 0 && markup`<p>${heading}</p><ul>${items}</ul>`;
}

/** What it is, in a word or two. */
export function nounOf({ choices, ranks }: PrintedDerivation): string {
  if (choices) return "strategy";
  return ranks.length > 0 ? counted(ranks.length, "rank") : "invariant";
}

function linksOf({ claim, choices, ranks, k, property }: PrintedDerivation): Link[] {
  const given = choices ? "the strategy is legal" : ranks.length > 0 && "the ranks fall";
  const about = claim === "inclusions" ? "Every run is matched" : "Runs";
  return [
    { kind: "trusted", title: "Derived system", lines: ["built by the checker"] },
    {
      kind: "checked",
      title: "Invariant",
      lines: [...(given ? [given] : []), `3 proofs, k = ${k}`],
    },
    {
      kind: "verdict",
      title: property ? "Verdict" : (OUTCOMES[claim] ?? about),
      lines: property ? [property] : [],
    },
  ];
}

/** `origin` has the links from the source to the subject. */
export function showDerivation(
  derivation: PrintedDerivation,
  origin: readonly Link[],
  id: string,
): Markup {
  const { title, k, ranks, conjuncts, legend, choices } = derivation;
  const falling =
    ranks.length > 1 ? "These ranks fall, in lexicographic order," : "This rank falls";
  return markup`<h4 id="${id}">The system ${title}</h4>${chain([...origin, ...linksOf(derivation)])}${[
    codes("The strategy, of which nothing is assumed:", choices),
    codes(
      `${falling} in each round of the fairness conditions, or at each step if there are none:`,
      ranks,
    ),
    codes(`The invariant, with k = ${k}:`, conjuncts),
    codes("In these:", legend),
  ]}`;
}
