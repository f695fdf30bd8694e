// Small random models with a meaning of their own, and their texts in three languages.
import type { Random } from "../campaign.ts";

export type Values = Readonly<Record<string, number>>;
type Language = "smv" | "lustre" | "vmt";

/** A formula's value is 0 or 1. Numbers are from 0 to 2. */
export interface Expression extends Record<Language, string> {
  readonly value: (of: Values) => number;
}

export interface Action {
  readonly guard: Expression;
  /** By variable: the values that it may take. */
  readonly updates: Readonly<Record<string, readonly Expression[]>>;
}

export interface Model {
  /** In `assign` and `lustre` the first action that is enabled is taken, and else nothing changes. */
  readonly form: "assign" | "trans" | "lustre" | "vmt";
  /** They are Boolean. */
  readonly inputs: readonly string[];
  /** By variable: its first values. */
  readonly starts: Readonly<Record<string, readonly number[]>>;
  readonly actions: readonly Action[];
  readonly definitions: Readonly<Record<string, Expression>>;
  /** Over the variables. VMT has none. */
  readonly invariant?: Expression;
}

type Vocabulary = { readonly numbers: readonly string[]; readonly flags: readonly string[] };

const same = (text: string, value: Expression["value"]): Expression => ({
  smv: text,
  lustre: text,
  vmt: text,
  value,
});
const constant = (n: number): Expression => same(`${n}`, () => n);
const named = (name: string): Expression => same(name, (of) => of[name]);
const ALWAYS: Expression = { smv: "TRUE", lustre: "true", vmt: "true", value: () => 1 };

function binary([smv, lustre, vmt]: string[], a: Expression, b: Expression, apply): Expression {
  return {
    smv: `(${a.smv} ${smv} ${b.smv})`,
    lustre: `(${a.lustre} ${lustre} ${b.lustre})`,
    vmt: `(${vmt} ${a.vmt} ${b.vmt})`,
    value: (of) => Number(apply(a.value(of), b.value(of))),
  };
}

function formula(random: Random, over: Vocabulary, depth = 1): Expression {
  const kind = random.below(depth > 0 ? 7 : 4);
  if (kind < 2 && over.flags.length > 0) return named(random.pick(over.flags));
  if (kind < 4) {
    const [a, b] = [named(random.pick(over.numbers)), number(random, over, 0)];
    return random.oneIn(3)
      ? binary(["<", "<", "<"], a, b, (x, y) => x < y)
      : binary(["=", "=", "="], a, b, (x, y) => x === y);
  }
  const [a, b] = [0, 1].map(() => formula(random, over, depth - 1));
  if (kind === 4) return binary(["&", "and", "and"], a, b, (x, y) => x && y);
  if (kind === 5) return binary(["|", "or", "or"], a, b, (x, y) => x || y);
  return {
    smv: `(!${a.smv})`,
    lustre: `(not ${a.lustre})`,
    vmt: `(not ${a.vmt})`,
    value: (of) => 1 - a.value(of),
  };
}

function number(random: Random, over: Vocabulary, depth = 1): Expression {
  const kind = random.below(depth > 0 ? 7 : 4);
  if (kind < 2) return constant(random.below(3));
  if (kind < 4) return named(random.pick(over.numbers));
  const [a, b] = [0, 1].map(() => number(random, over, 0));
  if (kind === 4) {
    const sum = binary(
      ["+", "+", "+"],
      named(random.pick(over.numbers)),
      constant(1),
      (x, y) => x + y,
    );
    return binary(["mod", "mod", "mod"], sum, constant(3), (x, y) => x % y);
  }
  const c = formula(random, over, 0);
  return {
    smv: `(${c.smv} ? ${a.smv} : ${b.smv})`,
    lustre: `(if ${c.lustre} then ${a.lustre} else ${b.lustre})`,
    vmt: `(ite ${c.vmt} ${a.vmt} ${b.vmt})`,
    value: (of) => (c.value(of) ? a.value(of) : b.value(of)),
  };
}

function vocabularyOf({ starts, inputs }: Pick<Model, "starts" | "inputs">): Vocabulary {
  return { numbers: Object.keys(starts), flags: inputs };
}

function action(random: Random, over: Vocabulary): Action {
  const values = (): Expression[] =>
    Array.from({ length: random.oneIn(3) ? 2 : 1 }, () => number(random, over));
  const guard = random.oneIn(3) ? ALWAYS : formula(random, over);
  return { guard, updates: Object.fromEntries(over.numbers.map((name) => [name, values()])) };
}

const FORMS = ["assign", "trans", "lustre", "vmt"] as const;

/** Its hidden names end in `side`. It shows `o`, as a variable or a definition, and has the input `i`. */
export function randomModel(random: Random, side: string): Model {
  const isDefined = random.oneIn(2);
  const variables = [isDefined ? `g${side}` : "o", ...(random.oneIn(4) ? [] : [`h${side}`])];
  const inputs = ["i", ...(random.oneIn(3) ? [`u${side}`] : [])];
  const starts = Object.fromEntries(
    variables.map((name) => [name, random.pick([[0], [0], [0], [1], [0, 1], [0, 1, 2]])]),
  );
  const over = vocabularyOf({ starts, inputs });
  return {
    form: random.pick(FORMS),
    inputs,
    starts,
    actions: Array.from({ length: 1 + random.below(3) }, () => action(random, over)),
    definitions: isDefined ? { o: number(random, over) } : {},
    invariant: random.oneIn(6) ? formula(random, { ...over, flags: [] }) : undefined,
  };
}

/** One small change, which as often as not only adds runs. */
export function mutated(random: Random, model: Model): Model {
  const over = vocabularyOf(model);
  const [place, name] = [random.below(model.actions.length), random.pick(over.numbers)];
  const { guard, updates } = model.actions[place];
  const withAction = (changed: Action): Model => ({
    ...model,
    actions: model.actions.with(place, changed),
  });
  const withValues = (values: Expression[]): Model =>
    withAction({ guard, updates: { ...updates, [name]: values } });
  switch (random.below(8)) {
    case 0:
      return { ...model, actions: [...model.actions, action(random, over)] };
    case 1:
      return { ...model, starts: { ...model.starts, [name]: [0, 1, 2] } };
    case 2:
      return withValues([number(random, over), ...updates[name]]);
    case 3:
      return withValues([0, 1, 2].map(constant));
    case 4:
      return withValues([number(random, over)]);
    case 5:
      return withAction({ guard: formula(random, over), updates });
    case 6:
      return {
        ...model,
        invariant: model.invariant ? undefined : formula(random, { ...over, flags: [] }),
      };
    default:
      return { ...model, form: random.pick(FORMS) };
  }
}

/** One model chooses what it shows as it shows it, and the other a step before. */
function lateAndEarly(random: Random): [Model, Model] {
  const values = random.pick([
    [0, 1],
    [1, 2],
    [0, 1, 2],
  ]);
  const model = (starts: Model["starts"], updates: Action["updates"]): Model => {
    return {
      form: random.pick(FORMS),
      inputs: ["i"],
      starts,
      actions: [{ guard: ALWAYS, updates }],
      definitions: {},
    };
  };
  const late = model({ ga: [0], o: [0] }, { ga: [constant(1)], o: values.map(constant) });
  const early = model({ hb: values, o: [0] }, { hb: values.map(constant), o: [named("hb")] });
  const pair: [Model, Model] = random.oneIn(4) ? [early, late] : [late, early];
  return random.oneIn(2) ? pair : [mutated(random, pair[0]), mutated(random, pair[1])];
}

/** An implementation and a specification. Most are near relatives, which differ in their hidden names. */
export function randomPair(random: Random, twin: Random): [Model, Model] {
  if (random.oneIn(12)) return lateAndEarly(random);
  // The twin draws the same numbers, and so makes the same model.
  twin.below(12);
  const impl = randomModel(random, "a");
  let spec = randomModel(random.oneIn(6) ? random : twin, "b");
  for (let changes = 1 + random.below(3); changes > 0; changes--) spec = mutated(random, spec);
  return random.oneIn(5) ? [spec, impl] : [impl, spec];
}
