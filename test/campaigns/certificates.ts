// Certificates in memory: a map from each path to its text, the manifest too.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import type { Certificate } from "../../checker/src/certificate/files.ts";
import { parseManifest } from "../../checker/src/certificate/manifest.ts";
import { translatedBasis } from "../../src/certify/claims/invariant/basis.ts";
import { proveInduction } from "../../src/certify/common/induction.ts";
import { minimize } from "../../src/certify/minimize/minimize.ts";
import { type Claims, filesOf } from "../../src/certify/write/draft.ts";
import type { LoadedModel } from "../../src/languages/common/source.ts";
import { packageFile } from "../../src/runtime/package-file.ts";
import type { Task } from "../../src/runtime/task.ts";
import { ThreadBoard } from "../../src/search/common/thread-board.ts";
import { search } from "../../src/search/search.ts";
import type { BitInvariant } from "../../src/search/words/bit-board.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { printConjuncts } from "../../src/system/print-conjuncts.ts";
import { printVmt } from "../../src/system/print-vmt.ts";
import { completeTrace, printTrace } from "../../src/system/trace/complete.ts";
import { inBits } from "../../src/trusted/bits.ts";
import { and, demand, type System } from "../../src/trusted/terms.ts";
import { within } from "./campaign.ts";

export type Files = Map<string, string>;

export const EXAMPLES = packageFile("certificates/examples/1/");

export function filesIn(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return new Map(
    files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path), "utf8")]),
  );
}

export function examples(): Files[] {
  const folders = readdirSync(EXAMPLES).filter((name) => name.endsWith(".kcert"));
  return folders.sort().map((name) => filesIn(join(EXAMPLES, name)));
}

/** As the checker opens a directory in which every hash is right. */
export function open(files: Files): Certificate {
  const manifest = parseManifest(files.get("manifest.json") as string);
  const read = (path: string): string => {
    const text = manifest.files.has(path) ? files.get(path) : undefined;
    demand(text !== undefined, `there is no file ${path}`);
    return text;
  };
  return { manifest, read, written: new Map() };
}

export interface Attempt {
  readonly engines: readonly string[];
  /** Of two threads. The second has another variant of IC3. */
  readonly thread?: number;
  /** After that many queries the solver answers "unknown", which ends any engine. */
  readonly queries: number;
  readonly seconds: number;
}

export function searched(system: System, ...attempts: readonly Attempt[]): ThreadBoard {
  let left = 0;
  const newSolver = () => {
    const solver = nativeSolver();
    const check = solver.check.bind(solver);
    solver.check = (assumptions, until) => {
      const answer = left > 0 ? check(assumptions, until) : "unknown";
      if (answer !== "paused") left--;
      return answer;
    };
    return solver;
  };
  const board = new ThreadBoard(system, [], newSolver, () => {});
  for (const { engines, thread, queries, seconds } of attempts) {
    left = queries;
    within(
      seconds,
      search(board, { engines, thread: thread ?? 0, threads: thread === undefined ? 1 : 2 }),
    );
  }
  return board;
}

/** The claim for what the engines settled on bits, if there is any. Its files go into `files`. */
function* onBits(reference: System, board: ThreadBoard, files: Files): Task<Claims> {
  const bits = [];
  for (const [i, { terms, data }] of board.evidence) {
    if (board.valid().includes(i)) continue;
    const system = inBits(reference);
    const { k, properties } = data as BitInvariant;
    const conjuncts = [...terms, ...properties.map((j) => system.properties[j].term)];
    const { name, term } = system.properties[i];
    const proved = yield* proveInduction(system, { k, conjuncts }, term, `bits/${i}/`);
    if ("failure" in proved) throw new Error(`on bits, ${proved.failure}`);
    for (const [path, text] of proved.files) files.set(path, text);
    bits.push({ properties: [name], ...proved.claim });
  }
  return bits.length > 0 ? { bits } : {};
}

/** The stages of `kcert prove` after the search. `reference` is what the checker reads of `model`. */
export function* certified(model: LoadedModel, reference: System, board: ThreadBoard): Task<Files> {
  const files: Files = new Map();
  const nameOf = (i: number): string => reference.properties[i].name;
  const traces = [...board.counterexamples].map(([i, { trace }]) => {
    files.set(`traces/${i}.json`, printTrace(completeTrace(reference, trace)));
    return { property: nameOf(i), file: `traces/${i}.json` };
  });
  const bits = yield* onBits(reference, board, files);
  const valid = board.valid();
  if (valid.length === 0) return filesOf({ models: [model], claims: { traces, ...bits }, files });

  const vmt = model.language === "lustre" ? printVmt(board.system) : undefined;
  const basis = vmt
    ? yield* translatedBasis(vmt, reference)
    : { system: reference, rename: (term) => term, claims: {}, files: [] };
  if ("reason" in basis) throw new Error(basis.reason);
  if (vmt) files.set("system.vmt", vmt.text);
  const goals = (system: System) => valid.map((i) => system.properties[i].term);
  const found = board.invariantFor(valid);
  const { k, conjuncts } = yield* minimize(
    board.system,
    found,
    goals(board.system),
    nativeSolver,
    Infinity,
  );
  const invariant = { k, conjuncts: conjuncts.map(basis.rename) };
  const proved = yield* proveInduction(basis.system, invariant, and(goals(basis.system)));
  // Which invariant a search finds depends on timing, so a fault must show it.
  if ("failure" in proved)
    throw new Error(
      `${proved.failure}, with k = ${k} and\n${printConjuncts(basis.system, invariant.conjuncts)}`,
    );
  const claims: Claims = {
    ...basis.claims,
    traces,
    ...bits,
    invariant: { properties: valid.map(nameOf), ...proved.claim },
  };
  return filesOf({
    models: [model],
    claims,
    files: new Map([...files, ...basis.files, ...proved.files]),
  });
}
