// The tokens of a formula. They serve only to find its atoms, which the model's own reader reads.
import { positionAt, Refusal } from "../../refusal.ts";

/** `word` is a name, a number or a quoted literal. `group` is all between two matching brackets. */
export interface Token {
  readonly kind: "word" | "sign" | "group";
  /** Of a group: its opening bracket. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly inside: readonly Token[];
}

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));
const MOST_DEPTH = 100;
const MOST_TOKENS = 2000;

const SIGN = /<->|->|=>|<=|>=|<>|\/=|!=|\S/;
/** In SMT-LIB a name may stand between bars, and `.`, `@` and `~` are letters. */
const WORDS = {
  smtlib: /[\w.$@~%^?#]+|\|[^\s|](?:[^|]*[^\s|])?\|/,
  infix: /[\w.$~#]+|(?<![\w)])'.'|"[^"]*"/,
};
/** A comment could hide a bracket or an operator from one of the two readers. */
const COMMENTS = { smtlib: /;/, infix: /--|\/\/|\(\*|\/\*/ };

/** The caller says which flag gave the text. */
export function refuse(message: string, text: string, offset: number): never {
  throw new Refusal(message, positionAt("", text, offset));
}

export function tokenize(text: string, syntax: keyof typeof WORDS): Token[] {
  const comment = text.search(COMMENTS[syntax]);
  if (comment >= 0) refuse("a formula cannot hold a comment", text, comment);
  const pattern = new RegExp(`(${WORDS[syntax].source})|${SIGN.source}`, "g");
  const open = [{ text: "", start: 0, inside: [] as Token[] }];
  const all = [...text.matchAll(pattern)];
  if (all.length > MOST_TOKENS)
    refuse(`a formula may have ${MOST_TOKENS} tokens`, text, all[MOST_TOKENS].index);
  for (const { 0: found, 1: word, index: start } of all) {
    const group = open[open.length - 1];
    const end = start + found.length;
    // Atoms are told apart by their text, with white space collapsed.
    if (/[^\S ]| {2}/.test(found))
      refuse("in quotes, white space must be single spaces", text, start);
    if (CLOSERS.has(found)) {
      if (open.length > MOST_DEPTH) refuse(`brackets nest deeper than ${MOST_DEPTH}`, text, start);
      open.push({ text: found, start, inside: [] });
    } else if ([...CLOSERS.values()].includes(found)) {
      if (CLOSERS.get(group.text) !== found) refuse(`this ${found} closes nothing`, text, start);
      open.pop();
      open[open.length - 1].inside.push({ ...group, kind: "group", end });
    } else group.inside.push({ kind: word ? "word" : "sign", text: found, start, end, inside: [] });
  }
  const last = open[open.length - 1];
  if (open.length > 1) refuse(`this ${last.text} is not closed`, text, last.start);
  return last.inside;
}
