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
  // A second text is an added property.
  const isPlain = language === "vmt" && !words && texts?.length === 1 && !MORE_VMT.test(texts[0]);
  if (isPlain) return readCoreVmt;
  return (await import("./more-languages.ts")).loadOtherReader(language, texts, words);
}
