import { expect, test } from "vitest";
import { read } from "./support.ts";

const LIBRARY = `type small = subrange [0, 2] of int; type light = enum { Red, Green };
node id(v : int) returns (w : int); let w = v; tel
node delay(v : int) returns (w : int); let w = pre v; tel
node typed(v : small) returns (w : int); let w = pre v; tel
node positive(v : int) returns (w : int); let assert v > 0; w = v; tel
node sampled(v : int) returns (w : int); let w = condact(v > 0, id(v), v); tel
node zeroed(v : int) returns (w : int); let w = condact(v > 0, id(v), 0); tel`;

function caveats(body) {
  const text = `${LIBRARY}
node m(x, y : int; r : real; c : bool; s, t : small; e : light; A : int^3) returns ();
${body.includes("let") ? body : `let check ${body}; tel`}`;
  return read(text).caveats?.map(({ message }) => message);
}

test.each([
  ["-x mod 3 >= 0", "Kind 2 reads -(x mod 3)"],
  ["1 + -x * 2 div 3 + 1 > 0", "Kind 2 reads -(x * 2 div 3)"],
  ["r / -2.0 * 3.0 > 0.0", "Kind 2 reads -(2.0 * 3.0)"],
  ["true -> pre -x * y > 0", "Kind 2 reads -(x * y)"],
  ["const k = -7 mod 3; let check x > k; tel", "Kind 2 reads -(7 mod 3)"],
  ["pre (s -> t) <= 2", "in JKind it can be any integer"],
  ["pre (e -> Red) = Red", "in JKind it can be any integer"],
  ["condact(c, typed(s), 0) <= 2", "in JKind it can be any integer"],
  ["pre (x + 1) > 0", "JKind computes it"],
  ["pre 3 = 3", "JKind computes it"],
  ["pre x = pre x", "Kind 2 gives each its own"],
  ["var z : int; let z = pre x - pre x; check true -> pre z = 0; tel", "Kind 2 gives each its own"],
  ["delay(x) = pre x", "JKind can give them the same"],
  ["delay(x) = delay(x)", "JKind can take them as one call"],
  ["A[x] > 0", "outside 0 to 2, the value is arbitrary; JKind reads the last element"],
  ["A[s + 1] > 0", "JKind reads the last element"],
  ["0 <= x and x <= 3 => A[x] > 0", "JKind reads the last element"],
  ["0 <= x and x < 3 or A[x] > 0", "JKind reads the last element"],
  ["0 <= x and x < 3 => (true -> pre A[x] > 0)", "JKind reads the last element"],
  ["var i : int; let i = 0 -> pre i + 1; check A[i] > 0; tel", "JKind reads the last element"],
  ["var i : int; let i = if c then 0 else pre i; check A[i] > 0; tel", "reads the last element"],
  ["A[3] > 0", "JKind refuses it"],
  ["positive(x) > positive(y)", "the assertions of the called node positive restrict the runs"],
  ["condact(c, sampled(x), 0) > 0", "JKind takes it at the first step of the run"],
  ["let check c; -- %PROPERTY false;\ntel", "a space stands before %PROPERTY"],
])("%s has a caveat", (body, words) => {
  expect(caveats(body)).toEqual([expect.stringContaining(words)]);
});

test.each([
  "(-x) mod 3 = -(x mod 3)",
  "-x * y + x mod -3 - x div 2 > 0",
  "-r / 2.0 > 0.0",
  "var z : int; let z = -x mod 3 + A[x] + pre 1; check c; tel",
  "true -> pre (s -> t) <= 2",
  "pre (x -> y) > pre s",
  "true -> pre x = pre x + pre (x + 1)",
  "var f : bool; let f = true -> false; check f or pre x = pre x; tel",
  "var f : bool; let f = false -> true; check if f then pre x = pre x else c; tel",
  "true -> delay(x) = delay(x)",
  "delay(x) = delay(y)",
  "A[s] + A[x mod 3] + A[2 - s] + A[if c then 0 else 2] > 0",
  "0 <= x and x < 3 => A[x] > 0",
  "if x < 0 or x > 2 then c else A[x] > 0",
  "let assert x >= 1 and x <= 3; check A[x - 1] > 0; tel",
  "var i : int; let i = 0 -> if c then (pre i + 1) mod 3 else pre i; check A[i] > 0; tel",
  "var B : int^3; let B[i] = if i = 0 then x else A[i - 1]; check B = A; tel",
  "A[x := 1] = A",
  "sampled(x) > condact(c, zeroed(x), 0)",
])("%s has none", (body) => {
  expect(caveats(body)).toEqual([]);
});

test("a caveat has its place, in an included file too, and an output counts as a use", () => {
  const files = { "lib.lus": "node f(x : int) returns (y : int);\nlet y = -x div 2; tel" };
  const text = 'include "lib.lus" node m(x : int) returns (y : int); let y = f(x) + f(1); tel';
  const places = read(text, { files }).caveats?.map(({ position }) => position);
  expect(places).toEqual([{ file: "lib.lus", line: 2, column: 9 }]);
});

test("the properties of what the main node does not reach are unchecked", () => {
  const files = { "lib.lus": "node far(x : int) returns (); let --%PROPERTY x > 0;\ntel" };
  const text = `include "lib.lus"
    contract inner(x : int) returns (); let mode on (require x > 0; ensure "big" x > 1;); tel
    contract outer(x : int) returns (); let guarantee "g" x = x; import inner(x) returns (); tel
    contract spare(x : int) returns (); let assume x > 0; guarantee x > 1; tel
    node other(x : int) returns (); con import outer(x) returns (); noc
    let check "p" true; check reachable "p" x = 1; tel
    node called(x : int) returns (y : bool); let y = true; check y; tel
    node m(x : int) returns (); con import inner(x) returns (); noc let check called(x); tel`;
  expect(read(text, { files }).unchecked).toEqual([
    "far.x > 0",
    "other.g",
    "other.big",
    "other.p",
    "other.p#2",
    "other.one mode active",
    "spare.x > 1",
  ]);
  expect(read(text, { files, main: "other" }).unchecked).toContain("called.y");
});

test("contracts that import each other in an uncalled node are listed once", () => {
  const text = `contract a() returns (); let guarantee "g" true; import a() returns (); tel
    node other() returns (); con import a() returns (); noc let tel
    node m() returns (); let tel`;
  expect(read(text).unchecked).toEqual(["other.g"]);
});
