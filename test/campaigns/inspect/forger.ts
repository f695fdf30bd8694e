// False entries for an inspection. The forger proves the checker's own obligations, where it can.
import { EntryProver } from "../../../src/certify/claims/inspection/entries.ts";
import { filesOf } from "../../../src/certify/write/draft.ts";
import type { LoadedModel } from "../../../src/languages/common/source.ts";
import { readInspection } from "../../../src/languages/inspection.ts";
import type { ThreadBoard } from "../../../src/search/common/thread-board.ts";
import { type Answer, answerOf, INSPECTION } from "../../../src/search/futures/evidence.ts";
import { completeTrace } from "../../../src/system/trace/complete.ts";
import { FALSE, implies, Refusal, TRUE } from "../../../src/trusted/terms.ts";
import { type Random, within } from "../campaign.ts";
import type { Files } from "../certificates.ts";
import { mutateJson, mutateText } from "../mutations.ts";

const SECONDS = 2;
const BARE = { invariant: { k: 1, conjuncts: [TRUE] } };

/** Each honest answer of the board, and each of its traces as one that is stuck or trapped. */
function answersOn({ evidence, counterexamples }: ThreadBoard): Answer[] {
  const honest = [...evidence.values()].filter(({ claim }) => claim === INSPECTION).map(answerOf);
  const bold = [...counterexamples.values()].map(({ trace }) => ({ trace, proof: BARE }));
  const idle = [TRUE, FALSE].map((condition) => ({
    cases: { moves: 1, ranks: [], tables: [implies(condition, TRUE)] },
    proof: BARE,
  }));
  return [...honest, ...honest, ...bold.slice(0, 3), ...idle];
}

/** An answer that was found for some check of a neighbour, as the entry of any check of `model`. */
export async function forged(
  random: Random,
  model: LoadedModel,
  neighbour: ThreadBoard,
): Promise<Files | undefined> {
  const { runs, subject, demands } = await readInspection(model);
  const [index, asked] = random.pick([...demands]);
  const { trace, cases, proof } = random.pick(answersOn(neighbour));
  const prover = new EntryProver(runs, asked, { prefix: "forged/" });
  try {
    const apart = random.oneIn(4) || cases?.apart;
    const answer = {
      cases: cases && { ...cases, apart },
      proof: proof ?? (cases && random.oneIn(2) ? undefined : BARE),
      trace: trace && completeTrace(runs, trace),
    };
    const fields = within(SECONDS, prover.prove(answer));
    if (!fields) return undefined;
    const entry = JSON.parse(
      JSON.stringify({ property: subject.properties[index].name, ...fields }),
    );
    const { files } = prover;
    const texts = [...files.keys()].filter((name) => !name.endsWith(".tesc"));
    if (random.oneIn(8)) mutateJson(random, entry, {});
    else if (random.oneIn(7)) {
      const name = random.pick(texts);
      files.set(name, mutateText(random, files.get(name) as string));
    }
    return filesOf({ models: [model], claims: { inspection: [entry] }, files });
  } catch (error) {
    // It may name a choice that this check does not have.
    if (error instanceof Refusal || /has no name for/.test(`${error}`)) return undefined;
    throw error;
  }
}
