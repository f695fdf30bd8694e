// A design as a system in definitional form, with one step for each cycle of the clock.
import { FALSE, ite, symbol, type Term, TRUE } from "../../formulas.ts";
import { demand } from "../../refusal.ts";
import {
  DEFINITIONAL,
  type Model,
  type Named,
  type Property,
  type Register,
  type Stream,
} from "../../system.ts";
import { knownInteger } from "./arithmetic.ts";
import { checkProcess } from "./combinational.ts";
import type { Design } from "./design.ts";
import { evaluateCondition } from "./expressions.ts";
import { level } from "./logic.ts";
import { isNumber } from "./numbers.ts";
import { parseProperty } from "./parse.ts";
import { type Failure, newRun, operate, type Run } from "./run.ts";
import type { Cell, Scope } from "./scope.ts";
import { type Start, startsOf } from "./start.ts";
import { executeEdge } from "./statements.ts";
import { all, any, type Bounded, choose, constant, inOwnBounds, negate, within } from "./terms.ts";
import { outside, type Token, tokenize, word } from "./tokens.ts";
import { settle } from "./wires.ts";

export interface Entity extends Model {
  /** In the order of their declarations, without the clock and the reset. */
  readonly cells: readonly Cell[];
  /** The value of a condition as a cycle begins, its run-time errors aside. */
  readonly truthOf: (condition: readonly Token[]) => Term;
  /** The port that was read as the reset. */
  readonly reset?: string;
  /** The value of each integer constant and generic, by its name in lower case. */
  readonly integers: ReadonlyMap<string, bigint>;
}

const ROLES = { in: "input", out: "output", signal: "local", variable: "local" } as const;

/** What a stream is at a step with a run-time error. These are inputs that no stream shows. */
const arbitrary = (sort: Term["sort"]): Term => symbol(sort === "Bool" ? "%bool" : "%int", sort);

export function labelsOf({ type }: Cell): readonly string[] | undefined {
  return "labels" in type ? type.labels : undefined;
}

/** A free first value is any integer, and those outside the type stand for its lowest value. */
function heldValue(cell: Cell, { first, mayBeUndefined, hasOtherMeta }: Start): Bounded {
  const high = mayBeUndefined ? cell.high + 1n : cell.high;
  const held = { term: cell.term, low: cell.low, high, hasOtherMeta };
  if (first || cell.type.kind === "boolean") return held;
  return choose(inOwnBounds(held), held, constant(held.low));
}

/** When each run-time error happens, in the order in which they were first named. */
function errorsOf(failures: readonly Failure[]): Map<string, Term> {
  const errors = new Map<string, Term>();
  for (const { name, when } of failures) errors.set(name, any([errors.get(name) ?? FALSE, when]));
  return errors;
}

/** After the edge has been run. Only a number that can start undefined has a term for that. */
function registerOf(run: Run, { last }: Design, cell: Cell, { first }: Start): Register {
  const held = run.read(cell);
  const next = run.writes.get(cell) ?? held;
  if (isNumber(cell)) {
    operate(run, last, last, (check) => check(within(next, held), `a metavalue in ${cell.name}`));
  }
  return { variable: cell.term, first, next: next.term };
}

function integersOf({ names }: Scope): Map<string, bigint> {
  const integers = new Map<string, bigint>();
  for (const [name, { meaning }] of names) {
    const isInteger = meaning.kind === "constant" && meaning.value.type.kind === "integer";
    if (isInteger) integers.set(name, knownInteger(meaning.value));
  }
  return integers;
}

/** How the text was read, in words. */
function conventionsOf({ reset, generics, scope }: Design): string[] {
  const integers = integersOf(scope);
  const defaults = generics.map((generic) => {
    const value = integers.get(word(generic));
    return `the generic ${generic.text} has its default value${value === undefined ? "" : `, ${value}`}`;
  });
  if (!reset) return defaults;
  const { port, active, idle } = reset;
  const name = port.name.toLowerCase();
  const start = `${name} is '${active}' at the last edge before the first step`;
  return [`${start}, and '${idle}' from then on`, ...defaults];
}

function assumptionsOf(design: Design, ports: readonly Cell[]): Named[] {
  const ofTypes = ports
    .filter(({ type }) => type.kind !== "boolean")
    .map((port) => {
      const range = labelsOf(port) ? "a value of its type" : `from ${port.low} to ${port.high}`;
      return { name: `${port.name} is ${range}`, term: inOwnBounds(port) };
    });
  return [...conventionsOf(design).map((name) => ({ name, term: TRUE })), ...ofTypes];
}

function streamsOf(cell: Cell, value: Bounded, failed: Term): Stream[] {
  const role = ROLES[cell.mode];
  const isExact = role === "input" || failed === FALSE;
  const term = isExact ? value.term : ite(failed, arbitrary(value.term.sort), value.term);
  const stream = { name: cell.name, term, role, labels: labelsOf(cell) };
  if (!isNumber(cell) || value.high <= cell.high) return [stream];
  return [stream, { name: `${cell.name}'undefined`, term: negate(within(value, cell)), role }];
}

/** A property sees every package, and each name that just one clocked process declares. */
function propertyScope({ scope, processes }: Design): Scope {
  const names = new Map(scope.names);
  for (const process of processes) {
    for (const [name, entry] of process.scope.names) {
      const outer = scope.names.get(name);
      if (entry !== outer) names.set(name, { ...entry, isAmbiguous: names.get(name) !== outer });
    }
  }
  return { ...scope, names, uses: "any" };
}

/** It is false at a step where it has a run-time error of its own. */
function goalOf(scope: Scope, read: Run["read"], text: string): Term {
  const failures: Failure[] = [];
  const run = newRun(scope, read, (failure) => failures.push(failure));
  const holds = evaluateCondition(run, parseProperty(tokenize("--property", text)));
  return all([negate(any([...errorsOf(failures).values()])), holds]);
}

function propertiesOf(
  design: Design,
  read: Run["read"],
  goals: readonly string[],
  safe: Term,
): Property[] {
  const terms = new Map<string, Term>();
  if (safe !== TRUE) terms.set("no run-time error", safe);
  const scope = propertyScope(design);
  for (const goal of goals) {
    let name = goal.trim().replace(/\s+/g, " ");
    for (let n = 2; terms.has(name); n++) name = name.replace(/(#\d+)?$/, `#${n}`);
    terms.set(name, all([safe, goalOf(scope, read, goal)]));
  }
  return [...terms].map(([name, term]) => ({ name, term, kind: "invariant" }));
}

export function systemOf(design: Design, goals: readonly string[]): Entity {
  const { name, cells, reset } = design;
  const ports = cells.filter(({ mode }) => mode === "in");
  const stored = cells.filter((cell) => cell.mode !== "in" && !design.wires.has(cell));
  const starts = startsOf(design, stored);

  const values = new Map<Cell, Bounded>(ports.map((port) => [port, port]));
  for (const [i, cell] of stored.entries()) values.set(cell, heldValue(cell, starts[i]));
  if (reset) values.set(reset.port, level(reset.idle));
  const read = (cell: Cell): Bounded => {
    const value = values.get(cell);
    demand(value, outside(`reading the clock ${cell.name}`));
    return value;
  };
  const failures = settle(design, read, values);
  const run = newRun(design.scope, read, (failure) => failures.push(failure));
  for (const process of design.combinational) checkProcess(process, read, run.report);
  executeEdge(run, design.processes);
  const registers = stored.map((cell, i) => registerOf(run, design, cell, starts[i]));

  const errors = errorsOf(failures);
  const failed = any([...errors.values()]);
  const inputs = ports.map(({ term }) => term);
  if (failed !== FALSE) inputs.push(arbitrary("Bool"), arbitrary("Int"));
  const streams = cells.flatMap((cell) => streamsOf(cell, read(cell), failed));
  for (const [name, term] of errors) streams.push({ name, term, role: "local" });
  return {
    ...DEFINITIONAL,
    inputs,
    registers,
    assumptions: assumptionsOf(design, ports),
    properties: propertiesOf(design, read, goals, negate(failed)),
    streams,
    main: { name, byDefault: name },
    cells,
    truthOf: (condition) =>
      evaluateCondition(
        newRun(design.scope, read, () => {}),
        parseProperty(condition),
      ),
    reset: reset?.port.name,
    integers: integersOf(design.scope),
  };
}
