// Random guarded commands over a few small variables, as SMV and as VMT-LIB.
import { type Random, range } from "../campaign.ts";

/** By name. The value of `x` at the next step is that of `x'`, and a Boolean is 0 or 1. */
export type Values = Record<string, number>;

export interface Variable {
  readonly name: string;
  /** Absent for a Boolean. */
  readonly high?: number;
}

export interface Atom {
  readonly smv: string;
  readonly vmt: string;
  readonly mentions: readonly string[];
  readonly at: (values: Values) => boolean;
}

export interface Command {
  readonly guard: readonly Atom[];
  readonly effect: readonly Atom[];
}

/** One TRANS. */
export interface Choice {
  readonly premise?: Atom;
  readonly commands: readonly Command[];
}

export interface Commands {
  readonly language: "smv" | "vmt";
  readonly variables: readonly Variable[];
  readonly inputs: readonly Variable[];
  readonly starts: readonly (readonly Atom[])[];
  readonly choices: readonly Choice[];
  readonly invar?: Atom;
  /** The `case` that assigns the last variable. Its last branch has no test. */
  readonly branches: readonly { readonly test?: Atom; readonly values: readonly number[] }[];
  readonly property: Atom;
}

export function valuesOf({ high = 1 }: Variable): number[] {
  return range(0, high + 1);
}

function compared({ name, high }: Variable, sign: string, value: number, isNext = false): Atom {
  const key = isNext ? `${name}'` : name;
  const [smv, vmt] = isNext ? [`next(${name})`, `${name}.next`] : [name, name];
  if (high === undefined) {
    const texts = value ? { smv, vmt } : { smv: `!${smv}`, vmt: `(not ${vmt})` };
    return { ...texts, mentions: [name], at: (values) => values[key] === value };
  }
  const tests = {
    "=": (x) => x === value,
    "!=": (x) => x !== value,
    "<": (x) => x < value,
    ">": (x) => x > value,
  };
  return {
    smv: `${smv} ${sign} ${value}`,
    vmt: `(${sign === "!=" ? "distinct" : sign} ${vmt} ${value})`,
    mentions: [name],
    at: (values) => tests[sign](values[key]),
  };
}

function either(a: Atom, b: Atom): Atom {
  return {
    smv: `((${a.smv} | ${b.smv}) = TRUE)`,
    vmt: `(= (or ${a.vmt} ${b.vmt}) true)`,
    mentions: [...a.mentions, ...b.mentions],
    at: (values) => a.at(values) || b.at(values),
  };
}

export function randomTest(random: Random, over: readonly Variable[], isNext = false): Atom {
  const one = (): Atom => {
    const variable = random.pick(over);
    const sign = random.pick(["=", "=", "!=", "<", ">"]);
    return compared(variable, sign, random.pick(valuesOf(variable)), isNext);
  };
  return random.oneIn(5) ? either(one(), one()) : one();
}

/** The next value of `target`: a constant, a choice, or that of a variable, perhaps with one more. */
function randomUpdate(random: Random, target: Variable, over: readonly Variable[]): Atom {
  if (random.oneIn(6)) return randomTest(random, [target], true);
  if (random.oneIn(3)) return compared(target, "=", random.pick(valuesOf(target)), true);
  const isBoolean = target.high === undefined;
  const alike = over.filter(({ high }) => (high === undefined) === isBoolean);
  const { name } = random.oneIn(3) ? random.pick(alike) : target;
  const more = isBoolean ? 0 : random.pick([0, 0, 1, -1]);
  const sign = more > 0 ? "+" : "-";
  return {
    smv: `next(${target.name}) = ${name}${more ? ` ${sign} 1` : ""}`,
    vmt: `(= ${target.name}.next ${more ? `(${sign} ${name} 1)` : name})`,
    mentions: [target.name, name],
    at: (values) => values[`${target.name}'`] === values[name] + more,
  };
}

function randomCommand(
  random: Random,
  own: readonly Variable[],
  inputs: readonly Variable[],
): Command {
  const over = [...own, ...inputs];
  const updated = own.filter((_, i) => i === 0 || !random.oneIn(6));
  return {
    guard: range(0, random.pick([0, 1, 1, 1, 2])).map(() => randomTest(random, over)),
    effect: updated.map((target) => randomUpdate(random, target, over)),
  };
}

export function randomCommands(random: Random): Commands {
  const language = random.oneIn(4) ? "vmt" : "smv";
  const isRich = (odds: number): boolean => language === "smv" && random.oneIn(odds);
  const variables = range(0, 2 + random.below(2)).map((i) => {
    return { name: `v${i}`, high: random.pick([undefined, 1, 2, 3]) };
  });
  const inputs = range(0, random.below(3)).map((i) => {
    return { name: `i${i}`, high: isRich(2) ? 2 : undefined };
  });
  const last = variables.at(-1) as Variable;
  const branches = range(0, isRich(3) ? 2 + random.below(2) : 0).map((i, _, all) => ({
    test: i < all.length - 1 ? randomTest(random, [...variables, ...inputs]) : undefined,
    values: range(0, 1 + random.below(2)).map(() => random.pick(valuesOf(last))),
  }));
  const free = branches.length > 0 ? variables.slice(0, -1) : variables;
  const isSplit = free.length > 1 && isRich(3);
  const owners = isSplit ? [free.slice(0, 1), free.slice(1)] : [free];
  const choices = (branches.length > 0 && random.oneIn(3) ? [] : owners).map((own, i) => ({
    premise: isRich(4) ? randomTest(random, own) : undefined,
    commands: range(0, 1 + random.below(4)).map(() =>
      randomCommand(random, own, isSplit ? inputs.slice(i, i + 1) : inputs),
    ),
  }));
  const start = (): Atom[] =>
    variables.flatMap((variable, i) => {
      if (i > 0 && random.oneIn(5)) return [];
      const sign = random.oneIn(8) ? ">" : "=";
      return compared(variable, sign, random.pick(valuesOf(variable)));
    });
  return {
    language,
    variables,
    inputs,
    starts: range(0, isSplit ? 1 : 1 + random.below(2)).map(start),
    choices,
    invar: isRich(5)
      ? either(randomTest(random, variables), randomTest(random, variables))
      : undefined,
    branches,
    property: either(randomTest(random, variables), randomTest(random, variables)),
  };
}

/** The same, but for one command. */
export function neighbourOf(random: Random, model: Commands): Commands {
  const changed = random.pick(model.choices.flatMap(({ commands }) => commands));
  const { guard, effect } = randomCommand(random, model.variables, model.inputs);
  const other = changed && (random.oneIn(2) ? { ...changed, guard } : { ...changed, effect });
  const choices = model.choices.map(({ premise, commands }) => ({
    premise,
    commands: commands.map((command) => (command === changed ? other : command)),
  }));
  return { ...model, choices };
}

function printSmv(model: Commands): string {
  const { variables, inputs, starts, choices, invar, branches } = model;
  const declared = (role: string) => (variable: Variable) =>
    `${role} ${variable.name} : ${variable.high === undefined ? "boolean" : `0..${variable.high}`};`;
  const all = (atoms: readonly Atom[]): string => atoms.map(({ smv }) => smv).join(" & ");
  const last = variables.at(-1) as Variable;
  const spelled = (value: number) => (last.high === undefined ? ["FALSE", "TRUE"][value] : value);
  const arms = branches.map(
    ({ test, values }) => `${test?.smv ?? "TRUE"} : {${values.map(spelled)}};`,
  );
  return [
    "MODULE main",
    ...variables.map(declared("VAR")),
    ...inputs.map(declared("IVAR")),
    `INIT ${starts.map(all).join(" | ")}`,
    ...choices.flatMap(({ premise, commands }, i) => {
      const bodies = commands.map(({ guard, effect }) => all([...guard, ...effect]));
      const disjuncts = bodies.map((body, j) => (j % 2 === 0 ? `t${i}_${j}` : body));
      return [
        ...bodies.map((body, j) => `DEFINE t${i}_${j} := ${body};`),
        `TRANS ${premise ? `${premise.smv} -> ` : ""}${disjuncts.join(" | ")}`,
      ];
    }),
    ...(arms.length > 0 ? [`ASSIGN next(${last.name}) := case ${arms.join(" ")} esac;`] : []),
    ...(invar ? [`INVAR ${invar.smv}`] : []),
    `INVARSPEC ${model.property.smv}\n`,
  ].join("\n");
}

function printVmt({ variables, inputs, starts, choices, property }: Commands): string {
  const sortOf = ({ high }: Variable): string => (high === undefined ? "Bool" : "Int");
  // The last bound tells the disjuncts apart, since two that are one term are one transition.
  const disjunct = (suffix: string) => (atoms: readonly Atom[], i: number) => {
    const ranged = variables.filter(({ high }) => high !== undefined);
    const bounds = ranged.map(({ name, high }) => `(<= 0 ${name}${suffix} ${high})`);
    const [{ name, high }] = variables;
    const mark = `(<= 0 (ite (= ${name}${suffix} ${high === undefined ? "true" : 0}) ${i} 9))`;
    return `(and ${[...atoms.map(({ vmt }) => vmt), ...bounds, mark].join(" ")})`;
  };
  const any = (parts: string[]): string =>
    parts.length > 1 ? `(or ${parts.join(" ")})` : parts[0];
  const commands = choices[0].commands.map(({ guard, effect }) => [...guard, ...effect]);
  return [
    ...inputs.map((input) => `(declare-const ${input.name} ${sortOf(input)})`),
    ...variables.flatMap((v) => [
      `(declare-const ${v.name} ${sortOf(v)}) (declare-const ${v.name}.next ${sortOf(v)})`,
      `(define-fun .${v.name} () ${sortOf(v)} (! ${v.name} :next ${v.name}.next))`,
    ]),
    `(define-fun .init () Bool (! ${any(starts.map(disjunct("")))} :init true))`,
    `(define-fun .trans () Bool (! ${any(commands.map(disjunct(".next")))} :trans true))`,
    `(define-fun .property () Bool (! ${property.vmt} :invar-property 0))\n`,
  ].join("\n");
}

export function printCommands(model: Commands): string {
  return model.language === "smv" ? printSmv(model) : printVmt(model);
}
