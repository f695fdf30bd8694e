// Candidate invariants from types. A comparison with VHDL needs them to rule out wrap-around.
import type { Entity } from "../../trusted/equivalence.ts";
import {
  and,
  apply,
  integer,
  type Model,
  type System,
  symbol,
  type Term,
} from "../../trusted/terms.ts";

/** That each register of the observer stays within its VHDL type or its Lustre subrange. */
export function rangeHints(observer: System, sides: readonly (Model | Entity)[]): Term[] {
  if (!sides.some((side) => "cells" in side)) return [];
  const registers = new Set(observer.registers.map(({ variable }) => variable));
  const ofCells = sides.flatMap((side, i) =>
    ("cells" in side ? side.cells : []).flatMap(({ name, low, high }) => {
      const variable = symbol(`${"ab"[i]}.${name}`, "Int");
      const bounds = [
        apply("<=", [integer(low), variable]),
        apply("<=", [variable, integer(high)]),
      ];
      return registers.has(variable) ? [and(bounds)] : [];
    }),
  );
  // Lustre assumes the subrange of a `pre` at the first step only.
  const ofSubranges = observer.assumptions
    .filter(({ name, term }) => name.startsWith("the type of ") && term.op === "=>")
    .map(({ term }) => term.args[1]);
  return [...ofCells, ...ofSubranges];
}
