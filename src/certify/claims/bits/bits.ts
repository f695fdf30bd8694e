// The invariants that the engines found on the bits of words.
import type { Task } from "../../../runtime/task.ts";
import type { Evidence } from "../../../search/common/engine.ts";
import type { BitInvariant } from "../../../search/words/bit-board.ts";
import { nativeSolver } from "../../../solvers/smt/native.ts";
import { printScript } from "../../../system/print-script.ts";
import { inBits, splitsOf } from "../../../trusted/bits.ts";
import { and, type Invariant, type System } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback } from "../../common/attempt.ts";
import { proveInduction } from "../../common/induction.ts";
import { type Claimant, type Context, type Part, setBack } from "../../common/work.ts";
import { minimize } from "../../minimize/minimize.ts";
import { asWords } from "./as-words.ts";

/** Milliseconds. An invariant on bits can have thousands of lemmas, and none is worth a verdict. */
const MINIMIZING = 500;

/** The properties that one invariant settles, each group under the first of them. */
function groupsOf(all: ReadonlyMap<number, Evidence>): Map<string, [Evidence, number[]]> {
  const groups = new Map<string, [Evidence, number[]]>();
  for (const [property, evidence] of all) {
    if (evidence.claim !== "bits") continue;
    const key = `${JSON.stringify(evidence.data)} ${evidence.terms.map(({ id }) => id)}`;
    if (!groups.has(key)) groups.set(key, [evidence, []]);
    groups.get(key)?.[1].push(property);
  }
  return groups;
}

export function claimBits({ subject, reference, clock }: Context): Claimant {
  const attempts = new Map<string, Attempt<Part>>();
  let derived: System | undefined;

  function* partOf(
    evidence: Evidence,
    properties: number[],
    minimizeFor: number,
  ): Task<Part | Setback> {
    derived ??= inBits(reference);
    const system = derived;
    const termOf = (property: number) => system.properties[property].term;
    const data = evidence.data as BitInvariant;
    const goals = properties.map(termOf);
    const found = { k: data.k, conjuncts: [...evidence.terms, ...data.properties.map(termOf)] };
    const until = performance.now() + minimizeFor;
    const invariant =
      minimizeFor > 0
        ? yield* clock.task("minimize", minimize(system, found, goals, nativeSolver, until))
        : found;
    const folder = `bits/${properties[0]}/`;
    const proved = yield* clock.task(
      "proof",
      proveInduction(system, invariant, and(goals), folder),
    );
    if ("failure" in proved) {
      return { reason: `the invariant on bits has no proof: ${proved.failure}`, effect: "fault" };
    }
    const script = printScript(
      system,
      invariant,
      and(goals),
      subject.models.map(({ name }) => name).join(" and "),
    );
    const stated = new Map(
      system.properties.map(({ term }, i) => [term, subject.system.properties[i].term]),
    );
    const show = asWords(splitsOf(reference));
    const shown = ({ k, conjuncts }: Invariant): Invariant => ({
      k,
      conjuncts: conjuncts.map((conjunct) => stated.get(conjunct) ?? show(conjunct)),
    });
    return {
      properties,
      claims: (nameOf) => ({ bits: [{ properties: properties.map(nameOf), ...proved.claim }] }),
      files: new Map([[`${folder}certificate.smt2`, script], ...proved.files]),
      invariant: { before: shown(found), after: shown(invariant) },
    };
  }

  return {
    *prove(work) {
      const { target, portion, minimize, remaining } = work.round;
      if (!target) return;
      const minimizeFor = minimize ? Math.min(MINIMIZING, remaining / 4) : 0;
      for (const [invariant, [evidence, properties]] of groupsOf(work.evidence)) {
        const key = `${properties} ${invariant}`;
        const known = attempts.get(key) ?? attempt(partOf(evidence, properties, minimizeFor));
        attempts.set(key, known);
        const part = yield* known(portion);
        if (!part) work.unfinished = true;
        else if (isSetback(part)) setBack(work, properties, part);
        else work.parts.push(part);
      }
    },
  };
}
