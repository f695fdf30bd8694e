// A forger with a solver: whatever sets a certificate states, it proves what the checker will ask.
import { examine } from "../../../checker/src/claims/examine.ts";
import { conclude } from "../../../checker/src/report/conclude.ts";
import type { Conclusion } from "../../../checker/src/report/report.ts";
import { modelOfText } from "../../../src/languages/load.ts";
import { readReference } from "../../../src/languages/read.ts";
import { refute } from "../../../src/solvers/smt/refute.ts";
import {
  answersObligation,
  boundsViolations,
  questionsOf,
  readDerivation,
  structureOf,
} from "../../../src/trusted/ctl.ts";
import {
  failing,
  featuresOf,
  halvesOf,
  questionsAbout,
  readLine,
} from "../../../src/trusted/products.ts";
import { or, Refusal, type System, type Term } from "../../../src/trusted/terms.ts";
import { within } from "../campaign.ts";
import { type Files, open } from "../certificates.ts";

function prove(files: Files, file: string | undefined, hypotheses: readonly Term[]): void {
  const result = file === undefined ? undefined : within(2, refute(hypotheses));
  if (result && "proof" in result) files.set(file as string, result.proof);
}

function proveDerivation(files: Files, claim, { system, questions }): void {
  const [json, terms] = [claim.derivation, claim.terms].map((file) => ({
    file,
    text: files.get(file) ?? "",
  }));
  const derivation = readDerivation(system, json, terms);
  const structure = structureOf(system, derivation.bounds);
  prove(files, claim.bounds, [or(boundsViolations(structure))]);
  prove(files, claim.proof, answersObligation(structure, questions, derivation));
}

function productQuestions(files: Files, file: string, subject: System) {
  const line = readLine(subject, featuresOf(subject), files.get(file) ?? "", file);
  const properties = line.answers.slice(1).map(({ property }) => property);
  const { system, questions } = questionsAbout(subject, line.features, properties);
  const halves = line.answers.flatMap(({ property, violating = false }, i) =>
    halvesOf(line, questions[i], failing(property, violating)),
  );
  return { system, questions: halves };
}

/** The checker's conclusion, or its reason for a rejection. */
export async function verdictOnForgery(files: Files): Promise<Conclusion | string> {
  const { models, claims } = JSON.parse(files.get("manifest.json") as string);
  const subject = await readReference(
    modelOfText(models[0].file, files.get(models[0].file) as string),
  );
  try {
    for (const claim of claims.ctl ?? []) {
      const properties = claim.properties.map((own) =>
        subject.properties.find(({ name }) => name === own),
      );
      proveDerivation(files, claim, questionsOf(subject, properties));
    }
    for (const { file, sets } of claims.products ?? []) {
      if (sets) proveDerivation(files, sets, productQuestions(files, file, subject));
    }
  } catch (error) {
    // The checker has to find the same objection.
    if (!(error instanceof Refusal)) throw error;
  }
  try {
    return await examine(open(files), conclude);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
