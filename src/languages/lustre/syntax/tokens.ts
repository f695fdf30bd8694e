// Splits a text into tokens, and tells annotations from comments.

import { nearMiss } from "./annotations.ts";
import type { Files } from "./files.ts";
import { TOKEN_CODES } from "./grammar.generated.ts";
import { LUSTRE_LIMITS } from "./limits.ts";

/** What the grammar reads. The last token is the end of the text. */
export interface Tokens {
  /** One character a token. */
  readonly codes: string;
  /** Whether the text is read with machine integers. */
  readonly words: boolean;
  /** Whether some `then` has no `if`. Only then does `when` begin an expression. */
  readonly lazy: boolean;
  readonly texts: readonly string[];
  readonly places: readonly number[];
}

const tokenPattern = (name: RegExp) =>
  new RegExp(
    `[ \\t\\n\\r\\f\\v]*(?:${[
      name,
      /(--|\/\/|\(\*|\/\*)/,
      /(0x(?:[\da-fA-F]+(?:\.(?!\.)[\da-fA-F]*)?|\.[\da-fA-F]+)(?:p[+-]?\d+)?|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?)/,
      /("[^"]*")/,
      /(==>|->|=>|<>|<=|>=|:=|::|\.\.|\+\+|&&|\|\||\*\)|\*\/|[^ \t\n\r\f\v])/,
    ]
      .map(({ source }) => source)
      .join("|")})`,
    "uy",
  );

const PLAIN_TOKEN = tokenPattern(/([A-Za-z_!][\w!]*)/);
const TOKEN_WITH_WORDS = tokenPattern(/([A-Za-z_]\w*)/);
/** The tokens that the grammar sees only in a text with machine integers. */
const OF_WORDS = new Set(
  "int8 int16 int32 int64 uint8 uint16 uint32 uint64 sint uint lsh rsh ! && || ++".split(" "),
);

const ANNOTATION = /([%!@])([ \t]*)(\w*)/y;
const SPACED_ANNOTATION = /[ \t]+(%PROPERTY|%MAIN|@contract)\b/y;

/** No rule of the grammar takes this code, so the parser stops at such a token. */
const FOREIGN = " ";

function codeOf(token: string): string {
  return TOKEN_CODES.get(token) ?? FOREIGN;
}

export function tokenize(files: Files, name: string, text: string, words = false): Tokens {
  const pattern = words ? TOKEN_WITH_WORDS : PLAIN_TOKEN;
  const base = files.add(name, text);
  const [nameCode, numberCode] = [codeOf("<name>"), codeOf("<number>")];
  const texts: string[] = [];
  const places: number[] = [];
  let codes = "";
  /** What closes the block annotation that is open. */
  let closer: string | undefined;

  const push = (code: string, token: string, offset: number): void => {
    if (texts.length > LUSTRE_LIMITS.size) {
      throw files.refusal(base + offset, `this is over the limit of ${LUSTRE_LIMITS.size} tokens`);
    }
    codes += code;
    texts.push(token);
    places.push(base + offset);
  };

  /** Returns whether it is an annotation. If not, it is a plain comment. */
  const annotation = (opener: string, [mark, sign, blanks, word]: string[], start: number) => {
    const block = opener === "(*" || opener === "/*";
    const code = codeOf((block ? "(*" : opener) + mark.replace("!", "%"));
    if (code === FOREIGN) {
      const hint = nearMiss(sign, blanks, word);
      if (!hint) return false;
      const message = `the annotation ${opener}${mark} is not supported; ${hint}`;
      throw files.refusal(base + start, message);
    }
    if (block) closer = opener === "(*" ? "*)" : "*/";
    push(code, opener + mark, start);
    return true;
  };

  /** Returns the offset at which tokens go on. */
  const commentOrAnnotation = (opener: string, start: number): number => {
    ANNOTATION.lastIndex = SPACED_ANNOTATION.lastIndex = start + 2;
    const mark = ANNOTATION.exec(text);
    if (mark && annotation(opener, mark, start)) return ANNOTATION.lastIndex;
    const spaced = SPACED_ANNOTATION.exec(text);
    if (spaced) {
      const message = `this is a plain comment, since a space stands before ${spaced[1]}`;
      files.warn(base + start, message);
    }
    const ending = opener === "(*" ? "*)" : opener === "/*" ? "*/" : "\n";
    const end = text.indexOf(ending, start + 2);
    if (end >= 0) return end + ending.length;
    if (ending === "\n") return text.length;
    throw files.refusal(base + start, `this comment is never closed by ${ending}`);
  };

  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const token = match[1] ?? match[2] ?? match[3] ?? match[4] ?? match[5];
    const start = pattern.lastIndex - token.length;
    if (!words && OF_WORDS.has(token)) push(match[1] ? nameCode : FOREIGN, token, start);
    else if (match[1]) push(TOKEN_CODES.get(token) ?? nameCode, token, start);
    else if (match[2]) pattern.lastIndex = commentOrAnnotation(token, start);
    else if (match[3]) push(numberCode, token, start);
    else if (match[4]) push(codeOf("<string>"), token, start);
    else if (token === closer) {
      push(codeOf("*)"), token, start);
      closer = undefined;
    } else push(token === "*)" ? FOREIGN : codeOf(token), token, start);
  }
  push(codeOf("<end>"), "", text.trimEnd().length);

  const count = (word: string): number => texts.reduce((n, one) => (one === word ? n + 1 : n), 0);
  return { codes, words, lazy: count("then") > count("if"), texts, places };
}

/** Those tokens as a text of their own. */
export function excerpt(tokens: Tokens, start: number, end: number): Tokens {
  return {
    ...tokens,
    codes: tokens.codes.slice(start, end) + codeOf("<end>"),
    texts: [...tokens.texts.slice(start, end), ""],
    places: tokens.places.slice(start, end + 1),
  };
}

/** The same text, where the grammar skips these stretches of tokens. */
export function masked(tokens: Tokens, stretches: readonly { start: number; end: number }[]) {
  const codes = tokens.codes.split("");
  for (const { start, end } of stretches) codes.fill(codeOf("<unread>"), start, end);
  return { ...tokens, codes: codes.join("") };
}
