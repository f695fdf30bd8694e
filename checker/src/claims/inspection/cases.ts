// A strategy by cases. It is a list of tables, each of which sets its own variables; a table is a
// disjunction of `condition => equations`.
import { and, not, or, type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import type { System } from "../../system.ts";
import { demandOver } from "../../well-formed.ts";
import type { Future } from "./futures.ts";

export interface Cases {
  /** That each table has a case whose condition holds. Then the equations have a solution. */
  readonly covered: Term;
  /** If these have no model, each such solution is one that is wanted. */
  readonly illegal: readonly Term[];
  /** If these have none, `covered` holds too, whether or not a run reaches the step. */
  readonly illegalOrUncovered: readonly Term[];
}

function listed(op: "and" | "or", term: Term): readonly Term[] {
  return term.op === op ? term.args : term === TRUE ? [] : [term];
}

/** The names that the tables may use. */
export function vocabularyFor(system: System, { free }: Future): System {
  return { ...system, inputs: [...system.inputs, ...free] };
}

export function casesOf(system: System, future: Future, tables: readonly Term[]): Cases {
  const unset = new Set(future.free);
  const conditions: Term[] = [];
  const values: Term[] = [];
  const [covers, choices]: Term[][] = [[], []];
  for (const table of tables) {
    const cases = listed("or", table);
    const set: Term[] = [];
    for (const { op, args } of cases) {
      demand(op === "=>", "a case is not an implication");
      conditions.push(args[0]);
      const own = new Set<Term>();
      for (const { op, args: sides } of listed("and", args[1])) {
        demand(op === "=", "a choice is not an equation");
        const [target, value] = sides;
        demand(unset.has(target) && !own.has(target), "a choice sets what is not free, or is set");
        own.add(target);
        set.push(target);
        values.push(value);
      }
    }
    for (const target of set) unset.delete(target);
    covers.push(or(cases.map(({ args }) => args[0])));
    choices.push(or(cases.map(({ args }) => and(args))));
  }
  demandOver([...conditions, ...values], future.given, "a case");
  const step = [and(system.assumptions.map(({ term }) => term)), future.premise];
  const unwanted = [and(choices), not(future.wanted)];
  return {
    covered: or([not(future.premise), and(covers)]),
    illegal: [...step, ...unwanted],
    illegalOrUncovered: [...step, or([not(and(covers)), and(unwanted)])],
  };
}
