// A comparison of VHDL with a model whose integers have no end. A port says when one does not fit.
import type { Pair } from "./certificate/pairs.ts";
import { and, apply, equal, FALSE, integer, not, or, symbol, type Term, TRUE } from "./formulas.ts";
import type { Product } from "./observer.ts";
import type { Entity } from "./readers/vhdl/index.ts";
import { demand } from "./refusal.ts";
import type { Property, System } from "./system.ts";

export interface OverflowPort {
  readonly port: string;
  /** "never" adds the property that it stays low. */
  readonly rises?: string;
}

type Comparison = Readonly<Record<"inputs" | "firstValues" | "outputs", readonly Pair[]>>;

interface Bounds {
  readonly low: bigint;
  readonly high: bigint;
}

const MAX_WIDTH = 1024n;

function within(term: Term, { low, high }: Bounds): Term {
  return and([apply("<=", [integer(low), term]), apply("<=", [term, integer(high)])]);
}

/** The width of the model's integers. The design states it, so a certificate cannot choose it. */
export function overflowWidthOf(design: Partial<Entity>, port: string): bigint | undefined {
  const cell = design.cells?.find(({ name }) => name === port);
  const isFlag = cell?.mode === "out" && cell.type.kind === "std_logic";
  return isFlag ? design.integers?.get(`${port.toLowerCase()}_width`) : undefined;
}

/** By the name of a stream or a register of the design: its bounds, if it holds a number. */
function numbersOf(
  { cells = [] }: Partial<Entity>,
  mode?: string,
): Map<string, Bounds & { term: Term }> {
  const numbers = cells.filter(({ type }) => ["signed", "unsigned", "integer"].includes(type.kind));
  return new Map(
    numbers.filter((cell) => !mode || cell.mode === mode).map((cell) => [cell.name, cell]),
  );
}

/** That a stream of the model does not fit the port that it is compared with, or else `width`. */
function misfitOf(design: System, model: System, { outputs }: Comparison, width: bigint): Term {
  const numbers = numbersOf(design, "out");
  const stated = { low: -(1n << (width - 1n)), high: (1n << (width - 1n)) - 1n };
  const ports = new Map(outputs.map(([port, stream]) => [stream, numbers.get(port)]));
  const integers = model.streams.filter(
    ({ role, term, labels }) => role !== "input" && term.sort === "Int" && !labels,
  );
  return or(integers.map(({ name, term }) => not(within(term, ports.get(name) ?? stated))));
}

/** `system` is the observer of the two, whose first properties are those of the compared pairs. */
export function withOverflowPort(
  { system, left, right }: Product,
  [design, model]: readonly System[],
  comparison: Comparison,
  { port, rises }: OverflowPort,
): System {
  const width = overflowWidthOf(design, port);
  demand(!model.bare, "an overflow port needs a model in definitional form");
  demand(
    width !== undefined,
    `the first model has no std_logic output ${port} with a constant ${port}_width`,
  );
  demand(width >= 2n && width <= MAX_WIDTH, `${port}_width must be from 2 to ${MAX_WIDTH}`);
  demand(rises === undefined || rises === "never", 'the field "rises" can only be "never"');
  const flag = left(design.streams.find(({ name }) => name === port)?.term as Term);
  const [isLow, isHigh] = [equal(flag, integer(0)), equal(flag, integer(1))];
  const wasHigh = symbol("%overflowed", "Bool");
  const misfit = right(misfitOf(design, model, comparison, width));

  const property = (name: string, term: Term): Property => ({ name, term, kind: "invariant" });
  const properties = [
    ...system.properties.map((each, i) =>
      i < comparison.outputs.length ? { ...each, term: or([isHigh, each.term]) } : each,
    ),
    property(`${port} rises only at an overflow`, or([isLow, wasHigh, and([isHigh, misfit])])),
    property(`${port} stays high`, or([not(wasHigh), isHigh])),
    ...(rises ? [property(`${port} never rises`, isLow)] : []),
  ];

  const numbers = numbersOf(design);
  const fitting = (pairs: readonly Pair[], what: string) =>
    pairs.flatMap(([name]) => {
      const cell = numbers.get(name);
      if (!cell) return [];
      const text = `${what}${name} is from ${cell.low} to ${cell.high}`;
      return { name: text, term: left(within(cell.term, cell)) };
    });
  const firsts = fitting(comparison.firstValues, "the first value of ");
  const meaning = `the outputs are compared while ${port} is '0'; an overflow is an integer of the model that does not fit its port or, if it has none, ${width} bits`;
  return {
    ...system,
    registers: [
      ...system.registers,
      { variable: wasHigh, first: FALSE, next: or([wasHigh, isHigh]) },
    ],
    init: and([system.init, ...firsts.map(({ term }) => term)].filter((term) => term !== TRUE)),
    assumptions: [
      ...system.assumptions,
      ...fitting(comparison.inputs, ""),
      ...[...firsts.map(({ name }) => name), meaning].map((name) => ({ name, term: TRUE })),
    ],
    properties,
  };
}
