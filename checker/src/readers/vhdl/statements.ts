// Sequential statements. Every branch is run, under its condition.
import { type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import { condition, expression, lookUp, merge, type Selection, select } from "./expressions.ts";
import { binary, fit } from "./operators.ts";
import { check, type Run, under } from "./run.ts";
import { any, choose, negate, type Value, within } from "./scalars.ts";

export function statements(run: Run): void {
  while (!["end", "elsif", "else", "when"].includes(run.text.peek())) {
    if (run.text.accept("if")) ifStatement(run);
    else if (run.text.accept("case")) caseStatement(run);
    else if (!run.text.accept("null")) assignment(run);
    run.text.expect(";");
  }
}

/** Runs a branch, and gives the state for those after it. */
function branch(run: Run, when: Term): Run {
  statements(under(run, when));
  return under(run, negate(when));
}

function ifStatement(run: Run): void {
  let rest = run;
  do {
    const when = condition(rest);
    run.text.expect("then");
    rest = branch(rest, when);
  } while (run.text.accept("elsif"));
  if (run.text.accept("else")) statements(rest);
  run.text.expect("end", "if");
}

function caseStatement(run: Run): void {
  const [{ text }, subject] = [run, expression(run)];
  const equals = (): Term => binary(run, "=", subject, expression(run))[0].term;
  const choice = (): Term => (text.accept("others") ? TRUE : equals());
  text.expect("is");
  let rest = run;
  while (text.accept("when")) rest = branch(rest, any(...text.list("|", "=>", choice)));
  text.expect("end", "case");
}

/** Reads an assignment as far as its value. */
export function target(run: Run): Selection {
  const name = run.text.next();
  const [kind, whole] = lookUp(run, name);
  demand(["out", "signal", "variable"].includes(kind), `${name} cannot be assigned`);
  const cells = select(run, whole);
  run.text.expect(kind === "variable" ? ":=" : "<=");
  return cells;
}

/** `a when c else b when d else e`, as a value of `type`. */
export function assigned(run: Run, type: Value): Value {
  // The condition comes later in the text, and decides whether an error in the value counts.
  const start = run.text.index;
  expression({ ...run, errors: new Map() }, type);
  const when = run.text.accept("when") && condition(run);
  const taken = under(run, when || TRUE);
  const value = run.text.at(start, () => fit(taken, expression(taken, type), type));
  for (const [i, a] of value.entries()) {
    if (a.base === "integer") check(taken, within(a, type[i]), "a value is out of range");
  }
  if (!when) return value;
  run.text.expect("else");
  return assigned(under(run, negate(when)), type).map((no, i) => choose(when, value[i], no));
}

function assignment(run: Run): void {
  const cells = target(run);
  const value = assigned(run, merge(cells));
  for (const [i, cell] of cells.entries()) {
    const before = run.writes.get(cell.term) ?? run.read(cell);
    run.writes.set(cell.term, choose(under(run, cell.when).guard, value[i % value.length], before));
  }
}
