import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { decode } from "../../../../checker/src/certificate/decoding.ts";
import { corpus, needs } from "../../../support/outside.ts";
import { read, refusal, verdicts } from "./support.ts";

const textOf = (path: string) => decode(readFileSync(corpus + path));
const filesIn = (folder: string) => readdirSync(corpus + folder).map((name) => `${folder}/${name}`);

test("the FMCAD'08 models and the peers' core files are read", (context) => {
  needs(context, "corpus");
  const rows = textOf("peers/expected.tsv").split("\n");
  const core = rows.filter((row) => row.includes("\tcore\t")).map((row) => row.split("\t")[0]);
  const paths = [...filesIn("fmcad08/lustre"), ...core.map((path) => `peers/${path}`)];
  const models = paths.filter((path) => path.endsWith(".lus"));
  expect(models.length).toBeGreaterThan(321);
  expect(models.filter((path) => refusal(textOf(path)) !== "accepted")).toEqual([]);
}, 120_000);

const listed = (path: string) => textOf(path).trim().split("\n");

function refusalAt(path: string): string {
  return refusal(textOf(path), { include: (name) => textOf(posix.join(path, "..", name)) });
}

test("the industrial models are read", (context) => {
  needs(context, "corpus");
  const models = listed("industrial/models.txt");
  expect(models.map((path) => refusalAt(`industrial/${path}`))).toEqual(Array(27).fill("accepted"));
}, 120_000);

test("Kind 2's wider files are read, or refused by the name of their construct", (context) => {
  needs(context, "corpus");
  const answers = listed("peers/wider.txt").map((path) => refusalAt(`peers/${path}`));
  expect(answers.filter((answer) => answer === "accepted").length).toBeGreaterThanOrEqual(68);
  const named = /^accepted$|symbolic size|unbounded range|out of range|no node with a body/;
  expect(answers.filter((answer) => !named.test(answer))).toEqual([]);
});

test("no corner of the semantics gets the wrong verdict", (context) => {
  needs(context, "corpus", "z3");
  const found = filesIn("semantics").flatMap((path) =>
    Object.entries(verdicts(read(textOf(path)), 4, 500)),
  );
  const settled = found.filter(([, verdict]) => verdict !== "unknown");
  expect(settled.length).toBeGreaterThan(found.length / 2);
  const wanted = (name: string) => (name.startsWith("ok_") ? "valid" : "falsified");
  expect(settled.filter(([name, verdict]) => verdict !== wanted(name))).toEqual([]);
}, 120_000);
