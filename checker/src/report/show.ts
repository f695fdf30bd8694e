// `--show`: prints what was checked, from the terms that were checked. No verdict depends on it.
import type { Derivation, Exhibit, Findings } from "../claims/common/findings.ts";
import type { Term } from "../kernel/term.ts";
import { subterms } from "../kernel/traverse.ts";
import { metered, reserve } from "../limits.ts";
import type { Trace } from "../methods/replay.ts";
import { rootsOf } from "../roots.ts";
import type { System } from "../system.ts";
import { temporalOperatorOf } from "../temporal.ts";

const WIDTH = 80;

/** A term is written out where it is short; a stream or a long term is defined once, by name. */
function printer(system: System, roots: readonly Term[], lines: string[]): (term: Term) => string {
  const streams = new Map(system.streams.map(({ name, term }) => [term, name]));
  const texts = new Map<Term, string>();
  for (const term of subterms(roots)) {
    const head = temporalOperatorOf(term) ?? (term.name || term.op);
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

/** A term, and the words that stand before it. */
type Line = readonly [head: string, term: Term];

function linesOf(head: string, terms: readonly Term[]): Line[] {
  return terms.map((term) => [head, term]);
}

function showSystem(system: System, more: readonly Line[]): string[] {
  const lines = system.inputs.map(({ name, sort }) => `input ${name} : ${sort}`);
  const formulas = system.properties.flatMap(({ formula }) => formula ?? []);
  const terms = more.map(([, term]) => term);
  const print = printer(system, [...rootsOf(system), ...formulas, ...terms], lines);
  for (const { variable, first, next } of system.registers) {
    const start = first ? first.name || first.op : "any";
    lines.push(`register ${variable.name} : ${variable.sort}, first ${start}, next ${print(next)}`);
  }
  if (system.init.op !== "true") lines.push(`init ${print(system.init)}`);
  if (system.trans.op !== "true") lines.push(`trans ${print(system.trans)}`);
  for (const { name, term } of system.assumptions) lines.push(`assume "${name}": ${print(term)}`);
  for (const term of system.fairness?.justice ?? []) lines.push(`justice ${print(term)}`);
  for (const [p, q] of system.fairness?.compassion ?? []) {
    lines.push(`compassion ${print(p)}, ${print(q)}`);
  }
  for (const { name, term, formula, reason } of system.properties) {
    lines.push(`property "${name}": ${reason ?? print(formula ?? term)}`);
  }
  for (const [head, term] of more) lines.push(`${head} ${print(term)}`);
  return lines;
}

function showTrace(title: string, { steps, first, inputs, functions }: Trace): string[] {
  const lines = ["", `trace of ${steps} step(s) ${title}:`];
  for (const [name, value] of first) lines.push(`first ${name} = ${value}`);
  for (const [name, values] of inputs) lines.push(`${name} = ${values.join(" ")}`);
  for (const [call, value] of functions) lines.push(`${call} = ${value}`);
  return lines;
}

/** What it proves is its goal, and not the subject's properties. */
function showDerivation({ title, system, invariant, goal, ranks, strategy }: Derivation): string[] {
  const choices = [...(strategy?.choices ?? [])].map(([{ name }, term]): Line => {
    return [`choose ${name} =`, term];
  });
  const more = [
    ...choices,
    ...linesOf("rank", ranks),
    ...linesOf("goal", [goal]),
    ...linesOf("invariant", invariant.conjuncts),
  ];
  const lines = showSystem({ ...system, properties: [] }, more);
  return ["", `${title}:`, ...lines, `k = ${invariant.k}`];
}

/** An invariant of the subject itself is printed with it, since they share their definitions. */
function showExhibit(exhibit: Exhibit, subject?: System): string[] {
  if ("text" in exhibit) return exhibit.text().split("\n");
  if ("trace" in exhibit) return showTrace(exhibit.title, exhibit.trace);
  if ("claim" in exhibit) return showDerivation(exhibit);
  const { title, system, invariant } = exhibit;
  const heading = system === subject ? [] : ["", `${title}:`];
  const lines = showSystem(system, linesOf("invariant", invariant.conjuncts));
  return [...heading, ...lines, `k = ${invariant.k}`];
}

export function show({ subject, exhibits }: Findings): string {
  return metered(() => {
    const isShown = exhibits.some((exhibit) => "system" in exhibit && exhibit.system === subject);
    const head = subject && !isShown ? showSystem(subject, []) : [];
    const lines = head.concat(exhibits.flatMap((exhibit) => showExhibit(exhibit, subject)));
    // A name that holds a line end must not pass for a line of its own.
    return lines.map((line) => line.replaceAll("\n", "\uFFFD")).join("\n");
  });
}
