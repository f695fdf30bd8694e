import { FALSE, symbol, TRUE } from "../../formulas.ts";
import { reserve } from "../../limits.ts";
import { demand } from "../../refusal.ts";
import { lookUp, range } from "./expressions.ts";
import { CONVERSIONS, FUNCTIONS } from "./operators.ts";
import type { Cell, Meaning, Run } from "./run.ts";
import * as S from "./scalars.ts";
import { assigned } from "./statements.ts";
import { outside } from "./tokens.ts";

export const STANDARD: ReadonlyMap<string, Meaning> = new Map([
  ["true", ["constant", [S.truth(TRUE)]]],
  ["false", ["constant", [S.truth(FALSE)]]],
  ["natural", ["type", [S.NATURAL]]],
  ...[S.truth(FALSE), S.INTEGER, S.LOGIC].map((a): [string, Meaning] => [a.base, ["type", [a]]]),
]);

/** No name may hide another, so each has one meaning whatever VHDL's rules of visibility say. */
function declare({ scope }: Run, name: string, meaning: Meaning): void {
  const key = name.toLowerCase();
  demand(!scope.has(key) && !FUNCTIONS.includes(key), `${name} is already declared`);
  scope.set(key, meaning);
}

function composite(keys: readonly (number | string)[], part: S.Value): S.Value {
  demand(keys.length * part.length <= 4096, "a type may have 4096 scalars at most");
  reserve(300 * keys.length * part.length);
  return keys.flatMap((key) => part.map((a) => ({ ...a, path: [key, ...a.path] })));
}

function indices(run: Run, ...after: string[]): number[] {
  run.text.expect("(");
  const { low, high, term } = range(run);
  run.text.expect(")", ...after);
  demand(high - low < 4096n, "a type may have 4096 scalars at most");
  const rising = Array.from({ length: Number(high - low) + 1 }, (_, i) => Number(low) + i);
  return term.value?.n === low ? rising : rising.reverse();
}

function subtype(run: Run): S.Value {
  const base = run.text.accept(...CONVERSIONS);
  if (base === "std_logic_vector") return composite(indices(run), [S.LOGIC]);
  const bits = base && indices(run);
  demand(!bits || bits[0] === bits.length - 1, outside(`${base} that is not "downto 0"`));
  if (bits) return [S.numeric(base, bits.length)];
  const [kind, type] = lookUp(run, run.text.next());
  demand(kind === "type", "a type is needed here");
  return type[0].base === "integer" && run.text.accept("range") ? [range(run)] : type;
}

export const names = ({ text }: Run, to: string): string[] => text.list(",", to, () => text.name());

function fields(run: Run, name: string): S.Value {
  const first = composite(names(run, ":"), subtype(run));
  run.text.expect(";");
  if (!run.text.accept("end")) return [...first, ...fields(run, name)];
  run.text.expect("record");
  run.text.accept(name.toLowerCase());
  return first;
}

function typeDefinition(run: Run, name: string): S.Value {
  if (run.text.accept("array")) return composite(indices(run, "of"), subtype(run));
  if (run.text.accept("record")) return fields(run, name);
  run.text.expect("(");
  const labels = names(run, ")");
  for (const [i, each] of labels.entries()) declare(run, each, ["constant", [S.constant(i, name)]]);
  return [{ ...S.constant(0, name), high: BigInt(labels.length - 1), labels }];
}

const suffix = (key: number | string): string => (typeof key === "string" ? `.${key}` : `[${key}]`);

/** `a, b : [in | out] type [:= value]`. It gives the cells that it declares. */
export function objects(run: Run, kind: string): Cell[] {
  const declared = names(run, ":");
  const mode = (kind === "port" ? run.text.accept("in", "out") || "in" : kind) as Cell["mode"];
  const type = subtype(run);
  const value = run.text.accept(":=") ? assigned(run, type) : type;
  return declared.flatMap((whole) => {
    reserve(1000 * type.length);
    const cells = type.map((a, i) => {
      const name = whole + a.path.map(suffix).join("");
      const initial = S.spanning(a, value[i].term, value[i].low, value[i].high);
      return { ...a, term: symbol(name, a.term.sort), name, mode, initial };
    });
    declare(run, whole, [mode, kind === "constant" ? cells.map(({ initial }) => initial) : cells]);
    return kind === "constant" ? [] : cells;
  });
}

/** Types, subtypes, constants, and objects of the given modes, for as long as they come. */
export function declarations(run: Run, ...modes: string[]): Cell[] {
  const cells: Cell[] = [];
  while (["type", "subtype", "constant", ...modes].includes(run.text.peek())) {
    const kind = run.text.next().toLowerCase();
    const name = kind.endsWith("type") && names(run, "is")[0];
    if (!name) cells.push(...objects(run, kind));
    else declare(run, name, ["type", kind === "type" ? typeDefinition(run, name) : subtype(run)]);
    run.text.expect(";");
  }
  return cells;
}
