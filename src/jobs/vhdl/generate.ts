// `kcert vhdl`: emit, write, and certify.
import { join } from "node:path";
import { demandWritable } from "../../certify/write/destination.ts";
import { type LoadedModel, sourceOf } from "../../languages/common/source.ts";
import { modelOfText } from "../../languages/load.ts";
import { reading, readReference } from "../../languages/read.ts";
import type { RunOptions } from "../../results/options.ts";
import type { Diagnostic, Report } from "../../results/report.ts";
import { metered } from "../../trusted/checker.ts";
import { Refusal } from "../../trusted/terms.ts";
import { compare } from "../equiv/compare.ts";
import { demandReplaceable, sealed, writeWhole } from "./output.ts";
import { describeOverflow } from "./overflow.ts";
import { type Diagnosis, describeUnbounded, settle } from "./settle.ts";

const DEFAULT_INT_WIDTH = 32;

export interface VhdlOptions extends RunOptions {
  /** The folder for ENTITY.vhd and ENTITY.kcert. The default is the current one. */
  readonly out?: string;
  /** The bits of an integer with no subrange. */
  readonly intWidth?: number;
  /** For a state machine: also write the generator of its Kripke structure. */
  readonly kripke?: boolean;
}

export interface VhdlReport extends Report, Diagnosis {
  /** The files that were written. The certificate is about the first. */
  readonly vhdl: readonly string[];
}

interface Design {
  readonly entity: string;
  readonly text: string;
  readonly extra: readonly { readonly name: string; readonly text: string }[];
  readonly warnings: readonly Diagnostic[];
  readonly certify: (hardware: LoadedModel, options: RunOptions) => Promise<Report & Diagnosis>;
}

async function fromLustre(source: LoadedModel, options: VhdlOptions): Promise<Design> {
  if (options.kripke)
    throw new Refusal("--kripke is only for a state machine", { file: source.path });
  const { emitLustre } = await import("./emit.ts");
  const model = await readReference(source);
  const width = options.intWidth ?? DEFAULT_INT_WIDTH;
  const emitted = await reading(source, () =>
    metered(() => emitLustre(sourceOf(source), model, width)),
  );
  const open = emitted.unguarded.map(({ text }) => text).join(", ");
  const message = `a \`pre\` has no \`->\` to give it a first value, so rst leaves alone: ${open}`;
  return {
    ...emitted,
    extra: [],
    warnings: open ? [{ message, file: source.path }] : [],
    certify: (hardware, rest) => settle(hardware, source, { ...emitted, model }, rest),
  };
}

async function fromMachine(source: LoadedModel, options: VhdlOptions): Promise<Design> {
  if (options.intWidth) throw new Refusal("--int-width is only for Lustre", { file: source.path });
  const { emitMachine } = await import("./machine.ts");
  const certify: Design["certify"] = async (hardware, rest) => {
    const { plan: _, ...report } = await compare(source, hardware, rest);
    return report;
  };
  return { ...(await reading(source, () => emitMachine(source, options))), warnings: [], certify };
}

const BACK_ENDS = new Map([
  ["lustre", fromLustre],
  ["llfsm", fromMachine],
]);

export async function generateVhdl(source: LoadedModel, options: VhdlOptions): Promise<VhdlReport> {
  const start = performance.now();
  const backEnd = BACK_ENDS.get(source.language);
  if (!backEnd) {
    throw new Refusal("VHDL is made only from Lustre or a state machine", { file: source.path });
  }
  const { entity, text, extra, warnings, certify } = await backEnd(source, options);
  const folder = options.out ?? "";
  const out = join(folder, `${entity}.kcert`);
  const files = [{ name: `${entity}.vhd`, text }, ...extra].map(({ name, text }) => ({
    path: join(folder, name),
    text: sealed(text),
  }));
  for (const { path } of files) demandReplaceable(path);
  demandWritable(out);
  for (const { path, text } of files) writeWhole(path, text);
  for (const warning of warnings) options.onEvent?.({ type: "warning", warning });

  const elapsed = (): number => (performance.now() - start) / 1000;
  const timeout = options.timeout && Math.max(options.timeout - elapsed(), 0.001);
  const report = await certify(modelOfText(files[0].path, files[0].text), {
    ...options,
    out,
    timeout,
  });
  return {
    ...report,
    model: source.path,
    vhdl: files.map(({ path }) => path),
    warnings: [...warnings, ...report.warnings],
    seconds: { ...report.seconds, total: Number(elapsed().toFixed(4)) },
  };
}

/** The lines that follow the verdicts. */
export function describeVhdl({
  vhdl,
  overflows,
  unbounded = [],
  properties,
}: VhdlReport): string[] {
  const isOpen = properties.some(({ trace }) => trace?.first.length);
  const unexplained = isOpen
    ? "the difference rests on an arbitrary first value: guard that `pre` with `->`"
    : "no integer overflows: look for an index out of range or a division by zero";
  return [
    ...(overflows ? [`in the trace, a. is the VHDL and b. is the model`] : []),
    ...(overflows ?? []).map((overflow) => `overflow: ${describeOverflow(overflow)}`),
    ...(overflows?.length === 0 ? [unexplained] : []),
    ...(unbounded.length > 0 ? [describeUnbounded(unbounded)] : []),
    ...vhdl.map((path) => `VHDL: ${path}`),
  ];
}
