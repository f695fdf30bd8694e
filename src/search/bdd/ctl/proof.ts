// From answers in edges to the files of a claim `ctl`.
import type { Task } from "../../../runtime/task.ts";
import { GivesWay } from "../../../solvers/bdd/core/bdd.ts";
import type { Edge } from "../../../solvers/bdd/core/nodes.ts";
import { refuteByBdds } from "../../../solvers/bdd/proof/refute.ts";
import { refute } from "../../../solvers/smt/refute.ts";
import { printDerivation } from "../../../system/print-derivation.ts";
import {
  type Answer,
  answersObligation,
  boundsViolations,
  type Derivation,
  type Question,
  unstatedIn,
} from "../../../trusted/ctl.ts";
import { equal, LIMITS, or, type Term } from "../../../trusted/terms.ts";
import type { Choice } from "../finite/choices.ts";
import type { FiniteSystem } from "../finite/finite.ts";
import { type BddAnswer, edgesIn } from "./answer.ts";

/** By the field of the claim that names it. Threads share these bytes, and do not copy them. */
export interface Files {
  readonly derivation: Uint8Array;
  readonly terms: Uint8Array;
  readonly bounds?: Uint8Array;
  readonly proof: Uint8Array;
}

/** What the checker's limits leave for further proofs of one search, in bytes. */
export class Room {
  /** The sets stay in memory, and a proof only while it is checked. */
  memory = 0.85 * LIMITS.memory;
  text = 0.9 * LIMITS.bytes;
}

/** What the checker counts for a node of a set: its text, its term, and that term after a step. */
const NODE_COST = 2200;

export function shared(content: Uint8Array | string): Uint8Array {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

function edgesOf(finite: FiniteSystem, answers: readonly (BddAnswer | null | undefined)[]): Edge[] {
  return [finite.care, ...answers.flatMap((answer) => (answer ? edgesIn(answer) : []))];
}

/** The invariant is the set that the system is narrowed to. */
export function derivationOf(
  finite: FiniteSystem,
  answers: readonly (BddAnswer | null)[],
  vacuity?: BddAnswer,
): Derivation {
  const edges = edgesOf(finite, [...answers, vacuity]);
  const terms = new Map(finite.termsOf(edges).map((term, i) => [edges[i], term]));
  const termOf = (edge: Edge): Term => terms.get(edge) as Term;
  const equation = ([bit, value]: Choice): Term => equal(finite.bits[bit], termOf(value));
  const inTerms = ({ holds, start, parts }: BddAnswer): Answer => ({
    holds,
    start: start.map(equation),
    parts: parts.map((phases) =>
      phases.map(({ set, choices, rings, justice }) => ({
        set: termOf(set),
        choices: choices.map(equation),
        rings: rings.map(termOf),
        justice,
      })),
    ),
  });
  return {
    bounds: finite.bounds,
    invariant: termOf(finite.care),
    answers: answers.map((answer) => answer && inTerms(answer)),
    vacuity: vacuity && inTerms(vacuity),
  };
}

function* boundsProof({ structure }: FiniteSystem): Task<Uint8Array | undefined> {
  if (unstatedIn(structure).size === 0) return undefined;
  const refutation = yield* refute([or(boundsViolations(structure))]);
  if ("failure" in refutation) throw new GivesWay("the bounds of the integers have no proof");
  return shared(refutation.proof);
}

/** It takes from `room`, and gives way where that is too small. */
export function* proveAnswers(
  finite: FiniteSystem,
  questions: readonly Question[],
  { answers, vacuity }: { answers: readonly (BddAnswer | null)[]; vacuity?: BddAnswer },
  room: Room,
): Task<Files> {
  const { structure, bdd } = finite;
  const tooLarge = new GivesWay("its sets are over the checker's limits");
  const kept = NODE_COST * bdd.nodesUnder(edgesOf(finite, [...answers, vacuity])).length;
  if (kept > room.memory) throw tooLarge;
  const derivation = derivationOf(finite, answers, vacuity);
  const layout = finite.layout();
  yield;
  const { json, terms } = printDerivation(structure.system, derivation);
  if (Math.max(json.length, terms.length) > LIMITS.textBytes) throw tooLarge;
  yield;
  const hypotheses = answersObligation(structure, questions, derivation);
  const proof = yield* refuteByBdds(hypotheses, layout, room.memory);
  const bounds = yield* boundsProof(finite);
  const size = json.length + terms.length + proof.length + (bounds?.length ?? 0);
  if (size > room.text) throw new GivesWay("the certificate would be over the checker's limit");
  room.memory -= kept;
  room.text -= size;
  return { derivation: shared(json), terms: shared(terms), bounds, proof: shared(proof) };
}
