// A text is read with the forms that its signs call for, and means what it means with all of them.
import { expect, test } from "vitest";
import { loadReader } from "../../../../checker/src/languages.ts";
import { read, show } from "./support.ts";

const node = (body: string, before = "") =>
  `${before} node m(x: int; c: bool; v: int^2) returns (y: int); let ${body} tel`;
const ID = "node id(a: int) returns (b: int); let b = a; tel";

test.for([
  ["imported", node("y = n();", "node imported n() returns (b: int);")],
  ["clocks", node("y = merge(c; 1; 2);")],
  ["clocks", node("y = 0fby x;")],
  ["clocks", node("y = (restart id every c)(x);", ID)],
  ["clocks", node("y = (activate id every c initial default 0)(x);", ID)],
  ["blocks", node("if c then y = 1; else y = 2; fi")],
  ["blocks", node("cond | c : y = 1; otherwise : y = 2; end")],
  ["blocks", node("frame (y) let tel")],
  ["lazy", node("y = when c then 1 else 2;")],
  ["lazy", node("--%PROPERTY c and (* *) then c;\n")],
  ["lazy", node("check c ==> c;")],
  ["slices", node("y = (v | v)[3];")],
  ["slices", node("y = v[1..0][0];")],
  ["cast", node("y = int 1.5;")],
  ["cast", node("y = int(1.5);")],
  ["aliases", node("", "type a = int; b, c = int;")],
  ["aliases", node("", "type a;")],
  ["aliases", node("", "param a: int;")],
  ["aliases", node("", `opaque ${ID}`)],
  ["refinements", node("y = (x : subrange [0, 2] of int);")],
  ["refinements", node("y = k;", "const k: subtype { n: int | n > 0 };")],
  ["choices", node("y = any@<int>;")],
  ["quantifiers", node("check exists (b: bool) b;")],
  ["cycles", node("y = if c then (if c then 1 else y) else 2;")],
  ["unread", node("", "node n<t>(a: t) returns (); let tel")],
  ["unread", node("", "datatype t = A | B;")],
])("%s: %s", async ([layer, text]) => {
  const reader = await loadReader("lustre", [text]);
  const outline = ({ streams, properties, layers }) => [
    [...streams, ...properties].map(({ term }) => show(term)),
    layers,
  ];
  const found = outline(reader({ name: "m.lus", text, properties: [] }));
  expect(found).toEqual(outline(read(text)));
  expect(found[1]).toEqual([`lustre:${layer}`]);
});

test("a form is not loaded for a text that has its words only in comments and labels", async () => {
  const plain = node('y = x; check "a fby b" c; -- forall, any, imported\n', "type a = int;");
  const reader = await loadReader("lustre", [plain]);
  const reading = (text: string) => () => reader({ name: "m.lus", text, properties: [] });
  expect(reading(plain)).not.toThrow();
  for (const body of ["y = 0 fby x;", "check forall (b: bool) b;", "y = any@<int>;"]) {
    expect(reading(node(body))).toThrow("expected");
  }
  expect(reading(node("", "type a, b = int;"))).toThrow("expected");
});
