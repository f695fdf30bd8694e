// A clocked entity as a system: one step a cycle. certificates/vhdl.md specifies the result.
import { FALSE, ite, symbol, type Term, TRUE } from "../../formulas.ts";
import { demand, Refusal } from "../../refusal.ts";
import { DEFINITIONAL, type Model, type Source, type Stream } from "../../system.ts";
import { type Cell, STANDARD } from "./declarations.ts";
import { type Design, outline } from "./design.ts";
import { condition } from "./expressions.ts";
import { check, type Run } from "./run.ts";
import { all, any, choose, constant, level, negate, type Scalar, within } from "./scalars.ts";
import { assigned, statements } from "./statements.ts";
import { Cursor, outside, type Token, tokenize } from "./tokens.ts";

export type Entity = Model & { readonly cells: readonly Cell[] };
export type Goal = { readonly name: string; readonly tokens: readonly Token[] };

/** That the symbol of `a` is within its bounds, which are not taken for granted here. */
const inBounds = (a: Scalar): Term => within({ ...a, low: a.low - 1n, high: a.high + 1n }, a);

/** Runs the process at one rising edge. */
function edge(run: Run, { process, wires }: Design): void {
  if (!process) return;
  const text = new Cursor(run.text.tokens, process.start);
  text.upTo("process", () => {
    statements({ ...run, text });
    text.expect("end", "if", ";", "end");
    const twice = [...run.writes.keys()].find((term) => wires.has(term));
    demand(!twice, outside(`a second driver of ${twice?.name}`));
  });
}

/** Each cell's first value, unless that is free: what a reset leaves, whatever else is held. */
function firstValues(base: Run, design: Design, reset?: Cell): (cell: Cell) => Scalar | undefined {
  const read = (a: Scalar): Scalar => (a.term === reset?.term ? level("1") : a);
  const { writes, errors } = base;
  if (reset) edge({ ...base, read }, design);
  demand(errors.size === 0, `${[...errors.keys()][0]}, perhaps, at the start or during reset`);
  const isConstant = ({ term }: Scalar): boolean => term.op !== "symbol" && term.args.length === 0;
  return (cell) => [reset ? writes.get(cell.term) : cell.initial].find((a) => a && isConstant(a));
}

/**
 * Only a register that starts as "all bits 'U'" can hold that. A free first value is any integer,
 * and those outside the type stand for its lowest value.
 */
function held(cell: Cell, first?: Scalar): Scalar {
  if (cell.mode === "in" || cell.base === "boolean") return cell;
  const a = {
    ...cell,
    high: (first ?? cell.initial).high > cell.high ? cell.high + 1n : cell.high,
  };
  return first ? a : choose(inBounds(a), a, constant(a.low));
}

/** Evaluates a concurrent assignment when its target is first read. */
function cycle(base: Run, { wires }: Design, values: Map<Term, Scalar | undefined>): Run {
  const read = ({ term }: Scalar): Scalar => {
    const [start, cells] = wires.get(term) ?? [];
    if (cells && !values.has(term)) {
      for (const cell of cells) values.set(cell.term, undefined);
      const text = new Cursor(base.text.tokens, start);
      const value = text.upTo(";", () => assigned({ ...run, text }, cells));
      for (const [i, cell] of cells.entries()) values.set(cell.term, value[i]);
    }
    const value = values.get(term);
    demand(
      value,
      outside(`${cells ? "a combinational loop at" : "reading the clock"} ${term.name}`),
    );
    return value;
  };
  const run: Run = { ...base, read, writes: new Map() };
  return run;
}

/** At a step with a run-time error, every stream but the inputs is arbitrary. */
function streamsOf(cell: Cell, a: Scalar, failed: Term): Stream[] {
  const { name, mode, labels } = cell;
  const role = mode === "in" ? "input" : mode === "out" ? "output" : "local";
  const other = symbol(`%${a.term.sort.toLowerCase()}`, a.term.sort);
  const term = mode === "in" || failed === FALSE ? a.term : ite(failed, other, a.term);
  const streams: Stream[] = [{ name, term, role, labels }];
  if (!cell.width || a.high <= cell.high) return streams;
  return [...streams, { name: `${name}'undefined`, term: negate(within(a, cell)), role }];
}

function entity(base: Run, goals: readonly Goal[]): Entity {
  const design = outline(base);
  const { name, process, wires } = design;
  const bits = design.cells.filter((cell) => cell.mode === "in" && cell.base === "std_logic");
  const [clock, reset] = [process?.clock, "rst"].map((n) =>
    bits.find((c) => c.name.toLowerCase() === n),
  );
  demand(!process || (clock && clock !== reset), outside("a clock that is not a std_logic input"));
  const cells = design.cells.filter((cell) => cell !== clock && cell !== reset);
  const first = firstValues(base, design, reset);
  const sources = cells.filter(({ term }) => !wires.has(term));
  const values = new Map(sources.map((cell) => [cell.term, held(cell, first(cell))]));
  if (reset) values.set(reset.term, level("0"));
  const run = cycle(base, design, values);
  const current = cells.map(run.read);
  edge(run, design);

  const registers = sources
    .filter(({ mode }) => mode !== "in")
    .map((cell) => {
      const next = run.writes.get(cell.term) ?? run.read(cell);
      if (cell.width) check(run, within(next, run.read(cell)), `a metavalue in ${cell.name}`);
      return { variable: cell.term, first: first(cell)?.term, next: next.term };
    });
  const wanted = goals.map(({ name, tokens }) => {
    const text = new Cursor(tokens);
    return { name, term: text.upTo("", () => condition({ ...run, text, writes: new Map() })) };
  });
  const failed = any(...run.errors.values());
  if (failed !== FALSE) wanted.push({ name: "no run-time error", term: TRUE });
  const ports = cells.filter(({ mode }) => mode === "in");
  const ranges = ports
    .filter(({ base }) => base !== "boolean")
    .map((port) => {
      const range = port.labels ? "a value of its type" : `from ${port.low} to ${port.high}`;
      return { name: `${port.name} is ${range}`, term: inBounds(port) };
    });
  const arbitrary = failed === FALSE ? [] : [symbol("%bool", "Bool"), symbol("%int", "Int")];
  const start = "rst is '1' at the last edge before the first step, and '0' from then on";
  return {
    ...DEFINITIONAL,
    inputs: [...ports.map(({ term }) => term), ...arbitrary],
    registers,
    assumptions: reset ? [{ name: start, term: TRUE }, ...ranges] : ranges,
    properties: wanted.map(({ name, term }) => ({
      name,
      term: all(negate(failed), term),
      kind: "invariant",
    })),
    streams: [
      ...cells.flatMap((cell, i) => streamsOf(cell, current[i], failed)),
      ...[...run.errors].map(([name, term]): Stream => ({ name, term, role: "local" })),
    ],
    main: { name, byDefault: name },
    cells,
  };
}

export function readDesign(tokens: readonly Token[], goals: readonly Goal[]): Entity {
  const read = ({ term }: Scalar): never => {
    throw new Refusal(`${term.name} is not a constant`);
  };
  const [text, scope] = [new Cursor(tokens), new Map(STANDARD)];
  const base: Run = { text, scope, guard: TRUE, read, writes: new Map(), errors: new Map() };
  return text.upTo("", () => entity(base, goals));
}

export function readVhdl({ name, text, properties }: Source): Model {
  const goals = properties.map((property) => ({
    name: property.trim().replace(/\s+/g, " "),
    tokens: tokenize("--property", property),
  }));
  return readDesign(tokenize(name, text), goals);
}
