// Runs a system, and a design in GHDL, on the same inputs. A value is a bigint; true is 1.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  operate,
  rational,
  rootsOf,
  type System,
  subterms,
  type Term,
} from "../../../src/trusted/terms.ts";

export type Row = Map<string, bigint>;

/** One scalar of a port. */
export interface Pin {
  readonly name: string;
  readonly text: string;
  /** "boolean", "std_logic", "integer", "signed", "unsigned", or anything else with `labels`. */
  readonly base: string;
  readonly width?: number;
  readonly labels?: readonly string[];
}

export function seeded(seed: number) {
  let state = BigInt(seed);
  const next = () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return state >> 24n;
  };
  const below = (count: number) => Number(next() % BigInt(count));
  const between = (low: bigint, high: bigint) =>
    below(6) === 0 ? [low, high][below(2)] : low + ((next() * next()) % (high - low + 1n));
  return { below, between, among: <T>(items: readonly T[]) => items[below(items.length)] };
}

/** Every stream at every step. Free values that `inputs` does not give are 0 or false. */
export function runSystem(system: System, inputs: readonly Row[]) {
  const terms = subterms([...system.registers.map((r) => r.variable), ...rootsOf(system)]);
  const lift = (term: Term, n = 0n) => (term.sort === "Bool" ? n === 1n : rational(n));
  let state = new Map(system.registers.map((r) => [r.variable, r.first && operate(r.first, [])]));
  return inputs.map((row) => {
    const values = new Map();
    for (const term of terms) {
      const args = term.args.map((arg) => values.get(arg));
      const value = term.op === "symbol" ? state.get(term) : operate(term, args);
      values.set(term, value ?? lift(term, row.get(term.name)));
    }
    state = new Map(system.registers.map((r) => [r.variable, values.get(r.next)]));
    const number = (term: Term): bigint => values.get(term).n ?? BigInt(values.get(term));
    return {
      streams: new Map(system.streams.map(({ name, term }) => [name, number(term)])),
      assumed: system.assumptions.every(({ term }) => values.get(term)),
      holds: system.properties.every(({ term }) => values.get(term)),
      number,
    };
  });
}

const LEVELS = "01UXZWLH-";

function literal({ base, width, labels }: Pin, n: bigint) {
  if (width) return `"${BigInt.asUintN(width, n).toString(2).padStart(width, "0")}"`;
  if (base === "std_logic") return `'${LEVELS[Number(n)]}'`;
  return base === "boolean" ? `${n === 1n}` : (labels?.[Number(n)] ?? `${n}`);
}

function parse({ base, width, labels }: Pin, text: string) {
  if (width && /[^01]/.test(text)) return text;
  if (width)
    return (base === "signed" ? BigInt.asIntN : BigInt.asUintN)(width, BigInt(`0b${text}`));
  if (base === "std_logic") return BigInt(LEVELS.indexOf(text));
  if (base === "boolean") return BigInt(text === "true");
  return BigInt(labels ? labels.findIndex((label) => label.toLowerCase() === text) : text);
}

/** Runs GHDL commands in a new folder that holds `files`. */
export function ghdl(files: Record<string, string>, ...commands: string[][]) {
  const cwd = mkdtempSync(join(tmpdir(), "kcert-ghdl-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return commands.map(([command, ...args]) =>
      spawnSync("ghdl", [command, "--std=08", ...args], {
        cwd,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      }),
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Whatever `ghdl -a` and `ghdl --synth` hold against a design. */
export function complaints(text: string, entity: string) {
  const runs = ghdl({ "d.vhd": text }, ["-a", "d.vhd"], ["--synth", entity]);
  return runs.map(({ status, stderr }) => (status === 0 ? "" : `${status}: ${stderr}`)).join("");
}

/** The outputs in each cycle, until the simulation stops. The ports must be one a line. */
export function runDesign(text: string, inputs: Pin[], outputs: Pin[], rows: readonly Row[]) {
  const [, entity, list] = /^entity (\w+) is\s+port \(\n([\s\S]*?)\n\s*\);/m.exec(text);
  const ports = list.split(";").map((line) => /(\w+)\s*: (?:in|out)\s+([^:]*)/.exec(line));
  const hasReset = ports.some(([, name]) => name === "rst");
  const set = (row: Row) =>
    inputs.map((pin) => `${pin.text} <= ${literal(pin, row.get(pin.name))};`);
  const tick = "clk <= '1'; wait for 1 ns; clk <= '0';";
  const show = outputs.map((pin) => `std.textio.write(tb_line, " " & to_string(${pin.text}));`);
  const bench = [
    "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;",
    /^use work\..*/m.exec(text)?.[0] ?? "",
    "entity tb_top is end; architecture tb_sim of tb_top is",
    ...ports.map(([, name, type]) => `signal ${name} : ${type}${name === "clk" ? " := '0'" : ""};`),
    `begin tb_dut: entity work.${entity} port map (${ports.map(([, name]) => name)});`,
    "process variable tb_line : std.textio.line; procedure tb_cycle is begin wait for 1 ns;",
    `std.textio.write(tb_line, std.standard.string'("row"));`,
    ...show,
    `std.textio.writeline(std.textio.output, tb_line); ${tick} end; begin`,
    ...(hasReset ? [...set(rows[0]), `rst <= '1'; wait for 1 ns; ${tick} rst <= '0';`] : []),
    ...rows.flatMap((row) => [...set(row), "tb_cycle;"]),
    "wait; end process; end;",
  ].map((line) => line.replaceAll("1 ns", "1 std.standard.ns"));
  const [analysis, run] = ghdl(
    { "d.vhd": text, "tb.vhd": bench.join("\n") },
    ["-a", "d.vhd", "tb.vhd"],
    ["-r", "tb_top", "--ieee-asserts=disable"],
  );
  if (analysis.status !== 0) throw new Error(`${analysis.stderr}\n${text}`);
  const lines = run.stdout.split("\n").filter((line) => line.startsWith("row"));
  return lines.map((line) => {
    const words = line.split(" ").slice(1);
    return new Map(outputs.map((pin, i) => [pin.name, parse(pin, words[i])]));
  });
}
