// Models that are over a limit of docs/limits.md. Both built commands must refuse each, by name,
// within a heap of 1 GB.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { filesOf } from "../../src/certify/write/draft.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { packageFile } from "../../src/runtime/package-file.ts";
import { type Campaign, range } from "./campaign.ts";

const ROOT = packageFile("");
const MEBIBYTES_16 = 2 ** 24;

const lines = (count: number, line: (i: number) => string): string =>
  range(0, count).map(line).join("\n");
const nested = (open: string, core: string, close: string, depth = 300_000): string =>
  open.repeat(depth) + core + close.repeat(depth);
const filled = (piece: string): string => piece.repeat((MEBIBYTES_16 - 2000) / piece.length);

const lustre = (property: string, before = "", inputs = "x : int"): string =>
  `${before}\nnode m(${inputs}) returns (ok : bool); let ok = ${property}; --%PROPERTY ok;\ntel`;
const vmt = (property: string, before = ""): string =>
  `(declare-fun x () Int) (declare-fun f (Int) Int) ${before}
  (define-fun p () Bool (! ${property} :invar-property 0))`;
const vhdl = (value: string, declarations = ""): string =>
  `library ieee; use ieee.numeric_std.all; entity m is port (x : in boolean; y : out boolean); end;
  architecture a of m is ${declarations} begin y <= ${value}; end;`;
const machine = (condition: string): string =>
  readFileSync(join(ROOT, "fixtures/I.machine/model.json"), "utf8").replace(
    '"true"',
    `"${condition}"`,
  );

const twice = (i: number): string =>
  `node n${i + 1}(x : int) returns (y : int); let y = n${i}(n${i}(x)); tel`;
const once = (i: number): string => twice(i).replace(`n${i}(x)`, "x");
const FIRST_NODE = "node n0(x : int) returns (y : int); let y = pre x; tel\n";

/** The name says what is too large, and its extension gives the language. */
export const EXCESSES: readonly (readonly [name: string, text: () => string])[] = [
  ["file.lus", () => " ".repeat(MEBIBYTES_16 + 1)],
  ["nesting.lus", () => lustre(nested("(", "true", ")"))],
  ["number.lus", () => lustre(`x < ${"9".repeat(100_000)}`)],
  ["exponent.lus", () => lustre("real(x) < 1e999999999")],
  [
    "squares.lus",
    () => lustre("x < c40", `const c0 = 3;${lines(40, (i) => `const c${i + 1} = c${i} * c${i};`)}`),
  ],
  ["array.lus", () => lustre("true", "", "x : int^1000000000")],
  ["matrix.lus", () => lustre("true", "", "x : int^50000^50000")],
  ["calls.lus", () => lustre("n5000(x) = 0", FIRST_NODE + lines(5000, once))],
  ["nesting.vmt", () => vmt(nested("(not ", "true", ")"))],
  ["number.vmt", () => vmt(`(< x ${"9".repeat(100_000)})`)],
  ["let.vmt", () => vmt(`(let ((x 3)) ${nested("(let ((x (* x x))) ", "(< x 0)", ")", 40)})`)],
  ["nesting.vhd", () => vhdl(nested("(", "x", ")", 20_000))],
  ["number.vhd", () => vhdl(`1 < ${"9".repeat(100_000)}`)],
  ["array.vhd", () => vhdl("x", "type t is array (0 to 999999999) of boolean;")],
  ["width.vhd", () => vhdl("to_unsigned(1, 999999999) = 1")],
  ["nesting.json", () => machine(nested("(", "true", ")", 20_000))],
  ["nesting.bmc.smt2", () => `(define-fun T ((%init Bool)) Bool ${nested("(not ", "true", ")")})`],
  ["nesting.p", () => `fof(a, axiom, ${nested("~ (", "p", ")")}).`],
  // From here on a model uses up a whole allowance, which takes seconds.
  ["inlining.lus", () => lustre("n60(x) = 0", FIRST_NODE + lines(60, twice))],
  [
    "records.lus",
    () =>
      lustre(
        "true",
        `type t0 = int;${lines(60, (i) => `type t${i + 1} = struct { a, b : t${i} };`)}`,
        "x : t60",
      ),
  ],
  [
    "indexing.lus",
    () =>
      lustre("b = b", "", "x : int^90000; i : int").replace(
        "let ok = b = b",
        "var b : int^90000; let b[j] = x[i + j]; ok = b = x",
      ),
  ],
  ["tokens.lus", () => lustre(`${filled("x+")}x = 0`)],
  [
    "names.lus",
    () => lustre("true", `type t = struct { ${"f".repeat(100_000)} : int^90000 };`, "x : t"),
  ],
  [
    "macros.vmt",
    () =>
      vmt(
        "true",
        `(define-fun g0 ((z Int)) Int (f z))${lines(60, (i) => `(define-fun g${i + 1} ((z Int)) Int (g${i} (g${i} z)))`)}`,
      ),
  ],
  ["distinct.vmt", () => vmt(`(distinct ${lines(20_000, String)})`)],
  ["tokens.vmt", () => filled("()")],
  ["tokens.vhd", () => vhdl(`${filled("x&")}x`)],
  [
    "signals.vhd",
    () =>
      vhdl(
        "x",
        `type t is array (0 to 4000) of boolean;${lines(20_000, (i) => `signal s${i} : t;`)}`,
      ),
  ],
  [
    "doubling.vhd",
    () =>
      vhdl(
        "x",
        `type t0 is array (0 to 4000) of boolean; type t1 is record ${lines(20_000, (i) => `f${i} : t0;`)} end record;`,
      ),
  ],
  ["tokens.json", () => machine(`${filled("x&")}x`)],
  ["lists.json", () => `{"states": [${filled("[],")}[]]}`],
];

export const QUICK_EXCESSES = EXCESSES.findIndex(([name]) => name === "inlining.lus");

/** Prints the process's own use of processor and memory as it ends. */
const USAGE = `data:text/javascript,import{isMainThread as m}from"node:worker_threads";m&&process.on("exit",()=>console.error("usage",JSON.stringify(process.resourceUsage())))`;

function run(folder: string, program: string, args: readonly string[]) {
  const flags = ["--max-old-space-size=1024", "--import", USAGE, join(ROOT, program), ...args];
  const ended = spawnSync(process.execPath, flags, {
    cwd: folder,
    encoding: "utf8",
    timeout: 180_000,
    killSignal: "SIGKILL",
    maxBuffer: 2 ** 26,
  });
  const [said, usage = "{}"] = (ended.stdout + ended.stderr).split(/^usage /m);
  const { userCPUTime, maxRSS } = JSON.parse(usage);
  return { code: ended.status, said, seconds: userCPUTime / 1e6, megabytes: maxRSS >> 10 };
}

export const limits: Campaign = (cases, tally) => {
  for (const number of cases.filter((i) => i < EXCESSES.length)) {
    const [name, text] = EXCESSES[number];
    const isProblem = name.endsWith(".p");
    const model = isProblem
      ? { ...modelOfText("m.vmt", text()), name, language: "tptp" }
      : modelOfText(name, text());
    const claims = isProblem
      ? { refutation: { proof: "proof.tesc" } }
      : { traces: [{ property: "ok", file: "trace.json" }] };
    const folder = mkdtempSync(join(tmpdir(), "kcert-limits-"));
    for (const [path, content] of filesOf({ models: [model], claims, files: new Map() })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    const runs = [
      ["kcert", 2, run(folder, "dist/kcert.cjs", [isProblem ? "tptp" : "prove", `source/${name}`])],
      ["kcert-check", 1, run(folder, "checker/dist/kcert-check.js", ["."])],
    ] as const;
    rmSync(folder, { recursive: true });
    for (const [command, expected, { code, said, seconds, megabytes }] of runs) {
      const figures = `${name}, ${command}: ${seconds.toFixed(1)} s, ${megabytes} MB`;
      const named = /limit|at most|too deep|from 1 to|more than/.test(said) && !/fault/.test(said);
      if (code === expected && named && megabytes <= 1024) tally.count(`refused ${figures}`);
      else tally.fault(number, `${figures}, exit code ${code}: ${said.slice(0, 300)}`);
    }
  }
};
