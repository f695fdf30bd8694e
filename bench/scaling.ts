// How the time and memory of translating and checking grow when the input is ten times as large.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Claims } from "../src/certify/write/draft.ts";
import { publish } from "../src/certify/write/write.ts";
import { modelOfText } from "../src/languages/load.ts";
import { refute } from "../src/solvers/smt/refute.ts";
import { printConjuncts } from "../src/system/print-conjuncts.ts";
import { readVmt } from "../src/trusted/checker.ts";
import { obligations, type Term } from "../src/trusted/terms.ts";
import { KCERT, KCERT_CHECK, measure, scratch } from "./measure.ts";
import { figure, median, table } from "./statistics.ts";

const LIMIT = 600;

interface Input {
  readonly command: readonly string[];
  /** What the command prints when it has done all its work. */
  readonly success: RegExp;
  /** In the unit that the case names. */
  readonly size: number;
}

interface Case {
  readonly name: string;
  readonly scale: number;
  readonly prepare: (scale: number) => Promise<Input>;
}

/** Each stream depends on the one before it, so that nothing can be sliced away. */
function lustreChain(streams: number): string {
  const names = Array.from({ length: streams }, (_, i) => `s${i}`);
  const equations = names.map(
    (name, i) => `  ${name} = ${names[i - 1] ?? "a"} and (true -> pre ${name});`,
  );
  const file = join(scratch, `chain${streams}.lus`);
  const head = ["node chain(a: bool) returns (ok: bool);", `var ${names.join(", ")}: bool;`, "let"];
  const tail = [`  ok = ${names.at(-1)} => a;`, "  --%PROPERTY ok;", "tel\n"];
  writeFileSync(file, [...head, ...equations, ...tail].join("\n"));
  return file;
}

function checking(certificate: string, size: number): Input {
  return { command: [...KCERT_CHECK, certificate, "--json"], success: /"accepted":true/, size };
}

async function translation(streams: number): Promise<Input> {
  const command = [...KCERT, "translate", lustreChain(streams), "--to", "vmt"];
  return { command, success: /:invar-property/, size: streams };
}

async function modelCertificate(streams: number): Promise<Input> {
  const out = join(scratch, `chain${streams}.kcert`);
  measure([...KCERT, "prove", lustreChain(streams), "--out", out], LIMIT);
  return checking(out, streams);
}

function oneRegister(sort: string, init: string, next: string, property: string): string {
  return `(declare-fun x () ${sort}) (declare-fun y () ${sort}) (declare-fun i () ${sort})
(define-fun state () ${sort} (! x :next y))
(define-fun init () Bool (! ${init} :init true))
(define-fun trans () Bool (! (= y ${next}) :trans true))
(define-fun property () Bool (! ${property} :invar-property 0))\n`;
}

async function published(
  name: string,
  vmt: string,
  claims: Claims,
  files: Record<string, string>,
): Promise<string> {
  const out = join(scratch, `${name}.kcert`);
  const models = [modelOfText(`${name}.vmt`, vmt)];
  const report = await publish({ models, claims, files: new Map(Object.entries(files)) }, out);
  if (!report.accepted) throw new Error(`${name}: ${report.reason}`);
  return out;
}

async function traceCertificate(steps: number): Promise<Input> {
  const vmt = oneRegister("Int", "(= x 1)", "(+ x i)", `(< x ${steps})`);
  const y = Array.from({ length: steps }, (_, step) => `${step + 2}`);
  const trace = { steps, first: { x: "1" }, inputs: { i: y.map(() => "1"), y }, functions: {} };
  const claims = { traces: [{ property: "0", file: "trace.json" }] };
  const files = { "trace.json": JSON.stringify(trace) };
  return checking(await published(`trace${steps}`, vmt, claims, files), steps);
}

function proofOf(hypotheses: readonly Term[]): string {
  const task = refute(hypotheses);
  let turn = task.next();
  while (!turn.done) turn = task.next();
  if ("failure" in turn.value) throw new Error(`no proof: ${turn.value.failure}`);
  return turn.value.proof;
}

/** The model stays the same, and a needlessly large k makes the proof long. */
async function proofCertificate(k: number): Promise<Input> {
  const vmt = oneRegister("Bool", "x", "(ite i x (or x i))", "x");
  const system = readVmt({ name: "proof.vmt", text: vmt, properties: [] });
  const goal = system.properties[0].term;
  const parts = Object.entries(obligations(system, { k, conjuncts: [goal] }, goal));
  const proofs = parts.map(([part, hypotheses]) => [`${part}.tesc`, proofOf(hypotheses)]);
  const files = { "phi.smt2": printConjuncts(system, [goal]), ...Object.fromEntries(proofs) };
  const names = { base: "base.tesc", step: "step.tesc", implication: "implication.tesc" };
  const claims = { invariant: { properties: ["0"], k, conjuncts: "phi.smt2", ...names } };
  const steps = proofs.flatMap(([, proof]) => proof.trim().split("\n")).length;
  return checking(await published(`proof${k}`, vmt, claims, files), steps);
}

const CASES: readonly Case[] = [
  { name: "translating, by streams in the model", scale: 2000, prepare: translation },
  { name: "checking, by streams in the model", scale: 500, prepare: modelCertificate },
  { name: "checking, by steps in the trace", scale: 20_000, prepare: traceCertificate },
  { name: "checking, by steps in the proof", scale: 1000, prepare: proofCertificate },
];

type Cost = Readonly<Record<"size" | "seconds" | "megabytes", number>>;

function costOf({ command, success, size }: Input, runs: number): Cost {
  const all = Array.from({ length: runs }, () => measure(command, LIMIT));
  const failed = all.find(({ stdout }) => !success.test(stdout));
  if (failed) throw new Error(`${command.join(" ")} failed: ${failed.stdout}${failed.stderr}`);
  const seconds = median(all.map((run) => run.seconds));
  return { size, seconds, megabytes: median(all.map((run) => run.megabytes)) };
}

const { values } = parseArgs({
  options: { scale: { type: "string", default: "1" }, runs: { type: "string", default: "3" } },
});
const rows: string[][] = [];
for (const { name, scale, prepare } of CASES) {
  const base = Math.ceil(scale * Number(values.scale));
  const costs: Cost[] = [];
  for (const n of [1, base, 10 * base]) costs.push(costOf(await prepare(n), Number(values.runs)));
  const [least, small, large] = costs;
  const growth = (key: keyof Cost, digits: number): string[] => {
    const net = (large[key] - least[key]) / Math.max(0, small[key] - least[key]);
    const ratios = `${figure(large[key] / small[key], 1)} (${figure(net, 1)})`;
    return [`${figure(small[key], digits)} → ${figure(large[key], digits)}`, ratios];
  };
  rows.push([name, growth("size", 0)[0], ...growth("seconds", 2), ...growth("megabytes", 0)]);
}
console.log(table(["case", "size", "seconds", "ratio", "MB", "ratio"], rows));
console.log(
  "\nWhole processes. In brackets: less the cost of the same command on the least input.",
);
