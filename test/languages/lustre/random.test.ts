// KCERT_RUNS sets the number of programs, and KCERT_SEED the seed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { withTemporaryTerms } from "../../../checker/src/kernel/term.ts";
import { translateLustre } from "../../../src/languages/lustre/translate.ts";
import {
  formatValue,
  type Model,
  type Named,
  type Value,
  wellFormed,
} from "../../../src/trusted/terms.ts";
import { lustrePrograms, randomValue } from "../../support/lustre-generator.ts";
import { interpret, type Step } from "../../support/lustre-interpreter.ts";
import { printProgram } from "../../support/lustre-printer.ts";
import type { Node, Program } from "../../support/lustre-tree.ts";
import { fraction, scalars } from "../../support/lustre-values.ts";
import { run } from "./run.ts";
import { bothOutlines, outline, readReference, sourceOf } from "./support.ts";

const STEPS = 6;
const settings = {
  numRuns: Number(process.env.KCERT_RUNS ?? 150),
  seed: Number(process.env.KCERT_SEED ?? 1),
};

function sourceFor(program: Program) {
  const { text, files } = printProgram(program);
  return sourceOf(text, { files });
}

function hash(text: string): number {
  let sum = 7;
  for (const character of text) sum = (sum * 31 + character.charCodeAt(0)) % 1_000_003;
  return sum;
}

function arbitrary(key: string, boolean: boolean): Value {
  return boolean ? hash(key) % 2 === 0 : fraction(BigInt((hash(key) % 7) - 3));
}

function pick(boolean: boolean, step?: number): Value {
  return arbitrary(`at ${step}`, boolean);
}

function callKey(name: string, args: readonly Value[]): string {
  return `${name}(${args.map(formatValue)})`;
}

/** The interpreter's run on inputs drawn from `seed`, and those inputs by scalar and step. */
function expectedRun(program: Program, seed: number) {
  let state = seed + 1;
  const choose = (count: number): number => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  const main = program.nodes.at(-1) as Node;
  const rigid = [...program.constants, ...main.inputs.filter(({ constant }) => constant)];
  const free = new Map(rigid.map(({ name, type }) => [name, randomValue(type, choose)]));
  const inputs = Array.from({ length: STEPS }, () =>
    main.inputs.map(({ name, type }) => free.get(name) ?? randomValue(type, choose)),
  );
  const given = inputs.map((values) => {
    const all = [
      ...rigid.flatMap(({ name, type }) => scalars(name, type, free.get(name))),
      ...main.inputs.flatMap(({ name, type }, i) => scalars(name, type, values[i])),
    ];
    return new Map(all.map(([name, , value]) => [name, value as Value]));
  });
  const steps = interpret(program, free, inputs, {
    result: (name, output, args) =>
      arbitrary(callKey(`${name}~${output.name}`, args), output.type.kind === "bool"),
    pick,
  });
  return { main, given, steps };
}

function labelOf(name: string): string {
  if (/\)(#\d+)?$/.test(name)) return "ascription";
  if (/[}>]$/.test(name)) return "choice";
  return /(in subrange|in subtype|one mode active|\w+)(#\d+)?$/.exec(name)?.[1] as string;
}

/** Returns how many values the interpreter knew, and so were compared. */
function compare(model: Model, { main, given, steps }: ReturnType<typeof expectedRun>): number {
  const states = run(model, steps.length, (term, step, args) => {
    if (term.name.includes("~choose~")) return pick(term.sort === "Bool");
    if (/(%any|%witness)~[^%]*$|~free\b/.test(term.name)) return pick(term.sort === "Bool", step);
    const key = args.length > 0 ? callKey(term.name || term.op, args) : `${term.name}@${step}`;
    return given[step].get(term.name) ?? arbitrary(key, term.sort === "Bool");
  });
  const terms = new Map(model.streams.map(({ name, term }) => [name, term]));
  const actual: string[] = [];
  const expected: string[] = [];
  const note = (what: string, found: Value, wanted: unknown): void => {
    if (wanted === undefined) return;
    actual.push(`${what}: ${formatValue(found)}`);
    expected.push(`${what}: ${formatValue(wanted as Value)}`);
  };
  for (const [i, step] of steps.entries()) {
    for (const { name, type } of [...main.outputs, ...main.locals]) {
      for (const [path, , value] of scalars(name, type, step.streams.get(name))) {
        note(`${path} at ${i}`, states[i](terms.get(path)), value);
      }
    }
    const compareClaims = (claims: readonly Named[], results: Step["properties"]): void => {
      for (const label of new Set([
        ...results.keys(),
        ...claims.map(({ name }) => labelOf(name)),
      ])) {
        const mine = claims.filter(({ name }) => labelOf(name) === label);
        expect(mine.length, label).toBeGreaterThan(0);
        const holds = mine.every(({ term }) => states[i](term));
        note(`${label} at ${i}`, holds, results.has(label) ? results.get(label) : true);
      }
    };
    compareClaims(model.properties, step.properties);
    const written = model.assumptions.filter(({ name }) => !name.startsWith("the type of"));
    compareClaims(written, step.assumptions);
  }
  expect(actual).toEqual(expected);
  return actual.length;
}

/** A failure shows the program's text. */
function forPrograms(check: (program: Program, seed: number) => void): void {
  const programs = fc.limitShrink(lustrePrograms(), 200).map((program) => ({
    program,
    [fc.toStringMethod]: () =>
      Object.values(printProgram(program))
        .map((part) => (typeof part === "string" ? part : Object.values(part).join("")))
        .join("\n"),
  }));
  const property = fc.property(programs, fc.noShrink(fc.nat(1_000_000)), ({ program }, seed) =>
    check(program, seed),
  );
  fc.assert(property, settings);
}

test(
  "both front ends build the same terms, and agree with the interpreter on random runs",
  () => {
    let compared = 0;
    const layers = new Set<string>();
    forPrograms((program, seed) =>
      withTemporaryTerms(() => {
        const source = sourceFor(program);
        const reference = readReference(source);
        const translation = wellFormed(translateLustre(source).model);
        expect(outline(translation)).toEqual(outline(reference));
        compared += compare(translation, expectedRun(program, seed));
        for (const layer of reference.layers ?? []) layers.add(layer.replace("lustre:", ""));
      }),
    );
    expect(compared).toBeGreaterThan(20 * settings.numRuns);
    const forms = "aliases blocks cast choices clocks cycles imported lazy quantifiers refinements";
    expect([...layers].sort().join(" ")).toBe(`${forms} slices unread`);
  },
  200 * settings.numRuns,
);

test(
  "both front ends build the same terms for --all-nodes",
  () => {
    forPrograms((program) =>
      withTemporaryTerms(() => {
        // A node that is left out cannot be checked.
        const source = sourceFor({ ...program, style: program.style % 256 });
        const [main, reference] = bothOutlines({ ...source, main: "*" });
        expect(main).toEqual(reference);
      }),
    );
  },
  200 * settings.numRuns,
);
