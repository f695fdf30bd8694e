// The three moments at which the specification chooses, each with a plan for its choices.
import type { Task } from "../../../runtime/task.ts";
import { conjunctsOf } from "../../../system/relation.ts";
import type { Strategy } from "../../../trusted/paths.ts";
import { foreseen, type Sides } from "../../../trusted/refinement.ts";
import {
  and,
  FALSE,
  mentioning,
  stepVariables,
  subterms,
  symbol,
  type Term,
  TRUE,
} from "../../../trusted/terms.ts";
import { folding } from "../common/folding.ts";
import type { Question } from "../common/question.ts";
import { type Plan, type Problem, planFor, termsOf } from "./plan.ts";

export interface Phases {
  /** The first values. */
  readonly first: Plan;
  /** The inputs, as far as they bear on their own step. */
  readonly step: Plan;
  /** The inputs again, and the successors. This is planned with a view to the step after. */
  readonly move: Plan;
}

function copiesOf(variables: readonly Term[], prefix: string): Map<Term, Term> {
  return new Map(variables.map((each) => [each, symbol(prefix + each.name, each.sort)]));
}

function unsetIn({ spec }: Sides): Term[] {
  return spec.registers.flatMap(({ variable, first }) => (first ? [] : variable));
}

/** A name that a reader makes up, such as that of `pre x`, is likely to mean the same in both. */
function namesakes(among: readonly Term[]): Problem["partnerOf"] {
  const byName = new Map(among.map((variable) => [variable.name, variable]));
  return ({ name, sort }) => {
    const partner = byName.get(name.replace(/^(%\w+\.)?spec\./, "impl."));
    return partner?.sort === sort ? partner : undefined;
  };
}

/** To read an input of the next step makes a register of it. */
function foresight({ impl }: Sides): (term: Term) => boolean {
  const known = new Map(impl.inputs.map((input) => [foreseen(input), true]));
  const unknown = (terms: readonly Term[]): Term[] => terms.filter((term) => !known.has(term));
  return (root) => {
    for (const term of subterms(unknown([root]), ({ args }) => unknown(args))) {
      known.set(
        term,
        term.args.some((arg) => known.get(arg)),
      );
    }
    return known.get(root) as boolean;
  };
}

function firstProblem(sides: Sides, wanted: Term): Problem {
  const { impl, spec, start } = sides;
  const inputs = copiesOf(spec.inputs, "%first.");
  const fixed = spec.registers.flatMap(({ variable, first }) =>
    first ? [[variable, first] as const] : [],
  );
  const formula = folding(new Map([...inputs, ...fixed, [start, TRUE]]))(wanted);
  const open = [...inputs.values(), ...unsetIn(sides)];
  return { name: "first", formula, open, partnerOf: namesakes(stepVariables(impl)) };
}

function* planMove({ sides, relation, newSolver }: Question, wanted: Term): Task<Plan | undefined> {
  const { impl, spec, start, moving, legalMove, registers } = sides;
  const open = [...moving.values(), ...spec.successors];
  const now = and([legalMove, folding(new Map(moving))(relation ?? TRUE)]);
  const plain = yield* planFor({ name: "move", formula: now, open, isStrict: true }, newSolver);
  if (plain) return plain;

  const ahead = copiesOf(spec.inputs, "%ahead.");
  const after = folding(
    new Map([
      ...[...impl.registers, ...registers].map(({ variable, next }) => [variable, next] as const),
      ...impl.inputs.map((input) => [input, foreseen(input)] as const),
      ...ahead,
      [start, FALSE],
    ]),
  );
  // What the next step shows only for some inputs seldom bears on a choice, and is costly to heed.
  const parts = conjunctsOf([wanted]);
  const unsteady = mentioning(parts, spec.inputs);
  const ofNextStep = (isRemote: boolean): Term =>
    after(and(parts.filter((part) => unsteady.has(part) === isRemote)));
  const problem: Problem = {
    name: "move",
    formula: and([now, ofNextStep(false)]),
    remote: ofNextStep(true),
    open: [...open, ...ahead.values()],
    isCostly: foresight(sides),
    partnerOf: namesakes(
      [...impl.inputs, ...impl.successors].filter(({ name }) => name.includes("~")),
    ),
  };
  return yield* planFor(problem, newSolver);
}

export function* phasesOf(question: Question): Task<Phases> {
  const { sides, relation = TRUE, newSolver } = question;
  const wanted = and([sides.legalStep, relation]);
  const ofStep = { name: "step", formula: wanted, open: sides.spec.inputs };
  return {
    first: (yield* planFor(firstProblem(sides, wanted), newSolver)) as Plan,
    step: (yield* planFor(ofStep, newSolver)) as Plan,
    move: (yield* planMove(question, wanted)) as Plan,
  };
}

export function strategyOf(
  sides: Sides,
  phases: Phases,
  preferred: ReadonlyMap<Term, Term>,
): Strategy {
  const { spec, moving } = sides;
  const among = (plan: Plan, variables: readonly Term[]): Map<Term, Term> => {
    const terms = termsOf(plan, preferred);
    return new Map(variables.map((variable) => [variable, terms.get(variable) as Term]));
  };
  const choices = new Map([
    ...among(phases.step, spec.inputs),
    ...among(phases.move, [...moving.values(), ...spec.successors]),
  ]);
  for (const [input, copy] of moving)
    if (choices.get(copy) === choices.get(input)) choices.delete(copy);
  return { choices, firsts: among(phases.first, unsetIn(sides)), memory: new Map() };
}
