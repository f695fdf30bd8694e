// Stage 1: from the text of a model, and of the files that it includes, to declarations.
import { posix } from "node:path";
import type { Source } from "../../../trusted/terms.ts";
import type { Files } from "./files.ts";
import { SyntaxError as GrammarError, parse } from "./grammar.generated.ts";
import { LUSTRE_LIMITS } from "./limits.ts";
import type { Declaration, Include, LoneProperty } from "./syntax.ts";
import { explainSyntaxError, type Failure } from "./syntax-errors.ts";
import { type Tokens, tokenize } from "./tokens.ts";

export interface Program {
  /** With each included file in the place of its first `include`. */
  readonly declarations: readonly Declaration[];
  /** From `--property`. */
  readonly properties: readonly LoneProperty[];
}

/** With `words`, the text may have machine integers, and their names are reserved. */
export function parseProgram(files: Files, source: Source, words = false): Program {
  const declarations: Declaration[] = [];
  const included = new Set<string>();

  const read = (name: string, folder: string, text: string, depth: number): void => {
    for (const item of parseText<(Declaration | Include)[]>(
      files,
      tokenize(files, name, text, words),
      "Program",
    )) {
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

  read(source.name, ".", source.text, 0);
  const properties = source.properties.map((text) =>
    parseText<LoneProperty>(files, tokenize(files, "--property", text, words), "LoneProperty"),
  );
  return { declarations, properties };
}

function parseText<Tree>(files: Files, tokens: Tokens, startRule: string): Tree {
  // Noting what was expected at each token is slow, so only a text with an error pays for it.
  for (const peg$silentFails of [1, 0]) {
    try {
      return parse(tokens.codes, { startRule, tokens, peg$silentFails });
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      if (peg$silentFails === 0) throw explainSyntaxError(files, tokens, error as Failure);
    }
  }
  throw new Error("the parser neither failed nor succeeded");
}
