import type { LoadedModel } from "../../languages/common/source.ts";
import { machineEntity } from "../../languages/llfsm/emit.ts";
import { loadMachine } from "../../languages/llfsm/read.ts";
import { kripkeGenerator } from "../kripke/generator/index.ts";

export interface EmittedMachine {
  readonly entity: string;
  readonly text: string;
  /** Further files, which no certificate is about. */
  readonly extra: readonly { readonly name: string; readonly text: string }[];
}

export function emitMachine(
  model: LoadedModel,
  options: { kripke?: boolean } = {},
): EmittedMachine {
  const { machine } = loadMachine(model);
  const extra = options.kripke
    ? [{ name: `${machine.name}_kripke.vhd`, text: kripkeGenerator(machine) }]
    : [];
  return { entity: machine.name, text: machineEntity(machine), extra };
}
