// Steps between formulas that say the same in much the same shape: simplification, and folding or
// splitting a definition. Each ∃ gets a witness, and the ∀s most like it are instantiated there.
import type { Term } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { instance, specialization, witness } from "./facts.ts";
import { entail } from "./ground.ts";
import {
  atomOf,
  isAtom,
  isPositive,
  isQuantified,
  isUniversal,
  negate,
  open,
  signed,
} from "./terms.ts";
import { anything, type Fact, newConstant } from "./writer.ts";

/** By the name of the defined placeholder: ∀x̄. d(x̄) = φ. */
export type Definitions = ReadonlyMap<string, Fact>;

/** How often each symbol occurs. */
type Profile = Map<string, number>;

function likeness(a: Profile, b: Profile): number {
  let [common, all] = [0, 0];
  for (const name of new Set([...a.keys(), ...b.keys()])) {
    work();
    common += Math.min(a.get(name) ?? 0, b.get(name) ?? 0);
    all += Math.max(a.get(name) ?? 0, b.get(name) ?? 0);
  }
  return all === 0 ? 1 : common / all;
}

class Alignment {
  readonly facts: Fact[] = [];
  private readonly witnesses = new Map<Term, Term>();
  private readonly paired = new Set<string>();

  constructor(private readonly definitions: Definitions) {}

  private witness(existential: Term): Term {
    const known = this.witnesses.get(existential);
    if (known) return known;
    const constant = newConstant();
    this.witnesses.set(existential, constant);
    this.facts.push(...witness(existential, constant));
    return constant;
  }

  private profile(term: Term, counts: Profile = new Map()): Profile {
    work();
    const definition = this.definitions.get(term.name);
    if (definition) {
      let body = definition.literals[0];
      while (body.op === "forall") body = body.args[0];
      return this.profile(body.args[1], counts);
    }
    if (term.op === "symbol" && term.name[0] !== "#")
      counts.set(term.name, (counts.get(term.name) ?? 0) + 1);
    for (const arg of term.args) this.profile(arg, counts);
    return counts;
  }

  /** What must be looked into, with its sign, to see why a literal holds. */
  private parts(literal: Term): Term[] {
    const atom = atomOf(literal);
    const same = (part: Term): Term => signed(part, isPositive(literal));
    const definition = this.definitions.get(atom.name);
    if (definition) {
      const unfolding = atom.args.reduce(instance, definition);
      this.facts.push(unfolding);
      return [same(unfolding.literals[0].args[1])];
    }
    if (isAtom(atom)) return [];
    if (atom.op === "=") return atom.args.flatMap((arg) => [arg, negate(arg)]);
    if (atom.op === "=>") return [negate(same(atom.args[0])), same(atom.args[1])];
    if (!isQuantified(atom)) return atom.args.map(same);
    if (atom.args[0].loose > 0) return [];
    this.facts.push(
      ...(isUniversal(literal)
        ? [specialization(literal, anything())]
        : witness(literal, newConstant())),
    );
    return [same(atom.args[0])];
  }

  /** Adds the instances that should show that the formulas contradict each other. */
  align(formulas: readonly Term[]): void {
    const literals = new Set(formulas.map((formula) => negate(negate(formula))));
    for (const literal of literals) {
      work();
      for (const part of this.parts(literal)) literals.add(negate(negate(part)));
    }
    const quantified = [...literals].filter(
      (literal) => isQuantified(atomOf(literal)) && atomOf(literal).args[0].loose > 0,
    );
    const universals = quantified
      .filter(isUniversal)
      .map((literal) => ({ literal, profile: this.profile(literal) }));
    for (const existential of quantified.filter((literal) => !isUniversal(literal))) {
      const profile = this.profile(existential);
      const scores = universals.map((universal) => likeness(profile, universal.profile));
      const best = Math.max(...scores);
      const partners = universals.filter((_, i) => scores[i] === best);
      if (partners.length === 0) this.align([open(existential, this.witness(existential))]);
      for (const { literal } of partners) this.pair(existential, literal);
    }
  }

  private pair(existential: Term, universal: Term): void {
    const key = `${existential.id},${universal.id}`;
    if (existential === negate(universal) || this.paired.has(key)) return;
    this.paired.add(key);
    const value = this.witness(existential);
    this.facts.push(specialization(universal, value));
    this.align([open(existential, value), open(universal, value)]);
  }
}

/** The empty clause, from unit facts. */
export function refuteByAlignment(
  premises: readonly Fact[],
  definitions: Definitions,
): Fact | undefined {
  const alignment = new Alignment(definitions);
  alignment.align(premises.map(({ literals }) => literals[0]));
  return entail([], premises.concat(alignment.facts));
}
