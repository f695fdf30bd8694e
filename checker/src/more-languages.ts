// The readers besides that of plain VMT.
import { Refusal } from "./refusal.ts";
import type { Model, Source } from "./system.ts";

/** `words` says whether the texts may have any. */
export async function loadOtherReader(
  language: string,
  texts: readonly string[] | undefined,
  words: boolean,
): Promise<(source: Source) => Model> {
  if (language === "vmt" && words) return (await import("./words/vmt.ts")).readWithWords;
  if (language === "vmt") return (await import("./vmt.ts")).readVmt;
  if (language === "lustre")
    return (await import("./readers/lustre/read.ts")).loadLustreReader(texts, words);
  if (language === "jkind") return (await import("./readers/jkind/jkind.ts")).readJkind;
  if (language === "vhdl") return (await import("./readers/vhdl/index.ts")).readVhdl;
  if (language === "llfsm") return (await import("./readers/llfsm/index.ts")).readMachine;
  if (language === "smv") return (await import("./readers/smv/read.ts")).loadSmvReader(texts);
  throw new Refusal(`there is no reader for the language "${language}"`);
}
