// How a certificate asks for a text to be read: its model's field `vhdl`.
import { demand } from "../../refusal.ts";
import type { Source } from "../../system.ts";

declare module "../../system.ts" {
  interface Source {
    readonly vhdl?: ReadonlyMap<string, string>;
  }
}

export interface Settings {
  /** Where it is absent, a port named `rst` is the reset if there is one. */
  readonly resetName?: string;
  readonly resetLevel: "0" | "1";
  /** Where it is absent, each process may have either. */
  readonly reset?: "sync" | "async";
  /** Whether a port must be the reset. */
  readonly hasReset: boolean;
  readonly wholeNumbers: boolean;
  readonly eagerNandAndNor: boolean;
}

const VALUES = new Map([
  ["resetName", /^[a-z]\w*$/i],
  ["resetLevel", /^[01]$/],
  ["reset", /^a?sync$/],
  ["numbers", /^whole$/],
]);

/**
 * The proofs of format 1 name the terms of a `nand` and a `nor` that have no short circuit. What
 * is valid with those further errors is valid without them; a trace need not be one.
 */
export function settingsOf({
  vhdl = new Map(),
  isFormat1Proof = false,
}: Pick<Source, "vhdl" | "isFormat1Proof">): Settings {
  for (const [key, value] of vhdl) {
    demand(VALUES.get(key)?.test(value), `VHDL cannot be read with "${value}" as its ${key}`);
  }
  return {
    resetName: vhdl.get("resetName"),
    resetLevel: vhdl.get("resetLevel") === "0" ? "0" : "1",
    reset: vhdl.get("reset") as Settings["reset"],
    hasReset: [...vhdl.keys()].some((key) => key.startsWith("reset")),
    wholeNumbers: vhdl.has("numbers"),
    eagerNandAndNor: isFormat1Proof,
  };
}
