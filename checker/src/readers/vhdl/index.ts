// A clocked entity as a system: one step a cycle. certificates/vhdl.md specifies the result.
import type { Source } from "../../system.ts";
import { elaborate, type Visibility } from "./design.ts";
import { parseFile } from "./parse.ts";
import { type Entity, systemOf } from "./system.ts";
import { type Token, tokenize } from "./tokens.ts";

export type { Cell } from "./scope.ts";
export { type Entity, labelsOf } from "./system.ts";

/**
 * The proofs of format 1 name the terms of a `nand` and a `nor` that have no short circuit. What
 * is valid with those further errors is valid without them; a trace need not be one.
 */
export function readDesign(
  tokens: readonly Token[],
  { properties, isFormat1Proof }: Source,
  visibility: Visibility,
): Entity {
  return systemOf(elaborate(parseFile(tokens), visibility, isFormat1Proof), properties);
}

export function readVhdl(source: Source): Entity {
  return readDesign(tokenize(source.name, source.text), source, "by use clauses");
}
