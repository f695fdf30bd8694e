// Two models that agree on their common runs are equivalent if each can make all the runs of the
// other. This is best effort: the agreement gets its certificate first, unless this is quick.
import { readReference } from "../../../languages/read.ts";
import type { PropertyResult } from "../../../results/report.ts";
import { race } from "../../../runtime/race.ts";
import type { Task } from "../../../runtime/task.ts";
import { ENGINE_NAMES } from "../../../search/names.ts";
import { decide } from "../../../search/refinement/decide.ts";
import { NO_STRATEGY } from "../../../search/refinement/evidence.ts";
import { type Comparison, equivalenceObserver, pairName } from "../../../trusted/equivalence.ts";
import { inclusionOf, sidesOf } from "../../../trusted/refinement.ts";
import { isVariable, substitution, subterms, symbol, type Term } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback, setbackOf } from "../../common/attempt.ts";
import type { Claimant, Context, Part, Work } from "../../common/work.ts";
import { describeRun, writeAnswer } from "./answers.ts";

/** Milliseconds of work in all, and in the first round. */
const BUDGET = 15_000;
const AT_ONCE = 1500;
/** The share of the time that is left which each round may take. */
const SHARES = { first: 0.25, second: 0.7 };
const NAMES = ["runs of the first model", "runs of the second model"];

/** Lemmas of the observer, as formulas over the sides of an inclusion. */
function asHints(lemmas: readonly Term[], model: number): Term[] {
  const renamed = subterms(lemmas)
    .filter(isVariable)
    .map((variable): [Term, Term] => {
      const side = variable.name[0] === "ab"[model] ? "impl" : "spec";
      return [variable, symbol(side + variable.name.slice(1), variable.sort)];
    });
  return lemmas.map(substitution(new Map(renamed)));
}

export async function claimLifting({ subject, newSolver, clock }: Context): Promise<Claimant> {
  const models = [await readReference(subject.models[0]), await readReference(subject.models[1])];
  const comparison = subject.plan?.comparison as Comparison;
  const { links } = equivalenceObserver(models[0], models[1], comparison);
  const open = (model: number, reason: string): PropertyResult => {
    return { name: NAMES[model], verdict: "unknown", certified: false, reason };
  };
  const results = NAMES.map((_, model) =>
    open(model, "it was not settled in the time that it gets"),
  );
  const parts = new Map<number, Part>();
  let lifting: Attempt<object> | undefined;
  let isOver = false;

  function* settle(model: number, { round, found }: Work): Task<undefined> {
    const inclusion = inclusionOf(models, links, model);
    const certifying = round.target !== undefined;
    const hints = asHints(found.conjuncts, model);
    const means = { newSolver, engines: ENGINE_NAMES, certifying };
    const answer = yield* decide({ ...means, inclusion, sides: sidesOf(inclusion), hints });
    if (typeof answer === "string" || answer.kind === "no strategy") {
      results[model] = open(model, typeof answer === "string" ? answer : NO_STRATEGY);
      return;
    }
    const names = [...comparison.inputs, ...comparison.firstValues].map(pairName);
    const details = answer.kind === "unmatched" ? yield* describeRun(inclusion, answer, names) : {};
    const prefix = `inclusions/${"ab"[model]}/`;
    const written = certifying ? yield* writeAnswer(inclusion, answer, { prefix }) : undefined;
    if (written && isSetback(written)) {
      results[model] = open(model, written.reason);
      return;
    }
    const verdict = answer.kind === "follows" ? "valid" : "falsified";
    results[model] = { name: NAMES[model], verdict, certified: certifying, ...details };
    if (!written) return;
    const claims: Part["claims"] = () => ({ inclusions: [{ model, ...written.fields }] });
    parts.set(model, { properties: [], claims, files: written.files });
  }

  function* settleBoth(work: Work): Task<object> {
    yield* race([0, 1].map((model) => ({ task: settle(model, work) })));
    return {};
  }

  function giveUp(work: Work, model: number, setback: Setback): Setback {
    results[model] = open(model, setback.reason);
    parts.delete(model);
    if (setback.effect === "fault") work.fault ??= setback.reason;
    return setback;
  }

  return {
    *prove(work) {
      const { round, valid } = work;
      const claimed = round.target ? work.parts.flatMap(({ properties }) => properties) : valid;
      if (claimed.length < subject.system.properties.length || work.refuted.size > 0) return;
      if (!isOver) {
        const isFirst = !lifting && round.target !== undefined;
        const [most, share] = isFirst ? [AT_ONCE, SHARES.first] : [BUDGET, SHARES.second];
        lifting ??= attempt(clock.task("proof", settleBoth(work)));
        const end = yield* lifting(Math.min(most, share * round.remaining));
        isOver = end !== undefined || !isFirst;
        const unsettled = [0, 1].filter((model) => results[model].verdict === "unknown");
        if (end && isSetback(end)) for (const model of unsettled) giveUp(work, model, end);
      }
      work.unfinished ||= !isOver;
      work.inclusions = results;
      for (const [model, part] of parts) {
        const rejected = (reason: string): Setback =>
          giveUp(
            work,
            model,
            setbackOf(reason, `the checker rejected the claim on the ${NAMES[model]}`),
          );
        work.parts.push({ ...part, rejected });
      }
    },
  };
}
