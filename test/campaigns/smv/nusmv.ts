// Holds NuSMV to the enumeration's verdicts, on each model and on its translation to SMV. Where
// NuSMV 2.6 is known to fail, the question is put to it in another form.
import { withTemporaryTerms } from "../../../checker/src/kernel/term.ts";
import { fairnessFormulas } from "../../../checker/src/methods/normal-form.ts";
import { sourceOf } from "../../../src/languages/common/source.ts";
import { modelOfText } from "../../../src/languages/load.ts";
import { printSmv } from "../../../src/languages/smv/print-model.ts";
import { loadReader } from "../../../src/trusted/checker.ts";
import { and, implies, type System, type Term } from "../../../src/trusted/terms.ts";
import { type Answers, askNusmv, CRASH } from "../../support/nusmv.ts";
import type { Tally } from "../campaign.ts";
import { PREMISE, type Question } from "./question.ts";

/** NuSMV refuses a model in which one of these is possible in any state, reachable or not. */
const ERRORS = /not exhaustive|cannot assign|by zero|out of bounds|out of range|outside of/i;

const read = await loadReader("smv");

function translated({ text }: Question, change = (system: System) => system): string {
  return withTemporaryTerms(() => printSmv(change(read(sourceOf(modelOfText("m.smv", text))))));
}

/** With COMPASSION and an input, NuSMV overlooks some fair paths. As a premise it is handled well. */
function withCompassionAsPremise(system: System): System {
  const { justice = [], compassion = [] } = system.fairness ?? {};
  const premise = and(fairnessFormulas({ compassion }));
  const properties = system.properties.map((property) =>
    property.kind === "ltl"
      ? { ...property, formula: implies(premise, property.formula as Term) }
      : property,
  );
  return { ...system, properties, fairness: { justice, compassion: [] } };
}

/** In a specification of an instance, NuSMV looks up some names in an index outside that instance. */
function losesAName({ text }: Question, complaint: string): boolean {
  const line = /line (\d+): "[^"]+" undefined/.exec(complaint)?.[1];
  return /SPEC NAME own := .*\[/.test(text.split("\n")[Number(line) - 1] ?? "");
}

function denied({ expected }: Question, answers: Map<string, boolean>): string[] {
  const names = [...expected.keys()].filter((name) => name !== PREMISE);
  return names.filter((name) => answers.get(name) !== expected.get(name));
}

function differences(one: Question, answers: Answers, where: string, tally: Tally): string[] {
  if (answers === CRASH) {
    tally.count(`NuSMV crashes on ${where}`);
    return [];
  }
  if (typeof answers === "string") return [`NuSMV refuses ${where}: ${answers}`];
  const names = denied(one, answers);
  tally.count(`NuSMV agrees on ${where}`, Number(names.length === 0));
  const overlooks = names.length > 0 && names.every((name) => answers.get(name) === true);
  if (overlooks && one.text.includes("COMPASSION")) {
    const [again] = askNusmv([translated(one, withCompassionAsPremise)]);
    if (typeof again !== "string" && denied(one, again).length === 0) {
      tally.count(`NuSMV agrees on ${where} only once COMPASSION is a premise`);
      return [];
    }
  }
  return names.map((name) => `in ${where}, NuSMV denies that ${name} is ${one.expected.get(name)}`);
}

function judge(one: Question, own: Answers, translation: Answers | undefined, tally: Tally) {
  const isRefused = typeof own === "string";
  if (isRefused && one.risky && ERRORS.test(own)) {
    tally.count("NuSMV refuses for a run-time error");
    return [];
  }
  const isLost = isRefused && losesAName(one, own);
  tally.count("NuSMV loses a name in an index", Number(isLost));
  if (!translation) {
    // Its BDDs drop an error in a guard where both branches have the same value.
    tally.count("NuSMV passes over an error that is reached", Number(!isRefused));
    return isRefused && !isLost ? differences(one, own, "the model", tally) : [];
  }
  const ofModel = isLost ? [] : differences(one, own, "the model", tally);
  // The translation keeps an error that kcert reports although a constraint would hide it.
  const goesWrong =
    typeof translation !== "string" && translation.get("no_run_time_error") === false;
  if (one.hidesError && goesWrong) return ofModel;
  return [...ofModel, ...differences(one, translation, "the translation", tally)];
}

/** The faults of each question. */
export function judgeNusmv(questions: readonly Question[], tally: Tally): string[][] {
  const answers = askNusmv(questions.map(({ text }) => text));
  const sound = questions.filter(
    ({ expected, risky }, i) => expected.get(PREMISE) && !(risky && ERRORS.test(`${answers[i]}`)),
  );
  const again = askNusmv(sound.map((one) => translated(one)));
  return questions.map((one, i) => judge(one, answers[i], again[sound.indexOf(one)], tally));
}
