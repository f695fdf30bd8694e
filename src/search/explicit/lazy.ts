// Evaluation at one step, from a partial state. It reads only what decides a value, and records
// which registers those were.
import { Undecided } from "../../solvers/common/solving.ts";
import { compute, type Scalar, toScalar } from "../../solvers/smt/model/evaluate.ts";
import { isVariable, type Term } from "../../trusted/terms.ts";

/** A set of registers, with a bit for each. */
export type Mask = bigint;

/** A term, with what is known of it at this point of the search. */
export interface Cell {
  readonly term: Term;
  readonly args: readonly Cell[];
  readonly isVariable: boolean;
  value: Scalar | undefined;
  /** Any state that agrees on these registers gives the same value. */
  reads: Mask;
  /** Of a variable with no value: another that it is equal to. */
  alias: Cell | undefined;
  /** While the epoch is `since`: the variable whose value it waits for. */
  waitsFor: Cell | undefined;
  since: number;
}

export class LazyEvaluation {
  /** The cells that were given a value or an alias, in order. */
  readonly trail: Cell[] = [];
  private readonly cells = new Map<Term, Cell>();
  private epoch = 0;

  /** Each term must come after its arguments. */
  constructor(terms: readonly Term[]) {
    for (const term of terms) {
      const { op, value: number } = term;
      const value = number
        ? toScalar(number)
        : op === "true" || op === "false"
          ? op === "true"
          : undefined;
      const args = term.args.map((arg) => this.cellOf(arg));
      const unknown = { reads: 0n, alias: undefined, waitsFor: undefined, since: -1 };
      this.cells.set(term, { term, args, isVariable: isVariable(term), value, ...unknown });
    }
  }

  cellOf(term: Term): Cell {
    return this.cells.get(term) as Cell;
  }

  assign(variable: Cell, value: Scalar, reads: Mask): void {
    this.epoch++;
    this.know(variable, value, reads);
  }

  equate(variable: Cell, other: Cell): void {
    this.epoch++;
    variable.alias = other;
    this.trail.push(variable);
  }

  undoTo(length: number): void {
    this.epoch++;
    while (this.trail.length > length) {
      const cell = this.trail.pop() as Cell;
      // A variable gets its alias before the value that follows from it.
      if (cell.value === undefined) cell.alias = undefined;
      cell.value = undefined;
    }
  }

  /** Gives the cell a value, or else returns a variable that needs one first. */
  evaluate(cell: Cell): Cell | undefined {
    if (cell.value !== undefined) return undefined;
    if (cell.since !== this.epoch) {
      cell.waitsFor = this.attempt(cell);
      cell.since = this.epoch;
    }
    return cell.waitsFor;
  }

  /** The variable with no value that the cell is a mere copy of, if there is one. */
  copied(cell: Cell): Cell | undefined {
    const waitsFor = this.evaluate(cell);
    let at = cell;
    while (waitsFor && at.term.op === "ite" && at.args[0].value !== undefined) {
      at = at.args[at.args[0].value ? 1 : 2];
    }
    return at.isVariable ? waitsFor : undefined;
  }

  private know(cell: Cell, value: Scalar, reads: Mask): undefined {
    cell.value = value;
    cell.reads = reads;
    this.trail.push(cell);
  }

  private sameAs(cell: Cell, other: Cell, reads: Mask): Cell | undefined {
    return this.evaluate(other) ?? this.know(cell, other.value as Scalar, reads | other.reads);
  }

  private attempt(cell: Cell): Cell | undefined {
    const { term, args, alias } = cell;
    const { op } = term;
    if (cell.isVariable) return alias ? this.sameAs(cell, alias, 0n) : cell;
    if (op === "ite") {
      const [test, yes, no] = args;
      return this.evaluate(test) ?? this.sameAs(cell, test.value ? yes : no, test.reads);
    }
    const isJunction = op === "and" || op === "or" || op === "=>";
    let waitsFor: Cell | undefined;
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      const needed = this.evaluate(arg);
      waitsFor ??= needed;
      if (isJunction && arg.value === (op === "or" || (op === "=>" && i === 1))) {
        return this.know(cell, op !== "and", arg.reads);
      }
    }
    if (waitsFor) return waitsFor;
    const value = isJunction
      ? op === "and"
      : compute(
          term,
          args.map((arg) => arg.value as Scalar),
        );
    // It is an uninterpreted call, or a division by zero.
    if (value === undefined) throw new Undecided();
    let reads = 0n;
    for (const arg of args) if (arg.reads !== 0n) reads |= arg.reads;
    return this.know(cell, value, reads);
  }
}
