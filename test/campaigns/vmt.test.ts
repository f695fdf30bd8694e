import { expect, test } from "vitest";
import { needs } from "../support/outside.ts";
import { range, Tally } from "./campaign.ts";
import { FORMS, vmt } from "./vmt.ts";

test("z3 and cvc5 read random VMT terms as the checker does", async (context) => {
  needs(context, "z3", "cvc5");
  const tally = new Tally();
  await vmt(range(0, 120), tally);
  expect(tally.faults).toEqual([]);
  expect(Math.min(tally.of("z3: agrees"), tally.of("cvc5: agrees"))).toBeGreaterThan(110);
  for (const form of Object.keys(FORMS)) {
    expect(tally.of(`agreed, with ${form}`), form).toBeGreaterThan(0);
  }
});
