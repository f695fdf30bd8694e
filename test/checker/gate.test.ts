// Certificates that are true, and that an auditor could take for more than they show.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openCertificate } from "../../checker/src/certificate/files.ts";
import { check as checkHere } from "../../checker/src/check.ts";
import { labelCaveats } from "../../checker/src/claims/equivalence/labels.ts";
import { describe } from "../../checker/src/command/text.ts";
import { check, equiv, prove } from "../../src/index.ts";
import { expectSchema, folderWith, kcert, kcertCheck } from "../support/command.ts";
import { corpus, needs } from "../support/outside.ts";
import { honest, outcome, write } from "./certificates.ts";

const gate = (name: string): string => join(corpus, "../cases/gate", `${name}.lus`);
const place = (): string => join(folderWith(), "m.kcert");

async function accepted(out: string) {
  const report = await checkHere(out);
  expectSchema("check-report", JSON.parse(JSON.stringify(report)));
  if (!report.accepted) throw new Error(report.reason);
  return report;
}

test("a model compared with itself does not pass for a proved one", async (context) => {
  needs(context, "corpus");
  const [source, out] = [gate("false"), place()];
  await equiv(source, source, { out });
  expect(await accepted(out)).toMatchObject({
    unchecked: ["ok (first model)", "ok (second model)"],
    runs: "infinite",
  });
  expect(await outcome(out, { sources: [source], expect: "valid" })).toContain(
    "no --source of its own",
  );
  expect(await outcome(out, { sources: [source] })).toBe("accepted");
  expect(await outcome(out, { sources: [source, source], expect: "valid" })).toBe("accepted");
  expect(await outcome(out, { strict: true, claim: "equivalence" })).toBe("accepted");
  const gated = { sources: [source], strict: true, claim: "equivalence" } as const;
  expect(await outcome(out, gated)).toContain("no --source of its own");
  for (const options of [{ strict: true }, { claim: "properties" }] as const) {
    expect(await check(out, options)).toMatchObject({
      reason: "the claim is equivalence, and not properties",
    });
  }
});

test("the report names each model's main node", async (context) => {
  needs(context, "corpus");
  const out = place();
  await equiv(gate("identity"), gate("identity"), { out });
  const { manifest, read } = openCertificate(out);
  const texts = Object.fromEntries([...manifest.files.keys()].map((file) => [file, read(file)]));
  const [first, second] = manifest.models;
  texts[first.file] = readFileSync(gate("two_nodes"), "utf8");
  const models = [{ ...first, main: "spec" }, second];
  const changed = write({ models, claims: { ...manifest.claims }, texts }, { format: 2 });
  const report = await accepted(changed);
  expect(report.models.map(({ main }) => main)).toEqual(["spec", "main"]);
  expect(await describe(report)).toContain("(lustre, spec)");
  expect(await outcome(changed, { expect: "valid" })).toContain("the main node is spec");
});

test("a callee that is proved as the main node does not pass the gate", async () => {
  const text = `node f (x : int) returns (y : int); (*@contract assume x > 0; guarantee y > 0; *)
    let y = x; tel
    node top (x : int) returns (y : int); let y = f(x); tel`;
  const out = place();
  await prove(join(folderWith({ "m.lus": text }), "m.lus"), { out, main: "f" });
  expect(await outcome(out, { strict: true })).toBe("the main node is f, and not the default top");
  expect(await outcome(out, { strict: true, main: "f" })).toBe("accepted");
});

test("enumerations whose labels differ get a caveat", async (context) => {
  needs(context, "corpus");
  const out = place();
  await equiv(gate("red_first"), gate("green_first"), { out });
  const { caveats } = await accepted(out);
  expect(caveats).toEqual([expect.stringMatching(/^y .*has Red where the second has Green/)]);
});

test.for<[string, string, number]>([
  ["A B", "a b", 0],
  ["A a", "a A", 1],
  ["A B", "A C", 1],
  ["A B", "A B C", 1],
])("the labels %s and %s give %i caveats", ([a, b, count]) => {
  const models = [a, b].map((labels) => ({ streams: [{ name: "x", labels: labels.split(" ") }] }));
  const comparison = { inputs: [["x", "x"] as const], firstValues: [], outputs: [] };
  expect(labelCaveats(models as never, comparison)).toHaveLength(count);
});

test.for([
  ["uncalled", "other.ok"],
  ["two_tops", "first.wrong"],
])("%s has an unchecked property, and fails the gate", async ([name, property], context) => {
  needs(context, "corpus");
  const out = place();
  expect((await prove(gate(name), { out })).unchecked).toEqual([property]);
  expect(await describe(await accepted(out))).toContain(`unchecked ${property}`);
  expect(await outcome(out, { expect: "valid" })).toBe("accepted");
  expect(await outcome(out, { strict: true })).toContain(`unchecked properties: ${property}`);
});

test.for<[string, number, string]>([
  ["vacuous", 0, "there is no run at all"],
  ["stuck", 1, "no run has more than 1 step"],
])(
  "%s has runs of at most %i steps, and fails the gate",
  async ([name, atMost, reason], context) => {
    needs(context, "corpus");
    const out = place();
    const { runs, warnings } = await prove(gate(name), { out });
    expect([runs, warnings.length]).toEqual([{ atMost }, 1]);
    expect(await describe(await accepted(out))).toContain(reason);
    expect(await outcome(out, { strict: true })).toContain(reason);
  },
);

test.for<[string, string | undefined]>([
  ["pre x > 0", "a free first value"],
  ["true -> pre pre x > 0 or x = x + 1", "a free first value"],
  ["true -> pre x > 0", undefined],
  ["x > 0 and (true or pre x > 0)", undefined],
  ["a[x] < 3", "an index out of range"],
  ["x <> 0 or a[x] <> 1", undefined],
  ["y = 0 => x div y = 0", "a division by zero"],
  ["y = 0 => x > 0 or (false and x div y = 0)", undefined],
])("the trace against %s rests on %s", async ([property, cause]) => {
  const text = `node m (x, y : int) returns (a : int[2]); let a = [1, 2]; check "p" ${property}; tel`;
  const out = place();
  const { caveats = [], runs } = await prove(join(folderWith({ "m.lus": text }), "m.lus"), { out });
  const ofTrace = caveats.filter((caveat) => caveat.startsWith("the trace of p"));
  expect([ofTrace, runs]).toEqual([cause ? [expect.stringContaining(cause)] : [], "infinite"]);
  expect(await outcome(out, { strict: true })).toBe("the property p is falsified");
});

test("the layers are those that the claims use", async () => {
  const { layers } = await accepted(write(honest()));
  expect(layers).toEqual(["kernel", "core", "reader:vmt", "claim:invariant", "induction"]);
});

test("the commands show a bound, and gate a tree of certificates", async () => {
  const model = "node m (x : int) returns (); let assert x > 0; check x >= 0; tel";
  const cwd = folderWith({
    "good.lus": model,
    "stuck.lus": model.replace("x > 0", "x > 0 -> false"),
  });
  const proved = await kcert(cwd, "prove", "good.lus", "stuck.lus", "--out", "proofs/all");
  expect(proved.stdout.match(/^ +runs .*/gm)).toEqual(["  runs       at most 1 step"]);
  const { code, stdout } = await kcertCheck(cwd, "proofs", "--strict");
  expect(code).toBe(1);
  expect(stdout).toMatch(/good.kcert: accepted.*stuck.kcert: REJECTED: no run has more/s);
  expect((await kcertCheck(cwd, "proofs", "--claim", "anything")).code).toBe(2);
});
