// Random SMV models: kcert's verdicts must be those of an enumeration. If NUSMV is set,
// NuSMV must give them too, on the model and on what `translate --to smv` makes of it.
import { withTemporaryTerms } from "../../../checker/src/kernel/term.ts";
import { sourceOf } from "../../../src/languages/common/source.ts";
import { modelOfText } from "../../../src/languages/load.ts";
import { printSmv } from "../../../src/languages/smv/print-model.ts";
import { loadReader } from "../../../src/trusted/checker.ts";
import { type Answers, askNusmv, CRASH } from "../../support/nusmv.ts";
import { proveHere } from "../../support/prove-here.ts";
import { type Campaign, Random, type Tally } from "../campaign.ts";
import { PREMISE, type Question, question } from "./question.ts";

/** NuSMV refuses a model in which one of these is possible in any state, reachable or not. */
const ERRORS = /not exhaustive|cannot assign|by zero|out of bounds|out of range|outside of/i;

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

function differences({ expected }: Question, answers: Answers, where: string): string[] {
  if (typeof answers === "string") return [`NuSMV refuses ${where}: ${answers}`];
  return [...expected]
    .filter(([name, holds]) => name !== PREMISE && answers.get(name) !== holds)
    .map(([name, holds]) => `in ${where}, NuSMV denies that ${name} is ${holds}`);
}

/** The faults of each question. */
async function judgeNusmv(questions: readonly Question[], tally: Tally): Promise<string[][]> {
  const read = await loadReader("smv");
  const translate = ({ text }: Question): string =>
    withTemporaryTerms(() => printSmv(read(sourceOf(modelOfText("m.smv", text)))));
  const answers = askNusmv(questions.map(({ text }) => text));
  const accepted = questions.filter((_, i) => typeof answers[i] !== "string");
  const again = askNusmv(accepted.map(translate));
  return questions.map((one, i) => {
    const own = answers[i];
    const error = typeof own === "string" && one.risky && ERRORS.exec(own);
    if (error || own === CRASH) {
      tally.count(error ? "NuSMV refuses for a run-time error" : "NuSMV crashes");
      return [];
    }
    if (typeof own === "string") return differences(one, own, "the model");
    if (!one.expected.get(PREMISE)) return ["NuSMV accepts a model that goes wrong"];
    tally.count("NuSMV answers, models");
    tally.count("NuSMV answers, specifications", one.expected.size - 1);
    return [
      ...differences(one, own, "the model"),
      ...differences(one, again[accepted.indexOf(one)], "the translation"),
    ];
  });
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
  const ofNusmv = process.env.NUSMV ? await judgeNusmv(questions, tally) : [];
  for (const [i, { text }] of questions.entries()) {
    const all = [...faults[i], ...(ofNusmv[i] ?? [])];
    if (all.length > 0) tally.fault(cases[i], `${all.join("\n")}\n${text}`);
  }
};
