// Sequential statements (IEEE 1076-2008, clause 10). Running one gives the condition under which it
// leaves the loop around it.
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { assignedValue } from "./assigned.ts";
import { demandLegalChoices } from "./choices.ts";
import {
  evaluate,
  evaluateAlone,
  evaluateCondition,
  evaluateEnds,
  evaluateRange,
} from "./expressions.ts";
import { relation } from "./operators.ts";
import type { Process } from "./processes.ts";
import { operate, type Run, under } from "./run.ts";
import { type Cell, declare, innerScope, isLocallyStatic } from "./scope.ts";
import {
  type Assignment,
  type Case,
  type Choice,
  isRange,
  type Loop,
  MAX_SCALARS,
  type Statement,
} from "./syntax.ts";
import { targetOf } from "./targets.ts";
import { all, any, choose, constant, negate, within } from "./terms.ts";
import { demandAt } from "./tokens.ts";
import { type IntegerType, indexAt, lengthOf } from "./types.ts";
import { pairsOf, type Scalar, scalar } from "./values.ts";

export function execute(run: Run, statements: readonly Statement[]): Term {
  let leaves = FALSE;
  for (const statement of statements) {
    leaves = any([leaves, executeOne(under(run, negate(leaves)), statement)]);
  }
  return leaves;
}

function executeOne(run: Run, statement: Statement): Term {
  switch (statement.kind) {
    case "assignment":
      executeAssignment(run, statement);
      return FALSE;
    case "if":
      return executeBranches(run, statement.branches, (rest, { condition }) =>
        condition ? evaluateCondition(rest, condition) : TRUE,
      );
    case "case":
      return executeCase(run, statement);
    case "loop":
      executeLoop(run, statement);
      return FALSE;
    case "exit":
      return run.guard;
  }
}

function executeAssignment(run: Run, assignment: Assignment): void {
  const { type, candidates } = targetOf(run, assignment);
  const value = assignedValue(run, assignment.alternatives, type);
  for (const { when, part } of candidates) {
    const isWritten = all([run.guard, when]);
    if (run.assigned && isWritten === FALSE) continue;
    for (const [cell, leaf] of pairsOf(part, value)) {
      // A combinational process has no earlier value, and is refused if it could show one.
      const earlier = run.writes.get(cell) ?? (run.assigned ? leaf : run.read(cell));
      run.writes.set(cell, choose(isWritten, leaf, earlier));
      if (when === TRUE) run.assigned?.add(cell);
    }
  }
}

/** A run whose assignments do not count as certain for `run`. */
function apart(run: Run): Run {
  spend(run.assigned?.size ?? 0);
  return { ...run, assigned: run.assigned && new Set(run.assigned) };
}

/** The first branch whose condition holds. `isComplete` says that there is one. */
function executeBranches<Branch extends { readonly body: readonly Statement[] }>(
  run: Run,
  branches: readonly Branch[],
  conditionOf: (rest: Run, branch: Branch) => Term,
  isComplete = false,
): Term {
  let rest = run;
  const leaving: Term[] = [];
  const outcomes: Set<Cell>[] = [];
  for (const branch of branches) {
    const when = conditionOf(rest, branch);
    const taken = apart(under(rest, when));
    leaving.push(execute(taken, branch.body));
    if (taken.assigned && taken.guard !== FALSE) outcomes.push(taken.assigned);
    rest = under(rest, negate(when));
  }
  for (const cell of isComplete || rest.guard === FALSE ? (outcomes[0] ?? []) : []) {
    if (outcomes.every((assigned) => assigned.has(cell))) run.assigned?.add(cell);
  }
  return any(leaving);
}

function executeCase(run: Run, statement: Case): Term {
  const subject = evaluateAlone(run, statement.subject);
  demandLegalChoices(run.scope, statement, subject.type);
  const matches = (choice: Choice): Term => {
    if (isRange(choice)) return within(subject as Scalar, evaluateRange(run, choice));
    const value = evaluate(run, choice);
    return operate(run, choice.first, choice.last, (check) => relation(check, "=", subject, value));
  };
  const conditionOf = (_: Run, { choices }: Case["branches"][number]): Term =>
    choices === "others" ? TRUE : any(choices.map(matches));
  return executeBranches(run, statement.branches, conditionOf, true);
}

function executeLoop(run: Run, { parameter, range: syntax, body }: Loop): void {
  const range = evaluateEnds(run, syntax);
  const passes = lengthOf(range);
  demandAt(parameter, passes <= MAX_SCALARS, `a loop may have ${MAX_SCALARS} passes at most`);
  const isLate = !isLocallyStatic(run.scope, syntax);
  const type: IntegerType = { kind: "integer", ...range, isLate };
  const inner = apart(run);
  // A loop with no pass is still read, so that it is refused if it is illegal.
  let leaves = passes > 0 ? FALSE : TRUE;
  for (let pass = 0; pass < Math.max(passes, 1); pass++) {
    const scope = innerScope(run.scope);
    const value = scalar(type, constant(indexAt(range, pass)));
    declare(scope, parameter, { kind: "constant", value }, true);
    leaves = any([leaves, execute(under({ ...inner, scope }, negate(leaves)), body)]);
  }
  if (leaves === FALSE) for (const cell of inner.assigned ?? []) run.assigned?.add(cell);
}

/** What happens at one rising edge of the clock. */
export function executeEdge(run: Run, processes: readonly Process[]): void {
  for (const { scope, body } of processes) execute({ ...run, scope }, body);
}
