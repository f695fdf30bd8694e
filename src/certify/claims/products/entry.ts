// The files of one entry of the claim `products`.
import type { Task } from "../../../runtime/task.ts";
import { closedOn, isAccepted } from "../../../search/ltl/lassos.ts";
import type { Entry, Outcome, Run } from "../../../search/products/evidence.ts";
import { completeTrace, printTrace } from "../../../system/trace/complete.ts";
import type { Claims } from "../../../trusted/files.ts";
import { type Ranking, withTableau } from "../../../trusted/paths.ts";
import {
  demandBreaks,
  excusing,
  failing,
  featuresOf,
  NO_PATH,
  NO_START,
  setShape,
} from "../../../trusted/products.ts";
import { isSafety, not, type Property, type System, type Term } from "../../../trusted/terms.ts";
import type { Setback } from "../../common/attempt.ts";
import { type Failure, type Plan, proveInvariant, proveRanking } from "../../common/paths.ts";
import { derivationFiles } from "../../common/sets.ts";

export interface WrittenEntry {
  readonly claim: NonNullable<Claims["products"]>[number];
  readonly files: ReadonlyMap<string, string>;
}

export function termCountOf({ existing, outcomes }: Entry): number {
  const own = ({ holds }: Outcome): number => (holds ? holds.ranks + holds.conjuncts : 0);
  return [existing, ...outcomes].reduce((sum, outcome) => sum + own(outcome), 0);
}

/** A run of a part of the system, as one of the whole. A lasso may not close there. */
function onWhole(system: System, property: Property, run: Run): Run | undefined {
  const { trace, loop } = run;
  const whole =
    loop === undefined
      ? { trace: completeTrace(system, trace) }
      : closedOn(system, { trace, loop });
  const carried = whole && { ...run, ...whole };
  const breaks =
    carried && isAccepted(() => demandBreaks(system, property, carried.trace, carried.loop));
  return breaks ? carried : undefined;
}

function* proveOthers(
  system: System,
  property: Property,
  { violating, holds }: Required<Pick<Outcome, "violating" | "holds">>,
  terms: Term[],
  plan: Plan,
): Task<{ claim: Ranking; files: ReadonlyMap<string, string> } | Failure> {
  const set = failing(property, setShape(featuresOf(system))(violating, "a set"));
  const goal = excusing(system, property, set);
  const ranks = terms.splice(0, holds.ranks);
  const invariant = { k: holds.k, conjuncts: terms.splice(0, holds.conjuncts) };
  if (!isSafety(property)) {
    return yield* proveRanking(withTableau(system, not(goal)), { ranks, invariant }, plan);
  }
  const proved = yield* proveInvariant(system, invariant, goal, [], plan);
  return "failure" in proved ? proved : { ...proved, claim: { ...proved.claim, ranks: undefined } };
}

/** `terms` begins with those of the entry's outcomes. */
export function* writeEntry(
  system: System,
  entry: Entry,
  terms: readonly Term[],
  plan: Plan,
): Task<WrittenEntry | Setback> {
  const sets = entry.files && derivationFiles(entry.files, plan.prefix);
  const files = new Map(sets?.files);
  const rest = [...terms];
  const answers = [];
  for (const [place, outcome] of [entry.existing, ...entry.outcomes].entries()) {
    const { violating, holds } = outcome;
    const own = outcome.property === undefined ? undefined : system.properties[outcome.property];
    const property = own ?? (place === 0 ? NO_START : NO_PATH);
    const prefix = `${plan.prefix}${place}/`;
    const runs = holds
      ? outcome.runs
      : outcome.runs.flatMap((run) => onWhole(system, property, run) ?? []);
    const witnesses = runs.map(({ set, trace, loop }, i) => {
      const file = `${prefix}run${i + 1}.json`;
      files.set(file, printTrace(trace));
      return { set, file, loop };
    });
    const proved =
      holds && violating !== undefined
        ? yield* proveOthers(system, property, { violating, holds }, rest, { ...plan, prefix })
        : undefined;
    if (proved && "failure" in proved) {
      return { reason: `it has no proof: ${proved.failure}`, effect: "stands" };
    }
    for (const [file, text] of proved?.files ?? []) files.set(file, text);
    answers.push({ property: own?.name, violating, witnesses, holds: proved?.claim });
  }
  const [{ violating: set, witnesses, holds }, ...others] = answers;
  const file = `${plan.prefix}products.json`;
  files.set(file, `${JSON.stringify({ existing: { set, witnesses, holds }, answers: others })}\n`);
  return { claim: { file, sets: sets?.fields }, files };
}
