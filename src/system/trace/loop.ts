import type { TraceRow, TraceTable } from "../../results/report.ts";

/** The streams; and first, for a lasso, one more that is true at the steps that repeat for ever. */
export function rowsWithLoop({ streams, loop }: TraceTable): readonly TraceRow[] {
  if (loop === undefined || streams.length === 0) return streams;
  const taken = new Set(streams.map(({ name }) => name));
  let name = "loop";
  while (taken.has(name)) name += "_";
  const values = streams[0].values.map((_, step) => `${step >= loop}`);
  return [{ name, role: "local", relevant: true, sort: "Bool", values }, ...streams];
}
