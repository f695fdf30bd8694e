// The output `overflow`: it rises at the step where a stream does not fit, and stays high.
import type { Risk } from "./circuit.ts";
import type { Assignment, Logic } from "./logic.ts";
import type { Netlist } from "./netlist.ts";
import { infix, type Phrase, prefix } from "./phrases.ts";

export interface OverflowLogic {
  /** Each is `signal name` or `constant name`, and what follows the colon. */
  readonly declarations: readonly [string, string][];
  readonly wires: readonly Assignment[];
  readonly resets: readonly string[];
  readonly steps: readonly Assignment[];
}

export const NO_OVERFLOW_LOGIC: OverflowLogic = {
  declarations: [],
  wires: [],
  resets: [],
  steps: [],
};

function anyOf(phrases: readonly Phrase[]): Phrase {
  return phrases.reduce((a, b) => infix(a, "or", b));
}

/** Only the ends that can be passed are tested, and not at a step where nothing reads the stream. */
function testOf({ term, limit, isLate }: Risk, { ranges, cone }: Netlist, logic: Logic): Phrase {
  const value = logic.uncut(term);
  if (typeof value === "bigint") return { text: "true" };
  const { low, high } = isLate ? ranges.of(term) : ranges.exact(term);
  const outside = anyOf([
    ...(low < limit.low ? [logic.arithmetic.compared(value, "<", limit.low)] : []),
    ...(high > limit.high ? [logic.arithmetic.compared(value, ">", limit.high)] : []),
  ]);
  const flags = cone.unreadWhile.get(term) ?? [];
  return flags.reduce(
    (test, flag) => infix(prefix("not", logic.condition(flag)), "and", test),
    outside,
  );
}

export function overflowLogic(netlist: Netlist, logic: Logic): OverflowLogic {
  const { risks, names, style } = netlist;
  const width: [string, string] = ["constant overflow_width", `natural := ${style.intWidth};`];
  if (risks.length === 0) {
    return {
      ...NO_OVERFLOW_LOGIC,
      declarations: [width],
      wires: [{ target: "overflow", choices: ["'0'"] }],
    };
  }
  const [before, now] = ["overflowed", "overflowing"].map((name) => names.invent(name));
  const tests = risks.map((risk) => {
    const text = names.invent(`${risk.stream}_${risk.isLate ? "will_overflow" : "overflows"}`);
    const make = (): Assignment => ({ target: text, choices: [testOf(risk, netlist, logic).text] });
    return { text, isLate: risk.isLate, wires: logic.withHelpers(text, make) };
  });
  const joined = (first: string, late: boolean): string[] => [
    anyOf([{ text: first }, ...tests.filter(({ isLate }) => isLate === late)]).text,
  ];
  const signals = [...tests.map(({ text }) => text), now, before];
  return {
    declarations: [
      width,
      ...signals.map((name): [string, string] => [`signal ${name}`, "boolean;"]),
    ],
    wires: [
      ...tests.flatMap(({ wires }) => wires),
      { target: now, choices: joined(before, false) },
      { target: "overflow", choices: [`'1' when ${now} else '0'`] },
    ],
    resets: [`${before} <= false;`],
    steps: [{ target: before, choices: joined(now, true) }],
  };
}
