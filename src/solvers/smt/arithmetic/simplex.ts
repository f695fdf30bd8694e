// The general simplex of Dutertre and de Moura, on exact rationals with an infinitesimal δ.
import * as N from "./numbers.ts";

type Num = N.Num;

/** value + delta·δ, which holds while `literal` does. */
export interface Bound {
  readonly value: Num;
  readonly delta: number;
  readonly literal: number;
}

export class Column {
  value: Num = 0;
  delta: Num = 0;
  lower: Bound | undefined = undefined;
  upper: Bound | undefined = undefined;
  /** Its own row, while it is basic. */
  row: Row | undefined = undefined;
  /** The rows that it stands in, while it is not. */
  readonly rows: Row[] = [];
  suspect = false;
  /** Its place in the row that is being rewritten, or -1. */
  place = -1;

  constructor(readonly id: number) {}

  /** Negative, zero or positive, as the value is below, at or above the bound. */
  against(bound: Bound): number {
    return N.compare(this.value, bound.value) || N.compare(this.delta, bound.delta);
  }
}

/** basic = Σ coefficient·column */
export class Row {
  readonly columns: Column[] = [];
  readonly coefficients: Num[] = [];
  visited = 0;

  constructor(public basic: Column) {}
}

/** After this many pivots for each column, Bland's rule takes over: it is slow, but sure to end. */
const GREEDY_PIVOTS = 10;
const PIVOTS_PER_CALL = 16;
const EFFORT_PER_CALL = 2000;

function remove<T>(items: T[], index: number): void {
  const last = items.pop() as T;
  if (index < items.length) items[index] = last;
}

export class Simplex {
  /** How many sums of large numbers the pivots have needed. Those are the slow ones. */
  effort = 0;
  readonly columns: Column[] = [];
  /** The basic columns that may be out of their bounds. No other column ever is. */
  private readonly suspects: Column[] = [];

  /** The pivots of a check that has not ended yet. */
  private pivots = 0;

  get interrupted(): boolean {
    return this.pivots > 0;
  }

  addColumn(): Column {
    const column = new Column(this.columns.length);
    this.columns.push(column);
    return column;
  }

  /** A new column that is defined as a sum of others. */
  addSum(columns: readonly Column[], coefficients: readonly Num[]): Column {
    const sum = this.addColumn();
    const row = new Row(sum);
    sum.row = row;
    columns.forEach((column, i) => {
      const factor = coefficients[i];
      if (column.row) this.addTo(row, factor, column.row.columns, column.row.coefficients);
      else this.addTo(row, factor, [column], [1]);
      sum.value = N.add(sum.value, N.multiply(factor, column.value));
      sum.delta = N.add(sum.delta, N.multiply(factor, column.delta));
    });
    return sum;
  }

  /** Call when the column has got a new bound that its value breaks. */
  violated(column: Column, bound: Bound): void {
    if (column.row) this.suspect(column);
    else
      this.move(
        column,
        N.subtract(bound.value, column.value),
        N.subtract(bound.delta, column.delta),
      );
  }

  /**
   * Brings every column within its bounds, or returns the literals of bounds that clash. A check
   * can be long, so it breaks off now and then: call it again while it is `interrupted`.
   */
  check(): number[] | undefined {
    const before = this.pivots;
    this.pivots = 0;
    const enough = this.effort + EFFORT_PER_CALL;
    let pivots = before;
    for (; pivots < before + PIVOTS_PER_CALL && this.effort < enough; pivots++) {
      const basic = this.firstViolator();
      if (!basic) return undefined;
      const row = basic.row as Row;
      const rising = basic.lower !== undefined && basic.against(basic.lower) < 0;
      const target = (rising ? basic.lower : basic.upper) as Bound;
      const index = this.entering(row, rising, pivots < GREEDY_PIVOTS * this.columns.length);
      if (index < 0) {
        const stops = row.columns.map((column, i) =>
          N.isPositive(row.coefficients[i]) === rising ? column.upper : column.lower,
        );
        return [target, ...stops].map((bound) => (bound as Bound).literal);
      }
      const column = row.columns[index];
      const factor = row.coefficients[index];
      this.move(
        column,
        N.divide(N.subtract(target.value, basic.value), factor),
        N.divide(N.subtract(target.delta, basic.delta), factor),
      );
      this.pivot(row, index);
      this.suspect(column);
    }
    this.pivots = pivots;
    return undefined;
  }

  private firstViolator(): Column | undefined {
    const { suspects } = this;
    let first: Column | undefined;
    for (let i = suspects.length - 1; i >= 0; i--) {
      const column = suspects[i];
      const { lower, upper } = column;
      if ((lower && column.against(lower) < 0) || (upper && column.against(upper) > 0)) {
        if (!first || column.id < first.id) first = column;
      } else {
        column.suspect = false;
        remove(suspects, i);
      }
    }
    return first;
  }

  /** The place in the row of a column that has room to move the basic one, or -1. */
  private entering({ columns, coefficients }: Row, rising: boolean, greedy: boolean): number {
    let best = -1;
    let lowest = Number.POSITIVE_INFINITY;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      const coefficient = coefficients[i];
      const stop = N.isPositive(coefficient) === rising ? column.upper : column.lower;
      if (stop && column.against(stop) === 0) continue;
      // A sparse column makes little fill-in, and a unit coefficient makes no fraction.
      const unit = coefficient === 1 || coefficient === -1;
      const cost = greedy ? column.rows.length + (unit ? 0 : 1000) + (stop ? 2 : 0) : column.id;
      if (cost < lowest) {
        best = i;
        lowest = cost;
      }
    }
    return best;
  }

  private suspect(column: Column): void {
    if (column.suspect) return;
    column.suspect = true;
    this.suspects.push(column);
  }

  private move(column: Column, value: Num, delta: Num): void {
    column.value = N.add(column.value, value);
    column.delta = N.add(column.delta, delta);
    for (const { basic, columns, coefficients } of column.rows) {
      const factor = coefficients[columns.indexOf(column)];
      basic.value = N.add(basic.value, N.multiply(factor, value));
      if (delta !== 0) basic.delta = N.add(basic.delta, N.multiply(factor, delta));
      if (basic.lower || basic.upper) this.suspect(basic);
    }
  }

  private pivot(row: Row, index: number): void {
    const { basic, columns, coefficients } = row;
    const column = columns[index];
    const divisor = N.negate(coefficients[index]);
    columns[index] = basic;
    coefficients[index] = -1;
    if (divisor !== 1) {
      for (let i = 0; i < columns.length; i++) coefficients[i] = N.divide(coefficients[i], divisor);
    }
    basic.row = undefined;
    basic.rows.push(row);
    column.row = row;
    row.basic = column;
    for (const other of column.rows) {
      if (other === row) continue;
      const place = other.columns.indexOf(column);
      const factor = other.coefficients[place];
      remove(other.columns, place);
      remove(other.coefficients, place);
      this.addTo(other, factor, columns, coefficients);
    }
    column.rows.length = 0;
  }

  private addTo(row: Row, factor: Num, added: readonly Column[], factors: readonly Num[]): void {
    const { columns, coefficients } = row;
    for (let i = 0; i < columns.length; i++) columns[i].place = i;
    for (let i = 0; i < added.length; i++) {
      const column = added[i];
      const amount = N.multiply(factor, factors[i]);
      if (N.isLarge(amount)) this.effort++;
      if (column.place >= 0) coefficients[column.place] = N.add(coefficients[column.place], amount);
      else {
        columns.push(column);
        coefficients.push(amount);
        column.rows.push(row);
      }
    }
    for (let i = columns.length - 1; i >= 0; i--) {
      const column = columns[i];
      column.place = -1;
      if (coefficients[i] !== 0) continue;
      remove(column.rows, column.rows.lastIndexOf(row));
      remove(columns, i);
      remove(coefficients, i);
    }
  }
}
