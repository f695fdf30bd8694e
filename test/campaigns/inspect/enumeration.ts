// The answers of an inspection, from the list of all states and moves. It uses no reader.
import { type Atom, type Commands, type Values, type Variable, valuesOf } from "./models.ts";

/** In the order of the report. */
export type Answers = (readonly [check: string, isValid: boolean])[];

export interface Enumerated {
  readonly answers: Answers;
  /** The steps of a shortest run that breaks the model's property. */
  readonly failsAfter: number;
}

export function valuations(variables: readonly Variable[]): Values[] {
  return variables.reduce<Values[]>(
    (all, v) => all.flatMap((rest) => valuesOf(v).map((value) => ({ ...rest, [v.name]: value }))),
    [{}],
  );
}

/** By state that `from` reaches: the steps of a shortest run to it. */
export function distances<S>(from: readonly S[], next: (state: S) => readonly S[]): Map<S, number> {
  const found = new Map(from.map((state) => [state, 1]));
  for (const [state, steps] of found) {
    for (const other of next(state)) if (!found.has(other)) found.set(other, steps + 1);
  }
  return found;
}

export function enumerate(model: Commands): Enumerated {
  const { variables, starts, choices, invar, branches } = model;
  const all = (atoms: readonly (Atom | undefined)[], values: Values): boolean =>
    atoms.every((atom) => atom?.at(values) ?? true);
  const states = valuations(variables).filter((state) => all([invar], state));
  const inputs = valuations(model.inputs);
  const branchAt = (values: Values) => branches.find(({ test }) => all([test], values));
  const isMove = (values: Values): boolean =>
    (branchAt(values)?.values.includes(values[`${variables.at(-1)?.name}'`]) ?? true) &&
    choices.every(
      ({ premise, commands }) =>
        !all([premise], values) || commands.some((c) => all([...c.guard, ...c.effect], values)),
    );
  const primed = states.map((state) =>
    Object.fromEntries(Object.entries(state).map(([k, v]) => [`${k}'`, v])),
  );
  const moves = new Map(
    states.map((from) => {
      const tried = inputs.flatMap((input) =>
        states.map((to, i) => ({ to, values: { ...from, ...input, ...primed[i] } })),
      );
      return [from, tried.filter(({ values }) => isMove(values))];
    }),
  );
  const movesOf = (state: Values) => moves.get(state) ?? [];
  const next = (state: Values): Values[] => movesOf(state).map(({ to }) => to);
  const initial = states.filter((state) => starts.some((start) => all(start, state)));
  const depths = distances(initial, next);
  const reached = [...depths.keys()];
  const made = reached.flatMap(movesOf).map(({ values }) => values);
  const steps = reached.flatMap((state) => inputs.map((input) => [state, { ...state, ...input }]));

  const transitions = choices.flatMap((choice) =>
    choice.commands.map(({ guard, effect }) => {
      return { choice, guard: [...(choice.premise ? [choice.premise] : []), ...guard], effect };
    }),
  );
  const guarded = transitions.filter(({ guard }) => guard.length > 0);
  const hasEffect = ({ guard, effect }: (typeof guarded)[number]): boolean => {
    const atoms = [...guard, ...effect];
    const given = model.inputs.filter(({ name }) => atoms.some((a) => a.mentions.includes(name)));
    return steps.every(
      ([state, step]) =>
        !all(guard, step) ||
        movesOf(state).some(
          ({ values }) =>
            all(atoms, values) && given.every(({ name }) => values[name] === step[name]),
        ),
    );
  };
  const overlaps = ([, step]: Values[]): boolean =>
    choices.some((own) => guarded.filter((t) => t.choice === own && all(t.guard, step)).length > 1);
  const returns = (state: Values): boolean =>
    initial.some((home) => distances([state], next).has(home));

  const answers: Answers = [
    ...starts.map((start) => ["start", initial.some((state) => all(start, state))] as const),
    ...transitions.map(
      (t) => ["transition", made.some((move) => all([...t.guard, ...t.effect], move))] as const,
    ),
    ...branches.map((branch) => ["transition", made.some((m) => branchAt(m) === branch)] as const),
    ...guarded.map((transition) => ["effect", hasEffect(transition)] as const),
    ["deadlock", reached.every((state) => next(state).length > 0)],
    ["livelock", reached.every(returns)],
    ...(guarded.length > 0 ? [["determinism", !steps.some(overlaps)] as const] : []),
  ];
  const failing = [...depths].filter(([state]) => !model.property.at(state));
  return { answers, failsAfter: Math.min(...failing.map(([, depth]) => depth)) };
}
