// Words the parser's failure for a person.

import { suggestion } from "../../../runtime/suggest.ts";
import type { Refusal } from "../../../trusted/terms.ts";
import type { Files } from "./files.ts";
import { TOKEN_CODES } from "./grammar.generated.ts";
import type { Tokens } from "./tokens.ts";
import { unsupportedShape, unsupportedWord } from "./unsupported.ts";

/** What peggy throws. Offsets count tokens. */
export interface Failure {
  readonly location: { readonly start: { readonly offset: number } };
  readonly expected: readonly {
    readonly text?: string;
    readonly parts?: readonly (string | readonly [string, string])[];
  }[];
}

const HABITS = new Map([
  ["= =", "equality is written ="],
  ["!", "inequality is written <>"],
  ["%", "the remainder is written mod"],
  [":=", "an equation is written with ="],
  ['"', "this string is never closed"],
]);

export function explainSyntaxError(files: Files, tokens: Tokens, failure: Failure): Refusal {
  const { texts, places } = tokens;
  const stop = failure.location.start.offset;
  const foreign = foreignConstruct(texts, stop);
  const isOwn = tokens.words && foreign && TOKEN_CODES.has(texts[foreign.token]);
  if (foreign && !isOwn) return files.refusal(places[foreign.token], foreign.message);

  const expected = expectedTokens(failure);
  const found = describeFound(texts[stop]);
  const line = (token: number): number => files.position(places[token]).line;
  if (expected.has(";") && stop > 0 && line(stop - 1) < line(stop) && !expected.has("tel")) {
    const after = places[stop - 1] + texts[stop - 1].length;
    if (!expected.has(")")) return files.refusal(after, `expected ";" here, before ${found}`);
  }
  const habit = HABITS.get(texts[stop]) ?? HABITS.get(`${texts[stop - 1]} ${texts[stop]}`);
  const hint = habit ? `; ${habit}` : mistypedKeyword(texts, stop, expected);
  return files.refusal(places[stop], `expected ${describe(expected)}, but found ${found}${hint}`);
}

function describeFound(token: string): string {
  if (token === "") return "the end of the text";
  if (token.length > 1 && token.startsWith('"')) return "a string";
  if (!/^[\p{C}\p{Z}]/u.test(token)) return `"${token}"`;
  const code = (token.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
  return `the invisible character U+${code}`;
}

/** A foreign word reads as a name, so the parser stops on it or a few tokens after it. */
function foreignConstruct(texts: readonly string[], stop: number) {
  const before = texts.slice(Math.max(0, stop - 12), stop);
  const shape = unsupportedShape(before, texts.slice(stop, stop + 12));
  if (shape) return { token: stop, message: shape };
  const declared = (token: number): boolean => [":", ",", "="].includes(texts[token + 1]);
  const opensGroup = (token: number): boolean => ["(", "{", "<", "["].includes(texts[token + 1]);
  for (let token = Math.max(0, stop - 6); token <= stop; token++) {
    const message = unsupportedWord(texts[token]);
    const adjacent = token === stop || (token === stop - 1 && /^[\w({<[|]/.test(texts[stop]));
    const inside = opensGroup(token) && !texts.slice(token, stop).includes(";");
    if (message && !declared(token) && (adjacent || inside)) return { token, message };
  }
  return undefined;
}

function expectedTokens({ expected }: Failure): Set<string> {
  const ranges = expected
    .flatMap(({ text, parts }) => parts ?? (text === undefined ? [] : [text]))
    .map((part) => (typeof part === "string" ? [part, part] : part));
  const wanted = (code: string): boolean =>
    ranges.some(([low, high]) => low <= code && code <= high);
  return new Set([...TOKEN_CODES].filter(([, code]) => wanted(code)).map(([token]) => token));
}

function describe(expected: ReadonlySet<string>): string {
  if (expected.has("pre")) return "an expression";
  if (expected.has("subrange")) return "a type";
  if (expected.has("<name>") && expected.has("(") && !expected.has("assert")) {
    return "an equation, or the end of the block";
  }
  if (expected.has("tel")) {
    return `${expected.has("assert") ? "an equation, a property" : "a contract item"} or "tel"`;
  }
  if (expected.has("node")) {
    return expected.has("let") ? '"var" or "let"' : "a node, a function, a type or a constant";
  }
  const shown = [";", ",", ":", "=", "(", ")", "]", "}", "*)", "then", "else", "returns", "let"];
  const operator = expected.has("xor");
  // An ascription is too rare to suggest.
  if (operator && expected.has(")")) shown.splice(shown.indexOf(":"), 1);
  const choices = [
    ...(operator ? ["an operator"] : []),
    ...(expected.has("<name>") ? ["a name"] : []),
    ...shown
      .filter((token) => expected.has(token) && !(operator && ["=", "("].includes(token)))
      .map((token) => `"${token}"`),
  ];
  if (choices.length === 0) choices.push(...[...expected].map(describeToken));
  const last = choices.pop();
  return choices.length > 0 ? `${choices.join(", ")} or ${last}` : `${last}`;
}

function describeToken(token: string): string {
  return /^<\w+>$/.test(token) ? `a ${token.slice(1, -1)}` : `"${token}"`;
}

function mistypedKeyword(texts: readonly string[], stop: number, expected: Set<string>): string {
  const words = [...expected].filter((token) => /^[a-z]+$/.test(token));
  if (expected.has("<name>") && /^[a-z]+$/.test(texts[stop]) && TOKEN_CODES.has(texts[stop])) {
    return texts[stop] === "assert" ? "" : ", which is a reserved word";
  }
  const opensStatement = [";", "let"].includes(texts[stop - 2]);
  return (
    (/^\w\w/.test(texts[stop]) ? suggestion(texts[stop], words) : "") ||
    (opensStatement ? suggestion(texts[stop - 1], ["assert", "check", "let", "tel", "var"]) : "")
  );
}
