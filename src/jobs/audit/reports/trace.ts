// A trace as a waveform and as a table. A long one is shown by its end, where the property fails.
import type { NamedValue, TraceRow, TraceTable } from "../../../results/report.ts";
import { counted } from "../../../runtime/text.ts";
import { asDecimal, readableValue } from "../../../system/trace/decimal.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { waveform } from "./waveform.ts";

const FIGURES = [
  { title: "Waveform", mostRows: 40, mostSteps: 40, draw: waveform },
  { title: "Table", mostRows: 200, mostSteps: 200, draw: table },
];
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

/** The steps of a lasso's loop are shaded; and else the last, at which the property fails. */
function table(streams: readonly TraceRow[], shown: readonly number[], loop?: number): Markup {
  const first = loop ?? shown[shown.length - 1];
  const cell = (row: TraceRow, step: number): Markup =>
    markup`<td${step >= first && markup` class="last"`}>${readableValue(row, step)}</td>`;
  const rows = streams.map(
    (row) =>
      markup`<tr><th scope="row">${row.name} <span class="note">${row.role}</span></th>${shown.map((i) => cell(row, i))}</tr>`,
  );
  return markup`<div class="scroll to-end"><table class="trace"><thead><tr><th>Step</th>${shown.map((i) => markup`<th>${i === loop && "↻ "}${i}</th>`)}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

function part(shown: number, all: number, noun: string): string {
  return shown < all ? `${shown} of ${all} ${noun}s` : counted(all, noun);
}

function figures(streams: readonly TraceRow[], steps: number, loop?: number): Content {
  return FIGURES.map(({ title, mostRows, mostSteps, draw }) => {
    const [rows, shown] = [choose(streams, mostRows), lastSteps(steps, mostSteps)];
    const last = shown.length < steps && "the last ";
    const partial = last || rows.length < streams.length;
    const rest = partial && markup` <code>kcert audit --traces</code> writes them all.`;
    return markup`<figure><figcaption><strong>${title}</strong> of ${part(rows.length, streams.length, "stream")}, over ${last}${part(shown.length, steps, "step")}.${rest}</figcaption>${draw(rows, shown, loop)}</figure>`;
  });
}

function choices(title: string, items: readonly NamedValue[]): Content {
  const shown = items.map(
    ({ name, value }) => markup` <code>${name} = ${asDecimal(value)}</code>;`,
  );
  return items.length > 0 && markup`<p>${title}:${shown}</p>`;
}

export function showTrace({ streams, first, calls, loop }: TraceTable, steps: number): Content {
  return [
    loop !== undefined &&
      markup`<p>After step ${steps - 1} it returns to step ${loop}, so the shaded steps repeat for ever.</p>`,
    figures(streams, steps, loop),
    choices("It rests on these arbitrary first values", first),
    choices("It gives these results to uninterpreted or undefined calls", calls),
  ];
}
