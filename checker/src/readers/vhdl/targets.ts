// What an assignment assigns to, and what it makes its process drive.
import { select } from "./expressions.ts";
import { quietly, type Run, staticRun } from "./run.ts";
import { type Cell, isStaticSuffix, lookUp, type Scope } from "./scope.ts";
import { leavesOf, type Selection } from "./selection.ts";
import type { Assignment, Name } from "./syntax.ts";
import { demandAt, outside } from "./tokens.ts";

export function targetOf(run: Run, { target, operator }: Assignment): Selection<Cell> {
  const { first, suffixes } = target;
  const meaning = lookUp(run.scope, first);
  const isAssignable = meaning.kind === "object" && meaning.mode !== "in";
  demandAt(first, isAssignable, `${first.text} cannot be assigned`);
  const wanted = meaning.mode === "variable" ? ":=" : "<=";
  demandAt(first, operator === wanted, `${first.text} is assigned with "${wanted}"`);
  const { selection, rest } = select(run, meaning.cells, suffixes);
  demandAt(first, rest.length === 0, outside("an assignment to some bits of a number"));
  return selection;
}

/**
 * The cells of a name's longest static prefix (8.1): `v` for `v(i).low`, unless `i` is a constant.
 * A process drives all of these, whatever values its indices take (14.7.2). A bit of a number
 * stands for the number, unless the name must denote the `whole` of its cells.
 */
export function cellsOfStaticPrefix(
  scope: Scope,
  { first, suffixes }: Name,
  extent?: "whole",
): Cell[] {
  const meaning = lookUp(scope, first);
  if (meaning.kind !== "object") return [];
  const varying = suffixes.findIndex((suffix) => !isStaticSuffix(scope, suffix));
  const prefix = varying < 0 ? suffixes : suffixes.slice(0, varying);
  const { selection, rest } = select(quietly(staticRun(scope)), meaning.cells, prefix);
  demandAt(first, !extent || rest.length === 0, outside("some bits of a number in this list"));
  return leavesOf(selection);
}
