// Builds small certificates, honest or not, with the right hashes.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { sha256 } from "../../checker/src/certificate/files.ts";
import { check } from "../../checker/src/check.ts";
import { and, type Term } from "../../checker/src/formulas.ts";
import { readConjuncts } from "../../checker/src/methods/lemmas.ts";
import { obligations } from "../../checker/src/methods/obligations.ts";
import type { CheckOptions } from "../../checker/src/report/report.ts";
import type { System } from "../../checker/src/system.ts";
import { readVmt } from "../../checker/src/vmt.ts";
import { prove } from "./prover.ts";

export interface Draft {
  readonly models: readonly object[];
  readonly claims: Record<string, object>;
  readonly texts: Record<string, string>;
}

export function scratch(files: Record<string, string | Buffer> = {}): string {
  const directory = mkdtempSync(join(tmpdir(), "kcert-check-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, file)), { recursive: true });
    writeFileSync(join(directory, file), content);
  }
  return directory;
}

export function manifestOf({ models, claims, texts }: Draft) {
  const files = Object.fromEntries(Object.entries(texts).map(([f, text]) => [f, sha256(text)]));
  return { format: 1, producer: "test", files, models, claims };
}

export function write(draft: Draft, changes: object = {}): string {
  const manifest = JSON.stringify({ ...manifestOf(draft), ...changes });
  return scratch({ ...draft.texts, "manifest.json": manifest });
}

/** "accepted", or the reason why not. */
export async function outcome(what: Draft | string, options?: CheckOptions): Promise<string> {
  const report = await check(typeof what === "string" ? what : write(what), options);
  if (report.accepted) return "accepted";
  expect(report.reason).not.toContain("checker fault");
  return report.reason;
}

export function withTexts(draft: Draft, texts: Draft["texts"]): Draft {
  return { ...draft, texts: { ...draft.texts, ...texts } };
}

export function withClaim(draft: Draft, kind: string, changes: object): Draft {
  return { ...draft, claims: { ...draft.claims, [kind]: { ...draft.claims[kind], ...changes } } };
}

export interface Outline {
  /** Names with spaces between. Each is Bool, or as in `n:Int`. The successor of `x` is `x+`. */
  readonly state?: string;
  readonly inputs?: string;
  readonly init?: string;
  readonly trans?: string;
  readonly properties?: readonly string[];
  /** Further commands, before the formulas. */
  readonly more?: string;
}

export function vmt(outline: Outline): string {
  const { state, inputs, init = "true", trans = "true", properties = [], more = "" } = outline;
  const variables = (names = "") => (names.match(/\S+/g) ?? []).map((name) => name.split(":"));
  return [
    ...variables(inputs).map(([x, sort = "Bool"]) => `(declare-fun ${x} () ${sort})`),
    ...variables(state).flatMap(([x, sort = "Bool"]) => [
      `(declare-fun ${x} () ${sort}) (declare-fun ${x}+ () ${sort})`,
      `(define-fun .${x} () ${sort} (! ${x} :next ${x}+))`,
    ]),
    more,
    `(define-fun .init () Bool (! ${init} :init true))`,
    `(define-fun .trans () Bool (! ${trans} :trans true))`,
    ...properties.map((p, i) => `(define-fun .p${i} () Bool (! ${p} :invar-property ${i}))`),
    "",
  ].join("\n");
}

export function read(text: string): System {
  return readVmt({ name: "m.vmt", text, properties: [] });
}

/** An induction with the best proofs there are, in files whose names start with `prefix`. */
export function induction(system: System, goal: Term, lemmas: string[], k = 1, prefix = "") {
  const text = lemmas.map((lemma) => `(assert ${lemma})\n`).join("");
  const claim = { k, conjuncts: `${prefix}invariant.smt2` };
  const texts = { [claim.conjuncts]: text };
  const conjuncts = readConjuncts(system, text, claim.conjuncts);
  for (const [part, hypotheses] of Object.entries(obligations(system, { k, conjuncts }, goal))) {
    claim[part] = `${prefix}${part}.tesc`;
    texts[claim[part]] = prove(hypotheses);
  }
  return { claim, texts };
}

export const MODEL = { language: "vmt", file: "source/m.vmt" };

/** Claims that all the properties of a VMT model are invariants. */
export function proving(outline: Outline, lemmas: string[], k = 1): Draft {
  const source = vmt(outline);
  const system = read(source);
  const { claim, texts } = induction(system, and(system.properties.map((p) => p.term)), lemmas, k);
  const invariant = { properties: system.properties.map(({ name }) => name), ...claim };
  return { models: [MODEL], claims: { invariant }, texts: { [MODEL.file]: source, ...texts } };
}

export function traceText(trace: object): string {
  return JSON.stringify({ steps: 1, first: {}, inputs: {}, functions: {}, ...trace });
}

/** Claims that a trace breaks property 0 of a VMT model. */
export function falsifying(outline: Outline, trace: object): Draft {
  const claims = { traces: [{ property: "0", file: "trace.json" }] };
  const texts = { [MODEL.file]: vmt(outline), "trace.json": traceText(trace) };
  return { models: [MODEL], claims, texts };
}

/** Two bits that start true and change places. `x` is 2-inductive, and `x ∧ y` is inductive. */
export const SWAP = {
  state: "x y",
  init: "(and x y)",
  trans: "(and (= x+ y) (= y+ x))",
  properties: ["x"],
};

export const honest = (): Draft => proving(SWAP, ["x", "y"]);
