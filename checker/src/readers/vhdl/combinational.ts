// A combinational process, as a wire for each signal that it assigns. One signal of a process may
// depend on another, so each wire has only the statements that bear on its own.
import { spend } from "../../limits.ts";
import { demand } from "../../refusal.ts";
import type { Combinational } from "./processes.ts";
import { newRun, type Run } from "./run.ts";
import { type Cell, lookUp, type Scope } from "./scope.ts";
import { execute } from "./statements.ts";
import { expressionsOf, type Name, namesIn, type Statement } from "./syntax.ts";
import { cellsOfStaticPrefix } from "./targets.ts";
import type { Bounded } from "./terms.ts";
import { demandAt, type Token, word } from "./tokens.ts";
import { assignmentsIn, statementsIn } from "./walk.ts";

export interface ProcessWire {
  readonly kind: "process wire";
  /** Its first target. */
  readonly at: Token;
  readonly cells: readonly Cell[];
  readonly scope: Scope;
  readonly body: readonly Statement[];
}

function hasAssignment(body: readonly Statement[]): boolean {
  spend(body.length);
  return body.some((statement) => {
    if (statement.kind === "exit") return false;
    if (statement.kind === "assignment" || statement.kind === "loop") return true;
    return statement.branches.some((branch) => hasAssignment(branch.body));
  });
}

function keptOf(targets: ReadonlySet<string>, statement: Statement): Statement[] {
  const pruned = <Part extends { body: readonly Statement[] }>(part: Part): Part => ({
    ...part,
    body: statementsFor(targets, part.body),
  });
  switch (statement.kind) {
    case "assignment":
      return targets.has(word(statement.target.first)) ? [statement] : [];
    case "exit":
      return [statement];
    case "loop":
      return [pruned(statement)].filter((loop) => hasAssignment(loop.body));
    case "if": {
      const branches = statement.branches.map(pruned);
      const count = branches.findLastIndex(({ body }) => body.length > 0) + 1;
      return count > 0 ? [{ ...statement, branches: branches.slice(0, count) }] : [];
    }
    case "case": {
      const branches = statement.branches.map(pruned);
      return branches.some(({ body }) => body.length > 0) ? [{ ...statement, branches }] : [];
    }
  }
}

/** The assignments to these names, and what decides whether they are run. */
function statementsFor(targets: ReadonlySet<string>, body: readonly Statement[]): Statement[] {
  spend(body.length);
  return body.flatMap((statement) => keptOf(targets, statement));
}

function namesRead(outer: Scope, body: readonly Statement[]): { scope: Scope; name: Name }[] {
  return statementsIn(outer, body).flatMap(({ scope, statement }) =>
    expressionsOf(statement)
      .flatMap((expression) => namesIn(expression))
      .map((name) => ({ scope, name })),
  );
}

function isVariable(scope: Scope, name: Token): boolean {
  const meaning = lookUp(scope, name);
  return meaning.kind === "object" && meaning.mode === "variable";
}

/** The statements that bear on a signal: its assignments, and those of the variables they read. */
function bodyFor(signal: Token, process: Combinational): Statement[] {
  const targets = new Set([word(signal)]);
  for (;;) {
    const body = statementsFor(targets, process.body);
    const count = targets.size;
    for (const { scope, name } of namesRead(process.scope, body)) {
      if (isVariable(scope, name.first)) targets.add(word(name.first));
    }
    if (targets.size === count) return body;
  }
}

export function wiresOf(process: Combinational): ProcessWire[] {
  const signals = new Map<string, { at: Token; cells: Set<Cell> }>();
  for (const { scope, statement } of assignmentsIn(process.scope, process.body)) {
    const at = statement.target.first;
    if (isVariable(scope, at)) continue;
    const signal = signals.get(word(at)) ?? { at, cells: new Set() };
    signals.set(word(at), signal);
    for (const cell of cellsOfStaticPrefix(scope, statement.target)) signal.cells.add(cell);
  }
  const { scope } = process;
  return [...signals.values()].map(({ at, cells }) => {
    return { kind: "process wire", at, cells: [...cells], scope, body: bodyFor(at, process) };
  });
}

/** The cells of signals that it may read, whatever values its indices take. */
export function* operandsOfWire(wire: ProcessWire): Generator<{ cell: Cell; at: Token }> {
  for (const { scope, name } of namesRead(wire.scope, wire.body)) {
    if (isVariable(scope, name.first)) continue;
    for (const cell of cellsOfStaticPrefix(scope, name)) yield { cell, at: name.first };
  }
}

/** The value of each of its cells. */
export function valuesOfWire(
  wire: ProcessWire,
  read: Run["read"],
  report: Run["report"],
): [Cell, Bounded][] {
  const assigned = new Set<Cell>();
  const run = { ...newRun(wire.scope, read, report), assigned };
  execute(run, wire.body);
  return wire.cells.map((cell) => {
    const message = `${cell.name} is not assigned on every path, which makes a latch`;
    demandAt(wire.at, assigned.has(cell), message);
    return [cell, run.writes.get(cell) as Bounded];
  });
}

/** Runs all of it on the settled values, for its errors. It must wake for whatever it reads. */
export function checkProcess(
  process: Combinational,
  read: Run["read"],
  report: Run["report"],
): void {
  const { scope, sensitivity, body } = process;
  const readListed = (cell: Cell): Bounded => {
    const isListed = sensitivity === "all" || sensitivity.has(cell);
    demand(isListed, `${cell.name} is missing from the sensitivity list`);
    return read(cell);
  };
  execute({ ...newRun(scope, readListed, report), assigned: new Set() }, body);
}
