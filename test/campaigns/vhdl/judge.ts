// A text agrees with GHDL or is refused. Anything else is a fault.
import type { System } from "../../../checker/src/system.ts";
import { compare, fault, type Verdict } from "./compare.ts";
import { type Design, propertiesOf, settingsOf, textOf } from "./design.ts";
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

type ReadUnit = Text & Unit & { readonly reading: Reading; readonly earlier?: Reading };

/** A message without the names and numbers of one text. */
function general(message: string): string {
  return message.replace(/"[^"]*"|'[^' ]*'|\b[a-z_]*\d[\w.[\]-]*/gi, "_").slice(0, 100);
}

function readingOf(
  build: Build,
  { entity, design, machine }: Text & Unit,
  isFormat1Proof = false,
): Reading {
  const source = machine
    ? { name: "model.json", text: machine, properties: [] }
    : { name: `${entity}.vhd`, text: textOf(design, entity), properties: propertiesOf(design) };
  // Format 1 has no settings.
  const vhdl = isFormat1Proof ? undefined : settingsOf(design);
  return read(build, { ...source, vhdl, isFormat1Proof });
}

/** What GHDL made of a text. One that was edited is only analysed, as probes may not fit it. */
interface Outcome {
  readonly rejection?: string;
  readonly simulation?: Simulation | string;
}

function verdictOn(design: Design, reading: Reading, { rejection, simulation }: Outcome): Verdict {
  if ("crash" in reading) return fault("the reader crashes", reading.crash);
  if ("refusal" in reading) {
    const meant = design.isFlawed ? "" : ", although it was meant to be legal";
    const summary = rejection ? `GHDL rejects it too${meant}` : general(reading.refusal);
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

/** The verdict on a text whose earlier reading agrees with GHDL. */
function onTerms(unit: ReadUnit, earlier: System, verdict: Verdict, reader: Build): Verdict {
  const reading = readingOf(reader, unit, true);
  if (!("system" in reading)) {
    // GHDL lets some illegal texts pass.
    if (unit.design.isFlawed) return verdict;
    return fault(`a text that was read is refused: ${verdict.summary}`, verdict.detail);
  }
  const later = reading.system;
  const difference = termDifference(earlier, later);
  if (!difference) return { ...verdict, summary: `${verdict.summary}, with the same terms` };
  if (behaveDifferently(unit.design, earlier, later)) {
    return { ...verdict, summary: "with other terms, and another meaning on other inputs" };
  }
  return fault("the terms differ", difference);
}

function verdictsOn(texts: readonly Text[], { reader, termsOf }: Readers): Verdict[] {
  const units = texts.map((text, i) => {
    const unit = { ...text, entity: `d${i}` };
    return {
      ...unit,
      reading: readingOf(reader, unit),
      earlier: termsOf && !text.design.reset ? readingOf(termsOf, unit) : undefined,
    };
  });
  const rejected = rejections(units);
  const isRun = ({ entity, design, reading, earlier = reading }: ReadUnit): boolean =>
    !rejected.has(entity) && !design.edit && ("system" in reading || "system" in earlier);
  const simulations = simulate(units.filter(isRun));
  return units.map((unit) => {
    const { entity, design, reading, earlier } = unit;
    const outcome = { rejection: rejected.get(entity), simulation: simulations.get(entity) };
    const verdict = verdictOn(design, reading, outcome);
    if (!termsOf || !earlier || !("system" in earlier) || !outcome.simulation) return verdict;
    const before = verdictOn(design, earlier, outcome);
    if (before.kind !== "agrees" || verdict.kind === "fault") return verdict;
    // An error at the first step hides whether the text was read rightly.
    if (!before.compared) return verdict;
    return onTerms(unit, earlier.system, verdict, reader);
  });
}

export function judge(texts: readonly Text[], readers: Readers): Verdict[] {
  const { reader, termsOf = reader } = readers;
  return reader.withTemporaryTerms(() =>
    termsOf.withTemporaryTerms(() => verdictsOn(texts, readers)),
  );
}
