// `--testbench`: what a design and its model give the test bench. It runs on a worker.

import type { LoadedModel } from "../../languages/common/source.ts";
import { isExternal, portName } from "../../languages/llfsm/machine.ts";
import { loadMachine } from "../../languages/llfsm/read.ts";
import { readReference } from "../../languages/read.ts";
import { coneOf } from "../../search/observer/structure.ts";
import type { Entity } from "../../trusted/equivalence.ts";
import {
  and,
  demand,
  equal,
  FALSE,
  integer,
  ite,
  not,
  or,
  rebuild,
  type Stream,
  type System,
  subterms,
  type Term,
} from "../../trusted/terms.ts";
import { branchesOf } from "./bench-branches.ts";
import { coveringRuns, type Subject } from "./bench-runs.ts";
import {
  numberPin,
  type Pin,
  type Port,
  testbenchText,
  type Unit,
  unhidden,
} from "./bench-text.ts";
import type { Proved } from "./circuit.ts";
import { designOf } from "./design.ts";
import type { Emitted } from "./emit.ts";
import { fitOf, onHardwareValues, within } from "./fitting.ts";
import { LIBRARIES } from "./layout.ts";
import { isPort } from "./netlist.ts";
import type { Style } from "./options.ts";
import type { Coverage } from "./results.ts";
import { isNumber, type ScalarType, typeText } from "./types.ts";

export interface Testbench {
  readonly text: string;
  readonly coverage: Coverage;
}

const LEVELS = "01UXZWLH-";

function pinOf(type: ScalarType, selector: string, unit?: string): Pin {
  if (isNumber(type)) return numberPin(type.kind, type.width, selector);
  const literal = (value: bigint): string => {
    if (type.kind === "enum") return unhidden(type.labels[Number(value)], unit);
    return type.kind === "boolean" ? `${value === 1n}` : `'${LEVELS[Number(value)]}'`;
  };
  return { selector, type: unhidden(typeText(type), unit), literal };
}

function zeroOf({ sort }: Term): Term {
  return sort === "Bool" ? FALSE : integer(0);
}

/**
 * Where the model leaves a value open, this has what the hardware takes: 0, and 1 for a divisor of 0.
 * An assumption about a real or an uninterpreted function, which no output reads, is left out.
 */
function closed(
  system: System,
  roots: readonly Term[],
): { system: System; image: (term: Term) => Term } {
  const named = new Set(
    system.streams.filter(({ role }) => role === "input").map(({ term }) => term),
  );
  const hasHardware = ({ sort, op, args }: Term): boolean =>
    ["Bool", "Int"].includes(sort) && (op !== "symbol" || args.length === 0);
  const assumptions = system.assumptions.filter(({ term }) =>
    [...coneOf(system, [term])].every(hasHardware),
  );
  const cone = coneOf(system, [...roots, ...assumptions.map(({ term }) => term)]);
  const registers = system.registers.filter(({ variable }) => cone.has(variable));
  const images = new Map(
    system.inputs.filter((input) => !named.has(input)).map((input) => [input, zeroOf(input)]),
  );
  const image = (root: Term): Term => {
    for (const term of subterms([root], (each) => (images.has(each) ? [] : each.args))) {
      if (images.has(term)) continue;
      const args = term.args.map((arg) => images.get(arg) as Term);
      if ((term.op === "div" || term.op === "mod") && !args[1].value?.n) {
        args[1] = ite(equal(args[1], integer(0)), integer(1), args[1]);
      }
      images.set(term, rebuild(term, args));
    }
    return images.get(root) as Term;
  };
  return {
    image,
    system: {
      ...system,
      inputs: [...named],
      registers: registers.map(({ variable, first, next }) => ({
        variable,
        first: first ?? zeroOf(variable),
        next: image(next),
      })),
      assumptions: assumptions.map((each) => ({ ...each, term: image(each.term) })),
      streams: [],
      init: and([]),
    },
  };
}

function ofDesign(design: Emitted): [Unit, Subject] {
  const { entity, unit, netlist } = design;
  const { model, signals, cone, ranges, risks, style, types } = netlist;
  const own = signals.filter(({ role }) => isPort(role));
  const ports = own.map(({ name, type, role, nets }): Port => {
    const pins = nets.map((net) => pinOf(net.type, net.text.slice(name.length), unit));
    return { name, type: unhidden(type, unit), role: role as Port["role"], pins };
  });
  const terms = own.flatMap(({ nets }) => nets.map(({ term }) => term));
  const { system, image } = closed(onHardwareValues(design), terms);
  // A register's stream is outside its width a step after the value that it is given.
  const variables = new Map(model.streams.map(({ name, term }) => [name, term]));
  const now = risks.map((risk) =>
    risk.isLate ? { ...risk, term: variables.get(risk.stream) as Term } : risk,
  );
  const overflows = image(or(now.map((risk) => not(fitOf(risk, netlist).term))));
  const shows = style.overflowPort;
  const flag: Port = {
    name: "overflow",
    type: "std_logic",
    role: "output",
    pins: [pinOf({ kind: "std_logic" }, "")],
  };
  const integers = system.inputs.filter(({ sort }) => sort === "Int");
  return [
    {
      entity,
      context: [...LIBRARIES, ...(unit ? [`use work.${unit}.all;`] : [])],
      visible: types.declarations.flat().flatMap((line) => line.match(/\w+/g) ?? []),
      clocks: ["clk"],
      reset: { name: style.resetName, active: style.resetLow ? 0 : 1 },
      ports: shows ? [...ports, flag] : ports,
      flag: shows ? flag.name : undefined,
    },
    {
      system,
      ranges: new Map(integers.map((input) => [input, ranges.of(input)])),
      branches: [
        ...new Set([
          ...branchesOf(model, cone.terms).map(image),
          ...(shows && risks.length > 0 ? [overflows] : []),
        ]),
      ],
      overflows,
      showsOverflow: shows,
      watched: [...terms.map(image), ...(shows ? [overflows] : [])],
    },
  ];
}

function pinOfCell({ name, type }: Entity["cells"][number], port: string): Pin {
  const selector = name.slice(port.length).replace(/\[(-?\d+)\]/g, "($1)");
  if (type.kind === "integer") return { selector, type: "integer", literal: String };
  if (type.kind === "boolean" || type.kind === "std_logic")
    return pinOf({ kind: type.kind }, selector);
  demand("width" in type, `a test bench cannot drive the port ${port}`);
  return numberPin(type.kind, type.width, selector);
}

/** Its bits are driven with '0' and '1'. A run ends before a run-time error. */
async function ofMachine(source: LoadedModel): Promise<[Unit, Subject]> {
  const { machine } = loadMachine(source);
  const model = (await readReference(source)) as Entity;
  const streams = new Map(model.streams.map((stream) => [stream.name, stream]));
  const cellsOf = (port: string): Entity["cells"] =>
    model.cells.filter(({ name }) => name === port || name.startsWith(`${port}[`));
  // A number that may still be all 'U' has no value to compare with.
  const isCompared = ({ name }: { name: string }): boolean => !streams.has(`${name}'undefined`);
  const ports = machine.variables.filter(isExternal).map((variable): Port => {
    const name = portName(variable);
    const pins = cellsOf(name)
      .filter(isCompared)
      .map((cell) => pinOfCell(cell, name));
    return {
      name,
      type: variable.type,
      role: variable.role === "input" ? "input" : "output",
      pins,
    };
  });
  const terms = ports.flatMap(({ name }) =>
    cellsOf(name)
      .filter(isCompared)
      .map((cell) => (streams.get(cell.name) as Stream).term),
  );
  const inputs = model.cells.filter(({ mode, term }) => mode === "in" && term.sort === "Int");
  const ranges = new Map(
    inputs.map(({ term, low, high, type }) => [
      term,
      { low, high: type.kind === "std_logic" ? 1n : high },
    ]),
  );
  const assumptions = [...ranges].map(([term, range]) => ({
    name: term.name,
    term: within(term, range),
  }));
  const failed = not(and(model.properties.map(({ term }) => term)));
  const { system, image } = closed({ ...model, assumptions }, [...terms, failed]);
  const branches = branchesOf({ ...model, streams: [] }, coneOf(model, terms)).map(image);
  return [
    {
      entity: machine.name,
      context: [...new Set([...LIBRARIES, ...machine.includes])],
      visible: [],
      clocks: machine.clocks,
      ports,
    },
    {
      system,
      ranges,
      branches: [...new Set(branches)],
      overflows: image(failed),
      showsOverflow: false,
      watched: terms.map(image),
    },
  ];
}

/** `seconds` are for the search for runs that take each branch. */
export async function testbenchOf(
  source: LoadedModel,
  style: Style,
  seconds: number,
  proved?: Proved,
): Promise<Testbench> {
  const [unit, subject] =
    source.language === "llfsm"
      ? await ofMachine(source)
      : ofDesign(await designOf(source, style, proved));
  const { runs, coverage } = coveringRuns(subject, seconds);
  demand(
    runs.length > 0,
    "no run of the model was found that the hardware can follow, so there is no test bench",
  );
  return { text: testbenchText(unit, runs), coverage };
}
