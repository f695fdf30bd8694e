// A trace as a value change dump, with one unit of time for each step.
import type { TraceRow, TraceTable } from "../../results/report.ts";
import { VERSION } from "../../trusted/terms.ts";
import { rowsWithLoop } from "./loop.ts";

/** The value of what rests on a number beyond the checker's limit. */
const UNKNOWN = "?";

interface Encoding {
  readonly type: string;
  /** What comes before the variable's code. */
  readonly change: (value: string) => string;
}

/** White space would end a word, and `$` could start a keyword. */
function word(text: string): string {
  return text.replace(/[^!-~]|\$/gu, "_") || "_";
}

/** GTKWave reads a C escape in a string, so a label keeps all its characters. */
function escaped(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, "0")}`;
  return text.replace(/[^!-~]|[$\\]/gu, (c) => [...Buffer.from(c)].map(octal).join(""));
}

/** The numerator and the denominator may each be too large for a double. */
function approximate(value: string): number {
  const [n, d = 1n] = value.split("/").map(BigInt);
  const excess = (x: bigint): number => Math.max(0, x.toString(2).length - 128);
  const leading = (x: bigint): number => Number(x >> BigInt(excess(x)));
  return (leading(n) / leading(d)) * 2 ** (excess(n) - excess(d));
}

/** The model's integers have no bound, so the width is the least of 32, 64, 96… that fits. */
function integer(values: readonly string[]): Encoding {
  const magnitude = (n: bigint): bigint => (n < 0n ? ~n : n);
  const needed = values
    .filter((value) => value !== UNKNOWN)
    .reduce((most, value) => Math.max(most, magnitude(BigInt(value)).toString(2).length + 1), 1);
  return vector("integer", Math.ceil(needed / 32) * 32);
}

function vector(kind: "integer" | "wire", bits: number): Encoding {
  return {
    type: `${kind} ${bits}`,
    change: (v) => (v === UNKNOWN ? "bx " : `b${BigInt.asUintN(bits, BigInt(v)).toString(2)} `),
  };
}

/** VHDL's `bit` and `std_logic`. No other enumeration can have a digit for a label. */
function isLogic(labels: readonly string[]): boolean {
  return labels.includes("0") && labels.every((label) => /^[UX01ZWLH-]$/.test(label));
}

function encodingOf({ sort, labels, word, values }: TraceRow): Encoding {
  if (word) return vector(word.signed ? "integer" : "wire", word.width);
  if (labels && isLogic(labels)) {
    return { type: "wire 1", change: (v) => (labels.includes(v) ? v.toLowerCase() : "x") };
  }
  switch (labels ? undefined : sort) {
    case "Bool":
      return { type: "wire 1", change: (v) => (v === UNKNOWN ? "x" : v === "true" ? "1" : "0") };
    case "Int":
      return integer(values);
    case "Real":
      return { type: "real 64", change: (v) => `r${v === UNKNOWN ? NaN : approximate(v)} ` };
    default:
      return { type: "string 1", change: (v) => `s${escaped(v)} ` };
  }
}

/** Names that differ only in what `word` replaces get a number. */
function distinctWords(names: readonly string[]): string[] {
  const taken = new Set(names.filter((name) => word(name) === name));
  return names.map((name) => {
    let spelt = word(name);
    if (spelt === name) return name;
    for (let n = 2; taken.has(spelt); n++) spelt = `${word(name)}_${n}`;
    taken.add(spelt);
    return spelt;
  });
}

export function printVcd(table: TraceTable, model: string): string {
  const streams = rowsWithLoop(table);
  const names = distinctWords(streams.map(({ name }) => name));
  const variables = streams.map((row, i) => ({
    name: names[i],
    values: row.values,
    ...encodingOf(row),
    code: `v${i.toString(36)}`,
  }));
  const steps = streams[0]?.values ?? [];
  const changes = steps.flatMap((_, step) => {
    const changed = variables.filter(({ values }) => values[step] !== values[step - 1]);
    const lines = changed.map(({ change, values, code }) => change(values[step]) + code);
    return step === 0 ? ["#0", "$dumpvars", ...lines, "$end"] : [`#${step}`, ...lines];
  });
  return [
    `$version kcert ${VERSION} $end`,
    "$timescale 1 s $end",
    `$scope module ${word(model)} $end`,
    ...variables.map(({ type, code, name }) => `$var ${type} ${code} ${name} $end`),
    "$upscope $end",
    "$enddefinitions $end",
    ...changes,
    `#${steps.length}\n`,
  ].join("\n");
}
