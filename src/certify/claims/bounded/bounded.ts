// That no run of at most so many steps breaks a property. Those with one invariant share an entry.
import type { Task } from "../../../runtime/task.ts";
import { counted } from "../../../runtime/text.ts";
import { BOUNDED } from "../../../search/names.ts";
import { boundedBy, stepFormulaOf } from "../../../trusted/paths.ts";
import { and, type Invariant, type Term } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback, setbackOf } from "../../common/attempt.ts";
import { planOf, proveInvariant } from "../../common/paths.ts";
import { type Claimant, type Context, type Part, type Round, setBack } from "../../common/work.ts";

interface Group {
  readonly invariant: Invariant;
  readonly properties: number[];
}

export function claimBounded({ subject, reference, clock }: Context): Claimant {
  const steps = subject.models[0].bound as number;
  const { system, within } = boundedBy(reference, steps);
  const attempts = new Map<string, Attempt<Part>>();
  const rejections = new Map<string, Setback>();

  function* partOf({ invariant, properties }: Group, round: Round): Task<Part | Setback> {
    const formulas = properties.map((i) => stepFormulaOf(reference, reference.properties[i]));
    const goal = and(formulas.map((formula) => within(formula as Term)));
    // An unrolling has no lemma to spare.
    const minimize = round.minimize && invariant.k < steps;
    const plan = planOf(`bounded/${properties[0] + 1}/`, { ...round, minimize });
    const whole = { ...invariant, conjuncts: [...new Set([...invariant.conjuncts, goal])] };
    const proved = yield* proveInvariant(system, whole, goal, [], plan);
    if ("failure" in proved)
      return { reason: `it has no proof: ${proved.failure}`, effect: "stands" };
    return {
      properties,
      claims: (nameOf) => ({
        bounded: [{ properties: properties.map(nameOf), steps, ...proved.claim }],
      }),
      files: proved.files,
      rejected(reason) {
        rejections.set(`${properties}`, setbackOf(reason, "the checker rejected the certificate"));
        return rejections.get(`${properties}`) as Setback;
      },
    };
  }

  return {
    *prove(work) {
      const { round, details, parts } = work;
      const groups = new Map<string, Group>();
      for (const [property, { claim, terms, data }] of work.evidence) {
        if (claim !== BOUNDED) continue;
        const invariant = { k: data as number, conjuncts: terms };
        const key = `${invariant.k} ${terms.map(({ id }) => id)}`;
        groups.set(key, groups.get(key) ?? { invariant, properties: [] });
        groups.get(key)?.properties.push(property);
        const verb = reference.properties[property].kind === "reachable" ? "reaches" : "breaks";
        const reason = `no run of at most ${counted(steps, "step")} ${verb} it`;
        details.set(property, { verdict: "unknown", safeSteps: steps, reason });
      }
      for (const group of round.target ? groups.values() : []) {
        const key = `${group.properties}`;
        const proving = attempts.get(key) ?? attempt(clock.task("proof", partOf(group, round)));
        attempts.set(key, proving);
        const part = rejections.get(key) ?? (yield* proving(round.portion));
        if (!part) work.unfinished = true;
        else if (isSetback(part))
          setBack(work, group.properties, {
            ...part,
            effect: part.effect === "fault" ? "fault" : "withdrawn",
          });
        else parts.push(part);
      }
    },
  };
}
