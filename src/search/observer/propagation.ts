// Values of terms, derived from one another in both directions, so that a relation can be run.
import {
  operate,
  Q,
  type Rational,
  sameValue,
  subterms,
  type Term,
  type Value,
} from "../../trusted/terms.ts";

/** The result of an uninterpreted function, or of a division by zero. */
export type Interpretation = (term: Term, args: readonly Value[]) => Value;

type Known = Value | undefined;

/** The value of a connective or an `ite` that some of its arguments already settle. */
export function settled({ op }: Term, args: readonly Known[]): Known {
  if (op === "and") return args.includes(false) ? false : undefined;
  if (op === "or") return args.includes(true) ? true : undefined;
  if (op === "=>") return args[0] === false || args[1] === true ? true : undefined;
  return op === "ite" && args[0] !== undefined ? args[args[0] ? 1 : 2] : undefined;
}

/** What the one unknown argument must be, for `term` to have `value`. */
function solved({ op }: Term, value: Value, args: readonly Known[], unknown: number): Known {
  const [number, other] = [value as Rational, args[1 - unknown] as Rational];
  switch (op) {
    case "not":
      return !value;
    case "and":
    case "or":
      return value;
    case "=>":
      return unknown === 0 ? !value : value;
    case "=":
      return value ? other : typeof other === "boolean" ? !other : undefined;
    case "+":
      return (args as Rational[]).reduce(
        (rest, a) => (a ? Q.add(rest, Q.negate(a)) : rest),
        number,
      );
    case "-":
      if (args.length === 1) return Q.negate(number);
      return Q.add(other, unknown === 0 ? number : Q.negate(number));
    case "*":
      return other.n === 0n ? undefined : Q.divide(number, other);
    case "to_real":
      return number;
    default:
      return undefined;
  }
}

export class Propagation {
  /** Arguments come before their term. */
  readonly terms: readonly Term[];
  readonly indices: ReadonlyMap<Term, number>;
  /** By the index of the term. */
  readonly values: Known[];
  /** How many terms were looked at so far: a clock that is the same on every machine. */
  work = 0;
  private readonly args: number[][];
  private readonly parents: number[][];
  /** Whether a term's value came from outside or above, so that its arguments must still fit it. */
  private readonly demanded: Uint8Array;
  private readonly trail: number[] = [];

  constructor(
    roots: readonly Term[],
    private readonly interpret: Interpretation,
  ) {
    this.terms = subterms(roots);
    this.indices = new Map(this.terms.map((term, i) => [term, i]));
    this.args = this.terms.map(({ args }) => args.map((arg) => this.indices.get(arg) as number));
    this.values = this.terms.map(() => undefined);
    this.demanded = new Uint8Array(this.terms.length);
    this.parents = this.terms.map(() => []);
    this.args.forEach((args, parent) => {
      for (const arg of args) this.parents[arg].push(parent);
    });
    for (const term of this.terms) {
      const constant = term.args.length === 0 ? operate(term, []) : undefined;
      if (constant !== undefined) this.set(term, constant);
    }
  }

  get(term: Term): Known {
    return this.values[this.indices.get(term) as number];
  }

  /** Gives a term its value, with all that follows. After a conflict, `undo` must come next. */
  set(term: Term, value: Value): boolean {
    let next = this.trail.length;
    if (!this.assign(this.indices.get(term) as number, value)) return false;
    for (; next < this.trail.length; next++) {
      const index = this.trail[next];
      if (this.demanded[index] && this.args[index].length > 0 && !this.examine(index)) return false;
      for (const parent of this.parents[index]) if (!this.examine(parent)) return false;
    }
    return true;
  }

  mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.values[this.trail.pop() as number] = undefined;
  }

  private assign(index: number, value: Value, demanded = true): boolean {
    const known = this.values[index];
    if (known !== undefined) return sameValue(known, value);
    if (this.terms[index].sort === "Int" && (value as Rational).d !== 1n) return false;
    this.values[index] = value;
    this.demanded[index] = demanded ? 1 : 0;
    this.trail.push(index);
    return true;
  }

  /** Derives the term from its arguments, or else its arguments from the term. */
  private examine(index: number): boolean {
    if (this.values[index] !== undefined && !this.demanded[index]) return true;
    this.work++;
    const term = this.terms[index];
    const places = this.args[index];
    const args = places.map((place) => this.values[place]);
    const unknown = args.indexOf(undefined);
    const derived =
      unknown < 0
        ? (operate(term, args as Value[]) ?? this.interpret(term, args as Value[]))
        : settled(term, args);
    if (derived !== undefined) return this.assign(index, derived, false);

    const value = this.values[index];
    if (value === undefined) return true;
    if (term.op === "ite") {
      return args[0] === undefined || this.assign(places[args[0] ? 1 : 2], value);
    }
    if (term.op === (value ? "and" : "or")) return places.every((at) => this.assign(at, value));
    if (term.op === "=>" && !value) {
      return this.assign(places[0], true) && this.assign(places[1], false);
    }
    if (args.lastIndexOf(undefined) !== unknown) return true;
    const solution = solved(term, value, args, unknown);
    return solution === undefined || this.assign(places[unknown], solution);
  }
}
