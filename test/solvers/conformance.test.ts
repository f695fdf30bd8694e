import { describe, expect, test } from "vitest";
import { loadSolver, SOLVER_NAMES } from "../../src/solvers/table.ts";
import {
  and,
  apply,
  equal,
  FALSE,
  formatValue,
  integer,
  not,
  numeral,
  rational,
  symbol,
  TRUE,
} from "../../src/trusted/terms.ts";
import { needs } from "../support/outside.ts";
import { atMost, int, is, plus } from "../system/samples.ts";
import { pigeonhole } from "./problems.ts";

const [x, y] = ["x", "a |strange\\ name)"].map(int);
const r = symbol("x", "Real");
const b = symbol("true", "Bool");
const f = (arg) => symbol("abs", "Int", [arg]);
const real = (n: number, d = 1) => numeral(rational(BigInt(n), BigInt(d)), "Real");

describe.each(SOLVER_NAMES)("%s", (name) => {
  const withSolver = (title: string, body) =>
    test(title, async (context) => {
      if (name === "z3" || name === "cvc5") needs(context, name);
      const failures = [];
      const solver = (await loadSolver(name, { failed: (message) => failures.push(message) }))();
      try {
        body(solver, (term) => formatValue(solver.value(term)));
      } finally {
        solver.dispose();
        expect(failures).toEqual([]);
      }
    });

  withSolver("keeps assertions and forgets assumptions", (solver) => {
    expect(solver.check([])).toBe("sat");
    solver.assert(atMost(3, x));
    expect(solver.check([atMost(x, 2)])).toBe("unsat");
    expect(solver.check([TRUE, atMost(x, 3)])).toBe("sat");
    expect(solver.check([FALSE])).toBe("unsat");
    solver.assert(atMost(x, 2));
    expect(solver.check([])).toBe("unsat");
    expect(solver.core()).toEqual([]);
  });

  withSolver("gives exact values", (solver, value) => {
    solver.assert(equal(apply("*", [real(3), r]), real(-1)));
    solver.assert(equal(plus(x, integer(10n ** 30n)), integer(0)));
    solver.assert(equal(y, apply("to_int", [r])));
    expect(solver.check([not(b)])).toBe("sat");
    expect([r, x, y, b].map(value)).toEqual(["-1/3", `-${10n ** 30n}`, "-1", "false"]);
    expect(value(apply("mod", [y, integer(-5)]))).toBe("4");
  });

  withSolver("gives new terms values that agree with each other", (solver, value) => {
    const unseen = int("unseen");
    for (const n of [4, 5]) {
      expect(solver.check([is(x, n), is(f(x), 7)])).toBe("sat");
      expect(value(plus(x, 1))).toBe(`${n + 1}`);
      expect(value(f(integer(n)))).toBe("7");
      expect(value(equal(f(unseen), f(plus(unseen, 0))))).toBe("true");
    }
  });

  withSolver("knows congruence, and division by zero as a function", (solver, value) => {
    const byZero = (term) => apply("div", [term, integer(0)]);
    expect(solver.check([equal(x, y), not(equal(f(x), f(y)))])).toBe("unsat");
    expect(solver.check([equal(x, y), not(equal(byZero(x), byZero(y)))])).toBe("unsat");
    expect(solver.check([is(x, 3), is(byZero(x), 9)])).toBe("sat");
    expect(value(byZero(integer(3)))).toBe("9");
  });

  withSolver("gives a core that is enough", (solver) => {
    solver.assert(apply("=>", [b, atMost(x, 0)]));
    expect(solver.check([is(y, 1), b, b, atMost(1, x)])).toBe("unsat");
    const core = solver.core();
    expect(new Set(core)).toEqual(new Set([b, atMost(1, x)]));
    expect(solver.check(core)).toBe("unsat");
  });

  withSolver("takes a deep formula", (solver, value) => {
    let term = x;
    for (let i = 0; i < 1500; i++) term = plus(term, 1);
    expect(solver.check([is(term, 0)])).toBe("sat");
    expect(value(x)).toBe("-1500");
  });

  withSolver("pauses, resumes, and can turn to another query", (solver) => {
    for (let i = 0; i < 3; i++) expect(solver.check([pigeonhole(13)], 0)).toBe("paused");
    solver.assert(is(x, 1));
    expect(solver.check([is(x, 2)])).toBe("unsat");
    let answer: string;
    do answer = solver.check([pigeonhole(6)], performance.now() + 1);
    while (answer === "paused");
    expect(answer).toBe("unsat");
  });

  if (name === "native") return;
  withSolver("answers unknown where the only models are irrational", (solver) => {
    expect(
      solver.check([and([equal(apply("*", [r, r]), real(2)), b])], performance.now() + 2000),
    ).toMatch(/unknown|paused/);
    expect(solver.check([is(x, 1), is(x, 2)])).toBe("unsat");
  });
});

test("an unknown name is refused, with the choices", async () => {
  await expect(loadSolver("yices")).rejects.toThrow(/no solver yices; choose from .*cvc5/);
});
