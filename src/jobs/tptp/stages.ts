// The work of `kcert tptp`, as calls for a worker thread. Arguments and results are plain data.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { writing } from "../../certify/write/destination.ts";
import { writeDraft } from "../../certify/write/write.ts";
import { demandClearLineEnds, type LoadedModel, sourceOf } from "../../languages/common/source.ts";
import { reading } from "../../languages/read.ts";
import type { Stage } from "../../results/report.ts";
import { check, metered } from "../../trusted/checker.ts";
import type { Problem, Source } from "../../trusted/terms.ts";
import { compile } from "./compile.ts";
import { demandProver, type ProverOutput, runProver, statusIn } from "./eprover.ts";
import { readTptp } from "./reader.ts";
import { readSolution } from "./solution.ts";

const PROOF = "refutation.tesc";

export interface Outline {
  /** With the files that it includes. */
  readonly model: LoadedModel;
  readonly goal: string;
  readonly hasConjecture: boolean;
}

export type Outcome = { readonly seconds: Partial<Record<Stage, number>> } & (
  | { readonly kind: "accepted" }
  | { readonly kind: "rejected"; readonly reason: string }
  | { readonly kind: "unproved"; readonly reason: string; readonly step?: string }
);

/** As provers do, looks for an include beside the problem and then under $TPTP. */
function withLibrary(model: LoadedModel): Source {
  const library = process.env.TPTP;
  const include = (file: string): string => {
    const isBeside = existsSync(resolve(dirname(model.path), file));
    const path = isBeside || !library ? model.path : join(library, model.name);
    return sourceOf({ ...model, path }).include(file);
  };
  return { ...sourceOf(model), include };
}

export async function outline(model: LoadedModel): Promise<Outline> {
  const read = () => {
    const problem = metered(() => readTptp(withLibrary(model)), model.text.length);
    demandClearLineEnds(model);
    return problem;
  };
  const { goal, statements } = await reading(model, read);
  return { model, goal, hasConjecture: statements.some(({ role }) => role === "conjecture") };
}

/**
 * E's proofs keep the names of the input, so none may be another's or look like one of E's. And E
 * does not know the role `corollary`.
 */
function forProver(problem: Problem): Problem {
  const seen = new Set<string>();
  const lines = problem
    .show()
    .split("\n")
    .map((line) => line.replace(/^(\w+\((?:\w+|'(?:[^'\\]|\\.)*'), )corollary/, "$1lemma"));
  const formulas = problem.formulas.map(({ name, term }, i) => {
    const isFree = !seen.has(name) && !/^([a-z]_\d+_-?\d+|input_\d+|unknown)$/.test(name);
    seen.add(name);
    if (isFree) return { name, term };
    lines[i] = lines[i].replace(`(${name},`, `(input_${i},`);
    return { name: `input_${i}`, term };
  });
  return { ...problem, formulas, show: () => lines.join("\n") };
}

/** E is given the problem as the checker reads it, so the two cannot disagree on the text. */
function search(shown: string, directory: string, out: string): ProverOutput {
  demandProver();
  const file = join(directory, "problem.p");
  writing(out, () => {
    mkdirSync(directory);
    writeFileSync(file, `${shown}\n`);
  });
  return runProver(file);
}

function whyNone(who: string, status: string | undefined): string {
  if (!status) return `${who} has no step that is $false`;
  if (/Satisfiable$/.test(status))
    return `no refutation: ${who} says ${status}, which is not certified`;
  return `no refutation: ${who} says ${status}`;
}

/** Writes the certificate into the staging `directory`, and runs the checker on it. */
export async function refute(
  model: LoadedModel,
  solution: LoadedModel | undefined,
  directory: string,
  out: string,
): Promise<Outcome> {
  const seconds: Outcome["seconds"] = {};
  let start = performance.now();
  const lap = (stage: Stage): void => {
    seconds[stage] = Math.round(performance.now() - start) / 1000;
    start = performance.now();
  };
  const unproved = (reason: string, step?: string): Outcome => ({
    kind: "unproved",
    reason,
    step,
    seconds,
  });

  const stated = readTptp(sourceOf(model));
  const problem = solution ? stated : forProver(stated);
  let derivation = solution;
  if (!derivation) {
    const { text, status, cause } = search(problem.show(), directory, out);
    lap("search");
    if (!status) return unproved(`E ended with no answer (${cause})`);
    if (!/^(Theorem|Unsatisfiable|ContradictoryAxioms)$/.test(status))
      return unproved(whyNone("E", status));
    derivation = { ...model, path: "E's output", name: "E's output", text };
  }
  const { name, text } = derivation;
  const compiled = compile(problem, await reading(derivation, () => readSolution(name, text)));
  lap("proof");
  if (compiled.kind === "no refutation") return unproved(whyNone("the solution", statusIn(text)));
  if (compiled.kind === "stuck")
    return unproved(`not certified: ${compiled.reason}`, compiled.step);

  const files = new Map([[PROOF, compiled.proof]]);
  writeDraft({ models: [model], claims: { refutation: { proof: PROOF } }, files }, directory, out);
  lap("write");
  const report = await check(directory);
  lap("check");
  return report.accepted
    ? { kind: "accepted", seconds }
    : { kind: "rejected", reason: report.reason, seconds };
}
