// Linear arithmetic over the rationals, as the SAT solver sees it: literals become bounds of the
// simplex, and bounds imply literals.
import { type Assignment, Clause } from "../sat/assignment.ts";
import {
  type Comparison,
  type Form,
  isIntegral,
  keyOf,
  soleVariable,
  type Unknown,
  variableForm,
} from "./form.ts";
import * as N from "./numbers.ts";
import { type Bound, type Column, type Row, Simplex } from "./simplex.ts";

export interface Atom {
  readonly column: Column;
  readonly isEquality: boolean;
  /** The upper bound where the atom is true; for an equality, the lower bound too. */
  readonly holds: Bound;
  /** The lower bound where an inequality is false. */
  readonly fails: Bound;
}

/** Longer rows seldom imply a bound, and would explain it badly. */
const LONGEST_PROPAGATING_ROW = 12;

function order(a: Bound, b: Bound): number {
  return N.compare(a.value, b.value) || a.delta - b.delta;
}

function lemma(clashing: readonly number[]): Clause {
  return new Clause(clashing.map((literal) => literal ^ 1));
}

export class Bounds<V extends Unknown> {
  readonly simplex = new Simplex();
  /** By column: the sum that it stands for. */
  readonly sums: Form<V>[] = [];
  /** By SAT variable. */
  readonly atoms: (Atom | undefined)[] = [];
  /** The equalities that are false, with their places on the trail. */
  readonly disequalities: { readonly atom: Atom; readonly position: number }[] = [];
  private readonly columns = new Map<V | string, Column>();
  /** By column. */
  private readonly atomsOn: Atom[][] = [];
  private readonly changes: { column: Column; lower?: Bound; upper?: Bound; position: number }[] =
    [];
  /** How many of the changes have been propagated through rows. */
  private propagated = 0;
  private head = 0;
  private visit = 0;

  constructor(private readonly state: Assignment) {}

  find(variable: V): Column | undefined {
    return this.columns.get(variable);
  }

  register(variable: number, { sum, relation, bound }: Comparison<V>): void {
    const column = this.columnOf(sum);
    const delta = relation === "<" ? -1 : 0;
    const literal = 2 * variable;
    const fails = isIntegral(sum)
      ? { value: N.add(bound, 1), delta: 0, literal: literal + 1 }
      : { value: bound, delta: delta + 1, literal: literal + 1 };
    const atom = {
      column,
      isEquality: relation === "=",
      holds: { value: bound, delta, literal },
      fails,
    };
    while (this.atoms.length <= variable) this.atoms.push(undefined);
    this.atoms[variable] = atom;
    this.atomsOn[column.id].push(atom);
  }

  absorb(): Clause | undefined {
    const { state, atoms } = this;
    for (; this.head < state.size; this.head++) {
      const literal = state.trail[this.head];
      const atom = literal >> 1 < atoms.length ? atoms[literal >> 1] : undefined;
      if (!atom) continue;
      const conflict = this.take(atom, (literal & 1) === 0);
      if (conflict) return conflict;
    }
    return undefined;
  }

  check(): Clause | undefined {
    const clashing = this.simplex.check();
    if (clashing) return lemma(clashing);
    if (this.simplex.interrupted) return undefined;
    this.visit++;
    for (; this.propagated < this.changes.length; this.propagated++) {
      const { column } = this.changes[this.propagated];
      if (column.row) this.propagateRow(column.row);
      else for (const row of column.rows) this.propagateRow(row);
    }
    return undefined;
  }

  undo(size: number): void {
    const { changes, disequalities } = this;
    while (changes.length > 0 && changes[changes.length - 1].position >= size) {
      const { column, lower, upper } = changes.pop() as (typeof changes)[number];
      column.lower = lower;
      column.upper = upper;
    }
    while ((disequalities.at(-1)?.position ?? -1) >= size) disequalities.pop();
    this.head = Math.min(this.head, size);
    this.propagated = Math.min(this.propagated, changes.length);
  }

  preferred(variable: number): number {
    const atom = variable < this.atoms.length ? this.atoms[variable] : undefined;
    if (!atom) return -1;
    const side = atom.column.against(atom.holds);
    return 2 * variable + (side === 0 || (side < 0 && !atom.isEquality) ? 0 : 1);
  }

  private columnOf(sum: Form<V>): Column {
    const sole = soleVariable(sum);
    const key = sole ?? keyOf(sum);
    let column = this.columns.get(key);
    if (column) return column;
    const parts = sole
      ? []
      : sum.variables.map((variable) => this.columnOf(variableForm(variable)));
    column = sole ? this.simplex.addColumn() : this.simplex.addSum(parts, sum.coefficients);
    this.columns.set(key, column);
    this.sums.push(sum);
    this.atomsOn.push([]);
    return column;
  }

  private take(atom: Atom, value: boolean): Clause | undefined {
    const { column, holds } = atom;
    if (!atom.isEquality) return this.tighten(column, value ? holds : atom.fails, value);
    if (value) return this.tighten(column, holds, true) ?? this.tighten(column, holds, false);
    const { lower, upper } = column;
    if (lower && upper && order(lower, holds) === 0 && order(upper, holds) === 0) {
      return lemma([holds.literal ^ 1, lower.literal, upper.literal]);
    }
    this.disequalities.push({ atom, position: this.head });
    return undefined;
  }

  private tighten(column: Column, bound: Bound, isUpper: boolean): Clause | undefined {
    const { lower, upper } = column;
    const sign = isUpper ? 1 : -1;
    const old = isUpper ? upper : lower;
    if (old && sign * order(old, bound) <= 0) return undefined;
    const opposite = isUpper ? lower : upper;
    const room = opposite ? sign * order(bound, opposite) : 1;
    if (room < 0) return lemma([bound.literal, (opposite as Bound).literal]);
    this.changes.push({ column, lower, upper, position: this.head });
    if (isUpper) column.upper = bound;
    else column.lower = bound;
    if (sign * column.against(bound) > 0) this.simplex.violated(column, bound);

    const { state } = this;
    for (const atom of this.atomsOn[column.id]) {
      const { literal } = atom.holds;
      const value = state.values[literal];
      if (room === 0 && value !== 1 && atom.isEquality && order(bound, atom.holds) === 0) {
        const clause = lemma([literal ^ 1, bound.literal, (opposite as Bound).literal]);
        if (value === -1) return clause;
        if (state.isActive(literal >> 1)) state.assign(literal, clause);
      } else if (value === 0 && state.isActive(literal >> 1)) {
        const implied = consequence(atom, bound, isUpper);
        if (implied >= 0) state.assign(implied, new Clause([implied, bound.literal ^ 1]));
      }
    }
    return undefined;
  }

  private propagateRow(row: Row): void {
    if (row.visited === this.visit || row.columns.length > LONGEST_PROPAGATING_ROW) return;
    row.visited = this.visit;
    this.propagateSide(row, true);
    this.propagateSide(row, false);
  }

  /**
   * The terms of Σ coefficient·column - basic = 0 are numbered with the basic one last. Where all
   * but one are bounded above (or below), that one is bounded the other way.
   */
  private propagateSide(row: Row, above: boolean): void {
    const size = row.columns.length;
    let unbounded = -1;
    for (let i = 0; i <= size; i++) {
      if (limit(row, i, above)) continue;
      if (unbounded >= 0) return;
      unbounded = i;
    }
    let total: N.Num = 0;
    for (let i = 0; i <= size; i++) {
      const factor = i < size ? row.coefficients[i] : -1;
      if (i !== unbounded)
        total = N.add(total, N.multiply(factor, (limit(row, i, above) as Bound).value));
    }
    if (unbounded >= 0) this.implyFromRow(row, unbounded, above, total);
    else for (let i = 0; i <= size; i++) this.implyFromRow(row, i, above, total);
  }

  private implyFromRow(row: Row, index: number, above: boolean, total: N.Num): void {
    const size = row.columns.length;
    const column = index < size ? row.columns[index] : row.basic;
    const atoms = this.atomsOn[column.id];
    if (atoms.length === 0) return;
    const factor = index < size ? row.coefficients[index] : -1;
    const value = N.subtract(limit(row, index, above)?.value ?? 0, N.divide(total, factor));
    const isUpper = N.isPositive(factor) !== above;
    const old = isUpper ? column.upper : column.lower;
    if (old && (isUpper ? 1 : -1) * N.compare(old.value, value) <= 0) return;
    const bound = { value, delta: 0, literal: -1 };
    const { state } = this;
    for (const atom of atoms) {
      if (state.values[atom.holds.literal] !== 0 || !state.isActive(atom.holds.literal >> 1))
        continue;
      const implied = consequence(atom, bound, isUpper);
      if (implied < 0) continue;
      const literals = [implied];
      for (let i = 0; i <= size; i++) {
        if (i !== index) literals.push((limit(row, i, above) as Bound).literal ^ 1);
      }
      state.assign(implied, new Clause(literals));
    }
  }
}

/** The bound that limits term `index` of the row from above, or from below. */
function limit(row: Row, index: number, above: boolean): Bound | undefined {
  if (index === row.columns.length) return above ? row.basic.lower : row.basic.upper;
  const column = row.columns[index];
  return N.isPositive(row.coefficients[index]) === above ? column.upper : column.lower;
}

/** The literal of the atom that follows from a bound on its column, or -1. */
function consequence(atom: Atom, bound: Bound, isUpper: boolean): number {
  const { literal } = atom.holds;
  if (!isUpper) return order(bound, atom.holds) > 0 ? literal ^ 1 : -1;
  if (atom.isEquality) return order(bound, atom.holds) < 0 ? literal ^ 1 : -1;
  return order(bound, atom.fails) < 0 ? literal : -1;
}
