// Forges the claims about paths. Whatever the checker accepts, enumeration must confirm.
import { examine } from "../../../checker/src/claims/examine.ts";
import { withTemporaryTerms } from "../../../checker/src/kernel/term.ts";
import { loadSmvReader } from "../../../checker/src/readers/smv/read.ts";
import { type PathsProof, proveAnswer } from "../../../src/certify/common/paths.ts";
import { type Claims, filesOf } from "../../../src/certify/write/draft.ts";
import { type LoadedModel, sourceOf } from "../../../src/languages/common/source.ts";
import { modelOfText } from "../../../src/languages/load.ts";
import { decide } from "../../../src/search/ltl/decide.ts";
import {
  type Answer,
  asking,
  type Question,
  questionOf,
} from "../../../src/search/ltl/question.ts";
import { PeriodicStrategies } from "../../../src/search/ltl/strategies.ts";
import { settle } from "../../../src/search/settle.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { conclude } from "../../../src/trusted/checker.ts";
import { withRanks, withRounds } from "../../../src/trusted/paths.ts";
import {
  apply,
  equal,
  FALSE,
  implies,
  integer,
  not,
  Refusal,
  substitution,
  type Term,
  TRUE,
} from "../../../src/trusted/terms.ts";
import { type Campaign, Random, range, type Tally, within } from "../campaign.ts";
import { open } from "../certificates.ts";
import { mutateJson, mutateText } from "../mutations.ts";
import { hasFairPath, holds } from "./enumeration.ts";
import { type Formula, type Graph, neighbourOf, printGraph, randomGraph } from "./graphs.ts";

const readSmv = await loadSmvReader([]);

/** Of the processor, for each search and each proof. */
const SECONDS = 3;

const ALWAYS: Formula = {
  operator: "!",
  operands: [{ operator: "X", operands: [{ operator: "in", states: [] }] }],
};

/** The claim `ltl` is about the graph's formula, and `runs` about whether it has a fair path. */
type Topic = "ltl" | "runs";

interface Asked extends Question {
  readonly topic: Topic;
  readonly model: LoadedModel;
  /** By enumeration: whether a fair path satisfies what is wanted. */
  readonly exists: boolean;
}

type Proof = Pick<PathsProof, "claim" | "files">;

function ask(graph: Graph, topic: Topic): Asked {
  const model = modelOfText("m.smv", printGraph(graph));
  const reference = readSmv(sourceOf(model));
  const wanted = topic === "ltl" ? not(reference.properties[0].formula as Term) : TRUE;
  const question = questionOf({ ...reference, properties: [] }, wanted, {
    newSolver: nativeSolver,
  });
  return {
    ...question,
    topic,
    model,
    exists: topic === "ltl" ? !holds(graph) : hasFairPath(graph),
  };
}

/** A proof of the checker's own obligations for that answer, if they have one. */
function proved({ system, wanted, topic }: Asked, answer: Answer | undefined): Proof | undefined {
  if (!answer) return undefined;
  const formula = topic === "runs" && answer.kind === "ranking" ? not(FALSE) : wanted;
  try {
    const proof = within(SECONDS, proveAnswer(system, formula, answer, { prefix: `${topic}/` }));
    return proof && "claim" in proof ? proof : undefined;
  } catch (error) {
    // The answer was to another question, and names a variable that this one does not have.
    if (error instanceof Refusal || /has no name for/.test(`${error}`)) return undefined;
    throw error;
  }
}

/** What the engines find, with half of their lassos as strategies. */
function searched(random: Random, asked: Asked, tally: Tally): Answer | undefined {
  const answer = within(SECONDS, decide(asked));
  tally.count(answer ? "verdicts of the engines" : "left open by the engines");
  if (answer && asked.exists === (answer.kind === "ranking")) {
    throw new Error(`the engines found a ${answer.kind}, and enumeration disagrees`);
  }
  if (answer?.kind !== "lasso" || random.oneIn(2)) return answer;
  return within(SECONDS, new PeriodicStrategies(asked).pursue(answer));
}

/** Ranks that fall for ever, or that fall while an earlier one rises. The engines look for a flaw. */
function boldRanking(random: Random, { product }: Asked): Answer | undefined {
  const counted = withRounds(product);
  const { rounds } = counted;
  const below = (bound: number): Term => apply("-", [integer(bound), rounds]);
  const parity = apply("mod", [rounds, integer(2)]);
  const pool = [below(0), below(2), rounds, integer(0), parity, apply("-", [integer(1), parity])];
  const ranks = range(0, 1 + random.below(2)).map(() => random.pick(pool));
  const ranked = withRanks(counted, ranks);
  const earlier = substitution(new Map([[rounds, apply("-", [rounds, integer(1)])]]));
  const isLater = apply("<", [integer(0), rounds]);
  const hints = ranks.map((rank, i) => implies(isLater, equal(ranked.saved[i], earlier(rank))));
  const search = settle(asking(ranked.system, ranked.falls), nativeSolver, {
    hints,
    anyTrace: true,
  });
  const invariant = within(SECONDS, search);
  return invariant && "conjuncts" in invariant ? { kind: "ranking", ranks, invariant } : undefined;
}

/** One change to the claim, or to a file that is not a proof. */
function tampered(random: Random, { claim, files }: Proof): Proof {
  const path = random.pick([...files.keys()].filter((name) => !name.endsWith(".tesc")));
  if (random.oneIn(3)) {
    const changed = JSON.parse(JSON.stringify(claim));
    mutateJson(random, changed, {});
    return { claim: changed, files };
  }
  return { claim, files: new Map(files).set(path, mutateText(random, files.get(path) as string)) };
}

interface Attempt {
  readonly kind: string;
  readonly proof?: Proof;
}

function attempt(random: Random, graph: Graph, asked: Asked, tally: Tally): Attempt {
  const way = random.below(6);
  if (way === 0) return { kind: "bold ranks", proof: proved(asked, boldRanking(random, asked)) };
  if (way < 3) {
    const answer = searched(random, asked, tally);
    const proof = proved(asked, answer);
    if (answer && !proof) throw new Error(`the engines' ${answer.kind} has no proof`);
    if (way === 1) return { kind: "honest", proof };
    return { kind: "tampered", proof: proof && tampered(random, proof) };
  }
  // The neighbour whose evidence is most worth stealing is one that has the other verdict.
  const neighbours = range(0, 6).map(() => ask(neighbourOf(random, graph), asked.topic));
  const other = neighbours.find(({ exists }) => exists !== asked.exists) ?? neighbours[0];
  const answer = searched(random, other, tally);
  return { kind: "a neighbour's", proof: proved(asked, answer) ?? proved(other, answer) };
}

function honestProof(asked: Asked): Proof | undefined {
  return proved(asked, within(SECONDS, decide(asked)));
}

function claimsOf(topic: Topic, { claim }: Proof): Claims {
  if (topic === "ltl") return { ltl: [{ property: "spec", ...claim }] };
  const { holds: noFairPath, ...path } = claim;
  return { runs: { noFairPath, ...path } };
}

async function forge(number: number, tally: Tally): Promise<void> {
  const random = new Random(number);
  const topic = random.oneIn(4) ? "runs" : "ltl";
  // A claim on runs cannot stand alone, so it goes with the proof of a formula that always holds.
  const graph = { ...randomGraph(random), ...(topic === "runs" && { formula: ALWAYS }) };
  const made = withTemporaryTerms(() => {
    const asked = ask(graph, topic);
    const { kind, proof } = attempt(random, graph, asked, tally);
    if (!proof) return void tally.count(`${kind}: the forger found no proof`);
    const beside = topic === "runs" ? honestProof(ask(graph, "ltl")) : undefined;
    const claims = { ...(beside && claimsOf("ltl", beside)), ...claimsOf(topic, proof) };
    const files = new Map([...proof.files, ...(beside?.files ?? [])]);
    const form = `${topic}.${Object.keys(proof.claim)}`;
    return { kind, form, files: filesOf({ models: [asked.model], claims, files }) };
  });
  if (!made) return;
  const { kind, form, files } = made;
  try {
    const { properties, runs } = await examine(open(files), conclude);
    tally.count(`${kind}: accepted`);
    tally.count(`accepted ${form}`);
    const isRight = properties[0].verdict === (holds(graph) ? "valid" : "falsified");
    const isFair = runs === "infinite" || (runs === "noFairPath" ? false : undefined);
    if (!isRight || isFair === !hasFairPath(graph)) {
      tally.fault(
        number,
        `${form} was accepted, and enumeration disagrees on\n${printGraph(graph)}`,
      );
    }
  } catch (error) {
    if (!(error instanceof Refusal) || kind === "honest") throw error;
    tally.count(`${kind}: rejected`);
    tally.count(`rejected ${form}`);
  }
}

export const paths: Campaign = async (cases, tally) => {
  for (const number of cases)
    await forge(number, tally).catch((error) => tally.fault(number, error));
};
