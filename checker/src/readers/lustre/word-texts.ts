// Which Lustre texts are read with machine integers. To JKind, `uint8` and `!x` are plain names.

import { Refusal } from "../../refusal.ts";
import type { Source } from "../../system.ts";
import { codeOf } from "./annotations.ts";

const USE = /\bu?int(8|16|32|64)\b|\b[su]int\s*[<@]/;
const DECLARATION = /\b(type|node|function)\s+u?int(8|16|32|64)\b/;

/** Whether the code uses a type of words, and does not declare such a name for itself. */
export function namesWords(code: string): boolean {
  return USE.test(code) && !DECLARATION.test(code);
}

/** A text that can be read without words is read so. Else, if it names their types, with them. */
export function withOrWithoutWords<T>(
  source: Source,
  without: (source: Source) => T,
  withWords: () => T,
): T {
  const texts = [source.text, ...source.properties];
  const include = (path: string): string => {
    const text = source.include(path);
    texts.push(text);
    return text;
  };
  try {
    return without({ ...source, include });
  } catch (error) {
    const code = texts.map(codeOf).join("\n");
    if (error instanceof Refusal && namesWords(code)) return withWords();
    throw error;
  }
}
