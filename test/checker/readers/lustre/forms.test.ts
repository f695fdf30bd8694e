// The values that each further form gives, step by step.
import { describe, expect, test } from "vitest";
import { read, run } from "./support.ts";

const LIBRARY = `node count(d: int) returns (n: int); let n = d + (0 -> pre n); tel
  node gated(c: bool) returns (n: int); let n = condact(c, count(1), -1); tel
  node two(a: int) returns (b, c: int); let b = a; c = count(a); tel
  type e = enum { A, B, C };`;

const truth = (row: string) => row.replaceAll("T", "true").replaceAll("F", "false");
const INPUTS = {
  x: "1 2 3 4 5 6",
  c: truth("F T T F T T"),
  r: truth("F F F T F T"),
  k: "0 1 2 0 1 0",
};

/** The values of `y`. A `pre` that is not guarded starts at 99. */
function valuesOf(body: string): string {
  const model = read(`${LIBRARY} node m(x: int; c, r: bool; k: e) returns (y: int);
    var z: int; v: int^4; let v = [x, 10, 20, 30]; ${/\bz\b/.test(body) ? "" : "z = 0;"} ${body} tel`);
  const resets = model.inputs.filter(({ name }) => name.endsWith("~reset"));
  const fresh = Object.fromEntries(resets.map(({ name }) => [name, "77 77 77 77 77 77"]));
  return run(model, "y", { ...INPUTS, ...fresh });
}

function gives(cases: [body: string, values: string][]): void {
  test.for(cases)("%s", ([body, values]) => expect(valuesOf(body)).toBe(values));
}

describe("clocks", () => {
  gives([
    ["y = merge(c; x when c; 0 when not c);", "0 2 3 0 5 6"],
    ["y = merge(c; 0 when not c; x when c);", "0 2 3 0 5 6"],
    ["y = merge c (false -> 0 when not (c)) (true -> (x when c));", "0 2 3 0 5 6"],
    ["y = merge k (B -> x when B(k)) (A -> 0) (C -> -x when C(k));", "0 2 -3 0 5 0"],
    [
      "y = merge(c; (activate count every c)(1); (activate count every not c)(10));",
      "10 1 2 20 3 4",
    ],
    ["y = merge k (A -> (activate count every k = A)(1)) (B -> 0) (C -> 0);", "1 0 0 2 0 3"],
    ["y = merge(c; count(1); 0);", "0 1 2 0 3 4"],
    ["y = merge(c; count(1) when c; 0);", "0 2 3 0 5 6"],
    ["y = merge(c; 0 -> pre x when c; 0);", "0 1 2 0 4 5"],
    ["y = (activate count every c initial default -1)(x);", "-1 2 5 5 10 16"],
    ["z, y = (activate two every c initial default (7, 8))(1);", "8 1 2 2 3 4"],
    ["y = (activate count every c initial default 0)(count(1));", "0 2 5 5 10 16"],
    ["y = (restart count every r)(1);", "1 2 3 1 2 1"],
    // A restart counts only where the call ticks.
    ["y = condact(c, (restart count every r)(1), 0);", "0 1 2 2 3 1"],
    ["y = (activate (restart count every r) every c initial default 0)(1);", "0 1 2 2 3 1"],
    ["y = (activate count every c initial default 0 restart every r)(1);", "0 1 2 2 3 1"],
    ["y = merge(c; (activate count every c restart every r)(1); 0);", "0 1 2 0 3 1"],
    // That of a caller reaches a call which does not tick then.
    ["y = (restart gated every r)(c);", "-1 1 2 -1 1 1"],
    ["y = 0 fby x;", "0 1 2 3 4 5"],
    ["y = 7 fby 8 fby x;", "7 8 1 2 3 4"],
    ["y = 0 fby y + 2;", "0 2 4 6 8 10"],
  ]);

  test("after a restart, a pre that is not guarded has a new arbitrary value", () => {
    const model = read(`node late(a: int) returns (b: int); let b = pre a; tel
      node m(x: int; r: bool) returns (y: int); let y = (restart late every r)(x); tel`);
    const inputs = { x: "1 2 3 4", r: truth("F F T F"), "late~0.a~pre~reset": "5 6 7 8" };
    expect(run(model, "y", inputs)).toBe("99 1 7 3");
  });
});

describe("blocks", () => {
  gives([
    ["if c then y = 1; z = 2; elsif r then z, y = (3, 4); else y = z; z = 5; fi", "5 1 1 4 1 1"],
    ["if c then if r then y = 1; else y = 2; fi else y = 3; fi", "3 2 2 3 2 1"],
    ["if c then y = count(1); else y = 0; fi", "0 2 3 0 5 6"],
    ["when c then y = count(1); else y = count(10); end", "10 1 2 20 3 4"],
    ["when c then y = -1 -> pre x; else y = 0; end", "0 -1 2 0 3 5"],
    ["cond | r : y = count(10); | count(1) > 2 : y = 1; otherwise : y = 0; end", "0 0 1 10 1 20"],
    ["frame (y) y = 7; let if c then y = x; fi tel", "7 2 3 3 5 6"],
    ["frame (y) let if c then y = x; fi tel", "99 2 3 3 5 6"],
    ["frame (y, z) y = x; let z = 0; tel", "1 1 1 1 1 1"],
    ["frame (y) y = 7; let y = pre x; tel", "99 1 2 3 4 5"],
    ["frame (y) y = 7; let y = last y + 1; tel", "8 9 10 11 12 13"],
    ["frame (y, z) y = 0; z = 0; let z = x; when c then y = last z; end tel", "0 1 2 2 4 5"],
    ["frame (y) y = 0; let cond | r : y = 0; | c : y = last y + 1; end tel", "0 1 2 0 1 0"],
  ]);

  test("an array may be defined element by element in a branch", () => {
    const model = read(`node m(c: bool) returns (a: int^2);
      let frame (a) a[i] = i; let if c then a[i] = (last a)[i] + 10; fi tel tel`);
    expect(run(model, "a[1]", { c: truth("F T F T") })).toBe("1 11 11 21");
  });
});

describe("operators", () => {
  gives([
    ["y = when c then count(1) else 0;", "0 1 2 0 3 4"],
    ["y = if c and then x > 2 then 1 else 0;", "0 0 1 0 1 1"],
    ["y = if r or else c and x < 3 then 1 else 0;", "0 1 0 1 0 1"],
    ["y = if c ==> r ==> false then 1 else 0;", "1 1 1 1 1 0"],
    ["y = int (real x / -2.0);", "-1 -1 -2 -2 -3 -3"],
    ["y = int x + int 1.9;", "2 3 4 5 6 7"],
    ["y = (0 - x) / 2;", "-1 -1 -2 -2 -3 -3"],
    ["y = (x + 1 : int);", "2 3 4 5 6 7"],
    ["y = (v | [x + 40])[4];", "41 42 43 44 45 46"],
    [
      "y = if v[1..2] | v[3..2] | v[1 .. 3 step 2] = [10, 20, 30, 20, 10, 30] then 1 else 0;",
      "1 1 1 1 1 1",
    ],
    ["y = v[0x1..0x2][1];", "20 20 20 20 20 20"],
    ["y = v[3 .. 0 step -3][1];", "1 2 3 4 5 6"],
  ]);
});

describe("quantifiers over a finite range", () => {
  const holds = (formula: string) => `y = if ${formula} then 1 else 0;`;
  gives([
    [holds("forall (i: int) 0 <= i and i < 4 => v[i] > 2"), "0 0 1 1 1 1"],
    [holds("forall (i: int | i > 0 and 3 >= i) v[i] > 3 * x"), "1 1 1 0 0 0"],
    [holds("exists (i: subrange [2, 4] of int) i = x"), "0 1 1 1 0 0"],
    [holds("exists (i: int) 1 < i and i < 2 + 3 and then i * 2 = x"), "0 0 0 1 0 1"],
    [holds("forall (i: int) 1 <= i and i <= 0 => false"), "1 1 1 1 1 1"],
    [holds("exists (a: e; b: bool) a = k and a <> A and b = c"), "0 1 1 0 1 0"],
    [
      holds("forall (i: subrange [1, 2] of int) exists (j: int | i <= j and j <= 3) i + j = x"),
      "0 0 0 1 0 0",
    ],
    [holds("exists (i: subtype { n: subrange [0, 9] of int | n mod 3 = 0 }) i = x"), "0 0 1 0 0 1"],
    [holds("exists (i: subrange [1, 2] of int) (0 -> pre (x + i)) = 4"), "0 0 1 1 0 0"],
  ]);
});

describe("a cycle that is never taken", () => {
  gives([
    ["y = if c then x else z + 1; z = if c then y else 10;", "11 2 3 11 5 6"],
    ["y = if c then z + 1 else x; z = if not c then y else 10;", "1 11 11 4 11 11"],
    ["y = if k = A then z else x; z = if k = B then y else 10;", "10 2 3 10 5 10"],
    ["y = z -> x; z = 7 -> y;", "7 2 3 4 5 6"],
    ["y = if c then x else z; z = count(if c then y else 1);", "1 2 3 7 5 6"],
    ["if c then y = x; z = y; else z = 10; y = z + 1; fi", "11 2 3 11 5 6"],
  ]);
});

test("names that share a definition, and parameters", () => {
  const model = read(`type a, b = int; p, q = struct { f: b }; s, t = enum { U, V }; param n, o: a;
    opaque function f(x: q) returns (y: a); let y = x.f; tel
    transparent node m(x: b; k: t) returns (y: a); let y = if k = V then f(p { f = x }) else n; tel`);
  expect(run(model, "y", { x: "1 2", k: "1 0" })).toBe("1 99");
});

test("the words of the further forms are still names", () => {
  const names =
    `imported merge activate restart when fby fi end frame last cond elsif otherwise step
    param opaque subtype any choose forall exists every`.split(/\s+/);
  const sums = names.map((name, i) => `${name} = ${names[i - 1] ?? "x"} + 1;`);
  const model = read(`node merge(a, b: int) returns (c: int); let c = a - b; tel
    node forall(a, b: int) returns (c: int); let c = (a) * b; tel
    node m(x: int) returns (y: int); var ${names}: int;
    let ${sums.join(" ")} y = merge(every, forall(x, when)); check reachable last = last at 1; tel`);
  expect(run(model, "y", { x: "0 1" })).toBe("22 17");
  expect(model.layers).toEqual([]);
});

test("in a frame, a stream may be named step", () => {
  const model = read(`node m(c: bool) returns (step: int);
    let frame (step) step = 0; let step = last step + 1; tel tel`);
  expect(run(model, "step", { c: truth("T T") })).toBe("1 2");
});

test.for(["--@author A", "--! a note", "--%% banner", "(*@brief x *)", "/*! x */", "--@param x"])(
  "%s is a comment",
  (comment) => {
    const model = read(`${comment}\nnode m(x: int) returns (y: int); let ${comment}\n y = x; tel`);
    expect(run(model, "y", { x: "4" })).toBe("4");
  },
);
