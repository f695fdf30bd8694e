// Every format for other tools states invariants. This says what becomes of any other property.
import type { Property } from "../trusted/terms.ts";

export type Format = "vmt" | "chc" | "smv";

/** Horn clauses have one answer for all properties, so they cannot hold one that is reversed. */
export function isExported({ kind }: Property, format: Format): boolean {
  return kind === "invariant" || (kind === "reachable" && format === "vmt");
}

/** What a reader of the translation must know about the property at `index`, if anything. */
export function remarkOn(property: Property, index: number, format: Format): string | undefined {
  const { name, kind } = property;
  if (kind === "invariant") return undefined;
  if (format === "smv" && (kind === "ltl" || kind === "ctl")) return undefined;
  if (kind !== "reachable") return `the temporal property ${name} is left out`;
  if (format === "chc") return `the reachability property ${name} is left out`;
  const negated = format === "smv" ? "its INVARSPEC" : `:invar-property ${index}`;
  return `the reachability property ${name} is negated: it is valid if ${negated} is falsified`;
}

/** A name may hold a line end, and what follows one is no comment. */
export function comment(text: string): string {
  return `; ${text.replace(/[^ -~]/g, "?")}`;
}
