// Runs a system in definitional form quickly, in floating point. What it finds is only a guess.

import { isArray } from "../../system/values.ts";
import { isVariable, rootsOf, type System, subterms, type Term } from "../../trusted/terms.ts";
import { assumed } from "../common/unrolling.ts";

/**
 * A Boolean is positive if true and negative if false. Its size says how far some number would
 * have to move to change it, which is what steers the search; this is the size where none would.
 */
export const CERTAIN = 1e6;

const OPERATIONS = [
  "not",
  "and",
  "or",
  "=>",
  "iff",
  "ite",
  "=",
  "<",
  "<=",
  "+",
  "-",
  "negate",
  "*",
  "/",
  "div",
  "mod",
  "to_real",
  "to_int",
];

export function canSimulate(system: System): boolean {
  if (system.bare || system.successors.length > 0) return false;
  return !subterms(rootsOf(system)).some(isArray);
}

function both(a: number, b: number): number {
  return a < 0 && b < 0 ? a + b : Math.min(a, b);
}

function remainder(a: number, b: number): number {
  const rest = a % b;
  return rest < 0 ? rest + Math.abs(b) : rest;
}

export function approximate({ op, value }: Term): number {
  return value ? Number(value.n) / Number(value.d) : op === "true" ? CERTAIN : -CERTAIN;
}

export class Machine {
  /** The registers, then the inputs, then every other term. */
  readonly values: Float64Array;
  readonly assumption: number;
  readonly init: number;
  readonly properties: readonly number[];
  /** Five numbers an operation: its code, where its result goes, and where its operands are. */
  private readonly tape: Int32Array;
  private readonly nexts: Int32Array;

  constructor(readonly system: System) {
    const variables = [...system.registers.map(({ variable }) => variable), ...system.inputs];
    const places = new Map(variables.map((variable, i) => [variable, i]));
    const place = (term: Term): number => places.get(term) as number;
    const nexts = system.registers.map(({ next }) => next);
    const properties = system.properties.map(({ term }) => term);
    const terms = subterms([assumed(system), system.init, ...nexts, ...properties]).filter(
      (t) => !isVariable(t),
    );
    this.values = new Float64Array(variables.length + terms.length);
    const tape: number[] = [];
    for (const term of terms) {
      const result = places.size;
      places.set(term, result);
      const { op, args } = term;
      const [a, b = a, c = a] = args.map(place);
      // An uninterpreted function is taken to be zero, or false, everywhere.
      if (args.length === 0 || op === "symbol") {
        this.values[result] = op === "symbol" && term.sort !== "Bool" ? 0 : approximate(term);
        continue;
      }
      const name =
        op === "=" && args[0].sort === "Bool"
          ? "iff"
          : op === "-" && args.length === 1
            ? "negate"
            : op;
      const code = OPERATIONS.indexOf(name);
      tape.push(code, result, a, b, c);
      if (op !== "ite")
        for (const arg of args.slice(2)) tape.push(code, result, result, place(arg), 0);
    }
    this.tape = Int32Array.from(tape);
    this.nexts = Int32Array.from(nexts, place);
    this.assumption = place(assumed(system));
    this.init = place(system.init);
    this.properties = properties.map(place);
  }

  /** Computes every term of one step. */
  step(state: Float64Array, inputs: Float64Array): void {
    const { values, tape } = this;
    values.set(state);
    values.set(inputs, state.length);
    for (let i = 0; i < tape.length; i += 5) {
      const a = values[tape[i + 2]];
      const b = values[tape[i + 3]];
      values[tape[i + 1]] =
        tape[i] === 5 ? (a > 0 ? b : values[tape[i + 4]]) : operate(tape[i], a, b);
    }
  }

  /** The state after the step that was computed last. */
  nextState(): Float64Array {
    const { values, nexts, system } = this;
    const state = new Float64Array(nexts.length);
    for (let i = 0; i < nexts.length; i++) {
      const value = values[nexts[i]];
      state[i] =
        system.registers[i].variable.sort !== "Bool" ? value : value > 0 ? CERTAIN : -CERTAIN;
    }
    return state;
  }
}

/** The cases follow OPERATIONS. */
function operate(code: number, a: number, b: number): number {
  switch (code) {
    case 0:
      return -a;
    case 1:
      return both(a, b);
    case 2:
      return -both(-a, -b);
    case 3:
      return -both(a, -b);
    case 4:
      return (a > 0 === b > 0 ? 1 : -1) * Math.min(Math.abs(a), Math.abs(b));
    case 6:
      return a === b ? 1 : -Math.abs(a - b);
    case 7:
      return a < b ? b - a : b - a - 1;
    case 8:
      return a <= b ? b - a + 1 : b - a;
    case 9:
      return a + b;
    case 10:
      return a - b;
    case 11:
      return 0 - a;
    case 12:
      return a * b;
    case 13:
      return b === 0 ? 0 : a / b;
    case 14:
      return b === 0 ? 0 : (a - remainder(a, b)) / b;
    case 15:
      return b === 0 ? 0 : remainder(a, b);
    case 16:
      return a;
    default:
      return Math.floor(a);
  }
}
