// Runs ringlets on the reference system, so that the structure has the meaning that is certified.
import {
  FALSE,
  integer,
  operate,
  Q,
  rebuild,
  type System,
  subterms,
  type Term,
  TRUE,
  type Value,
} from "../../trusted/terms.ts";

const CYCLES_PER_RINGLET = 5;

/** The value of each register, in the system's order. */
export type Registers = readonly Value[];

/** One rising edge, for one phase of one state: straight-line code over an array of values. */
interface Program {
  /** Each fills the slot after the last. The registers and the inputs have the first slots. */
  readonly steps: readonly { readonly term: Term; readonly args: readonly number[] }[];
  readonly updates: readonly (readonly [register: number, slot: number])[];
  readonly errors: readonly (readonly [cause: string, slot: number])[];
}

export type Outcome = { readonly registers: Registers } | { readonly error: string };

const ZERO = Q.rational(0n);

function isConstant({ op }: Term): boolean {
  return op === "numeral" || op === "true" || op === "false";
}

/** `term` over `args`, or less where some of them are constants. */
function folded(term: Term, args: readonly Term[]): Term {
  if (term.op === "ite" && isConstant(args[0])) return args[args[0] === TRUE ? 1 : 2];
  if (term.op === "and" && args.includes(FALSE)) return FALSE;
  if (term.op === "or" && args.includes(TRUE)) return TRUE;
  if (term.sort !== "Bool" || args.length === 0 || !args.every(isConstant))
    return rebuild(term, args);
  return operate(
    term,
    args.map((arg) => operate(arg, []) as Value),
  )
    ? TRUE
    : FALSE;
}

/** Gives the function that runs one ringlet, with the inputs held at the given values. */
export function ringletRunner(
  system: System,
  onCycle?: (registers: Registers) => void,
): (from: Registers, inputs: readonly Value[]) => Outcome {
  const variables = system.registers.map(({ variable }) => variable);
  const control = ["internalState", "currentState"].map((name) =>
    variables.findIndex((variable) => variable.name === name),
  );
  const errors = system.streams.filter(({ name }) => name.startsWith("line "));
  const roots = [...system.registers.map(({ next }) => next), ...errors.map(({ term }) => term)];
  const all = subterms(roots);

  const compile = (fixed: readonly Q.Rational[]): Program => {
    const image = new Map(control.map((index, i) => [variables[index], integer(fixed[i].n)]));
    const at = (term: Term): Term => image.get(term) as Term;
    for (const term of all) if (!image.has(term)) image.set(term, folded(term, term.args.map(at)));
    const slots = new Map([...variables, ...system.inputs].map((term, slot) => [term, slot]));
    const slot = (term: Term): number => slots.get(term) as number;
    const steps = subterms(roots.map(at)).filter((term) => !slots.has(term));
    for (const term of steps) slots.set(term, slots.size);
    return {
      steps: steps.map((term) => ({ term, args: term.args.map(slot) })),
      updates: system.registers
        .map(({ next }, i) => [i, slot(at(next))] as const)
        .filter(([i, from]) => i !== from),
      errors: errors
        .filter(({ term }) => at(term) !== FALSE)
        .map(({ name, term }) => [name, slot(at(term))]),
    };
  };

  const programs = new Map<string, Program>();
  return (from, inputs) => {
    const registers = [...from];
    for (let cycle = 0; cycle < CYCLES_PER_RINGLET; cycle++) {
      onCycle?.(registers);
      const fixed = control.map((index) => registers[index] as Q.Rational);
      const key = `${fixed[0].n},${fixed[1].n}`;
      const program = programs.get(key) ?? compile(fixed);
      programs.set(key, program);
      const values = [...registers, ...inputs];
      // A division by zero has no value, and is either on a path not taken or an error below.
      for (const { term, args } of program.steps)
        values.push(
          operate(
            term,
            args.map((slot) => values[slot]),
          ) ?? ZERO,
        );
      const error = program.errors.find(([, slot]) => values[slot]);
      if (error) return { error: error[0] };
      for (const [register, slot] of program.updates) registers[register] = values[slot];
    }
    return { registers };
  };
}
