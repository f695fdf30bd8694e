// Reads a derivation in TSTP.
import { Refusal, type Term } from "../../trusted/terms.ts";
import { Parser } from "./reader.ts";

export type Origin =
  | { readonly kind: "step"; readonly name: string }
  | { readonly kind: "input"; readonly name: string | undefined }
  | { readonly kind: "introduced" }
  | { readonly kind: "inference"; readonly rule: string; readonly parents: readonly Origin[] };

export interface Step {
  readonly name: string;
  readonly role: string;
  readonly formula: Term;
  readonly origin: Origin;
}

/** E puts a pair of parentheses around each conjunct of a clausal form. */
const DEEPEST = 4000;

function readOrigin(parser: Parser, depth: number): Origin {
  if (depth > DEEPEST) parser.fail(`this is nested more than ${DEEPEST} deep`);
  const word = parser.name();
  if (!parser.accept("(")) {
    if (parser.accept(":")) parser.skip();
    return word === "unknown" ? { kind: "input", name: undefined } : { kind: "step", name: word };
  }
  let origin: Origin = { kind: "introduced" };
  if (word === "inference") {
    const rule = parser.name();
    parser.expect(",");
    parser.skip();
    parser.expect(",", "[");
    const all = parser.token === "]" ? [] : parser.list(() => readOrigin(parser, depth + 1));
    parser.expect("]");
    // `theory(equality)` and the like are not steps.
    origin = { kind: "inference", rule, parents: all.filter(({ kind }) => kind !== "introduced") };
  } else parser.skip();
  if (word === "file")
    origin = { kind: "input", name: parser.accept(",") ? parser.name() : undefined };
  while (parser.accept(",")) parser.skip();
  parser.expect(")");
  return origin;
}

function readStep(parser: Parser): Step {
  const language = parser.word(/^(fof|cnf)$/, "a step in fof or cnf");
  parser.expect("(");
  const name = parser.name();
  parser.expect(",");
  const role = parser.name();
  parser.expect(",");
  const formula = language === "cnf" ? parser.clause() : parser.formula();
  const origin: Origin = parser.accept(",") ? readOrigin(parser, 0) : { kind: "input", name };
  while (parser.accept(",")) parser.skip();
  parser.expect(")", ".");
  return { name, role, formula, origin };
}

/** The text without a prover's other output. Lines keep their numbers. */
function derivationIn(text: string): string {
  const start = Math.max(0, text.search(/^[%#] *SZS output start/m));
  const [derivation] = text.slice(start).split(/^[%#] *SZS output end/m, 1);
  return text.slice(0, start).replace(/[^\n]+/g, "") + derivation.replace(/^#.*/gm, "");
}

export function readSolution(file: string, text: string): Step[] {
  const parser = new Parser(file, derivationIn(text), DEEPEST);
  const steps = new Map<string, Step>();
  try {
    while (parser.token !== "") {
      const start = parser.offset;
      const step = readStep(parser);
      if (steps.has(step.name)) parser.fail(`there are two steps named ${step.name}`, start);
      steps.set(step.name, step);
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Refusal("this is nested too deep", parser.position());
  }
  return [...steps.values()];
}

/** The records of an origin, outermost first. */
function recordsOf(origin: Origin): Origin[] {
  const records = [origin];
  for (const record of records) if (record.kind === "inference") records.push(...record.parents);
  return records;
}

export function parentsOf(origin: Origin): string[] {
  return [
    ...new Set(
      recordsOf(origin).flatMap((record) => (record.kind === "step" ? [record.name] : [])),
    ),
  ];
}

export function rulesOf(origin: Origin): string[] {
  return [
    ...new Set(
      recordsOf(origin).flatMap((record) => (record.kind === "inference" ? [record.rule] : [])),
    ),
  ];
}
