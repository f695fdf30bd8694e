// What a refinement observes: each name that both models have, and the pairs that a user gives.
import type { Pair } from "../../certificate/pairs.ts";
import { apply, equal, integer, ite, type Term } from "../../formulas.ts";
import type { Link } from "../../observer.ts";
import { NO_LABEL, relabelled } from "../../paired-labels.ts";
import { differInSign, withOtherSign } from "../../paired-words.ts";
import { demand } from "../../refusal.ts";
import type { Stream, System } from "../../system.ts";
import type { Pairing } from "../common/findings.ts";

declare module "../../system.ts" {
  interface Stream {
    /** For a definition of VMT that is there to carry an annotation, such as `:init`. */
    readonly isAnnotation?: boolean;
  }
}

export const ROLES = ["implementation", "specification"] as const;
export const PREFIXES = ["impl.", "spec."] as const;

export interface Paired {
  readonly pairing: Pairing;
  /** One for each of the inputs, and then for each of the observed. */
  readonly links: readonly Link[];
}

/** Readers make these up: for a call, for a run-time error, and for SMV's scheduler. */
const MADE_UP = /[~%]|^line \d+: |^(run-time error|_process_selector_)$/;
const NUMERAL = /^-?\d+$/;

/** The variables and definitions that the model's author named. */
export function namedStreams({ streams }: System): Stream[] {
  return streams.filter(({ name, isAnnotation }) => !isAnnotation && !MADE_UP.test(name));
}

function asNumber(term: Term, other: Term): Term {
  if (term.sort === "Bool" && other.sort === "Int") return ite(term, integer(1), integer(0));
  return term.sort === "Int" && other.sort === "Real" ? apply("to_real", [term]) : term;
}

/** The position of a number among the labels of an enumeration that has numbers too, as in SMV. */
function numbered(term: Term, labels: readonly string[]): Term {
  return labels.reduceRight((rest, label, i) => {
    return NUMERAL.test(label) ? ite(equal(term, integer(BigInt(label))), integer(i), rest) : rest;
  }, NO_LABEL);
}

/** Two terms that are equal just where the two streams have the same value. */
function linkOf(a: Stream, b: Stream, languages: readonly string[]): Link {
  // VHDL does not tell capitals from small letters, and a machine's types are VHDL's.
  const foldsCase = languages.some((language) => language === "vhdl" || language === "llfsm");
  const [ours, theirs] = [a, b].map(({ labels }) =>
    foldsCase ? labels?.map((label) => label.toLowerCase()) : labels,
  );
  if (ours && theirs) return { terms: [relabelled(a.term, ours, theirs), b.term] };
  const [x, y] = [asNumber(a.term, b.term), asNumber(b.term, a.term)];
  const sorts = `they are ${a.term.sort} and ${b.term.sort}`;
  demand(x.sort === y.sort, `${a.name} cannot be compared with ${b.name}: ${sorts}`);
  const hasNumbers = (labels: readonly string[]): boolean =>
    x.sort === "Int" && labels.some((label) => NUMERAL.test(label));
  if (theirs && hasNumbers(theirs)) return { terms: [numbered(x, theirs), y] };
  if (ours && hasNumbers(ours)) return { terms: [x, numbered(y, ours)] };
  // VMT's bit-vectors have no sign of their own, so they are compared by their bits.
  const byBits = languages.includes("vmt") && differInSign(a, b);
  return { terms: [byBits ? withOtherSign(a as Required<Stream>) : x, y] };
}

/** A name that `given` mentions is not paired with itself as well. */
export function pairStreams(
  models: readonly System[],
  languages: readonly string[],
  given: readonly Pair[],
): Paired {
  const tables = models.map(({ streams }) => new Map(streams.map((each) => [each.name, each])));
  const named = models.map((model) => new Set(namedStreams(model).map(({ name }) => name)));
  const namesIn = (pairs: readonly Pair[]): Set<string>[] =>
    [0, 1].map((side) => new Set(pairs.map((pair) => pair[side])));
  const taken = namesIn(given);
  const common = [...named[0]].filter(
    (name) => named[1].has(name) && !taken[0].has(name) && !taken[1].has(name),
  );
  const pairs = [...common.map((name): Pair => [name, name]), ...given];
  demand(pairs.length > 0, "there is nothing to observe: the two models have no name in common");
  const streamsOf = (pair: Pair): Stream[] =>
    pair.map((name, side) => {
      const stream = tables[side].get(name);
      demand(stream, `the ${ROLES[side]} has no stream ${name}`);
      return stream;
    });
  const isInput = (pair: Pair): boolean => streamsOf(pair).some(({ role }) => role === "input");
  const [inputs, observed] = [pairs.filter(isInput), pairs.filter((pair) => !isInput(pair))];
  const hidden = namesIn(pairs).flatMap((paired, side) =>
    [...named[side]].flatMap((name) => (paired.has(name) ? [] : PREFIXES[side] + name)),
  );
  return {
    pairing: { inputs, observed, hidden },
    links: [...inputs, ...observed].map(streamsOf).map(([a, b]) => linkOf(a, b, languages)),
  };
}
