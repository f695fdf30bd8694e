import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { openCertificate } from "../../checker/src/certificate/files.ts";
import { check } from "../../checker/src/check.ts";
import { demandSource } from "../../checker/src/report/expectations.ts";
import {
  type Draft,
  falsifying,
  honest,
  MODEL,
  outcome,
  SWAP,
  scratch,
  traceText,
  vmt,
  withTexts,
  write,
} from "./certificates.ts";

afterEach(() => vi.unstubAllEnvs());

describe("--source", () => {
  test("needs the same text, read in the language of its extension", async () => {
    const text = vmt(SWAP);
    const folder = scratch({
      "a.VMT": text,
      "b.vmt": `${text} `,
      "c.lus": text,
      "c.bmc.smt2": text,
      d: text,
    });
    const about = (...files: string[]) =>
      outcome(honest(), { sources: files.map((file) => join(folder, file)) });
    expect(await about("a.VMT", "d")).toBe("accepted");
    expect(await about("a.VMT", "b.vmt")).toContain("b.vmt: the texts differ");
    expect(await about("c.lus")).toContain("c.lus as vmt, not lustre");
    expect(await about("c.bmc.smt2")).toContain("as vmt, not jkind");
    expect(await about("e")).toContain("there is no such file");
  });

  function including(language: string, files: Record<string, string>): () => void {
    const models = [{ language, file: "main", includes: { "Axioms/a.ax": "copy" } }];
    const directory = write({ models, claims: {}, texts: { main: "main", copy: "axioms" } });
    const source = join(scratch({ main: "main", ...files }), "main");
    return () => demandSource(openCertificate(directory), source);
  }

  test("compares the included files too", () => {
    expect(including("lustre", { "Axioms/a.ax": "axioms" })).not.toThrow();
    expect(including("lustre", { "Axioms/a.ax": "other" })).toThrow("a.ax differs");
    expect(including("lustre", { "Axioms/a.ax/x": "" })).toThrow("not a plain file");
    expect(including("lustre", {})).toThrow("there is no such file");
  });

  test("looks for a TPTP include beside the problem, then under $TPTP, and never skips it", () => {
    vi.stubEnv("TPTP", "");
    expect(including("tptp", {})).toThrow("TPTP is not set");
    vi.stubEnv("TPTP", scratch({ "Axioms/a.ax": "axioms" }));
    expect(including("tptp", {})).not.toThrow();
    expect(including("tptp", { "Axioms/a.ax": "other" })).toThrow("a.ax differs");
    expect(including("lustre", {})).toThrow("there is no such file");
    vi.stubEnv("TPTP", scratch({ "Axioms/a.ax": "other" }));
    expect(including("tptp", {})).toThrow("a.ax differs");
  });

  test("takes a machine's folder for its model.json", () => {
    const models = [{ language: "llfsm", file: "m" }];
    const certificate = openCertificate(write({ models, claims: {}, texts: { m: "{}" } }));
    expect(() => demandSource(certificate, scratch({ "model.json": "{}" }))).not.toThrow();
    expect(() => demandSource(certificate, scratch({ "model.json": "[]" }))).toThrow("differ");
  });
});

describe("--expect valid", () => {
  test("needs every property to be valid", async () => {
    const options = { expect: "valid" } as const;
    expect(await outcome(honest(), options)).toBe("accepted");
    const more = withTexts(honest(), { [MODEL.file]: vmt({ ...SWAP, properties: ["x", "y"] }) });
    expect(await outcome(more, options)).toBe("the property 1 is unknown");
    const broken = falsifying({ properties: ["false"] }, {});
    expect(await outcome(broken, options)).toBe("the property 0 is falsified");
  });

  const reaching = (main?: string): Draft => ({
    models: [{ language: "lustre", file: "m.lus", main }],
    claims: { traces: [{ property: "goal", file: "trace.json" }] },
    texts: {
      "m.lus": ["other", "last"]
        .map(
          (n) => `node ${n}(i: bool) returns (o: bool); let o = i; check reachable "goal" o; tel`,
        )
        .join("\n"),
      "trace.json": traceText({ inputs: { i: ["true"] } }),
    },
  });

  test("counts a reachable property with a trace as valid", async () => {
    expect(await check(write(reaching()), { expect: "valid" })).toMatchObject({
      main: "last",
      properties: [{ name: "goal", verdict: "valid", kind: "reachable" }],
    });
  });

  test("needs the default main node, or the one that --main names", async () => {
    const other = reaching("other");
    expect(await outcome(other)).toBe("accepted");
    expect(await outcome(other, { expect: "valid" })).toContain("not the default last");
    expect(await outcome(other, { expect: "valid", main: "other" })).toBe("accepted");
    expect(await outcome(reaching(), { main: "other" })).toBe("the main node is not other");
  });
});
