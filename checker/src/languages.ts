import { Refusal } from "./refusal.ts";
import type { Model, Source } from "./system.ts";
import { readVmt } from "./vmt.ts";

export type Reader = (source: Source) => Model;

/** A reader is loaded only when a certificate names its language. */
export async function loadReader(language: string): Promise<Reader> {
  if (language === "vmt") return readVmt;
  if (language === "lustre") return (await import("./readers/lustre/read.ts")).readLustre;
  if (language === "jkind") return (await import("./readers/jkind/jkind.ts")).readJkind;
  if (language === "vhdl") return (await import("./readers/vhdl/index.ts")).readVhdl;
  if (language === "llfsm") return (await import("./readers/llfsm/index.ts")).readMachine;
  throw new Refusal(`there is no reader for the language "${language}"`);
}
