// Forges the claims `deep` and `prophecy`. The forger proves the checker's own obligations for evidence
// that may be wrong, and whatever the checker accepts must be true of the model.
import { failureAfter } from "../../checker/src/claims/deep/deep.ts";
import { examine } from "../../checker/src/claims/examine.ts";
import { withGuesses } from "../../checker/src/claims/prophecy/prophecy.ts";
import { withTemporaryTerms } from "../../checker/src/kernel/term.ts";
import { readConjuncts } from "../../checker/src/methods/lemmas.ts";
import { withRanks, withRounds } from "../../checker/src/methods/rank.ts";
import { stoppedAt } from "../../checker/src/methods/some-path.ts";
import { drive, readStrategy } from "../../checker/src/methods/strategy.ts";
import { proveInduction } from "../../src/certify/common/induction.ts";
import { type Claims, filesOf } from "../../src/certify/write/draft.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { conclude } from "../../src/trusted/checker.ts";
import { and, integer, Refusal, type System, type Term } from "../../src/trusted/terms.ts";
import { read, vmt } from "../checker/certificates.ts";
import { type Campaign, Random, range, type Tally, within } from "./campaign.ts";
import { type Files, open } from "./certificates.ts";

/** Of the processor, for each proof. */
const SECONDS = 3;

interface Forgery {
  readonly isTrue: boolean;
  /** Missing where the obligations have no proof. */
  readonly files?: Files;
}

function proved(system: System, lemmas: string[], goal: Term) {
  const text = lemmas.map((lemma) => `(assert ${lemma})`).join("\n");
  const conjuncts = readConjuncts(system, text, "lemmas");
  const proof = within(SECONDS, proveInduction(system, { k: 1, conjuncts }, goal));
  return proof && "claim" in proof ? proof : undefined;
}

function certificate(source: string, claims: Claims, files: Iterable<[string, string]>): Files {
  return filesOf({ models: [modelOfText("m.vmt", source)], claims, files: new Map(files) });
}

/** A counter that rises by 1 up to `stride` at each step, is stuck at `stop`, and must stay below `limit`. */
function deepForgery(random: Random): Forgery {
  const [start, stride, limit] = [random.below(3), 1 + random.below(2), 6 + random.below(20)];
  const stop = random.oneIn(3) ? limit - 3 + random.below(5) : 100;
  const source = vmt({
    state: "n:Int",
    init: `(= n ${start})`,
    trans: `(and (< n ${stop}) (< n n+) (<= n+ (+ n ${stride})))`,
    properties: [`(< n ${limit})`],
  });
  const slip = (by: number[]): number => (random.oneIn(4) ? random.pick(by) : 0);
  const [from, pace] = [start + slip([1, 2]), stride + slip([1])];
  const steps = Math.ceil((limit - from) / pace) + 1 + slip([-2, -1, 1]);

  let reached = [start];
  for (let step = 1; step < steps; step++) {
    const moving = reached.filter((n) => n < stop);
    reached = [...new Set(moving.flatMap((n) => range(n + 1, stride)))];
  }
  const isTrue = reached.some((n) => n >= limit);

  const subject = read(source);
  const failure = failureAfter(subject, subject.properties[0].term, BigInt(steps));
  const strategy = `(first n ${from})\n(choose n+ (+ n ${pace}))\n`;
  const rank = `(- ${steps} %steps)`;
  const driven = drive(failure.system, readStrategy(failure.system, strategy, "s"), "some");
  const stopped = stoppedAt(driven, failure.goal);
  const rounds = withRounds(stopped.system);
  const ranked = withRanks(rounds, readConjuncts(rounds.system, `(rank ${rank})`, "r", "rank"));
  const goal = and([stopped.legal, ranked.falls]);
  const lemmas = [
    `(and (<= 0 %steps) (= n (+ ${from} (* ${pace} %steps))))`,
    `(=> (< 0 %rounds) (= %saved0 (+ ${rank} 1)))`,
    "(=> %strategy.start (= %steps 0))",
  ];
  const proof =
    proved(ranked.system, [...lemmas, `(< %steps ${steps})`], goal) ??
    proved(ranked.system, [...lemmas, `(< (- n ${pace}) ${limit})`], goal);
  if (!proof) return { isTrue };
  const claim = { property: "0", steps: `${steps}`, file: "s", ranks: "r", ...proof.claim };
  const texts = [...proof.files, ...Object.entries({ s: strategy, r: `(rank ${rank})\n` })];
  return { isTrue, files: certificate(source, { deep: [claim] }, texts) };
}

/** A table that takes values up to `most` at any place but 0, and is read at any place. */
function prophecyForgery(random: Random): Forgery {
  const [filler, most, bound] = [random.below(4), random.below(6), 2 + random.below(5)];
  const source = vmt({
    more: `(declare-fun a () (Array Int Int)) (declare-fun a+ () (Array Int Int))
      (define-fun .a () (Array Int Int) (! a :next a+))`,
    inputs: "at:Int asked:Int v:Int",
    init: `(= a ((as const (Array Int Int)) ${filler}))`,
    trans: `(and (<= v ${most}) (not (= at 0)) (= a+ (store a at v)))`,
    properties: [`(<= (select a asked) ${bound})`],
  });
  const isTrue = filler <= bound && most <= bound;

  const subject = read(source);
  const { term } = subject.properties[0];
  // No guess equals the last of these, so with it the goal would hold of any model.
  const index = random.pick(["asked", "asked", "at", "0", "(+ %guess0 1)"]);
  const guessing = withGuesses(subject, term, [integer(0)]).system;
  const indices = readConjuncts(guessing, `(index ${index})`, "i", "index");
  const { system, goal } = withGuesses(subject, term, indices);
  const lemmas = [`(<= (select a %guess0) ${bound})`, `(= (select a 0) ${filler})`];
  const proof =
    proved(system, lemmas, goal) ??
    proved(system, [...lemmas, "(= %guess0 0)"], goal) ??
    proved(system, [lemmas[1]], goal);
  if (!proof) return { isTrue };
  const claims = { prophecy: [{ property: "0", indices: "i", ...proof.claim }] };
  return {
    isTrue,
    files: certificate(source, claims, [...proof.files, ["i", `(index ${index})`]]),
  };
}

async function forge(number: number, tally: Tally): Promise<void> {
  const [claim, make] = number % 2 ? ["prophecy", prophecyForgery] : ["deep", deepForgery];
  const { isTrue, files } = withTemporaryTerms(() => make(new Random(number)));
  const label = `${claim}, ${isTrue ? "true" : "false"}`;
  if (!files) return void tally.count(`${label}: no proof`);
  try {
    await examine(open(files), conclude);
    tally.count(`${label}: accepted`);
    if (!isTrue) tally.fault(number, `${claim} was accepted, and enumeration disagrees`);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    tally.count(`${label}: rejected`);
  }
}

export const depths: Campaign = async (cases, tally) => {
  for (const number of cases)
    await forge(number, tally).catch((error) => tally.fault(number, error));
};
