// The options that decide the text of a design, with their defaults.

import { Names } from "../../languages/vhdl/names.ts";
import { vhdlSettings } from "../../languages/vhdl/settings.ts";
import type { ResetOptions } from "../../results/options.ts";
import { demand } from "../../trusted/terms.ts";
import type { VhdlOptions } from "./results.ts";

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
