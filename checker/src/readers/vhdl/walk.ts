// Every statement of a process, whether or not it can be reached, without running any.
import { spend } from "../../limits.ts";
import { declare, innerScope, type Scope } from "./scope.ts";
import type { Assignment, Statement } from "./syntax.ts";
import { demandAt } from "./tokens.ts";

export interface Scoped<Kind extends Statement = Statement> {
  readonly scope: Scope;
  readonly statement: Kind;
}

/** Here the parameter of a loop has no value, so it is not static (9.4.3). */
export function statementsIn(
  scope: Scope,
  body: readonly Statement[],
  isInLoop = false,
  found: Scoped[] = [],
): Scoped[] {
  spend(body.length);
  for (const statement of body) {
    found.push({ scope, statement });
    if (statement.kind === "exit") demandAt(statement.at, isInLoop, "this exit is in no loop");
    else if (statement.kind === "loop") {
      const inner = innerScope(scope);
      declare(inner, statement.parameter, { kind: "parameter" });
      statementsIn(inner, statement.body, true, found);
    } else if (statement.kind !== "assignment") {
      for (const branch of statement.branches) statementsIn(scope, branch.body, isInLoop, found);
    }
  }
  return found;
}

export function assignmentsIn(scope: Scope, body: readonly Statement[]): Scoped<Assignment>[] {
  return statementsIn(scope, body).filter(
    (each): each is Scoped<Assignment> => each.statement.kind === "assignment",
  );
}
