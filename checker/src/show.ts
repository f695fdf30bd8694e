// `--show`: prints what was checked, from the terms that were checked. No verdict depends on it.
import type { Findings } from "./claims.ts";
import type { Term } from "./kernel/term.ts";
import { subterms } from "./kernel/traverse.ts";
import { metered, reserve } from "./limits.ts";
import type { System } from "./system.ts";
import { rootsOf } from "./well-formed.ts";

const WIDTH = 80;

/** A term is written out where it is short; a stream or a long term is defined once, by name. */
function printer(system: System, roots: readonly Term[], lines: string[]): (term: Term) => string {
  const streams = new Map(system.streams.map(({ name, term }) => [term, name]));
  const texts = new Map<Term, string>();
  for (const term of subterms(roots)) {
    const head = term.name || term.op;
    for (const arg of term.args) reserve(4 * (texts.get(arg) as string).length);
    const whole = `(${head} ${term.args.map((arg) => texts.get(arg)).join(" ")})`;
    const name = streams.get(term) ?? (whole.length > WIDTH ? `%${lines.length}` : undefined);
    if (term.args.length > 0 && name) lines.push(`define ${name} = ${whole}`);
    texts.set(term, term.args.length === 0 ? head : (name ?? whole));
  }
  return (term) => {
    const text = texts.get(term) as string;
    reserve(4 * text.length);
    return text;
  };
}

function showSystem(system: System, conjuncts: readonly Term[]): string[] {
  const lines = system.inputs.map(({ name, sort }) => `input ${name} : ${sort}`);
  const print = printer(system, [...rootsOf(system), ...conjuncts], lines);
  for (const { variable, first, next } of system.registers) {
    const start = first ? first.name || first.op : "any";
    lines.push(`register ${variable.name} : ${variable.sort}, first ${start}, next ${print(next)}`);
  }
  if (system.init.op !== "true") lines.push(`init ${print(system.init)}`);
  if (system.trans.op !== "true") lines.push(`trans ${print(system.trans)}`);
  for (const { name, term } of system.assumptions) lines.push(`assume "${name}": ${print(term)}`);
  for (const { name, term } of system.properties) lines.push(`property "${name}": ${print(term)}`);
  for (const conjunct of conjuncts) lines.push(`invariant ${print(conjunct)}`);
  return lines;
}

function showClaims(subject: System, { invariant, traces }: Findings): string[] {
  const direct = invariant?.system === subject;
  let lines = showSystem(subject, direct ? invariant.conjuncts : []);
  if (invariant && !direct) {
    lines = lines.concat("", "its translation:", showSystem(invariant.system, invariant.conjuncts));
  }
  if (invariant) lines.push(`k = ${invariant.k}`);
  for (const [index, { steps, first, inputs, functions }] of traces) {
    lines.push("", `trace of ${steps} step(s) against "${subject.properties[index].name}":`);
    for (const [name, value] of first) lines.push(`first ${name} = ${value}`);
    for (const [name, values] of inputs) lines.push(`${name} = ${values.join(" ")}`);
    for (const [call, value] of functions) lines.push(`${call} = ${value}`);
  }
  return lines;
}

export function show(findings: Findings): string {
  const { subject, problem } = findings;
  return metered(() => {
    if (!subject) return problem?.show() ?? "";
    // A name that holds a line end must not pass for a line of its own.
    const lines = showClaims(subject, findings).map((line) => line.replaceAll("\n", "\uFFFD"));
    return lines.join("\n");
  });
}
