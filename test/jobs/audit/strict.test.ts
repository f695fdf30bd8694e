import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { type AuditOptions, audit, InputError } from "../../../src/index.ts";
import { fixture, folderWith, kcert } from "../../support/command.ts";
import { auditJson, certifiedOnce } from "./tree.ts";

const node = (name: string, value: string, rest = "--%PROPERTY ok;") =>
  `node ${name}(x : int) returns (ok : bool); let ok = ${value}; ${rest} tel\n`;

const MODELS = {
  "good.lus": node("good", "x = x"),
  "bad.lus": node("bad", "x > 0"),
  "bare.lus": node("bare", "x = x", ""),
  "uses.lus": `include "lib.lus"\n${node("uses", "lib(x)")}`,
  "lib.lus": node("lib", "x = x", ""),
  "wraps.lus": `include "bad.lus"\n${node("wraps", "bad(1)")}`,
  "narrow.lus": node("top", "x > 0", "--%MAIN; --%PROPERTY ok;") + node("narrow", "top(1)", ""),
  "uncalled.lus": node("forgotten", "false") + node("main", "x = x"),
  "vacuous.lus": node("vacuous", "false", "assert x > x; --%PROPERTY ok;"),
  "red.lus": "type c = enum { Red, Green };\nnode m(i : bool) returns (y : c); let y = Red; tel\n",
  "green.lus":
    "type c = enum { Green, Red };\nnode m(i : bool) returns (y : c); let y = Green; tel\n",
};
const PLAIN = ["good", "bad", "uses", "wraps", "uncalled", "vacuous"].map((name) => `${name}.lus`);
const stock = certifiedOnce(MODELS, [
  ["prove", ...PLAIN, "--out", "."],
  ["prove", "bare.lus", "--property", "ok"],
  ["prove", "narrow.lus", "--main", "narrow"],
  ["equiv", "bad.lus", "bad.lus", "--out", "itself.kcert"],
  ["equiv", "red.lus", "green.lus", "--out", "colours.kcert"],
]);

/** A repository with these certificates under proofs/, and these files under models/. */
function repository(certificates: string[], models: string[] | Record<string, string>): string {
  const entries = Array.isArray(models)
    ? models.map((name) => [name, MODELS[name]])
    : Object.entries(models);
  const cwd = folderWith(Object.fromEntries(entries.map(([to, text]) => [`models/${to}`, text])));
  for (const folder of ["proofs", "models"]) mkdirSync(join(cwd, folder), { recursive: true });
  for (const name of certificates) {
    cpSync(stock(`${name}.kcert`), join(cwd, `proofs/${name}.kcert`), { recursive: true });
  }
  return cwd;
}

/** What fails, and why. The audit passes exactly if that is nothing. */
async function failures(cwd: string, options: AuditOptions = {}): Promise<string[]> {
  const sources = [join(cwd, "models")];
  const report = await audit([join(cwd, "proofs")], { sources, strict: true, jobs: 1, ...options });
  const all = [
    ...report.certificates
      .filter(({ status }) => status !== "accepted")
      .map((each) => `${each.certificate}: ${each.accepted ? each.status : each.reason}`),
    ...(report.unproved ?? []).map(({ model, reason }) => `${model}: ${reason}`),
  ];
  expect(report.passed).toBe(all.length === 0);
  return all.map((line) => line.replaceAll(`${cwd}/`, ""));
}

describe("--strict", () => {
  test("passes proved models, their libraries and their copies", async () => {
    const cwd = repository(["good", "uses"], ["good.lus", "uses.lus", "lib.lus"]);
    writeFileSync(join(cwd, "models/copy.lus"), MODELS["good.lus"]);
    writeFileSync(join(cwd, "models/package.json"), "{}");
    writeFileSync(join(cwd, "models/query.smt2"), "(assert true)\n(check-sat)\n");
    const { code, stdout } = await kcert(cwd, "audit", "proofs", "--sources", "models", "--strict");
    expect(stdout).toContain("Every model under models is proved, as it stands (4 files).");
    expect(code).toBe(0);
  });

  test.for([
    ["bad", "the property ok is falsified"],
    ["bare", "the model states no property: all were added to it"],
    ["narrow", "the main node is narrow, and not the default top"],
    ["uncalled", "unchecked properties: forgotten"],
    ["vacuous", /assumptions can be met|no run at all/],
  ] as const)("rejects the certificate of %s.lus", async ([name, reason]) => {
    const found = await failures(repository([name], [`${name}.lus`]));
    expect(found).toEqual([expect.stringMatching(reason)]);
  });

  test("an equivalence proves no model, and none is proved by comparing it with itself", async () => {
    const cwd = repository(["itself"], ["bad.lus"]);
    expect(await failures(cwd)).toEqual([
      "proofs/itself.kcert: the claim is equivalence, and not properties",
      "models/bad.lus: the claim of proofs/itself.kcert is equivalence, and not properties",
    ]);
    expect(await failures(cwd, { strict: false, expect: "valid" })).toEqual([
      "proofs/itself.kcert: it compares models/bad.lus with itself",
    ]);
    const pair = repository(["colours"], ["red.lus", "green.lus"]);
    expect(await failures(pair, { claim: "equivalence" })).toEqual([]);
  });

  test("a changed include fails, also where another copy of the model still has the old one", async () => {
    const changed = { "b/uses.lus": MODELS["uses.lus"], "b/lib.lus": node("lib", "false", "") };
    expect(await failures(repository(["uses"], changed))).toEqual([
      "proofs/uses.kcert: stale",
      "models/b/lib.lus: it has no certificate",
      "models/b/uses.lus: its certificate proofs/uses.kcert is stale",
    ]);
    const both = { ...changed, "c/uses.lus": MODELS["uses.lus"], "c/lib.lus": MODELS["lib.lus"] };
    expect(await failures(repository(["uses"], both))).toEqual([
      "models/b/lib.lus: it has no certificate",
      "models/b/uses.lus: proofs/uses.kcert is about other included files",
    ]);
  });

  test("a link to a proved model is judged with the files beside the link", async () => {
    const cwd = repository(["uses"], ["uses.lus", "lib.lus"]);
    mkdirSync(join(cwd, "models/z"));
    symlinkSync("../uses.lus", join(cwd, "models/z/uses.lus"));
    expect(await failures(cwd)).toEqual([
      "models/z/uses.lus: proofs/uses.kcert is about other included files",
    ]);
  });

  test("an included model with properties needs a certificate of its own", async () => {
    expect(await failures(repository(["wraps"], ["wraps.lus", "bad.lus"]))).toEqual([
      "models/bad.lus: it has properties, which are proved only as models/wraps.lus uses it",
    ]);
  });

  test("a manifest cannot pass a file off as included", async () => {
    const cwd = repository(["good"], { "good.lus": MODELS["good.lus"], "broken.lus": "node" });
    const at = (file: string) => join(cwd, "proofs/good.kcert", file);
    const manifest = JSON.parse(readFileSync(at("manifest.json"), "utf8"));
    manifest.models[0].includes = { "broken.lus": "source/broken.lus" };
    manifest.files["source/broken.lus"] = createHash("sha256").update("node").digest("hex");
    writeFileSync(at("source/broken.lus"), "node");
    writeFileSync(at("manifest.json"), JSON.stringify(manifest));
    expect(await failures(cwd)).toEqual([
      "proofs/good.kcert: the model does not include broken.lus",
    ]);
  });

  test("no model is passed over for its place or its name", async () => {
    const hidden = {
      "good.kcert/inside.lus": MODELS["bad.lus"],
      "loose.json": readFileSync(fixture("I.machine/model.json"), "utf8"),
      "notes.kcert/deep/inside.lus": MODELS["bad.lus"],
      "old.machine/States": "",
    };
    const cwd = repository(["good"], { "good.lus": MODELS["good.lus"], ...hidden });
    cpSync(stock("good.kcert"), join(cwd, "models/good.kcert"), { recursive: true });
    symlinkSync("nowhere", join(cwd, "models/z.lus"));
    expect(await failures(cwd)).toEqual([
      "models/good.kcert/inside.lus: it has no certificate",
      "models/loose.json: it has no certificate",
      "models/notes.kcert/deep/inside.lus: it has no certificate",
      "models/old.machine/model.json: it cannot be read",
      "models/z.lus: it cannot be read",
    ]);
  });

  test("an empty tree and an interrupted audit do not pass", async () => {
    await expect(failures(repository(["good"], []))).rejects.toThrow("there is no model under");
    expect(await failures(repository([], ["good.lus"]))).toEqual([
      "proofs: there is no certificate here",
      "models/good.lus: it has no certificate",
    ]);
    const cwd = repository(["good"], ["good.lus"]);
    const junit = join(cwd, "a.xml");
    const options = { sources: [join(cwd, "models")], strict: true, junit };
    const report = await audit([join(cwd, "proofs")], { ...options, signal: AbortSignal.abort() });
    expect(report.passed).toBe(false);
    expect(readFileSync(junit, "utf8")).toContain('errors="1"');
  });

  test("each failure shows in exactly one shard", async () => {
    const cwd = repository(["good", "bad"], ["good.lus", "bad.lus", "bare.lus", "lib.lus"]);
    const shards = [];
    for (const index of [1, 2, 3]) shards.push(await failures(cwd, { shard: { index, count: 3 } }));
    expect(shards).toEqual([
      ["proofs/bad.kcert: the property ok is falsified", "models/bare.lus: it has no certificate"],
      ["models/lib.lus: it has no certificate"],
      [],
    ]);
    const args = ["proofs", "--sources", "models", "--strict", "--shard", "2/3"];
    const { code, lines } = await auditJson(cwd, ...args);
    expect([code, lines.at(-1).reason]).toEqual([1, "it has no certificate"]);
  });
});

test("a demand that is misspelt is refused, and not ignored", async () => {
  for (const options of [{ expect: "true" }, { claim: "proof" }, { sources: "models" }]) {
    await expect(audit(["proofs"], options as AuditOptions)).rejects.toThrow(InputError);
  }
});

describe("the reports", () => {
  const ALL = ["bad", "uncalled", "vacuous", "colours"];
  const FILES = ["bad", "uncalled", "vacuous", "red", "green", "bare"].map((name) => `${name}.lus`);
  const FLAGS = ["proofs", "--sources", "models", "--junit", "a.xml", "--html", "a.html"];
  const failing = (cwd: string) => {
    const xml = readFileSync(join(cwd, "a.xml"), "utf8");
    const cases = xml.matchAll(/classname="\w+\/(\w+)[^"]*" name="([^"]*)"><failure/g);
    return [...cases].map(([, suite, name]) => `${suite}: ${name}`);
  };

  test("each shows vacuity, unchecked properties and caveats, also with no demand", async () => {
    const cwd = repository(ALL, FILES);
    const { code, stdout } = await kcert(cwd, "audit", ...FLAGS);
    expect([code, failing(cwd)]).toEqual([0, []]);
    const [junit, html] = ["a.xml", "a.html"].map((file) => readFileSync(join(cwd, file), "utf8"));
    for (const text of [stdout, junit, html]) {
      expect(text).toMatch(/not shown that the assumptions can be met|no run at all/);
      expect(text).toMatch(/unchecked.{0,60}forgotten|forgotten\S* is unchecked/);
      expect(text).toMatch(/caveat.*Red.*Green/);
    }
    expect(html).toContain('<p class="alert warning">');
  });

  test("the page lists the layers that the checker names, and no others", async () => {
    const cwd = repository(["bad"], ["bad.lus"]);
    const html = join(cwd, "a.html");
    const [result] = (await audit([join(cwd, "proofs")], { html })).certificates;
    const rows = readFileSync(html, "utf8").matchAll(/<tr><td class="short"><code>(.*?)</g);
    expect([...rows].map(([, name]) => name)).toEqual(result.accepted && result.layers);
  });

  test("--expect valid fails a falsified property's case, and JSON keeps what was shown", async () => {
    const cwd = repository(ALL, FILES);
    const { code, lines } = await auditJson(cwd, ...FLAGS, "--expect", "valid");
    expect([code, failing(cwd)]).toEqual([1, ["bad: certificate", "bad: ok is falsified"]]);
    const established = { properties: [{ name: "ok", verdict: "falsified" }] };
    expect(lines[0]).toMatchObject({ accepted: false, status: "rejected", established });
    expect(readFileSync(join(cwd, "a.html"), "utf8")).toContain("Counterexample to");
  });

  test("--strict fails a case for each thing that is lacking", async () => {
    const cwd = repository(["uncalled", "vacuous"], ["uncalled.lus", "vacuous.lus", "bare.lus"]);
    expect((await kcert(cwd, "audit", ...FLAGS, "--strict")).code).toBe(1);
    expect(failing(cwd)).toEqual([
      "uncalled: certificate",
      "uncalled: forgotten.ok is unchecked",
      "vacuous: certificate",
      "vacuous: runs go on for ever",
      "bare: certificate",
    ]);
  });
});
