// A clocked entity as a system: one step a cycle. certificates/vhdl.md specifies the result.
import type { Source } from "../../system.ts";
import { elaborate, type Visibility } from "./design.ts";
import { parseFile } from "./parse.ts";
import { type Entity, systemOf } from "./system.ts";
import { type Token, tokenize } from "./tokens.ts";

export type { Cell } from "./scope.ts";
export { type Entity, labelsOf } from "./system.ts";

export function readDesign(
  tokens: readonly Token[],
  properties: readonly string[],
  visibility: Visibility,
): Entity {
  return systemOf(elaborate(parseFile(tokens), visibility), properties);
}

export function readVhdl({ name, text, properties }: Source): Entity {
  return readDesign(tokenize(name, text), properties, "by use clauses");
}
