// A test bench that drives a design through some runs of its model, and checks each output.
import { Names } from "../../languages/vhdl/names.ts";
import { isNumber } from "../../system/values.ts";
import type { Value } from "../../trusted/terms.ts";
import type { Run } from "./bench-runs.ts";
import { aligned, bitString, folded, indent, paragraphs } from "./layout.ts";

/** One scalar of a port. */
export interface Pin {
  /** What follows the port's name to select it. */
  readonly selector: string;
  readonly type: string;
  /** A value as VHDL writes it. */
  readonly literal: (value: bigint) => string;
}

export interface Port {
  readonly name: string;
  readonly type: string;
  readonly role: "input" | "output";
  readonly pins: readonly Pin[];
}

export interface Unit {
  readonly entity: string;
  /** The library and use clauses. */
  readonly context: readonly string[];
  /** The names that those make visible, and which nothing here may hide. */
  readonly visible: readonly string[];
  readonly clocks: readonly string[];
  readonly reset?: { readonly name: string; readonly active: number };
  /** A cycle of a run has a value for each pin, in this order. */
  readonly ports: readonly Port[];
  /** The output that excuses the others while it is '1'. */
  readonly flag?: string;
}

export function numberPin(kind: string, width: number, selector: string): Pin {
  const literal = (value: bigint): string =>
    -(2n ** 31n) < value &&
    value < 2n ** 31n &&
    (kind === "signed" ? BigInt.asIntN : BigInt.asUintN)(width, value) === value
      ? `to_${kind}(${value}, ${width})`
      : bitString(value, width);
  return { selector, type: `${kind}(${width - 1} downto 0)`, literal };
}

/** What the bench declares, or takes from the standard packages. */
const OWN =
  `bench boolean_vector cycle_t cycles cycles_t drive dut failure finished integer_vector ns
  run runs starts step summary to_string`.split(/\s+/);

/** A name that the package `unit` declares, in full where the bench has that name too. */
export function unhidden(name: string, unit?: string): string {
  return OWN.includes(name.toLowerCase()) ? `work.${unit}.${name}` : name;
}

function numberOf(value: Value): bigint {
  return isNumber(value) ? value.n : BigInt(value === true);
}

/** A pin, with its field in the table of cycles and its name in the bench. */
interface Column extends Pin {
  readonly port: Port;
  readonly field: string;
  readonly signal: string;
}

/** By the name of a port: the signal that the bench connects to it. */
type Signals = ReadonlyMap<string, string>;

function tableLines(columns: readonly Column[], runs: readonly Run[]): string[] {
  const starts = [0];
  for (const run of runs) starts.push(starts[starts.length - 1] + run.length);
  const last = starts[runs.length] - 1;
  // An aggregate of one element must name it.
  const head = columns.length === 1 ? `${columns[0].field} => ` : "";
  const rows = runs.flatMap((run, i) => [
    `-- Run ${i}`,
    ...run.map((values, step) => {
      const literals = columns.map(({ literal }, place) => literal(numberOf(values[place])));
      const cycle = starts[i] + step;
      return `${cycle} => (${head}${literals.join(", ")})${cycle === last ? "" : ","}`;
    }),
  ]);
  return paragraphs(
    [
      "-- One cycle: the inputs, and the outputs that the model gives.",
      "type cycle_t is record",
      ...indent(aligned(columns.map(({ field, type }) => [field, `${type};`]))),
      "end record;",
      "type cycles_t is array (natural range <>) of cycle_t;",
    ],
    ["constant cycles : cycles_t := (", ...indent(rows), ");"],
    [
      "-- Where each run begins, and where the last one ends.",
      `constant starts : integer_vector := (${starts.join(", ")});`,
      `signal finished : boolean_vector(0 to ${runs.length - 1});`,
    ],
  );
}

function checkLines({ signal, field, port, selector }: Column, flag?: Column): string[] {
  const excuse = flag && flag.port !== port ? ` or cycles(step).${flag.field} = '1'` : "";
  return [
    `assert ${signal} = cycles(step).${field}${excuse}`,
    '  report "run " & to_string(run) & ", step " & to_string(step - starts(run))',
    `    & ": ${port.name}${selector} is " & to_string(${signal})`,
    `    & ", and in the model " & to_string(cycles(step).${field})`,
    "  severity failure;",
  ];
}

function driverLines(unit: Unit, signals: Signals, columns: readonly Column[]): string[] {
  const { clocks, reset } = unit;
  const inputs = columns.filter(({ port }) => port.role === "input");
  const outputs = columns.filter(({ port }) => port.role === "output");
  const flag = outputs.find(({ port }) => port.name === unit.flag);
  const clock = signals.get(clocks[0]);
  const cycle = (row: string, checks: readonly string[]): string[] => [
    ...inputs.map(({ signal, field }) => `${signal} <= cycles(${row}).${field};`),
    "wait for 5 ns;",
    ...checks,
    `${clock} <= '1';`,
    "wait for 5 ns;",
    `${clock} <= '0';`,
  ];
  const resetting = reset
    ? [...cycle("starts(run)", []), `${signals.get(reset.name)} <= '${1 - reset.active}';`]
    : [];
  const checks = outputs.flatMap((column) => checkLines(column, flag));
  const body = [
    ...resetting,
    "for step in starts(run) to starts(run + 1) - 1 loop",
    ...indent(cycle("step", checks)),
    "end loop;",
    "finished(run) <= true;",
    "wait;",
  ];
  return ["drive : process", "begin", ...indent(body), "end process drive;"];
}

function runLines(unit: Unit, signals: Signals, columns: readonly Column[]): string[] {
  const { entity, clocks, reset, ports } = unit;
  const row = (port: string, type: string): [string, string] => [
    `signal ${signals.get(port)}`,
    `${type};`,
  ];
  const declared = aligned([
    ...clocks.map((name) => row(name, "std_logic := '0'")),
    ...(reset ? [row(reset.name, `std_logic := '${reset.active}'`)] : []),
    ...ports.map(({ name, type }) => row(name, type)),
  ]);
  const connections = [...signals].map(([port, signal]) => `${port} => ${signal}`);
  const instance = `dut : entity work.${entity} port map (${connections.join(", ")});`;
  return [
    "runs : for run in finished'range generate",
    ...indent(declared),
    "begin",
    ...indent(paragraphs([instance], driverLines(unit, signals, columns))),
    "end generate runs;",
  ];
}

const SUMMARY = [
  "summary : process",
  "begin",
  "  wait until finished = (finished'range => true);",
  `  report "passed: all " & to_string(cycles'length) & " cycles agree with the model";`,
  "  wait;",
  "end process summary;",
];

export function testbenchText(unit: Unit, runs: readonly Run[]): string {
  const { entity, context, visible, clocks, reset, ports } = unit;
  const names = new Names([], [...OWN, ...visible, entity]);
  const connected = [...clocks, ...(reset ? [reset.name] : []), ...ports.map(({ name }) => name)];
  const signals = new Map(connected.map((name) => [name, names.invent(`dut_${name}`)]));
  const columns = ports.flatMap((port) =>
    port.pins.map((pin): Column => {
      const mode = port.role === "input" ? "in" : "out";
      const field = names.invent(`${mode}_${port.name}${pin.selector}`);
      return { ...pin, port, field, signal: `${signals.get(port.name)}${pin.selector}` };
    }),
  );
  const header = [
    `-- A test bench for ${entity}, made by kcert from runs of its model.`,
    "--",
    "-- Each run has an instance of its own. The first output that is not the model's ends the",
    '-- simulation with a failure. If there is none, the last line of the log says "passed".',
  ];
  const code = paragraphs(
    context,
    [`entity ${entity}_tb is`, `end entity ${entity}_tb;`],
    [
      `architecture bench of ${entity}_tb is`,
      ...indent(tableLines(columns, runs)),
      "begin",
      ...indent(paragraphs(runLines(unit, signals, columns), SUMMARY)),
      "end architecture bench;",
    ],
  );
  // A line is not broken within a message or a comment.
  const lines = code.flatMap((line) => (/^\s*(report |& |--)/.test(line) ? line : folded(line)));
  return `${paragraphs(header, lines).join("\n")}\n`;
}
