#!/usr/bin/env node
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type CheckReport, check } from "./check.ts";

const OPTIONS = {
  source: { type: "string", multiple: true },
  expect: { type: "string" },
  main: { type: "string" },
  show: { type: "boolean" },
  json: { type: "boolean" },
  version: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

/** A name in a certificate must not be able to draw a line of the report. */
function printable(line: string): string {
  return line.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, "\uFFFD");
}

function describe(report: CheckReport): string[] {
  if (!report.accepted) return [`${report.certificate}: REJECTED: ${report.reason}`];
  const { certificate, claim, main, scope, properties } = report;
  const weak = scope === "common-runs";
  return [
    `${certificate}: accepted, from the source${main ? ` of ${main}` : ""}`,
    ...(claim === "equivalence" ? ["  an equivalence: each verdict is on a compared pair"] : []),
    ...(weak ? ["  valid means only that they agree on every run that both can make"] : []),
    ...properties.map((p) => `  ${p.verdict.padEnd(9)} ${p.kind ? "reachable: " : ""}${p.name}`),
    ...report.assumptions.map((name) => `  assuming  ${name}`),
    ...(report.wiring ?? []).map((wire) => `  given     ${wire}`),
    ...(report.shown?.split("\n") ?? []),
  ];
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help || values.version) {
    const { HELP, VERSION } = await import("./help.ts");
    console.log(values.help ? HELP : VERSION);
    return 0;
  }
  const { source: sources, expect, main, show } = values;
  if (positionals.length === 0) throw new Error("name at least one certificate");
  if (expect !== undefined && expect !== "valid") throw new Error("--expect takes only: valid");
  const missing = sources?.find((source) => !existsSync(source));
  if (missing !== undefined) throw new Error(`--source: there is no file ${missing}`);
  let code = 0;
  for (const certificate of positionals) {
    const found = existsSync(join(certificate, "manifest.json"));
    const report: CheckReport = found
      ? await check(certificate, { sources, expect, main, show })
      : { certificate, accepted: false, reason: "there is no certificate here", seconds: 0 };
    console.log(values.json ? JSON.stringify(report) : describe(report).map(printable).join("\n"));
    if (!report.accepted) code = Math.max(code, found ? 1 : 2);
  }
  return code;
}

try {
  process.exitCode = await main();
} catch (error) {
  console.error(`kcert-check: ${(error as Error).message}\nSee kcert-check --help.`);
  process.exitCode = 2;
}
