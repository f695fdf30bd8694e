import fc from "fast-check";
import { expect, test } from "vitest";
import { read, refusal, run, show } from "./support.ts";

const node = (body: string, before = "") =>
  `${before} node m(x: int; r: real; p: bool; v: int^2) returns (y: int); let ${body} tel`;
const checking = (condition: string, before = "") => node(`y = 0; check ${condition};`, before);
const declaring = (before: string) => node("y = 0;", before);
const ID = "node id(a: int) returns (b: int); let b = a; tel";
const specified = (items: string, before = "") =>
  `${before} node m(x: int) returns (y: int); con ${items} noc var l: int; let y = x; l = x; tel`;

// The text, the part of it at which the refusal points, and the message.
const CASES: [string, string, string][] = [
  [node("y = 0; (*@ensures p; *)"), "(*@", "the annotation (*@ensures"],
  [node("y = 0; //%PROPERTY p;\n"), "//%", "the annotation //%PROPERTY"],
  [node("y = 0; --@contract\n"), "--@", "the annotation --@contract"],
  [node("y = 0; (*%PROPERTY p; assert false; *)"), "assert", 'expected "*)"'],
  [node("y = 0; --!MAIN: false;\n"), "false", 'expected "true"'],
  [declaring("--%PROPERTY p;\n"), "--%", "expected a declaration"],
  [node("y = 0; (* open"), "(* open", "never closed"],
  [declaring("function f() returns (); con noc"), "f()", "must have a body, or be imported"],
  [node("y = a~0;"), "~", '"~" is not supported'],
  [node("y = p;"), "y = p", "expected int, found bool"],
  [node("y = x + r;"), "+", "expected int, found real"],
  [checking("r div r = r"), "div", "expected int, found real"],
  [checking("x xor x"), "xor", "expected bool, found int"],
  [checking("x + 1"), "x + 1", "expected bool, found int"],
  [node("y = if p then 1 else 1.0;"), "if", "expected int, found real"],
  [checking("A = 0", "type e = enum { A };"), "= 0; tel", "expected e, found int"],
  [checking("A < A", "type e = enum { A };"), "<", "expected int or real, found e"],
  [checking("s{f=1} = t{f=1}", "type s = {f: int}; t = {f: int};"), "= t{", "expected s, found t"],
  [node("y = s{g=1}.f;", "type s = {f: int};"), "s{g", "the fields of s are f"],
  [node("y = s{f=p}.f;", "type s = {f: int};"), "s{f=p", "expected int, found bool"],
  [node("y = s{f=1}.g;", "type s = {f: int};"), ".g", "the record has no part g"],
  [checking("v = 0^3"), "= 0^", "expected int^2, found int^3"],
  [checking("v[0 := p] = v"), "[0 :=", "expected int, found bool"],
  [node("y = [1, p][0];"), "[1,", "expected int, found bool"],
  [node("y = '(1, 2)[x];"), "[x]", "known from the text"],
  [node("y = [(1, 2)][0];"), "[(1", "a list of values"],
  [node("y = id(p);", ID), "id(p", "expected int, found bool"],
  [node("y = id(1, 2);", ID), "id(1", "id has 1 inputs"],
  [node("y = condact(p, id(1));", ID), "condact", "one default for each output"],
  [node("y = z;"), "z;", "there is no stream or constant named z"],
  [node("y = f(1);"), "f(1", "there is no node named f"],
  [node("y = 0; y = 1;"), "y = 1", "y is defined twice"],
  [node("y = 0; x = 1;"), "x = 1", "x is an input or a constant"],
  [node("y = 0 -> y + 1;"), "y: int", 'a cycle with no "pre", through y'],
  [node("y = id(y);", ID), "y: int", "through y, b, a"],
  [node("y = condact(y > 0, id(1), 0);", ID), "y: int", "a cycle"],
  [node("y = m(x, r, p, v);"), "m(x,", "m is recursive"],
  [declaring("const a = b; b = a;"), "a = b", "a is defined in terms of itself"],
  [declaring("type t = t^2;"), "t = t", "t is defined in terms of itself"],
  [declaring("type e = enum { A }; const A = 1;"), "A = 1", "A is declared twice"],
  [declaring(`${ID} function id() returns ();`), "id()", "id is declared twice"],
  ["node m(x: int) returns (); var x: bool; let tel", "x: bool", "x is declared twice"],
  [declaring("const c = [pre 1, 2][1];"), "pre", "a constant has no memory"],
  [declaring(`const c = id(1); ${ID}`), "id(1", "a constant cannot call"],
  ["node m(x: int) returns (); const c = x; let tel", "c = x", "constant expression"],
  [node("y = k(x);", ID.replace("id(", "k(const ")), "k(x", "constant expression"],
  [declaring("const c: subrange [0, 1] of int = 2;"), "c:", "not a number of its subrange"],
  [declaring("type t = subrange [1, 0] of int;"), "subrange", "this subrange is empty"],
  ["const n: int; node m(v: int^n) returns (); let tel", "n) returns", "a symbolic size"],
  ["node m() returns (); var l: int; let tel", "l: int", "l is never defined"],
  [declaring("type t = int^0;"), "^0", "the size of an array"],
  [
    declaring("function f() returns (b: int); let b = pre b; tel"),
    "pre",
    "a function has no memory",
  ],
  [
    node("y = f();", `${ID} function f() returns (b: int); let b = id(1); tel`),
    "id(1",
    "a function can only call functions",
  ],
  [node("y = f();", "function f() returns (b: subrange [0, 1] of int);"), "f();", "a subrange"],
  [specified("guarantee l = 0;"), "l = 0", "no stream or constant named l"],
  [specified("guarantee ::a;"), "::a", "::a names 0 modes"],
  [specified("mode a (); mode a ();"), "a ()", "::a names 2 modes"],
  [specified("mode a (require ::a;);"), "::a", "a cycle"],
  [
    specified(
      "import c(x) returns ();",
      "contract c(a: int) returns (); let import c(a) returns (); tel",
    ),
    "c(a)",
    "c is recursive",
  ],
  [
    "node a() returns (); let --%MAIN; tel node b() returns (); let --%MAIN; tel",
    "b()",
    "a second",
  ],
  ['include "/etc/a.lus"', '"/etc', "relative"],
  ['include "a.lus"', '"a.lus', "a.lus is missing"],
  [node("y = floor(1e1001);"), "1e1001", "over the limit"],
];

test.for(CASES)("%s", ([text, place, message]) => {
  const found = refusal(text);
  expect(found).toContain(message);
  expect(found.split(": ")[0]).toBe(`m.lus:1:${text.indexOf(place) + 1}`);
});

test("a position counts lines through comments, and names an included file", () => {
  const files = { "a.lus": "(* one\ntwo *)\n\tconst c = d;" };
  expect(refusal(declaring('include "a.lus"'), { files })).toMatch(/^a\.lus:3:12: /);
  expect(refusal("")).toBe("m.lus: there is no node with a body");
  expect(refusal(declaring(""), { main: "n" })).toBe("m.lus: there is no node named n");
});

test("a --property text is one expression, and cannot restrict the runs", () => {
  const text = declaring(`node liar() returns (b: bool); let b = true; assert false; tel
    node outer() returns (b: bool); let b = liar(); tel`);
  expect(refusal(text, { properties: ["outer()"] })).toContain("cannot hold an assertion");
  expect(refusal(text, { properties: ["p; assert false"] })).toMatch(/^--property:1:2: expected/);
});

const range = (n: number) => Array.from({ length: n }, (_, i) => i);

const NESTINGS: Record<string, (n: number) => string> = {
  parentheses: (n) => node(`y = ${"(".repeat(n)}x${")".repeat(n)};`),
  sums: (n) => node(`y = ${"1 + (".repeat(n)}x${")".repeat(n)};`),
  prefixes: (n) => node(`y = ${"pre ".repeat(n)}x;`),
  arrows: (n) => node(`y = ${"1 -> ".repeat(n)}x;`),
  blocks: (n) => node(`${"if p then ".repeat(n)}y = 1;${" else y = 2; fi ".repeat(n)}`),
  "lazy branches": (n) => node(`y = ${"when p then 1 else ".repeat(n)}x;`),
  quantifiers: (n) => checking(`${"forall (i: subrange [0, 0] of int) ".repeat(n)}p`),
  conditions: (n) => checking(`${"if ".repeat(n / 2)}p${" then p else p".repeat(n / 2)}`),
  arguments: (n) => node(`y = ${"id(".repeat(n)}x${")".repeat(n)};`, ID),
  condact: (n) => node(`y = ${"condact(p, id(".repeat(n)}x${"), 0)".repeat(n)};`, ID),
  indices: (n) => node(`y = ${"v[".repeat(n)}x${"]".repeat(n)};`),
  updates: (n) => checking(`v = v${"[0 := 1]".repeat(n)}`),
  "inner updates": (n) => node(`y = ${"v[0 := ".repeat(n / 2)}x${"][0]".repeat(n / 2)};`),
  records: (n) =>
    node(`y = ${"s{f = ".repeat(n / 2)}x${"}.f".repeat(n / 2)};`, "type s = {f: int};"),
  constants: (n) =>
    declaring(
      `const ${range(n)
        .map((i) => `c${i} = c${i + 1};`)
        .join("")} c${n} = 0;`,
    ),
  aliases: (n) =>
    declaring(
      `type ${range(n / 2)
        .map((i) => `t${i} = t${i + 1};`)
        .join("")} t${n / 2} = int;`,
    ),
  calls: (n) =>
    range(n)
      .map((i) => `node n${i}() returns (); let ${i ? `() = n${i - 1}();` : ""} tel`)
      .join("\n"),
};

test.for(Object.entries(NESTINGS))("%s nest up to the limit and no further", ([, make]) => {
  expect(refusal(make(480))).toBe("accepted");
  expect(refusal(make(20_000))).toMatch(/^m\.lus:\d+:\d+: the nesting is deeper than the limit/);
});

test("the nesting that takes most stack for each level is refused before the stack ends", () => {
  const text = checking(`${"p or p and 1 = 1 + 1 * condact(p, id(".repeat(2000)}`, ID);
  expect(refusal(text)).toContain("the nesting is deeper than the limit");
  const other = checking(`${"1 + condact(p, id(".repeat(2000)}`, ID);
  expect(refusal(other)).toContain("the nesting is deeper than the limit");
});

test("a table as FRET writes it may be 370 deep, and a chain of else if has any length", () => {
  const table = `${range(370)
    .map((i) => `${i} -> pre(`)
    .join("")}x${")".repeat(370)}`;
  const rows = read(node(`y = ${table};`));
  expect(
    run(rows, "y", {
      x: "7 7 7",
      r: "0 0 0",
      p: "true true true",
      "v[0]": "0 0 0",
      "v[1]": "0 0 0",
    }),
  ).toBe("0 1 2");
  const chain = range(5000).map((i) => `if x = ${i} then ${2 * i} else `);
  const model = read(`node m(x: int) returns (y: int); let y = ${chain.join("")} -1; tel`);
  expect(run(model, "y", { x: "0 4999 5000" })).toBe("0 9998 -1");
});

test("an array of 4,096 records passes through calls", () => {
  const model = read(`type point = struct { lat, lon, alt: real }; type route = point[4096];
    node pass(a: route) returns (b: route); let b = a; tel
    node m(a: route) returns (y: real); let y = pass(pass(a))[4095].alt; tel`);
  expect(show(model.streams.find(({ name }) => name === "y").term)).toBe("a[4095].alt");
});

test("long chains of equations and of operators need no stack", () => {
  const n = 20_000;
  const locals = range(n).map((i) => `x${i}`);
  const equations = locals.map((name, i) => `${name} = ${i + 1 < n ? locals[i + 1] : 0} + 1;`);
  const text = `node m() returns (y: int); var ${locals}: int;
    let y = ${locals.join(" + ")}; ${equations.join("\n")} tel`;
  expect(show(read(text).streams[0].term)).toBe(`${(n * (n + 1)) / 2}`);
});

test("growth is limited", () => {
  const doubling = range(40).map(
    (i) => `node n${i}() returns (y: int); let y = ${i ? `n${i - 1}() + n${i - 1}()` : 0}; tel`,
  );
  expect(refusal(doubling.join("\n"))).toContain("over the limit of 2000000");
  expect(refusal(checking("0^1000^1000^1000 = 0^1000^1000^1000"))).toContain("over the limit");
  expect(refusal(declaring("type t = int^100001;"))).toContain("from 1 to 100000");
  expect(refusal(declaring(`type t = int${"^1".repeat(101)};`))).toContain("limit of 100");
  expect(refusal(declaring(""))).toBe("accepted");
}, 60_000);

test("a damaged text is read or refused with a position", () => {
  const words = `type e = enum { A , B } ; type s = struct { f : int ; g : e ^ 2 } ; const k = 2 ;
    function u ( a : s ) returns ( b : e ) ; contract c ( a : int ) returns ( ) ; let mode d ( require
    a > 0 ; ) ; tel ${ID.replace(/[():;]/g, " $& ")} node m ( x : s ; p : bool ) returns ( y : subrange
    [ 0 , k ] of int ^ k ) ; (*@contract import c ( x . f ) returns ( ) ; guarantee :: c :: d ; *) let
    y [ i ] = 0 -> condact ( p , id ( pre y [ i - 1 ] ) , 1 ) ; check reachable u ( x { f := 1 } ) = A
    at 2 ; --%PROPERTY if p then ( 1 , 2 ) = ( k , x . f ) else true ; tel`.split(/\s+/);
  expect(refusal(words.join(" "))).toBe("accepted");
  const edit = fc.tuple(fc.nat(words.length - 1), fc.constantFrom("", "", ...words));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const text = edits.reduce((all, [i, word]) => all.with(i, word), words).join(" ");
    expect(refusal(text)).toMatch(/^(accepted$|m\.lus:1:\d+: )/);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
