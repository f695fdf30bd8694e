// Both formats for other tools state invariants. This says what becomes of any other property.
import type { Property } from "../trusted/terms.ts";

export type Format = "vmt" | "chc";

/** Horn clauses have one answer for all properties, so they cannot hold one that is reversed. */
export function isExported({ kind }: Property, format: Format): boolean {
  return kind === "invariant" || (kind === "reachable" && format === "vmt");
}

/** What a reader of the translation must know about the property at `index`, if anything. */
export function remarkOn(property: Property, index: number, format: Format): string | undefined {
  const { name, kind } = property;
  if (kind === "invariant") return undefined;
  if (kind !== "reachable") return `the temporal property ${name} is left out`;
  if (format === "chc") return `the reachability property ${name} is left out`;
  return (
    `the reachability property ${name} is negated: ` +
    `it is valid if :invar-property ${index} is falsified`
  );
}

/** A name may hold a line end, and what follows one is no comment. */
export function comment(text: string): string {
  return `; ${text.replace(/[^ -~]/g, "?")}`;
}
