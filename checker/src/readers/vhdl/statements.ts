// Sequential statements. Every branch is run, under its condition.
import { type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { condition, expression, lookUp, merge, type Selection, select } from "./expressions.ts";
import { binary, fit } from "./operators.ts";
import { check, type Run, under } from "./run.ts";
import { any, choose, negate, type Value, within } from "./scalars.ts";
import { Cursor, outside } from "./tokens.ts";

export function statements(run: Run): void {
  while (!["end", "elsif", "else", "when"].includes(run.text.peek())) {
    if (run.text.accept("if")) ifStatement(run);
    else if (run.text.accept("case")) caseStatement(run);
    else if (!run.text.accept("null")) assignment(run);
    run.text.expect(";");
  }
}

/** Runs a branch, and gives the state for those after it. */
function branch(run: Run, when: Term, keyword: string): Run {
  run.text.expect(keyword);
  statements(under(run, when));
  return under(run, negate(when));
}

function ifStatement(run: Run): void {
  let rest = branch(run, condition(run), "then");
  while (run.text.accept("elsif")) rest = branch(rest, condition(rest), "then");
  if (run.text.accept("else")) statements(rest);
  run.text.expect("end", "if");
}

function caseStatement(run: Run): void {
  const subject = expression(run);
  const choice = (): Term =>
    run.text.accept("others") ? TRUE : binary(run, "=", subject, expression(run))[0].term;
  run.text.expect("is");
  let rest = run;
  while (run.text.accept("when")) rest = branch(rest, any(...run.text.list("|", choice)), "=>");
  run.text.expect("end", "case");
}

/** Reads an assignment as far as its value. */
export function target(run: Run): Selection {
  const name = run.text.next();
  const [kind, whole] = lookUp(run, name);
  demand(["out", "signal", "variable"].includes(kind), `${name} cannot be assigned`);
  const cells = select(run, whole);
  demand(!run.text.accept("("), outside(`an assignment to some bits of the number ${name}`));
  run.text.expect(kind === "variable" ? ":=" : "<=");
  return cells;
}

/** `a when c else b when d else e`, as a value of `type`. */
export function assigned(run: Run, type: Value): Value {
  // The condition comes later in the text, and decides whether an error in the value counts.
  const again = new Cursor(run.text.tokens, run.text.index);
  expression({ ...run, errors: new Map() }, type);
  const when = run.text.accept("when") && condition(run);
  const taken = { ...under(run, when || TRUE), text: again };
  const value = fit(taken, expression(taken, type), type);
  for (const [i, a] of value.entries()) {
    if (a.base === "integer") check(taken, within(a, type[i]), "a value is out of range");
  }
  if (!when) return value;
  demand(run.text.accept("else"), outside('a latch ("when" with no "else")'));
  return assigned(under(run, negate(when)), type).map((no, i) => choose(when, value[i], no));
}

function assignment(run: Run): void {
  const cells = target(run);
  const value = assigned(
    run,
    merge(cells, (cell) => cell),
  );
  for (const [i, cell] of cells.entries()) {
    const before = run.writes.get(cell.term) ?? run.read(cell);
    run.writes.set(cell.term, choose(under(run, cell.when).guard, value[i % value.length], before));
  }
}
