// All that needs the built kcert-verified is in this one file, so that it is built once.
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, beforeEach, expect, test, vi } from "vitest";
import { audit } from "../../../src/index.ts";
import { printTask } from "../../../src/jobs/audit/inspection/tasks.ts";
import { apply, arraySort, integer, not, symbol, type Term } from "../../../src/trusted/terms.ts";
import { type Campaign, range, Tally } from "../../campaigns/campaign.ts";
import { forgeriesOnBothKernels } from "../../campaigns/forgeries.ts";
import { Comparison } from "../../campaigns/kernels/comparison.ts";
import { kernels } from "../../campaigns/kernels/kernels.ts";
import { MOVES } from "../../campaigns/kernels/moves.ts";
import { expectSchema, folderWith, KCERT, root, start } from "../../support/command.ts";
import { needs } from "../../support/outside.ts";
import { buildVerified, hasCoq, runVerified, VERIFIED_DIST } from "../../support/verified.ts";
import { checkWithTheories } from "../theories/support.ts";

const SOURCES = join(root, "checker/verified");
const EXAMPLES = join(root, "certificates/examples/1");
const PATH = VERIFIED_DIST + delimiter + process.env.PATH;
const read = (...parts: string[]) => readFileSync(join(...parts), "utf8");

beforeAll(() => {
  if (hasCoq()) buildVerified();
}, 600_000);
beforeEach((context) => needs(context, "coqc"));

test("the theorems rest on the standard library's classical logic, choice and reals alone", () => {
  const [heading, ...lines] = read(VERIFIED_DIST, "assumptions.txt").trimEnd().split("\n");
  const axioms = lines.filter((line) => /^\S/.test(line)).map((line) => line.split(" :")[0]);
  expect([heading, ...axioms.sort()]).toEqual([
    "Axioms:",
    "ClassicalDedekindReals.sig_forall_dec",
    "Classical_Prop.classic",
    "Description.constructive_definite_description",
    "FunctionalExtensionality.functional_extensionality_dep",
    "IndefiniteDescription.constructive_indefinite_description",
  ]);
});

test("that list is printed for the kernel's theorem and for each one about claims", () => {
  const files = readdirSync(join(SOURCES, "claims")).map((name) => `claims/${name}`);
  const stated = ["Soundness.v", ...files].flatMap((file) => {
    const module = /(\w+)\.v$/.exec(file)?.[1];
    return [...read(SOURCES, file).matchAll(/Theorem (\w+)/g)].map(
      ([, name]) => `@${module}.${name}`,
    );
  });
  expect(
    read(SOURCES, "Assumptions.v")
      .match(/@\w+\.\w+/g)
      ?.sort(),
  ).toEqual(stated.sort());
});

const [p, x, a] = [symbol("p", "Bool"), symbol("x", "Int"), symbol("a", arraySort("Int"))];
/** Terms 1 to 7 are p, ¬p, x, 0, x < 0, a, a = a. */
const HYPOTHESES = [p, not(p), apply("<", [x, integer(0)]), apply("=", [a, a])];

function compare(hypotheses: readonly Term[], proof: string, format = 2): Tally {
  const tally = new Tally();
  const comparison = new Comparison(tally);
  try {
    comparison.watch(0, format, () => checkWithTheories(hypotheses, proof, "p.tesc"));
  } catch {
    // The comparison has noted the refusal.
  }
  comparison.finish();
  return tally;
}

test.for([
  ["R 00 -0 1 -1 99", "accepted"],
  ["R 0 0 1 x", "refused"],
  ["R 0 0 1 1234567890", "refused"],
  ["R 0 0 1 ", "refused"],
  ["R 0 0 1\n\n", "refused"],
  ["R 0 0 1\nt true", "refused"],
  ["R 3 0 0 1", "refused"],
  ["T arith 5 12345678901234567890 -5 12345678901234567890", "left open"],
  ["T arith 5 +1 -5 1", "refused"],
  ["t not 5\nT arith -8 1 -5 1", "refused"],
  ["T products poly 3 3 1 6", "left open"],
  ["T products poly 1 1", "refused"],
  [
    "t Int 4/2\nt Int 2.0\nt + 3 3\nt * 8 3\nt * 3 9\nT products poly 10 11\nT cong 11 9 3",
    "left open",
  ],
  ["t Int 1/2", "refused"],
  ["t Real 1/0", "refused"],
  ["t fresh 4 Bool\nS 8", "left open"],
  ["t fresh 5 Bool\nS 8", "refused"],
])("both kernels on %j: %s", ([proof, answer]) => {
  const tally = compare(HYPOTHESES, proof);
  expect([tally.faults, tally.of(`kernels: both ${answer}`)]).toEqual([[], 1]);
});

test("format 1 has no theories, and a comparison shows where one kernel takes them", () => {
  const { faults } = compare(HYPOTHESES, "T arrays ext 6 6", 1);
  expect(faults).toEqual([expect.stringContaining("line 1: format 1 has no theories")]);
});

test("a term that is shared 2^300 times is expanded once, and a wide one needs no more stack", () => {
  const doubled = range(0, 300).reduce((term) => apply("+", [term, term]), x);
  const less = apply("<", [doubled, apply("*", [integer(2n ** 300n), x])]);
  const wide = apply("and", [less, ...range(0, 400_000).map(() => p)]);
  const task = printTask(2, [wide], "T def 306 0\nT arith -304 1\nR 0 0 1 2\n");
  expect(runVerified(task)).toMatchObject({ status: 0, answers: ["accepted"] });
});

test.for([
  ["", "Usage"],
  ["format 3\n", "task 1: a format"],
  ["format 2\nfalse\nhypotheses 1\nproof 9\nR", "task 1: it ends too early"],
  ["format 2\nnot -1\n", "task 1: a number is negative"],
])("the input %j is refused", ([input, message]) => {
  expect(runVerified(input)).toEqual({
    status: 2,
    answers: [],
    stderr: expect.stringContaining(message),
  });
});

async function faultless(campaign: Campaign, count: number): Promise<Tally> {
  const tally = new Tally();
  await campaign(range(0, count), tally);
  expect(tally.faults).toEqual([]);
  for (const answer of ["accepted", "refused"]) {
    expect(tally.of(`kernels: both ${answer}`)).toBeGreaterThan(20);
  }
  return tally;
}

test("the kernels agree on random lines of every rule, and on changed proofs", async () => {
  const tally = await faultless(kernels, 600);
  const outcomes = Object.keys(MOVES).flatMap((move) => [`${move}: taken`, `${move}: refused`]);
  expect(outcomes.filter((outcome) => tally.of(outcome) === 0)).toEqual([]);
});

test("the kernels agree on forgeries", async (context) => {
  needs(context, "z3");
  await faultless(forgeriesOnBothKernels, 200);
});

test("the library audits the frozen examples with both kernels", async ({ onTestFinished }) => {
  vi.stubEnv("PATH", PATH);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { passed, certificates } = await audit([EXAMPLES], { verified: true, jobs: 1 });
  expect([passed, certificates.length]).toEqual([true, 10]);
  for (const result of certificates) {
    expectSchema("audit-report", JSON.parse(JSON.stringify(result)));
    const files = readdirSync(result.certificate, { recursive: true, encoding: "utf8" });
    const proofs = files.filter((file) => file.endsWith(".tesc")).length;
    expect(result.kernels).toEqual({ agreed: ["kcert-check", "kcert-verified"], proofs });
  }
});

test("the terminal, JUnit and HTML say which kernels agreed", async () => {
  const cwd = folderWith();
  const reports = ["--junit", "audit.xml", "--html", "audit.html"];
  const args = [KCERT, "audit", join(EXAMPLES, "vmt.kcert"), "--verified", ...reports];
  const { code, stdout } = await start(process.execPath, args, { cwd, env: { PATH } }).ended;
  expect(code).toBe(0);
  for (const text of [stdout, read(cwd, "audit.xml"), read(cwd, "audit.html")]) {
    expect(text).toContain("kcert-check and kcert-verified accept all 3 proofs");
  }
});
