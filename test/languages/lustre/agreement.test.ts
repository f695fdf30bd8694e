// The two front ends must build the same names and terms, or the front-end claim needs a search.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { decode } from "../../../checker/src/certificate/decoding.ts";
import { corpus, needs } from "../../support/outside.ts";
import { bothOutlines, type Options, refusalOf, sourceOf, translate } from "./support.ts";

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
])("%s", (_, text) => expectAgreement(text));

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
  }
});
