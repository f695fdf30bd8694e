import { expect, test } from "vitest";
import { openCertificate } from "../../checker/src/certificate/files.ts";
import { checkRefutation } from "../../checker/src/claims/refutation/refutation.ts";
import type { Problem } from "../../checker/src/problem.ts";
import type { Source } from "../../checker/src/system.ts";
import { type Draft, outcome, withClaim, withTexts, write } from "./certificates.ts";
import { all } from "./kernel/notation.ts";

const DRAFT: Draft = {
  models: [{ language: "notation", file: "problem" }],
  claims: { refutation: { proof: "proof.tesc" } },
  texts: { problem: "(not (p a)) (forall (p _0))", "proof.tesc": "C 1 1\nX 0 2\n" },
};

function readNotation({ text }: Source): Problem {
  return { formulas: all(text).map((term) => ({ name: "", term })), goal: "g", show: () => text };
}

const refute = (draft: Draft) =>
  checkRefutation(openCertificate(write(draft)), "proof.tesc", readNotation);

test("a refutation is checked against the problem as its reader reads it", () => {
  expect(refute(DRAFT).others).toEqual([{ name: "g", verdict: "valid" }]);
  const satisfiable = withTexts(DRAFT, { problem: "(not (p a)) (forall (q _0))" });
  expect(() => refute(satisfiable)).toThrow("step 2, rule X");
});

test("a refutation stands alone, and is about a first-order problem", async () => {
  const claims = { ...DRAFT.claims, traces: [] };
  expect(() => refute({ ...DRAFT, claims })).toThrow("a refutation stands alone");
  const lustre = { ...DRAFT, models: [{ language: "lustre", file: "problem" }] };
  expect(await outcome(lustre)).toBe('there is no reader for first-order problems in "lustre"');
  expect(await outcome(withClaim(DRAFT, "refutation", { proof: 1 }))).toContain("must be a string");
});
