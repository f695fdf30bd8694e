// What a conflict teaches.
import { type Assignment, Clause } from "./assignment.ts";

const IN_CLAUSE = 1;
const REDUNDANT = 2;
const NEEDED = 3;
const MAX_DEPTH = 40;

export class Analysis {
  private marks = new Uint8Array(0);
  private readonly marked: number[] = [];

  constructor(private readonly state: Assignment) {}

  /**
   * The first-UIP clause, minimized. Its first literal is the one to assert, and its second has
   * the level to go back to.
   */
  learn(conflict: Clause): Clause {
    const { levels, reasons, trail, order } = this.state;
    const marks = this.freshMarks();
    const level = this.state.starts.length;
    const earlier: number[] = [];
    let clause = conflict;
    let open = 0;
    let index = this.state.size;
    for (;;) {
      clause.used = true;
      for (const literal of clause.literals) {
        const variable = literal >> 1;
        if (marks[variable] !== 0 || levels[variable] === 0) continue;
        this.mark(variable, IN_CLAUSE);
        order.bump(variable);
        if (levels[variable] === level) open++;
        else earlier.push(literal);
      }
      do index--;
      while (marks[trail[index] >> 1] === 0);
      if (--open === 0) break;
      clause = reasons[trail[index] >> 1] as Clause;
    }

    const literals = [trail[index] ^ 1];
    const distinct = new Set<number>();
    for (const literal of earlier) {
      if (this.isImplied(literal >> 1, 0)) continue;
      distinct.add(levels[literal >> 1]);
      literals.push(literal);
      if (levels[literal >> 1] > levels[literals[1] >> 1]) {
        literals[literals.length - 1] = literals[1];
        literals[1] = literal;
      }
    }
    const learned = new Clause(literals);
    learned.glue = distinct.size + 1;
    if (this.state.logging) learned.antecedents = this.antecedents(conflict, literals);
    return learned;
  }

  /** The decisions that `literal`, which is true, follows from. */
  decisionsBehind(literal: number): number[] {
    const { levels, reasons, trail, starts } = this.state;
    const marks = this.freshMarks();
    const decisions: number[] = [];
    if (levels[literal >> 1] === 0) return decisions;
    this.mark(literal >> 1, IN_CLAUSE);
    for (let i = this.state.size - 1; i >= starts[0]; i--) {
      if (marks[trail[i] >> 1] === 0) continue;
      const reason = reasons[trail[i] >> 1];
      if (!reason) decisions.push(trail[i]);
      else for (const other of reason.literals) this.mark(other >> 1, IN_CLAUSE);
    }
    return decisions;
  }

  /** Whether the variable's value follows from the other literals of the clause. */
  private isImplied(variable: number, depth: number): boolean {
    const reason = this.state.reasons[variable];
    if (!reason || depth > MAX_DEPTH) return false;
    for (const literal of reason.literals) {
      const other = literal >> 1;
      if (other === variable || this.state.levels[other] === 0) continue;
      if (this.marks[other] === 0)
        this.mark(other, this.isImplied(other, depth + 1) ? REDUNDANT : NEEDED);
      if (this.marks[other] === NEEDED) return false;
    }
    return true;
  }

  /** The reasons between the learned literals and the conflict, each after those that it needs. */
  private antecedents(conflict: Clause, learned: readonly number[]): Clause[] {
    const marks = this.freshMarks();
    for (const literal of learned) this.mark(literal >> 1, IN_CLAUSE);
    const order: Clause[] = [];
    const path = [conflict];
    const positions = [0];
    while (path.length > 0) {
      const clause = path[path.length - 1];
      const position = positions[positions.length - 1]++;
      if (position === clause.literals.length) {
        order.push(clause);
        path.pop();
        positions.pop();
      } else if (marks[clause.literals[position] >> 1] === 0) {
        const variable = clause.literals[position] >> 1;
        this.mark(variable, IN_CLAUSE);
        path.push(this.state.reasons[variable] as Clause);
        positions.push(0);
      }
    }
    return order;
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private freshMarks(): Uint8Array {
    for (const variable of this.marked) this.marks[variable] = 0;
    this.marked.length = 0;
    if (this.marks.length < this.state.variables)
      this.marks = new Uint8Array(2 * this.state.variables);
    return this.marks;
  }
}
