#!/usr/bin/env node
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { check } from "./check.ts";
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
  if (positionals.length === 0) throw new Error("name at least one certificate");
  const hasFlags = Object.keys(values).some((flag) => flag !== "json");
  const options = hasFlags ? (await import("./command/options.ts")).optionsOf(values) : {};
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
      const report = await check(certificate, options);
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
