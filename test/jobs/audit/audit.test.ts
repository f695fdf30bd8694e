import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  appendFileSync,
  chmodSync,
  cpSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeEach, expect, test } from "vitest";
import { audit, InputError } from "../../../src/index.ts";
import { newPage } from "../../support/browser.ts";
import { folderWith, KCERT, kcert, start } from "../../support/command.ts";
import { needs } from "../../support/outside.ts";
import { AWKWARD, auditJson, certifiedTree } from "./tree.ts";

const copyOfTree = certifiedTree();
const CLEAN = {
  "certs/I.kcert": "accepted",
  "certs/count.kcert": "accepted",
  "certs/hdl/flip.kcert": "accepted",
  "certs/involution.kcert": "accepted",
  "certs/two_counters.kcert": "accepted",
};
const SOURCED = { ...CLEAN, "models/tptp/drinker.p": "uncertified" };
const WITH_SOURCES = ["certs", "--sources", "models"];

let cwd: string;
const at = (path: string) => join(cwd, path);
beforeEach((context) => {
  needs(context, "eprover");
  cwd = copyOfTree();
});

test("a bad certificate or path does not stop the rest", async () => {
  appendFileSync(at("certs/count.kcert/step.tesc"), "x");
  rmSync(at("certs/I.kcert/manifest.json"));
  writeFileSync(at("certs/manifest.json"), '{"name": "another program\'s"}');
  const expected = { ...CLEAN, "certs/count.kcert": "rejected", "certs/I.kcert": "rejected" };
  const { code, statuses } = await auditJson(cwd, "certs", "certs/hdl");
  expect([code, statuses]).toEqual([1, expected]);
  const partly = await auditJson(cwd, "certs", "nowhere");
  expect([partly.code, partly.statuses]).toEqual([2, { ...expected, nowhere: "absent" }]);
});

test("a changed model, a changed include and a missing model are stale", async () => {
  cpSync(at("models/two_counters.vmt"), at("models/backup.vmt"));
  for (const file of ["two_counters.vmt", "step.lus", "I.machine/model.json"]) {
    appendFileSync(at(`models/${file}`), "\n");
  }
  rmSync(at("models/flip.lus"));
  const { code, lines } = await auditJson(cwd, ...WITH_SOURCES);
  expect(code).toBe(1);
  const states = lines.map((line) => line.model ?? `${line.status} ${line.models[0].source.state}`);
  expect(states.slice(0, 2)).toEqual(["stale changed", "stale changed"]);
  expect(lines[2].models.map(({ source }) => source.state).sort()).toEqual(["current", "missing"]);
  expect(states.slice(3)).toEqual([
    "accepted current",
    "stale changed",
    "models/backup.vmt",
    "models/tptp/drinker.p",
  ]);
});

test("the shards together report everything once", async () => {
  const lines = [];
  for (const shard of ["1/2", "2/2"]) {
    lines.push(...(await auditJson(cwd, ...WITH_SOURCES, "--shard", shard)).lines);
  }
  expect(lines.map((l) => l.certificate ?? l.model).sort()).toEqual(Object.keys(SOURCED));
  expect((await kcert(cwd, "audit", "certs", "--shard", "0/2")).code).toBe(2);
});

test.for(["z3", "cvc5"])(
  "%s is asked about the claims, not the shipped script",
  async (solver, context) => {
    needs(context, solver);
    const manifest = JSON.parse(readFileSync(at("certs/count.kcert/manifest.json"), "utf8"));
    manifest.files["certificate.smt2"] = createHash("sha256").update("(check-sat)").digest("hex");
    writeFileSync(at("certs/count.kcert/certificate.smt2"), "(check-sat)");
    writeFileSync(at("certs/count.kcert/manifest.json"), JSON.stringify(manifest));
    const { code, lines } = await auditJson(cwd, "certs", "--solver", solver);
    expect(code).toBe(0);
    const claims = "invariant runs invariant frontEnd equivalence refutation invariant".split(" ");
    expect(lines.flatMap((l) => l.opinions)).toMatchObject(
      claims.map((claim) => ({ solver, claim, outcome: "agrees" })),
    );
  },
);

test.for([
  ["unsat sat unsat", 1, "disagrees"],
  ["unsat unsat", 0, "undecided"],
] as const)("a solver that says %s", async ([answers, code, outcome]) => {
  const script = `#!/bin/sh\nif grep -q push; then printf '%s\\n' ${answers}; else echo sat; fi\n`;
  const bin = folderWith({ z3: script });
  chmodSync(join(bin, "z3"), 0o755);
  const args = [KCERT, "audit", "certs/two_counters.kcert", "--solver", "z3", "--json"];
  const env = { PATH: bin + delimiter + process.env.PATH };
  const ended = await start(process.execPath, args, { cwd, env }).ended;
  expect([ended.code, JSON.parse(ended.stdout).opinions[0].outcome]).toEqual([code, outcome]);
});

test("each language still checks once moved, zipped, and checked out with CR LF", async (context) => {
  needs(context, "git", "zip");
  const run = (...[program, ...args]: string[]) =>
    execFileSync(program, args, { cwd, stdio: "pipe" });
  const git = [
    "git",
    "-c",
    "core.autocrlf=true",
    "-c",
    "user.name=t",
    "-c",
    "user.email=t@example.com",
  ];
  run("zip", "-qr", "all.zip", "certs", "models");
  for (const folder of ["certs", "models"]) rmSync(at(folder), { recursive: true });
  run("unzip", "-q", "all.zip");
  run(...git, "init", "-q");
  run(...git, "add", "certs", "models");
  run(...git, "commit", "-qm", "all");
  run(...git, "clone", "-q", ".", "clone");
  renameSync(at("clone"), at("déjà vu"));
  expect(readFileSync(at("déjà vu/certs/count.kcert/step.tesc"), "utf8")).toContain("\r\n");
  const { code, statuses } = await auditJson(at("déjà vu"), ...WITH_SOURCES);
  expect([code, statuses]).toEqual([0, SOURCED]);
});

test("audit and prove write traces", async () => {
  await kcert(cwd, "audit", "certs/count.kcert", "--traces", "a");
  await kcert(cwd, "prove", "models/count.lus", "--traces", "b");
  for (const folder of ["a", "b"]) {
    const stem = at(`${folder}/count.${AWKWARD.replace(/\W/g, "_")}`);
    const [head, ...rows] = readFileSync(`${stem}.csv`, "utf8")
      .trimEnd()
      .split("\r\n")
      .map((row) => row.split(","));
    expect(rows.map((row) => row[head.indexOf("n")])).toEqual(["0", "1", "2"]);
    const vcd = readFileSync(`${stem}.vcd`, "utf8");
    const code = /\$var integer 32 (\S+) n \$end/.exec(vcd)?.[1];
    expect(vcd.split("#2")[1]).toContain(`b10 ${code}\n`);
  }
});

test("the library tells of results in order, and an abort leaves the rest unchecked", async () => {
  const controller = new AbortController();
  const events: string[] = [];
  const onEvent = ({ type }) => {
    events.push(type);
    if (type === "audited") controller.abort();
  };
  const report = await audit([at("certs")], { jobs: 1, signal: controller.signal, onEvent });
  expect(events).toEqual(["found", "audited"]);
  expect([report.certificates.length, report.unchecked.length]).toEqual([1, 4]);
  await expect(audit([cwd], { solver: "other" })).rejects.toThrow(InputError);
});

test("Chromium shows every kind of certificate, with users' text as text", async (context) => {
  const page = await newPage(context);
  cpSync(at("certs/count.kcert"), at("certs/z<i>.kcert"), { recursive: true });
  appendFileSync(at("certs/z<i>.kcert/step.tesc"), "x");
  await kcert(cwd, "audit", ...WITH_SOURCES, "--html", "a.html", "--junit", "a.xml");
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(at("a.html")).href);
  expect(requests).toHaveLength(1);
  expect(await page.locator("script, img, b, i").count()).toBe(0);
  expect(await page.locator("h3 .badge").allTextContents()).toEqual([
    ...Object.values(CLEAN),
    "rejected",
  ]);
  const hash = createHash("sha256")
    .update(readFileSync(at("models/count.lus")))
    .digest("hex");
  const text = await page.locator("#c1").textContent();
  for (const part of [AWKWARD, hash, "n >= 0", "Translation", "False at step 2"])
    expect(text).toContain(part);
  expect(await page.locator("#c1 svg.wave, #c1 table.trace").count()).toBe(2);
  expect(await page.locator("section:has(svg.chain)").count()).toBe(5);

  const junit = await page.evaluate(
    (xml) => {
      const parsed = new globalThis.DOMParser().parseFromString(xml, "text/xml");
      const names = [...parsed.querySelectorAll("testcase")].map((c) => c.getAttribute("name"));
      return { names, failures: parsed.querySelectorAll("failure, parsererror").length };
    },
    readFileSync(at("a.xml"), "utf8"),
  );
  expect(junit.names).toContain(`${AWKWARD} is falsified`);
  expect(junit.failures).toBe(1);
});
