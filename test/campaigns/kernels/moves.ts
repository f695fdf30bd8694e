// Attempts at each rule and axiom. Most are right, and the rest just miss a side condition.
import type { Sort } from "../../../src/trusted/terms.ts";
import { range } from "../campaign.ts";
import { ARRAY, type Draft, NUMBERS, SORTS } from "./draft.ts";

type Move = (draft: Draft) => void;

/** The variables of m quantifiers, seen from under `depth` more. */
function variables(draft: Draft, m: number, depth: number): number[] {
  const right = range(depth, m).reverse();
  const indices = draft.usually(right, range(depth, m), right.slice(1), range(0, m).reverse());
  return indices.map((i) => draft.make("U", "bound", i));
}

function freshOn(draft: Draft, sort: Sort, args: readonly number[], index: number): number {
  return draft.make(sort, "fresh", draft.usually(index, index - 1, index + 1), sort, ...args);
}

function closure(draft: Draft, body: number, m: number): number {
  return range(0, draft.usually(m, m + 1, 0)).reduce(
    (inner) => draft.make("Bool", draft.usually("forall", "forall", "exists"), inner),
    body,
  );
}

const definition: Move = (draft) => {
  const { random, entries } = draft;
  const [m, sort] = [random.below(3), random.pick(SORTS.slice(0, 4))];
  const defined = freshOn(draft, sort, variables(draft, m, 0), entries);
  const body = random.oneIn(2)
    ? draft.term(sort)
    : freshOn(draft, sort, variables(draft, m, 0), entries - 1);
  const sides = draft.usually([defined, body], [body, defined]);
  draft.write("T fresh", closure(draft, draft.make("Bool", "=", ...sides), m));
};

/** ψ relates the chosen individual to the variables, perhaps under a quantifier of its own. */
const choice: Move = (draft) => {
  const { random, entries } = draft;
  const [m, depth] = [random.below(3), random.below(2)];
  const index = draft.usually(0, entries);
  const psi = (chosen: number, outer: number): number => {
    const atom = draft.make("Bool", "fresh", index, "Bool", chosen, ...variables(draft, m, outer));
    return depth > 0 ? draft.make("Bool", "forall", atom) : atom;
  };
  const premise = draft.make("Bool", "exists", psi(draft.make("U", "bound", depth), depth + 1));
  const conclusion = psi(freshOn(draft, "U", variables(draft, m, depth), entries), depth);
  draft.write("T choice", closure(draft, draft.make("Bool", "=>", premise, conclusion), m));
};

/** Bounds on one term, each scaled in its own way, so that rounding often decides. */
const arith: Move = (draft) => {
  const { random } = draft;
  const sort = random.pick(NUMBERS);
  const inner =
    sort === "Real" && random.oneIn(2) ? draft.compound(sort, 0, ["to_real"]) : draft.term(sort, 2);
  const literals = range(0, random.pick([1, 2, 2, 2, 2, 3])).flatMap(() => {
    const scaled = random.oneIn(2) ? inner : draft.make(sort, "*", draft.numeral(sort), inner);
    const sides = [scaled, draft.numeral(sort)];
    const op = random.pick(["<", "<=", "="]);
    const atom = draft.make("Bool", op, ...(random.oneIn(2) ? sides : sides.reverse()));
    const literal = op === "=" ? draft.usually(-atom, atom) : random.pick([atom, -atom]);
    return [literal, op === "=" ? random.pick([1, -1, 0]) : draft.usually(1, 0, -1, 2)];
  });
  draft.write("T arith", ...literals);
};

/** (a + b) * c = a * c + c * b, or nearly. */
const poly: Move = (draft) => {
  const sort = draft.random.pick(NUMBERS);
  const [a, b, c] = range(0, 3).map(() => draft.term(sort, 2));
  const sum = draft.make(sort, "+", a, b);
  const products = [draft.make(sort, "*", a, c), draft.make(sort, "*", c, draft.usually(b, a))];
  const sides = [draft.make(sort, "*", sum, c), draft.make(sort, "+", ...products)];
  const any = draft.term(draft.random.pick(SORTS));
  const indeterminates = [a, b, c, sum, any].filter(() => draft.random.oneIn(4));
  draft.write("T products poly", ...draft.usually(sides, [any, any]), ...indeterminates);
};

/** Takes most formulas to be true or false at random, so what an entry says decides. */
const propagation: Move = (draft) => {
  const { random } = draft;
  const formulas = draft.where(({ sort, op }) => sort === "Bool" && op !== "not" && op !== "fresh");
  const literals = formulas.slice(-random.below(12)).filter(() => !random.oneIn(5));
  const hints = range(0, 1 + random.below(3)).map(() => draft.entry());
  draft.write("R", ...literals.map((n) => random.pick([n, -n])), 0, ...hints);
};

const onOneSort =
  (name: string, count: number): Move =>
  (draft) => {
    const sort = draft.random.pick(SORTS);
    draft.write(
      "T",
      name,
      ...range(0, draft.usually(count, count - 1, count + 1)).map(() => draft.term(sort)),
    );
  };

/** A term of two arguments of one sort, or of one, and others for it. */
function withOthers(draft: Draft): number[] {
  const { random } = draft;
  const sort = random.pick(SORTS.slice(0, 3));
  const term = random.oneIn(3) ? draft.term(random.pick(SORTS)) : draft.compound(sort);
  return [term, ...range(0, random.below(3)).map(() => draft.term(draft.usually(sort, ...SORTS)))];
}

const comparison = (draft: Draft): number =>
  draft.usually(1, -1) * draft.compound("Bool", 0, draft.usually(["<", "<="], ["="]));

const onArray =
  (name: string, op: string): Move =>
  (draft) =>
    draft.write(
      "T arrays",
      name,
      draft.compound(ARRAY, 0, draft.usually([op], [])),
      draft.term("Int"),
    );

/** The next formula of a split is an entry for the other rules. */
const split: Move = (draft) => draft.write("S", draft.usually(1, -1) * draft.term("Bool", 2));

/** Two splits give ¬φ and ¬¬φ. */
const contradiction: Move = (draft) => {
  const formula = draft.compound("Bool");
  const negation = draft.make("Bool", "not", formula);
  draft.write("S", draft.usually(formula, negation));
  draft.write("S", draft.usually(negation, -negation));
  const entries = [draft.entries - 1, draft.entries - 2];
  draft.write(
    "X",
    ...draft.usually(entries, [...entries].reverse(), [draft.entry(), draft.entry()]),
  );
};

/** Words in places and spellings that a parser might treat otherwise. */
const oddLine: Move = (draft) => {
  const { random } = draft;
  const line = random.pick([
    "R 1 0 0",
    "R 1 -1 0 6 7",
    "R 6 0 0 0",
    "R 1 0 0 0 0",
    "A 0 1",
    "B 2",
    "S 1",
    "T refl 1",
    "T def 6 0",
    "N 0",
    "T arith 1 1",
    "t Int 12",
    "t Real -1.50",
    "t Real 5/4",
    "t bound 0",
    "t fresh 0 U",
    "t true",
    "t like 1",
    "t not 1",
  ]);
  const words = line.split(" ");
  const i = random.below(words.length + 1);
  const word = words[i] ?? "";
  const spellings = [
    "",
    "0",
    "-0",
    "00",
    "-1",
    "x",
    "1/0",
    "1/-2",
    ".5",
    "1.",
    "1e2",
    "0x1",
    "1_0",
    "999999999",
    "(Array",
    "constructor",
  ];
  const variants = [
    `0${word}`,
    `${"0".repeat(8)}${word}`,
    `${"0".repeat(9)}${word}`,
    `+${word}`,
    `-${word}`,
    `${word} `,
    `${word}\t`,
  ];
  words[i] = random.pick([...spellings, ...variants]);
  if (words[0] === "t") draft.make("Int", words[1], ...words.slice(2));
  else draft.write(...words);
};

export const MOVES: Readonly<Record<string, Move>> = {
  A: (draft) => draft.write("A", draft.entry(), draft.random.below(4)),
  B: (draft) => draft.write("B", draft.entry()),
  C: (draft) => draft.write("C", draft.usually(draft.entry(), 3), draft.term("U")),
  D: (draft) => draft.write("D", draft.entry()),
  N: (draft) => draft.write("N", draft.entry()),
  X: contradiction,
  S: split,
  R: propagation,
  like: (draft) => {
    const [term, ...others] = withOthers(draft);
    draft.make(draft.sortOf(term), "like", term, ...others);
  },
  refl: onOneSort("refl", 1),
  symm: onOneSort("symm", 2),
  trans: onOneSort("trans", 3),
  cong: (draft) => draft.write("T cong", ...withOthers(draft)),
  def: (draft) =>
    draft.write("T def", draft.compound(draft.random.pick(SORTS)), draft.random.below(5)),
  fresh: definition,
  choice,
  arith,
  written: onArray("written", "store"),
  kept: onArray("kept", "store"),
  const: onArray("const", "const"),
  ext: (draft) => {
    const indexed = draft.make(ARRAY, "const", freshOn(draft, "Int", [], draft.entries - 1));
    const sides = [draft.term(ARRAY), draft.usually(indexed, draft.term(ARRAY))];
    draft.write("T arrays ext", ...(draft.random.oneIn(2) ? sides : sides.reverse()));
  },
  mul: (draft) => draft.write("T products mul", comparison(draft), comparison(draft)),
  poly,
  div: (draft) => {
    const term = draft.compound(
      draft.random.pick(NUMBERS),
      0,
      draft.usually(["/", "div", "mod"], []),
    );
    draft.write("T products div", term, draft.random.below(5));
  },
  "odd line": oddLine,
};
