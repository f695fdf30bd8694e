import { describe, expect, test } from "vitest";
import type { Pair } from "../../checker/src/certificate/pairs.ts";
import { definitionalForm, frontEndObserver } from "../../checker/src/claims/front-end/observer.ts";
import { loadReader } from "../../checker/src/languages.ts";
import {
  type Draft,
  induction,
  type Outline,
  outcome,
  read,
  vmt,
  withClaim,
} from "./certificates.ts";

const latch = (assumption: string): string => `node latch(i: bool) returns (ok: bool);
  let ${assumption} ok = true -> pre i; --%PROPERTY ok;
  tel`;

const TRANSLATION = {
  state: "x",
  inputs: "j",
  init: "(= x true)",
  trans: "(and j (= x+ j))",
  properties: ["(=> j x)"],
};

/** Proves `lemma` of the translation, and tries to carry it to the Lustre text. */
async function carrying(text: string, outline: Outline, lemma = "a.x", j = "i"): Promise<Draft> {
  const source = { name: "m.lus", text, properties: [], include: () => "" };
  const reference = (await loadReader("lustre"))(source);
  const translation = definitionalForm(read(vmt(outline)));
  const wiring: Pair[] = [["j", j]];
  const observer = frontEndObserver(translation, reference, wiring);
  const own = induction(translation, translation.properties[0].term, ["%property0"]);
  const carried = induction(observer, observer.properties[0].term, [lemma, "b.ok"], 1, "front-");
  return {
    models: [{ language: "lustre", file: "m.lus" }],
    claims: {
      invariant: { properties: ["ok"], ...own.claim },
      frontEnd: { system: "system.vmt", wiring, ...carried.claim },
    },
    texts: { "m.lus": text, "system.vmt": vmt(outline), ...own.texts, ...carried.texts },
  };
}

describe("a front-end claim", () => {
  const unproved = /^front-\w+\.tesc: the proof ends with a branch still open/;

  test("carries an invariant to the source, which a Lustre model cannot do without", async () => {
    const draft = await carrying(latch("assert i;"), TRANSLATION);
    expect(await outcome(draft)).toBe("accepted");
    const claims = { invariant: draft.claims.invariant };
    expect(await outcome({ ...draft, claims })).toContain("needs a front-end claim");
  });

  test("does not carry an assumption that the source does not make", async () => {
    expect(await outcome(await carrying(latch(""), TRANSLATION))).toMatch(unproved);
  });

  test("does not carry the property of a system that cannot run, or another property", async () => {
    const blocked = { ...TRANSLATION, trans: "(and false (= x+ j))", properties: ["(=> false x)"] };
    expect(await outcome(await carrying(latch("assert i;"), blocked))).toMatch(unproved);
    const trivial = {
      ...TRANSLATION,
      trans: "(and true (= x+ j))",
      properties: ["(=> true true)"],
    };
    expect(await outcome(await carrying(latch(""), trivial, "true"))).toMatch(unproved);
  });

  test("cannot constrain the source by its wiring", async () => {
    expect(await outcome(await carrying(latch(""), TRANSLATION, "a.x", "true"))).toMatch(unproved);
  });

  test.for([
    ["", "j is not wired to one term"],
    ["j=i i", "j is not wired to one term"],
    ["j=i,j=true", "the wire j occurs twice"],
    ["j=i,x=true", "something is wired that is not a free value"],
    ["j=1", "j is wired to a term of another sort"],
    ["j=x", "x is not declared"],
  ])("refuses the wiring %j", async ([wires, reason]) => {
    const wiring = wires ? wires.split(",").map((wire) => wire.split("=")) : [];
    const draft = await carrying(latch("assert i;"), TRANSLATION);
    expect(await outcome(withClaim(draft, "frontEnd", { wiring }))).toContain(reason);
  });

  test("needs a wire for a free first value, and a property for each of the source's", async () => {
    const free = carrying(latch(""), { ...TRANSLATION, init: "true" });
    await expect(free).rejects.toThrow("x is not wired to one term");
    const none = carrying(latch(""), { ...TRANSLATION, properties: [] });
    await expect(none).rejects.toThrow("differ in their number of properties");
  });
});

test.for<[Outline, string]>([
  [{ trans: "false" }, "trans is not in definitional form"],
  [{ trans: "(or j (= x+ j))" }, "trans is not in definitional form"],
  [{ trans: "(and j (= x+ j) (= x+ x))" }, "trans is not in definitional form"],
  [{ trans: "(and j (= x j))" }, "trans does not define x+ in its place"],
  [{ trans: "(and j (=> x+ j))" }, "trans does not define x+ in its place"],
  [{ trans: "(and j (= x+ (not x+)))" }, "a transition cannot mention x+"],
  [{ trans: "(and x+ (= x+ j))", properties: [] }, "cannot mention x+"],
  [{ init: "false" }, "init is not in definitional form"],
  [{ init: "(= j true)" }, "init is not in definitional form"],
  [{ init: "(and (= x true) (= x false))" }, "init is not in definitional form"],
  [{ init: "(= x (not x))" }, "is not a constant"],
  [{ properties: ["x"] }, "a property is not in definitional form"],
  [{ properties: ["(=> false x)"] }, "a property is not in definitional form"],
])("a translation with %j is not in definitional form", ([changes, reason]) => {
  expect(() => definitionalForm(read(vmt({ ...TRANSLATION, ...changes })))).toThrow(reason);
});
