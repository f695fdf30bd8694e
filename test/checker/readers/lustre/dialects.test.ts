// What the further forms refuse, and how the refusal of another dialect names it.
import { expect, test } from "vitest";
import { refusal } from "./support.ts";

const LIBRARY = `type e = enum { A, B }; node id(a: int) returns (b: int); let b = a; tel
  function positive(a: int) returns (b: bool); let b = true; check a > 0; tel`.replace("\n", "");
const node = (body: string, before = "") =>
  `${LIBRARY} ${before} node m(x: int; p, q: bool; k: e; v: int^2) returns (y, z: int); let ${body} tel`;
const declaring = (before: string) => node("", before);
const UNBOUNDED = "a quantifier over an unbounded range is not supported";

// The text, the last part of it at which the refusal could point, and the message.
const CASES: [string, string, string][] = [
  ...[
    "--%PROPRETY",
    "--%property",
    "--%PROPERTIES",
    "--!MAINS",
    "--% PROPERTY",
    "(*@Contract",
    "--@assume",
  ].map((opening) => [node(`${opening} p; *)\n`), opening, `the annotation ${opening} is not`]),
  [node("y = x when p;"), "when", '"when" outside a merge'],
  [node("y = (x when p) + 1;"), "when", "a whole branch of a merge"],
  [node("y = (activate id every p)(x);"), "activate", "a whole branch of a merge"],
  [node("y = merge(p; x when q; 0);"), "x when", "the clock of this branch must be p"],
  [node("y = merge(p; x when p; 0 when p and q);"), "and", 'expected ")"'],
  [node("y = merge(p; 1; (activate id every p)(x));"), "(activate", "must be not p"],
  [node("y = merge k (A -> 1);"), "merge", "one branch for each of A, B"],
  [node("y = merge p (true -> 1) (true -> 2);"), "merge", "one branch for each of true, false"],
  [node("y = merge(x; 1; 2);"), "merge", "expected bool or an enum"],
  [
    node("y = (activate id every p initial default)(x);"),
    "activate",
    "one default for each output",
  ],
  [
    declaring("function f(c: bool) returns (b: int); let b = merge(c; 1; 2); tel"),
    "merge",
    "no memory",
  ],
  [declaring("function f() returns (b: int); let b = 1 fby 2; tel"), "fby", "no memory"],
  [node("if p then y = 1; fi"), "y = 1", "each branch must define y"],
  [node("when p then y = 1; else z = 1; end"), "y = 1", "each branch must define y"],
  [node("if p then y = 1; y = 2; else y = 3; fi"), "y = 2", "y is defined twice"],
  [node("y = 0; if p then y = 1; else y = 2; fi"), "y = 2", "y is defined twice"],
  [node("if p then assert q; fi"), "assert", "assert cannot stand in a block"],
  [node("frame (y) let check q; tel"), "check", "check cannot stand in a block"],
  [node("frame (y) let frame (z) let tel tel"), "frame", "frame cannot stand in a block"],
  [node("frame (y) let z = 1; tel"), "z = 1", "the frame does not list z"],
  [node("frame (y) let y = last x; tel"), "x;", "x is an input or a constant"],
  [node("y = last y;"), "last", "only in the body of a frame"],
  [node("check p and then pre q;"), "pre", "a lazy operand has no memory"],
  [node("check p ==> id(x) > 0;"), "id(x", "a lazy operand can only call functions"],
  [node("y = int p;"), "int p", "expected real, found bool"],
  [node("check v[0..2] = v;"), "[0..", "a slice must lie within 0 to 1"],
  [node("check v[0..x] = v;"), "[0..", "known from the text"],
  [node("check v[0..1 step -1] = v;"), "[0..", "does not lead to the end"],
  [node("check (v | [p]) = v;"), "|", "expected int, found bool"],
  [node("check (x | v) = v;"), "|", "expected an array"],
  [node("check (x : bool);"), ": bool)", "expected bool, found int"],
  [
    declaring("const c = (1 : subrange [2, 3] of int);"),
    ": subrange",
    "cannot hold a type ascription",
  ],
  [node("check c < c;", "type t; const c: t;"), "<", "expected int or real, found t"],
  [node("check c = d;", "type s, t; const c: s; d: t;"), "= d", "expected s, found t"],
  [declaring("node n(a, b: int | a > b) returns (); let tel"), "|", 'expected ")"'],
  [node("y = c;", "const c = any@<int>;"), "any", "a constant cannot use any"],
  [node("y = choose { a: int | a > pre x };"), "pre", "a choice has no memory"],
  [declaring("const c = forall (b: bool) b;"), "forall", "a constant cannot hold a quantifier"],
  [node("check forall (i, i: bool) i;"), "forall", "binds a name twice"],
  [node("check exists (i: int) i = x;"), "exists", UNBOUNDED],
  [node("assert forall (i: int) i <> x;"), "forall", UNBOUNDED],
  [node("check p = forall (i: int) i <> x;"), "forall", UNBOUNDED],
  [node("check (forall (i: int) i <> x) => p;"), "forall", UNBOUNDED],
  [
    node("check forall (i: int) true -> pre i = i;"),
    "i = i;",
    "there is no stream or constant named i",
  ],
  [node("check forall (i: int) (true -> pre i = i);"), "forall", UNBOUNDED],
  [node("check forall (i: int) exists (j: int) i < j;"), "exists", UNBOUNDED],
  [node("check forall (i: int) i = any { a: int | a = i };"), "forall", UNBOUNDED],
  [node("assert exists (i: int) i = 1 and positive(i);"), "exists", UNBOUNDED],
  [node("y = if forall (i: int) i <> x then 1 else 0;"), "forall", UNBOUNDED],
  [node("y = if p then z else 0; z = if q then y else 0;"), "y, z", "a cycle"],
  [node("y = if p then z else 0; z = if p then y else 0;"), "y, z", "a cycle"],
  [node("y = if z > 0 then 1 else 0; z = if p then y else 0;"), "y, z", "a cycle"],
  [node("y = if x = 1 then 0 else z; z = if x = 2 then 0 else y;"), "y, z", "a cycle"],
  [declaring("#open <math>"), "#", "lustrec"],
  [
    declaring("(*@contract Spec (a: int;) returns (b: int;); guarantee a; *)"),
    "(*@",
    "FRET's old header",
  ],
  [
    "node m() returns (); (*@contract Spec (a: int) returns (); *) let tel",
    "Spec",
    "FRET's old header",
  ],
  [declaring("package p provides body end"), "package", "Lustre V6"],
  [declaring("extern function f(a: int) returns (b: int);"), "extern", "Lustre V6"],
  [node("y = id<<3>>(x);"), "<3", "Lustre V6"],
  [node("y = current(x);"), "current", "Lustre V6"],
  [node("y = current x;"), "x;", "Lustre V6"],
  [node("check #(p, q);"), "#", "Lustre V6"],
  [node("automaton a state s: let tel"), "a state", "automata belong to lustrec and Scade"],
  [node("y = fby(x; 1; 0);"), "; 1", "Scade"],
  [node("y = match x with | 0 : 1 end;"), "x with", "algebraic datatypes"],
  [node("check Some?(x);"), "?", "algebraic datatypes"],
  [node("check x in v;"), "in v", "sets and maps"],
  [node("check forall (h: history(x)) h > 0;"), "(x))", "history types"],
  [node("y = id@<int>(x);"), "@", "type parameters"],
  [
    node("y = f(x);", "function rec f(a: int) returns (b: int); let b = a; tel"),
    "f(a",
    "recursion",
  ],
  [node("check c = c;", "const c: map<int, int>;"), "<int", "sets and maps"],
  [node("check any@<t> = any@<t>;", "type t<a> = a;"), "<a>", "type parameters"],
  [
    node("y = floor(1.0);", "function imported floor(a: real) returns (b: int);"),
    "floor(1",
    "a node named floor",
  ],
  [declaring("node unused() returns (); let y = ; tel"), "; tel node m", "expected an expression"],
];

test.for(CASES)("%#: %s", ([text, place, message]) => {
  const found = refusal(text);
  expect(found).toContain(message);
  expect(found.split(": ")[0]).toBe(`m.lus:1:${text.lastIndexOf(place) + 1}`);
});

test("a node that is left out is still the main node", () => {
  const text = `${declaring("")} node later(s: set<int>) returns (); let tel`;
  expect(refusal(text)).toContain("sets and maps");
  expect(refusal(text, { main: "m" })).toBe("accepted");
  expect(refusal(text, { main: "*" })).toContain("sets and maps");
});

test("a --property text cannot restrict the runs by a further form", () => {
  const text = declaring("node imported liar() returns (b: bool); con guarantee false; noc");
  const added = (property: string) => refusal(text, { properties: [property] });
  expect(added("liar()")).toContain("cannot hold an assertion");
  expect(added("any { b: bool | false }")).toContain("would restrict the runs");
  expect(added("forall (i: int) i <> x")).toContain(UNBOUNDED);
  expect(added("any@<bool> or forall (b: bool) b")).toBe("accepted");
  expect(refusal(text, { main: "*", properties: ["p"] })).toContain("takes no added property");
});
