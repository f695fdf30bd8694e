// The bounds that are worth a proof: each would give a stream a narrower type.
import type { Term } from "../../trusted/terms.ts";
import type { Bound, Circuit } from "./circuit.ts";
import { storedIn } from "./cone.ts";
import { contains, narrowestFor, spanning, valuesOf } from "./intervals.ts";

/** By a stream's term: the numerals that it, or its last value, is compared with. */
function numeralsBeside({ model, cone }: Circuit): Map<Term, bigint[]> {
  const stored = new Map(model.registers.map(({ variable, next }) => [variable, next]));
  const found = new Map<Term, bigint[]>();
  for (const { op, args } of cone.terms) {
    const numeral = ["=", "<", "<="].includes(op) && args.find(({ value }) => value)?.value;
    if (!numeral) continue;
    for (const arg of args) {
      const next = stored.get(arg);
      for (const term of next ? [arg, next, storedIn(arg, next)] : [arg]) {
        found.set(term, [...(found.get(term) ?? []), numeral.n]);
      }
    }
  }
  return found;
}

/** A stream may keep to its subrange, and a counter may stop near the largest numeral that it meets. */
export function guessesOf(circuit: Circuit): (Bound & { readonly term: Term })[] {
  const { model, cone, ranges, risks, subranges } = circuit;
  const risky = new Set(risks.map(({ stream }) => stream));
  const numerals = numeralsBeside(circuit);
  const streams = model.streams.filter(
    ({ role, term, labels }) =>
      role !== "input" && term.sort === "Int" && !labels && cone.terms.has(term),
  );
  return streams.flatMap(({ name, term }) => {
    const known = ranges.exact(term);
    const beside = risky.has(name) ? numerals.get(term) : undefined;
    const near = beside ? [0n, 1n].map((more) => spanning(0n, ...beside.map((n) => n + more))) : [];
    const declared = subranges.get(name);
    const types = [...(declared ? [declared] : []), ...near].map((each) =>
      valuesOf(narrowestFor(each)),
    );
    const guesses = [...(declared ? [declared] : []), ...types].filter(
      (each) => !contains(valuesOf(narrowestFor(each)), known),
    );
    const distinct = new Map(guesses.map((each) => [`${each.low} ${each.high}`, each]));
    return [...distinct.values()].map((interval) => ({ stream: name, term, interval }));
  });
}
