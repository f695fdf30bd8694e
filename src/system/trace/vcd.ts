// A trace as a value change dump, with one unit of time for each step.
import type { TraceTable } from "../../results/report.ts";
import { VERSION } from "../../trusted/terms.ts";

interface Encoding {
  readonly type: string;
  /** What comes before the variable's code. */
  readonly change: (value: string) => string;
}

/** White space would end a word, and `$` could start a keyword. */
function word(text: string): string {
  return text.replace(/[^!-~]|\$/gu, "_") || "_";
}

function approximate(value: string): number {
  const [n, d = 1n] = value.split("/").map(BigInt);
  const excess = BigInt(Math.max(0, d.toString(2).length - 512));
  return Number(n >> excess) / Number(d >> excess);
}

function encodingOf(values: readonly string[]): Encoding {
  const all = (pattern: RegExp): boolean => values.every((value) => pattern.test(value));
  if (all(/^(true|false)$/)) return { type: "wire 1", change: (v) => (v === "true" ? "1" : "0") };
  if (all(/^-?\d+$/)) {
    const bits = values.reduce((most, v) => Math.max(most, BigInt(v).toString(2).length + 1), 32);
    const change = (v: string): string => `b${BigInt.asUintN(bits, BigInt(v)).toString(2)} `;
    return { type: `integer ${bits}`, change };
  }
  if (all(/^-?\d+(\/\d+)?$/)) return { type: "real 64", change: (v) => `r${approximate(v)} ` };
  return { type: "string 1", change: (v) => `s${word(v)} ` };
}

export function printVcd({ streams }: TraceTable, model: string): string {
  const variables = streams.map((row, i) => ({
    ...row,
    ...encodingOf(row.values),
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
    ...variables.map(({ type, code, name }) => `$var ${type} ${code} ${word(name)} $end`),
    "$upscope $end",
    "$enddefinitions $end",
    ...changes,
    `#${steps.length}\n`,
  ].join("\n");
}
