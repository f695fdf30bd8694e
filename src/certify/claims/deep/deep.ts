// A strategy and a rank for each property that only a very long run breaks.
import type { PropertyResult } from "../../../results/report.ts";
import type { Task } from "../../../runtime/task.ts";
import { DEEP } from "../../../search/acceleration/acceleration.ts";
import { Evaluator } from "../../../search/acceleration/evaluation.ts";
import { flowOf } from "../../../search/acceleration/flow.ts";
import { type Plan, stepsOf } from "../../../search/acceleration/plan.ts";
import { planOf, type Script } from "../../../search/acceleration/script.ts";
import { printConjuncts } from "../../../system/print-conjuncts.ts";
import { readConjuncts } from "../../../trusted/checker.ts";
import type { Claims } from "../../../trusted/files.ts";
import {
  drive,
  failureAfter,
  readStrategy,
  stoppedAt,
  withRanks,
  withRounds,
} from "../../../trusted/paths.ts";
import {
  and,
  apply,
  equal,
  implies,
  integer,
  Refusal,
  type System,
  type Term,
} from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback, setbackOf } from "../../common/attempt.ts";
import { proveInduction } from "../../common/induction.ts";
import { printStrategy } from "../../common/strategy.ts";
import type { Claimant, Context, Part } from "../../common/work.ts";
import { phasesOf } from "./phases.ts";
import { drivingOf } from "./strategy.ts";

interface Proof {
  readonly claim: Omit<NonNullable<Claims["deep"]>[number], "property">;
  readonly files: ReadonlyMap<string, string>;
}

/** A plan of the searched system, carried to the reference system. */
interface Carried {
  readonly details: Partial<PropertyResult>;
  readonly proving: Attempt<Proof>;
  rejection?: Setback;
}

export function* proveFailure(
  subject: System,
  evaluator: Evaluator,
  plan: Plan,
  prefix: string,
): Task<Proof | Setback> {
  const { flow } = evaluator;
  const length = stepsOf(plan);
  const { system, steps, goal } = failureAfter(subject, flow.property, length);
  const { strategy, lemmas } = drivingOf(subject, steps, evaluator, plan);
  const [file, ranks] = [`${prefix}strategy.smt2`, `${prefix}ranks.smt2`];

  // A proof names terms by their place, so it must be about the terms as the checker reads them.
  const strategyText = printStrategy(system, strategy);
  const driven = drive(system, readStrategy(system, strategyText, file));
  const stopped = stoppedAt(driven, goal);
  const counted = withRounds(stopped.system);
  const left = apply("-", [integer(length), steps]);
  const rankText = printConjuncts(counted.system, [left], () => "rank");
  const ranked = withRanks(counted, readConjuncts(counted.system, rankText, ranks, "rank"));

  const start = driven.system.registers.at(-1)?.variable as Term;
  const hasBegun = apply("<", [integer(0), counted.rounds]);
  const outside = subject.assumptions.filter((each) => !flow.assumptions.includes(each));
  const conjuncts = [
    ...lemmas,
    implies(start, driven.carry(system.init)),
    implies(hasBegun, equal(ranked.saved[0], apply("+", [left, integer(1)]))),
    // Of the registers that the property does not read, it matters only that words stay in range.
    ...outside.map(({ term }) => driven.carry(term)),
  ];
  const wanted = and([stopped.legal, ranked.falls]);
  const proved = yield* proveInduction(ranked.system, { k: 1, conjuncts }, wanted, prefix);
  if ("failure" in proved) {
    const effect = proved.failure.endsWith("does not hold") ? "fault" : "stands";
    return { reason: `it has no proof: ${proved.failure}`, effect };
  }
  return {
    claim: { steps: `${length}`, file, ranks, ...proved.claim },
    files: new Map([[file, strategyText], [ranks, rankText], ...proved.files]),
  };
}

function detailsOf(evaluator: Evaluator, plan: Plan): Partial<PropertyResult> {
  const steps = stepsOf(plan);
  return {
    steps: Number(steps),
    ...(steps > Number.MAX_SAFE_INTEGER && { exactSteps: `${steps}` }),
    shortest: false,
    phases: phasesOf(evaluator.flow, plan),
  };
}

function partOf(property: number, { claim, files }: Proof, carried: Carried): Part {
  return {
    properties: [property],
    claims: (nameOf) => ({ deep: [{ property: nameOf(property), ...claim }] }),
    files,
    rejected(reason) {
      carried.rejection = setbackOf(reason, "the checker rejected the certificate");
      return carried.rejection;
    },
  };
}

export function claimDeep({ reference, clock }: Context): Claimant {
  // No term is named by a property, since the certificate may have other extra checks.
  const system: System = { ...reference, properties: [] };
  const known = new Map<number, Carried | Setback>();

  function carry(property: number, script: Script): Carried | Setback {
    const evaluator = new Evaluator(flowOf(system, reference.properties[property].term));
    try {
      const plan = planOf(evaluator, script);
      const proof = proveFailure(system, evaluator, plan, `deep/${property + 1}/`);
      return { details: detailsOf(evaluator, plan), proving: attempt(clock.task("proof", proof)) };
    } catch (error) {
      if (error instanceof Refusal) return { reason: error.message, effect: "withdrawn" };
      throw error;
    }
  }

  return {
    *prove(work) {
      const { round, details, setbacks, parts } = work;
      for (const [property, { claim, data }] of work.evidence) {
        if (claim !== DEEP) continue;
        const carried =
          known.get(property) ?? clock.step("proof", () => carry(property, data as Script));
        known.set(property, carried);
        yield;
        if (isSetback(carried)) {
          setbacks.set(property, carried);
          continue;
        }
        details.set(property, carried.details);
        if (!round.target) continue;
        const proof = carried.rejection ?? (yield* carried.proving(round.portion));
        if (!proof) work.unfinished = true;
        else if (isSetback(proof)) setbacks.set(property, proof);
        else parts.push(partOf(property, proof, carried));
      }
    },
  };
}
