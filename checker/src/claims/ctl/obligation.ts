// From the answers of a derivation to the one list of hypotheses that its proof must refute.
import { and, FALSE, not, or, type Term, TRUE } from "../../formulas.ts";
import { substitution, subterms } from "../../kernel/traverse.ts";
import { withTableau } from "../../methods/tableau.ts";
import { demand } from "../../refusal.ts";
import { isSafety, type Property, type System } from "../../system.ts";
import { demandOver, isVariable } from "../../well-formed.ts";
import { demandSolvable } from "./choices.ts";
import { coneOf } from "./cone.ts";
import type { Answer, Derivation } from "./derivation.ts";
import { type Form, formOf, goalOf, quantifiedIn } from "./normal-form.ts";
import { Rules } from "./rules.ts";
import { type Structure, withInputsInState } from "./structure.ts";

/** A formula of CTL; or one over a step, which holds if it does at every step of every run. */
export interface Question {
  readonly logic: "ctl" | "invariant";
  readonly formula: Term;
  /**
   * A formula over the registers. "Holds" is then about the initial states that meet it. "Fails"
   * then shows an initial state for each choice of values, for its registers, that meets it and
   * fits in their bits.
   */
  readonly among?: Term;
}

export const VACUITY: Question = { logic: "ctl", formula: FALSE };

/** The system whose states the sets of a derivation range over. */
export function systemFor(subject: System, questions: readonly Question[]): System {
  const observed = questions.flatMap(({ formula, among = TRUE }) => [formula, among]);
  const cone = coneOf(subject, observed);
  return questions.some(({ logic }) => logic === "ctl") ? withInputsInState(cone) : cone;
}

/** An LTL property holds if the product with the tableau of its negation has no fair path. */
export function questionsOf(
  subject: System,
  properties: readonly Property[],
): { readonly system: System; readonly questions: readonly Question[] } {
  const linear = properties.find(({ kind }) => kind === "ltl");
  if (linear) {
    demand(properties.length === 1, `${linear.name} is of LTL, and must stand alone`);
    const product = withTableau(subject, not(linear.formula as Term));
    return { system: systemFor(product, [VACUITY]), questions: [VACUITY] };
  }
  const questions = properties.map(
    (property): Question =>
      isSafety(property)
        ? { logic: "invariant", formula: property.term }
        : { logic: "ctl", formula: property.formula as Term },
  );
  return { system: systemFor(subject, questions), questions };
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

  add({ logic, formula, among = TRUE }: Question, answer: Answer): void {
    const { invariant, structure } = this;
    if (logic === "invariant") {
      demand(answer.holds, "only a trace can show that an invariant fails");
      this.violations.add(and([invariant, structure.assumed, not(formula)]));
      return;
    }
    const set = this.setOf(goalOf(formula, answer.holds), answer.parts);
    this.sets.push(among);
    if (answer.holds) this.violations.add(and([this.initial, among, not(set)]));
    else this.violations.add(this.startsOutside(set, answer.start, among));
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
      for (const { set, rings } of parts[i])
        for (const each of [set, ...rings]) this.sets.push(each);
      const found = this.rules.violations(formOf(part) as Form, parts[i], operands);
      for (const violation of found) this.violations.add(violation);
    }
    this.sets.push(setOf(goal));
    return setOf(goal);
  }

  /** The state that the choices give is not initial, or is outside `set`. */
  private startsOutside(set: Term, choices: readonly Term[], among: Term): Term {
    const { system, firsts, assumed } = this.structure;
    const given = new Set(subterms([among]).filter(isVariable));
    const unset = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
    const free = [...unset, ...system.inputs].filter((variable) => !given.has(variable));
    demand(
      system.registers.every(({ variable, first }) => !first || !given.has(variable)),
      "a set of initial states cannot mention a register that has a first value",
    );
    demandSolvable(this.structure, choices, free, given);
    return and([and([among, ...firsts, ...choices]), not(and([system.init, assumed, set]))]);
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
