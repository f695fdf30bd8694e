// From the answers of a derivation to the one list of hypotheses that its proof must refute.
import { and, FALSE, not, or, type Term, TRUE } from "../../formulas.ts";
import { substitution } from "../../kernel/traverse.ts";
import { demand } from "../../refusal.ts";
import { isSafety, type Property, type System } from "../../system.ts";
import { demandOver } from "../../well-formed.ts";
import { withTableau } from "../tableau.ts";
import { demandSolvable } from "./choices.ts";
import { coneOf } from "./cone.ts";
import type { Answer, Derivation } from "./derivation.ts";
import { type Form, formOf, goalOf, quantifiedIn } from "./normal-form.ts";
import { type Phase, Rules } from "./rules.ts";
import { type Structure, withInputsInState } from "./structure.ts";

/**
 * A formula of CTL; one over a step, which holds if it does at every step of every run; or a normal
 * form, which holds if it does in every state that steps reach.
 */
export interface Question {
  readonly logic: "ctl" | "invariant" | "always";
  readonly formula: Term;
  readonly among?: Among;
}

/**
 * "Holds" is then about the initial states in `set`. "Fails" then shows an initial state for each
 * choice of values for `frozen` that is in the set, and fits in their bits.
 */
export interface Among {
  /** Registers that have no first value, and never change. */
  readonly frozen: readonly Term[];
  /** A formula over those. */
  readonly set: Term;
}

const ALL: Among = { frozen: [], set: TRUE };

export const VACUITY: Question = { logic: "ctl", formula: FALSE };

/** The system whose states the sets of a derivation range over. */
function systemFor(subject: System, questions: readonly Question[], kept: readonly Term[]): System {
  const cone = coneOf(subject, [...questions.map(({ formula }) => formula), ...kept]);
  return questions.some(({ logic }) => logic === "ctl") ? withInputsInState(cone) : cone;
}

/**
 * An LTL property holds just if the product with the tableau of its negation has no fair path. The
 * system has the variables `kept`, even if no property rests on them.
 */
export function questionsOf(
  subject: System,
  properties: readonly Property[],
  kept: readonly Term[] = [],
): { readonly system: System; readonly questions: readonly Question[] } {
  const linear = properties.find(({ kind }) => kind === "ltl");
  if (linear) {
    demand(properties.length === 1, `${linear.name} is of LTL, and must stand alone`);
    const product = withTableau(subject, not(linear.formula as Term));
    return { system: systemFor(product, [VACUITY], kept), questions: [VACUITY] };
  }
  const questions = properties.map(
    (property): Question =>
      isSafety(property)
        ? { logic: "invariant", formula: property.term }
        : { logic: "ctl", formula: property.formula as Term },
  );
  return { system: systemFor(subject, questions, kept), questions };
}

class Obligation {
  readonly violations = new Set<Term>();
  /** What must be about one state: so no input can carry over from one step to the next. */
  readonly sets: Term[];
  private readonly rules: Rules;
  private readonly initial: Term;

  constructor(
    private readonly structure: Structure,
    private readonly invariant: Term,
  ) {
    this.rules = new Rules(structure, invariant);
    this.sets = [invariant];
    this.initial = and([...structure.firsts, structure.system.init, structure.assumed]);
    this.violations.add(and([this.initial, not(invariant)]));
    this.violations.add(this.rules.leaves(invariant, invariant));
  }

  add({ logic, formula, among = ALL }: Question, { holds, start, parts }: Answer): void {
    const { invariant, structure } = this;
    if (logic === "always") {
      demand(holds, "only a trace can show that a state is reached");
      this.violations.add(and([invariant, not(this.setOf(formula, parts))]));
      return;
    }
    if (logic === "invariant" && holds) {
      this.violations.add(and([invariant, among.set, structure.assumed, not(formula)]));
      return;
    }
    demand(logic === "ctl" || among !== ALL, "only a trace can show that an invariant fails");
    const set =
      logic === "ctl" ? this.setOf(goalOf(formula, holds), parts) : this.breaking(formula, parts);
    if (holds) this.violations.add(and([this.initial, among.set, not(set)]));
    else this.violations.add(this.startsOutside(set, start, among));
  }

  private require(phases: readonly Phase[], violations: readonly Term[]): void {
    for (const { set, rings } of phases) for (const each of [set, ...rings]) this.sets.push(each);
    for (const violation of violations) this.violations.add(violation);
  }

  /** From each state of the invariant that is in the result, some run breaks `formula`. */
  private breaking(formula: Term, parts: Answer["parts"]): Term {
    const isPair = parts.length === 2 && parts.every(({ length }) => length === 1);
    demand(isPair, "an invariant fails by two parts, with one phase each");
    const [[way], [end]] = parts;
    this.require([way], this.rules.violations("EU", [way], [TRUE, end.set]));
    this.require([end], [this.rules.spares(end, formula)]);
    return way.set;
  }

  /** Each state of the invariant that is in the result satisfies `goal`. */
  private setOf(goal: Term, parts: Answer["parts"]): Term {
    const quantified = quantifiedIn(goal);
    demand(
      parts.length === quantified.length,
      `the goal has ${quantified.length} quantified parts`,
    );
    const setOf = substitution(
      new Map(quantified.map((part, i) => [part, parts[i][0]?.set ?? FALSE])),
    );
    for (const [i, part] of quantified.entries()) {
      const operands = part.args[0].args.map(setOf);
      this.sets.push(...operands);
      if (parts[i].length === 0) continue;
      this.require(parts[i], this.rules.violations(formOf(part) as Form, parts[i], operands));
    }
    this.sets.push(setOf(goal));
    return setOf(goal);
  }

  /** The state that the choices give is not initial, or is outside `set`. */
  private startsOutside(set: Term, choices: readonly Term[], among: Among): Term {
    const { system, firsts, assumed } = this.structure;
    const unset = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
    const free = [...unset, ...system.inputs].filter((each) => !among.frozen.includes(each));
    demandSolvable(this.structure, choices, free, among.frozen);
    return and([and([among.set, ...firsts, ...choices]), not(and([system.init, assumed, set]))]);
  }
}

/** Where the bounds hold and the result has no model, each answer is right. */
export function answersObligation(
  structure: Structure,
  questions: readonly Question[],
  { invariant, answers, vacuity }: Derivation,
): Term[] {
  demand(answers.length === questions.length, `${questions.length} answers are expected`);
  const obligation = new Obligation(structure, invariant);
  for (const [i, answer] of answers.entries()) if (answer) obligation.add(questions[i], answer);
  if (vacuity) obligation.add(VACUITY, vacuity);
  demandOver(obligation.sets, [...structure.primes.keys()], "a set of states");
  return [structure.fits, or([...obligation.violations])];
}
