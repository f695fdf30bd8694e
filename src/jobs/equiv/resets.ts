// Whether a VHDL design seems to have a reset that it was not read with.
import type { LoadedModel } from "../../languages/common/source.ts";
import { readReference } from "../../languages/read.ts";
import { vhdlSettings } from "../../languages/vhdl/settings.ts";
import type { Entity } from "../../trusted/equivalence.ts";
import { Refusal } from "../../trusted/terms.ts";

const MOST_CANDIDATES = 8;
const SOUNDS_LIKE_ONE = /reset|rst|clear|clr/i;

/** How many registers that port sets to a constant. */
async function clearedBy(
  model: LoadedModel,
  resetName: string,
  resetLow: boolean,
): Promise<number> {
  try {
    const { registers } = await readReference({
      ...model,
      vhdl: vhdlSettings({ resetName, resetLow }),
    });
    return registers.filter(({ first }) => first).length;
  } catch (error) {
    if (error instanceof Refusal) return 0;
    throw error;
  }
}

/** A warning, if one is due. `paired` are the inputs that the other model has too. */
export async function unrecognizedReset(
  model: LoadedModel,
  { cells, registers, reset }: Entity,
  paired: ReadonlySet<string>,
): Promise<string[]> {
  const cleared = reset ? registers.filter(({ first }) => first).length : 0;
  const loose = cells
    .filter(
      ({ mode, type, name }) => mode === "in" && type.kind === "std_logic" && !paired.has(name),
    )
    .map(({ name }) => name)
    .filter((name) => /^\w+$/.test(name))
    .sort((a, b) => Number(SOUNDS_LIKE_ONE.test(b)) - Number(SOUNDS_LIKE_ONE.test(a)));
  const candidates = [...(reset ? [reset] : []), ...(cleared > 0 ? [] : loose)];
  for (const name of candidates.slice(0, MOST_CANDIDATES)) {
    const [high, low] = [await clearedBy(model, name, false), await clearedBy(model, name, true)];
    const needed = SOUNDS_LIKE_ONE.test(name) ? 1 : Math.max(registers.length / 2, 1);
    if (Math.max(high, low) < Math.max(needed, cleared + 1)) continue;
    const flags = `--reset-name ${name}${low > high ? " --reset-low" : ""}`;
    const seen = `${name} seems to be a reset of ${model.name} that is active at '${low > high ? 0 : 1}'`;
    return [`${seen}, and is not read as one: give ${flags}`];
  }
  return [];
}
