// A ranking with no search, where a strategy's place says which atoms hold.
//
// The formula of the product is false at the first place. So at each step the tableau owes some
// part that is false there. The innermost such part gives way to one inside it, or comes a step
// nearer to where it fails; or it is a U, and then its justice formula does not hold.
import { normalForm, valuesOnLasso, withRanks, withRounds } from "../../trusted/paths.ts";
import {
  and,
  apply,
  atomsOf,
  equal,
  implies,
  integer,
  ite,
  not,
  or,
  type Term,
  temporalOperatorOf,
  temporalParts,
} from "../../trusted/terms.ts";
import { upTo } from "./lassos.ts";
import { atOneOf, byPlace } from "./periodic.ts";
import { justiceOf, type Question, type Ranking } from "./question.ts";

/** The value of each of some atoms at each place, and the place that follows the last. */
export interface Schedule {
  readonly columnsOf: (atoms: readonly Term[]) => Map<Term, boolean[]>;
  readonly places: number;
  readonly loop: number;
}

/** For each place, the steps until the first at which `values` is false, if there is one. */
function distances(values: readonly boolean[], { places, loop }: Schedule): number[] {
  const steps = values.map(() => 0);
  for (const place of [...upTo(places).reverse(), ...upTo(places).reverse()]) {
    const after = steps[place + 1 < places ? place + 1 : loop];
    steps[place] = values[place] ? Math.min(after + 1, places) : 0;
  }
  return steps;
}

/** There is none where the formula looks back, since its parts then need more than a place. */
export function scheduledRanking(
  { product, wanted }: Question,
  schedule: Schedule,
): Ranking | undefined {
  const { places, loop } = schedule;
  const root = normalForm(wanted);
  const parts = [...temporalParts([root])].filter(temporalOperatorOf);
  if (!parts.every((part) => "XUV".includes(temporalOperatorOf(part) as string))) return undefined;
  const values = valuesOnLasso(root, schedule.columnsOf(atomsOf([root])), places - loop);
  const valuesOf = (term: Term) => values.get(term) as readonly boolean[];
  const own = product.registers.slice(-parts.length - 1);
  const counted = withRounds(product);

  const debts = parts.map((part, i) => {
    const operator = temporalOperatorOf(part);
    const { variable: owed, next: promise } = own[i];
    const truth = valuesOf(operator === "X" ? part.args[0] : part);
    const isFalse = and([owed, atOneOf(upTo(places).filter((place) => !truth[place]))]);
    const least = i * (places + 1);
    const steps = operator === "V" ? distances(valuesOf(part.args[1]), schedule) : [0];
    const weight = byPlace(steps.map((step) => integer(least + step)));
    const isItsJustice = (justice: Term): boolean =>
      [justice, ...justice.args].includes(not(promise));
    const seen =
      operator === "U" ? counted.seen[justiceOf(product).findIndex(isItsJustice)] : undefined;
    return { isFalse, weight, seen };
  });

  const highest = integer(parts.length * (places + 1));
  const rank = debts.reduceRight(
    (outer, { isFalse, weight }) => ite(isFalse, weight, outer),
    highest,
  );
  const [saved] = withRanks(counted, [rank]).saved;
  const waits = debts.flatMap(({ weight, seen }) =>
    seen ? and([equal(saved, weight), not(seen)]) : [],
  );
  const isLower = apply("<", [rank, saved]);
  const isFirst = and([own[parts.length].variable, atOneOf([0])]);
  const conjuncts = [
    or([isFirst, ...debts.map(({ isFalse }) => isFalse)]),
    implies(
      apply("<", [integer(0), counted.rounds]),
      or([isLower, and([equal(rank, saved), or(waits)])]),
    ),
  ];
  return { ranks: [rank], invariant: { k: 1, conjuncts } };
}
