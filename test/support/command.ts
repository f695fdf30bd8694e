import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import { expect, onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../../", import.meta.url));
export const KCERT = join(root, "dist/kcert.cjs");
export const KCERT_CHECK = join(root, "checker/dist/kcert-check.js");

export function fixture(name: string): string {
  return join(root, "fixtures", name);
}

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files: Record<string, string | Buffer> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "kcert-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export interface Ended {
  code: number | null;
  stdout: string;
  stderr: string;
}

export function start(
  program: string,
  args: string[],
  options: SpawnOptions,
): { child: ChildProcess; ended: Promise<Ended> } {
  const env = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...options.env };
  const child = spawn(program, args, { ...options, env });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise<Ended>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...output }));
  });
  return { child, ended };
}

export function kcert(cwd: string, ...args: string[]): Promise<Ended> {
  return start(process.execPath, [KCERT, ...args], { cwd }).ended;
}

export function kcertCheck(cwd: string, ...args: string[]): Promise<Ended> {
  return start(process.execPath, [KCERT_CHECK, ...args], { cwd }).ended;
}

const ajv = new Ajv({ allErrors: true, strictTypes: false });
const validators = new Map();

export function expectSchema(name: string, value: unknown): void {
  if (!validators.has(name)) {
    const text = readFileSync(join(root, "certificates", `${name}.schema.json`), "utf8");
    validators.set(name, ajv.compile(JSON.parse(text)));
  }
  const validate = validators.get(name);
  expect(validate(value) ? [] : validate.errors).toEqual([]);
}

/** The lines of `--json`, each held to its schema. */
export function reportsIn(stdout: string) {
  const reports = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  for (const report of reports) expectSchema("report", report);
  return reports;
}

export async function proveJson(cwd: string, ...args: string[]) {
  const ended = await kcert(cwd, "prove", "--json", ...args);
  const reports = reportsIn(ended.stdout);
  return { ...ended, reports, report: reports[0] };
}

/** `verdict` where it is certified, else `verdict?`, by property. */
export function verdictsOf({ properties }): Record<string, string> {
  return Object.fromEntries(properties.map((p) => [p.name, p.verdict + (p.certified ? "" : "?")]));
}
