// Runs the built kcert-check, under a 1 GB heap, on small certificates that ask for too much and on
// large honest ones. Usage: npx tsx bench/checker-limits.ts [NAME...]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sha256 } from "../checker/src/certificate/files.ts";

interface Case {
  readonly claims: object;
  readonly texts: Readonly<Record<string, string>>;
}

function lines(count: number, line: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");
}

const STATE = `(declare-fun x () Int) (declare-fun y () Int) (declare-fun f (Int) Int)
  (define-fun s () Int (! x :next y)) (define-fun d0 () Int x)\n`;

function model(property: string, definitions = "", trans = "true"): string {
  return `${STATE}${definitions}(define-fun t () Bool (! ${trans} :trans))
    (define-fun p () Bool (! ${property} :invar-property 0))`;
}

function invariant(source: string, proof = "", k = 1, phi = "(assert %property0)"): Case {
  const proofs = { base: "p.tesc", step: "p.tesc", implication: "p.tesc" };
  const claims = { invariant: { properties: ["0"], k, conjuncts: "phi", ...proofs } };
  return { claims, texts: { model: source, phi, "p.tesc": proof } };
}

function trace(source: string, steps: number, first = {}, inputs = {}): Case {
  const text = JSON.stringify({ steps, first, inputs, functions: { "f(0)": LONG } });
  return { claims: { traces: [{ property: "0", file: "t" }] }, texts: { model: source, t: text } };
}

/** A relation with no variable, so that a short file can ask for any number of steps. */
function endless(formula: string): Case {
  const source = `(declare-fun f (Int) Int) (define-fun p () Bool (! ${formula} :invar-property 0))`;
  return trace(source, 2 ** 50);
}

const LONG = `${3n ** 1200n}`;
const OTHER = `${5n ** 800n}`;
const chain = (count: number, step: (previous: string, i: number) => string): string =>
  lines(count, (i) => `(define-fun d${i + 1} () Int ${step(`d${i}`, i)})`);
const doubling = (i: number): string => `(define-fun g${i + 1} ((z Int)) Int (g${i} (g${i} z)))`;
const wide = (count: number, word: string): string => `${word} `.repeat(count);

const HOSTILE: Record<string, () => Case> = {
  macros: () =>
    invariant(model("true", `(define-fun g0 ((z Int)) Int (f z))${lines(60, doubling)}`)),
  distinct: () => invariant(model(`(distinct ${lines(20_000, (i) => `${i}`)})`)),
  squares: () =>
    invariant(
      model(
        "true",
        `(define-fun e () Int (let ((x 3)) ${wide(40, "(let ((x (* x x)))")} x${")".repeat(41)})`,
      ),
    ),
  unrolling: () =>
    invariant(
      model(
        "(< d3000 0)",
        chain(3000, (d) => `(f ${d})`),
      ),
      "",
      10_000,
    ),
  "wide terms": () => invariant(model(`(< (+ ${wide(9000, "1")} x) 0)`), "", 10_000),
  "wide constant": () => invariant(model(`(or ${wide(200_000, "true")})`), "", 10_000),
  registers: () => {
    const state = (i: number) =>
      `(declare-const v${i} Int) (define-fun w${i} () Int (! v${i} :next n${i}))`;
    return invariant(model("true", lines(5000, state)), "", 10_000);
  },
  nesting: () => invariant("(".repeat(2 ** 24)),
  "deep term": () => invariant(model(`${"(not ".repeat(240_000)}true${")".repeat(240_000)}`)),
  tokens: () => invariant("()".repeat(2 ** 23)),
  "line ends": () => invariant(model("true"), "\r".repeat(2 ** 26)),
  branches: () =>
    invariant(model("true"), `t and${" 1".repeat(99_999)}\nS 7\n${lines(9999, () => "B 2")}`),
  clauses: () =>
    invariant(model("true"), `t and${" 1".repeat(99_999)}\n${lines(9999, () => "T def 7 99999")}`),
  "linear forms": () => {
    const sum = `(< (+ ${lines(3000, (i) => `(f ${i})`)}) 0)`;
    const use = (i: number) =>
      `t Int ${i}\nt + 6002 ${6009 + 3 * i}\nt <= ${6010 + 3 * i} ${6010 + 3 * i}\nT arith ${6011 + 3 * i} 1`;
    return invariant(model(sum), lines(9999, use));
  },
  steps: () => endless("true"),
  products: () =>
    endless(`(< 0 (+ ${lines(200, (i) => `(mod (* (f 0) (+ ${OTHER} ${i})) (f 0))`)}))`),
  fractions: () => endless(`(< 0 (/ (f 0) ${OTHER}))`),
};

const HONEST: Record<string, () => Case> = {
  "20 MB proof": () => {
    // In the base case terms 1 to 6 are true, ¬true, false and three connectives over them.
    const lemma = (i: number): string => {
      const [number, atom, entry] = [7 + 2 * i, 8 + 2 * i, 2 + 2 * i];
      const clause = Array.from({ length: 12 }, (_, j) => Math.max(8, atom - 2 * j)).join(" ");
      const hints = `${entry}${` ${entry - 1}`.repeat(12)}`;
      return `t Int ${i}\nt <= ${number} ${number}\nT arith ${atom} 1\nR ${clause} 0 ${hints}`;
    };
    const closing = (first: number): string => {
      const hints = [0, 1, 2, 3, 4].map((i) => first + i).join(" ");
      return `T def 1 0\nT def 3 0\nT def 4 1\nT def 6 1\nT def 5 2\nR 0 1 ${hints}\n`;
    };
    const { claims, texts } = invariant(model("true"), lines(95_000, lemma) + closing(190_002));
    const rest = { step: "step.tesc", implication: "implication.tesc" };
    return {
      claims: { invariant: { ...Object.values(claims)[0], ...rest } },
      texts: { ...texts, [rest.step]: "X 4 0\n", [rest.implication]: "X 2 0\n" },
    };
  },
  "2,000 steps on 3,000 terms": () => {
    const definitions = chain(1000, (d, i) => `(ite (< ${d} ${i}) (+ ${d} 1) x)`);
    const source = model("(< d1000 1999)", definitions, "(= y (+ x 1))");
    return trace(
      source,
      2000,
      { x: "0" },
      {
        y: lines(2000, (i) => `${i + 1}`)
          .trim()
          .split("\n"),
      },
    );
  },
};

/** Prints the child's own use of processor and memory as it ends. */
const REPORT = `data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;

function run(name: string, { claims, texts }: Case, expected: number): void {
  const directory = mkdtempSync(join(tmpdir(), "kcert-limits-"));
  const entries = Object.entries(texts);
  for (const [file, text] of entries) writeFileSync(join(directory, file), text);
  const hashes = entries.map(([file, text]) => [file, sha256(text.split("\r").join("\n"))]);
  const models = [{ language: "vmt", file: "model" }];
  const manifest = { format: 1, producer: "", files: Object.fromEntries(hashes), models, claims };
  writeFileSync(join(directory, "manifest.json"), JSON.stringify(manifest));
  const flags = ["--max-old-space-size=1024", "--import", REPORT];
  const command = [...flags, "checker/dist/kcert-check.js", directory, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    timeout: 120_000,
  });
  rmSync(directory, { recursive: true });
  if (status !== expected || stdout.includes("checker fault")) process.exitCode = 1;
  if (!stdout) {
    console.log(`${name}: crashed or ran out of time`);
    return;
  }
  const { userCPUTime, maxRSS } = JSON.parse(stderr);
  const size = entries.reduce((sum, [, text]) => sum + text.length, 0);
  const figures = `${Math.ceil(size / 1000)} kB, ${(userCPUTime / 1e6).toFixed(1)} s, ${maxRSS >> 10} MB`;
  console.log(`${name}: ${figures}: ${JSON.parse(stdout).reason ?? "accepted"}`);
}

const wanted = process.argv.slice(2);
for (const [expected, cases] of [HONEST, HOSTILE].entries()) {
  for (const [name, make] of Object.entries(cases)) {
    if (wanted.length === 0 || wanted.includes(name)) run(name, make(), expected);
  }
}
