// What a check asks of each step, as a formula over that step and the choices that follow it.
import { and, equal, not, or, subterms, symbol, type Term, TRUE } from "../../formulas.ts";
import { substitution } from "../../kernel/traverse.ts";
import { hasStateInit } from "../../methods/linear-form.ts";
import { hasFallen } from "../../methods/rank.ts";
import { mentioning } from "../../readers/mentioning.ts";
import { demand } from "../../refusal.ts";
import type { Register, System } from "../../system.ts";
import { demandDistinct, demandOver, isVariable, stepVariables } from "../../well-formed.ts";
import type { Demand } from "./checks.ts";

/** At each step where `premise` holds, some values of `free` must meet `wanted`. */
export interface Future {
  readonly premise: Term;
  readonly wanted: Term;
  readonly free: readonly Term[];
  /** The variables of the step that those values may depend on. */
  readonly given: readonly Term[];
  /** Whether it chooses an input of that step which, at the first step, init may have fixed. */
  readonly defiesInit: boolean;
}

/** How a check is shown. Against livelock: within `moves`, a run is at home or has lowered the ranks. */
export interface Way {
  readonly moves: number;
  readonly ranks: readonly Term[];
  /** For an effect, in a model with no deadlock: what it does not touch needs no showing. */
  readonly apart?: boolean;
}

const MOST_MOVES = 1000;

export function hasInputsInState({ bare, inputsOnSteps }: System): boolean {
  return !bare && !inputsOnSteps;
}

/** The others are chosen with the move. An effect is asked of the declared inputs that it mentions. */
function givenInputs(system: System, asked: Demand): readonly Term[] {
  if (hasInputsInState(system)) return system.inputs;
  if (asked.check !== "effect") return [];
  const declared = new Set(system.streams.map(({ term }) => term));
  const mentioned = new Set(subterms([asked.transition.holds, asked.transition.guard ?? TRUE]));
  return system.inputs.filter((input) => declared.has(input) && mentioned.has(input));
}

/** The steps from a given one on. Whatever is chosen is a new variable. */
class Steps {
  readonly given: readonly Term[];
  private readonly frames: ((term: Term) => Term)[] = [];
  /** By new variable: its type, if it has one. */
  private readonly chosen = new Map<Term, Term | undefined>();
  private readonly types = new Map<Term, Term>();
  private readonly assumed: Term;

  constructor(
    private readonly system: System,
    private readonly inputs: readonly Term[],
  ) {
    const { registers, assumptions } = system;
    this.given = [...registers.map(({ variable }) => variable), ...inputs];
    this.assumed = and(assumptions.flatMap(({ term, typing }) => (typing ? [] : term)));
    for (const { term } of assumptions.filter(({ typing }) => typing)) {
      for (const variable of subterms([term]).filter(isVariable)) this.types.set(variable, term);
    }
  }

  at(step: number, term: Term): Term {
    while (this.frames.length <= step) this.addFrame();
    return this.frames[step](term);
  }

  isStep(step: number): Term {
    return this.at(step, this.assumed);
  }

  private addFrame(): void {
    const { system, frames } = this;
    const step = frames.length;
    const kept = new Set(step === 0 ? this.inputs : []);
    const free = [...system.inputs, ...system.successors].filter((each) => !kept.has(each));
    const image = new Map(free.map((v) => [v, symbol(`%at${step}.${v.name}`, v.sort)]));
    for (const { variable, next } of step > 0 ? system.registers : []) {
      image.set(variable, frames[step - 1](next));
    }
    const frame = substitution(image);
    for (const variable of free) {
      const type = this.types.get(variable);
      this.chosen.set(frame(variable), type && frame(type));
    }
    frames.push(frame);
  }

  /** A type rules out no run, so it needs stating only for a chosen value that matters. */
  future(premise: Term, formula: Term): Future {
    const own = [...stepVariables(this.system), ...this.system.successors];
    const names = [...own, ...this.chosen.keys()].map(({ name }) => name);
    demandDistinct(names, "the variable");
    const free = subterms([formula]).filter((term) => this.chosen.has(term));
    const types = free.flatMap((variable) => this.chosen.get(variable) ?? []);
    const atStart = subterms([this.system.init]).filter(isVariable);
    const copies = new Set(atStart.map((variable) => this.at(0, variable)));
    const defiesInit = free.some((variable) => copies.has(variable));
    return { premise, wanted: and([formula, ...types]), free, given: this.given, defiesInit };
  }
}

function partsOf(root: Term, op: Term["op"]): Term[] {
  return subterms([root], (term) => (term.op === op ? term.args : []));
}

function conjunctsOf(formula: Term): Term[] {
  return partsOf(formula, "and").filter(({ op }) => op !== "and");
}

/** The conjuncts of `trans`, less each disjunction that `disjunct` is a part of. */
function besides(trans: Term, disjunct: Term): Term[] {
  return conjunctsOf(trans).filter((conjunct) => !partsOf(conjunct, "or").includes(disjunct));
}

/**
 * `own`, and the conjuncts of `formula` that a chain of inputs and choices ties to it. The others can
 * be met as they are on the way to any successor.
 */
function tiedTo(own: Term, formula: Term, registers: readonly Register[]): Term {
  const state = new Set(registers.map(({ variable }) => variable));
  const conjuncts = conjunctsOf(formula);
  let tied: Term[] = [];
  for (let count = -1; count < tied.length; ) {
    count = tied.length;
    const links = subterms([own, ...tied]).filter((term) => isVariable(term) && !state.has(term));
    const touched = mentioning(conjuncts, links);
    tied = conjuncts.filter((conjunct) => touched.has(conjunct));
  }
  return and([own, ...tied]);
}

function wayHome(system: System, steps: Steps, home: Term, { moves, ranks }: Way): Term {
  demand(moves <= MOST_MOVES, `the number of moves is over the limit of ${MOST_MOVES}`);
  for (const { sort } of ranks) demand(sort === "Int" || sort === "Real", "a rank is not a number");
  const state = system.registers.map(({ variable }) => variable);
  demandOver(ranks, state, "a rank");
  // Else the chosen step need not be one of a run, and the way could not go on from there.
  demand(ranks.length === 0 || hasStateInit(system), "the initial condition mentions an input");
  const isDone = (step: number): Term => {
    const now = ranks.map((rank) => steps.at(step, rank));
    return or([
      steps.at(step, home),
      ...(step > 0 && now.length > 0 ? [hasFallen(now, ranks)] : []),
    ]);
  };
  let way = and([steps.isStep(moves), isDone(moves)]);
  for (let step = moves - 1; step >= 0; step--) {
    way = and([steps.isStep(step), or([isDone(step), and([steps.at(step, system.trans), way])])]);
  }
  return way;
}

export function futureOf(system: System, asked: Demand, way: Way): Future {
  const steps = new Steps(system, givenInputs(system, asked));
  if (asked.check === "livelock") {
    // The first step is at home as it is.
    return { ...steps.future(TRUE, wayHome(system, steps, asked.home, way)), defiesInit: false };
  }
  const moved = (formula: Term): Term =>
    and([steps.isStep(0), steps.at(0, formula), steps.isStep(1)]);
  if (asked.check === "deadlock") return steps.future(TRUE, moved(system.trans));
  const { guard = TRUE, holds, when } = asked.transition;
  // A machine's transition is tested with those before it, so only its guard bears on this.
  const effect = when === "move" ? holds : TRUE;
  const formula = moved(and([effect, ...besides(system.trans, effect)]));
  const own = steps.at(0, and([guard, effect]));
  return steps.future(guard, way.apart ? tiedTo(own, formula, system.registers) : formula);
}

/** The same steps, from one that is given. It is outside `home` for ever if the result always holds. */
export function trapOf(
  system: System,
  state: ReadonlyMap<Term, Term>,
  home: Term,
): { readonly system: System; readonly goal: Term } {
  const isScalar = (value: Term): boolean => value.args.length === 0;
  const registers = system.registers.map(({ variable, next }) => {
    const value = state.get(variable) as Term;
    return { variable, next, first: isScalar(value) ? value : undefined };
  });
  const started = new Set(registers.flatMap(({ variable, first }) => (first ? variable : [])));
  const init = and(equationsOf(state).filter(({ args }) => !started.has(args[0])));
  return {
    system: { ...system, registers, init, bare: system.bare || init !== TRUE },
    goal: not(home),
  };
}

export function equationsOf(state: ReadonlyMap<Term, Term>): Term[] {
  return [...state].map(([variable, value]) => equal(variable, value));
}
