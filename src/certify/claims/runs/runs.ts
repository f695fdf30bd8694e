// Whether the assumptions can be met for ever, and if not, for how long. This is best effort: what
// is not found at once waits for a later round, so that the verdicts get their certificate first.
import { describeFault } from "../../../runtime/diagnostic.ts";
import { race } from "../../../runtime/race.ts";
import type { Task } from "../../../runtime/task.ts";
import { counted } from "../../../runtime/text.ts";
import { switchedOn } from "../../../trusted/paths.ts";
import { hasFairness, isTotal, Refusal, type System } from "../../../trusted/terms.ts";
import { type Setback, setbackOf } from "../../common/attempt.ts";
import {
  type Claimant,
  type Context,
  holding,
  NO_FAIR_PATH,
  type Work,
} from "../../common/work.ts";
import type { RunsProof } from "./evidence.ts";
import { RunsSearch } from "./search.ts";

/** Milliseconds of work in all, and in the first round. */
const BUDGET = 3000;
const AT_ONCE = 150;
/** The share of the time that is left which this may take. */
const SHARE = 0.25;

function describeBound({ bare }: System, steps: number): string {
  if (steps === 0) {
    const what = bare ? "the initial condition admits" : "the assumptions admit";
    return `${what} no first step, so every property holds for no good reason`;
  }
  const what = bare ? "the transition relation admits" : "the assumptions admit";
  return `${what} no run of more than ${counted(steps, "step")}, so a valid property says nothing of later ones`;
}

/** The lesser of the time that passes and the processor's, so that a busy machine gets as far. */
function stopwatch(): () => number {
  const [start, before] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(before);
    return Math.min(performance.now() - start, (user + system) / 1000);
  };
}

export async function claimRuns({
  subject,
  reference,
  newSolver,
  clock,
}: Context): Promise<Claimant> {
  // No term is named by a property, since the certificate may have other extra checks.
  const fairness = hasFairness(reference) ? reference.fairness : undefined;
  const system: System = switchedOn({ ...reference, fairness, properties: [] });
  const isTemporal = reference.properties.some(({ formula }) => formula);
  const paths = fairness || isTemporal ? await import("./fair-path.ts") : undefined;
  let search: RunsSearch | undefined;
  let task: Task<RunsProof | undefined> | undefined;
  let spent = 0;
  let isOver = false;
  let proof: RunsProof | undefined;
  let setback: Setback | undefined;

  /** Only the search for paths knows fairness, and can show that all runs end with no bound on them. */
  function find(plain: RunsSearch): Task<RunsProof | undefined> {
    if (!paths) return plain.find();
    const fair = paths.findFairPath(system, newSolver);
    return fairness ? fair : race([{ task: plain.find() }, { task: fair, delay: AT_ONCE }]);
  }

  function* advance({ round }: Work): Task {
    const allowed = search || !round.target ? BUDGET : AT_ONCE;
    const until = performance.now() + SHARE * round.remaining;
    search ??= new RunsSearch(system, newSolver);
    task ??= find(search);
    while (spent < allowed && performance.now() < until) {
      const elapsed = stopwatch();
      const step = task.next();
      spent += elapsed();
      if (step.done) {
        proof = step.value;
        break;
      }
      if (spent >= allowed && allowed < BUDGET) return;
      yield;
    }
    isOver = true;
    task.return(undefined);
    proof ??= search.leastLength();
  }

  /** A refusal is one of the checker's limits. */
  function* contained(work: Work): Task {
    try {
      yield* advance(work);
    } catch (error) {
      isOver = true;
      if (!(error instanceof Refusal)) setback = { reason: describeFault(error), effect: "fault" };
    }
  }

  function warn(work: Work, message: string): void {
    work.warnings.push({ message, file: subject.models[0].path });
  }

  function report(work: Work, { reason, effect }: Setback): void {
    warn(work, `the certificate says nothing of how long runs can be: ${reason}`);
    if (effect === "fault") work.fault ??= reason;
  }

  return {
    *prove(work) {
      const isOwed = holding(work).length > 0;
      // A path that breaks an LTL property is fair and infinite.
      const isShown = work.parts.some(({ hasPath }) => hasPath);
      if (!isOwed || isShown || (isTotal(system) && !fairness)) return;
      if (!isOver) yield* clock.task("proof", contained(work));
      work.unfinished ||= !isOver;
      const atMost = proof?.claim.atMost?.steps ?? search?.atMost;
      if (atMost !== undefined) warn(work, describeBound(system, atMost));
      if (proof?.claim.noFairPath) warn(work, NO_FAIR_PATH);
      if (setback) return report(work, setback);
      if (!proof) return;
      const { claim, files } = proof;
      const rejected = (reason: string): Setback => {
        setback = setbackOf(reason, "the checker rejected the claim on runs");
        report(work, setback);
        return setback;
      };
      work.parts.push({ properties: [], claims: () => ({ runs: claim }), files, rejected });
    },
  };
}
