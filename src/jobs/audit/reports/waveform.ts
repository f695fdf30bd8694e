// A trace as a waveform. The names stand still, and the steps scroll beside them.
import type { TraceRow } from "../../../results/report.ts";
import { readableValue } from "../../../system/trace/decimal.ts";
import { clip } from "./chain.ts";
import { type Content, type Markup, markup } from "./markup.ts";

const ROW = 24;
const CHARACTER = 7.3;
const LONGEST_NAME = 36;
const LONGEST_VALUE = 20;
/** A bus repeats its value at about this many pixels, so that it is in view wherever one scrolls. */
const REPEAT = 200;
const [HIGH, LOW] = [4, 19];

/** The steps from `start`, up to but not including `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

function constantSpans(values: readonly string[]): Span[] {
  const starts = [...values.keys()].filter((i) => values[i] !== values[i - 1]);
  return starts.map((start, n) => ({ start, end: starts[n + 1] ?? values.length }));
}

/** Cuts from the end, so that the last piece is a whole one. */
function pieces({ start, end }: Span, length: number): Span[] {
  return Array.from({ length: Math.ceil((end - start) / length) }, (_, i) => ({
    start: Math.max(start, end - (i + 1) * length),
    end: end - i * length,
  }));
}

/** The shade tells a level that is always high from one that is always low. */
function level(values: readonly string[], step: number): Markup {
  const heights = values.map((value) => (value === "true" ? HIGH : LOW));
  const line = heights.map((y) => `V${y}h${step}`).join("");
  return markup`<path class="high" d="M0 ${LOW}${line}V${LOW}z"/><path d="M0 ${heights[0]}${line}"/>`;
}

function bus(values: readonly string[], step: number): Content {
  return constantSpans(values).map((span) => {
    const value = values[span.start];
    const width = (span.end - span.start) * step;
    const labels = pieces(span, Math.max(1, Math.floor(REPEAT / step))).map(({ start, end }) => {
      const text = clip(value, Math.floor(((end - start) * step - 8) / CHARACTER));
      return markup`<text x="${((start + end) * step) / 2}" y="16" text-anchor="middle">${text}</text>`;
    });
    return markup`<path class="bus" d="M${span.start * step} 11.5l3 -8h${width - 6}l3 8l-3 8h${6 - width}z"/>${labels}`;
  });
}

function room(texts: readonly string[], most: number): number {
  const longest = Math.max(5, ...texts.map(({ length }) => length));
  return Math.ceil(CHARACTER * Math.min(most, longest)) + 14;
}

/** The last of the `shown` steps is shaded, as the one that the trace is about; or all of a loop. */
export function waveform(
  rows: readonly TraceRow[],
  shown: readonly number[],
  loop?: number,
): Markup {
  const values = rows.map((row) => shown.map((n) => readableValue(row, n)));
  const names = rows.map(({ name }) => clip(name, LONGEST_NAME));
  const [margin, step] = [room(names, LONGEST_NAME), room(values.flat(), LONGEST_VALUE)];
  const [width, height] = [shown.length * step + 1, ROW * (rows.length + 1)];
  const headings = names.map(
    (name, i) =>
      markup`<text x="${margin - 10}" y="${ROW * (i + 1) + 16}" text-anchor="end">${name}</text>`,
  );
  const columns = shown.map((n, i) => {
    const kind = n >= (loop ?? shown[shown.length - 1]) ? "last" : "column";
    return markup`<rect class="${kind}" x="${i * step}" width="${step}" height="${height}"/><text x="${(i + 0.5) * step}" y="16" text-anchor="middle">${n === loop && "↻ "}${n}</text>`;
  });
  const lanes = rows.map(({ sort }, i) => {
    const draw = sort === "Bool" && !values[i].includes("?") ? level : bus;
    return markup`<g transform="translate(0 ${ROW * (i + 1)})">${draw(values[i], step)}</g>`;
  });
  return markup`<div class="waveform"><svg class="names" width="${margin}" height="${height}" viewBox="0 0 ${margin} ${height}">${headings}</svg><div class="scroll to-end"><svg class="wave" role="img" aria-label="Waveform" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${columns}${lanes}</svg></div></div>`;
}
