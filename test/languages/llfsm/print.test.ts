import { expect, test } from "vitest";
import { printLemma } from "../../../src/languages/llfsm/print.ts";
import { readReference } from "../../../src/languages/read.ts";
import { apply, not } from "../../../src/trusted/terms.ts";
import { fixture } from "./machines.ts";

test("a lemma has the names of states and levels", async () => {
  const text = "(currentState /= STATE_FROn) or demand(1) = 'H' or (heat = '0' and relayOn = heat)";
  const model = await readReference(fixture("FurnaceRelay", [text]));
  expect(printLemma(model.properties[0].term, model)).toBe(
    "((currentState /= STATE_FROn) or demand(1) = 'H') or (heat = '0' and relayOn = heat)",
  );
});

test("a term that unfolds exponentially is cut short", async () => {
  const model = await readReference(fixture("I", ["x = y"]));
  let { term } = model.properties[0];
  for (let i = 0; i < 5000; i++) term = apply("or", [term, not(term)]);
  expect(printLemma(term, model)).toMatch(/^.{1000,20000}…\)$/);
});
