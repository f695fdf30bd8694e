import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeDiagnostic } from "../../src/cli/terminal/diagnostics.ts";
import type { errorColours } from "../../src/cli/terminal/style.ts";
import { describeTrace } from "../../src/cli/terminal/trace-table.ts";
import { VALID } from "../jobs/prove/models.ts";
import { folderWith, KCERT, kcert, root, start } from "../support/command.ts";

const plain = new Proxy({}, { get: () => String }) as ReturnType<typeof errorColours>;

test("an error has the user's path, the line and a caret, in an included file too", async () => {
  const cwd = folderWith({
    "m/top.lus": 'include "lib/part.lus"',
    "m/lib/part.lus": "node n () returns (x : int);\nlet\n\tx = y;\ntel\n",
  });
  const { code, stdout, stderr } = await kcert(cwd, "prove", "m/top.lus");
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  const [head, ...excerpt] = stderr.trimEnd().split("\n");
  expect(head).toMatch(/^m\/lib\/part.lus:3:6: error: .*\by\b/);
  expect(excerpt).toEqual([" 3 | \tx = y;", "   | \t    ^"]);
});

test("a long line is cut around the column, and control characters are not printed", () => {
  const text = `${"a".repeat(500)}X\x1b[2J${"b".repeat(500)}`;
  const diagnostic = { message: "no", file: "f", line: 1, column: 501, text };
  const [, quoted, caret] = describeDiagnostic(diagnostic, "error", plain).split("\n");
  expect(quoted[caret.indexOf("^")]).toBe("X");
  expect(quoted.length).toBeLessThan(130);
  expect(quoted).not.toContain("\x1b");
});

test("of many streams, a table keeps those that the property depends on", () => {
  const streams = Array.from({ length: 100 }, (_, i) => ({
    name: `s${i}`,
    role: "local" as const,
    relevant: i === 70,
    values: [`${i}`],
  }));
  const layout = { width: 80, full: false, colours: plain };
  const lines = describeTrace({ streams, first: [], calls: [] }, 1, "ok", layout);
  expect(lines.slice(2).map((line) => line.replace(/ +/g, " "))).toEqual([
    " s70 70",
    "99 streams not shown: see --full or --json",
  ]);
});

test.for([
  [["prove", "m.lus", "--timout", "1"], /Did you mean --timeout/],
  [["proof", "m.lus"], /Did you mean prove/],
  [["prove", "m.lus", "--timeout", "soon"], /number of seconds/],
  [["prove", "m.lus", "--engine", "bmc,knd"], /no engine "knd".*did you mean kind/],
  [["prove", "m.lus", "--solver", "cvc4"], /no solver "cvc4".*did you mean cvc5/],
  [["prove", "m.lus", "--main", "mian"], /did you mean main/],
  [["prove", "m.lus", "--property", "okk"], /did you mean ok/],
  [["prove", "absent.lus"], /^absent.lus: error: there is no such file/],
  [["prove", "notes.txt"], /kcert reads Lustre/],
  [["prove", "none.lus"], /no property/],
  [["translate", "m.lus"], /--to/],
  [[], /Usage: kcert/],
] as const)("kcert %j is bad usage", async ([args, message]) => {
  const none = VALID.replace("--%PROPERTY ok;", "");
  const cwd = folderWith({ "m.lus": VALID, "none.lus": none, "notes.txt": "" });
  const { code, stderr } = await kcert(cwd, ...args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(code).toBe(2);
});

test("--help has examples, and --version is the package's", async () => {
  const help = await kcert(root, "prove", "--help");
  expect(help.code).toBe(0);
  expect(help.stdout).toContain("Examples:\n  kcert prove");
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  expect(await kcert(root, "--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test("colour is off in a pipe and under NO_COLOR", async () => {
  const cwd = folderWith({ "m.lus": VALID });
  const isColoured = async (env: object) => {
    const { stdout } = await start(process.execPath, [KCERT, "prove", "m.lus"], { cwd, env }).ended;
    return stdout.includes("\x1b[");
  };
  expect(await isColoured({ CI: "1" })).toBe(false);
  expect(await isColoured({ FORCE_COLOR: "1" })).toBe(true);
  expect(await isColoured({ FORCE_COLOR: "1", NO_COLOR: "1" })).toBe(false);
});

test("a reader that closes the pipe causes no error", async () => {
  const cwd = folderWith({ "m.lus": VALID });
  const { child, ended } = start(process.execPath, [KCERT, "prove", "m.lus"], { cwd });
  child.stdout?.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: "" });
});
