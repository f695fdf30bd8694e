// What a report shows of the invariants of derived systems: ranks, lemmas and strategies.
import { legendOf } from "../../../languages/common/legend.ts";
import type { Derivation, Findings } from "../../../trusted/checker.ts";
import { pathFormulaOf } from "../../../trusted/paths.ts";
import type { System, Term } from "../../../trusted/terms.ts";

export interface PrintedDerivation {
  readonly claim: string;
  readonly title: string;
  /** The property whose verdict rests on it. */
  readonly property?: string;
  readonly k: number;
  readonly ranks: readonly string[];
  readonly conjuncts: readonly string[];
  readonly legend: readonly string[];
  /** Where the system is driven by a strategy: each term of that. */
  readonly choices?: readonly string[];
}

type Printer = (term: Term) => string;

export function derivationsOf({ exhibits }: Findings): Derivation[] {
  return exhibits.filter((exhibit) => "claim" in exhibit);
}

function printChoices({ strategy }: Derivation, print: Printer): string[] | undefined {
  if (!strategy) return undefined;
  const tables = { first: strategy.firsts, choose: strategy.choices, next: strategy.memory };
  return Object.entries(tables).flatMap(([verb, table]) =>
    [...table].map(([{ name }, term]) => `${verb} ${name} := ${print(term)}`),
  );
}

export function printDerivations(
  findings: Findings,
  subject: System,
  printerFor: (system: System) => Printer,
): PrintedDerivation[] {
  const ofSubject = printerFor(subject);
  return derivationsOf(findings).map((derivation) => {
    const { claim, title, property: index, ranks, invariant } = derivation;
    // These are about systems whose streams are not the subject's.
    const isForeign = claim === "inclusions" || claim === "premises";
    const print = isForeign ? printerFor(derivation.system) : ofSubject;
    const property = index === undefined ? undefined : subject.properties[index];
    const holds = claim === "ltl" && findings.results.get(index as number)?.verdict === "valid";
    const formula = holds && property && pathFormulaOf(subject, property);
    const terms = [...ranks, ...invariant.conjuncts];
    return {
      claim,
      title,
      property: property?.name,
      k: invariant.k,
      ranks: ranks.map(print),
      conjuncts: invariant.conjuncts.map(print),
      legend: formula ? legendOf(subject, formula, terms, print) : [],
      choices: printChoices(derivation, print),
    };
  });
}
