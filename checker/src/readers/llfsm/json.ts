// The text of model.json as JSON whose strings know their place in the file.
import { LIMITS } from "../../limits.ts";
import { demand, Refusal } from "../../refusal.ts";
import type { Token } from "../vhdl/tokens.ts";

/** What follows a key. */
const COLON = /\s*:/y;

/** Just past the string that opens at `start`. A pattern would need stack for each escape. */
function endOfString(source: string, start: number): number {
  let at = start + 1;
  while (source[at] !== '"') at += source[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** Puts its index among `strings` in the place of each string that is a value. */
function numberStrings(file: string, source: string): { numbered: string; strings: Token[] } {
  const strings: Token[] = [];
  const pieces: string[] = [];
  let copiedTo = 0;
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < source.length; at++) {
    if (source[at] === "\n") {
      line++;
      lineStart = at + 1;
    }
    if (source[at] !== '"') continue;
    const end = endOfString(source, at);
    COLON.lastIndex = end;
    if (!COLON.test(source)) {
      pieces.push(source.slice(copiedTo, at), `"${strings.length}"`);
      strings.push({ text: source.slice(at, end), file, line, column: at - lineStart + 1 });
      copiedTo = end;
    }
    at = end - 1;
  }
  return { numbered: pieces.join("") + source.slice(copiedTo), strings };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal("this is not JSON");
  }
}

/** A value of the file, or the absence of one. */
export class Json {
  /** In `value`, each string is an index into `strings`. */
  private constructor(
    private readonly value: unknown,
    private readonly strings: readonly Token[],
  ) {}

  static read(file: string, source: string): Json {
    const brackets = source.split(/[[{]/, LIMITS.brackets + 2).length - 1;
    demand(brackets <= LIMITS.brackets, "there are more lists and objects than the limit");
    // Only in a text that is JSON is each string closed.
    parse(source);
    const { numbered, strings } = numberStrings(file, source);
    return new Json(parse(numbered), strings);
  }

  get isAbsent(): boolean {
    return this.value === undefined || this.value === null;
  }

  member(key: string): Json {
    const members = (this.value ?? {}) as Readonly<Record<string, unknown>>;
    return new Json(members[key], this.strings);
  }

  list(key: string): Json[] {
    const { value } = this.member(key);
    demand(Array.isArray(value), `a list of the machine is missing: "${key}"`);
    return value.map((item) => new Json(item, this.strings));
  }

  /** The string as it was written, with its quotes and escapes. */
  string(key: string): Token {
    const { value } = this.member(key);
    demand(typeof value === "string", `a string of the machine is missing: "${key}"`);
    return this.strings[Number(value)];
  }
}
