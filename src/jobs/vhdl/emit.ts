// A Lustre model as one clocked entity, and how its ports and registers answer to the model's.
import type { Pair } from "../../trusted/files.ts";
import { type Model, Refusal, type Source, type Term } from "../../trusted/terms.ts";
import { readDeclared } from "./declared.ts";
import { headerOf } from "./header.ts";
import { aligned, assignmentLines, folded, indent, paragraphs } from "./layout.ts";
import { type Assignment, Logic } from "./logic.ts";
import { isPort, type Net, type Netlist, netlistOf, type Signal } from "./netlist.ts";
import { bitsFor, typeText, zeroOf } from "./types.ts";

/** An integer of the model that the hardware holds in `width` bits. */
export interface Limit {
  readonly term: Term;
  readonly width: number;
  /** The stream or register. An intermediate result has none. */
  readonly net?: Net;
}

export interface Emitted {
  readonly entity: string;
  readonly text: string;
  /** A scalar's name in the VHDL, then in the model. */
  readonly pairs: readonly Pair[];
  readonly nets: readonly Net[];
  readonly limits: readonly Limit[];
  /** The registers that are not reset, since the model reads their arbitrary first values. */
  readonly unguarded: readonly Net[];
}

const LIBRARIES = ["library ieee;", "use ieee.std_logic_1164.all;", "use ieee.numeric_std.all;"];

function entityLines({ entity, signals }: Netlist): string[] {
  const ports = (role: string, mode: string): [string, string][] =>
    signals.filter((s) => s.role === role).map(({ name, type }) => [name, `${mode} ${type}`]);
  const control = ["clk", "rst"].map((name): [string, string] => [name, "in  std_logic"]);
  const rows = aligned([...control, ...ports("input", "in "), ...ports("output", "out")]);
  const list = rows.map((row, i) => (i < rows.length - 1 ? `${row};` : row));
  return [`entity ${entity} is`, "  port (", ...indent(list, 2), "  );", `end entity ${entity};`];
}

function declarationLines({ signals, cone }: Netlist, logic: Logic): string[] {
  const declare = (title: string, rows: [string, string][]): string[] =>
    rows.length === 0 ? [] : [`-- ${title}`, ...aligned(rows)];
  const row = ({ name, type, role, nets: [net] }: Signal): [string, string] => {
    const isOpen = role === "register" && cone.unguarded.has(net.term);
    return [`signal ${name}`, `${type}${isOpen ? ` := ${zeroOf(net.type)}` : ""};`];
  };
  const constants = [...logic.constants].map(([value, name]): [string, string] => {
    const width = bitsFor(value);
    const bits = BigInt.asUintN(width, value).toString(2).padStart(width, "0");
    return [`constant ${name}`, `${typeText({ kind: "signed", width })} := "${bits}";`];
  });
  return paragraphs(
    declare("Numbers beyond the range of integer", constants),
    declare("Registers", signals.filter(({ role }) => role === "register").map(row)),
    declare("Streams", signals.filter(({ role }) => role === "local").map(row)),
    declare(
      "Intermediate results",
      logic.helpers.map(({ text, type }) => [`signal ${text}`, `${typeText(type)};`]),
    ),
  );
}

function processLines(
  label: string,
  resets: readonly string[],
  steps: readonly Assignment[],
): string[] {
  const body = (lines: readonly string[]): string[] =>
    indent(lines.length > 0 ? lines : ["null;"], 3);
  return [
    `${label} : process (clk)`,
    "begin",
    "  if rising_edge(clk) then",
    "    if rst = '1' then",
    ...body(resets),
    "    else",
    ...body(steps.flatMap(assignmentLines)),
    "    end if;",
    "  end if;",
    `end process ${label};`,
  ];
}

function architectureLines(model: Model, netlist: Netlist, logic: Logic): string[] {
  const { entity, signals, names, cone } = netlist;
  const nets = signals.flatMap(({ nets }) => nets);
  const order = new Map([...cone.terms].map((term, i) => [term, i]));
  const defined = nets.filter(({ role }) => role === "local" || role === "output");
  const wires = defined
    .sort((a, b) => (order.get(a.term) ?? -1) - (order.get(b.term) ?? -1))
    .flatMap((net) => logic.assign(net));
  const registers = new Map(model.registers.map((register) => [register.variable, register]));
  const resets: string[] = [];
  const steps: Assignment[] = [];
  for (const net of nets.filter(({ role }) => role === "register")) {
    const { first, next } = registers.get(net.term) ?? {};
    const value = first?.op === "true" ? "true" : zeroOf(net.type);
    if (!cone.unguarded.has(net.term)) resets.push(`${net.text} <= ${value};`);
    const assignments = logic.assign(net, next);
    steps.push(assignments.pop() as Assignment);
    for (const assignment of assignments) wires.push(assignment);
  }
  const process = processLines(names.invent("registers"), resets, steps);
  return [
    `architecture rtl of ${entity} is`,
    ...indent(declarationLines(netlist, logic)),
    "begin",
    ...indent(paragraphs(wires.flatMap(assignmentLines), process)),
    "end architecture rtl;",
  ];
}

/** `model` is what the checker's reader makes of `source`. */
export function emitLustre(source: Source, model: Model, intWidth: number): Emitted {
  const declared = readDeclared(source, model.main?.name ?? "");
  if (!model.streams.some(({ role }) => role === "output")) {
    throw new Refusal("the main node has no output to compute", declared.position(""));
  }
  const netlist = netlistOf(model, declared, intWidth);
  const { entity, signals, types, names, cone } = netlist;
  const logic = new Logic(netlist);
  const architecture = architectureLines(model, netlist, logic);
  const unit = types.declarations.length > 0 && names.invent(`${entity}_types`);
  const code = paragraphs(
    LIBRARIES,
    unit
      ? [`package ${unit} is`, ...indent(types.declarations.flat()), `end package ${unit};`]
      : [],
    unit ? [...LIBRARIES, `use work.${unit}.all;`] : [],
    entityLines(netlist),
    architecture,
  );
  const lines = paragraphs(headerOf(model, netlist, source.name), code.flatMap(folded));

  const nets = signals.flatMap(({ nets }) => nets);
  const unguarded = nets.filter(
    ({ role, term }) => role === "register" && cone.unguarded.has(term),
  );
  const ports = nets.filter(({ role }) => isPort(role));
  const pairs = [...ports, ...unguarded].map(
    ({ text, source }): Pair => [text.replace(/\((\d+)\)/g, "[$1]"), source],
  );
  const limits = [
    ...nets.flatMap((net) =>
      net.type.kind === "signed" ? { term: net.term, width: net.type.width, net } : [],
    ),
    ...[...logic.sizes.capped].map(([term, width]) => ({ term, width })),
  ];
  return { entity, text: `${lines.join("\n")}\n`, pairs, nets, limits, unguarded };
}
