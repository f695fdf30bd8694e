// Propositional reasoning over facts, by clause learning. Quantified formulas are atoms here.
import { subterms, type Term } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { meanings, propagated, reflexive, symmetric } from "./facts.ts";
import { atomOf, isAtom, isEquation, isPositive, isQuantified, signed } from "./terms.ts";
import type { Fact } from "./writer.ts";

interface Variable {
  readonly atom: Term;
  /** The clauses that hold it negatively, and those that hold it positively. */
  readonly uses: readonly [Row[], Row[]];
  value: boolean | undefined;
  phase: boolean;
  level: number;
  /** Its place on the trail. */
  place: number;
  reason: Row | undefined;
  activity: number;
}

type Literal = readonly [Variable, boolean];

interface Row {
  readonly literals: readonly Literal[];
  readonly fact: Fact;
}

/** The goal's literals are false from the start, so every learned fact has them too. */
class Search {
  private readonly variables = new Map<Term, Variable>();
  private readonly trail: Variable[] = [];
  private head = 0;
  private level = 0;
  private bump = 1;

  constructor(private readonly goal: readonly Term[]) {}

  run(facts: readonly Fact[]): Fact | undefined {
    for (const [variable, sign] of this.goal.map((term) => this.literal(term))) {
      if (variable.value === undefined) this.assign(variable, !sign, undefined);
    }
    let conflict: Row | undefined;
    for (const fact of facts)
      conflict ??= this.add(
        fact.literals.map((term) => this.literal(term)),
        fact,
      );
    for (;;) {
      conflict ??= this.propagate();
      if (conflict && this.level === 0) return propagated(this.goal, this.hints(conflict, []));
      if (conflict) conflict = this.learn(conflict);
      else if (!this.decide()) return undefined;
    }
  }

  private literal(term: Term): Literal {
    const atom = atomOf(term);
    let variable = this.variables.get(atom);
    if (!variable) {
      variable = {
        atom,
        uses: [[], []],
        value: undefined,
        phase: false,
        level: 0,
        place: 0,
        reason: undefined,
        activity: 0,
      };
      this.variables.set(atom, variable);
    }
    return [variable, isPositive(term)];
  }

  /** Returns the clause if it is a conflict. */
  private add(literals: readonly Literal[], fact: Fact): Row | undefined {
    const row = { literals, fact };
    for (const [variable, sign] of literals) variable.uses[Number(sign)].push(row);
    return this.visit(row);
  }

  private assign(variable: Variable, value: boolean, reason: Row | undefined): void {
    variable.value = variable.phase = value;
    variable.level = this.level;
    variable.reason = reason;
    variable.place = this.trail.push(variable);
  }

  private visit(row: Row): Row | undefined {
    let unit: Literal | undefined;
    for (const literal of row.literals) {
      const [variable, sign] = literal;
      if (variable.value === !sign) continue;
      if (variable.value === sign || (unit && (unit[0] !== variable || unit[1] !== sign))) return;
      unit = literal;
    }
    if (!unit) return row;
    this.assign(unit[0], unit[1], row);
  }

  private propagate(): Row | undefined {
    while (this.head < this.trail.length) {
      const { uses, value } = this.trail[this.head++];
      work(1 + (uses[Number(!value)].length >> 3));
      for (const row of uses[Number(!value)]) if (this.visit(row)) return row;
    }
  }

  private decide(): boolean {
    let best: Variable | undefined;
    work(this.variables.size >> 4);
    for (const variable of this.variables.values()) {
      if (variable.value === undefined && (!best || variable.activity > best.activity))
        best = variable;
    }
    if (!best) return false;
    this.level++;
    this.assign(best, best.phase, undefined);
    return true;
  }

  /** The reasons that lead from `assumed` and the goal to the conflict, in order. */
  private hints(conflict: Row, assumed: readonly Variable[]): Fact[] {
    const stops = new Set(assumed);
    const reached = new Set(conflict.literals.map(([variable]) => variable));
    const implied: Variable[] = [];
    for (const variable of reached) {
      if (stops.has(variable) || !variable.reason) continue;
      implied.push(variable);
      for (const [other] of variable.reason.literals) reached.add(other);
    }
    work(implied.length);
    implied.sort((a, b) => a.place - b.place);
    return [...implied.map(({ reason }) => (reason as Row).fact), conflict.fact];
  }

  /** Learns the clause of the first unique implication point, and jumps back. */
  private learn(conflict: Row): Row | undefined {
    const seen = new Set<Variable>();
    const cut: Variable[] = [];
    let open = 0;
    let place = this.trail.length;
    for (let row = conflict; ; row = this.trail[place].reason as Row) {
      for (const [variable] of row.literals) {
        if (seen.has(variable) || variable.level === 0) continue;
        seen.add(variable);
        variable.activity += this.bump;
        if (variable.level === this.level) open++;
        else cut.push(variable);
      }
      do place--;
      while (!seen.has(this.trail[place]));
      if (--open === 0) break;
    }
    this.level = cut.reduce((highest, { level }) => Math.max(highest, level), 0);
    cut.push(this.trail[place]);
    const literals = cut.map((variable): Literal => [variable, !variable.value]);
    const terms = literals.map(([{ atom }, sign]) => signed(atom, sign));
    const fact = propagated([...this.goal, ...terms], this.hints(conflict, cut));
    while ((this.trail.at(-1)?.level ?? 0) > this.level)
      (this.trail.pop() as Variable).value = undefined;
    this.head = this.trail.length;
    this.decay();
    return this.add(literals, fact);
  }

  private decay(): void {
    this.bump *= 1.05;
    if (this.bump < 1e100) return;
    for (const variable of this.variables.values()) variable.activity /= this.bump;
    this.bump = 1;
  }
}

/** Proves the clause `goal`, which must not be a tautology, from the facts as they stand. */
export function propositionally(goal: readonly Term[], facts: readonly Fact[]): Fact | undefined {
  return new Search(goal).run(facts);
}

/** The same, with the meaning of every connective, and with equality reflexive and symmetric. */
export function entail(goal: readonly Term[], facts: readonly Fact[]): Fact | undefined {
  const roots = [...goal, ...facts.flatMap(({ literals }) => literals)];
  const formulas = subterms(roots, (term) => (isAtom(term) || isQuantified(term) ? [] : term.args));
  const axioms = formulas.flatMap((formula) => {
    if (!isEquation(formula)) return meanings(formula);
    const [a, b] = formula.args;
    return [a === b ? reflexive(a) : symmetric(a, b)];
  });
  return propositionally(goal, facts.concat(axioms));
}
