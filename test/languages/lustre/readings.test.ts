// Texts that JKind or Kind 2 reads differently, through both commands.
import { expect, test } from "vitest";
import { folderWith, kcert, kcertCheck, proveJson, verdictsOf } from "../../support/command.ts";

const MINUS = "node m(x : int) returns (ok : bool);\nlet ok = -x mod 3 >= 0; check ok; tel";
const ARROW = `node m(a, b : subrange [0, 3] of int) returns (ok : bool);
let ok = pre (a -> b) <= 3; check ok; tel`;
const INDEX = `node m(x : int) returns (p, q : bool); var row : int[3]; k : int;
let row = [5, 5, 5]; k = 7;
p = row[k] = 5; q = x = row[k mod 3]; check p; check q; tel`;

async function checkerCaveats(folder) {
  const { stdout } = await kcertCheck(folder, "m.kcert", "--json");
  return JSON.parse(stdout).caveats;
}

test.each([
  [MINUS, /m\.lus:2:10: .*Kind 2 reads -\(x mod 3\)$/],
  [ARROW, /m\.lus:2:10: .*in JKind it can be any integer$/],
])("%s is valid, with a caveat", async (text, caveat) => {
  const folder = folderWith({ "m.lus": text });
  const { report } = await proveJson(folder, "m.lus", "--jobs", "1");
  expect(verdictsOf(report)).toEqual({ ok: "valid" });
  expect(report.caveats).toEqual([expect.stringMatching(caveat)]);
  expect(await checkerCaveats(folder)).toEqual(report.caveats);
});

test("a trace says that it rests on an index out of range, and only if it does", async () => {
  const folder = folderWith({ "m.lus": INDEX });
  const { report } = await proveJson(folder, "m.lus", "--jobs", "1");
  expect(verdictsOf(report)).toEqual({ p: "falsified", q: "falsified" });
  const indices = report.properties.map(({ trace }) => trace.indices);
  expect(indices).toEqual([["the index at 3:8"], undefined]);
  expect(await checkerCaveats(folder)).toContainEqual(
    expect.stringMatching(/m\.lus:3:8: .*JKind reads the last element$/),
  );
  const { stdout } = await kcert(folder, "prove", "m.lus", "--jobs", "1");
  expect(stdout).toMatch(/it rests on an index out of range.*\n +the index at 3:8\n/);
});

test("what the producer warns of and the checker notes too is said once", async () => {
  const text = `node positive(v : int) returns (w : int); let assert v > 0; w = v; tel
node m(x : int; A : int^2) returns (); let check positive(x) > 0 or A[2] > 0;
-- %PROPERTY false;
tel`;
  const { stdout, stderr } = await kcert(folderWith({ "m.lus": text }), "prove", "m.lus");
  for (const words of ["JKind ignores them", "the value is arbitrary", "a plain comment"]) {
    expect((stdout + stderr).split(words)).toHaveLength(2);
  }
});
