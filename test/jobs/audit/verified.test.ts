// `audit --verified` where kcert-verified is missing, or does not agree. A script stands in for it.
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { expectSchema, folderWith, KCERT, kcert, root, start } from "../../support/command.ts";

const CERTIFICATE = join(root, "certificates/examples/1/vmt.kcert");

/** It passes the first trial, which alone has the hypothesis `true`, and then runs `commands`. */
function standIn(commands: string): string {
  const trial = `case $(cat) in *"true\nhypotheses 1\nproof 18"*) printf 'accepted\\nrejected: no\\n'; exit 1;; esac`;
  return folderWithProgram(`${trial}\n${commands}`);
}

function folderWithProgram(commands: string): string {
  const bin = folderWith({ "kcert-verified": `#!/bin/sh\n${commands}\n` });
  chmodSync(join(bin, "kcert-verified"), 0o755);
  return bin + delimiter + process.env.PATH;
}

function auditWith(PATH: string, ...args: string[]) {
  const command = [KCERT, "audit", "--verified", ...args];
  return start(process.execPath, command, { env: { PATH } }).ended;
}

test.for([
  [
    "printf 'accepted\\nrejected: line 7: why\\naccepted\\n'; exit 1",
    "rejects step.tesc, line 7: why",
  ],
  ["printf 'accepted\\naccepted\\n'", "did not finish: an answer is missing"],
  [
    "printf 'accepted\\naccepted\\naccepted\\n'; exit 3",
    "did not finish: it ended with exit code 3",
  ],
  ["exec sleep 60", "did not finish: no answer within 2 s"],
])("a certificate is rejected if kcert-verified runs %s", async ([commands, cause]) => {
  const junit = join(folderWith(), "audit.xml");
  const flags = ["--json", "--junit", junit, "--timeout", cause.includes("2 s") ? "2" : "60"];
  const { code, stdout } = await auditWith(standIn(commands), CERTIFICATE, ...flags);
  const result = JSON.parse(stdout);
  expectSchema("audit-report", result);
  const reason = `the checker accepts it, but kcert-verified ${cause}`;
  const kernels = { agreed: ["kcert-check"], proofs: 3 };
  expect([code, result]).toMatchObject([1, { status: "rejected", reason, kernels }]);
  expect(readFileSync(junit, "utf8")).toContain(`<failure message="rejected: ${reason}"`);
});

test("the audit does not start with no kcert-verified, or one that accepts anything", async () => {
  const missing = await auditWith(folderWith(), CERTIFICATE);
  expect(missing).toMatchObject({ code: 2, stderr: expect.stringContaining("not on the PATH") });
  const lax = await auditWith(folderWithProgram("echo accepted; echo accepted"), CERTIFICATE);
  expect(lax).toMatchObject({ code: 2, stderr: expect.stringContaining("from a wrong one") });
});

test("no kernel is said to agree on a certificate with only a trace", async () => {
  const model = "node n(x : bool) returns (y : bool); let y = x; --%PROPERTY y;\ntel\n";
  const cwd = folderWith({ "n.lus": model });
  await kcert(cwd, "prove", "n.lus");
  const { code, stdout } = await auditWith(standIn("exit 3"), join(cwd, "n.kcert"), "--json");
  expect([code, JSON.parse(stdout).kernels]).toEqual([0, { agreed: [], proofs: 0 }]);
});
