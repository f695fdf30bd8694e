#!/usr/bin/env node
import { existsSync } from "node:fs";
import { join } from "node:path";
import { check } from "./check.ts";
import { describeRefusal, type Refusal } from "./refusal.ts";

async function main(): Promise<number> {
  const args = process.argv.slice(2);
  const plain = {
    paths: args.filter((arg) => arg !== "--json"),
    json: args.includes("--json"),
    options: {},
  };
  const hasFlags = plain.paths.some((arg) => arg.startsWith("-"));
  const command = hasFlags ? await (await import("./command/options.ts")).commandOf(args) : plain;
  if (!command) return 0;
  const { paths, json, options } = command;
  if (paths.length === 0) throw new Error("name at least one certificate");
  const print = json ? JSON.stringify : (await import("./command/text.ts")).describe;
  let code = 0;
  for (const path of paths) {
    const found = existsSync(join(path, "manifest.json"))
      ? [path]
      : (await import("./certificate/tree.ts")).certificatesUnder(path);
    if (found.length === 0) {
      const reason = "there is no certificate here";
      console.log(await print({ certificate: path, accepted: false, reason, seconds: 0 }));
      code = 2;
    }
    for (const certificate of found) {
      const report = await check(certificate, options);
      console.log(await print(report));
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
