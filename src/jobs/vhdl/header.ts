// The comment that opens an emitted file: what it is, and what its certificate assumes.

import { unflatten } from "../../languages/vhdl/names.ts";
import type { Model } from "../../trusted/terms.ts";
import { commentText } from "./layout.ts";
import { type Netlist, subrangesOf } from "./netlist.ts";

function section(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ["", title, ...items.map((item) => `  * ${commentText(item)}`)];
}

function assumptionsOf(model: Model, { cone }: Netlist): string[] {
  const ranges = subrangesOf(model);
  const registers = new Map(model.registers.map(({ variable }) => [variable.name, variable]));
  const enums = new Set(model.streams.filter(({ labels }) => labels).map(({ name }) => name));
  return model.assumptions.flatMap(({ name }) => {
    const subject = /^the type of (.*)$/.exec(name)?.[1];
    if (subject === undefined) return [`assertion: ${name}`];
    const register = registers.get(subject);
    if (register && !cone.unguarded.has(register)) return [];
    const range = enums.has(subject) ? undefined : ranges.get(subject);
    const values = range ? `from ${range[0]} to ${range[1]}` : "a value of its type";
    return [`${register ? "the first value of" : "input"} ${subject} is ${values}`];
  });
}

export function headerOf(model: Model, netlist: Netlist, file: string): string[] {
  const { entity, signals, types, cone, intWidth } = netlist;
  const nets = signals.flatMap(({ nets }) => nets);
  const own = signals.filter(
    ({ source, name }) =>
      source !== name && !/[~%]/.test(source) && unflatten(source).path.length === 0,
  );
  const renamed = [...own.map(({ source, name }) => [source, name]), ...types.renamed];
  const unguarded = nets.filter(
    ({ role, term }) => role === "register" && cone.unguarded.has(term),
  );
  const unranged = nets.some(({ type, ranged }) => type.kind === "signed" && !ranged);
  const assumed = assumptionsOf(model, netlist);
  const lines = [
    commentText(`Entity ${entity}: the node ${model.main?.name} of ${file}, made by kcert.`),
    "",
    "One step of the model takes one cycle of clk. Hold rst at '1' over a rising edge; the first",
    "step is the cycle that follows. The outputs follow the inputs within the cycle.",
    ...(unranged ? [`An integer with no subrange has ${intWidth} bits.`] : []),
    ...section(
      "A certificate for this file assumes that each std_logic input is '0' or '1', and:",
      assumed.length > 0 ? assumed : ["nothing else"],
    ),
    ...section(
      "Not reset, since the model leaves their first values open:",
      unguarded.map(({ text }) => `register ${text}`),
    ),
    ...section(
      "Renamed, since VHDL does not allow the model's name here:",
      renamed.map(([from, to]) => `name ${from} is ${to}`),
    ),
  ];
  return lines.map((line) => `-- ${line}`.trimEnd());
}
