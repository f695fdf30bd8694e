// A logic-labelled finite-state machine means what the ringlet template means, filled in with the
// machine's own VHDL. certificates/llfsm.md specifies it.
import { inFile } from "../../refusal.ts";
import type { Source } from "../../system.ts";
import { type Entity, readDesign } from "../vhdl/index.ts";
import { Json } from "./json.ts";
import { machineOf } from "./machine.ts";
import { filledTemplate } from "./template.ts";

export function readMachine(source: Source): Entity {
  const { name, text } = source;
  const tokens = inFile(name, () => filledTemplate(name, machineOf(Json.read(name, text))));
  return { ...readDesign(tokens, { ...source, vhdl: undefined }, "always"), main: undefined };
}
