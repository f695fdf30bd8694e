// The simplest rule for one decision that is right in all its examples. It is made of the two models'
// own terms: one of them, or a list of cases.
import type { Task } from "../../../runtime/task.ts";
import * as N from "../../../solvers/smt/arithmetic/numbers.ts";
import { toScalar, toValue } from "../../../solvers/smt/model/evaluate.ts";
import { isNumeric, valueTerm } from "../../../system/values.ts";
import { apply, equal, not, type Term } from "../../../trusted/terms.ts";
import { allOf, choice, opposite } from "../common/folding.ts";
import { shifted } from "./equations.ts";
import type { Example } from "./lesson.ts";
import type { Decision } from "./plan.ts";

/** A term, and a bit for each example in which it is true, or is a right value. */
interface Scored {
  readonly term: Term;
  readonly mask: bigint;
}

/** How many of the simplest terms are also tried with a constant added, or in pairs. */
const SIMPLEST = 60;

function count(mask: bigint): number {
  return mask.toString(2).replaceAll("0", "").length;
}

/** Of terms that the examples do not tell apart, only the first is kept. */
function* scored(
  terms: readonly Term[],
  examples: readonly Example[],
  test: (term: Term, example: Example) => Task<boolean> | boolean,
): Task<Scored[]> {
  const found = new Map<bigint, Term>();
  for (const [place, term] of terms.entries()) {
    let mask = 0n;
    for (const [i, example] of examples.entries()) {
      const answer = test(term, example);
      if (typeof answer === "boolean" ? answer : yield* answer) mask |= 1n << BigInt(i);
    }
    if (!found.has(mask)) found.set(mask, term);
    if (place % 200 === 0) yield;
  }
  return [...found].map(([mask, term]) => ({ term, mask }));
}

/** The tests that the models make, and then comparisons of their numbers with the values seen. */
function testsFrom(pool: readonly Term[], examples: readonly Example[]): Term[] {
  const numbers = pool.filter((term) => isNumeric(term) && !term.value).slice(0, SIMPLEST);
  const comparisons = numbers.flatMap((term) =>
    examples.flatMap((example) => {
      const seen = valueTerm(toValue(example.valueAt(term)), term.sort);
      return [equal(term, seen), apply("<=", [term, seen]), not(apply("<", [term, seen]))];
    }),
  );
  const own = pool.filter(({ sort }) => sort === "Bool");
  return [...new Set([...own, ...comparisons])].flatMap((test) => [test, opposite(test)]);
}

/** The models' terms of the right sort, each also moved to where the last example wants it. */
function valuesFrom({ sort }: Term, pool: readonly Term[], examples: readonly Example[]): Term[] {
  const own = pool.filter((term) => term.sort === sort);
  const constants = examples.map(({ right }) => valueTerm(right, sort));
  if (!isNumeric({ sort })) return [...own, ...constants];
  const { right, valueAt } = examples[examples.length - 1];
  const simple = own.filter(({ value }) => !value).slice(0, SIMPLEST);
  const moved = [...simple, ...simple.map((term) => apply("-", [term]))].map((term) =>
    shifted(term, N.subtract(toScalar(right) as N.Num, valueAt(term) as N.Num)),
  );
  return [...own, ...constants, ...moved];
}

/** Greedily: each case takes as many of the examples that are left as it can. */
function casesFor(
  all: bigint,
  values: readonly Scored[],
  tests: readonly Scored[],
): Term | undefined {
  const cases: [test: Term, value: Term][] = [];
  for (let left = all; ; ) {
    const last = values.find(({ mask }) => (left & ~mask) === 0n);
    if (last)
      return cases.reduceRight((rest, [test, value]) => choice(test, value, rest), last.term);
    let best: { test: Scored; value: Term; taken: number } | undefined;
    for (const test of tests) {
      const taken = count(test.mask & left);
      if (taken <= (best?.taken ?? 0)) continue;
      const value = values.find(({ mask }) => (test.mask & left & ~mask) === 0n);
      if (value) best = { test, value: value.term, taken };
    }
    if (!best) return undefined;
    cases.push([best.test.term, best.value]);
    left &= ~best.test.mask;
  }
}

/** `pool` has the terms that may be used, the simplest first. */
export function* learn(
  { variable, options = [] }: Decision,
  examples: readonly Example[],
  pool: readonly Term[],
): Task<Term | undefined> {
  const all = (1n << BigInt(examples.length)) - 1n;
  const isRight = (term: Term, example: Example): Task<boolean> =>
    example.accepts(toValue(example.valueAt(term)));
  const isTrue = (term: Term, example: Example): boolean => example.valueAt(term) === true;
  const isFlag = variable.sort === "Bool";
  const plain = isFlag ? options : [...options, ...valuesFrom(variable, pool, examples)];
  const values = yield* scored([...new Set(plain)], examples, isRight);
  const single = values.find(({ mask }) => mask === all);
  if (single) return single.term;

  const tests = yield* scored(testsFrom(pool, examples), examples, isTrue);
  const wanted = examples.reduce(
    (mask, { right }, i) => (right === true ? mask | (1n << BigInt(i)) : mask),
    0n,
  );
  const exact = isFlag && tests.find(({ mask }) => mask === wanted);
  if (exact) return exact.term;
  const simplest = tests.slice(0, SIMPLEST);
  const pairs = simplest.flatMap((a, i) =>
    simplest.slice(0, i).map((b) => ({ term: allOf([b.term, a.term]), mask: a.mask & b.mask })),
  );
  return casesFor(all, values, tests) ?? casesFor(all, values, [...tests, ...pairs]);
}
