// The two front ends must build the same names and terms, or the front-end claim needs a search.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { decode } from "../../../checker/src/certificate/decoding.ts";
import { Refusal } from "../../../src/trusted/terms.ts";
import { corpus, needs } from "../../support/outside.ts";
import {
  bothOutlines,
  type Options,
  readReference,
  refusalOf,
  sourceOf,
  translate,
} from "./support.ts";

function expectAgreement(text: string, options?: Options): void {
  const [main, reference] = bothOutlines(sourceOf(text, options));
  expect(main, options?.name).toEqual(reference);
}

function* modelsIn(folder: string): Generator<[string, Options]> {
  for (const name of readdirSync(folder, { recursive: true }) as string[]) {
    const read = (path: string) => decode(readFileSync(join(folder, dirname(name), path)));
    if (name.endsWith(".lus"))
      yield [decode(readFileSync(join(folder, name))), { name, include: read }];
  }
}

test.each([
  [
    "subranges through pre and condact",
    `type S = subrange [0, 3] of int;
     node copy(a : S) returns (o : S); let o = a; check o > 0; tel
     node top(b : bool; s : S) returns (o : int);
     let o = pre condact(b, copy(s), s) + pre [s, s][s mod 2 := s][0] + pre [s, s][s]; tel`,
  ],
  [
    "names that two scopes share",
    `const g : int;
     node top(g : bool) returns (o : int);
     con var v : int = pre v; const k : int; guarantee v = k; noc
     var v : int; const k : bool;
     let v = pre v; o = v; check reachable o = 1 at 3; check "a \n b" k; check invariant k; tel`,
  ],
  [
    "uninterpreted functions and repeated names",
    `type E = enum { A, B };
     function f() returns (o : int);
     function h(x : int) returns (e : E; t : [int, bool]);
     node top() returns (e : E; t : [int, bool]);
     let e, t = h(f()); check t.%0 = {1, 2}[0]; check true; check true; check "true#2" true; tel`,
  ],
  [
    "words that only Kind 2 reserves",
    `node top(set, in, check, mode, con, reachable, __proto__ : bool) returns (from : bool);
     let from = set; check reachable; check check; check reachable from from 1; tel`,
  ],
  [
    "arrays sized by a const input",
    `node sums(const n : int; A : int^n) returns (S : int^n);
     let S[i] = A[i] + (if i = 0 then pre i else S[i - 1]); tel
     node top(A : int^2; B : int^3) returns (); let check sums(2, A)[1] = sums(3, B)[2]; tel`,
  ],
  [
    "choices, ascriptions and predicates in an imported contract",
    `type nat = subtype { v : int | v >= 0 and (true -> v > pre v) };
     contract c(a : nat) returns (b : nat); let var g : nat = any { v : int | v > a };
       guarantee (b : nat) > choose { v : int | v > a + g }; tel
     node imported n(a : int) returns (b : int | b > a; s : subrange [0, 1] of int);
     con import c(a) returns (b); assume a > 0; guarantee s = 0; noc
     node top(x : int) returns (y, z : int); con import c(x) returns (y); noc
     const k : nat = 1; f : nat; var l : int | l > pre x; let y, z = n(x); l = k + f; tel`,
  ],
  [
    "a restart of words, subranges and held values",
    `node n(a : uint8; s : subrange [0, 2] of int) returns (b : uint8; t : subrange [0, 2] of int);
     let b = pre a; t = pre pre s; check reachable b = a at 1; tel
     node m(a : uint8; c : bool) returns (b : uint8; t : int); var u : int;
     let b, u = condact(c, n(a, 1), a, 0); t = pre u; tel
     node top(a : uint8; c : bool) returns (b : uint8; t : int); let b, t = (restart m every c)(a, c); tel`,
  ],
  [
    "the last of a stream that the frame does not list, and an initial value that is not needed",
    `node n(a : int) returns (b : int); let b = pre a; check b > 0; tel
     node top(c : bool) returns (x, y : int; s : subrange [0, 1] of int);
     let frame (x, s) x = n(1); s = 0; let x = last y; when c then s = pre last s; end tel
       frame (y) y = 3; let tel tel`,
  ],
  [
    "bounds of quantifiers, and static values in predicates",
    `const N = 2; const T = [1, 2, 3]; type ix = subtype { v : int | T[v] > 0 };
     function f(a : int) returns (b : bool); let b = a > 0; check b; tel
     node top(A : int^3; x : ix) returns (); const k : ix = 1; let
       check forall (i, j : int) -1 < i and i <= N and 0 <= j and j < i => f(A[j]);
       check exists (i : ix | 0 <= i and N * 2 > i; b : bool) b and A[(1 : ix)] = i;
       check forall (i : int; r : [real, bool]) i < x or r[1]; tel`,
  ],
])("%s", (_, text) => expectAgreement(text));

test("--all-nodes, with a constant of a refinement type and a contract named like a node", () => {
  const text = `node p(a : int) returns (b : bool); let b = a > pre a; tel
    const a : subtype { v : int | p(v) }; const d : subtype { v : int | p(v) } = 1;
    contract b(x : int) returns (); let guarantee x > a; tel
    node a(x : int) returns (); con import b(x) returns (); noc let tel
    node b(const k : int) returns (y : int); let check true -> y = choose { v : int | v > k }; tel`;
  expectAgreement(text, { main: "*" });
});

test("the further forms in --property texts", () => {
  const text = `node p(a : int) returns (b : bool); let b = a > pre a; tel
    type t = subtype { v : int | p(v) and pre v > 0 }; node top(x : int) returns (); let tel`;
  const properties = ["(x : t) > choose@<int>", "when p(x) then pre x > 0 else any@<bool>"];
  expectAgreement(text, { properties });
});

const withBody = (body: string, before = "") =>
  `${before} node id(a : int) returns (b : int); let b = a; tel
   node top(x : int; p : bool; v : int^2) returns (y : int); let ${body} tel`;
const nested = (n: number, open: string, core: string, close = "") =>
  open.repeat(n) + core + close.repeat(n);

test.each<[string, number, (n: number) => string]>([
  ["parentheses", 748, (n) => withBody(`y = ${nested(n, "(", "x", ")")};`)],
  ["prefixes", 1497, (n) => withBody(`y = ${nested(n, "pre ", "x")};`)],
  ["a table", 374, (n) => withBody(`y = ${nested(n, "1 -> pre (", "1", ")")};`)],
  ["implications", 1497, (n) => withBody(`check ${nested(n, "p => ", "p")};`)],
  ["fby", 748, (n) => withBody(`y = ${nested(n, "1 fby ", "x")};`)],
  ["indices", 498, (n) => withBody(`y = ${nested(n, "v[", "x", "]")};`)],
  ["lazy branches", 498, (n) => withBody(`y = ${nested(n, "when p then 1 else ", "x")};`)],
  ["blocks", 498, (n) => withBody(nested(n, "if p then ", "y = x;", " else y = 2; fi "))],
])("both take %s up to %i deep", (_, most, make) => {
  expectAgreement(make(most));
  expect(refusalOf(make(most + 1))).toContain("deeper than the limit of 1500");
  expect(() => readReference(sourceOf(make(most + 1)))).toThrow("deeper than the limit");
});

test("the calls of --property texts", () => {
  const text = `node n(a : int) returns (c : int); let c = pre (a + 1); check c > 0; tel
    node top(x : int) returns (); let check n(x) > 1; tel`;
  const properties = ["n(n(x)) > pre 1", "n(x)  > pre 1"];
  expectAgreement(text, { properties });
  expect(translate(text, { properties }).model.properties.map(({ name }) => name)).toEqual([
    "n(x) > 1",
    ...[0, 1, 2, 3].map((call) => `n~${call}.c > 0`),
    "n(n(x)) > pre 1",
    "n(x) > pre 1",
  ]);
});

test("the fixtures", () => {
  const files = [...modelsIn(fileURLToPath(new URL("../../../fixtures", import.meta.url)))];
  // A file with no node is there to be included.
  const models = files.filter(([text]) => /^node /m.test(text));
  expect(models.length).toBeGreaterThan(0);
  for (const [text, options] of models) expectAgreement(text, options);
});

test("the corpus", (context) => {
  needs(context, "corpus");
  for (const folder of ["fmcad08/lustre", "semantics"]) {
    for (const [text, options] of modelsIn(join(corpus, folder))) expectAgreement(text, options);
  }
  for (const [text, options] of modelsIn(join(corpus, "peers"))) {
    if (refusalOf(text, options) === "accepted") expectAgreement(text, options);
    else expect(() => readReference(sourceOf(text, options)), options.name).toThrow(Refusal);
  }
});
