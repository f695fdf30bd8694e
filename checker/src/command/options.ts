// From the command's flags to the options of a check.
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { CLAIMS } from "../claims/names.ts";
import type { CheckOptions } from "../report/report.ts";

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

interface Flags extends Pick<CheckOptions, "strict" | "main" | "show"> {
  readonly source?: string[];
  readonly expect?: string;
  readonly claim?: string;
}

function optionsOf(flags: Flags): CheckOptions {
  const { source: sources, expect, strict, main, show } = flags;
  if (expect !== undefined && expect !== "valid") throw new Error("--expect takes only: valid");
  const claim = CLAIMS.find((name) => name === flags.claim);
  if (claim !== flags.claim) throw new Error(`--claim takes only: ${CLAIMS.join(", ")}`);
  const missing = sources?.find((source) => !existsSync(source));
  if (missing !== undefined) throw new Error(`--source: there is no file ${missing}`);
  return { sources, expect, strict, claim, main, show };
}

interface Command {
  readonly paths: readonly string[];
  readonly json: boolean;
  readonly options: CheckOptions;
}

/** There is none where the flags only ask for a text, which this prints. */
export async function commandOf(args: string[]): Promise<Command | undefined> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (!values.help && !values.version) {
    return { paths: positionals, json: values.json ?? false, options: optionsOf(values) };
  }
  const { HELP, VERSION } = await import("./help.ts");
  console.log(values.help ? HELP : VERSION);
  return undefined;
}
