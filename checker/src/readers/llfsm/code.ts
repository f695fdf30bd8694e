// The strings of model.json, as VHDL tokens that know their place in the file.
import { Refusal } from "../../refusal.ts";
import { CLOSING_WORDS } from "../vhdl/parse-statements.ts";
import { demandAt, type Token, tokenize, word } from "../vhdl/tokens.ts";

export type Code = readonly Token[];

/** One character of a JSON string, as it is written. */
const WRITTEN_CHARACTER = /\\u....|\\.|[\s\S]/g;

/** `string` is a JSON string as it was written. All its tokens are on its one line of the file. */
export function tokensIn(string: Token): Code {
  const { text, file, line, column = 0 } = string;
  const decoded: string = JSON.parse(text).replaceAll("\r", "\n");
  // The opening quote is at index 0, so that a column of the first line is its own index.
  const offsets = Array.from(text.matchAll(WRITTEN_CHARACTER), ({ index }) => index);
  const lineStarts = [0, ...Array.from(decoded.matchAll(/\n/g), ({ index }) => index + 1)];
  const placeOf = (inner: Omit<Token, "text">): Omit<Token, "text"> => {
    const index = lineStarts[(inner.line ?? 1) - 1] + (inner.column ?? 1);
    return { file, line, column: column + offsets[index] };
  };
  try {
    return tokenize(file, decoded).map((token) => ({ text: token.text, ...placeOf(token) }));
  } catch (error) {
    if (!(error instanceof Refusal && error.position)) throw error;
    throw new Refusal(error.message, placeOf(error.position));
  }
}

/** The runs of tokens between semicolons that are not empty. */
export function clausesOf(code: Code): Code[] {
  const clauses: Token[][] = [[]];
  for (const token of code) {
    if (token.text === ";") clauses.push([]);
    else clauses[clauses.length - 1].push(token);
  }
  return clauses.filter((clause) => clause.length > 0);
}

/** Whole statements cannot close or extend the statement of the template that they stand in. */
export function demandWholeStatements(code: Code): void {
  let depth = 0;
  let before = ";";
  for (const token of code) {
    const here = word(token);
    const continuesOuter = depth <= 0 && before === ";" && CLOSING_WORDS.includes(here);
    demandAt(token, !continuesOuter, `"${here}" belongs to no statement of this action`);
    if (here === "end") depth--;
    else if (["if", "case", "loop"].includes(here) && before !== "end") depth++;
    before = here;
  }
  demandAt(code.at(-1), depth === 0 && before === ";", "this action is not finished");
}
