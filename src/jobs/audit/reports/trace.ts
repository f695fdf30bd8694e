// A trace as a waveform and as a table. A long one is shown by its end, where the property fails.
import type { NamedValue, TraceRow, TraceTable } from "../../../results/report.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { clip } from "./chain.ts";

const WAVE = { rows: 40, steps: 40 };
const TABLE = { rows: 200, steps: 200 };
const ROW = 24;
const CHARACTER = 7.3;
const ROLES = ["input", "output", "local"];

function choose(streams: readonly TraceRow[], most: number): TraceRow[] {
  const rank = ({ relevant, role, name }: TraceRow): number =>
    (relevant ? 0 : 4) + (name.includes("~") ? 2 : 0) + (role === "local" ? 1 : 0);
  const chosen = new Set(streams.toSorted((a, b) => rank(a) - rank(b)).slice(0, most));
  return ROLES.flatMap((role) => streams.filter((row) => row.role === role && chosen.has(row)));
}

function lastSteps(steps: number, most: number): number[] {
  const length = Math.min(steps, most);
  return Array.from({ length }, (_, i) => steps - length + i);
}

function wave(values: readonly string[], step: number): Content {
  if (values.every((value) => value === "true" || value === "false")) {
    const levels = values.map((value) => (value === "true" ? 4 : 19));
    return markup`<path d="M0 ${levels[0]}${levels.map((y) => `V${y}h${step}`)}"/>`;
  }
  const starts = [...values.keys()].filter((i) => values[i] !== values[i - 1]);
  return starts.map((start, n) => {
    const [x, width] = [start * step, ((starts[n + 1] ?? values.length) - start) * step];
    const text = clip(values[start], Math.floor((width - 8) / CHARACTER));
    return markup`<path class="bus" d="M${x} 11.5l3 -8h${width - 6}l3 8l-3 8h${6 - width}z"/><text x="${x + width / 2}" y="16" text-anchor="middle">${text}</text>`;
  });
}

function waveform(streams: readonly TraceRow[], steps: number): Markup {
  const [rows, shown] = [choose(streams, WAVE.rows), lastSteps(steps, WAVE.steps)];
  const values = rows.map((row) => shown.map((i) => row.values[i]));
  const room = (texts: readonly string[], most: number): number =>
    Math.ceil(CHARACTER * Math.min(most, Math.max(5, ...texts.map(({ length }) => length)))) + 14;
  const names = rows.map(({ name }) => clip(name, 36));
  const [margin, step] = [room(names, 36), room(values.flat(), 20)];
  const [width, height] = [margin + shown.length * step + 1, ROW * (rows.length + 1)];
  const columns = shown.map((n, i) => {
    const x = margin + i * step;
    return markup`<rect class="${n === steps - 1 ? "last" : "column"}" x="${x}" width="${step}" height="${height}"/><text x="${x + step / 2}" y="16" text-anchor="middle">${n}</text>`;
  });
  const lanes = names.map(
    (name, i) =>
      markup`<g transform="translate(${margin} ${ROW * (i + 1)})"><text x="-10" y="16" text-anchor="end">${name}</text>${wave(values[i], step)}</g>`,
  );
  return markup`<div class="scroll"><svg class="wave" role="img" aria-label="Waveform" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${columns}${lanes}</svg></div>${omission(streams, steps, WAVE)}`;
}

function omission(streams: readonly TraceRow[], steps: number, most: typeof WAVE): Content {
  if (streams.length <= most.rows && steps <= most.steps) return undefined;
  return markup`<p class="note">Shown: ${Math.min(streams.length, most.rows)} of ${streams.length} streams, and the last ${Math.min(steps, most.steps)} of ${steps} steps. <code>kcert audit --traces</code> writes them all.</p>`;
}

function table(streams: readonly TraceRow[], steps: number): Markup {
  const shown = lastSteps(steps, TABLE.steps);
  const rows = choose(streams, TABLE.rows).map(
    ({ name, role, values }) =>
      markup`<tr><th scope="row">${name}</th><td class="note">${role}</td>${shown.map((i) => markup`<td>${values[i]}</td>`)}</tr>`,
  );
  return markup`<div class="scroll"><table class="trace"><thead><tr><th colspan="2">Step</th>${shown.map((i) => markup`<th>${i}</th>`)}</tr></thead><tbody>${rows}</tbody></table></div>${omission(streams, steps, TABLE)}`;
}

function choices(title: string, items: readonly NamedValue[]): Content {
  const shown = items.map(({ name, value }) => markup` <code>${name} = ${value}</code>;`);
  return items.length > 0 && markup`<p>${title}:${shown}</p>`;
}

export function showTrace({ streams, first, calls }: TraceTable, steps: number): Content {
  return [
    waveform(streams, steps),
    table(streams, steps),
    choices("It rests on these arbitrary first values", first),
    choices("It gives these results to uninterpreted or undefined calls", calls),
  ];
}
