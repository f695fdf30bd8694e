// The verdicts are on the checks of one model. Those that are invariants have the usual claims;
// each entry here settles one that asks what can follow a step.
import type { Certificate } from "../../certificate/files.ts";
import { count, list, optional, type Read, record, text } from "../../certificate/shapes.ts";
import { not, type Term } from "../../formulas.ts";
import { valueTerm } from "../../methods/constants.ts";
import { checkInduction, INDUCTION } from "../../methods/induction.ts";
import { readConjuncts } from "../../methods/lemmas.ts";
import { hasStateInit } from "../../methods/linear-form.ts";
import { checkTrace, type Value } from "../../methods/replay.ts";
import { checkDerivation, DERIVATION } from "../../methods/sets/check.ts";
import { flag } from "../../methods/sets/derivation.ts";
import { type Question, questionsOf } from "../../methods/sets/obligation.ts";
import { checkProof } from "../../proof.ts";
import { demand, inFile } from "../../refusal.ts";
import type { System } from "../../system.ts";
import { wellFormed } from "../../well-formed.ts";
import type { Findings, Topic } from "../common/findings.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";
import { entriesOf, sourceOf } from "../common/models.ts";
import { noteRun } from "../common/run.ts";
import { casesOf, vocabularyFor } from "./cases.ts";
import { type Demand, type Inspection, inspectionOf } from "./checks.ts";
import { equationsOf, futureOf, trapOf } from "./futures.ts";
import { loadOutliner } from "./outlines.ts";
import { questionAbout } from "./sets.ts";

/** One of these shows that a formula holds at every step. */
const ALWAYS = { induction: optional(record(INDUCTION)), sets: optional(record(DERIVATION)) };

const entry = record({
  property: text,
  cases: optional(
    record({ file: text, moves: count, ranks: optional(text), apart: optional(flag), legal: text }),
  ),
  trace: optional(text),
  stuck: optional(text),
  ...ALWAYS,
});

export type Entry = Partial<Read<typeof entry>> & { readonly property: string };

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly inspection?: readonly Entry[];
  }
}

declare module "../common/findings.ts" {
  interface Topic {
    readonly inspection?: Inspection;
  }
}

class EntryCheck {
  private readonly runs: System;
  private readonly index: number;
  private readonly asked: Demand;

  constructor(
    private readonly read: Certificate["read"],
    private readonly claim: Entry,
    private readonly findings: Findings,
  ) {
    const { runs, demands } = findings.inspection as Inspection;
    const holds = claim.trace === undefined;
    this.runs = runs;
    [this.index] = settle(findings, [claim.property], holds, ({ kind }) => kind === "other");
    this.asked = demands.get(this.index) as Demand;
  }

  run(): void {
    const { trace, cases, stuck, induction, sets, property } = this.claim;
    const proofs = [stuck, induction, sets].filter((proof) => proof !== undefined);
    const isPlain = trace === undefined ? stuck === undefined : !cases;
    demand(isPlain && proofs.length <= 1, `the entry of ${property} has the wrong fields`);
    if (trace !== undefined) this.fails(trace);
    else if (cases) this.holdsByCases(cases);
    else {
      const { system, question } = inFile("manifest.json", () =>
        questionAbout(this.runs, this.asked),
      );
      this.bySets(system, question);
    }
  }

  private bySets(system: System, question: Question): void {
    const { sets, property } = this.claim;
    demand(sets, `the entry of ${property} has no sets`);
    const { answers } = checkDerivation(this.read, sets, system, [question]);
    demand(answers[0]?.holds, `${sets.derivation}: it does not answer that the formula holds`);
  }

  private always(title: string, system: System, goal: Term, ranks: readonly Term[] = []): void {
    const { induction, property: name } = this.claim;
    if (induction) {
      const invariant = checkInduction(this.read, induction, system, goal);
      const derived = { system, invariant, goal, ranks, property: this.index };
      this.findings.exhibits.push({ claim: "inspection", title, ...derived });
      return;
    }
    const asked = questionsOf(system, [{ name, kind: "invariant", term: goal }]);
    this.bySets(asked.system, asked.questions[0]);
  }

  private holdsByCases({
    file,
    moves,
    ranks: rankFile,
    apart,
    legal,
  }: NonNullable<Entry["cases"]>): void {
    const { read, runs, asked } = this;
    const ranks =
      rankFile === undefined ? [] : readConjuncts(runs, read(rankFile), rankFile, "rank");
    const future = inFile(file, () => futureOf(runs, asked, { moves, ranks, apart }));
    demand(!future.defiesInit, `${file}: it chooses an input that the initial condition mentions`);
    const tables = readConjuncts(vocabularyFor(runs, future), read(file), file, "cases");
    const cases = inFile(file, () => casesOf(runs, future, tables));
    const { induction, sets, property } = this.claim;
    const isLocal = !induction && !sets;
    checkProof(isLocal ? cases.illegalOrUncovered : cases.illegal, read(legal), legal);
    if (!isLocal) this.always(`where some case shows "${property}"`, runs, cases.covered, ranks);
  }

  private fails(file: string): void {
    const { read, runs, asked, findings, claim } = this;
    const { premise, wanted, given } = futureOf(runs, asked, { moves: 0, ranks: [] });
    const values = new Map<Term, Value>();
    const trace = checkTrace(read, file, runs, not(premise), (_step, _terms, valueAt) => {
      for (const variable of given) values.set(variable, valueAt(variable));
    });
    const state = new Map([...values].map(([v, value]) => [v, valueTerm(value, v.sort)]));
    findings.traces.set(this.index, trace);
    findings.exhibits.push({ title: `against "${claim.property}"`, trace });
    noteRun(findings, trace);
    if (asked.check === "livelock") {
      const trap = trapOf(runs, state, asked.home);
      this.always("from the end of the trace on", trap.system, trap.goal);
      return;
    }
    demand(claim.stuck !== undefined, `${file}: nothing shows that its last step is stuck`);
    checkProof([...equationsOf(state), wanted], read(claim.stuck), claim.stuck);
  }
}

function topicOf(inspection: Inspection): Topic {
  const { outline, subject, unchecked } = inspection;
  const models = [wellFormed(outline.model)];
  return { models, subject, scope: "source", others: [], unchecked, inspection };
}

export const kind: Kind<readonly Entry[]> = {
  shape: list(entry),
  async prepare(claims, certificate) {
    const [model] = entriesOf(certificate, 1);
    const { language, file, includes, properties, ltl, ctl } = model;
    demand(!properties && !ltl && !ctl, "an inspection takes no added property");
    const texts = [file, ...(includes?.values() ?? [])].map(certificate.read);
    const outline = await loadOutliner(language, texts);
    const uses = (field: keyof Entry, layer: string): string[] =>
      claims.some((claim) => claim[field] !== undefined) ? [layer] : [];
    return {
      layers: [
        ...uses("induction", "induction"),
        ...uses("trace", "replay"),
        ...uses("sets", "sets"),
        ...(claims.some(({ cases }) => cases?.ranks !== undefined) ? ["rank"] : []),
      ],
      topic: () => topicOf(inspectionOf(outline(sourceOf(certificate, model)), language)),
      check(findings) {
        for (const claim of claims) new EntryCheck(certificate.read, claim, findings).run();
        const results = [...findings.results.values()];
        const goesOn = results.some((r) => r.check === "deadlock" && r.verdict === "valid");
        const needy = claims.find(({ cases }) => cases?.apart);
        demand(goesOn || !needy, `${needy?.cases?.file}: it rests on there being no deadlock`);
        const hasRun = findings.runs !== "unknown";
        if (goesOn && hasRun && hasStateInit(subjectOf(findings))) findings.runs = "infinite";
      },
    };
  },
};
