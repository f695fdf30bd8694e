// The reference reader for SMV. certificates/smv.md specifies the system that it builds.
import type { Model, Source } from "../../system.ts";
import { type Elaborated, elaborate, MAIN_MODULE } from "./elaborate.ts";
import type { Site, Words } from "./site.ts";
import { systemOf } from "./system.ts";

/** A text has no word unless it has one of these: a type, a cast, or a constant. */
const MAKES_A_WORD = /\b([wW]ord1?|[us]wconst)\b|0[us]?[bBoOdDhH]\d*_/;

function needsAWord(site: Site): never {
  return site.refuse(`${site.at.text === "[" ? "a selection of bits" : site.at.text} needs a word`);
}

const NO_WORDS: Words = {
  type: (_width, _signed, site) => needsAWord(site),
  literal: needsAWord,
  infix: (_operands, site) => needsAWord(site),
  call: (_args, site) => needsAWord(site),
};

/** What `elaborate` needs for these texts; or for any, if none are given. */
export async function wordsFor(texts?: readonly string[]): Promise<Words> {
  const hasWords = texts?.some((text) => MAKES_A_WORD.test(text)) ?? true;
  return hasWords ? (await import("./words.ts")).WORDS : NO_WORDS;
}

export function modelOf(elaborated: Elaborated, { main = MAIN_MODULE }: Source): Model {
  const layers = elaborated.evaluator.reading.words === NO_WORDS ? [] : ["words"];
  return { ...systemOf(elaborated), layers, main: { name: main, byDefault: MAIN_MODULE } };
}

export async function loadSmvReader(texts?: readonly string[]): Promise<(source: Source) => Model> {
  const words = await wordsFor(texts);
  return (source) => modelOf(elaborate(source, words), source);
}
