// What the claims that rest on sets of states share: their files, and the paths that explain them.
import { printFormula } from "../../languages/common/formula.ts";
import { loadPrinter } from "../../languages/print.ts";
import type { PropertyResult } from "../../results/report.ts";
import type { Explanation } from "../../search/bdd/ctl/explain.ts";
import type { Files } from "../../search/bdd/ctl/proof.ts";
import { termOfProperty } from "../../system/trace/dependence.ts";
import { tabulate } from "../../system/trace/table.ts";
import type { DerivationFiles } from "../../trusted/ctl.ts";
import type { Model, Term, Trace } from "../../trusted/terms.ts";
import type { Subject } from "./subject.ts";

function textOf({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString();
}

export function derivationFiles(
  { derivation, terms, bounds, proof }: Files,
  folder: string,
): { readonly fields: DerivationFiles; readonly files: Map<string, string> } {
  const files = new Map<string, string>();
  const add = (name: string, bytes: Uint8Array): string => {
    files.set(folder + name, textOf(bytes));
    return folder + name;
  };
  const fields = {
    derivation: add("derivation.json", derivation),
    terms: add("terms.smt2", terms),
    bounds: bounds && add("bounds.tesc", bounds),
    proof: add("proof.tesc", proof),
  };
  return { fields, files };
}

/** A trace or a lasso, over the user's own streams. */
export function shownRun(
  reference: Model,
  property: number,
  { trace, loop }: { readonly trace: Trace; readonly loop?: number },
): Partial<PropertyResult> {
  const { table } = tabulate(reference, trace, termOfProperty(reference, property));
  const path = loop === undefined ? { trace: table } : { loop, trace: { ...table, loop } };
  return { steps: trace.steps, ...path };
}

type Explainer = (property: number, part: Term, by?: Explanation) => Partial<PropertyResult>;

export async function explainer({ models }: Subject, reference: Model): Promise<Explainer> {
  const isExplained = reference.properties.some(({ kind }) => kind === "ctl");
  const printAtom = isExplained ? await loadPrinter(models, reference) : String;
  return (property, part, explanation) => {
    if (!explanation) return {};
    const { step, holds, forever } = explanation;
    const cause = { formula: printFormula(part, printAtom), holds, step, forever };
    return { ...shownRun(reference, property, explanation), cause };
  };
}
