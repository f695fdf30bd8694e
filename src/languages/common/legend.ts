// What the registers of a tableau and of its rounds stand for, so that a lemma over them can be read.
import { fairnessFormulas, normalForm } from "../../trusted/paths.ts";
import {
  and,
  not,
  type System,
  subterms,
  type Term,
  temporalOperatorOf,
  temporalParts,
} from "../../trusted/terms.ts";
import { printFormula } from "./formula.ts";

type Printer = (atom: Term) => string;

/** The order of the parts is that of `withTableau`. */
function meanings(system: System, property: Term, print: Printer): Map<string, () => string> {
  const { justice = [], compassion } = system.fairness ?? {};
  const root = normalForm(and([not(property), ...fairnessFormulas({ compassion })]));
  const parts = [...temporalParts([root])];
  const among = (operators: string): Term[] =>
    parts.filter((part) => operators.includes(temporalOperatorOf(part) ?? "-"));
  const about = (part: Term): string =>
    printFormula(part.args.length === 1 ? part.args[0] : part, print);
  const all = new Map<string, () => string>();
  for (const [i, part] of among("XUV").entries()) {
    all.set(`%owed${i}`, () => `${about(part)} is due now`);
    all.set(`%promise${i}`, () => `${about(part)} is due at the next step`);
  }
  for (const [i, part] of among("YZST").entries()) {
    all.set(`%held${i}`, () => `${about(part)} held at the step before`);
  }
  for (const [i, term] of justice.entries()) {
    all.set(`%seen${i}`, () => `${printFormula(term, print)} has held in this round`);
  }
  return all;
}

function commonMeaning(name: string): string | undefined {
  if (name === "%tableau.start") return "this is the first step";
  if (name === "%rounds") return "the number of rounds that have ended";
  if (/^%seen\d+$/.test(name)) return "in this round, something that was due has come about";
  const rank = /^%saved(\d+)$/.exec(name)?.[1];
  return rank && `rank ${Number(rank) + 1} at the end of the last round`;
}

/** For each such register in `terms`, which show that no fair path of `system` breaks `property`. */
export function legendOf(
  system: System,
  property: Term,
  terms: readonly Term[],
  print: Printer,
): string[] {
  const known = meanings(system, property, print);
  const names = subterms(terms).flatMap(({ op, name }) => (op === "symbol" ? name : []));
  const sorted = [...new Set(names)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return sorted.flatMap((name) => {
    const meaning = known.get(name)?.() ?? commonMeaning(name);
    return meaning ? `${name}: ${meaning}` : [];
  });
}
