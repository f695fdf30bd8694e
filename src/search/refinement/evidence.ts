// What the board is told of a refinement, and of the premises of its two models.
import type { Term } from "../../trusted/terms.ts";
import type { Files } from "../bdd/ctl/proof.ts";
import type { Evidence } from "../common/engine.ts";
import type { Answer, Proof, Run } from "./common/question.ts";

export const REFINEMENT = "refinement";

export const NO_STRATEGY =
  "no step-by-step strategy exists and no trace refutes it: the specification matches each run " +
  "only by knowing how it goes on";

/** A premise is proved as it stands, with an empty strategy, or is broken by a run of its model. */
type Data =
  | Exclude<Answer, { kind: "follows" }>
  | {
      readonly kind: "follows";
      /** How many of the evidence's terms are choices, and how many first values: each a pair. */
      readonly sizes: readonly [number, number];
      /** The other terms are the conjuncts of an invariant with this k. */
      readonly proof: { readonly k: number } | { readonly sets: Files | undefined };
    };

export function asAnswer(outcome: Proof | Run): Answer {
  if ("trace" in outcome) return { kind: "unmatched", ...outcome };
  const strategy = { choices: new Map(), firsts: new Map(), memory: new Map() };
  return { kind: "follows", strategy, proof: outcome };
}

export function evidenceOf(answer: Answer): Evidence {
  const head = { claim: REFINEMENT, holds: answer.kind !== "unmatched" };
  if (answer.kind !== "follows") return { ...head, terms: [], data: answer };
  const { strategy, proof } = answer;
  const { choices, firsts } = strategy;
  const data: Data = {
    kind: "follows",
    sizes: [2 * choices.size, 2 * firsts.size],
    proof: "sets" in proof ? proof : { k: proof.invariant.k },
  };
  const conjuncts = "sets" in proof ? [] : proof.invariant.conjuncts;
  return { ...head, terms: [...[...choices, ...firsts].flat(), ...conjuncts], data };
}

export function answerOf(evidence: Evidence): Answer {
  const data = evidence.data as Data;
  if (data.kind !== "follows") return data;
  const conjuncts = [...evidence.terms];
  const [choices, firsts] = data.sizes.map((size) => {
    const flat = conjuncts.splice(0, size);
    return new Map(flat.flatMap((term, i): [Term, Term][] => (i % 2 ? [[flat[i - 1], term]] : [])));
  });
  const proof = "sets" in data.proof ? data.proof : { invariant: { k: data.proof.k, conjuncts } };
  return { kind: "follows", strategy: { choices, firsts, memory: new Map() }, proof };
}
