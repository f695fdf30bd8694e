// Sequential statements (IEEE 1076-2008, clause 10).
import { type Term, TRUE } from "../../formulas.ts";
import { assignedValue } from "./assigned.ts";
import { demandLegalChoices } from "./choices.ts";
import type { Process } from "./design.ts";
import { evaluate, evaluateAlone, evaluateCondition } from "./expressions.ts";
import { relation } from "./operators.ts";
import { operate, type Run, under } from "./run.ts";
import type { Assignment, Case, Expression, If, Statement } from "./syntax.ts";
import { targetOf } from "./targets.ts";
import { all, any, choose, negate } from "./terms.ts";
import { pairsOf } from "./values.ts";

function execute(run: Run, statements: readonly Statement[]): void {
  for (const statement of statements) {
    if (statement.kind === "assignment") executeAssignment(run, statement);
    else if (statement.kind === "if") executeIf(run, statement);
    else executeCase(run, statement);
  }
}

function executeAssignment(run: Run, assignment: Assignment): void {
  const { type, candidates } = targetOf(run, assignment);
  const value = assignedValue(run, assignment.alternatives, type);
  for (const { when, part } of candidates) {
    const isWritten = all([run.guard, when]);
    for (const [cell, leaf] of pairsOf(part, value)) {
      const earlier = run.writes.get(cell) ?? run.read(cell);
      run.writes.set(cell, choose(isWritten, leaf, earlier));
    }
  }
}

function executeIf(run: Run, { branches }: If): void {
  let rest = run;
  for (const { condition, body } of branches) {
    const when = condition ? evaluateCondition(rest, condition) : TRUE;
    execute(under(rest, when), body);
    rest = under(rest, negate(when));
  }
}

function executeCase(run: Run, statement: Case): void {
  const subject = evaluateAlone(run, statement.subject);
  demandLegalChoices(run.scope, statement, subject.type);
  const matches = (choice: Expression): Term => {
    const value = evaluate(run, choice);
    return operate(run, choice.first, choice.last, (check) => relation(check, "=", subject, value));
  };
  let rest = run;
  for (const { choices, body } of statement.branches) {
    const when = choices === "others" ? TRUE : any(choices.map(matches));
    execute(under(rest, when), body);
    rest = under(rest, negate(when));
  }
}

/** What happens at one rising edge of the clock. */
export function executeEdge(run: Run, processes: readonly Process[]): void {
  for (const { scope, body } of processes) execute({ ...run, scope }, body);
}
