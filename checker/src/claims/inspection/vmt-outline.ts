// The starts and the transitions of a text in VMT-LIB: the disjuncts of its init and of its trans.
import { and, FALSE, subterms, type Term, TRUE } from "../../formulas.ts";
import { mentioning } from "../../readers/mentioning.ts";
import type { Outline, Part } from "../../readers/outline.ts";
import { inFile } from "../../refusal.ts";
import type { Sexpr } from "../../sexpr.ts";
import type { Property, Source, System } from "../../system.ts";
import { readVmt } from "../../vmt.ts";
import { WordScript } from "../../words/script.ts";
import { withMeanings } from "../../words/vmt.ts";

class PlacingScript extends WordScript {
  /** Where each term is first written. */
  readonly offsets = new Map<Term, number>();

  protected override *list(list: Sexpr): Generator<Sexpr, Term, Term> {
    const term = yield* super.list(list);
    if (!this.offsets.has(term)) this.offsets.set(term, list.offset);
    return term;
  }
}

/** The operands of nested uses of `op`. A term that is `whole` is looked into only at the top. */
function operands(root: Term, op: Term["op"], isWhole = (_term: Term) => false): Term[] {
  const isOpen = (term: Term): boolean => term.op === op && (term === root || !isWhole(term));
  return subterms([root], (term) => (isOpen(term) ? term.args : [])).filter((t) => !isOpen(t));
}

/** The model, and what the terms mean in it, once its bit-vectors are words. */
function withWords(system: System, terms: readonly Term[]): [System, Map<Term, Term>] {
  const carriers = terms.map(
    (formula, i): Property => ({ name: `|${i}`, kind: "ltl", term: FALSE, formula }),
  );
  const model = withMeanings({ ...system, properties: [...carriers, ...system.properties] });
  const meanings = terms.map((term, i) => [term, model.properties[i].formula as Term] as const);
  return [{ ...model, properties: model.properties.slice(terms.length) }, new Map(meanings)];
}

export function outlineVmt(source: Source): Outline {
  const script = new PlacingScript(new Map());
  const system = readVmt(source, script);
  const defined = [...script.scope].filter(([name]) => /^[^.%]/.test(name));
  const names = new Map(defined.reverse().map(([name, { body }]) => [body, name]));
  const disjunctsOf = (formula: Term): Term[] =>
    formula === TRUE ? [] : operands(formula, "or", (term) => names.has(term));
  const [starts, moves] = [system.init, system.trans].map(disjunctsOf);
  const later = mentioning([system.trans], system.successors);
  const guards = moves.map((move) => operands(move, "and").filter((each) => !later.has(each)));
  const [model, meanings] = inFile(source.name, () =>
    withWords(system, [...starts, ...moves, ...guards.flat()]),
  );
  const meaningOf = (term: Term): Term => meanings.get(term) as Term;
  const breaks = Array.from(source.text.matchAll(/\n/g), ({ index }) => index);
  const partOf = (term: Term, otherwise: string): Part => {
    const offset = script.offsets.get(term);
    const line = offset === undefined ? undefined : breaks.findLastIndex((at) => at < offset) + 2;
    return { name: names.get(term) ?? otherwise, line, holds: meaningOf(term) };
  };
  return {
    model,
    starts: starts.map((start, i) => partOf(start, `disjunct ${i + 1} of init`)),
    transitions: moves.map((move, i) => ({
      ...partOf(move, `disjunct ${i + 1} of trans`),
      when: "move",
      guard: guards[i].length > 0 ? and(guards[i].map(meaningOf)) : undefined,
    })),
  };
}
