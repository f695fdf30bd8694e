// What the registers hold at the first step: their declared values, or what a reset leaves.
import type { Term } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { valuesOfWire } from "./combinational.ts";
import type { Design } from "./design.ts";
import { level } from "./logic.ts";
import { flowsOf, reachedFrom } from "./metavalues.ts";
import { isNumber } from "./numbers.ts";
import { type Failure, newRun, type Run, refuseEarlyFailure } from "./run.ts";
import type { Cell } from "./scope.ts";
import { executeEdge } from "./statements.ts";
import { type Bounded, isConstant } from "./terms.ts";

export interface Start {
  /** A constant. Where it is absent the first value is free. */
  readonly first?: Term;
  /** Whether it is a number that may start with metavalues. */
  readonly mayBeUndefined: boolean;
  /** Whether those, or any that it takes from another register, need not be all 'U'. */
  readonly hasOtherMeta?: boolean;
}

function isDeclaredUndefined(cell: Cell): boolean {
  return isNumber(cell) && cell.initial.high > cell.high;
}

function declaredStart(cell: Cell): Start {
  return { first: cell.initial.term, mayBeUndefined: isDeclaredUndefined(cell) };
}

function isKnown(value: Bounded | undefined): value is Bounded {
  return value !== undefined && isConstant(value.term) && !value.mayBeMeta;
}

/** What combinational processes make constant while the reset is active, with no error on the way. */
function clearedWires({ wires }: Design, read: Run["read"]): Map<Cell, Bounded> {
  const cleared = [...new Set(wires.values())].flatMap((wire) => {
    if (wire.kind === "wire") return [];
    const failures: Failure[] = [];
    const values = valuesOfWire(wire, read, (failure) => failures.push(failure));
    return failures.length > 0 ? [] : values.filter(([, value]) => isKnown(value));
  });
  return new Map(cleared);
}

/** The writes of an edge at which the reset is active, and every other cell is arbitrary. */
function resetEdge(design: Design, mayBeMeta: (cell: Cell) => boolean): Map<Cell, Bounded> {
  const { reset, scope, wires, processes } = design;
  const arbitrary = (cell: Cell): Bounded => {
    if (cell === reset?.port) return level(reset.active);
    if (!isNumber(cell) || !mayBeMeta(cell)) return cell;
    return { ...cell, mayBeMeta: true, hasOtherMeta: wires.has(cell) };
  };
  const cleared = clearedWires(design, arbitrary);
  const run = newRun(scope, (cell) => cleared.get(cell) ?? arbitrary(cell), refuseEarlyFailure);
  executeEdge(run, processes);
  return run.writes;
}

/** A reset may last for several edges, and each may carry a metavalue one register further. */
function startsAfterReset(design: Design, registers: readonly Cell[]): Start[] {
  const flows = flowsOf(design);
  const undefinedOnes = new Set(registers.filter(isDeclaredUndefined));
  // An asynchronous reset runs at power-up too, before any wire has settled.
  const isEarly = design.processes.some(({ isAsynchronous }) => isAsynchronous);
  const unsettled = isEarly ? [...design.wires.keys()] : [];
  for (;;) {
    const reached = reachedFrom(flows, [...undefinedOnes, ...unsettled]);
    const writes = resetEdge(design, (cell) => reached.has(cell));
    const more = registers.filter((cell) => writes.get(cell)?.mayBeMeta && !reached.has(cell));
    for (const cell of more) undefinedOnes.add(cell);
    if (more.length > 0) {
      // A chain of registers takes a round for each.
      spend(100 * design.cells.length);
      continue;
    }
    const hasOtherMeta = [...writes.values()].some((write) => write.hasOtherMeta);
    return registers.map((cell) => {
      const write = writes.get(cell);
      if (isKnown(write)) return { first: write.term, mayBeUndefined: false };
      return { mayBeUndefined: undefinedOnes.has(cell), hasOtherMeta };
    });
  }
}

/** One for each of `registers`. */
export function startsOf(design: Design, registers: readonly Cell[]): Start[] {
  return design.reset ? startsAfterReset(design, registers) : registers.map(declaredStart);
}
