// certificate.smt2, in the form of Mebsout and Tinelli: each variable is a function of the step.
import {
  and,
  equal,
  type Invariant,
  implies,
  or,
  rootsOf,
  type System,
  stepVariables,
  substitution,
  subterms,
  symbol,
  type Term,
  VERSION,
} from "../trusted/terms.ts";
import { Names, quote } from "./names.ts";
import { initialCondition, transitionOf } from "./relation.ts";
import {
  functionsAmong,
  isCall,
  isNonlinear,
  layOut,
  lines,
  signatureOf,
  symbolKey,
  underLets,
} from "./smtlib.ts";
import { isArray } from "./values.ts";

/** The narrowest logic that both z3 and cvc5 know. The steps need functions and integers. */
function logicOf(terms: readonly Term[]): string {
  // Constant arrays are in no logic of the standard.
  if (terms.some(isArray)) return "ALL";
  if (terms.some(isNonlinear)) return "QF_UFNIRA";
  return terms.some(({ sort }) => sort === "Real") ? "AUFLIRA" : "QF_UFLIA";
}

function stringText(text: string): string {
  const escaped = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return `"${text.replace(/[^ -[\]-~]/gu, escaped).replaceAll('"', '""')}"`;
}

function check(title: string, commands: readonly string[]): string[] {
  return ["", `; ${title}`, "(push 1)", ...commands, "(check-sat)", "(pop 1)"];
}

function checks(k: number, names: Names): string[] {
  const steps = Array.from({ length: k }, (_, step) => step);
  // fails_i: a run reaches step i, and Inv fails there or later. It need not go on after that.
  const fails = steps.map((step) => names.like(`fails_${step}`));
  const failure = (i: number): string =>
    i === k - 1
      ? `(not (Inv ${i}))`
      : `(or (not (Inv ${i})) (and (T ${i} ${i + 1}) ${fails[i + 1]}))`;
  return [
    ...check(`Base: Inv holds in the first ${k} step(s) of every run, however short.`, [
      ...fails.map((name) => `(declare-fun ${name} () Bool)`),
      `(assert (and (I 0) ${fails[0]}))`,
      ...steps.map((i) => `(assert (=> ${fails[i]} (and (A ${i}) ${failure(i)})))`),
    ]),
    ...check(`Step: after ${k} step(s) at which Inv holds, it holds again.`, [
      ...steps.map((i) => `(assert (and (A ${i}) (Inv ${i}) (T ${i} ${i + 1})))`),
      `(assert (and (A ${k}) (not (Inv ${k}))))`,
    ]),
    ...check("Implication: where Inv holds, P does.", ["(assert (and (A 0) (Inv 0) (not (P 0))))"]),
  ];
}

interface Choices {
  /** A new variable for each `ite`. */
  readonly variables: ReadonlyMap<Term, Term>;
  /** A term with those variables in it. */
  readonly flat: (term: Term) => Term;
  /** What fixes the variables of these `ite`s. It restricts no other variable. */
  readonly meaning: (choices: readonly Term[]) => Term[];
}

/** z3 4.8.12 takes time exponential in the `ite`s of a function's body, so the script has none. */
function nameChoices(terms: readonly Term[], names: Names): Choices {
  const choices = terms.filter(({ op }) => op === "ite");
  const variables = new Map(choices.map((ite) => [ite, symbol(names.numbered("%if"), ite.sort)]));
  const flat = substitution(new Map(variables));
  const cases = (ite: Term): Term[] => {
    const [condition, yes, no] = ite.args.map(flat);
    const is = (value: Term): Term => equal(flat(ite), value);
    return [implies(condition, is(yes)), or([condition, is(no)])];
  };
  return { variables, flat, meaning: (some) => some.flatMap(cases) };
}

/** A script on which an SMT solver prints `unsat` three times. `name` is the model's. */
export function printScript(
  system: System,
  invariant: Invariant,
  goal: Term,
  name: string,
): string {
  const phi = and(invariant.conjuncts);
  const assumed = and(system.assumptions.map(({ term }) => term));
  const terms = subterms([...stepVariables(system), ...rootsOf(system), phi, goal]);

  const own = new Set(system.registers.map(({ next }) => next));
  const variables = [...stepVariables(system), ...system.successors.filter((s) => !own.has(s))];
  const functions = functionsAmong(terms);
  const symbols = [...variables, ...functions];

  const paired = system.successors.filter((s) => own.has(s)).map(({ name }) => name);
  const names = new Names(["I", "T", "A", "P", "Inv", "D", "i", "j", ...paired]);
  const given = names.all(symbols.map(({ name }) => name));
  const chosen = new Map(symbols.map((term, i) => [symbolKey(term), quote(given[i])]));
  const nameOf = (term: Term): string => chosen.get(symbolKey(term)) ?? term.name;
  const symbolText = (term: Term): string => (isCall(term) ? nameOf(term) : `(${nameOf(term)} i)`);
  const { nexts, conditions } = transitionOf(system, names);
  const known = new Map(system.registers.map((r, i) => [nexts[i], `(${nameOf(r.variable)} j)`]));

  const choices = nameChoices(terms, names);
  const init = initialCondition(system);
  const ofOneStep = new Set(subterms([init, assumed, goal, phi]));
  const isChoice = (term: Term): boolean => choices.variables.has(term);
  const shared = [...ofOneStep].filter(isChoice);
  const ofMoves = subterms(conditions).filter((term) => isChoice(term) && !ofOneStep.has(term));
  const declared = [...variables, ...[...shared, ...ofMoves].map(choices.flat)];
  const steps = Array.from({ length: invariant.k + 1 }, (_, step) => step);

  const predicate = (head: string, term: Term, parameters = "(i Int)"): string => {
    const body = choices.flat(term);
    const { definitions, text } = layOut([body], { names, symbolText, known });
    return `(define-fun ${head} (${parameters}) Bool\n  ${underLets(definitions, text(body))})`;
  };

  return lines([
    `(set-info :origin "Certificate generated by kcert ${VERSION}")`,
    `(set-info :input ${stringText(name)})`,
    "(set-info :status unsat)",
    "(set-info :init I)",
    "(set-info :trans T)",
    "(set-info :prop P)",
    `(set-info :certif "(${invariant.k} , Inv)")`,
    `(set-logic ${logicOf(terms)})`,
    "",
    ...declared.map((term) => `(declare-fun ${nameOf(term)} (Int) ${term.sort})`),
    ...functions.map((term) => `(declare-fun ${nameOf(term)} ${signatureOf(term)})`),
    "",
    "; The first step, a transition, the assumptions, the property and the invariant.",
    predicate("I", init),
    predicate("T", and([...choices.meaning(ofMoves), ...conditions]), "(i Int) (j Int)"),
    predicate("A", assumed),
    predicate("P", goal),
    predicate("Inv", phi),
    "",
    "; Each %if stands for a conditional term. D defines those that T does not, at every step.",
    predicate("D", and(choices.meaning(shared))),
    ...steps.map((step) => `(assert (D ${step}))`),
    ...checks(invariant.k, names),
    "",
    "(exit)",
  ]);
}
