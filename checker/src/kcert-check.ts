#!/usr/bin/env node
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { check } from "./check.ts";
import { CLAIMS } from "./claims/table.ts";
import { describeRefusal, type Refusal } from "./refusal.ts";

const OPTIONS = {
  source: { type: "string", multiple: true },
  expect: { type: "string" },
  strict: { type: "boolean" },
  claim: { type: "string" },
  main: { type: "string" },
  show: { type: "boolean" },
  json: { type: "boolean" },
  version: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help || values.version) {
    const { HELP, VERSION } = await import("./command/help.ts");
    console.log(values.help ? HELP : VERSION);
    return 0;
  }
  const { source: sources, expect, strict, main, show } = values;
  if (positionals.length === 0) throw new Error("name at least one certificate");
  if (expect !== undefined && expect !== "valid") throw new Error("--expect takes only: valid");
  const claim = CLAIMS.find((name) => name === values.claim);
  if (claim !== values.claim) throw new Error(`--claim takes only: ${CLAIMS.join(", ")}`);
  const missing = sources?.find((source) => !existsSync(source));
  if (missing !== undefined) throw new Error(`--source: there is no file ${missing}`);
  const print = values.json ? JSON.stringify : (await import("./command/text.ts")).describe;
  let code = 0;
  for (const path of positionals) {
    const found = existsSync(join(path, "manifest.json"))
      ? [path]
      : (await import("./certificate/tree.ts")).certificatesUnder(path);
    if (found.length === 0) {
      const reason = "there is no certificate here";
      console.log(print({ certificate: path, accepted: false, reason, seconds: 0 }));
      code = 2;
    }
    for (const certificate of found) {
      const report = await check(certificate, { sources, expect, strict, claim, main, show });
      console.log(print(report));
      if (!report.accepted) code ||= 1;
    }
  }
  return code;
}

try {
  process.exitCode = await main();
} catch (error) {
  console.error(`kcert-check: ${describeRefusal(error as Refusal)}\nSee kcert-check --help.`);
  process.exitCode = 2;
}
