// In each pair the outputs agree only by an invariant of the two states, which the hints must give.
import { expect, test } from "vitest";
import { planComparison } from "../../src/jobs/equiv/plan.ts";
import { inductiveSubset } from "../../src/search/common/induction.ts";
import { observerHints } from "../../src/search/observer/hints.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { slice } from "../../src/system/slice.ts";
import { equivalenceObserver } from "../../src/trusted/equivalence.ts";
import {
  COUNTER,
  COUNTER_JKIND,
  counterVmt,
  finish,
  jkind,
  jkindFile,
  lustre,
  node,
  vmt,
} from "../jobs/equiv/models.ts";

function counter(body: string, locals: string) {
  return lustre(node("(up: bool) returns (Big: bool)", body, locals));
}

/** A phase from 0 to 2 that moves on `up`, and counts the laps. */
function laps(phase: string, last: string, locals: string) {
  const body = `${phase} m = 0 -> if up and ${last} then pre m + 1 else pre m; Big = m > 1000;`;
  return counter(body, `m: int; ${locals}`);
}

const plain = lustre(COUNTER);
const phases = laps(
  "p = 0 -> if not up then pre p else if pre p = 2 then 0 else pre p + 1;",
  "pre p = 2",
  "p: int",
);
const toggle = counter(
  "t = false -> (pre t xor up); m = 0 -> if up and pre t then pre m + 1 else pre m; Big = m > 1000;",
  "t: bool; m: int",
);

test.each([
  ["the same model", plain, plain],
  ["JKind's translation", plain, jkind(COUNTER_JKIND)],
  ["a relation over this step's values", plain, vmt(counterVmt())],
  ["such a relation with other names", plain, vmt(counterVmt({ count: "v" }))],
  ["two relations", vmt(counterVmt()), jkind(COUNTER_JKIND)],
  [
    "a renamed register",
    plain,
    counter("m = 0 -> pre m + (if up then 1 else 0); Big = m > 1000;", "m: int"),
  ],
  [
    "a counter that runs down in twos",
    plain,
    counter("m = 2000 -> if up then pre m - 2 else pre m; Big = m < 0;", "m: int"),
  ],
  [
    "a pre that JKind has pushed inwards",
    counter("n = 0 -> if up then pre (n + 1) else pre (n + 0); Big = n > 1000;", "n: int"),
    jkind(COUNTER_JKIND),
  ],
  [
    "a first-step flag of its own",
    plain,
    jkind(
      jkindFile(
        ["up Bool", "Big Bool", "k Int", "on Bool"],
        `(and $on$1 (= $on$0 (not %init)) (= $k$1 (ite $on$0 (ite $up$1 (+ $k$0 1) $k$0) 0))
          (= $Big$1 (> $k$1 1000)))`,
      ),
    ),
  ],
  [
    "a Boolean as 0 or 1",
    toggle,
    counter(
      "u = 0 -> if up then 1 - pre u else pre u; k = 0 -> if up then pre k + pre u else pre k; Big = k > 1000;",
      "u, k: int",
    ),
  ],
  [
    "states in another order",
    phases,
    laps(
      "q = 7 -> if not up then pre q else if pre q = 7 then 1 else if pre q = 1 then 4 else 7;",
      "pre q = 4",
      "q: int",
    ),
  ],
  [
    "one-hot states",
    phases,
    laps(
      `r = true -> if up then pre t else pre r; s = false -> if up then pre r else pre s;
       t = false -> if up then pre s else pre t;`,
      "pre t",
      "r, s, t: bool",
    ),
  ],
])("%s", (_, a, b) => {
  for (const [first, second] of [
    [a, b],
    [b, a],
  ]) {
    const { comparison } = planComparison(first, second, []);
    const observer = slice(equivalenceObserver(first, second, comparison).system);
    const goal = observer.properties[0].term;
    const proved = (hints) => finish(inductiveSubset(observer, [...hints, goal], nativeSolver));
    expect(proved([]).includes(goal)).toBe(false);
    expect(proved(observerHints(observer)).includes(goal)).toBe(true);
  }
});

test.each([
  ["numbers that outgrow the limit", "m = 99999 -> pre m * pre m * pre m; Big = m > 0;"],
  ["assumptions that no run meets", "m = 0 -> pre m; Big = m > 0; assert up and not up;"],
  ["a division by zero", "m = 1 -> pre m div (pre m - 1); Big = m > 0;"],
])("sampling survives %s", (_, body) => {
  const model = counter(body, "m: int");
  const { system } = equivalenceObserver(model, model, planComparison(model, model, []).comparison);
  const equalities = observerHints(system).map(({ args }) => args.map(({ name }) => name).join());
  expect(equalities).toContain("a.m~pre,b.m~pre");
});
