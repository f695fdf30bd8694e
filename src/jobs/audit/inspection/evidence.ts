// What a report shows of an accepted certificate. No verdict depends on it.

import { printFormula } from "../../../languages/common/formula.ts";
import { smtlibPrinter } from "../../../languages/print.ts";
import { LANGUAGES } from "../../../languages/table.ts";
import type { TraceTable } from "../../../results/report.ts";
import { sampleOf } from "../../../search/strategy/sample.ts";
import { termOfProperty } from "../../../system/trace/dependence.ts";
import { tabulate } from "../../../system/trace/table.ts";
import { statedAssumptions } from "../../../system/words.ts";
import type { Findings } from "../../../trusted/checker.ts";
import type { Certificate } from "../../../trusted/files.ts";
import { fairnessFormulas } from "../../../trusted/paths.ts";
import {
  and,
  type Check,
  equal,
  hasFairness,
  isVariable,
  type Model,
  type Property,
  rootsOf,
  type System,
  stepVariables,
  substitution,
  subterms,
  type Term,
  type Trace,
} from "../../../trusted/terms.ts";
import { derivationsOf, type PrintedDerivation, printDerivations } from "./derivations.ts";
import { frontEndOf } from "./front-end.ts";
import { type ProductTable, productTableOf } from "./products.ts";

/** A trace is not tabulated where its steps times the system's terms and streams are more. */
const MOST_VALUES = 20_000_000;

/** The checks of an inspection that are no formula over one step. */
const DEMANDS: Partial<Record<Check, string>> = {
  effect: "wherever its guard holds, it has a successor",
  deadlock: "every reachable state has a successor",
  livelock: "an initial state can always be reached again",
};

export interface Evidence {
  readonly producer: string;
  readonly sources: readonly {
    readonly text: string;
    readonly includes: readonly { readonly name: string; readonly sha256: string }[];
    readonly added: readonly string[];
    readonly main?: Model["main"];
  }[];
  /** In the order of the report's properties and assumptions. */
  readonly formulas: readonly string[];
  readonly assumptions: readonly string[];
  /** Each condition, as a formula, where it bears on a property. */
  readonly fairness: readonly string[];
  readonly frontEndK?: number;
  readonly invariant?: {
    readonly k: number;
    readonly properties: readonly string[];
    readonly conjuncts: readonly string[];
  };
  readonly traces: readonly {
    readonly property: string;
    readonly steps: number;
    /** Of a lasso. */
    readonly loop?: number;
    /** Whether it only illustrates a strategy, and is not itself in the certificate. */
    readonly isSample?: boolean;
    readonly table?: TraceTable;
  }[];
  readonly derivations: readonly PrintedDerivation[];
  /** The properties that are proved node by node. */
  readonly byContracts: readonly string[];
  readonly products?: ProductTable;
  /** The checks of an inspection whose cases need no invariant. */
  readonly byCases: readonly string[];
  readonly problem?: string;
}

type Shown = Trace & {
  readonly loop?: number;
  readonly isSample?: boolean;
  readonly system?: System;
};

type Printer = (term: Term, model: Model) => string;

/** The source's variable for each of the translation's that the front-end claim proves equal to it. */
function counterparts(certificate: Certificate, findings: Findings, of: System): Map<Term, Term> {
  const byName = (system: System, prefix: string): Map<string, Term> =>
    new Map(stepVariables(system).map((variable) => [prefix + variable.name, variable]));
  const [ours, theirs] = [byName(of, "a."), byName(findings.models[0], "b.")];
  const image = new Map<Term, Term>();
  const pair = (a: string, b: string): void => {
    const [from, to] = [ours.get(a), theirs.get(b)];
    if (from && to) image.set(from, to);
  };
  const inputs = new Set(of.inputs.map(({ name }) => name));
  for (const [name, wire] of certificate.manifest.claims.frontEnd?.wiring ?? []) {
    if (inputs.has(name)) pair(`a.${name}`, `b.${wire.replace(/^\|(.*)\|$/, "$1")}`);
  }
  for (const { op, args } of frontEndOf(certificate, findings)?.invariant.conjuncts ?? []) {
    if (op !== "=" || !args.every(isVariable)) continue;
    pair(args[0].name, args[1].name);
    pair(args[1].name, args[0].name);
  }
  return image;
}

function printInvariant(
  certificate: Certificate,
  findings: Findings,
  print: (term: Term) => string,
): Evidence["invariant"] {
  const { invariant, subject } = findings;
  if (!invariant || !subject) return undefined;
  const { k, system, conjuncts } = invariant;
  const properties = invariant.properties.map((index) => subject.properties[index].name);
  if (system === subject) return { k, properties, conjuncts: conjuncts.map(print) };
  const image = counterparts(certificate, findings, system);
  const carry = substitution(new Map(image));
  const plain = smtlibPrinter(system);
  const inSourceTerms = (term: Term): string =>
    subterms([term]).every((part) => !isVariable(part) || image.has(part))
      ? print(carry(term))
      : `over the translation: ${plain(term)}`;
  return { k, properties, conjuncts: conjuncts.map(inSourceTerms) };
}

/** By property, the start of the path that a strategy against it makes. */
function samplesOf(findings: Findings, subject: System): [number, Shown][] {
  return derivationsOf(findings).flatMap(({ claim, property, strategy, system }) => {
    if (claim !== "ltl" || property === undefined || !strategy) return [];
    return [[property, { ...sampleOf(subject, strategy, system), isSample: true }]];
  });
}

/** One term that reads all that the verdict of a trace does. */
function readBy(
  { subject, pairing, links = [] }: Findings,
  index: number,
  { system }: Shown,
): Term {
  if (system) return system.properties[0].term;
  if (!pairing) return termOfProperty(subject as System, index);
  return and(links.map(({ terms: [shown] }) => equal(shown, shown)));
}

function tabulateAll(findings: Findings): Evidence["traces"] {
  const { subject } = findings;
  const traces = subject ? [...findings.traces, ...samplesOf(findings, subject)] : [];
  if (!subject || traces.length === 0) return [];
  const size = subterms(rootsOf(subject)).length + subject.streams.length;
  return traces.map(([index, trace]: [number, Shown]) => {
    const { steps, loop, isSample } = trace;
    const property = subject.properties[index].name;
    if (size * steps > MOST_VALUES) return { property, steps, loop, isSample };
    const { table } = tabulate(trace.system ?? subject, trace, readBy(findings, index, trace));
    return { property, steps, loop, isSample, table: { ...table, loop } };
  });
}

function gather(certificate: Certificate, findings: Findings, printer?: Printer): Evidence {
  const { manifest, read } = certificate;
  const { subject, models, problem } = findings;
  const printerFor = (model: Model): ((term: Term) => string) =>
    printer ? (term) => printer(term, model) : smtlibPrinter(model);
  // A property that is a stream is shown by its definition, and not by its own name again.
  const stated = [...(subject?.properties ?? []), ...(subject?.assumptions ?? [])];
  const defined = new Set(stated.map(({ term }) => term).filter(({ args }) => args.length > 0));
  const streams = subject?.streams.filter(({ term }) => !defined.has(term)) ?? [];
  const define = subject ? printerFor({ ...subject, streams }) : String;
  const stating = ({ term, formula, reason, label }: Property): string =>
    (label && DEMANDS[label.check]) ??
    reason ??
    (formula ? printFormula(formula, define) : define(term));
  const fairness = subject && hasFairness(subject) ? subject.fairness : undefined;
  return {
    producer: manifest.producer,
    sources: manifest.models.map(
      ({ file, includes = [], properties = [], ltl = [], ctl = [] }, i) => ({
        text: read(file),
        includes: [...includes].map(([name, copy]) => ({
          name,
          sha256: manifest.files.get(copy) as string,
        })),
        added: [...properties, ...ltl, ...ctl],
        main: models[i]?.main,
      }),
    ),
    formulas: subject?.properties.map(stating) ?? [],
    assumptions: subject ? statedAssumptions(subject).map(({ term }) => define(term)) : [],
    fairness: fairnessFormulas(fairness).map((formula) => printFormula(formula, define)),
    frontEndK: manifest.claims.frontEnd?.k,
    invariant: subject && printInvariant(certificate, findings, printerFor(subject)),
    traces: tabulateAll(findings),
    derivations: subject ? printDerivations(findings, subject, printerFor) : [],
    byContracts: manifest.claims.contracts?.flatMap(({ properties }) => properties) ?? [],
    products: productTableOf(findings),
    byCases: (manifest.claims.inspection ?? []).flatMap(({ property, cases, induction }) =>
      cases && !induction ? property : [],
    ),
    problem: problem?.show(),
  };
}

/** Loads the printers first, since the terms of a check last only through one synchronous call. */
export async function loadGatherer(): Promise<(of: Certificate, findings: Findings) => Evidence> {
  const printers = new Map<string, Printer | undefined>();
  for (const [name, { printer }] of LANGUAGES) printers.set(name, await printer?.());
  return (certificate, findings) => {
    const own = certificate.manifest.models.map(({ language }) => printers.get(language));
    return gather(certificate, findings, own.find(Boolean));
  };
}
