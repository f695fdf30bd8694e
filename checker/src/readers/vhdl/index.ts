// A clocked entity as a system: one step a cycle. certificates/vhdl.md specifies the result.
import type { Source } from "../../system.ts";
import { elaborate, type Visibility } from "./design.ts";
import { parseFile } from "./parse.ts";
import { settingsOf } from "./settings.ts";
import { type Entity, systemOf } from "./system.ts";
import { type Token, tokenize } from "./tokens.ts";

export type { Cell } from "./scope.ts";
export { type Entity, labelsOf } from "./system.ts";

export function readDesign(
  tokens: readonly Token[],
  source: Source,
  visibility: Visibility,
): Entity {
  return systemOf(elaborate(parseFile(tokens), visibility, settingsOf(source)), source.properties);
}

export function readVhdl(source: Source): Entity {
  return readDesign(tokenize(source.name, source.text), source, "by use clauses");
}
