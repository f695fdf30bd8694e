// The comment that opens an emitted file: what it is, and what its certificate assumes.

import type { Declared } from "./declared.ts";
import { commentText } from "./layout.ts";
import type { Netlist } from "./netlist.ts";
import { isNumber } from "./types.ts";

function section(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ["", title, ...items.map((item) => `  * ${commentText(item)}`)];
}

function assumptionsOf({ model, cone, subranges: ranges }: Netlist): string[] {
  const inputs = new Set(
    model.streams.filter(({ role }) => role === "input").map(({ name }) => name),
  );
  const registers = new Map(model.registers.map(({ variable }) => [variable.name, variable]));
  const enums = new Set(model.streams.filter(({ labels }) => labels).map(({ name }) => name));
  return model.assumptions.flatMap(({ name }) => {
    const subject = /^the type of (.*)$/.exec(name)?.[1];
    if (subject === undefined) return [`assertion: ${name}`];
    const register = registers.get(subject);
    if (register ? !cone.unguarded.has(register) : !inputs.has(subject)) return [];
    const range = enums.has(subject) ? undefined : ranges.get(subject);
    const values = range ? `from ${range.low} to ${range.high}` : "a value of its type";
    return [`${register ? "the first value of" : "input"} ${subject} is ${values}`];
  });
}

function overflowLines({ style, risks }: Netlist): string[] {
  if (!style.overflowPort) return [];
  if (risks.length === 0) return ["", "No stream can overflow, so overflow is tied to '0'."];
  return [
    "",
    "While overflow is '0', every output is the model's. It rises at a step where a stream of the",
    `model does not fit its port or, if it has none, ${style.intWidth} bits, and stays high until the reset.`,
  ];
}

export function headerOf(netlist: Netlist, { title, unflatten }: Declared): string[] {
  const { entity, signals, types, cone, style } = netlist;
  const nets = signals.flatMap(({ nets }) => nets);
  const own = signals.filter(
    ({ source, name }) =>
      source !== name && !/[~%]/.test(source) && unflatten(source).path.length === 0,
  );
  const renamed = [...own.map(({ source, name }) => [source, name]), ...types.renamed];
  const unguarded = nets.filter(
    ({ role, term }) => role === "register" && cone.unguarded.has(term),
  );
  const unranged = nets.some(({ type, ranged }) => isNumber(type) && !ranged);
  const assumed = [
    ...(style.overflowPort && unranged ? ["each input of the model fits its port"] : []),
    ...assumptionsOf(netlist),
  ];
  const lines = [
    commentText(`Entity ${entity}: ${title}, made by kcert.`),
    "",
    `One step of the model takes one cycle of clk. Hold ${style.resetName} at '${style.resetLow ? 0 : 1}' over a rising edge; the first`,
    "step is the cycle that follows. The outputs follow the inputs within the cycle.",
    ...(unranged ? [`An integer with no subrange has at most ${style.intWidth} bits.`] : []),
    ...overflowLines(netlist),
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
