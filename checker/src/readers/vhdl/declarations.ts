import { FALSE, symbol, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { demand } from "../../refusal.ts";
import { lookUp, range } from "./expressions.ts";
import { CONVERSIONS, FUNCTIONS } from "./operators.ts";
import type { Meaning, Mode, Run } from "./run.ts";
import {
  constant,
  INTEGER,
  LOGIC,
  NATURAL,
  numeric,
  type Scalar,
  spanning,
  truth,
  type Value,
} from "./scalars.ts";
import { assigned } from "./statements.ts";
import { outside } from "./tokens.ts";

/** One scalar of a port, a signal or a variable. Its term is the symbol `name`. */
export type Cell = Scalar & {
  readonly name: string;
  readonly mode: Mode;
  readonly initial: Scalar;
};

const MAX_SCALARS = 4096;

export const STANDARD: ReadonlyMap<string, Meaning> = new Map([
  ["true", ["constant", [truth(TRUE)]]],
  ["false", ["constant", [truth(FALSE)]]],
  ["boolean", ["type", [truth(FALSE)]]],
  ["integer", ["type", [INTEGER]]],
  ["natural", ["type", [NATURAL]]],
  ["std_logic", ["type", [LOGIC]]],
]);

/** No name may hide another, so each has one meaning whatever VHDL's rules of visibility say. */
function declare({ scope }: Run, name: string, meaning: Meaning): void {
  const key = name.toLowerCase();
  demand(!scope.has(key) && !FUNCTIONS.includes(key), `${name} is already declared`);
  scope.set(key, meaning);
}

function composite(keys: readonly (number | string)[], part: Value): Value {
  demand(keys.length * part.length <= MAX_SCALARS, `a type has ${MAX_SCALARS} scalars at most`);
  return keys.flatMap((key) => part.map((a) => ({ ...a, path: [key, ...a.path] })));
}

function indices(run: Run): number[] {
  run.text.expect("(");
  const { low, high, term } = range(run);
  run.text.expect(")");
  demand(high - low < MAX_SCALARS, `a type has ${MAX_SCALARS} scalars at most`);
  const rising = Array.from({ length: Number(high - low) + 1 }, (_, i) => Number(low) + i);
  return term.value?.n === low ? rising : rising.reverse();
}

function subtype(run: Run): Value {
  const base = run.text.accept(...CONVERSIONS);
  if (base === "std_logic_vector") return composite(indices(run), [LOGIC]);
  if (base) {
    const bits = indices(run);
    demand(bits[bits.length - 1] === 0 && bits[0] >= 0, outside(`${base} that is not "downto 0"`));
    return [numeric(base, bits.length)];
  }
  const [kind, type] = lookUp(run, run.text.next());
  demand(kind === "type", "a type is needed here");
  return type[0].base === "integer" && run.text.accept("range") ? [range(run)] : type;
}

function names({ text }: Run, last: string): string[] {
  const declared = text.list(",", () => text.name());
  text.expect(last);
  return declared;
}

function typeDefinition(run: Run, name: string): Value {
  const { text } = run;
  if (text.accept("array")) {
    const keys = indices(run);
    text.expect("of");
    return composite(keys, subtype(run));
  }
  if (text.accept("record")) {
    const fields: Scalar[] = [];
    do {
      fields.push(...composite(names(run, ":"), subtype(run)));
      text.expect(";");
    } while (!text.accept("end"));
    text.expect("record");
    text.accept(name.toLowerCase());
    return fields;
  }
  text.expect("(");
  const labels = names(run, ")");
  for (const [i, label] of labels.entries()) declare(run, label, ["constant", [constant(i, name)]]);
  return [{ ...constant(0, name), high: BigInt(labels.length - 1), labels }];
}

/** `a, b : [in | out] type [:= value]`. It gives the cells that it declares. */
export function objects(run: Run, kind: string): Cell[] {
  const declared = names(run, ":");
  const mode = (kind === "port" ? run.text.accept("in", "out") || "in" : kind) as Mode;
  const type = subtype(run);
  const value = run.text.accept(":=")
    ? assigned(run, type)
    : type.map((a) => spanning(a, a.term, 0n, 1n));
  return declared.flatMap((name) => {
    spend(100 * type.length);
    const cells = type.map((a, i) => {
      const full =
        name + a.path.map((key) => (typeof key === "string" ? `.${key}` : `[${key}]`)).join("");
      return { ...a, term: symbol(full, a.term.sort), name: full, mode, initial: value[i] };
    });
    const constants = value.map((a, i) => ({ ...a, path: type[i].path }));
    declare(run, name, kind === "constant" ? [kind, constants] : [mode, cells]);
    return kind === "constant" ? [] : cells;
  });
}

/** Types, subtypes, constants, and objects of the given modes, for as long as they come. */
export function declarations(run: Run, ...modes: Mode[]): Cell[] {
  const cells: Cell[] = [];
  while (["type", "subtype", "constant", ...modes].includes(run.text.peek())) {
    const kind = run.text.next().toLowerCase();
    if (kind.endsWith("type")) {
      const [name] = names(run, "is");
      declare(run, name, ["type", kind === "type" ? typeDefinition(run, name) : subtype(run)]);
    } else cells.push(...objects(run, kind));
    run.text.expect(";");
  }
  return cells;
}
