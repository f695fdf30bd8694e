// Damaged texts for each parser: a result or a located refusal, and never another error or a hang.
import assert from "node:assert/strict";
import { createContext, Script } from "node:vm";
import { parseManifest } from "../../checker/src/certificate/manifest.ts";
import { sourceOf } from "../../checker/src/claims/common/models.ts";
import { withTemporaryTerms } from "../../checker/src/kernel/term.ts";
import { parseTrace } from "../../checker/src/methods/replay.ts";
import { checkProof } from "../../checker/src/proof.ts";
import { withFormulas } from "../../checker/src/readers/formulas/read.ts";
import { readTptp } from "../../checker/src/readers/tptp/read.ts";
import { readSolution } from "../../src/jobs/tptp/solution.ts";
import { sourceOf as sourceOfModel } from "../../src/languages/common/source.ts";
import { validateMachine } from "../../src/languages/llfsm/read.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { translateLustre } from "../../src/languages/lustre/translate.ts";
import {
  type Induction,
  loadReader,
  metered,
  readConjuncts,
  readVmt,
} from "../../src/trusted/checker.ts";
import {
  describeRefusal,
  obligations,
  Refusal,
  type Source,
  TRUE,
  wellFormed,
} from "../../src/trusted/terms.ts";
import { outline, readReference } from "../languages/lustre/support.ts";
import { type Campaign, Random, range } from "./campaign.ts";
import { examples, open } from "./certificates.ts";
import { mutateJson, mutateText } from "./mutations.ts";
import { generalProgram } from "./programs.ts";
import { randomModel } from "./smv/models.ts";

const AWKWARD = [
  ...`()[]{}|"';:,.\\#%@!~^-*/=<>$&?_`,
  ...["\0", "\n", "\v", "\u00a0", "\u2028", "\ud800", "é", "İ", "😀", "\ufeff"],
  ...["(*", "*)", "/*", "*/", "--", "--%", "(*@contract", "()", "[]", "{}", '""', "null", "\\u00"],
  ...[" __proto__ ", " constructor ", " toString ", " length ", " others ", " pre ", " let "],
  ...["0", "-1", "0.0", "1/0", "0x", "1e999", "1e-999", "2147483648", "9007199254740993"],
  "9".repeat(1400),
];

const DERIVATION = `# SZS output start CNFRefutation
fof(a, axiom, ! [X] : (p(X) => q(f(X), 'b c')), file('m.p', a)).
fof(d, plain, ! [X] : (e(X) <=> p(X)), introduced(definition, [new_symbols(naming, [e])])).
cnf(c, plain, ~ p(X) | X != k, inference(cnf, [status(thm)], [inference(nnf, [], [a]), d : [x]])).
cnf(1, plain, $false, inference(sr, [status(thm)], [c, theory(equality)]), ['proof']).
# SZS output end CNFRefutation
`;

const NODE = "node m(a, b : bool) returns (n : int); let n = 0 -> pre n + 1; tel";
const FORMULAS = {
  ltl: "G (a and not b -> F [1, 3] {true -> n > pre n}) | (Y a U n = 2) <-> ! H b",
  ctl: "AG (a => E [ b U n > 2 ]) & A [ a BU 1..2 EBF 0..1 not b ]",
};

function damage(random: Random, text: string): string {
  const [at, other] = [random.below(text.length + 1), random.below(text.length + 1)];
  const put = (piece: string, removed = 0): string =>
    text.slice(0, at) + piece + text.slice(at + removed);
  const words = [...text.matchAll(/\w+/g)];
  const word = random.pick(words);
  const piece = text.slice(other, other + 1 + random.below(30));
  return random.pick([
    () => mutateText(random, text),
    () => mutateText(random, text),
    () => mutateText(random, text),
    () => mutateText(random, text),
    () => put(random.pick(AWKWARD), random.below(2)),
    () => put("", 1 + random.below(12)),
    () => put(piece),
    () => (random.oneIn(10) ? put(piece.slice(0, 6).repeat(5000)) : text.slice(0, at)),
    () =>
      word
        ? text.slice(0, word.index) + random.pick(AWKWARD) + text.slice(word.index + word[0].length)
        : "",
    () =>
      word
        ? text.replaceAll(word[0], random.pick([random.pick(words)[0], "__proto__", "constructor"]))
        : "",
  ])();
}

interface Sample {
  readonly text: string;
  readonly parse: (text: string) => unknown;
}

function attempt<T>(action: () => T): T | Refusal {
  try {
    return metered(action);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // A text with no token has no place to point at.
    assert(
      error.position?.file || /no VHDL to read/.test(error.message),
      `a refusal with no position: ${error.message}`,
    );
    assert(!/undefined|NaN|\[object/.test(error.message), `a garbled refusal: ${error.message}`);
    return error;
  }
}

/** What the main front end takes the reference must take too, or a verdict would go uncertified. */
function bothLustres(source: Source): void {
  const [main, reference] = [() => translateLustre(source).model, () => readReference(source)].map(
    (read) => attempt(() => wellFormed(read())),
  );
  if (main instanceof Refusal) throw main;
  assert(
    !(reference instanceof Refusal),
    `only the reference refuses: ${describeRefusal(reference as Refusal)}`,
  );
  assert.deepEqual(outline(main), outline(reference));
}

async function parserOf(language: string): Promise<(source: Source) => unknown> {
  if (language === "lustre") return bothLustres;
  if (language === "tptp") return readTptp;
  const read = await loadReader(language);
  return (source) => {
    if (language === "llfsm") attempt(() => validateMachine(source));
    return wellFormed(read(source));
  };
}

async function samplesFor(batch: number): Promise<Map<string, Sample[]>> {
  const samples = new Map<string, Sample[]>();
  const add = (parser: string, text: string, parse: Sample["parse"]): void => {
    samples.set(parser, [...(samples.get(parser) ?? []), { text, parse }]);
  };
  for (const files of examples()) {
    const certificate = open(files);
    const { models, claims } = certificate.manifest;
    add("manifest", files.get("manifest.json") as string, parseManifest);
    for (const { file } of claims.traces ?? [])
      add("trace", certificate.read(file), (text) => parseTrace(text, file));
    for (const entry of models) {
      const [source, parse] = [sourceOf(certificate, entry), await parserOf(entry.language)];
      add(entry.language, source.text, (text) => parse({ ...source, text }));
      for (const property of source.properties) {
        add("--property", property, (text) => parse({ ...source, properties: [text] }));
      }
    }
    if (claims.refutation) {
      const { proof } = claims.refutation;
      const formulas = readTptp(sourceOf(certificate, models[0])).formulas.map(({ term }) => term);
      add("proof", certificate.read(proof), (text) => checkProof(formulas, text, proof));
    }
    if (models.length > 1 || models[0].language !== "vmt") continue;
    const { k, conjuncts, step } = claims.invariant as Induction;
    const system = readVmt(sourceOf(certificate, models[0]));
    const phi = readConjuncts(system, certificate.read(conjuncts), conjuncts);
    const hypotheses = obligations(system, { k, conjuncts: phi }, TRUE).step;
    add("invariant", certificate.read(conjuncts), (text) => readConjuncts(system, text, conjuncts));
    add("proof", certificate.read(step), (text) => checkProof(hypotheses, text, step));
  }
  add("tstp", DERIVATION, (text) => readSolution("proof.tstp", text));
  for (const seed of range(batch, 10)) {
    const source = sourceOfModel(generalProgram(seed));
    add("lustre, generated", source.text, (text) => bothLustres({ ...source, text }));
  }
  const readSmv = await parserOf("smv");
  for (const seed of range(batch, 10)) {
    const source = sourceOfModel(modelOfText("m.smv", randomModel(new Random(seed)).text));
    add("smv", source.text, (text) => readSmv({ ...source, text }));
  }
  const readWithFormulas = withFormulas(await loadReader("lustre"), "lustre");
  const node = sourceOfModel(modelOfText("m.lus", NODE));
  for (const [logic, formula] of Object.entries(FORMULAS)) {
    add(`--${logic}`, formula, (text) =>
      wellFormed(readWithFormulas({ ...node, [logic]: [text] })),
    );
  }
  return samples;
}

function damaged(random: Random, text: string): string {
  if (text.startsWith("{") && random.oneIn(2)) {
    const json = JSON.parse(text);
    mutateJson(random, json, {});
    return JSON.stringify(json);
  }
  return range(0, random.pick([1, 1, 1, 2, 4])).reduce((so) => damage(random, so), text);
}

/** A script's time limit can stop a loop, or a regular expression, that never returns. */
const GUARDED = new Script("action()");
const context = createContext({});
const HANG_MS = 60_000;

export const parsers: Campaign = async (cases, tally) => {
  const samples = [...(await samplesFor(cases[0]))];
  for (const number of cases) {
    const random = new Random(number);
    const [parser, choices] = random.pick(samples);
    const { text: original, parse } = random.pick(choices);
    const text = damaged(random, original);
    context.action = () => attempt(() => parse(text));
    tally.count("texts");
    try {
      const result = withTemporaryTerms(() => GUARDED.runInContext(context, { timeout: HANG_MS }));
      const outcome = !(result instanceof Refusal)
        ? "read"
        : result.position?.line
          ? "refused at a line"
          : "refused as a file";
      tally.count(`${parser}: ${outcome}`);
    } catch (error) {
      const known = new Set(original.split("\n"));
      const changed = text.split("\n").filter((line) => !known.has(line));
      tally.fault(
        number,
        `${parser}: ${error instanceof assert.AssertionError ? error.message : (error as Error).stack}\n${changed.join("\n").slice(0, 800)}`,
      );
    }
  }
};
