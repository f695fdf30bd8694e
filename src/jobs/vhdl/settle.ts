// Compares emitted VHDL with its model, and explains any outcome but agreement.

import type { LoadedModel } from "../../languages/common/source.ts";
import type { RunOptions } from "../../results/options.ts";
import type { ProgressEvent, Report } from "../../results/report.ts";
import { compare } from "../equiv/compare.ts";
import { unboundedStreams } from "./bounds.ts";
import type { Emitted } from "./emit.ts";
import type { neverOverflows } from "./fitting.ts";
import { onWorker } from "./on-worker.ts";
import { overflowsIn } from "./overflow.ts";
import type { Diagnosis } from "./results.ts";

/** Seconds that the other outputs still get, once one difference is certified. */
const GRACE = 1;
/** The most seconds before the search for bounds starts, and the most that it takes. */
const PATIENCE = 5;
/** The most seconds for showing that an overflow port can go. */
const SURVEY = 1.5;

export function describeUnbounded(streams: readonly string[]): string {
  const advice =
    "an integer that grows for ever must saturate or wrap around in the model, or needs --overflow-port";
  return `no bound is proved for ${streams.join(", ")}: ${advice}`;
}

/** The lemmas that show that the overflow port never rises, if they are found soon. */
async function lemmasOfNoOverflow(
  source: LoadedModel,
  { netlist: { style, risks }, proved }: Emitted,
  { timeout = Number.POSITIVE_INFINITY, signal }: RunOptions,
): Promise<string | undefined> {
  if (!style.overflowPort) return undefined;
  if (risks.length === 0) return "";
  const seconds = Math.min(SURVEY, timeout * 0.15);
  return onWorker<typeof neverOverflows>(
    "neverOverflows",
    [source, style, proved],
    seconds,
    signal,
  );
}

/** The VHDL is the first model, so that it is its input ranges that have to be proved. */
export async function settle(
  hardware: LoadedModel,
  source: LoadedModel,
  design: Emitted,
  options: RunOptions,
): Promise<Report & Diagnosis> {
  const { timeout = Number.POSITIVE_INFINITY, onEvent = () => {} } = options;
  const { netlist, pairs, ties } = design;
  const start = performance.now();
  const never = await lemmasOfNoOverflow(source, design, options);
  const lemmas = [design.proved?.lemmas, never].flatMap((text) => text ?? []);
  const guide = { ties, lemmas, neverOverflows: never !== undefined };
  const elapsed = (performance.now() - start) / 1000;
  const enough = new AbortController();
  const signal = AbortSignal.any([enough.signal, ...(options.signal ? [options.signal] : [])]);
  const timers: NodeJS.Timeout[] = [];
  const falsified = new Set<string>();
  const watch = (event: ProgressEvent): void => {
    if (event.type === "verdict" && event.verdict === "falsified") falsified.add(event.property);
    if (event.type === "certified" && event.properties.some((name) => falsified.has(name))) {
      timers.push(setTimeout(() => enough.abort(), GRACE * 1000));
    }
    onEvent(event);
  };

  // A free-running counter is never settled, so with no time limit this must not wait for the end.
  let bounds: Promise<string[]> | undefined;
  const findBounds = (): Promise<string[]> => {
    const limit = { timeout: Math.min(PATIENCE, timeout * 0.3), signal, jobs: 1 };
    bounds ??= netlist.style.overflowPort ? Promise.resolve([]) : unboundedStreams(netlist, limit);
    return bounds;
  };
  const warn = (streams: readonly string[]): void => {
    if (streams.length === 0 || signal.aborted || options.timeout) return;
    onEvent({ type: "warning", warning: { message: `so far ${describeUnbounded(streams)}` } });
  };
  const delay = Math.min(PATIENCE, timeout * 0.6) * 1000;
  timers.push(setTimeout(() => findBounds().then(warn, () => {}), delay));

  try {
    const { plan: _, ...report } = await compare(hardware, source, {
      ...options,
      timeout: options.timeout && Math.max(timeout - elapsed, 0.001),
      pairs,
      guide,
      signal,
      onEvent: watch,
    });
    const overflows = netlist.style.overflowPort ? [] : overflowsIn(design, report.properties);
    const isExplained = overflows.length > 0 || report.properties.some(({ trace }) => trace);
    const agrees = report.properties.every(({ verdict }) => verdict === "valid");
    if (!isExplained) return agrees ? report : { ...report, unbounded: await findBounds() };
    if (!enough.signal.aborted) return { ...report, overflows };
    const reason = "not pursued, since a difference is certified";
    const properties = report.properties.map((p) =>
      p.verdict === "unknown" ? { ...p, reason } : p,
    );
    return { ...report, properties, stopped: undefined, overflows };
  } finally {
    for (const timer of timers) clearTimeout(timer);
    enough.abort();
    await bounds?.catch(() => {});
  }
}
