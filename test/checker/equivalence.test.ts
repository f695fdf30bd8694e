import { describe, expect, test } from "vitest";
import { check } from "../../checker/src/check.ts";
import type { Comparison } from "../../checker/src/equivalence.ts";
import { equivalenceObserver } from "../../checker/src/equivalence.ts";
import { and } from "../../checker/src/formulas.ts";
import { loadReader } from "../../checker/src/languages.ts";
import {
  type Draft,
  induction,
  outcome,
  read,
  scratch,
  traceText,
  vmt,
  withClaim,
  withTexts,
  write,
} from "./certificates.ts";

const node = (body: string, outputs = "o"): string =>
  `node n(i, j: bool) returns (${outputs}: bool); let ${body} tel`;
const PLAIN = node("o = i and j;");
const MORGAN = node("o = not (not i or not j);");
const PAIRS: Comparison = {
  inputs: [
    ["i", "i"],
    ["j", "j"],
  ],
  firstValues: [],
  outputs: [["o", "o"]],
};
const inputs = { "b.i": ["true"], "b.j": ["true"] };

/** Claims every property of the observer, with the properties themselves as the invariant. */
async function comparing(a: string, b: string, changes = {}, witness = {}): Promise<Draft> {
  const languageOf = (text: string) => (text.startsWith("node") ? "lustre" : "vmt");
  const [first, second] = await Promise.all(
    [a, b].map(async (text) => {
      const reader = await loadReader(languageOf(text));
      return reader({ name: "m", text, properties: [], include: () => "" });
    }),
  );
  const comparison = { ...PAIRS, ...changes };
  const { system } = equivalenceObserver(first, second, comparison);
  const lemmas = system.properties.map((_, i) => `%property${i}`);
  const { claim, texts } = induction(system, and(system.properties.map((p) => p.term)), lemmas);
  return {
    models: Object.entries({ a, b }).map(([file, text]) => ({ language: languageOf(text), file })),
    claims: {
      equivalence: { ...comparison, witness: "witness.json" },
      invariant: { properties: system.properties.map(({ name }) => name), ...claim },
    },
    texts: { a, b, "witness.json": traceText({ inputs, ...witness }), ...texts },
  };
}

test("models that agree are accepted, as an equivalence, with either as the source", async () => {
  const folder = scratch({ "a.lus": PLAIN, "b.lus": MORGAN });
  const sources = [`${folder}/a.lus`, `${folder}/b.lus`];
  const report = await check(write(await comparing(PLAIN, MORGAN)), { sources, expect: "valid" });
  expect(report).toMatchObject({
    scope: "source",
    claim: "equivalence",
    properties: [{ name: "o", verdict: "valid" }],
    wiring: ["input i = i", "input j = j"],
  });
});

test("models that differ are not, nor are those that agree only on unpaired inputs", async () => {
  expect(await outcome(await comparing(PLAIN, node("o = i;")))).toContain("still open");
  const unpaired = { inputs: [["i", "i"]] };
  const witness = { inputs: { ...inputs, "a.j": ["true"] } };
  expect(await outcome(await comparing(PLAIN, PLAIN, unpaired, witness))).toContain("still open");
});

test("a difference is a trace of the observer", async () => {
  const draft = await comparing(PLAIN, node("o = i;"));
  const claims = { equivalence: PAIRS, traces: [{ property: "o", file: "witness.json" }] };
  expect(await outcome({ ...draft, claims })).toContain("the property holds");
  const trace = traceText({ inputs: { ...inputs, "b.j": ["false"] } });
  expect(await outcome(withTexts({ ...draft, claims }, { "witness.json": trace }))).toBe(
    "accepted",
  );
});

test("the second's assumptions are assumed and reported, and the first's must follow", async () => {
  const assuming = node("assert j; o = i;");
  const report = await check(write(await comparing(PLAIN, assuming)));
  expect(report).toMatchObject({ accepted: true, assumptions: [expect.any(String)] });
  expect(await outcome(await comparing(node("assert j; o = i;"), node("o = i;")))).toContain(
    "open",
  );
  expect(await check(write(await comparing(assuming, assuming)))).toMatchObject({
    properties: [{ name: "o" }, { name: "assumptions of the first model", verdict: "valid" }],
  });
});

test("models with no common first step are not equivalent", async () => {
  const draft = await comparing(PLAIN, node("assert false; o = i;"));
  expect(await outcome(draft)).toContain("witness.json: step 0: the assumption");
  const without = withClaim(draft, "equivalence", { witness: undefined });
  expect(await outcome(without)).toContain("needs a witness of a common first step");
});

test("an output that is not compared is unknown", async () => {
  const draft = await comparing(PLAIN, node("o = i and j; extra = i;", "o, extra"));
  expect(await outcome(draft)).toBe("accepted");
  expect(await outcome(draft, { expect: "valid" })).toBe(
    "the property extra (second model, not compared) is unknown",
  );
});

test("beside a bare relation the claim is only about common runs", async () => {
  const relation = vmt({ inputs: "i j o", init: "(= o (and i j))", trans: "false" });
  const witness = { inputs: { ...inputs, "b.o": ["true"] } };
  const draft = await comparing(PLAIN, relation, {}, witness);
  expect(await check(write(draft))).toMatchObject({ accepted: true, scope: "common-runs" });
  expect(await outcome(draft, { expect: "valid" })).toContain("runs that both models can make");
});

test("free first values agree only where they are paired", async () => {
  const delay = node("o = pre i;");
  const first = { "a.i~pre": "true", "b.i~pre": "true", "a.%init": "true" };
  const paired = { firstValues: [["i~pre", "i~pre"]] };
  expect(await outcome(await comparing(delay, delay, paired, { first }))).toBe("accepted");
  expect(await outcome(await comparing(delay, delay, {}, { first }))).toContain("base.tesc");
});

describe("the type of a free value of the first model", () => {
  const spare = (body = "", type = "subrange [0, 3] of int") =>
    `node n(i, j: bool; s: ${type}) returns (o: bool); let ${body} o = i and j and s >= 0; tel`;
  const witness = { inputs: { ...inputs, "a.s": ["0"] } };

  test("is assumed and reported where the claim names it, and else must be proved", async () => {
    const report = await check(write(await comparing(spare(), PLAIN, { typed: ["s"] }, witness)));
    expect(report).toMatchObject({ accepted: true, assumptions: ["the type of a.s"] });
    expect(await outcome(await comparing(spare(), PLAIN, {}, witness))).toContain("still open");
  });

  test("holds of a register at the first step only", async () => {
    const held = `node n(i, j: bool) returns (o: bool); var c: int;
      let c = 0 -> pre c + 1; assert 0 <= pre c; assert pre c <= 3; o = i and j; tel`;
    const first = { "a.c~pre": "0" };
    const draft = await comparing(held, PLAIN, { typed: ["c~pre"] }, { first });
    expect(await outcome(draft)).toContain("step.tesc");
  });

  const NO_TYPE = "with a type that can be met";
  test.for([
    ["no value meets it", NO_TYPE, spare("assert 4 <= s;")],
    ["it bounds another value", NO_TYPE, spare("assert 0 <= s and s * s <= 3;", "int")],
    ["it says more than bounds", NO_TYPE, spare("assert 0 <= s and i;", "int")],
    ["it is no bound", NO_TYPE, spare("assert s = 3;", "int")],
    ["it holds only at times", NO_TYPE, spare("assert i => s <= 3;", "int")],
  ])("is refused where %s", async ([, reason, text]) => {
    await expect(comparing(text, PLAIN, { typed: ["s"] })).rejects.toThrow(reason);
  });

  test("is refused of a paired value, twice, and beside a relation", async () => {
    const paired = { inputs: [...PAIRS.inputs, ["s", "s"]], typed: ["s"] };
    await expect(comparing(spare(), spare("", "int"), paired)).rejects.toThrow("s is paired");
    await expect(comparing(spare(), PLAIN, { typed: ["s", "s"] })).rejects.toThrow("twice");
    const relation = vmt({ inputs: "i j o" });
    await expect(comparing(spare(), relation, { typed: ["s"] })).rejects.toThrow("bare relation");
  });
});

test("a function that both models name is reported as shared", () => {
  const more = "(declare-fun f (Bool) Bool)";
  const system = read(vmt({ inputs: "i j o", more, init: "(f i)" }));
  expect(equivalenceObserver(system, system, PAIRS).wired).toContain("function f = f");
});

test.for([
  ["outputs", "", "an equivalence must compare something"],
  ["outputs", "o=what", "what is not a stream of the second model"],
  ["outputs", "o=o o=o", "the property o occurs twice"],
  ["inputs", "o=i", "o is not an input of the first model"],
  ["inputs", "i=o", "o is not an input of the second model"],
  ["inputs", "i=i i=j", "the paired input i occurs twice"],
  ["inputs", "i=i j=i", "the paired input i occurs twice"],
  ["firstValues", "i=i", "i is not a free first value of the first model"],
])("the %s %j are refused", async ([field, text, reason]) => {
  const pairs = text ? text.split(" ").map((pair) => pair.split("=")) : [];
  const draft = withClaim(await comparing(PLAIN, MORGAN), "equivalence", { [field]: pairs });
  expect(await outcome(draft)).toBe(reason);
});

test("an equivalence has two models and no front-end claim, and nothing else has two", async () => {
  const draft = await comparing(PLAIN, MORGAN);
  expect(await outcome({ ...draft, models: draft.models.slice(1) })).toContain("about 2 model");
  const { invariant } = draft.claims;
  expect(await outcome({ ...draft, claims: { invariant } })).toContain("about 1 model");
  const frontEnd = { ...invariant, properties: undefined, system: "a", wiring: [] };
  expect(await outcome(withClaim(draft, "frontEnd", frontEnd))).toContain("no front-end claim");
});
