import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decode } from "../../../../checker/src/certificate/decoding.ts";
import { withTemporaryTerms } from "../../../../checker/src/kernel/term.ts";
import { corpus, needs } from "../../../support/outside.ts";
import { refusal, verdicts } from "./support.ts";

const textOf = (path: string) => decode(readFileSync(`${corpus}smv/${path}`));

function filesIn(folder: string): string[] {
  const names = readdirSync(`${corpus}smv/${folder}`, { recursive: true }) as string[];
  return names.filter((name) => name.endsWith(".smv"));
}

test("every public model is read", (context) => {
  needs(context, "corpus");
  const answers = filesIn("models").map((name) => [
    name,
    withTemporaryTerms(() => refusal(textOf(`models/${name}`))),
  ]);
  expect(answers.length).toBeGreaterThan(180);
  expect(answers.filter(([, answer]) => answer !== "accepted")).toEqual([]);
});

/** Where kcert departs from NuSMV, as docs/languages/smv.md says. */
const DEPARTURES = {
  array_index_outside: "t+safe",
  case_gap_in_trans: "t+safe",
  case_unreachable_gap: "t+safe",
  div_zero: "t+safe",
  range_invar_guard: "t+safe",
  range_unreachable: "t+safe",
  range_in_set: "error",
  range_reachable: "error",
  word_shift_too_far: "error",
  int_overflow: "tt",
  old_assign_01: "t",
  old_bool_equals_1: "t",
  old_bool_sum: "t",
  old_case_1: "t",
  // NuSMV's verdicts, which it prints in another order.
  spec_order: "tttftttfftftff",
};

function expectedOf(name: string, text: string): string {
  const stated = [...text.matchAll(/-- expect: (true|false|error)/g)].map(([, word]) => word);
  const ofNusmv = stated.includes("error") ? "refused" : stated.map((word) => word[0]).join("");
  return DEPARTURES[name.replace(".smv", "")] ?? ofNusmv;
}

test("every corner of the language has its verdicts, certified", async (context) => {
  needs(context, "corpus");
  const [found, expected] = [{}, {}];
  for (const name of filesIn("corners")) {
    const text = textOf(`corners/${name}`);
    found[name] = refusal(text) === "accepted" ? await verdicts(text, true) : "refused";
    expected[name] = expectedOf(name, text);
  }
  expect(Object.keys(found).length).toBeGreaterThanOrEqual(70);
  expect(found).toEqual(expected);
});
