// Proves one step from its parents: the searches, from the most directed to the most general.
import { FALSE, not, type Term } from "../../trusted/terms.ts";
import { type Definitions, refuteByAlignment } from "./align.ts";
import { within } from "./budget.ts";
import { type Clause, Evidence } from "./clause.ts";
import { clausify, isClausal } from "./clausify.ts";
import { converted } from "./conversion.ts";
import { example, given } from "./facts.ts";
import { entail } from "./ground.ts";
import { follow } from "./replay.ts";
import { saturate } from "./saturate.ts";
import { simplify } from "./simplify.ts";
import type { Origin } from "./solution.ts";
import { negate } from "./terms.ts";
import { anything, type Fact, newConstant } from "./writer.ts";

/** What a step has established. */
export interface Premise {
  readonly fact: Fact;
  readonly clauses: () => readonly Clause[];
  readonly isDefinition?: boolean;
}

export interface Obligation {
  readonly formula: Term;
  readonly origin: Origin;
  readonly parents: ReadonlyMap<string, Premise>;
  /** What a prover takes for granted: that the distinct objects of the step differ. */
  readonly background: readonly Premise[];
  readonly definitions: Definitions;
}

/** `contradiction` is the empty clause, in a branch that has `denial`. */
export interface Lemma {
  readonly denial: Fact;
  readonly contradiction: Fact;
}

const QUICK = 200_000;
const THOROUGH = 10_000_000;
const BLIND = 2_000_000;

/** The clause that is left of a denied one, once its variables are fresh constants. */
function openClause(denial: Fact): { denied: Fact; literals: Term[] } {
  let denied = denial;
  while (denied.literals[0].args[0].op === "forall") denied = example(denied, newConstant());
  const [body] = denied.literals[0].args;
  const literals = body.op === "or" ? body.args : body === FALSE ? [] : [body];
  return { denied, literals: literals.map((literal) => negate(negate(literal))) };
}

/** Splitting names a part of a clause. Where the goal has the name, the part is false too. */
function splitParts(
  goal: readonly Term[],
  premises: readonly Premise[],
  evidence: Evidence,
): Term[] {
  const clauses = premises.flatMap((premise) => (premise.isDefinition ? premise.clauses() : []));
  return clauses.flatMap((clause) => {
    const rest = clause.literals.filter((literal) => !goal.includes(literal));
    if (clause.arity > 0 || rest.length !== 1) return [];
    evidence.use(clause, anything);
    return [negate(rest[0])];
  });
}

function byRecord(
  { origin, parents }: Obligation,
  denial: Fact,
  lenient: boolean,
): Fact | undefined {
  const { denied, literals } = openClause(denial);
  const evidence = new Evidence();
  const goal = [...literals, ...splitParts(literals, [...parents.values()], evidence)];
  const clausesOf = (step: string): readonly Clause[] => parents.get(step)?.clauses() ?? [];
  if (!follow(origin, goal, { clausesOf, lenient }, evidence)) return undefined;
  return entail([], [denied, ...evidence.facts]);
}

function simplified(fact: Fact): Fact {
  return converted(fact, simplify(fact.literals[0]));
}

/** Where a step removes whole parts, the rest is alike only once both sides are `simplified`. */
function byAlignment(
  { parents, definitions }: Obligation,
  denial: Fact,
  prepare = (fact: Fact): Fact => fact,
): Fact | undefined {
  const facts = [...parents.values()].flatMap(({ fact, isDefinition }) =>
    isDefinition ? [] : [fact],
  );
  return refuteByAlignment([denial, ...facts].map(prepare), definitions);
}

function bySaturation({ parents, background }: Obligation, denial: Fact): Fact | undefined {
  const premises = [...parents.values(), ...background].flatMap(({ clauses }) => clauses());
  const empty = saturate([...clausify(denial).clauses, ...premises]);
  if (!empty) return undefined;
  const evidence = new Evidence();
  evidence.use(empty, anything);
  return entail([], evidence.facts);
}

export function proveLemma(obligation: Obligation): Lemma | undefined {
  const { formula } = obligation;
  const denial = given(not(formula));
  const recorded = (units: number, lenient: boolean): Fact | undefined =>
    formula === FALSE || isClausal(formula)
      ? within(units, () => byRecord(obligation, denial, lenient))
      : undefined;
  const contradiction =
    recorded(QUICK, false) ??
    recorded(QUICK, true) ??
    within(THOROUGH, () => byAlignment(obligation, denial)) ??
    within(THOROUGH, () => byAlignment(obligation, denial, simplified)) ??
    recorded(THOROUGH, false) ??
    within(BLIND, () => bySaturation(obligation, denial)) ??
    recorded(THOROUGH, true);
  return contradiction && { denial, contradiction };
}
