// The text of model.json as JSON whose strings know their place in the file.
import { LIMITS } from "../../limits.ts";
import { demand, Refusal } from "../../refusal.ts";
import type { Token } from "../vhdl/tokens.ts";

/** A line end, a key, or a string that is a value. */
const LINE_END_OR_STRING = /\n|"[^"\\]*(?:\\.[^"\\]*)*"(?=(\s*:)|)/g;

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
    // The pattern finds the strings only in a text that is JSON.
    parse(source);
    const strings: Token[] = [];
    let line = 1;
    let lineStart = 0;
    const numbered = source.replace(LINE_END_OR_STRING, (text, isKey, offset) => {
      if (text === "\n") {
        line++;
        lineStart = offset + 1;
      }
      if (text === "\n" || isKey) return text;
      strings.push({ text, file, line, column: offset - lineStart + 1 });
      return `"${strings.length - 1}"`;
    });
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
