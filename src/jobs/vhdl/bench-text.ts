// A test bench that drives a design through some runs of its model, and checks each output.
import { Names } from "../../languages/vhdl/names.ts";
import { isNumber } from "../../system/values.ts";
import type { Value } from "../../trusted/terms.ts";
import type { Run } from "./bench-runs.ts";
import { aligned, bitString, commentText, folded, indent, paragraphs } from "./layout.ts";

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

const OWN =
  "cycle_t cycles_t cycles starts finished runs run dut drive step summary ns failure to_string integer_vector boolean_vector bench".split(
    " ",
  );

/** A name that the package `unit` declares, in full where the bench has that name too. */
export function unhidden(name: string, unit?: string): string {
  return OWN.includes(name.toLowerCase()) ? `work.${unit}.${name}` : name;
}

function numberOf(value: Value): bigint {
  return isNumber(value) ? value.n : BigInt(value === true);
}

export function testbenchText(unit: Unit, runs: readonly Run[]): string {
  const { entity, context, clocks, reset, ports, flag } = unit;
  const names = new Names([], [...OWN, ...unit.visible, entity]);
  const signals = new Map(
    [...clocks, ...(reset ? [reset.name] : []), ...ports.map(({ name }) => name)].map((name) => [
      name,
      names.invent(`dut_${name}`),
    ]),
  );
  const pins = ports.flatMap((port) =>
    port.pins.map((pin) => {
      const field = names.invent(
        `${port.role === "input" ? "in" : "out"}_${port.name}${pin.selector}`,
      );
      return { ...pin, port, field, signal: `${signals.get(port.name)}${pin.selector}` };
    }),
  );
  const clock = signals.get(clocks[0]);
  const tick = [`${clock} <= '1';`, "wait for 5 ns;", `${clock} <= '0';`];
  const drive = (at: string): string[] =>
    pins
      .filter(({ port }) => port.role === "input")
      .map(({ signal, field }) => `${signal} <= cycles(${at}).${field};`);
  const checks = pins
    .filter(({ port }) => port.role === "output")
    .flatMap(({ signal, field, port, selector }) => {
      const excuse =
        flag && port.name !== flag ? ` or cycles(step).${pins.at(-1)?.field} = '1'` : "";
      return [
        `assert ${signal} = cycles(step).${field}${excuse}`,
        `  report "run " & to_string(run) & ", step " & to_string(step - starts(run))`,
        `    & ": ${port.name}${selector} is " & to_string(${signal})`,
        `    & ", and in the model " & to_string(cycles(step).${field})`,
        "  severity failure;",
      ];
    });
  const resetting = reset
    ? [
        ...drive("starts(run)"),
        "wait for 5 ns;",
        ...tick,
        `${signals.get(reset.name)} <= '${1 - reset.active}';`,
      ]
    : [];
  const declared = aligned([
    ...clocks.map((name) => [`signal ${signals.get(name)}`, "std_logic := '0';"] as const),
    ...(reset
      ? [[`signal ${signals.get(reset.name)}`, `std_logic := '${reset.active}';`] as const]
      : []),
    ...ports.map(({ name, type }) => [`signal ${signals.get(name)}`, `${type};`] as const),
  ]);
  const instance = [
    `dut : entity work.${entity} port map (${[...signals].map(([port, signal]) => `${port} => ${signal}`).join(", ")});`,
    "",
    "drive : process",
    "begin",
    ...indent([
      ...resetting,
      "for step in starts(run) to starts(run + 1) - 1 loop",
      ...indent([...drive("step"), "wait for 5 ns;", ...checks, ...tick]),
      "end loop;",
      "finished(run) <= true;",
      "wait;",
    ]),
    "end process drive;",
  ];

  const starts = [0];
  const rows = runs.flatMap((run, i) => {
    const start = starts[i];
    starts.push(start + run.length);
    const cycles = run.map((values, step) => {
      const literals = pins.map(
        ({ literal, field }, place) =>
          `${pins.length === 1 ? `${field} => ` : ""}${literal(numberOf(values[place]))}`,
      );
      const isLast = i === runs.length - 1 && step === run.length - 1;
      return `${start + step} => (${literals.join(", ")})${isLast ? "" : ","}`;
    });
    return [`-- Run ${i}`, ...cycles];
  });
  const declarations = paragraphs(
    [
      "-- One cycle: the inputs, and the outputs that the model gives.",
      "type cycle_t is record",
      ...indent(aligned(pins.map(({ field, type }) => [field, `${type};`]))),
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
  const statements = paragraphs(
    [
      "runs : for run in finished'range generate",
      ...indent(declared),
      "begin",
      ...indent(instance),
      "end generate runs;",
    ],
    [
      "summary : process",
      "begin",
      "  wait until finished = (finished'range => true);",
      `  report "passed: all ${starts.at(-1)} cycles agree with the model";`,
      "  wait;",
      "end process summary;",
    ],
  );
  const header = [
    `-- A test bench for ${commentText(entity)}, made by kcert from runs of its model.`,
    "--",
    "-- Each run has an instance of its own. The first output that is not the model's ends the",
    '-- simulation with a failure. If there is none, the last line of the log begins with "passed".',
  ];
  const code = paragraphs(
    context,
    [`entity ${entity}_tb is`, `end entity ${entity}_tb;`],
    [
      `architecture bench of ${entity}_tb is`,
      ...indent(declarations),
      "begin",
      ...indent(statements),
      "end architecture bench;",
    ],
  );
  // A line is not broken within a string.
  return `${paragraphs(
    header,
    code.flatMap((line) => (/report|& ["']|^\s*--/.test(line) ? line : folded(line))),
  ).join("\n")}\n`;
}
