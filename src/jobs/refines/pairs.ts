// The pairs that a certificate must list: all but those of two streams with one name.

import { suggestion } from "../../runtime/suggest.ts";
import { findByName, groupBy, plainName } from "../../search/observer/names.ts";
import type { Pair } from "../../trusted/files.ts";
import { namedStreams, ROLES } from "../../trusted/refinement.ts";
import { demand, type System } from "../../trusted/terms.ts";

/** A pair of records, arrays or modules stands for the pairs of their scalars. */
function scalarPairs(models: readonly System[], pair: Pair): Pair[] {
  const found = models.map(({ streams }, side) => findByName(streams, pair[side]));
  if (found[0] && found[1]) return [[found[0].name, found[1].name]];
  const paths = models.map(({ streams }, side) =>
    streams.flatMap(({ name }) =>
      name.startsWith(pair[side]) && /^[.[]/.test(name.slice(pair[side].length))
        ? name.slice(pair[side].length)
        : [],
    ),
  );
  const refusal = `cannot pair ${pair[0]} with ${pair[1]}`;
  for (const side of [0, 1]) {
    const names = namedStreams(models[side]).map(({ name }) => name);
    const missing = `the ${ROLES[side]} has no ${pair[side]}${suggestion(pair[side], names)}`;
    demand(found[side] || paths[side].length > 0, `${refusal}: ${missing}`);
  }
  const shared = paths[0].filter((path) => paths[1].includes(path));
  demand(shared.length > 0, `${refusal}: they have different shapes`);
  return shared.map((path) => [pair[0] + path, pair[1] + path]);
}

/** The user's pairs, and then those of names that differ only by a translator's decoration. */
export function pairsFor(models: readonly System[], given: readonly Pair[]): Pair[] {
  const own = [
    ...new Map(
      given.flatMap((pair) => scalarPairs(models, pair)).map((pair) => [`${pair}`, pair]),
    ).values(),
  ];
  const [ours, theirs] = models.map((model, side) => {
    const names = namedStreams(model).map(({ name }) => name);
    return groupBy(
      names.filter((name) => !own.some((pair) => pair[side] === name)),
      plainName,
    );
  });
  const decorated = [...ours].flatMap(([plain, [a, ...rest]]): Pair[] => {
    const [b, ...more] = theirs.get(plain) ?? [];
    return b === undefined || a === b || rest.length + more.length > 0 ? [] : [[a, b]];
  });
  return [...own, ...decorated];
}
