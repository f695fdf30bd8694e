// The readers that list transitions, by language.
import { WORDS } from "../../languages.ts";
import type { Outline } from "../../readers/outline.ts";
import { Refusal } from "../../refusal.ts";
import type { Source } from "../../system.ts";

export async function loadOutliner(
  language: string,
  texts?: readonly string[],
): Promise<(source: Source) => Outline> {
  if (language === "vmt") return (await import("./vmt-outline.ts")).outlineVmt;
  if (language === "llfsm") return (await import("../../readers/llfsm/outline.ts")).outlineMachine;
  if (language === "lustre") {
    const words = texts?.some((text) => WORDS.test(text)) ?? true;
    return (await import("../../readers/lustre/outline.ts")).loadLustreOutliner(texts, words);
  }
  if (language === "smv")
    return (await import("../../readers/smv/outline.ts")).loadSmvOutliner(texts);
  throw new Refusal("only a model in SMV, Lustre or VMT-LIB, or a machine, can be inspected");
}
