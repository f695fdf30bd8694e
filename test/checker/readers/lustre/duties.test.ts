// What the further forms assume and what they ask to be proved: each property, with its verdict.
import { expect, test } from "vitest";
import { needs } from "../../../support/outside.ts";
import { read, show, verdicts } from "./support.ts";

const NAT = "type nat = subtype { n: int | n >= 0 };";
const INVERSE = `function inverse(a: int) returns (b: bool); con assume "a" a <> 0; noc
  let b = true; tel`;

// The text, and its properties in order. Those with a `!` in front are falsified. Those with a `?`
// hold in the first four steps, and need a lemma to hold for ever.
const MODELS: Record<string, [string, string[]]> = {
  "an imported node keeps its guarantees while its assumptions have held": [
    `node imported n(a: int) returns (b: int); con assume "a" a > 0; guarantee b > a; noc
     node m(x: int) returns (y: int); var always: bool;
     let y = n(x); always = x > 0 and (true -> pre always);
     check "so far" always => y > x; check "now" x > 0 => y > x; check "free" always => y = x + 1; tel`,
    ["?so far", "!now", "!free", "!n~0.a"],
  ],
  "an imported function needs them only now, and is a function": [
    `function imported f(a: int) returns (b: int); con assume "a" a > 0; guarantee b > a; noc
     node imported n(a: int) returns (b: int);
     node m(x: int) returns (); let check "now" x > 0 => f(x) > x; check "same" f(1) = (f(1) -> pre f(1));
     check "node" n(1) = n(1); tel`,
    ["now", "same", "!node", "!f~0.a", "f~1.a", "f~2.a", "f~3.a"],
  ],
  "the types, modes and imports of an imported node": [
    `${NAT} type e = enum { A, B };
     contract c(a: int) returns (b: int); let mode big (require a > 5; ensure b = 3;); tel
     node imported n(a: nat) returns (b: subrange [1, 3] of int; k: e); con import c(a) returns (b); noc
     node m(x: nat) returns (y: int; k: e); let y, k = n(x);
     check "range" y >= 1; check "mode" x = 6 => y = 3; check "enum" k = A or k = B; check "any" y = 3; tel`,
    ["?range", "?mode", "enum", "!any", "n~0.a in subtype", "!n~0.one mode active"],
  ],
  "an imported node on a clock promises only at its ticks": [
    `node imported n() returns (); con guarantee false; noc
     node m(c: bool) returns (); let () = condact(c, n()); check "off" not c; check "runs" c; tel`,
    ["off", "!runs"],
  ],
  "a restart gives an imported node a new start": [
    `node imported n(a: bool) returns (b: bool); con assume "a" a; guarantee b; noc
     node m(x, r: bool) returns (); let check "new" x and r => (restart n every r)(x); tel`,
    ["new", "!n~0.a"],
  ],
  "an output with no equation is free": [
    `node n() returns (b: int); let tel
     node m() returns (y: subrange [0, 1] of int); let check "same" n() = n(); tel`,
    ["!same", "!y in subrange"],
  ],
  "what is not selected has no duty": [
    `${INVERSE} node m(x: int) returns (a, b, c, d, e: bool); let
     a = x <> 0 and then inverse(x); b = x = 0 or else inverse(x); c = x <> 0 ==> inverse(x);
     d = when x = 0 then true else inverse(x); e = x <> 0 and inverse(x); tel`,
    [0, 1, 2, 3].map((i) => `inverse~${i}.a`).concat("!inverse~4.a"),
  ],
  "refinements are assumed of what is free, and proved of the rest": [
    `${NAT} const free: nat; const wrong: nat = -1; type pair = struct { f: nat; g: nat^2 };
     node n(a: nat) returns (b: int | b > a); let b = a + 1; tel
     node m(p: pair; x: int | x > p.f) returns (y: nat); var l: subtype { v: nat | v < x };
     let y = n(x) + p.g[1] + free; l = n(x - 3); tel`,
    [
      "!wrong in subtype",
      "y in subtype",
      "!l in subtype",
      "n~0.a in subtype",
      "n~0.b in subtype",
      "!n~1.a in subtype",
      "n~1.b in subtype",
    ],
  ],
  "a predicate may have memory and calls": [
    `function even(a: int) returns (b: bool); let b = a mod 2 = 0; tel
     type rising = subtype { v: int | even(v) and (true -> v > pre v) };
     node m(x: rising) returns (y, z: rising); let y = x + 2; z = 0; tel`,
    ["y in subtype", "!z in subtype"],
  ],
  "an ascription is proved, and not assumed": [
    `${NAT} node m(x: int) returns (); let check "a" (x: nat) >= 0; check "b" (1 : nat) = (1 : int); tel`,
    ["!a", "b", "!(x: nat)", "(1 : nat)"],
  ],
  "an abstract type has only equality": [
    `type t; const a, b: t; node m(x: t) returns (); let check "one" a = b;
     check "equal" x = a and x = b => a = b; tel`,
    ["!one", "equal"],
  ],
  "any is free at each step, and choose is a function": [
    `${NAT} node pick(a: int) returns (b: int); let b = choose { v: int | v > a }; tel
     node m(x: int) returns (y, z: int); let y = any { v: int | v > x }; z = choose@<nat>;
     check "above" y > x; check "next" y = x + 1; check "moves" true -> x = pre x => y = pre y;
     check "fixed" z >= 0 and (true -> z = pre z); check "calls" pick(x) = pick(x);
     check "arguments" pick(0) = pick(1); check "type" any@<subrange [1, 2] of int> < 3; tel`,
    ["above", "!next", "!moves", "fixed", "calls", "!arguments", "type"],
  ],
  "a forall to prove and an exists to assume may be unbounded": [
    `node m(x: int) returns (); let assert exists (i: int) x = 2 * i;
     check "even" x mod 2 = 0; check "all" forall (i: int) i > x => i + 1 > x;
     check "not all" forall (i: int) i <> x; check "none" not exists (r: real) r < r; tel`,
    ["even", "all", "!not all", "none"],
  ],
  "a call under a quantifier has its duties for the values in range": [
    `${INVERSE} node m() returns (); let check "p" forall (i: int | -1 <= i and i <= 0) inverse(i);
     check "q" forall (i: int | i > 0) inverse(i); tel`,
    ["p", "q", "inverse~0[0].a", "!inverse~0[1].a", "inverse~1.a"],
  ],
};

const outcome = (model) =>
  Object.entries(verdicts(model, 3)).map(
    ([name, verdict]) => ({ valid: "", falsified: "!", unknown: "?" })[verdict] + name,
  );

test.for(Object.entries(MODELS))("%s", ([, [text, expected]], context) => {
  needs(context, "z3");
  expect(outcome(read(text))).toEqual(expected);
});

const TOPS = `${NAT} const x: nat = 1;
  node helper(a: int) returns (); let check "h" a > 0; tel
  node first(x: int) returns (); con assume x > 0; noc let () = helper(x); check "p" x > 1; tel
  node stuck() returns (); let assert false; check "p" false; tel
  node second(x: int) returns (); let () = helper(x); tel`;

test("under --all-nodes, what one node assumes does not help another", (context) => {
  needs(context, "z3");
  const model = read(TOPS, { main: "*" });
  expect(outcome(model).filter((name) => !name.endsWith("in subtype"))).toEqual([
    "!first.p",
    "first.helper~0.h",
    "stuck.p",
    "!second.helper~0.h",
  ]);
  expect(model.properties[0].name).toBe("first.%global.x in subtype");
  expect(model.inputs.map(show)).toEqual(["first.x", "second.x"]);
  expect(model.unchecked).toEqual([]);
  expect(model.caveats.map(({ message }) => /assumptions of (\w+)/.exec(message)[1])).toEqual([
    "first",
    "stuck",
  ]);
});

test("--all-nodes stands in for the default only if it checks the default main node", () => {
  expect(read(TOPS, { main: "*" }).main).toEqual({ name: "*", byDefault: "*" });
  const text = "node top() returns (); let () = n(); tel node n() returns (); let check true; tel";
  expect(read(text, { main: "*" }).main).toEqual({ name: "*", byDefault: "n" });
  const marked = read(text.replace("check", "--%MAIN;\n check"), { main: "*" });
  expect(marked.properties.map(({ name }) => name)).toEqual(["top.n~0.true", "n.true"]);
});

test("the names of new variables and assumptions", () => {
  const model =
    read(`node imported n(a: int) returns (b: int); con assume a > 0; guarantee b > 0; noc
node m(x: int | x > 0; c: bool) returns (y, free: int); let
when c then y = 0 -> pre x + n(x); else y = any { v: int | v > 0 } + choose { v: int | v > x }; end
check forall (i: int) i = i; tel`);
  expect(model.inputs.map(show)).toEqual([
    "x",
    "c",
    "%any~3~45",
    "%witness~4~15",
    "free~free",
    "n~0.b~free",
  ]);
  expect(model.registers.map(({ variable }) => variable.name)).toEqual([
    "%then~3~1.%init",
    "n~0.%assumed",
    "x~pre~then~3~1",
  ]);
  expect(model.assumptions.map(({ name, term }) => `${name}: ${show(term)}`)).toEqual([
    "x in subtype: <(0, x)",
    "any { v: int | v > 0 }: =>(not(c), <(0, %any~3~45))",
    "choose { v: int | v > x }: =>(not(c), <(x, m~choose~3~70~1(x)))",
    "n~0.b > 0: =>(c, =>(and(n~0.%assumed, <(0, x)), <(0, n~0.b~free)))",
  ]);
  expect(model.layers).toEqual(
    ["blocks", "choices", "imported", "quantifiers", "refinements"].map((name) => `lustre:${name}`),
  );
});

test("a declaration that is not read is left out, and the report says so", () => {
  const model = read(`datatype option = None | Some (v: int); type bag = set<int>;
    const size: int; const table: int^size; type row = int^size;
    function rec f(a: int) returns (b: int); let b = f(a); tel
    node id<t>(a: t) returns (b: t); let b = a; check b = a; tel
    function imported floor(a: real) returns (b: real);
    node m(x: int) returns (); let check x > 0; tel`);
  expect(model.properties.map(({ name }) => name)).toEqual(["x > 0"]);
  expect(model.unchecked).toEqual(["id.(not read)"]);
  const left = model.caveats.map(({ message }) => message.split(" is left out")[0]);
  expect(left).toEqual(["option", "bag", "f", "id", "floor"]);
});

test("a declaration with machine integers is read, and not left out", () => {
  const model = read(`const c: uint<3>; node n(a: uint<3>) returns (); let check "p" a = c; tel
    node m() returns (); let tel`);
  expect(model.registers.map(({ variable }) => variable.name)).toEqual(["c"]);
  expect(model.unchecked).toEqual(["n.p"]);
});

test.for([
  ["y = 0 fby x + (1);", "Lustre V6"],
  ["y = x + 1 fby x;", "Lustre V6"],
  ["y = 0 fby (x + 1);", undefined],
  ["y = 0 fby 1 fby x;", undefined],
  ["y = -x / 2;", "Kind 2 reads -(x / 2)"],
  ["", "the output y of m has no equation"],
])("the caveat of `%s`", ([body, caveat]) => {
  const { caveats } = read(`node m(x: int) returns (y: int); let ${body} tel`);
  const expected = caveat ? [expect.stringContaining(caveat)] : [];
  expect(caveats.map(({ message }) => message)).toEqual(expected);
});
