// Random SMV models: kcert's verdicts must be those of an enumeration. If NUSMV is set,
// NuSMV must give them too, on the model and on what `translate --to smv` makes of it.
import { modelOfText } from "../../../src/languages/load.ts";
import { proveHere } from "../../support/prove-here.ts";
import { type Campaign, Random, type Tally } from "../campaign.ts";
import { judgeNusmv } from "./nusmv.ts";
import { PREMISE, type Question, question } from "./question.ts";

/** A certificate costs more than the search, so only one model in so many gets one. */
const CERTIFIED = 4;

async function judgeKcert(one: Question, certificate: boolean, tally: Tally): Promise<string[]> {
  const { text, expected, hidesError } = one;
  const results = await proveHere(modelOfText("m.smv", text), { seconds: 3, certificate });
  const premise = results.find(({ name }) => name === PREMISE);
  if (hidesError && expected.get(PREMISE) && premise?.verdict === "falsified") {
    tally.count("kcert, an error that a constraint would hide: reported");
    return [];
  }
  const names = new Set(results.map(({ name }) => name));
  if (expected.get(PREMISE)) names.add(PREMISE);
  const missing = [...expected.keys()].filter((name) => !names.has(name));
  const faults = missing.map((name) => `kcert has no property ${name}`);
  for (const { name, kind, verdict, certified, reason } of results) {
    if (verdict !== "unknown" && expected.get(name) !== (verdict === "valid")) {
      faults.push(`kcert says that ${name} is ${verdict}`);
    } else if (verdict !== "unknown" && certificate && !certified) {
      faults.push(`${name} is not certified: ${reason}`);
    } else if (expected.has(name)) {
      tally.count(`kcert, ${name === PREMISE ? name : kind}: ${verdict}`);
      tally.count("kcert, verdicts that the checker accepted", Number(certified));
    }
  }
  return faults;
}

export const smv: Campaign = async (cases, tally) => {
  const questions = cases.map((number) => question(new Random(number)));
  const faults: string[][] = [];
  for (const [i, one] of questions.entries()) {
    tally.count("models");
    try {
      faults.push(await judgeKcert(one, cases[i] % CERTIFIED === 0, tally));
    } catch (error) {
      faults.push([`kcert failed: ${(error as Error).stack}`]);
    }
  }
  const ofNusmv = process.env.NUSMV ? judgeNusmv(questions, tally) : [];
  for (const [i, { text }] of questions.entries()) {
    const all = [...faults[i], ...(ofNusmv[i] ?? [])];
    if (all.length > 0) tally.fault(cases[i], `${all.join("\n")}\n${text}`);
  }
};
