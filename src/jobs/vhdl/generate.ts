// `kcert vhdl`: emit, write, and certify.

import { join } from "node:path";
import { demandWritable } from "../../certify/write/destination.ts";
import type { LoadedModel } from "../../languages/common/source.ts";
import { loadModel, modelOfText } from "../../languages/load.ts";
import { reading } from "../../languages/read.ts";
import type { RunOptions } from "../../results/options.ts";
import type { Diagnostic, Report } from "../../results/report.ts";
import { Refusal } from "../../trusted/terms.ts";
import { compare } from "../equiv/compare.ts";
import { lemmaOn, sidesWithVhdl } from "../equiv/hardware.ts";
import { demandOptions } from "../prove/options.ts";
import type { testbenchOf } from "./bench.ts";
import type { Proved } from "./circuit.ts";
import type { proveBounds } from "./narrow.ts";
import { onWorker } from "./on-worker.ts";
import { styleOf } from "./options.ts";
import { demandReplaceable, sealed, writeWhole } from "./output.ts";
import type { Diagnosis, VhdlOptions, VhdlReport } from "./results.ts";

/** The most seconds that the engines get to find runs for the test bench. */
const COVERING = 5;
/** The proofs of bounds end by a count of queries. These seconds are for a query that never ends. */
const NARROWING = 20;

interface Design {
  readonly entity: string;
  readonly text: string;
  readonly extra: readonly { readonly name: string; readonly text: string }[];
  readonly warnings: readonly Diagnostic[];
  readonly proved?: Proved;
  readonly certify: (hardware: LoadedModel, options: RunOptions) => Promise<Report & Diagnosis>;
}

async function fromEquations(source: LoadedModel, options: VhdlOptions): Promise<Design> {
  if (options.kripke)
    throw new Refusal("--kripke is only for a state machine", { file: source.path });
  const { designOf } = await import("./design.ts");
  const { settle } = await import("./settle.ts");
  const style = styleOf(options);
  const { guessesOf } = await import("./guesses.ts");
  const { timeout = Number.POSITIVE_INFINITY, signal } = options;
  const first = await designOf(source, style);
  const seconds = Math.min(NARROWING, timeout / 3);
  const proved =
    guessesOf(first.netlist).length > 0 &&
    (await onWorker<typeof proveBounds>("proveBounds", [source, style], seconds, signal));
  const emitted =
    proved && proved.bounds.length > 0 ? await designOf(source, style, proved) : first;
  const open = emitted.unguarded.map(({ text }) => text).join(", ");
  const cause = source.language === "smv" ? "a variable has no `init`" : "a `pre` has no `->`";
  const message = `${cause} to give it a first value, so ${style.resetName} leaves alone: ${open}`;
  return {
    ...emitted,
    extra: [],
    warnings: open ? [{ message, file: source.path }] : [],
    certify: (hardware, rest) => settle(hardware, source, emitted, rest),
  };
}

async function fromMachine(source: LoadedModel, options: VhdlOptions): Promise<Design> {
  const { intWidth, overflowPort, narrowPorts, reset, resetName, resetLow } = options;
  const flags = Object.entries({ intWidth, overflowPort, narrowPorts, reset, resetName, resetLow });
  const flag = flags
    .find(([, value]) => value)?.[0]
    .replace(/[A-Z]/, "-$&")
    .toLowerCase();
  if (flag) throw new Refusal(`--${flag} is only for Lustre and SMV`, { file: source.path });
  const { emitMachine } = await import("./machine.ts");
  const certify: Design["certify"] = async (hardware, rest) => {
    const { plan: _, ...report } = await compare(source, hardware, rest);
    return report;
  };
  return { ...(await reading(source, () => emitMachine(source, options))), warnings: [], certify };
}

const BACK_ENDS = new Map([
  ["lustre", fromEquations],
  ["smv", fromEquations],
  ["llfsm", fromMachine],
]);

export async function generateVhdl(path: string, options: VhdlOptions = {}): Promise<VhdlReport> {
  const start = performance.now();
  demandOptions(options);
  const { language, main, reset, resetName, resetLow, minimize = false } = options;
  const source = loadModel(path, { language, main });
  const backEnd = BACK_ENDS.get(source.language);
  if (!backEnd) {
    throw new Refusal("VHDL is made only from Lustre, SMV or a state machine", {
      file: source.path,
    });
  }
  const { entity, text, extra, warnings, proved, certify } = await backEnd(source, options);
  const folder = options.out ?? "";
  const out = join(folder, `${entity}.kcert`);
  const files = [{ name: `${entity}.vhd`, text }, ...extra].map(({ name, text }) => ({
    path: join(folder, name),
    text: sealed(text),
  }));
  const benchPath = join(folder, `${entity}_tb.vhd`);
  for (const { path } of files) demandReplaceable(path);
  if (options.testbench) demandReplaceable(benchPath);
  demandWritable(out);
  for (const { path, text } of files) writeWhole(path, text);
  for (const warning of warnings) options.onEvent?.({ type: "warning", warning });

  const elapsed = (): number => (performance.now() - start) / 1000;
  const rest = (): VhdlOptions => ({
    ...options,
    timeout: options.timeout && Math.max(options.timeout - elapsed(), 0.001),
  });
  const { timeout = Number.POSITIVE_INFINITY, signal } = rest();
  const question: Parameters<typeof testbenchOf> = [
    source,
    styleOf(options),
    Math.min(COVERING, timeout / 4),
    proved,
  ];
  const bench = options.testbench
    ? await onWorker<typeof testbenchOf>("testbench", question, timeout, signal)
    : undefined;
  if (bench) writeWhole(benchPath, sealed(bench.text));
  const hardware = modelOfText(files[0].path, files[0].text, { reset, resetName, resetLow });
  const report = await certify(hardware, { ...rest(), out, minimize });
  const vhdlSide = source.language === "llfsm" ? 1 : 0;
  return {
    ...report,
    model: path,
    invariant: report.invariant?.map((lemma) => lemmaOn(lemma, sidesWithVhdl(vhdlSide === 0))),
    vhdl: [...files.map(({ path }) => path), ...(bench ? [benchPath] : [])],
    vhdlSide,
    testbench: bench?.coverage,
    warnings: [...warnings, ...report.warnings],
    seconds: { ...report.seconds, total: Number(elapsed().toFixed(4)) },
  };
}
