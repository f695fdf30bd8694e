// Follows the values that a source leaves arbitrary through a replay. No verdict depends on it.
import type { Rational, Term } from "../formulas.ts";
import type { System } from "../system.ts";
import type { Value, Watcher } from "./replay.ts";

/** A set of causes is a mask of these bits. */
export const [FIRST, INDEX, DIVISION] = [1, 2, 4];

export const CAUSES = new Map([
  [FIRST, "a free first value, such as that of an unguarded pre"],
  [INDEX, "the arbitrary value of an index out of range"],
  [DIVISION, "the arbitrary value of a division by zero"],
]);

/** The name that the Lustre reader gives to the result of an index that is out of range. */
export const INDEX_INPUT = /%index~/;

type Masks = Map<Term, number>;

function dividesByZero({ op, args }: Term, valueAt: (term: Term) => Value): boolean {
  if (op !== "/" && op !== "div" && op !== "mod") return false;
  return (valueAt(args[1]) as Rational).n === 0n;
}

/** The arguments that are enough to give `term` its value: clean ones, where there is a choice. */
function deciding(term: Term, valueAt: (term: Term) => Value, masks: Masks): readonly Term[] {
  const { op, args } = term;
  if (op === "ite") return [args[0], valueAt(args[0]) ? args[1] : args[2]];
  if (op !== "and" && op !== "or" && op !== "=>") return args;
  const decisive = (i: number): boolean => op === "or" || (op === "=>" && i === 1);
  const enough = args.filter((arg, i) => valueAt(arg) === decisive(i));
  if (enough.length === 0) return args;
  return [enough.find((arg) => !masks.has(arg)) ?? enough[0]];
}

/** A free constant is chosen like an input, and so is the first state of a bare relation or of SMV. */
export function freeFirstValues({ bare, inputsOnSteps, registers }: System): Term[] {
  const free = registers.filter(({ variable, first, next }) => !first && next !== variable);
  return bare || inputsOnSteps ? [] : free.map(({ variable }) => variable);
}

/** After the replay, `causes` says what the last value of `goal`, or the run itself, rests on. */
export function watchArbitraryValues(
  system: System,
  goal: Term,
): { readonly watch: Watcher; readonly causes: () => string[] } {
  const indexInputs = system.inputs.filter(({ name }) => INDEX_INPUT.test(name));
  const assumed = system.assumptions.flatMap(({ term, typing }) => (typing ? [] : term));
  let state: Masks = new Map(freeFirstValues(system).map((variable) => [variable, FIRST]));
  let [ofGoal, ofRun, ofLastMove] = [0, 0, 0];

  const watch: Watcher = (step, terms, valueAt) => {
    const masks = state;
    const maskOf = (parts: readonly Term[]): number =>
      parts.reduce((mask, part) => mask | (masks.get(part) ?? 0), 0);
    for (const input of indexInputs) masks.set(input, INDEX);
    for (const term of terms) {
      const inherited = maskOf(term.args) && maskOf(deciding(term, valueAt, masks));
      const mask = inherited | (dividesByZero(term, valueAt) ? DIVISION : 0);
      if (mask) masks.set(term, mask);
    }
    ofGoal = maskOf([goal]);
    // Every first value of a subrange has an assumption, whether or not anything reads it.
    ofRun |= ofLastMove | (maskOf(step === 0 ? [system.init, ...assumed] : assumed) & ~FIRST);
    ofLastMove = maskOf([system.trans]);
    const carried = system.registers.filter(({ next }) => masks.has(next));
    state = new Map(carried.map(({ variable, next }) => [variable, maskOf([next])]));
  };
  const causes = (): string[] =>
    [...CAUSES].filter(([bit]) => (ofGoal | ofRun) & bit).map(([, cause]) => cause);
  return { watch, causes };
}
