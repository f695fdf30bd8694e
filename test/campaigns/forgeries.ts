// Changes honest certificates. Whatever the checker still accepts, z3 must confirm.
import { sourceOf as sourceIn } from "../../checker/src/claims/common/models.ts";
import { prepareExamination } from "../../checker/src/claims/examine.ts";
import { withTemporaryTerms } from "../../checker/src/kernel/term.ts";
import { readLustre } from "../../checker/src/readers/lustre/read.ts";
import { readWithWords as vmtWithWords } from "../../checker/src/words/vmt.ts";
import { sourceOf } from "../../src/languages/common/source.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { refute } from "../../src/solvers/smt/refute.ts";
import { printVmt } from "../../src/system/print-vmt.ts";
import { inBits } from "../../src/trusted/bits.ts";
import {
  definitionalForm,
  frontEndObserver,
  type Induction,
  loadReader,
  metered,
  readConjuncts,
  readVmt,
} from "../../src/trusted/checker.ts";
import { equivalenceObserver } from "../../src/trusted/equivalence.ts";
import { sha256 } from "../../src/trusted/files.ts";
import {
  and,
  demand,
  obligations,
  Refusal,
  type System,
  subterms,
  type Term,
  wellFormed,
} from "../../src/trusted/terms.ts";
import { readReference } from "../languages/lustre/support.ts";
import { type Campaign, Random, range, type Tally, within } from "./campaign.ts";
import { certified, examples, type Files, open, searched } from "./certificates.ts";
import { type Question, questionsOf } from "./claims.ts";
import { finiteProgram } from "./finite.ts";
import { decide, solveHorn } from "./judge.ts";
import { Comparison } from "./kernels/comparison.ts";
import { mutateJson, mutateText } from "./mutations.ts";
import { assumingProgram, changeRuns, inductionsOf, withRuns } from "./runs.ts";
import { wordProgram } from "./words/programs.ts";

/** One program, certified as Lustre and as a bare relation. Its properties mix verdicts. */
function generated(seed: number): Files[] {
  const random = new Random(seed);
  const text = seed % 3 === 0 ? assumingProgram(random) : finiteProgram(random).text;
  const lustre = modelOfText("m.lus", text);
  const system = readLustre(sourceOf(lustre));
  const vmt = modelOfText("m.vmt", printVmt(system).text);
  return [lustre, vmt].flatMap((model) => {
    const reference = model === vmt ? readVmt(sourceOf(vmt)) : system;
    const engines = seed % 2 === 0 ? ["kind"] : ["ic3"];
    const board = searched(reference, {
      engines,
      queries: engines[0] === "kind" ? 12 : 300,
      seconds: 20,
    });
    if (board.open().length === reference.properties.length) return [];
    return [withRuns(within(Infinity, certified(model, reference, board)) as Files, reference)];
  });
}

/** A program with words, as Lustre and with bit-vectors. Thread 1 has the engines on bits. */
function withWords(seed: number): Files[] {
  const { text, vmt } = wordProgram(new Random(seed), { linear: true });
  return [modelOfText("m.lus", text), modelOfText("m.vmt", vmt)].flatMap((model, i) => {
    const reference = [readReference, vmtWithWords][i](sourceOf(model));
    const attempt = { engines: ["ic3"], thread: (seed >> 2) % 2, queries: 400, seconds: 20 };
    const board = searched(reference, attempt);
    if (board.open().length === reference.properties.length) return [];
    return [within(Infinity, certified(model, reference, board)) as Files];
  });
}

/** A short text that would refute anything, if one side condition were not enforced. */
function bluff(random: Random, hypotheses: readonly Term[]): string {
  const [n, e] = [subterms(hypotheses).length, hypotheses.length];
  const bothWays = (multiplier: number): string =>
    `t Int 0\nt < ${n + 1} ${n + 1}\nT arith ${n + 2} ${multiplier}\nT arith -${n + 2} 1\nR 0 ${e} ${e + 1}\n`;
  return random.pick([
    "",
    `R 0 ${range(0, e).join(" ")}\n`,
    `X ${random.below(e)} ${random.below(e)}\n`,
    bothWays(random.pick([1, 1, 0, -1])),
    `t true\nT def ${n + 1} 0\nS ${n + 1}\nX ${e + 1} ${e}\n`,
  ]);
}

/** Proves what it can of the checker's own obligations, and bluffs the rest. */
async function proveAgain(random: Random, files: Files): Promise<void> {
  const certificate = open(files);
  // This refuses a claim that does not have its shape.
  await prepareExamination(certificate);
  const { read, manifest } = certificate;
  const { invariant, bits = [], frontEnd, equivalence } = manifest.claims;
  if ((!invariant && bits.length === 0) || manifest.models.length !== (equivalence ? 2 : 1)) return;
  const readers = await Promise.all(manifest.models.map(({ language }) => loadReader(language)));

  const prove = (claim: Induction, system: System, goal: Term): void => {
    demand(claim.k <= 12, "this takes too long to prove");
    const conjuncts = readConjuncts(system, read(claim.conjuncts), claim.conjuncts);
    const hypotheses = obligations(system, { k: claim.k, conjuncts }, goal);
    for (const part of ["implication", "base", "step"] as const) {
      const result = within(0.2, refute(hypotheses[part]));
      files.set(
        claim[part],
        result && "proof" in result ? result.proof : bluff(random, hypotheses[part]),
      );
    }
  };
  const proveAll = (): void => {
    const models = manifest.models.map((entry, i) =>
      wellFormed(readers[i](sourceIn(certificate, entry))),
    );
    const subject = equivalence
      ? equivalenceObserver(models[0], models[1], equivalence).system
      : models[0];
    for (const each of inductionsOf(manifest.claims, subject, read)) prove(...each);
    const goalOf = (system: System, names: readonly string[]): Term => {
      const places = names.map((name) => subject.properties.findIndex((p) => p.name === name));
      demand(!places.includes(-1), "there is no such property");
      return and(places.map((i) => system.properties[i].term));
    };
    for (const claim of bits)
      prove(claim, inBits(subject), goalOf(inBits(subject), claim.properties));
    if (!invariant) return;
    let system = subject;
    if (frontEnd) {
      system = definitionalForm(
        readVmt({ name: "system", text: read(frontEnd.system), properties: [] }),
      );
      const observer = frontEndObserver(system, subject, frontEnd.wiring);
      prove(frontEnd, observer, observer.properties[0].term);
    }
    prove(invariant, system, goalOf(system, invariant.properties));
  };
  withTemporaryTerms(() => metered(proveAll));
}

/** Each kind of forgery changes the files or the manifest in place, and says whether it could. */
type Forge = (random: Random, files: Files, manifest, donor: Files) => boolean;

function inFile(
  pattern: RegExp,
  change: (random: Random, text: string) => string = mutateText,
): Forge {
  return (random, files, _, donor) => {
    const [path, other] = [files, donor].map((all) =>
      random.pick([...all.keys()].filter((p) => pattern.test(p))),
    );
    if (!path) return false;
    files.set(
      path,
      other && random.oneIn(30)
        ? (donor.get(other) as string)
        : change(random, files.get(path) as string),
    );
    return true;
  };
}

function changeTrace(random: Random, text: string): string {
  const trace = JSON.parse(text);
  if (random.oneIn(6)) trace.steps += random.pick([-1, -1, 1]);
  else mutateJson(random, trace, {});
  return JSON.stringify(trace);
}

function inManifest(part: (manifest) => object | undefined): Forge {
  return (random, _, manifest, donor) => {
    const target = part(manifest);
    if (target) mutateJson(random, target, JSON.parse(donor.get("manifest.json") as string));
    return target !== undefined;
  };
}

const changeK: Forge = (random, _, { claims }) => {
  const claim = (random.oneIn(3) && claims?.frontEnd) || claims?.invariant;
  if (claim)
    claim.k = random.pick([claim.k - 1, claim.k - 1, claim.k + 1, claim.k + 2, 1, 0, 1.5, 10_001]);
  return Boolean(claim);
};

/** Calls a falsified property valid, or gives a valid one a trace. */
const changeVerdict: Forge = (random, _, { claims }) => {
  const { traces } = claims ?? {};
  const invariant = claims?.invariant ?? claims?.bits?.[0];
  if (!invariant?.properties?.length || !traces?.[0]?.file) return false;
  if (random.oneIn(3)) traces[0].property = invariant.properties.pop();
  else invariant.properties.push(traces.pop().property);
  return true;
};

/** Adds to φ what is to be proved, which is what a forger would like to have assumed. */
function changeInvariant(random: Random, text: string): string {
  return random.oneIn(8)
    ? `${text}(assert ${random.pick(["false", "%property0", "%property1"])})\n`
    : mutateText(random, text);
}

const KINDS: readonly (readonly [string, Forge])[] = [
  ["proof", inFile(/\.tesc$/)],
  ["source", inFile(/^source\//)],
  ["source", inFile(/^source\//)],
  ["system", inFile(/^system\.vmt$/)],
  ["invariant", inFile(/invariant\.smt2$/, changeInvariant)],
  ["trace", inFile(/^(traces\/|witness)/, changeTrace)],
  ["trace", inFile(/^runs\/.*json$/, changeTrace)],
  ["strategy", inFile(/strategy\.smt2$/)],
  ["runs", changeRuns],
  ["runs", inManifest(({ claims }) => claims?.runs)],
  ["k", changeK],
  ["verdict", changeVerdict],
  ["wiring", inManifest(({ claims }) => claims?.frontEnd?.wiring ?? claims?.equivalence)],
  ["manifest", inManifest(({ claims }) => claims)],
  ["manifest", inManifest(({ models }) => models)],
];

function sizeOf(files: Files): number {
  return [...files.values()].reduce((sum, text) => sum + text.length, 0);
}

let originals: Files[] | undefined;
const made = new Set<string>();
const asked = new Set<string>();

/** It is never an honest certificate, nor a forgery that this process has already made. */
function forge(random: Random, seeds: readonly Files[]): { kind: string; files: Files } {
  for (;;) {
    // Small certificates are picked more often: they test the same checks in less time.
    const [original] = [random.pick(seeds), random.pick(seeds)].sort(
      (a, b) => sizeOf(a) - sizeOf(b),
    );
    const files = new Map(original);
    const manifest = JSON.parse(files.get("manifest.json") as string);
    const kinds = range(0, random.pick([1, 1, 1, 2, 2, 3])).map(() => random.pick(KINDS));
    if (!kinds.every(([, change]) => change(random, files, manifest, random.pick(seeds)))) continue;
    const before = JSON.stringify(JSON.parse(original.get("manifest.json") as string));
    const changed = [...files].filter(([path, text]) => text !== original.get(path));
    if (changed.length === 0 && JSON.stringify(manifest) === before) continue;
    for (const [path, text] of changed) manifest.files[path] = sha256(text);
    const text = JSON.stringify(manifest);
    const key = sha256(text);
    if (made.has(key)) continue;
    made.add(key);
    return { kind: kinds[0][0], files: files.set("manifest.json", text) };
  }
}

function confirm(questions: readonly (Question & { number: number })[], tally: Tally): void {
  const answers = decide(
    "z3",
    questions.map(({ text }) => text),
  );
  for (const [i, { about, text, expected, otherwise, number }] of questions.entries()) {
    if (answers[i] === expected) tally.count(`z3 confirmed ${about}`);
    else if (otherwise && solveHorn(otherwise) === "sat")
      tally.count(`z3 confirmed ${about} with its own invariant`);
    else tally.fault(number, `${about} was accepted, and z3 says ${answers[i]} to\n${text}`);
  }
}

async function judge(cases: readonly number[], tally: Tally, kernels?: Comparison): Promise<void> {
  originals ??= examples();
  // Each batch has the frozen examples, and as many certificates of its own.
  const fresh = range(cases[0], Math.ceil(originals.length / 2));
  const seeds = [
    ...originals,
    ...fresh.flatMap((seed) =>
      withTemporaryTerms(() => (seed % 4 === 1 ? withWords : generated)(seed)),
    ),
  ];
  const questions: (Question & { number: number })[] = [];
  for (const number of cases) {
    const random = new Random(number);
    const { kind, files } = forge(random, seeds);
    tally.count("forgeries");
    tally.count(`forged first: ${kind}`);
    try {
      if (kind !== "proof" && kind !== "trace" && random.oneIn(3)) {
        tally.count("with an attempt at new proofs");
        await proveAgain(random, files).catch((error) => {
          if (!(error instanceof Refusal)) throw error;
        });
      }
      const certificate = open(files);
      const examination = await prepareExamination(certificate);
      const { manifest } = certificate;
      const check = () => examination((found) => questionsOf(found, manifest));
      for (const question of kernels?.watch(number, manifest.format, check) ?? check()) {
        const key = sha256(question.text);
        if (!asked.has(key)) questions.push({ ...question, number });
        asked.add(key);
      }
      tally.count("accepted");
    } catch (error) {
      if (error instanceof Refusal) tally.count("rejected");
      else tally.fault(number, error);
    }
  }
  confirm(questions, tally);
  kernels?.finish();
}

export const forgeries: Campaign = (cases, tally) => judge(cases, tally);

/** kcert-verified must be built. It gets each proof that the checker reaches. */
export const forgeriesOnBothKernels: Campaign = (cases, tally) =>
  judge(cases, tally, new Comparison(tally));
