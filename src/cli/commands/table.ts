import type { Command } from "commander";
import { addAudit } from "./audit.ts";
import { addEquiv } from "./equiv.ts";
import { addInspect } from "./inspect.ts";
import { addKripke } from "./kripke.ts";
import { addProve } from "./prove.ts";
import { addRefines } from "./refines.ts";
import { addTptp } from "./tptp.ts";
import { addTranslate } from "./translate.ts";
import { addVhdl } from "./vhdl.ts";

/** Each adds one command. Its file stays light: the action imports whatever does the work. */
export const COMMANDS: Readonly<Record<string, (program: Command) => void>> = {
  prove: addProve,
  inspect: addInspect,
  equiv: addEquiv,
  refines: addRefines,
  translate: addTranslate,
  kripke: addKripke,
  vhdl: addVhdl,
  tptp: addTptp,
  audit: addAudit,
};
