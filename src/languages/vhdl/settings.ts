// How the checker's reader is asked to read a VHDL text. A certificate records it.
import type { ResetOptions } from "../../results/options.ts";
import { demand } from "../../trusted/terms.ts";

export function vhdlSettings({ reset, resetName, resetLow }: ResetOptions): Map<string, string> {
  const isTiming = reset === undefined || reset === "sync" || reset === "async";
  demand(isTiming, `a reset is sync or async, and not "${reset}"`);
  const isName = resetName === undefined || /^[a-z](_?[a-z\d])*$/i.test(resetName);
  demand(isName, `the reset cannot be called "${resetName}": that is no name in VHDL`);
  const settings = { numbers: "whole", reset, resetName, resetLevel: resetLow ? "0" : undefined };
  return new Map(Object.entries(settings).flatMap(([key, value]) => (value ? [[key, value]] : [])));
}
