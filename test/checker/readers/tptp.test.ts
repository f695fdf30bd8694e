import { expect, test } from "vitest";
import { apply, bound, equal, not, symbol } from "../../../src/trusted/terms.ts";
import { hypotheses, read } from "../../jobs/tptp/support.ts";

const formula = (text: string) => hypotheses(`fof(a, axiom, ${text}).`)[0];
const [p, q] = ["p", "q"].map((name) => symbol(name, "Bool"));

test.each([
  ["p <= q", apply("=>", [q, p])],
  ["p <~> q", not(equal(p, q))],
  ["p ~| q", not(apply("or", [p, q]))],
  ["~ p ~& q", not(apply("and", [not(p), q]))],
  ["'p' & q & p", apply("and", [p, q, p])],
  ["'$true'", symbol("'$true'", "Bool")],
  ["~ 'X' = a", not(equal(symbol("'X'", "U"), symbol("a", "U")))],
  ["! [X] : p | q", apply("or", [apply("forall", [p]), q])],
  ["! [X] : ? [X] : r(X)", apply("forall", [apply("exists", [symbol("r", "Bool", [bound(0)])])])],
])("%s", (text, term) => expect(formula(text)).toBe(term));

test("a clause is closed in the order of its variables, and a conjecture before it is negated", () => {
  const closed = formula("! [B, A] : (r(B) | A != B)");
  expect(hypotheses("cnf(a, conjecture, r(Y) | X != Y, file('f', a), [Z]).")[0]).toBe(not(closed));
});

test("every conjecture must be proved", () => {
  const problem = read("fof(a, conjecture, p). fof(b, axiom, p). fof(c, conjecture, q).");
  expect(problem.goal).toBe("a & c");
  expect(problem.formulas.map(({ term }) => term)).toEqual([formula("~ (p & q)"), p]);
});

test("only objects in double quotes are distinct", () => {
  const all = hypotheses(`fof(a, axiom, r("b", "a", a, 'B', "a")).`);
  expect(all.slice(1)).toEqual([formula('"a" != "b"')]);
});

test("an include takes what it selects, through nested files", () => {
  const files = {
    "x/a.ax": "fof(a, axiom, $false). include('b.ax').",
    "b.ax": "cnf(b, axiom, q).",
  };
  expect(hypotheses("include('./x/y/../a.ax', ['b']).", files)).toEqual([q]);
  expect(() => read("include('x/a.ax', [c]).", files)).toThrow("x/a.ax has no c");
  expect(() => read("include(a).", { a: "include('./a')." })).toThrow("a includes itself");
});

test("a nested include is refused if another text has its name beside the including file", () => {
  const files = { "x/a.ax": "include('b.ax').", "b.ax": "fof(b, axiom, p)." };
  const main = "include('x/a.ax').";
  expect(hypotheses(main, { ...files, "x/b.ax": files["b.ax"] })).toEqual([p]);
  expect(() => read(main, { ...files, "x/b.ax": "fof(b, axiom, q)." })).toThrow(
    "provers take it for x/b.ax",
  );
});

test("what is shown reads back as the same problem", () => {
  const text = `cnf(1, plain, ~ r(X, 'a b\\'') | f(Y) != X | $false). /* a comment */
    fof(g, conjecture, ~ ~ a = b <=> ? [X] : ((p <~> q) & ! [Y] : X = Y & (p & ~ $true))).`;
  expect(hypotheses(read(text).show())).toEqual(hypotheses(text));
});

test.each([
  ["tff(a, axiom, p).", "dialect TFF"],
  ["thf(a, axiom, p).", "dialect THF"],
  ["fof(a, unknown, p).", 'role "unknown"'],
  ["fof(a, axiom, ! [X] : p(X) & q(X)).", "binds the variable X"],
  ["fof(a, axiom, p & q | r).", "needs parentheses"],
  ["fof(a, axiom, p => q => r).", "needs parentheses"],
  ["fof(a, axiom, 1 = 2).", "number 1"],
  ["fof(a, axiom, $less(a, b)).", "$less"],
  ["fof(a, axiom, ! [X] : X).", 'expected "="'],
  ["cnf(a, axiom, p(X) & q).", "disjunction of literals"],
  ["fof(a, axiom, p). /* fof(b, axiom, q).", "unclosed"],
  ["fof(a, axiom, p, [x). fof(b, conjecture, q)).", "closing bracket"],
  ["fof(a, conjecture, p). cnf(b, negated_conjecture, q).", "both"],
  ["% nothing", "no formula"],
  [`fof(a, axiom, ${"~".repeat(100_000)}p).`, "nested"],
  [`fof(a, axiom, ${"f(".repeat(100_000)}`, "nested"],
])("refusal %#", (text, message) => expect(() => read(text)).toThrow(message));

test("an annotation cannot hold a #, which begins a comment for E", () => {
  const text = "fof(a, axiom, q, note # ). fof(h, axiom, $false\n).";
  expect(() => read(text)).toThrow("# is not of FOF or CNF");
});
