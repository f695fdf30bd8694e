// What `kcert vhdl` is asked for.
import { Names } from "../../languages/vhdl/names.ts";
import { vhdlSettings } from "../../languages/vhdl/settings.ts";
import type { ModelOptions, ResetOptions, RunOptions } from "../../results/options.ts";
import { demand } from "../../trusted/terms.ts";

export interface VhdlOptions
  extends RunOptions,
    ResetOptions,
    Pick<ModelOptions, "language" | "main"> {
  /** The folder for ENTITY.vhd and ENTITY.kcert. The default is the current one. */
  readonly out?: string;
  /** The bits of an integer with no subrange, from 2 to 512. The default is 32. */
  readonly intWidth?: number;
  /** Adds the output `overflow`, which rises when a stream does not fit its width. */
  readonly overflowPort?: boolean;
  /** Gives the ports their narrowest types too. */
  readonly narrowPorts?: boolean;
  /** Also writes ENTITY_tb.vhd, a test bench that checks itself. */
  readonly testbench?: boolean;
  /** For a state machine: also write the generator of its Kripke structure. */
  readonly kripke?: boolean;
}

/** All that decides the text of a design. */
export type Style = Required<
  Pick<VhdlOptions, "intWidth" | "overflowPort" | "narrowPorts" | keyof ResetOptions>
>;

export const OVERFLOW_NAMES = ["overflow", "overflow_width"];

export function styleOf(options: VhdlOptions): Style {
  const { intWidth = 32, overflowPort = false, narrowPorts = false } = options;
  const { reset = "sync", resetName = "rst", resetLow = false } = options;
  const isWidth = Number.isInteger(intWidth) && intWidth >= 2 && intWidth <= 512;
  demand(isWidth, "the width of an integer must be a whole number from 2 to 512");
  vhdlSettings(options);
  const others = new Names([], overflowPort ? OVERFLOW_NAMES : []);
  const isFree = resetName.toLowerCase() === "rst" || others.keep(resetName) === resetName;
  demand(
    isFree,
    `the reset cannot be called ${resetName}: VHDL, or the emitted text, has that name`,
  );
  return { intWidth, overflowPort, narrowPorts, reset, resetName, resetLow };
}
