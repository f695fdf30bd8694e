import { kripkeGenerator } from "../kripke/generator.ts";
import { type LoadedModel, sourceOf, stemOf } from "../models/load.ts";
import { machineEntity } from "./emit.ts";
import { type ReadMachine, readValidMachine } from "./read.ts";

export interface EmittedMachine {
  readonly entity: string;
  readonly text: string;
  /** Further files, which no certificate is about. */
  readonly extra: readonly { readonly name: string; readonly text: string }[];
}

export function loadMachine(model: LoadedModel): ReadMachine {
  return readValidMachine(sourceOf(model), stemOf(model.path));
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
