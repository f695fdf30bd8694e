// A clocked entity as a system: one step a cycle. certificates/vhdl.md specifies the result.
import { FALSE, ite, symbol, type Term, TRUE } from "../../formulas.ts";
import { demand, Refusal } from "../../refusal.ts";
import { DEFINITIONAL, type Model, type Source, type Stream } from "../../system.ts";
import { STANDARD } from "./declarations.ts";
import { type Design, outline } from "./design.ts";
import { condition } from "./expressions.ts";
import { type Cell, check, type Run } from "./run.ts";
import { all, any, choose, constant, level, negate, type Scalar, within } from "./scalars.ts";
import { assigned, statements } from "./statements.ts";
import { Cursor, outside, type Token, tokenize } from "./tokens.ts";

export type Entity = Model & { readonly cells: readonly Cell[] };

const RESET = "rst is '1' at the last edge before the first step, and '0' from then on";

/** That the symbol of `a` is within its bounds, which are not taken for granted here. */
const inBounds = (a: Scalar): Term => within({ ...a, low: a.low - 1n, high: a.high + 1n }, a);

/** Runs the process at one rising edge. */
function edge(run: Run, { process, wires }: Design): void {
  if (!process) return;
  run.text.at(process.start, () => statements(run), "end", "if", ";", "end", "process");
  const [term, [start] = [0]] = [...wires].find(([cell]) => run.writes.has(cell)) ?? [];
  if (term) throw new Refusal(outside(`a second driver of ${term.name}`), run.text.tokens[start]);
}

/** Each cell's first value, unless that is free: what a reset leaves, whatever else is held. */
function firstValues(run: Run, design: Design, reset?: Cell): (cell: Cell) => Scalar | undefined {
  if (reset) edge({ ...run, read: (a) => (a.term === reset.term ? level("1") : a) }, design);
  const [error] = run.errors.keys();
  demand(!error, `a run-time error is not ruled out before the first step (${error})`);
  const isConstant = (a?: Scalar): boolean => a?.term.args.length === 0 && a.term.op !== "symbol";
  return (cell) => [reset ? run.writes.get(cell.term) : cell.initial].find(isConstant);
}

/**
 * Only a register that starts as "all bits 'U'" can hold that. A free first value is any integer,
 * and those outside the type stand for its lowest value.
 */
function held(cell: Cell, first?: Scalar): Scalar {
  if (cell.mode === "in" || cell.base === "boolean") return cell;
  const a = (first ?? cell.initial).high > cell.high ? { ...cell, high: cell.high + 1n } : cell;
  return first ? a : choose(inBounds(a), a, constant(a.low));
}

/** Evaluates a concurrent assignment when its target is first read. */
function cycle(base: Run, { wires }: Design, values: Map<Term, Scalar | undefined>): Run {
  const read = ({ term }: Scalar): Scalar => {
    const [start = 0, cells] = wires.get(term) ?? [];
    if (cells && !values.has(term)) {
      for (const cell of cells) values.set(cell.term, undefined);
      const value = run.text.at(start, () => assigned(run, cells), ";");
      for (const [i, cell] of cells.entries()) values.set(cell.term, value[i]);
    }
    const [value, what] = [values.get(term), cells ? "a loop through" : "reading the clock"];
    demand(value, outside(`${what} ${term.name}`));
    return value;
  };
  const run: Run = { ...base, read, writes: new Map() };
  return run;
}

/** At a step with a run-time error, every stream but the inputs is arbitrary. */
function streamsOf(cell: Cell, a: Scalar, failed: Term): Stream[] {
  const { name, mode, labels } = cell;
  const role = mode === "in" ? "input" : mode === "out" ? "output" : "local";
  const arbitrary = symbol(`%${a.term.sort.toLowerCase()}`, a.term.sort);
  const term = mode === "in" || failed === FALSE ? a.term : ite(failed, arbitrary, a.term);
  const meta: Stream = { name: `${name}'undefined`, term: negate(within(a, cell)), role };
  return [{ name, term, role, labels }, ...(cell.width && a.high > cell.high ? [meta] : [])];
}

/** A property is false at a step with a run-time error, be it the design's or its own. */
function propertiesOf(run: Run, goals: readonly string[], safe: Term): Model["properties"] {
  const terms = new Map(safe === TRUE ? [] : [["no run-time error", safe]]);
  for (const goal of goals) {
    [run.text.tokens, run.text.index] = [tokenize("--property", goal), 0];
    const errors = new Map<string, Term>();
    const term = condition({ ...run, writes: new Map(), errors });
    if (run.text.peek()) run.text.next(/^$/, "the end of the property");
    let name = goal.trim().replace(/\s+/g, " ");
    for (let n = 2; terms.has(name); n++) name = name.replace(/(#\d+)?$/, `#${n}`);
    terms.set(name, all(safe, all(negate(any(...errors.values())), term)));
  }
  return [...terms].map(([name, term]) => ({ name, term, kind: "invariant" }));
}

function entity(base: Run, goals: readonly string[]): Entity {
  const design = outline(base);
  const { name, process, wires } = design;
  const pins = design.cells.filter((cell) => cell.mode === "in" && cell.base === "std_logic");
  const pin = (name?: string): Cell | undefined => pins.find((p) => p.name.toLowerCase() === name);
  const [clock, reset] = [pin(process?.clock), pin("rst")];
  demand(!process || (clock && clock !== reset), outside("a clock that is not a std_logic input"));
  const cells = design.cells.filter((cell) => cell !== clock && cell !== reset);
  const first = firstValues(base, design, reset);
  const ports = cells.filter(({ mode }) => mode === "in");
  const stored = cells.filter(({ mode, term }) => mode !== "in" && !wires.has(term));
  const values = new Map([...ports, ...stored].map((cell) => [cell.term, held(cell, first(cell))]));
  if (reset) values.set(reset.term, level("0"));
  const run = cycle(base, design, values);
  const current = cells.map(run.read);
  edge(run, design);

  const registers = stored.map((cell) => {
    const next = run.writes.get(cell.term) ?? run.read(cell);
    if (cell.width) check(run, within(next, run.read(cell)), `a metavalue in ${cell.name}`);
    return { variable: cell.term, first: first(cell)?.term, next: next.term };
  });
  const failed = any(...run.errors.values());
  const properties = propertiesOf(run, goals, negate(failed));
  const assumptions = reset ? [{ name: RESET, term: TRUE }] : [];
  for (const port of ports.filter(({ base }) => base !== "boolean")) {
    const range = port.labels ? "a value of its type" : `from ${port.low} to ${port.high}`;
    assumptions.push({ name: `${port.name} is ${range}`, term: inBounds(port) });
  }
  const inputs = ports.map(({ term }) => term);
  if (failed !== FALSE) inputs.push(symbol("%bool", "Bool"), symbol("%int", "Int"));
  const streams = cells.flatMap((cell, i) => streamsOf(cell, current[i], failed));
  for (const [name, term] of run.errors) streams.push({ name, term, role: "local" });
  const main = { name, byDefault: name };
  return { ...DEFINITIONAL, inputs, registers, assumptions, properties, streams, main, cells };
}

export function readDesign(tokens: readonly Token[], goals: readonly string[]): Entity {
  const read = ({ term }: Scalar): never => {
    throw new Refusal(`${term.name} is not a constant`);
  };
  const [text, scope] = [new Cursor(tokens), new Map(STANDARD)];
  try {
    return entity({ text, scope, guard: TRUE, read, writes: new Map(), errors: new Map() }, goals);
  } catch (error) {
    const cause = error instanceof RangeError ? new Refusal("this is nested too deeply") : error;
    if (!(cause instanceof Refusal) || cause.position) throw cause;
    throw new Refusal(cause.message, text.tokens[text.index - 1]);
  }
}

export const readVhdl = (s: Source): Model => readDesign(tokenize(s.name, s.text), s.properties);
