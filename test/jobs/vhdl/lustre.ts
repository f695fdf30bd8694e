// Emitted designs beside their models, and random Lustre programs to emit.
import { readLustre } from "../../../checker/src/readers/lustre/read.ts";
import { readVhdl } from "../../../checker/src/readers/vhdl/index.ts";
import { readDeclared } from "../../../src/jobs/vhdl/declared.ts";
import { emitDesign } from "../../../src/jobs/vhdl/emit.ts";
import { contains, spanning } from "../../../src/jobs/vhdl/intervals.ts";
import { styleOf } from "../../../src/jobs/vhdl/options.ts";
import type { VhdlOptions } from "../../../src/jobs/vhdl/results.ts";
import { vhdlSettings } from "../../../src/languages/vhdl/settings.ts";
import { type Row, runDesign, runSystem, seeded } from "./simulate.ts";

export function source(name: string, text: string, properties: string[] = []) {
  return { name, text, properties, include: () => "" };
}

export function emit(text: string, options: VhdlOptions = {}, name = "model.lus", proved?) {
  const model = readLustre(source(name, text));
  const declared = readDeclared(source(name, text), model.main.name);
  return { model, ...emitDesign(model, declared, styleOf(options), proved) };
}

/**
 * The outputs of the model, of GHDL, and of the design as it is read back, on random inputs, for as
 * long as every integer fits.
 */
export function threeRuns(design: ReturnType<typeof emit>, seed: number, cycles: number) {
  const { model, nets, netlist, pairs, text } = design;
  const random = seeded(seed);
  const pins = (role: string) =>
    nets
      .filter((net) => net.role === role)
      .map(({ source, text, type }) => ({ ...type, name: source, text, base: type.kind }));
  const [inputs, outputs] = [pins("input"), pins("output")];
  const draw = ({ name, base }) => {
    const some = base === "signed" ? spanning(-20n, 20n) : spanning(0n, 1n);
    const { low, high } = netlist.subranges.get(name) ?? some;
    return random.between(low, high);
  };
  const rows = Array.from(
    { length: cycles },
    (): Row => new Map(inputs.map((p) => [p.name, draw(p)])),
  );
  const steps = runSystem(model, rows);
  const overflow = steps.findIndex(({ streams }) =>
    netlist.risks.some(({ stream, limit }) => !contains(limit, spanning(streams.get(stream)))),
  );
  const length = overflow < 0 ? cycles : overflow;
  const inVhdl = new Map(pairs.map(([vhdl, own]) => [own, vhdl]));
  const renamed = rows.map((row) => new Map([...row].map(([name, n]) => [inVhdl.get(name), n])));
  const table = (run, nameOf = (name: string) => name) =>
    run
      .slice(0, length)
      .map(({ streams }) => new Map(outputs.map(({ name }) => [name, streams.get(nameOf(name))])));
  return {
    model: table(steps),
    ghdl: runDesign(text, inputs, outputs, rows).slice(0, length),
    read: table(
      runSystem(readVhdl({ ...source("d.vhd", text), vhdl: vhdlSettings({}) }), renamed),
      (name) => inVhdl.get(name),
    ),
  };
}

const PRELUDE = `
type Colour = enum { Red, On, red };
type Point = struct { x : int; signal : bool; c : Colour };
node hold (set : bool; value : int) returns (held : int);
let held = if set then value else 0 -> pre held; tel
node edge (x : bool) returns (y : bool);
let y = false -> x and not pre x; tel
`;

/** A program over every type and operator that has hardware, with names that VHDL forbids. */
export function randomProgram(seed: number): string {
  const { below, among } = seeded(seed);
  const inputs = {
    a: "bool",
    A: "bool",
    in_: "int",
    k: "int",
    out: "Colour",
    p: "Point",
    v: "int[3]",
  };
  const types = ["bool", "bool", "int", "int", "int", "Colour", "Point", "int[3]"];
  const defined = [
    "clk",
    "x",
    "X",
    "x_1",
    "_y",
    "process",
    "x_pre",
    "resize",
    "first_step",
    "z",
  ].map((name) => [name, among(types)]);
  const visible = Object.entries(inputs);
  const named = (from, type) => among(from.filter((each) => each[1] === type))?.[0];

  function term(type: string, depth: number): string {
    const [b, i, c, same] = ["bool", "int", "Colour", type].map((t) => () => term(t, depth - 1));
    if (depth <= 0) {
      const literals = {
        bool: ["true", "false"],
        int: ["0", "1", "7", "(-3)", "100"],
        Colour: ["Red", "On", "red"],
      }[type];
      return literals && below(4) === 0 ? among(literals) : named(visible, type);
    }
    const common = [
      () => `if ${b()} then ${same()} else ${same()}`,
      () => `${same()} -> pre ${named([...visible, ...defined], type)}`,
      () => `${same()} -> pre (${same()})`,
    ];
    const own = {
      bool: [
        () => `${b()} ${among(["and", "or", "xor", "=>", "=", "<>"])} ${b()}`,
        () => `not ${b()}`,
        () => `${i()} ${among(["<", "<=", ">", ">=", "=", "<>"])} ${i()}`,
        () => `${i()} ${among(["<", ">=", "="])} ${among([i(), "5000000000"])}`,
        () => `${c()} ${among(["=", "<>"])} ${c()}`,
        () => `${term("Point", depth - 1)}.signal`,
        () => `edge(${b()})`,
      ],
      int: [
        () => `${i()} + ${i()}`,
        () => `${i()} - ${i()}`,
        () => `- ${i()}`,
        () => `${among(["2", "(-5)", "300", i()])} * ${i()}`,
        () => `${i()} ${among(["div", "mod"])} ${among(["2", "3", "(-4)", "1000", "(2 * k + 1)"])}`,
        () => `${term("int[3]", depth - 1)}[${among(["0", "2", `${i()} mod 3`])}]`,
        () => `${term("Point", depth - 1)}.x`,
        () => `hold(${b()}, ${i()})`,
        () => `condact(${b()}, hold(${b()}, ${i()}), ${i()})`,
      ],
      Colour: [() => `${term("Point", depth - 1)}.c`],
      Point: [
        () => `Point { x = ${i()}; signal = ${b()}; c = ${c()} }`,
        () => `${same()}{x := ${i()}}`,
      ],
      "int[3]": [() => `[${i()}, ${i()}, ${i()}]`, () => `${same()}[k := ${i()}]`],
    }[type];
    return `(${among([...common, ...own, ...own])()})`;
  }

  const equations = defined.map(([name, type]) => {
    const equation = `  ${name} = ${term(type, 1 + below(3))};`;
    visible.push([name, type]);
    return equation;
  });
  const ranges = { in_: "subrange [-128, 127] of int", k: "subrange [0, 2] of int" };
  const list = (items) =>
    items.map(([name, type]) => `${name} : ${ranges[name] ?? type}`).join("; ");
  const head = `node entity (${list(Object.entries(inputs))}) returns (${list(defined.slice(4))});`;
  return `${PRELUDE}${head}\nvar ${list(defined.slice(0, 4))};\nlet\n${equations.join("\n")}\ntel\n`;
}
