import { readVhdl } from "../../../../checker/src/readers/vhdl/index.ts";
import { Refusal, wellFormed } from "../../../../src/trusted/terms.ts";
import { source } from "../../../jobs/vhdl/lustre.ts";
import { ghdl, type Row, runDesign, runSystem, seeded } from "../../../jobs/vhdl/simulate.ts";

/** The ports start on line 4; with one port, `declarations` is line 8 and `body` line 10. */
export function design(ports: string[], declarations: string, body: string) {
  return `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity d is
port (
${["clk : in std_logic", ...ports].join(";\n")}
); end;
architecture a of d is
${declarations}
begin
${body}
end;`;
}

export const clocked = (body: string, variables = "") =>
  `process (clk) ${variables} begin if rising_edge(clk) then ${body} end if; end process;`;

export const read = (text: string, ...properties: string[]) =>
  wellFormed(readVhdl(source("d.vhd", text, properties)));

export const rows = (...items: Record<string, number>[]): Row[] =>
  items.map((item) => new Map(Object.entries(item).map(([name, n]) => [name, BigInt(n)])));

/** The outputs by the reader, up to its first run-time error, and by GHDL. */
export function bothRuns(text: string, seed: number, cycles: number, twoValued = /^$/) {
  const system = read(text);
  const pins = (mode: string) =>
    system.cells
      .filter((cell) => cell.mode === mode)
      .map((cell) => ({
        ...cell,
        ...cell.type,
        base: cell.type.kind,
        name: cell.name,
        text: cell.name.replace(/\[(\d+)\]/g, "($1)"),
      }));
  const [inputs, outputs] = [pins("in"), pins("out")];
  const { between } = seeded(seed);
  const draw = ({ name, low, high }) => between(low, twoValued.test(name) ? 1n : high);
  const given = Array.from({ length: cycles }, () => new Map(inputs.map((p) => [p.name, draw(p)])));
  const steps = runSystem(system, given);
  const error = steps.findIndex(({ holds }) => !holds);
  const ours = steps.slice(0, error < 0 ? cycles : error).map(({ streams }) => {
    const value = ({ name, width }) =>
      streams.get(`${name}'undefined`) ? "U".repeat(width) : streams.get(name);
    return new Map(outputs.map((pin) => [pin.name, value(pin)]));
  });
  return { ours, theirs: runDesign(text, inputs, outputs, given) };
}

/** The output `y` of a design whose inputs `stimulus` drives, or else why GHDL stopped. */
export function inGhdl(text: string, inputs: string, type: string, stimulus = "") {
  const [, entity] = /entity (\w+) is/.exec(text);
  const bench = `library ieee; use ieee.std_logic_1164.all;
    entity bench is end; architecture a of bench is
    signal clk : std_logic := '0'; signal y : ${type};
    begin dut : entity work.${entity} port map (${inputs}, y);
    process begin wait for 1 ns; ${stimulus} wait for 1 ns; report "y=" & to_string(y); wait;
    end process; end;`;
  const files = { "d.vhd": text, "bench.vhd": bench };
  const [, { stdout, stderr }] = ghdl(files, ["-a", "d.vhd", "bench.vhd"], ["-r", "bench"]);
  return /y=(\w+)/.exec(stdout)?.[1] ?? stdout + stderr;
}

/** The message, and the text from the refusal's position to the end of its line. */
export const refusal = (text: string, ...properties: string[]) => {
  try {
    read(text, ...properties);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { line, column } = error.position;
    return {
      message: error.message,
      rest: (properties[0] ?? text).split("\n")[line - 1].slice(column - 1),
    };
  }
  throw new Error("it was read");
};
