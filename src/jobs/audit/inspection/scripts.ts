// Scripts for a second opinion, made from the checked claims. The shipped certificate.smt2 is only
// hashed, so it could say anything, and is never run.

import { printScript } from "../../../system/print-script.ts";
import { lines, signatureOf, symbolKey } from "../../../system/smtlib.ts";
import type { Findings } from "../../../trusted/checker.ts";
import type { Certificate } from "../../../trusted/files.ts";
import {
  and,
  DEFINITIONAL,
  FALSE,
  isVariable,
  type Problem,
  subterms,
  type Term,
} from "../../../trusted/terms.ts";
import { derivationsOf } from "./derivations.ts";
import { frontEndOf } from "./front-end.ts";
import type { Opinion } from "./report.ts";

export interface Script extends Pick<Opinion, "claim" | "about"> {
  /** Absent if it is too large to write. */
  readonly text?: string;
  /** What each of its queries is. Each must be unsatisfiable. */
  readonly queries: readonly string[];
}

const INDUCTION = ["base", "step", "implication"];

function printProblem({ formulas }: Problem): string {
  const roots = formulas.map(({ term }) => term);
  const uses = subterms(roots).filter(({ op }) => op === "symbol");
  const symbols = new Map(uses.map((term) => [symbolKey(term), term]));
  const nameOf = (term: Term): string => `s${symbols.get(symbolKey(term))?.id}`;
  const print = (term: Term, depth: number): string => {
    const { op, args } = term;
    if (op === "bound") return `x${depth - 1 - Number(term.name)}`;
    if (op === "forall" || op === "exists") {
      return `(${op} ((x${depth} U)) ${print(args[0], depth + 1)})`;
    }
    const head = op === "symbol" ? nameOf(term) : op;
    return args.length > 0 ? `(${head} ${args.map((arg) => print(arg, depth)).join(" ")})` : head;
  };
  return lines([
    "(set-logic UF)",
    "(declare-sort U 0)",
    ...[...symbols.values()].map((term) => `(declare-fun ${nameOf(term)} ${signatureOf(term)})`),
    ...roots.map((term) => `(assert ${print(term, 0)})`),
    "(check-sat)",
  ]);
}

/** Hypotheses have no model just if `false` is an invariant of the system that assumes them. */
function printRefuted(hypotheses: readonly Term[]): string {
  const inputs = subterms(hypotheses).filter(isVariable);
  const assumptions = [{ name: "match", term: and(hypotheses) }];
  const system = {
    ...DEFINITIONAL,
    inputs,
    registers: [],
    assumptions,
    properties: [],
    streams: [],
  };
  return printScript(system, { k: 1, conjuncts: [FALSE] }, FALSE, "inclusions");
}

export function scriptsOf(certificate: Certificate, findings: Findings): Script[] {
  const { invariant, observer, problem } = findings;
  const scripts: Script[] = [];
  const add = (head: Omit<Script, "queries">, queries: string[], print: () => string): void => {
    try {
      scripts.push({ ...head, queries, text: print() });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      scripts.push({ ...head, queries });
    }
  };
  if (invariant) {
    const { system, properties } = invariant;
    const goal = and(properties.map((index) => system.properties[index].term));
    const claim = observer ? "equivalence" : "invariant";
    add({ claim }, INDUCTION, () => printScript(system, invariant, goal, claim));
  }
  const link = frontEndOf(certificate, findings);
  if (link) {
    const goal = link.observer.properties[0].term;
    add({ claim: "frontEnd" }, INDUCTION, () =>
      printScript(link.observer, link.invariant, goal, "frontEnd"),
    );
  }
  for (const { claim, title, system, invariant, goal } of derivationsOf(findings)) {
    const about = `the system ${title}`;
    add({ claim, about }, INDUCTION, () => printScript(system, invariant, goal, claim));
  }
  for (const hypotheses of findings.matches ?? []) {
    add({ claim: "inclusions", about: "the unmatched run" }, INDUCTION, () =>
      printRefuted(hypotheses),
    );
  }
  if (problem) add({ claim: "refutation" }, ["problem"], () => printProblem(problem));
  return scripts;
}
