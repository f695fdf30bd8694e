// The reader under test: this build's, or that of another checkout.
import { join } from "node:path";
import { build } from "esbuild";
import { withTemporaryTerms } from "../../../checker/src/kernel/term.ts";
import { readMachine } from "../../../checker/src/readers/llfsm/index.ts";
import { readVhdl } from "../../../checker/src/readers/vhdl/index.ts";
import { Refusal } from "../../../checker/src/refusal.ts";
import type { Source, System } from "../../../checker/src/system.ts";

export const THIS_BUILD = { readVhdl, readMachine, Refusal, withTemporaryTerms };
export type Build = typeof THIS_BUILD;

const ENTRY = `export { withTemporaryTerms } from "./kernel/term.ts";
export { readMachine } from "./readers/llfsm/index.ts";
export { readVhdl } from "./readers/vhdl/index.ts";
export { Refusal } from "./refusal.ts";`;

export async function buildIn(checkout: string): Promise<Build> {
  const stdin = { contents: ENTRY, resolveDir: join(checkout, "checker/src") };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    platform: "node",
    format: "esm",
    write: false,
  });
  return import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
}

export type Reading =
  | { readonly system: System }
  | { readonly refusal: string; readonly line?: number }
  | { readonly crash: string };

export function read(build: Build, source: Omit<Source, "include">): Reading {
  const include = (): never => {
    throw new Error("VHDL includes no file");
  };
  const reader = source.name.endsWith(".json") ? build.readMachine : build.readVhdl;
  try {
    return { system: reader({ ...source, include }) };
  } catch (error) {
    return error instanceof build.Refusal
      ? { refusal: error.message, line: error.position?.line }
      : { crash: `${error}` };
  }
}
