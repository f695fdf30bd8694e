import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { unzip } from "../../../checker/page/zip.ts";
import { folderWith } from "../../support/command.ts";
import { needs } from "../../support/outside.ts";

const FILES = { "aa/one": "1".repeat(5000), "aa/two": "", "ab/été": "three" };

function archive(context, flags = [], prepare = (_folder) => {}) {
  needs(context, "zip");
  const folder = folderWith(FILES);
  prepare(folder);
  execFileSync("zip", ["-qr", ...flags, "out.zip", "aa", "ab"], { cwd: folder });
  return readFileSync(join(folder, "out.zip"));
}

async function textsIn(bytes) {
  const files = [...(await unzip(new Blob([bytes])))];
  return Object.fromEntries(await Promise.all(files.map(async ([p, b]) => [p, await b.text()])));
}

const renamed = (bytes, from, to) =>
  Buffer.from(bytes.toString("latin1").replaceAll(from, to), "latin1");

test.for([[[]], [["-0"]], [["-fd"]]])("zip %j is unpacked", async ([flags], context) => {
  expect(await textsIn(archive(context, flags))).toEqual(FILES);
});

test("so is an archive with the separator of Windows", async (context) => {
  expect(await textsIn(renamed(archive(context), "aa/", "aa\\"))).toEqual(FILES);
});

test.for([
  ["aa/two", "aa/one", "it holds aa/one twice"],
  ["aa/one", "../one", "is not a plain one"],
  ["aa/one", "/a/one", "is not a plain one"],
  ["PK\x03\x04", "PK\x03\x05", "it is damaged"],
  ["PK\x05\x06", "PK\x05\x05", "it is not a zip archive"],
])("with %j changed to %j: %s", async ([from, to, message], context) => {
  await expect(textsIn(renamed(archive(context), from, to))).rejects.toThrow(message);
});

test.for([
  [4999, "aa/one is damaged"],
  [5001, "aa/one is damaged"],
  [2 ** 31, "more than 1 GiB"],
])("a file of 5,000 bytes that announces %i is refused", async ([size, message], context) => {
  const bytes = archive(context);
  bytes.writeUInt32LE(size, bytes.lastIndexOf("aa/one") - 46 + 24);
  await expect(textsIn(bytes)).rejects.toThrow(message);
});

test("links, passwords and Zip64 are refused by name", async (context) => {
  const link = (folder) => symlinkSync("one", join(folder, "aa/link"));
  await expect(textsIn(archive(context, ["-y"], link))).rejects.toThrow("aa/link is a link");
  await expect(textsIn(archive(context, ["-P", "secret"]))).rejects.toThrow("is encrypted");
  await expect(textsIn(archive(context, ["-fz"]))).rejects.toThrow("Zip64");
});
