// Conflict-driven clause learning, modulo a theory.
import type { Answer } from "../../common/solver.ts";
import type { Fact } from "../facts/facts.ts";
import { Analysis } from "./analysis.ts";
import { type Assignment, Clause, FALSE_LITERAL } from "./assignment.ts";

export interface Theory {
  /** Takes in the new literals of the trail, and may add some. Cheap. */
  absorb(): Clause | undefined;
  /** Decides the literals so far, over the rationals, and may add some. */
  check(): Clause | undefined;
  /** Whether the last `check` broke off with no answer, and must be called again. */
  interrupted(): boolean;
  /** Forgets all but the first `size` literals of the trail. */
  undo(size: number): void;
  /** The literal of `variable` that the theory's current solution satisfies, or -1. */
  preferred(variable: number): number;
  /** Once every variable has a value: a new literal to decide, or the answer. */
  finish(): number | "sat" | "unknown";
}

const RESTART_UNIT = 100;
const STEPS_BETWEEN_CLOCKS = 128;

/** 1, 1, 2, 1, 1, 2, 4, … */
function luby(index: number): number {
  let rest = index;
  for (;;) {
    const power = 1 << (31 - Math.clz32(rest + 1));
    if (rest + 1 === power) return power >> 1;
    rest -= power - 1;
  }
}

export class Cdcl {
  /** The empty clause, once the clauses alone are contradictory. */
  refutation: Clause | undefined;
  /** After `unsat`: the assumptions that it rests on. */
  core: number[] = [];
  private readonly analysis: Analysis;
  private learned: Clause[] = [];
  private capacity = 2000;
  private restarts = 1;
  private untilRestart = RESTART_UNIT;

  constructor(
    private readonly state: Assignment,
    private readonly theory: Theory,
  ) {
    this.analysis = new Analysis(state);
  }

  /** Adds a clause at level 0. */
  add(given: readonly number[], origin: (() => Fact) | undefined): void {
    const { values } = this.state;
    const literals: number[] = [];
    const falsified: number[] = [];
    for (const literal of given) {
      if (values[literal] === 1 || literals.includes(literal ^ 1)) return;
      const kept = values[literal] === 0 ? literals : falsified;
      if (literal !== FALSE_LITERAL && !kept.includes(literal)) kept.push(literal);
    }
    const open = literals.length;
    const clause = new Clause(this.state.logging ? literals.concat(falsified) : literals, origin);
    if (open === 0) this.refute(clause);
    else if (open === 1) this.state.assign(literals[0], clause);
    else this.state.watch(clause);
  }

  backtrack(level: number): void {
    if (this.state.starts.length <= level) return;
    this.state.undo(level);
    this.theory.undo(this.state.size);
  }

  /** Goes on from the current trail, which must be empty or stem from the same assumptions. */
  solve(assumptions: readonly number[], until: number): Answer {
    const { state } = this;
    this.core = [];
    for (let steps = 1; !this.refutation; steps++) {
      if (steps % STEPS_BETWEEN_CLOCKS === 0 && performance.now() > until) return "paused";
      const conflict = this.propagate();
      if (conflict) {
        this.resolve(conflict, assumptions.length);
        continue;
      }
      if (this.theory.interrupted()) {
        if (performance.now() > until) return "paused";
        continue;
      }
      const level = state.starts.length;
      const next = level < assumptions.length ? assumptions[level] : this.choose();
      if (typeof next === "string") return next;
      if (state.values[next] === -1) {
        this.core = [next, ...this.analysis.decisionsBehind(next ^ 1)];
        break;
      }
      state.starts.push(state.size);
      if (state.values[next] === 0) state.assign(next, undefined);
    }
    return "unsat";
  }

  private propagate(): Clause | undefined {
    const { state, theory } = this;
    for (;;) {
      let conflict = state.propagate() ?? theory.absorb();
      if (!conflict && state.settled) conflict = theory.check();
      if (conflict || state.settled) return conflict;
    }
  }

  private choose(): number | "sat" | "unknown" {
    const { state } = this;
    for (let variable = state.order.pop(); variable >= 0; variable = state.order.pop()) {
      if (state.values[2 * variable] !== 0 || !state.isActive(variable)) continue;
      const preferred = this.theory.preferred(variable);
      return preferred >= 0 ? preferred : 2 * variable + (state.phases[variable] ^ 1);
    }
    return this.theory.finish();
  }

  private resolve(conflict: Clause, assumed: number): void {
    const { state } = this;
    let level = 0;
    for (const literal of conflict.literals) level = Math.max(level, state.levels[literal >> 1]);
    if (level === 0) {
      this.refute(conflict);
      return;
    }
    this.backtrack(level);
    const clause = this.analysis.learn(conflict);
    const { literals } = clause;
    this.backtrack(literals.length === 1 ? 0 : state.levels[literals[1] >> 1]);
    if (literals.length > 1) {
      state.watch(clause);
      this.learned.push(clause);
    }
    state.assign(literals[0], clause);
    state.order.decay();
    if (--this.untilRestart > 0) return;
    this.untilRestart = RESTART_UNIT * luby(++this.restarts);
    this.backtrack(assumed);
    if (this.learned.length > this.capacity) this.forget();
  }

  private refute(conflict: Clause): void {
    this.refutation ??= this.state.logging ? this.state.strengthen(conflict, []) : conflict;
  }

  /** Drops the worse half of the learned clauses. One that is a reason lives on as that. */
  private forget(): void {
    const score = ({ glue, used }: Clause): number => (used ? glue : glue + 4);
    this.learned.sort((a, b) => score(a) - score(b) || a.literals.length - b.literals.length);
    const half = this.learned.length >> 1;
    this.learned = this.learned.filter((clause, i) => {
      clause.deleted = i >= half && clause.glue > 2;
      clause.used = false;
      return !clause.deleted;
    });
    this.capacity += 300;
  }
}
