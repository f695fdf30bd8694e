// Between the scalars of the reference system and the values that a Kripke state shows.
import { type Cell, labelsOf } from "../../languages/llfsm/reader.ts";
import { Q, type Value } from "../../trusted/terms.ts";
import type { KripkeValue } from "./structure.ts";

export interface Domain {
  readonly size: bigint;
  readonly at: (index: bigint) => Value;
}

/** The values that one scalar of an input ranges over. */
export function domainOf(cell: Cell, twoValued: boolean): Domain {
  const { type, low, high } = cell;
  if (type.kind === "boolean") return { size: 2n, at: (index) => index === 1n };
  const labels = labelsOf(cell);
  if (!labels) return { size: high - low + 1n, at: (index) => Q.rational(low + index) };
  const levels = [...(twoValued ? "01" : "UX01ZWLH-")].map((level) =>
    Q.rational(BigInt(labels.indexOf(level))),
  );
  return { size: BigInt(levels.length), at: (index) => levels[Number(index)] };
}

/** The value of a signal from those of its scalars. */
export function shown(cells: readonly Cell[], values: readonly Value[]): KripkeValue {
  const [[cell], [first]] = [cells, values as readonly (boolean | Q.Rational)[]];
  if (typeof first === "boolean") return first;
  const labels = labelsOf(cell);
  if (labels) return values.map((value) => labels[Number((value as Q.Rational).n)]).join("");
  if (!("width" in cell.type)) return Number(first.n);
  const { width, high } = cell.type;
  return first.n > high
    ? "U".repeat(width)
    : BigInt.asUintN(width, first.n).toString(2).padStart(width, "0");
}
