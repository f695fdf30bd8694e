// A generated design as data, so that parts of it can be left out, and as text.
import { type Cell, cellsOf, type Type } from "./types.ts";

/** `name : type := initial`, for a port, a signal or a variable. */
export interface Thing {
  readonly name: string;
  readonly mode: "in" | "out" | "signal" | "variable";
  readonly type: Type;
  readonly initial?: string;
}

export interface Arm {
  /** Such as `elsif a then` or `when 1 =>`. */
  readonly head: string;
  readonly body: readonly Statement[];
}

/** A line, or the arms of a compound statement between `open` and `close`. */
export type Statement =
  | { readonly line: string }
  | { readonly open?: string; readonly arms: readonly Arm[]; readonly close: string };

export interface Process {
  readonly declarations: readonly Statement[];
  readonly body: readonly Statement[];
  /** What comes before the test of the clock, where the reset is asynchronous. */
  readonly clearing?: { readonly test: string; readonly body: readonly Statement[] };
}

export interface Reset {
  readonly name: string;
  readonly active: "0" | "1";
}

export const RST: Reset = { name: "rst", active: "1" };

/** The inputs in one cycle of the clock, by name. */
export interface Cycle {
  readonly reset: boolean;
  readonly inputs: ReadonlyMap<string, readonly string[]>;
}

/** A caution: the text has a metavalue of its own, which no signal need show. */
export const METAVALUE = "metavalue";
/** A caution: an integer may not fit the number beside it, and GHDL then cuts it short. */
export const TOO_WIDE = "a value is out of range";

export interface Design {
  readonly hasReset: boolean;
  /** Where it is not `RST`. */
  readonly reset?: Reset;
  /** Each is `name : type := value`. */
  readonly generics?: readonly string[];
  readonly packaged: readonly Statement[];
  readonly declarations: readonly Statement[];
  readonly things: readonly Thing[];
  readonly concurrent: readonly Statement[];
  readonly process?: Process;
  /** Further ones on the same clock. They have no variables. */
  readonly processes?: readonly Process[];
  readonly cycles: readonly Cycle[];
  /** Causes of run-time errors that the reader may report in this text where GHDL goes on. */
  readonly cautions: ReadonlySet<string>;
  /** Its bits choose among the spellings that mean the same. */
  readonly style: number;
  /** Whether it was given a flaw. Any other text is meant to be legal. */
  readonly isFlawed?: boolean;
  /** A last change to the text. */
  readonly edit?: (text: string) => string;
}

/** Text that watches a design, and changes nothing in it. */
export interface Probes {
  readonly architecture: string;
  readonly processDeclarations: string;
  readonly processEnd: string;
  readonly furtherEnd: string;
}

const NO_PROBES: Probes = {
  architecture: "",
  processDeclarations: "",
  processEnd: "",
  furtherEnd: "",
};

export const LIBRARIES = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;";

/** A Boolean signal whose value is also given to the reader as a `--property`. */
export const GOAL = "goal";

export function propertiesOf({ concurrent }: Design): string[] {
  const start = `${GOAL} <= `;
  const lines = linesOf(concurrent).filter((line) => line.startsWith(start));
  return lines.map((line) => line.slice(start.length, -1));
}

/** The field `vhdl` of a manifest's model. */
export function settingsOf(design: Design): Map<string, string> {
  const settings = new Map(has(design, 20) ? [["numbers", "whole"]] : []);
  const { reset } = design;
  return reset ? settings.set("resetName", reset.name).set("resetLevel", reset.active) : settings;
}

export function cellsIn(things: readonly Thing[]): Cell[] {
  return things.flatMap(({ name, type }) => cellsOf(name, type));
}

export function linesOf(statements: readonly Statement[], indent = ""): string[] {
  return statements.flatMap((statement) => {
    if ("line" in statement) return [indent + statement.line];
    const arms = statement.arms.flatMap(({ head, body }) => [
      indent + head,
      ...linesOf(body, `${indent}  `),
    ]);
    return [
      ...(statement.open ? [indent + statement.open] : []),
      ...arms,
      indent + statement.close,
    ];
  });
}

export function subtypeAndValue({ type, initial }: Thing): string {
  return initial ? `${type.text} := ${initial}` : type.text;
}

/** Neighbours that are declared alike share a declaration, as in `a, b : boolean`. */
function declared(things: readonly Thing[], modes: readonly string[]): [Thing, string][] {
  const groups: [Thing, string][] = [];
  for (const thing of things.filter(({ mode }) => modes.includes(mode))) {
    const last = groups.at(-1);
    const alike =
      last?.[0].mode === thing.mode && subtypeAndValue(last[0]) === subtypeAndValue(thing);
    if (last && alike) last[1] += `, ${thing.name}`;
    else groups.push([thing, thing.name]);
  }
  return groups;
}

function objectLines(things: readonly Thing[], mode: string): string[] {
  return declared(things, [mode]).map(
    ([x, names]) => `  ${mode} ${names} : ${subtypeAndValue(x)};`,
  );
}

function has({ style }: Design, bit: number): boolean {
  return (style >> bit) % 2 === 1;
}

function ending(design: Design, bit: number, keyword: string, name: string): string {
  return `end${has(design, bit) ? ` ${keyword}` : ""}${has(design, bit + 1) ? ` ${name}` : ""};`;
}

function sensitivityOf(design: Design, { clearing }: Process): string {
  const hasReset = clearing || (design.hasReset && has(design, 21) && has(design, 22));
  return hasReset ? `clk, ${(design.reset ?? RST).name}` : "clk";
}

function edgeLines(design: Design, { clearing, body }: Process): string[] {
  const edge = has(design, 18) && has(design, 19) ? "clk'event and clk = '1'" : "rising_edge(clk)";
  return [
    ...(clearing ? [`  if ${clearing.test} then`, ...linesOf(clearing.body, "    ")] : []),
    `  ${clearing ? "elsif" : "if"} ${has(design, 9) ? `(${edge})` : edge} then`,
    ...linesOf(body, "    "),
  ];
}

function processLines(design: Design, probes: Probes): string[] {
  const { process, processes = [] } = design;
  if (!process) return [];
  const [label, endLabel] = has(design, 6) ? ["main : ", has(design, 7) ? " main" : ""] : ["", ""];
  const head = `process (${sensitivityOf(design, process)})${has(design, 8) ? " is" : ""}`;
  return [
    `  ${label}${head}${probes.processDeclarations}`,
    ...linesOf(process.declarations, "  "),
    ...objectLines(design.things, "variable"),
    "  begin",
    ...edgeLines(design, process),
    `  end if;${probes.processEnd} end process${endLabel};`,
    ...processes.flatMap((further) => [
      `  process (${sensitivityOf(design, further)}) begin`,
      ...edgeLines(design, further),
      `  end if;${probes.furtherEnd} end process;`,
    ]),
  ];
}

function portLines(design: Design): string {
  const pins = [design.process && "clk", design.hasReset && (design.reset ?? RST).name].filter(
    Boolean,
  );
  const ports = declared(design.things, ["in", "out"]).map(([port, names]) => {
    const mode = port.mode === "in" && has(design, 10) ? "" : `${port.mode} `;
    return `  ${names} : ${mode}${subtypeAndValue(port)}`;
  });
  return [...(pins.length > 0 ? [`  ${pins.join(", ")} : in std_logic`] : []), ...ports].join(
    ";\n",
  );
}

/** Changes that VHDL ignores: capitals and comments. */
function respelt(design: Design, text: string): string {
  let result = text;
  if (has(design, 11) && has(design, 12)) {
    result = result.replace(/\b[a-z]\w*/g, (word, at) => (at % 3 ? word : word.toUpperCase()));
  }
  if (has(design, 13) && has(design, 14)) {
    const comments = [" -- end if; /*", " /* ; -- */", "--\"'", "\t/* a\nb */"];
    result = result.replace(/$/gm, (_, at) => comments[at % 16] ?? "");
  }
  return result;
}

export function clausesOf(design: Design, entity: string): string {
  const unused = has(design, 16) && has(design, 17) ? " use ieee.math_real.all;" : "";
  const own = design.packaged.length > 0 ? ` use work.${entity}_types.all;` : "";
  return LIBRARIES + unused + own;
}

export function textOf(design: Design, entity: string, probes = NO_PROBES): string {
  const unit = [
    LIBRARIES,
    `package ${entity}_types is`,
    ...linesOf(design.packaged, "  "),
    ending(design, 0, "package", `${entity}_types`),
  ];
  const wires = linesOf(design.concurrent, "  ");
  const process = processLines(design, probes);
  const text = [
    ...(design.packaged.length > 0 ? unit : []),
    clausesOf(design, entity),
    `entity ${entity} is${design.generics?.length ? ` generic (${design.generics.join("; ")});` : ""} port (`,
    `${portLines(design)});`,
    ending(design, 2, "entity", entity),
    `architecture rtl of ${entity} is`,
    ...linesOf(design.declarations, "  "),
    ...objectLines(design.things, "signal"),
    `begin${probes.architecture}`,
    ...(has(design, 15) ? [...process, ...wires] : [...wires, ...process]),
    ending(design, 4, "architecture", "rtl"),
  ].join("\n");
  return `${respelt(design, design.edit?.(text) ?? text)}\n`;
}
