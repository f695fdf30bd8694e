// A text agrees with GHDL or is refused. Anything else is a fault.
import { compare, fault, type Verdict } from "./compare.ts";
import { type Design, textOf } from "./design.ts";
import { rejections, type Simulation, simulate, type Unit } from "./ghdl.ts";
import { type Build, type Reading, read } from "./readers.ts";
import { behaveDifferently, termDifference } from "./terms.ts";

export interface Readers {
  readonly reader: Build;
  /** A build whose terms must be kept, for each text that it reads rightly. */
  readonly termsOf?: Build;
}

export interface Text {
  readonly design: Design;
  /** A `model.json` that the reader is given. It must mean what the design means. */
  readonly machine?: string;
}

/** A message without the names and numbers of one text. */
function general(message: string): string {
  return message.replace(/"[^"]*"|'[^' ]*'|\b[a-z_]*\d[\w.[\]-]*/gi, "_").slice(0, 100);
}

function readingOf(build: Build, { entity, design, machine }: Text & Unit): Reading {
  if (machine) return read(build, "model.json", machine);
  return read(build, `${entity}.vhd`, textOf(design, entity));
}

/** What GHDL made of a text. One that was edited is only analysed, as probes may not fit it. */
interface Outcome {
  readonly rejection?: string;
  readonly simulation?: Simulation | string;
}

function verdictOn(design: Design, reading: Reading, { rejection, simulation }: Outcome): Verdict {
  if ("crash" in reading) return fault("the reader crashes", reading.crash);
  if ("refusal" in reading) {
    const summary = rejection ? "GHDL rejects it too" : general(reading.refusal);
    return {
      kind: "refused",
      summary,
      detail: rejection ?? `line ${reading.line}: ${reading.refusal}`,
    };
  }
  if (rejection) return fault(`a text is read that GHDL rejects: ${general(rejection)}`, rejection);
  if (simulation === undefined) return { kind: "agrees", summary: "that an edited text is legal" };
  if (typeof simulation !== "string") return compare(design, reading.system, simulation);
  return { kind: "unjudged", summary: `GHDL fails on a legal text: ${general(simulation)}` };
}

function keepsTerms(design: Design, earlier: Reading, later: Reading): Verdict | undefined {
  if (!("system" in earlier)) return undefined;
  if ("refusal" in later) {
    return fault(`a text that was read is refused: ${general(later.refusal)}`, later.refusal);
  }
  const difference = "system" in later && termDifference(earlier.system, later.system);
  if (!difference) return undefined;
  if (!behaveDifferently(design, earlier.system, later.system))
    return fault("the terms differ", difference);
  return {
    kind: "agrees",
    summary: "with other terms, and another meaning on other inputs",
    detail: difference,
  };
}

function verdictsOn(texts: readonly Text[], { reader, termsOf }: Readers): Verdict[] {
  const units = texts.map((text, i) => {
    const unit = { ...text, entity: `d${i}` };
    return {
      ...unit,
      reading: readingOf(reader, unit),
      earlier: termsOf && readingOf(termsOf, unit),
    };
  });
  const rejected = rejections(units);
  const isRun = ({ entity, design, reading, earlier = reading }: (typeof units)[number]): boolean =>
    !rejected.has(entity) && !design.edit && ("system" in reading || "system" in earlier);
  const simulations = simulate(units.filter(isRun));
  return units.map(({ entity, design, reading, earlier }) => {
    const outcome = { rejection: rejected.get(entity), simulation: simulations.get(entity) };
    const verdict = verdictOn(design, reading, outcome);
    if (!earlier || verdict.kind === "fault" || !outcome.simulation) return verdict;
    if (verdictOn(design, earlier, outcome).kind !== "agrees") return verdict;
    return (
      keepsTerms(design, earlier, reading) ?? {
        ...verdict,
        summary: `${verdict.summary}, with the same terms`,
      }
    );
  });
}

export function judge(texts: readonly Text[], readers: Readers): Verdict[] {
  const { reader, termsOf = reader } = readers;
  return reader.withTemporaryTerms(() =>
    termsOf.withTemporaryTerms(() => verdictsOn(texts, readers)),
  );
}
