// The readers that list transitions, by language.
import { loadReader, WORDS } from "../../languages.ts";
import type { Outline } from "../../readers/outline.ts";
import { demand } from "../../refusal.ts";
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
  demand(language === "vhdl", `a model in the language "${language}" cannot be inspected`);
  const read = await loadReader(language, texts);
  return (source) => ({ model: read(source), starts: [], transitions: [] });
}
