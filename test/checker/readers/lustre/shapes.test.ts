// The names, order and terms that certificates/lustre.md fixes, on which proofs depend.
import { expect, test } from "vitest";
import { read, show } from "./support.ts";

const names = (items: readonly { name: string }[]) => items.map(({ name }) => name);

test.for([
  ["a > b", "<(b, a)"],
  ["a >= b", "<=(b, a)"],
  ["a <> b", "not(=(a, b))"],
  ["p xor p", "not(=(p, p))"],
  ["p and p and true", "and(and(p, p), true)"],
  ["p -> not p", "ite(%init, p, not(p))"],
  ["-a = 1 + 2 * -3", "=(-(a), -5)"],
  ["v = [a, b]", "and(=(v[0], a), =(v[1], b))"],
  ["pre a = pre (b + 1)", "=(a~pre, %pre~p0~1~9)"],
  ["v[a] = 0", "=(ite(=(a, 0), v[0], ite(=(a, 1), v[1], %index~p0~1~2)), 0)"],
  ["v[a := b][1] = 0", "=(ite(=(a, 1), b, v[1]), 0)"],
  ["f(v) = floor(real(a))", "=(f~y(v[0], v[1]), to_int(to_real(a)))"],
])("the term of %s", ([property, term]) => {
  const text = `function f(x: int^2) returns (y: int);
    node m(a, b: int; p: bool; v: int^2) returns (); let tel`;
  const { properties } = read(text, { properties: [property] });
  expect(properties.map((each) => [each.name, show(each.term)])).toEqual([[property, term]]);
});

test("registers, streams and assumptions", () => {
  const model = read(`type e = enum { A, B }; const x: int;
node n(i: e) returns (o: e); let o = A -> pre i; assert o = i; tel
node m(x: e; on: bool; const k: int) returns (y: e); var z: [int, bool];
let y = condact(on, n(x), B); z = pre '(k, on); tel`);
  const registers = model.registers.map(({ variable, first, next }) =>
    [variable.name, first ? show(first) : "free", show(next)].join(" "),
  );
  expect(registers).toEqual([
    "%global.x free %global.x",
    "%init true false",
    "%pre~4~35.0 free k",
    "%pre~4~35.1 free on",
    "k free k",
    "n~0.%init true ite(on, false, n~0.%init)",
    "n~0.i~pre free ite(on, x, n~0.i~pre)",
    "n~0.o~held free ite(on, ite(n~0.%init, 0, n~0.i~pre), ite(%init, 1, n~0.o~held))",
  ]);
  expect(names(model.inputs)).toEqual(["x", "on"]);
  expect(model.streams.map(({ name, role }) => `${role} ${name}`).join(", ")).toBe(
    "local %global.x, input x, input on, local k, output y, local z.0, local z.1, local n~0.i, local n~0.o",
  );
  expect(model.streams[1].labels).toEqual(["A", "B"]);
  expect(model.assumptions.map(({ name, term }) => `${name}: ${show(term)}`)).toEqual([
    "the type of n~0.i~pre: =>(n~0.%init, and(<=(0, n~0.i~pre), <=(n~0.i~pre, 1)))",
    "the type of x: and(<=(0, x), <=(x, 1))",
    "n~0.o = i: =>(on, =(ite(n~0.%init, 0, n~0.i~pre), x))",
  ]);
});

test("the order and the names of properties", () => {
  const text = `node a(x: int) returns (y: int); let y = x; check "in a" true; tel
    node b(x: int) returns (y: int); con assume x > 0; noc let y = a(x); tel
    contract c() returns (); let guarantee "G" true; mode always (); tel
    node m(x: int) returns (s: subrange [0, *] of int);
    con import c() returns (); guarantee "G" true; noc
    let check b(a(x))  (* a comment *) >0; s = a(x); check "G#2" true; check "two
      lines" true provided false; check reachable x = 1 within 2; tel`;
  expect(names(read(text, { properties: ["a(x) = x"] }).properties)).toEqual([
    "G",
    "b(a(x)) >0",
    "G#2",
    "two lines",
    "x = 1 within 2",
    "s in subrange",
    "G#3",
    "b~0.x > 0",
    "b~0.a~0.in a",
    "a~0.in a",
    "a~1.in a",
    "a~2.in a",
    "one mode active",
    "a(x) = x",
  ]);
});

test("annotations are read in every form of comment, and plain comments are not", () => {
  const model = read(`node m(a, b, c, d, e: bool) returns (); let
    --%PROPERTY a; --!PROPERTY : b; (*%PROPERTY c; *) /*!PROPERTY d; */ --%IVC a, b; --%REALIZABLE ;
    -- %PROPERTY e;
    (* --%PROPERTY e; *) /* check e; */ // check e;
    tel`);
  expect(names(model.properties)).toEqual(["a", "b", "c", "d"]);
});

test("the main node", () => {
  const node = (name: string, mark = "") => `node ${name}() returns (); let ${mark}\ntel `;
  const plain = `${node("a")}${node("b")} function f() returns (y: int);`;
  expect(read(plain).main).toEqual({ name: "b", byDefault: "b" });
  expect(read(plain, { main: "a" }).main).toEqual({ name: "a", byDefault: "b" });
  expect(read(node("a", "--%MAIN") + node("b")).main).toEqual({ name: "a", byDefault: "a" });
  const both = node("a", "(*!MAIN: true; *)") + node("b", "--%MAIN;");
  expect(read(both, { main: "b" }).main).toEqual({ name: "b", byDefault: "" });
});

test("includes are relative to their file, and read once", () => {
  const files = { "lib/a.lus": 'include "../b.lus" const a = b + 1;', "b.lus": "const b = 1;" };
  const text = 'include "./lib/a.lus"; include "b.lus" node m() returns (y: int); let y = a; tel';
  expect(show(read(text, { files }).streams[0].term)).toBe("2");
});
