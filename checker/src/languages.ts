import { Refusal } from "./refusal.ts";
import type { Model, Source } from "./system.ts";
import { CoreVmtReader } from "./vmt-core.ts";

export type Reader = (source: Source) => Model;

/** Every text that has words matches. */
export const WORDS = /int(8|16|32|64)|[su]int\b|BitVec|#[bx]|bv/;

/** Every VMT text that needs more than the core matches. */
const MORE_VMT = /ltl|:live|:named|-sort|define-const|divisible|abs|_int|Array|select|store/;

const readCoreVmt: Reader = (source) => new CoreVmtReader().read(source).system(source.name);

/** A reader is loaded only when a certificate names its language; words, only if `texts` need them. */
export async function loadReader(language: string, texts?: readonly string[]): Promise<Reader> {
  const words = texts?.some((text) => WORDS.test(text)) ?? true;
  if (language === "vmt" && words) return (await import("./words/vmt.ts")).readWithWords;
  // A second text is an added property.
  if (language === "vmt" && texts?.length === 1 && !MORE_VMT.test(texts[0])) return readCoreVmt;
  if (language === "vmt") return (await import("./vmt.ts")).readVmt;
  if (language === "lustre")
    return (await import("./readers/lustre/read.ts")).loadLustreReader(texts, words);
  if (language === "jkind") return (await import("./readers/jkind/jkind.ts")).readJkind;
  if (language === "vhdl") return (await import("./readers/vhdl/index.ts")).readVhdl;
  if (language === "llfsm") return (await import("./readers/llfsm/index.ts")).readMachine;
  if (language === "smv") return (await import("./readers/smv/read.ts")).loadSmvReader(texts);
  throw new Refusal(`there is no reader for the language "${language}"`);
}
