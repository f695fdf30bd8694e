import type { LoadedModel } from "../../languages/common/source.ts";
import { loadMachine } from "../../languages/llfsm/read.ts";
import { demand } from "../../trusted/terms.ts";
import { kripkeDot, kripkeSvg } from "./dot.ts";
import { type ExploreOptions, exploreKripke } from "./explore.ts";
import { kripkeJson } from "./json.ts";
import { kripkeSmv } from "./smv.ts";

const PRINTERS = { json: kripkeJson, smv: kripkeSmv, dot: kripkeDot, svg: kripkeSvg };

export interface KripkeOptions extends ExploreOptions {
  readonly to: keyof typeof PRINTERS;
}

export async function printKripke(model: LoadedModel, options: KripkeOptions): Promise<string> {
  demand(
    model.language === "llfsm",
    "only a state machine has ringlets: give a .machine folder or its model.json",
  );
  return PRINTERS[options.to](exploreKripke(loadMachine(model), options));
}
