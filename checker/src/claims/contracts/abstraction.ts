// A caller with contracts in place of bodies. Each of its runs gives a run of this system, in which
// every cut has the value of the term that it stands for.
import { and, implies, symbol, type Term, TRUE } from "../../formulas.ts";
import { substitution, subterms } from "../../kernel/traverse.ts";
import { demand } from "../../refusal.ts";
import { type Assumption, DEFINITIONAL, type Register, type System } from "../../system.ts";
import { wellFormed } from "../../well-formed.ts";
import { type Component, type Link, named } from "./link.ts";

export interface Use {
  readonly link: Link;
  /** Formulas that are known of the callee. */
  readonly guarantees: readonly Term[];
  /** The caller's streams that become inputs, so that their definitions drop out. */
  readonly cuts: readonly string[];
}

export interface Plan {
  readonly goals: readonly Term[];
  /** Formulas that are known of the caller, such as its assumptions. */
  readonly lemmas: readonly Term[];
  readonly uses: readonly Use[];
}

/** The register that says whether the assumptions held at each earlier tick, in this use. */
export function heldIn(use: number): Term {
  return symbol(`%held${use}`, "Bool");
}

/** Its properties are the goals. */
export function abstractionOf(caller: Component, { goals, lemmas, uses }: Plan): System {
  const { system } = caller;
  for (const lemma of lemmas) demand(caller.known.has(lemma), "a lemma has not been proved");
  const assumptions: Assumption[] = lemmas.map((term) => ({ name: "a lemma", term }));
  const facts = new Set(lemmas);
  const monitors: Register[] = [];
  for (const [i, { link, guarantees }] of uses.entries()) {
    const isProved = guarantees.every((guarantee) => link.callee.known.has(guarantee));
    demand(isProved, "a guarantee has not been proved");
    demand(!caller.terms.has(heldIn(i).name), `the name ${heldIn(i).name} is taken`);
    const pending = link.pending(facts).map(link.atTick);
    const soFar = pending.length > 0 ? and([heldIn(i), ...pending]) : undefined;
    if (soFar) monitors.push({ variable: heldIn(i), first: TRUE, next: soFar });
    for (const guarantee of guarantees.map(link.atTick)) {
      assumptions.push({
        name: "a guarantee",
        term: soFar ? implies(soFar, guarantee) : guarantee,
      });
    }
  }

  const cuts = new Map<Term, Term>();
  for (const name of uses.flatMap((use) => use.cuts)) {
    const term = named(caller, name);
    if (!cuts.has(term)) cuts.set(term, symbol(`%cut.${name}`, term.sort));
  }
  const needs = (term: Term): readonly Term[] => {
    const register = caller.registers.get(term);
    return cuts.has(term) ? [] : register ? [register.next] : term.args;
  };
  const conditions = [...assumptions.map(({ term }) => term), ...monitors.map(({ next }) => next)];
  const cone = new Set(subterms([...goals, ...conditions], needs));
  const stays = (term: Term): boolean => cone.has(term) && !cuts.has(term);
  const cut = substitution(new Map(cuts));
  const registers = [...system.registers.filter(({ variable }) => stays(variable)), ...monitors];
  const withCuts = <T extends { term: Term }>(item: T): T => ({ ...item, term: cut(item.term) });
  return wellFormed({
    ...DEFINITIONAL,
    inputs: [...system.inputs.filter(stays), ...cuts.values()],
    registers: registers.map((register) => ({ ...register, next: cut(register.next) })),
    assumptions: assumptions.map(withCuts),
    properties: goals.map((goal, i) => ({ name: `${i}`, term: cut(goal), kind: "invariant" })),
    streams: system.streams.filter(({ term }) => cone.has(term)).map(withCuts),
  });
}
