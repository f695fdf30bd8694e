// A trace as a table of streams by step, folded to the terminal's width.
import type { NamedValue, TraceRow, TraceTable } from "../../results/report.ts";
import { counted, printable } from "../../runtime/text.ts";
import { asDecimal, readableValue } from "../../system/trace/decimal.ts";
import type { Colours } from "./style.ts";

const MOST_ROWS = 40;
const MOST_STEPS = 24;
const FIRST_STEPS = 6;
const LAST_STEPS = 10;
const MOST_VALUES = 20;
/** A longer name has a line of its own. */
const NAME_WIDTH = 40;
const HEADINGS = { input: "inputs", output: "outputs", local: "locals" } as const;

export interface TableLayout {
  readonly width: number;
  /** Whether to leave nothing out. */
  readonly full: boolean;
  readonly colours: Colours;
}

/** The call that a stream or a property is in, such as `a~0.b~1.`, without its side in a comparison. */
function instanceOf(name: string): string {
  return /^(?:[ab]\.)?((?:[^~\s.]+~\d+\.)*)/.exec(name)?.[1] ?? "";
}

/** The main node's streams and those of the property's own call; of many, those that matter. */
function chooseRows(streams: readonly TraceRow[], property: string): readonly TraceRow[] {
  const own = instanceOf(property);
  const near = streams.filter(({ name }) => ["", own].includes(instanceOf(name)));
  if (near.length <= MOST_ROWS) return near;
  const named = new Set(property.split(/[^\w.~[\]]+/));
  const rank = ({ name, role, values }: TraceRow): number => {
    if (named.has(name.replace(/^[ab]\./, "")) || named.has(name)) return 0;
    if (role !== "local") return 1;
    return values.some((value) => value !== values[0]) ? 2 : 3;
  };
  const relevant = near.filter(({ relevant }) => relevant).sort((a, b) => rank(a) - rank(b));
  const chosen = new Set(relevant.slice(0, MOST_ROWS));
  return near.filter((row) => chosen.has(row));
}

/** Undefined stands for the steps that are left out. */
function chooseSteps(steps: number, full: boolean, loop = 0): (number | undefined)[] {
  const range = (from: number, length: number): number[] =>
    Array.from({ length }, (_, i) => from + i);
  if (full || steps <= MOST_STEPS) return range(0, steps);
  const kept = new Set([...range(0, FIRST_STEPS), loop, ...range(steps - LAST_STEPS, LAST_STEPS)]);
  return [...kept]
    .sort((a, b) => a - b)
    .flatMap((step) => (step === 0 || kept.has(step - 1) ? step : [undefined, step]));
}

interface Column {
  /** The heading, then one for each row. */
  readonly cells: readonly string[];
  /** Its part of the arrow from the last step of a lasso back to the loop's first. */
  readonly mark: string;
  readonly width: number;
}

function arrow(block: readonly Column[]): string {
  const part = ({ mark, width }: Column): string =>
    mark.padStart(width, mark.startsWith("─") ? "─" : " ");
  return block.map(part).join("");
}

function fold(columns: readonly Column[], room: number): Column[][] {
  const blocks: Column[][] = [];
  let left = 0;
  for (const column of columns) {
    if (column.width > left) {
      blocks.push([]);
      left = room;
    }
    blocks[blocks.length - 1].push(column);
    left -= column.width;
  }
  return blocks;
}

function grid(
  rows: readonly TraceRow[],
  shown: readonly (number | undefined)[],
  loop: number | undefined,
  { width, colours }: TableLayout,
): string[] {
  const names = rows.map(({ name }) => `  ${printable(name)}`);
  const widest = (texts: readonly string[]): number =>
    texts.reduce((n, t) => Math.max(n, t.length), 0);
  const margin = Math.min(widest([HEADINGS.output, ...names]), NAME_WIDTH);
  const columns = shown.map((step, i): Column => {
    const values = rows.map((row) =>
      step === undefined ? "…" : printable(readableValue(row, step)),
    );
    const cells = [`${step ?? "…"}`, ...values];
    const inLoop = loop !== undefined && i >= shown.indexOf(loop);
    const mark = !inLoop ? "" : step === loop ? "^" : i === shown.length - 1 ? "─┘" : "─";
    return { cells, mark, width: Math.max(widest(cells), mark.length) + 2 };
  });
  return fold(columns, width - margin).flatMap((block, place) => {
    const cells = (row: number): string =>
      block.map((c) => c.cells[row].padStart(c.width)).join("");
    const lines = [...(place > 0 ? [""] : []), colours.bold("step".padEnd(margin) + cells(0))];
    rows.forEach(({ role }, i) => {
      if (role !== rows[i - 1]?.role) lines.push(colours.dim(HEADINGS[role]));
      if (names[i].length > margin) lines.push(names[i], " ".repeat(margin) + cells(i + 1));
      else lines.push(names[i].padEnd(margin) + cells(i + 1));
    });
    if (block.some(({ mark }) => mark))
      lines.push(colours.bold("loop".padEnd(margin) + arrow(block)));
    return lines;
  });
}

function equation({ name, value }: NamedValue): string {
  return `${name} = ${asDecimal(value)}`;
}

function list(heading: string, items: readonly string[], { full, colours }: TableLayout): string[] {
  if (items.length === 0) return [];
  const shown = full ? items : items.slice(0, MOST_VALUES);
  const rest = items.length - shown.length;
  return [
    colours.dim(heading),
    ...shown.map((item) => `  ${printable(item)}`),
    ...(rest > 0 ? [colours.dim(`  and ${rest} more`)] : []),
  ];
}

export function describeTrace(
  { streams, first, calls, indices = [], loop }: TraceTable,
  steps: number,
  property: string,
  layout: TableLayout,
): string[] {
  const chosen = layout.full ? streams : chooseRows(streams, property);
  const rows = Object.keys(HEADINGS).flatMap((role) => chosen.filter((row) => row.role === role));
  const shown = chooseSteps(steps, layout.full, loop);
  const skipped = steps - shown.filter((step) => step !== undefined).length;
  const omitted = [
    ...(streams.length > rows.length ? [counted(streams.length - rows.length, "stream")] : []),
    ...(skipped > 0 ? [counted(skipped, "step")] : []),
  ];
  const note = `${omitted.join(" and ")} not shown: see --full or --json`;
  return [
    ...grid(rows, shown, loop, layout),
    ...list("it rests on these arbitrary first values", first.map(equation), layout),
    ...list("it rests on an index out of range, which gives an arbitrary value", indices, layout),
    ...list("uninterpreted and undefined results", calls.map(equation), layout),
    ...(omitted.length > 0 ? [layout.colours.dim(note)] : []),
  ];
}
