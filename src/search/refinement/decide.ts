// Whether each run of one system is matched by a run of another: all the searches, side by side.
import { type Contender, during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { counted } from "../../runtime/text.ts";
import { orElse } from "../../solvers/common/solving.ts";
import { BDD } from "../names.ts";
import type { Answer, Question } from "./common/question.ts";
import { byBdds, type Insights } from "./finite/finite.ts";
import { byLength } from "./guess/bounded.ts";
import { byGuessing } from "./guess/guess.ts";

/** A thread that has the first search alone gives BDDs some milliseconds, which small models need. */
export type Part = "all" | "guesses" | "bdds";

const BRIEFLY = 600;
/** Milliseconds. A guessed strategy says more to a reader, so it gets a head start. */
const BDDS_AFTER = 150;
const LENGTHS_AFTER = 500;
const FOR_LENGTHS = 0.15;

function reasonFrom({ isLost, obstacle }: Insights, cleared: number): string {
  const strategy = `no step-by-step strategy ${isLost ? "exists" : "was found"}`;
  const trace =
    cleared > 0 ? `no trace of up to ${counted(cleared, "step")}` : "no trace that was tried";
  return `${strategy}, and ${trace} refutes it${obstacle ? ` (BDDs gave way, since ${obstacle})` : ""}`;
}

/** The answer, or why there is none. */
export function* decide(question: Question, part: Part = "all"): Task<Answer | string> {
  const { engines, relation } = question;
  const insights: Insights = {};
  let cleared = 0;
  const contenders: Contender<Answer>[] = [];
  const add = (task: Task<Answer | undefined>, more: Omit<Contender<Answer>, "task"> = {}): void =>
    void contenders.push({ ...more, task: orElse(task, undefined) });
  if (part !== "bdds" && engines.some((name) => name !== BDD)) {
    add(byGuessing(question), { weight: relation ? 3 : 1 });
    // The relation may be wrong.
    if (relation) add(byGuessing({ ...question, relation: undefined }), { delay: LENGTHS_AFTER });
    const lengths = byLength(question, (steps) => {
      cleared = steps;
    });
    add(lengths, { weight: FOR_LENGTHS, delay: LENGTHS_AFTER });
  }
  if (engines.includes(BDD)) {
    const task = byBdds(question, insights);
    add(part === "guesses" ? during(task, (used) => used < BRIEFLY) : task, { delay: BDDS_AFTER });
  }
  return (yield* race(contenders)) ?? reasonFrom(insights, cleared);
}
