// Decoding makes each CR a line end, which not every tool does. A source text whose meaning
// depends on that is refused.
import { positionAt, Refusal } from "../refusal.ts";
import { withLineFeeds } from "./decoding.ts";
import type { Certificate } from "./files.ts";

/** A file's text with its line ends as they were written. */
export interface Written {
  readonly file: string;
  readonly text: string;
}

interface Syntax {
  /**
   * Finds each line `comment`, quoted `name`, included `path` and CR that is `illegal` for the tool,
   * and passes over all that could hide or fake one.
   */
  readonly tokens: RegExp;
  /** A line that holds no code. */
  readonly blank: RegExp;
  /** A tool whose line comments go on past a lone CR. */
  readonly tool: string;
  /** Matches code that this tool could take for a whole model. */
  readonly whole: RegExp;
}

function anyOf(...forms: RegExp[]): RegExp {
  return new RegExp(forms.map(({ source }) => source).join("|"), "g");
}

const TPTP: Syntax = {
  tokens: anyOf(
    /(?<comment>%[^\r\n]*)/,
    /\/\*[\s\S]*?(?:\*\/|$)/,
    /'(?:[^'\\]|\\.){0,9999}'?/,
    /"(?:[^"\\]|\\.){0,9999}"?/,
  ),
  blank: /^\s*(%|$)/,
  tool: "E",
  whole: /\./,
};

const SMTLIB: Syntax = {
  tokens: anyOf(/(?<comment>;[^\r\n]*)/, /(?<name>\|[^|]*\|?)/, /"[^"]*"?/),
  blank: /^\s*(;|$)/,
  tool: "z3",
  whole: /-property|check-sat/,
};

/** A comment's opener begins an annotation, which is code, if the word of one follows it. */
const LUSTRE: Syntax = {
  tokens: anyOf(
    /(?:--|\/\/|\(\*|\/\*)(?:[%!](?:PROPERTY|MAIN|IVC|REALIZABLE)|@contract)/,
    /(?<comment>(?:--|\/\/)[^\r\n]*)/,
    /\(\*[\s\S]*?(?:\*\)|$)/,
    /\/\*[\s\S]*?(?:\*\/|$)/,
    /(?<illegal>\r(?![\r\n]))/,
    /(?<path>include\s*"[^"]*"?)/,
    /"[^"]*"?|\*\)|\*\/|'\(/,
  ),
  blank: /^\s*((--|\/\/)(?![%!](PROPERTY|MAIN|IVC|REALIZABLE))|$)/,
  tool: "Kind 2",
  whole: /\b(tel|include)\b/,
};

/** A name may hold `--`. */
const SMV: Syntax = {
  tokens: anyOf(
    /[A-Za-z_][\w$#-]*/,
    /\/--[\s\S]*?(?:--\/|$)/,
    /(?<comment>(?:--|#)[^\r\n]*)/,
    /"[^"]*"?/,
  ),
  blank: /^\s*(--|$)/,
  tool: "NuSMV",
  whole: /SPEC/,
};

/** VHDL and JSON are not here: their standards and tools take a CR as they take an LF. */
const SYNTAXES = new Map([
  ["tptp", TPTP],
  ["vmt", SMTLIB],
  ["jkind", SMTLIB],
  ["lustre", LUSTRE],
  ["smv", SMV],
]);

/** Where the first code stands, from `start` up to the next LF. Without any, where that LF is. */
function nextCode(text: string, start: number, blank: RegExp): { at: number; isCode: boolean } {
  const line = /\r+([^\r\n]*)/y;
  let at = start;
  line.lastIndex = start;
  for (let match = line.exec(text); match; match = line.exec(text)) {
    if (!blank.test(match[1])) return { at, isCode: true };
    at = line.lastIndex;
  }
  return { at, isCode: false };
}

/**
 * With CR line ends throughout, the tool stops at the first line comment or illegal CR. If it has
 * no model by then, it has no reading at all, and only ours is left.
 */
function toolFindsNoModel(text: string, { tokens, whole }: Syntax): boolean {
  if (!text.includes("\r") || text.trimEnd().includes("\n")) return false;
  for (const { index, groups = {} } of text.matchAll(tokens)) {
    if (groups.illegal) return true;
    if (groups.comment) return !whole.test(text.slice(0, index));
  }
  return false;
}

function refuse(message: string, { file, text }: Written, offset: number): never {
  const before = withLineFeeds(text.slice(0, offset));
  throw new Refusal(message, positionAt(file, before, before.length));
}

function demandNoHiddenCode(source: Written, { tokens, blank, tool }: Syntax): void {
  let checkedTo = 0;
  for (const { 0: token, index, groups = {} } of source.text.matchAll(tokens)) {
    if (!groups.comment || index < checkedTo) continue;
    const { at, isCode } = nextCode(source.text, index + token.length, blank);
    if (isCode) {
      const doubt = `${tool} takes the code after it for part of the comment`;
      refuse(
        `a lone CR ends this comment, but ${doubt}: end the line with LF or CR LF`,
        source,
        at,
      );
    }
    checkedTo = at;
  }
}

/** Between quotes, every tool keeps a CR as it is. */
function demandSameNames(source: Written, { tokens }: Syntax): void {
  const spellings = new Map<string, string>();
  for (const { 0: token, index, groups = {} } of source.text.matchAll(tokens)) {
    if (groups.path && /"[^"]*\r/.test(token)) refuse("this file name holds a CR", source, index);
    if (!groups.name || !/[\r\n]/.test(token)) continue;
    const name = withLineFeeds(token);
    if ((spellings.get(name) ?? token) !== token) {
      refuse("this name differs from another only in its line ends", source, index);
    }
    spellings.set(name, token);
  }
}

/** Returns only if a model, and the files that it includes, mean the same with LF for each CR. */
export function demandOneReading(
  language: string,
  main: Written,
  includes: readonly Written[],
): void {
  const syntax = SYNTAXES.get(language);
  if (!syntax) return;
  const hasOtherReading = !toolFindsNoModel(main.text, syntax);
  for (const source of [main, ...includes]) {
    if (!source.text.includes("\r")) continue;
    if (hasOtherReading) demandNoHiddenCode(source, syntax);
    demandSameNames(source, syntax);
  }
}

export function demandOneReadingOfCopies({ manifest, written }: Certificate): void {
  const copy = (file: string): Written => ({ file, text: written.get(file) ?? "" });
  for (const { language, file, includes } of manifest.models) {
    demandOneReading(language, copy(file), [...new Set(includes?.values())].map(copy));
  }
}
