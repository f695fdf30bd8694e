// A model as one clocked entity, and how its ports and registers answer to the model's.
import type { Pair } from "../../trusted/files.ts";
import { type Model, Refusal, type Register } from "../../trusted/terms.ts";
import type { Tie } from "../equiv/guide.ts";
import { circuitOf, type Proved } from "./circuit.ts";
import type { Declared } from "./declared.ts";
import { headerOf } from "./header.ts";
import {
  aligned,
  assignmentLines,
  bitString,
  folded,
  indent,
  LIBRARIES,
  paragraphs,
} from "./layout.ts";
import { type Assignment, Logic } from "./logic.ts";
import { isPort, type Net, type Netlist, netlistOf, type Signal } from "./netlist.ts";
import type { Style } from "./options.ts";
import { NO_OVERFLOW_LOGIC, type OverflowLogic, overflowLogic } from "./overflow-port.ts";
import { isNumber, typeText, zeroOf } from "./types.ts";

export interface Emitted {
  readonly entity: string;
  /** The package of its types, if it has one. */
  readonly unit?: string;
  readonly text: string;
  readonly netlist: Netlist;
  readonly nets: readonly Net[];
  /** A scalar's name in the VHDL, then in the model. */
  readonly pairs: readonly Pair[];
  readonly ties: readonly Tie[];
  /** What its types rest on, beyond intervals. */
  readonly proved?: Proved;
  /** The registers that are not reset, since the model reads their arbitrary first values. */
  readonly unguarded: readonly Net[];
}

function entityLines({ entity, signals, style }: Netlist): string[] {
  const ports = (role: string, mode: string): [string, string][] =>
    signals.filter((s) => s.role === role).map(({ name, type }) => [name, `${mode} ${type}`]);
  const control = ["clk", style.resetName].map((name): [string, string] => [name, "in  std_logic"]);
  const flag: [string, string][] = style.overflowPort ? [["overflow", "out std_logic"]] : [];
  const rows = aligned([...control, ...ports("input", "in "), ...ports("output", "out"), ...flag]);
  const list = rows.map((row, i) => (i < rows.length - 1 ? `${row};` : row));
  return [`entity ${entity} is`, "  port (", ...indent(list, 2), "  );", `end entity ${entity};`];
}

function declarationLines(
  { signals, cone }: Netlist,
  logic: Logic,
  overflow: OverflowLogic,
): string[] {
  const declare = (title: string, rows: readonly [string, string][]): string[] =>
    rows.length === 0 ? [] : [`-- ${title}`, ...aligned(rows)];
  const row = ({ name, type, role, nets: [net] }: Signal): [string, string] => {
    const isOpen = role === "register" && cone.unguarded.has(net.term);
    return [`signal ${name}`, `${type}${isOpen ? ` := ${zeroOf(net.type)}` : ""};`];
  };
  const constants = [...logic.arithmetic.constants.values()].map(
    ({ name, value, type }): [string, string] => [
      `constant ${name}`,
      `${typeText(type)} := ${bitString(value, type.width)};`,
    ],
  );
  return paragraphs(
    declare("Numbers beyond the range of integer", constants),
    declare("Registers", signals.filter(({ role }) => role === "register").map(row)),
    declare("Streams", signals.filter(({ role }) => role === "local").map(row)),
    declare(
      "Intermediate results",
      logic.helpers.map(({ text, type }) => [`signal ${text}`, `${typeText(type)};`]),
    ),
    declare(
      "Overflow. The checker reads the width of the model's integers here.",
      overflow.declarations,
    ),
  );
}

function processLines(
  { names, style }: Netlist,
  resets: readonly string[],
  steps: readonly Assignment[],
): string[] {
  const label = names.invent("registers");
  const test = `${style.resetName} = '${style.resetLow ? 0 : 1}'`;
  const [cleared, stepped] = [resets, steps.flatMap(assignmentLines)].map((lines) =>
    indent(lines.length > 0 ? lines : ["null;"]),
  );
  const edge = "rising_edge(clk)";
  const body =
    style.reset === "async"
      ? [`if ${test} then`, ...cleared, `elsif ${edge} then`, ...stepped, "end if;"]
      : [
          `if ${edge} then`,
          ...indent([`if ${test} then`, ...cleared, "else", ...stepped, "end if;"]),
          "end if;",
        ];
  const sensitivity = style.reset === "async" ? `clk, ${style.resetName}` : "clk";
  return [`${label} : process (${sensitivity})`, "begin", ...indent(body), `end process ${label};`];
}

function architectureLines(netlist: Netlist): string[] {
  const { entity, model, signals, cone, style } = netlist;
  const logic = new Logic(netlist);
  const nets = signals.flatMap(({ nets }) => nets);
  const order = new Map([...cone.terms].map((term, i) => [term, i]));
  const defined = nets.filter(({ role }) => role === "local" || role === "output");
  const wires = defined
    .sort((a, b) => (order.get(a.term) ?? -1) - (order.get(b.term) ?? -1))
    .flatMap((net) => logic.assign(net));
  const overflow = style.overflowPort ? overflowLogic(netlist, logic) : NO_OVERFLOW_LOGIC;
  const registers = new Map(model.registers.map((register) => [register.variable, register]));
  const resets: string[] = [];
  const steps: Assignment[] = [];
  for (const net of nets.filter(({ role }) => role === "register")) {
    const { first, next } = registers.get(net.term) as Register;
    const isZero = !first || first.value?.n === 0n;
    const [value] = isZero ? [zeroOf(net.type)] : logic.assign(net, first)[0].choices;
    if (!cone.unguarded.has(net.term)) resets.push(`${net.text} <= ${value};`);
    const assignments = logic.assign(net, next);
    steps.push(assignments.pop() as Assignment);
    for (const assignment of assignments) wires.push(assignment);
  }
  const process = processLines(
    netlist,
    [...resets, ...overflow.resets],
    [...steps, ...overflow.steps],
  );
  const blocks = [wires, overflow.wires].map((block) => block.flatMap(assignmentLines));
  return [
    `architecture rtl of ${entity} is`,
    ...indent(declarationLines(netlist, logic, overflow)),
    "begin",
    ...indent(paragraphs(...blocks, process)),
    "end architecture rtl;",
  ];
}

/** As the checker's reader names it. */
function cellOf({ text }: Net): string {
  return text.replace(/\((\d+)\)/g, "[$1]");
}

function tiesOf({ keepers, cone, ranges }: Netlist, registers: readonly Net[]): Tie[] {
  const nets = new Map(registers.map((net) => [net.term, net]));
  return [...keepers].map(([variable, keeper]): Tie => {
    const net = nets.get(keeper) as Net;
    const range = isNumber(net.type) ? ranges.of(keeper) : undefined;
    const labels = net.type.kind === "enum" ? net.type.labels : undefined;
    const bounds = range
      ? ([range.low, range.high] as const)
      : labels && ([0n, BigInt(labels.length - 1)] as const);
    return {
      ours: cellOf(net),
      theirs: variable.name,
      unless: cone.unreadWhile.get(keeper)?.[0].name,
      bounds,
    };
  });
}

/** `model` is what the checker's reader makes of the source, with its outputs marked. */
export function emitDesign(
  model: Model,
  declared: Declared,
  style: Style,
  proved?: Proved,
): Emitted {
  if (!model.streams.some(({ role }) => role === "output")) {
    throw new Refusal(`${declared.title} has no output to compute`, declared.position(""));
  }
  const netlist = netlistOf(circuitOf(model, declared, style, proved), declared, style);
  const { entity, signals, types, names, cone } = netlist;
  const architecture = architectureLines(netlist);
  const unit = types.declarations.length > 0 ? names.invent(`${entity}_types`) : undefined;
  const code = paragraphs(
    LIBRARIES,
    unit
      ? [`package ${unit} is`, ...indent(types.declarations.flat()), `end package ${unit};`]
      : [],
    unit ? [...LIBRARIES, `use work.${unit}.all;`] : [],
    entityLines(netlist),
    architecture,
  );
  const lines = paragraphs(headerOf(netlist, declared), code.flatMap(folded));

  const nets = signals.flatMap(({ nets }) => nets);
  const registers = nets.filter(({ role }) => role === "register");
  const unguarded = registers.filter(({ term }) => cone.unguarded.has(term));
  const pairs = [
    ...nets.filter(({ role }) => isPort(role)).map((net): Pair => [cellOf(net), net.source]),
    ...unguarded.map((net): Pair => [cellOf(net), net.term.name]),
  ];
  const ties = tiesOf(netlist, registers);
  return {
    entity,
    unit,
    text: `${lines.join("\n")}\n`,
    netlist,
    nets,
    pairs,
    ties,
    proved,
    unguarded,
  };
}
