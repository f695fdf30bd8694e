// The strings of model.json, as VHDL tokens that know their place in the file.
import { LIMITS } from "../../limits.ts";
import { Refusal } from "../../refusal.ts";
import { type Token, tokenize } from "../vhdl/tokens.ts";

export type Code = readonly Token[];
export type Json = { readonly [key: string]: unknown } | undefined;

export const word = (token?: Token): string => token?.text.toLowerCase() ?? "";

export function insist(holds: unknown, message: string, at?: Token): asserts holds {
  if (!holds) throw new Refusal(message, at);
}

/** In the result each string value is an index into `strings`, which has it as it was written. */
export function parseJson(file: string, source: string): { json: Json; strings: Token[] } {
  const brackets = source.split(/[[{]/, LIMITS.brackets + 2).length - 1;
  insist(brackets <= LIMITS.brackets, "there are more lists and objects than the limit");
  const strings: Token[] = [];
  let [line, margin] = [1, -1];
  const number = (text: string, isKey: string | undefined, at: number): string => {
    if (text === "\n") [line, margin] = [line + 1, at];
    if (text === "\n" || isKey) return text;
    return `"${strings.push({ text, file, line, column: at - margin }) - 1}"`;
  };
  try {
    JSON.parse(source);
    const numbered = source.replace(/\n|"[^"\\]*(?:\\.[^"\\]*)*"(?=(\s*:)|)/g, number);
    return { json: JSON.parse(numbered), strings };
  } catch {
    throw new Refusal("this is not JSON");
  }
}

export function tokensIn({ text, file, line, column = 0 }: Token): Code {
  const code: string = JSON.parse(text).replaceAll("\r", "\n");
  const offsets = Array.from(text.matchAll(/\\u....|\\.|[\s\S]/g), ({ index }) => index);
  const starts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  const offset = ({ line = 1, column = 1 }: Token): number => offsets[starts[line - 1] + column];
  return tokenize(file, code).map((token) => ({ ...token, line, column: column + offset(token) }));
}

/** Splits at each `;`. Every piece must have the form of `pattern`, in lower case. */
export function pieces(code: Code, pattern: RegExp, wanted: string): Code[] {
  const ends = [...code.keys(), code.length].filter((i) => /^;?$/.test(word(code[i])));
  const all = ends.map((end, i) => code.slice((ends[i - 1] ?? -1) + 1, end));
  const odd = all.find((piece) => piece[0] && !pattern.test(piece.map(word).join(" ")));
  insist(!odd, `only ${wanted} is read here`, odd?.[0]);
  return all.filter((piece) => piece.length > 0);
}

/** Returns `code` only if it is whole statements, which cannot close or extend the template's. */
export function enclosed(code: Code): Code {
  let depth = 0;
  for (const [i, token] of code.entries()) {
    const [here, before] = [word(token), word(code[i - 1]) || ";"];
    const continues = before === ";" && /^(end|elsif|else|when)$/.test(here);
    insist(depth > 0 || !continues, `"${here}" belongs to no statement of this action`, token);
    depth += here === "end" ? -1 : /^(if|case)$/.test(here) && before !== "end" ? 1 : 0;
    insist(code[i + 1] || (depth === 0 && here === ";"), "this action is not finished", token);
  }
  return code;
}
