import { execFileSync } from "node:child_process";
import { renameSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decode } from "../../checker/src/certificate/decoding.ts";
import { sha256 } from "../../checker/src/certificate/files.ts";
import { LIMITS } from "../../checker/src/limits.ts";
import { honest, MODEL, manifestOf, outcome, scratch, write } from "./certificates.ts";

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16LE with a mark": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE with a mark": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
};

test.for(Object.keys(ENCODINGS))("files saved as %s are the same files", async (name) => {
  const encode = ENCODINGS[name];
  expect(decode(encode("; café\n\nx\n"))).toBe("; café\n\nx\n");
  const draft = honest();
  const texts = { ...draft.texts, "manifest.json": JSON.stringify(manifestOf(draft), null, 1) };
  const files = Object.entries(texts).map(([file, text]) => [file, encode(text)]);
  const sources = [join(write(draft), MODEL.file)];
  expect(await outcome(scratch(Object.fromEntries(files)), { sources })).toBe("accepted");
});

test("a long text has one line end for each CRLF, wherever it falls", () => {
  for (const start of ["\r", "\rx"]) {
    const text = start + "\r\n".repeat(70_000);
    expect(decode(Buffer.from(text)).length).toBe(start.length + 70_000);
  }
});

test("a hash is the SHA-256 of the text in UTF-8", () => {
  expect(sha256("abc")).toBe("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
});

describe("the manifest", () => {
  test.for<[object, string]>([
    [{ format: 3, novelty: true }, "format 3 is later than 2: upgrade kcert-check"],
    [{ format: "1" }, "$.format must be a positive integer"],
    [{ producer: undefined }, "$.producer must be a string"],
    [{ assumptions: ["false"] }, "$.assumptions is unknown"],
    [{ ["__proto__"]: {} }, "$.__proto__ is unknown"],
    [{ claims: { trusted: {} } }, "$.claims.trusted is unknown"],
    [{ claims: { invariant: null } }, "$.claims.invariant is no object"],
    [{ claims: { equivalence: { inputs: [["a"]] } } }, "inputs[0] must be a pair"],
    [{ claims: {} }, "the certificate claims nothing"],
    [{ files: [] }, "$.files is no object"],
    [{ files: {} }, "source/m.vmt: the manifest does not list this file"],
    [{ models: {} }, "$.models must be a list"],
    [{ models: [] }, "these claims are about 1 model"],
    [{ models: [{ ...MODEL, language: "../kernel/term" }] }, "there is no reader"],
  ])("cannot have %j", async ([changes, reason]) => {
    expect(await outcome(write(honest(), changes))).toContain(reason);
  });

  test("must be JSON, and not deep", async () => {
    const of = (text: string) => outcome(scratch({ "manifest.json": text }));
    expect(await of("")).toContain("manifest.json: this is not JSON");
    expect(await of("null")).toBe("manifest.json: $ is no object");
    expect(await of(`{"format":${"[".repeat(1e5)}${"]".repeat(1e5)}}`)).toContain("$.format");
    expect(await of("[".repeat(1e6))).toContain("more lists and objects than the limit");
  });
});

describe("a listed file", () => {
  test.for(["../x", "source/../base.tesc", "/base.tesc", "./base.tesc", "a\\b", "c:x", ""])(
    "cannot be at %j",
    async (path) => {
      const directory = write(honest(), { files: { [path]: "" } });
      expect(await outcome(directory)).toContain("not a plain one inside the certificate");
    },
  );

  test.for(["base.tesc", "source", "manifest.json"])(
    "cannot be behind a link at %s",
    async (path) => {
      const directory = write(honest());
      renameSync(join(directory, path), join(directory, "moved"));
      symlinkSync("moved", join(directory, path));
      expect(await outcome(directory)).toContain("a certificate cannot hold a link");
    },
  );

  test("must be there, undamaged, plain and within the limits", async () => {
    const directory = write(honest());
    const proof = join(directory, "base.tesc");
    writeFileSync(proof, "R 0\n");
    expect(await outcome(directory)).toBe("base.tesc: damaged: its SHA-256 is not as listed");
    truncateSync(proof, LIMITS.bytes);
    expect(await outcome(directory)).toContain("base.tesc: the certificate is over the limit");
    rmSync(proof);
    expect(await outcome(directory)).toBe("base.tesc: there is no such file");
    execFileSync("mkfifo", [proof]);
    expect(await outcome(directory)).toBe("base.tesc: this is not a plain file");
    truncateSync(join(directory, MODEL.file), LIMITS.textBytes + 1);
    expect(await outcome(directory)).toContain("source/m.vmt: the file is over the limit");
  });
});
