// Holds a system to what GHDL did with its text.
import type { System } from "../../../checker/src/system.ts";
import { cellsIn, type Design, GOAL, METAVALUE, propertiesOf } from "./design.ts";
import { errorsAt, evaluator, firstState, nextState, type Values } from "./evaluate.ts";
import { type Simulation, watched } from "./ghdl.ts";
import { type Cell, encode, isMetavalue } from "./types.ts";

export interface Verdict {
  readonly kind: "agrees" | "refused" | "unjudged" | "fault";
  /** The same for texts that fare alike, so it has no name and no number from the text. */
  readonly summary: string;
  readonly detail?: string;
  /** How many values of cells were compared. */
  readonly compared?: number;
}

export function fault(summary: string, detail = ""): Verdict {
  return { kind: "fault", summary, detail };
}

function decode(cells: readonly Cell[], words: readonly string[] = []): [string, bigint][] {
  return words.map((word, i) => [cells[i].name.toLowerCase(), encode(cells[i].type, word)]);
}

class Comparison {
  private readonly cells: readonly Cell[];
  private readonly streams;
  /** The cycle in which GHDL stopped, or else the number of cycles. */
  private readonly end: number;
  private compared = 0;

  constructor(
    private readonly design: Design,
    private readonly system: System,
    private readonly simulation: Simulation,
  ) {
    const { signals, variables } = watched(design);
    this.cells = cellsIn([...signals, ...variables]);
    this.streams = new Map(system.streams.map(({ name, term }) => [name.toLowerCase(), term]));
    const edges = Math.floor(simulation.edges / (1 + (design.processes?.length ?? 0)));
    this.end = design.process ? edges : simulation.signals.length;
  }

  private row(cycle: number): string[] | undefined {
    const { signals, variables } = this.simulation;
    return signals[cycle] && [...signals[cycle], ...(variables[cycle] ?? [])];
  }

  private inputs(cycle: number): [string, bigint][] {
    const ports = this.design.things.filter(({ mode }) => mode === "in");
    const { inputs } = this.design.cycles[cycle];
    return decode(
      cellsIn(ports),
      ports.flatMap(({ name }) => inputs.get(name) ?? []),
    );
  }

  /** GHDL's state must be among the system's first ones, so it gives what those leave free. */
  private start(cycle: number): Values {
    const row = this.row(cycle) ?? this.row(cycle - 1) ?? this.simulation.declared;
    return firstState(this.system, new Map(decode(this.cells, row)));
  }

  private agrees(summary: string): Verdict {
    return { kind: "agrees", summary, compared: this.compared };
  }

  /** The reader takes a metavalue in a number for an error, where GHDL goes on with 'X'. */
  private isCaution(error: string, cycle: number): boolean {
    const cause = error.replace(/^line \d+: /, "");
    if (!cause.includes(METAVALUE)) return this.design.cautions.has(cause);
    const seen = this.row(cycle)?.some((word, i) => isMetavalue(this.cells[i].type, word));
    return seen || this.design.cautions.has(METAVALUE);
  }

  private difference(cycle: number, of: ReturnType<typeof evaluator>): Verdict | undefined {
    for (const [i, word] of (this.row(cycle) ?? []).entries()) {
      const { name, type } = this.cells[i];
      const term = this.streams.get(name.toLowerCase());
      if (!term) return fault("a cell has no stream", name);
      const flag = this.streams.get(`${name.toLowerCase()}'undefined`);
      const isUndefined = type.kind === "number" && isMetavalue(type, word);
      const same = Boolean(flag && of(flag)) === isUndefined && of(term) === encode(type, word);
      if (!same) {
        const ours = `${of(term)}, not ${encode(type, word)}`;
        return fault(
          "a value differs",
          `in cycle ${cycle} GHDL has ${name} = ${word}; the system has ${ours}`,
        );
      }
      const goal = name === GOAL && propertiesOf(this.design).length > 0;
      if (goal && of(this.system.properties[this.system.properties.length - 1].term) !== of(term)) {
        return fault("a property differs from its signal", `in cycle ${cycle}`);
      }
      this.compared++;
    }
    return undefined;
  }

  verdict(): Verdict {
    const { design, system, simulation } = this;
    let state = this.start(0);
    for (const [cycle, { reset }] of design.cycles.entries()) {
      if (design.cycles[cycle - 1]?.reset) state = this.start(cycle);
      const of = evaluator(new Map([...state, ...this.inputs(cycle)]));
      if (!system.assumptions.every(({ term }) => of(term))) {
        return fault("an assumption rules out an input", `in cycle ${cycle}`);
      }
      const errors = errorsAt(system, of);
      if (cycle === this.end) {
        if (errors.length > 0) return this.agrees("up to a run-time error in both");
        // What is assumed of a design with a reset: its wires bear the values of power-up.
        if (reset && simulation.signals.length === 0) {
          return { kind: "unjudged", summary: "a wire fails in GHDL before the first reset" };
        }
        return fault("only GHDL has a run-time error", `in cycle ${cycle}: ${simulation.message}`);
      }
      // A cycle with the reset high is no step of the system.
      if (reset) continue;
      if (errors.some((error) => this.isCaution(error, cycle))) {
        return this.agrees("up to a metavalue or a truncation, which is an error to the reader");
      }
      if (errors.length > 0) {
        return fault(
          "only the reader has a run-time error",
          `in cycle ${cycle}: ${errors.join("; ")}`,
        );
      }
      const difference = this.difference(cycle, of);
      if (difference) return difference;
      state = nextState(system, of);
    }
    return this.agrees("in every cycle");
  }
}

export function compare(design: Design, system: System, simulation: Simulation): Verdict {
  if (!simulation.declared)
    return fault("GHDL cannot elaborate a text that is read", simulation.message);
  return new Comparison(design, system, simulation).verdict();
}
