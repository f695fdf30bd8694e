import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import {
  falsifying,
  honest,
  MODEL,
  manifestOf,
  proving,
  SWAP,
  scratch,
  traceText,
  write,
} from "./certificates.ts";

function run(...args: string[]) {
  const command = ["checker/dist/kcert-check.js", ...args];
  return spawnSync(process.execPath, command, { encoding: "utf8" });
}

function fits(name: string, value: unknown): boolean {
  const schema = JSON.parse(readFileSync(`certificates/${name}.schema.json`, "utf8"));
  return new Ajv().validate(schema, JSON.parse(JSON.stringify(value)));
}

test("an accepted certificate exits 0, and --show prints what was proved", () => {
  const directory = write(honest());
  const source = join(directory, MODEL.file);
  const { status, stdout } = run(directory, "--source", source, "--expect", "valid", "--show");
  expect(status).toBe(0);
  expect(stdout).toContain(`${directory}: accepted, from the source\n  valid     0\n`);
  expect(stdout).toContain('trans (and (= x+ y) (= y+ x))\nproperty "0": x\ninvariant x\n');
});

test("one bad certificate does not stop the rest, and the worst code wins", () => {
  const [good, bad, none] = [write(honest()), write(proving(SWAP, [])), scratch()];
  const text = run(bad, good);
  expect(text.status).toBe(1);
  expect(text.stdout).toMatch(/REJECTED: implication\.tesc.*\n.*accepted/);
  const { status, stdout } = run(none, bad, good, "--json", "--show");
  const reports = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([status, ...reports.map(({ accepted }) => accepted)]).toEqual([2, false, false, true]);
  for (const report of reports) expect(fits("check-report", report)).toBe(true);
  expect(fits("check-report", { ...reports[0], accepted: true })).toBe(false);
  expect(run(good, "--main", "n").status).toBe(1);
});

test.for([
  ["", "name at least one certificate"],
  ["c --trust", "--trust"],
  ["c --expect falsified", "--expect takes only: valid"],
  ["c --source nowhere.lus", "there is no file nowhere.lus"],
])("the usage %j exits 2", ([line, message]) => {
  const { status, stdout, stderr } = run(...line.split(" ").filter(Boolean));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain("    at ");
});

test("--help and --version answer", () => {
  const { version } = JSON.parse(readFileSync("checker/package.json", "utf8"));
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(run("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--expect") });
});

test("a name cannot draw a line of the report", () => {
  const name = "x\nvalid\u001b";
  const more = `(declare-fun |${name}| () Bool)`;
  const draft = falsifying({ more, properties: ["false"] }, { inputs: { [name]: ["true"] } });
  const { status, stdout } = run(write(draft), "--show");
  expect(status).toBe(0);
  expect(stdout).toContain("input x\uFFFDvalid\uFFFD : Bool");
  expect(stdout).not.toContain("\nvalid");
});

test("the schemas describe what the checker reads", () => {
  const manifest = manifestOf(honest());
  expect(fits("manifest", manifest)).toBe(true);
  expect(fits("manifest", manifestOf(falsifying(SWAP, {})))).toBe(true);
  for (const change of [{ format: 3 }, { more: 1 }, { claims: {} }, { models: [] }]) {
    expect(fits("manifest", { ...manifest, ...change })).toBe(false);
  }
  const trace = (x: unknown) => JSON.parse(traceText({ inputs: { x } }));
  expect(fits("trace", trace(["true", "-5/4"]))).toBe(true);
  expect(fits("trace", trace([1]))).toBe(false);
});
