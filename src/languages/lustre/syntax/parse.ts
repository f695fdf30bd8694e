// Stage 1: from the text of a model, and of the files that it includes, to declarations.
import { posix } from "node:path";
import { Refusal, type Source } from "../../../trusted/terms.ts";
import { namesWords } from "../../../trusted/words.ts";
import { type Files, Unsupported } from "./files.ts";
import { SyntaxError as GrammarError, parse } from "./grammar.generated.ts";
import { LUSTRE_LIMITS, TOO_DEEP } from "./limits.ts";
import { Nesting } from "./nesting.ts";
import type { Declaration, Include, LoneProperty, Name } from "./syntax.ts";
import { explainSyntaxError, type Failure } from "./syntax-errors.ts";
import { excerpt, masked, type Tokens, tokenize } from "./tokens.ts";
import { declaredBy, type Extent, suspects } from "./unread.ts";

export interface Program {
  /** With each included file in the place of its first `include`. */
  readonly declarations: readonly Declaration[];
  /** From `--property`. */
  readonly properties: readonly LoneProperty[];
  /** For each predicate of a refinement type: the names that it calls. */
  readonly predicates: readonly (readonly Name[])[];
}

type Item = Declaration | Include;

interface Parsed<Tree> {
  readonly tree: Tree;
  readonly predicates: Program["predicates"];
}

/** With `words`, the text may have machine integers, and their names are reserved. */
export function parseProgram(files: Files, source: Source, words = false): Program {
  const declarations: Declaration[] = [];
  const predicates: Program["predicates"][] = [];
  const included = new Set<string>();

  const read = (name: string, folder: string, text: string, depth: number): void => {
    const parsed = parseFile(files, tokenize(files, name, text, words), depth);
    predicates.push(parsed.predicates);
    for (const item of parsed.tree) {
      if (item.kind === "include") include(item, folder, depth + 1);
      else declarations.push(item);
    }
  };
  const include = ({ at, path: written }: Include, folder: string, depth: number): void => {
    const path = posix.isAbsolute(written) ? written : posix.join(folder, written);
    if (included.has(path)) return;
    included.add(path);
    if (depth > LUSTRE_LIMITS.nesting) {
      throw files.refusal(at, `includes nest deeper than the limit of ${LUSTRE_LIMITS.nesting}`);
    }
    const text = files.locate(at, () => source.include(path));
    // A file that includes the main file back adds nothing.
    if (text !== source.text) read(path, posix.dirname(path), text, depth);
  };

  read(source.name, ".", source.text, 1);
  const properties = source.properties.map((text) => {
    const tokens = tokenize(files, "--property", text, words);
    const parsed = parseText<LoneProperty>(files, tokens, "LoneProperty", 0);
    predicates.push(parsed.predicates);
    return parsed.tree;
  });
  return { declarations, properties, predicates: predicates.flat() };
}

/** A text that does not parse is tried once more, without the declarations that may be left out. */
function parseFile(files: Files, tokens: Tokens, depth: number): Parsed<Item[]> {
  try {
    return parseText(files, tokens, "Program", depth);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  const skipped = suspects(tokens).flatMap((extent) => {
    const reason = whyUnread(files, tokens, extent, depth);
    return reason ? [{ extent, reason }] : [];
  });
  const extents = skipped.map(({ extent }) => extent);
  const { tree, predicates } = parseText<Item[]>(files, masked(tokens, extents), "Program", depth);
  const standIns = skipped.flatMap(({ extent, reason }) => standInsFor(tokens, extent, reason));
  const placeOf = (item: Item): number => (item.kind === "include" ? item.at : item.name.at);
  return { tree: [...tree, ...standIns].sort((a, b) => placeOf(a) - placeOf(b)), predicates };
}

function whyUnread(files: Files, tokens: Tokens, extent: Extent, depth: number) {
  const { kind, start, end } = extent;
  const alone = excerpt(tokens, start, end);
  if (!tokens.words && namesWords(alone.texts.join(" "))) return undefined;
  const rule = kind === "type" ? "LoneType" : kind === "const" ? "LoneConstant" : "Program";
  try {
    parseText(files, alone, rule, depth);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return new Unsupported(error.message, error.position);
    throw error;
  }
}

/** Its names stay declared, and each use of one is refused for that reason. */
function standInsFor(tokens: Tokens, extent: Extent, reason: Unsupported): Declaration[] {
  const { kind, start, end } = extent;
  const { names, members } = declaredBy(tokens, extent);
  const type = { kind: "unread", at: tokens.places[start], reason, members } as const;
  if (kind === "const") return names.map((name) => ({ kind: "constant", name, type, value: null }));
  if (kind === "type" || kind === "datatype") {
    return names.map((name) => ({ kind: "type", name, type }));
  }
  const texts = tokens.texts.slice(start, end);
  const mark = texts.findIndex((text) => /^..[%!]MAIN$/.test(text));
  const marks = mark < 0 ? [] : [{ kind: "main", at: tokens.places[start + mark] } as const];
  const body = kind !== "contract" && texts.includes("let") ? marks : null;
  const empty = { inputs: [], outputs: [], contract: [], locals: [], callees: [] };
  return [{ kind, name: names[0], ...empty, body, unread: reason }];
}

function parseText<Tree>(
  files: Files,
  tokens: Tokens,
  startRule: string,
  depth: number,
): Parsed<Tree> {
  const tooDeep = (token: number): Refusal => files.refusal(tokens.places[token], TOO_DEEP);
  // Noting what was expected at each token is slow, so only a text with an error pays for it.
  for (const peg$silentFails of [1, 0]) {
    const predicates: Name[][] = [];
    const nesting = new Nesting(depth, tooDeep);
    try {
      const options = { startRule, tokens, nesting, predicates, peg$silentFails };
      return { tree: parse(tokens.codes, options), predicates };
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      if (peg$silentFails === 0) throw explainSyntaxError(files, tokens, error as Failure);
    }
  }
  throw new Error("the parser neither failed nor succeeded");
}
