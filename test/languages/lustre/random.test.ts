// KCERT_RUNS sets the number of programs, and KCERT_SEED the seed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { translateLustre } from "../../../src/languages/lustre/translate.ts";
import {
  formatValue,
  type Model,
  type Named,
  type Value,
  wellFormed,
} from "../../../src/trusted/terms.ts";
import { lustrePrograms, randomValue } from "../../support/lustre-generator.ts";
import { fraction, interpret, type Step, scalars } from "../../support/lustre-interpreter.ts";
import { type Node, type Program, printProgram } from "../../support/lustre-tree.ts";
import { run } from "./run.ts";
import { bothOutlines, readReference, sourceOf } from "./support.ts";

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
  const steps = interpret(program, free, inputs, (name, output, args) =>
    arbitrary(callKey(`${name}~${output.name}`, args), output.type.kind === "bool"),
  );
  return { main, given, steps };
}

function labelOf(name: string): string {
  return /(in subrange|one mode active|\w+)(#\d+)?$/.exec(name)?.[1] as string;
}

/** Returns how many values the interpreter knew, and so were compared. */
function compare(model: Model, { main, given, steps }: ReturnType<typeof expectedRun>): number {
  const states = run(model, steps.length, (term, step, args) => {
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

test("both front ends agree with the interpreter on random runs", () => {
  let compared = 0;
  forPrograms((program, seed) => {
    const source = sourceFor(program);
    const expected = expectedRun(program, seed);
    compared += compare(wellFormed(translateLustre(source).model), expected);
    compare(readReference(source), expected);
  });
  expect(compared).toBeGreaterThan(20 * settings.numRuns);
});

test("both front ends build the same names and terms", () => {
  forPrograms((program) => {
    const [main, reference] = bothOutlines(sourceFor(program));
    expect(main).toEqual(reference);
  });
});
