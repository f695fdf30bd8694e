// Whether each run of one model is matched by a run of the other. That is the verdict of a
// refinement. Shown both ways, it makes an equivalence about more than the common runs.
import type { Certificate } from "../../certificate/files.ts";
import { list, natural, optional, type Read, record, text } from "../../certificate/shapes.ts";
import type { Term } from "../../formulas.ts";
import { parseTrace } from "../../methods/replay.ts";
import type { Link } from "../../observer.ts";
import { checkProof } from "../../proof.ts";
import { demand, inFile } from "../../refusal.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, settle } from "../common/kind.ts";
import { noteRun } from "../common/run.ts";
import { follow, type Inclusion, readChoices, sidesOf } from "./follower.ts";
import { REFINES } from "./refinement.ts";
import { prepareSafety, SAFETY, type SafetyCheck } from "./safety.ts";
import { matchOf, observationsOf } from "./unmatched.ts";

const entry = record({
  model: natural,
  strategy: optional(text),
  ...SAFETY,
  unmatched: optional(record({ trace: text, proof: text })),
});

type Entry = Partial<Read<typeof entry>> & { readonly model: number };
type ReadFile = Certificate["read"];

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly inclusions?: readonly Entry[];
  }
}

declare module "../common/findings.ts" {
  interface Findings {
    /** In an equivalence, by model: whether the other can make each of its runs. */
    inclusions?: CheckedProperty["verdict"][];
    /** For each unmatched run: the hypotheses of a match, which are refuted. */
    matches?: (readonly Term[])[];
  }
}

const ORDINALS = ["first", "second"];

/** The links have a term of the first model, then one of the second. */
export function inclusionOf(
  models: readonly Inclusion["impl"][],
  links: readonly Link[],
  model: number,
): Inclusion {
  const turned = links.map(({ terms, atFirst }): Link => {
    return { terms: [terms[model], terms[1 - model]], atFirst };
  });
  return { impl: models[model], spec: models[1 - model], links: turned };
}

/** One entry, with what the findings say of it. */
interface Question extends Inclusion {
  readonly model: number;
  /** In a refinement: the index of its property. */
  readonly property?: number;
}

/** Records the answer, which the caller has yet to show. */
function claim(findings: Findings, model: number, holds: boolean): Question {
  const { models, links } = findings;
  demand(links, "only a refinement or an equivalence has a claim on inclusions");
  if (findings.claim === "refinement") {
    demand(model === 0, "a refinement is about the runs of the first model");
    const [property] = settle(findings, [REFINES], holds, () => true);
    return { ...inclusionOf(models, links, model), model, property };
  }
  findings.inclusions ??= ["unknown", "unknown"];
  demand(findings.inclusions[model] === "unknown", `there is no model ${model} with no claim yet`);
  findings.inclusions[model] = holds ? "valid" : "falsified";
  if (findings.inclusions.every((verdict) => verdict === "valid")) findings.scope = "source";
  return { ...inclusionOf(models, links, model), model };
}

function byStrategy(read: ReadFile, entry: Entry, safety: SafetyCheck, findings: Findings): void {
  const file = entry.strategy as string;
  const question = claim(findings, entry.model, true);
  const sides = sidesOf(question);
  const strategy = readChoices(sides, read(file), file);
  const derived = safety.check(inFile(file, () => follow(sides, strategy)));
  const { model, property } = question;
  const title =
    property === undefined
      ? `in which the ${ORDINALS[1 - model]} model (spec) follows the ${ORDINALS[model]} (impl)`
      : "in which the specification follows the implementation";
  if (derived)
    findings.exhibits.push({ claim: "inclusions", title, property, strategy, ...derived });
}

function byTrace(read: ReadFile, entry: Entry, findings: Findings): void {
  const { trace: file, proof } = entry.unmatched as NonNullable<Entry["unmatched"]>;
  const question = claim(findings, entry.model, false);
  const trace = parseTrace(read(file), file);
  const hypotheses = inFile(file, () => matchOf(question, observationsOf(question, trace)));
  checkProof(hypotheses, read(proof), proof);
  findings.matches = [...(findings.matches ?? []), hypotheses];
  const { model, property } = question;
  const [own, other] = [ORDINALS[model], ORDINALS[1 - model]];
  findings.exhibits.push({ title: `of the ${own} model, which the ${other} cannot match`, trace });
  if (property === undefined) {
    const run = `a run of ${trace.steps} step${trace.steps === 1 ? "" : "s"}`;
    findings.caveats.push(`the ${own} model has ${run} that the ${other} cannot make`);
    return;
  }
  findings.traces.set(property, trace);
  noteRun(findings, trace);
}

export const kind: Kind<readonly Entry[]> = {
  shape: list(entry),
  async prepare(entries, { read }) {
    const layers = ["observer"];
    const checks: ((findings: Findings) => void)[] = [];
    for (const each of entries) {
      const { unmatched, strategy, induction, sets } = each;
      if (unmatched) {
        demand((strategy ?? induction ?? sets) === undefined, "an inclusion has two answers");
        layers.push("replay");
        checks.push((findings) => byTrace(read, each, findings));
        continue;
      }
      demand(strategy !== undefined, "an inclusion has either a strategy or an unmatched run");
      const safety = await prepareSafety(read, each);
      layers.push("strategy", ...safety.layers);
      checks.push((findings) => byStrategy(read, each, safety, findings));
    }
    return {
      layers,
      check(findings) {
        for (const check of checks) check(findings);
      },
    };
  },
};
