// The values that concurrent assignments settle to. A chain of wires may be as long as its file,
// so nothing here recurs from one wire into the next.
import { assignedValue, valueFor } from "./assigned.ts";
import { operandsOfWire, valuesOfWire } from "./combinational.ts";
import type { AssignedWire, Design, Wire } from "./design.ts";
import { select } from "./expressions.ts";
import { type Failure, newRun, quietly, type Run } from "./run.ts";
import { type Cell, lookUp } from "./scope.ts";
import { leavesOf } from "./selection.ts";
import { namesIn } from "./syntax.ts";
import type { Bounded } from "./terms.ts";
import { demandAt, outside, type Token } from "./tokens.ts";
import { pairsOf } from "./values.ts";

/** What a wire's run met, in order: its own errors, and the wires that it read. */
type Log = (Failure | Wire)[];

/**
 * The cells that a wire reads. Which these are depends on the indices' values, so the caller must
 * give each cell its value before it asks for the next.
 */
function* cellsRead(
  run: Run,
  { alternatives }: AssignedWire,
): Generator<{ cell: Cell; at: Token }> {
  const expressions = alternatives.flatMap(({ value, condition }) =>
    condition ? [value, condition] : [value],
  );
  for (const { first, suffixes } of expressions.flatMap((each) => namesIn(each))) {
    const meaning = lookUp(run.scope, first);
    if (meaning.kind !== "object") continue;
    const { selection } = select(run, meaning.cells, suffixes);
    for (const cell of leavesOf(selection)) yield { cell, at: first };
  }
}

/** Runs a wire whose operands all have their values. */
function runWire(design: Design, wire: Wire, read: Run["read"], values: Map<Cell, Bounded>): Log {
  if (wire.kind === "process wire") {
    // Its errors are those of the whole process, which is run once all has settled.
    for (const [cell, value] of valuesOfWire(wire, read, () => {})) values.set(cell, value);
    return [];
  }
  const log = new Set<Failure | Wire>();
  const readAndLog = (cell: Cell): Bounded => {
    const source = design.wires.get(cell);
    if (source) log.add(source);
    return read(cell);
  };
  const run = newRun(design.scope, readAndLog, (failure) => log.add(failure));
  const { type } = wire.target;
  // In the order of the errors, the wires that a value reads come before its condition.
  const value = assignedValue(run, wire.alternatives, type, (alternative) =>
    valueFor(quietly(run), alternative.value, type),
  );
  for (const [cell, leaf] of pairsOf(wire.target, value)) values.set(cell, leaf);
  return [...log];
}

/** The errors in the order that they have if each wire is run where it is first read. */
function failuresInOrder(wires: readonly Wire[], logs: ReadonlyMap<Wire, Log>): Failure[] {
  const failures: Failure[] = [];
  const seen = new Set<Wire>();
  const pending: Log = wires.toReversed();
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    if (!("kind" in entry)) failures.push(entry);
    else if (!seen.has(entry)) {
      seen.add(entry);
      for (const inner of (logs.get(entry) as Log).toReversed()) pending.push(inner);
    }
  }
  return failures;
}

/** Adds the value of each wire's cells to `values`, which `read` consults, and gives the errors. */
export function settle(design: Design, read: Run["read"], values: Map<Cell, Bounded>): Failure[] {
  const wires = design.cells.flatMap((cell) => design.wires.get(cell) ?? []);
  const probe = newRun(design.scope, read, () => {});
  const logs = new Map<Wire, Log>();
  const begun = new Set<Wire>();
  const waiting: { wire: Wire; operands: ReturnType<typeof cellsRead> }[] = [];
  const begin = (wire: Wire): void => {
    begun.add(wire);
    const operands = wire.kind === "wire" ? cellsRead(probe, wire) : operandsOfWire(wire);
    waiting.push({ wire, operands });
  };
  for (const root of wires) {
    if (!begun.has(root)) begin(root);
    while (waiting.length > 0) {
      const { wire, operands } = waiting[waiting.length - 1];
      const next = operands.next();
      if (next.done) {
        logs.set(wire, runWire(design, wire, read, values));
        waiting.pop();
        continue;
      }
      const { cell, at } = next.value;
      const source = design.wires.get(cell);
      if (!source || logs.has(source)) continue;
      demandAt(at, !begun.has(source), outside(`a loop through ${cell.name}`));
      begin(source);
    }
  }
  return failuresInOrder(wires, logs);
}
