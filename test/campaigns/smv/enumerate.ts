// Every reachable state and move of a model, found by trying all of them against its statements.
import type { Model, Placed } from "./models.ts";
import { membersOf, type Step, type Valuation, type Value } from "./phrases.ts";

export interface Move extends Step {
  readonly from: number;
  readonly to: number;
}

export interface Graph {
  /** The reachable states, the nearest first. */
  readonly states: readonly Valuation[];
  readonly initial: readonly number[];
  readonly moves: readonly Move[];
  /** Whether a run-time error is reached. */
  readonly goesWrong: boolean;
  /** Whether an assignment goes wrong in a start or a move that something else rules out. */
  readonly hidesError: boolean;
}

function valuations(variables: readonly [string, readonly Value[]][]): Valuation[] {
  return variables.reduce<Valuation[]>(
    (rows, [name, values]) =>
      rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  );
}

export function ofKind(statements: readonly Placed[], ...kinds: string[]) {
  return statements.filter(({ kind }) => kinds.includes(kind));
}

/** A condition that goes wrong is `undefined`, and rules nothing out. */
type Outcome = boolean | undefined;

function all(outcomes: readonly Outcome[]): Outcome {
  if (outcomes.includes(false)) return false;
  return outcomes.includes(undefined) ? undefined : true;
}

function holds(statement, step: Step): Outcome {
  const { kind, phrase, instance, name, type } = statement;
  const value = phrase.at(instance, step);
  if (!type || value === undefined) return value;
  const members = membersOf(value);
  if (!members.every((member) => type.values.includes(member))) return undefined;
  return members.includes((kind === "next" ? step.next : step.now)[name]);
}

export function enumerate({ statements, processes, risky }: Model): Graph {
  const declared = (...kinds) =>
    ofKind(statements, ...kinds).map(({ name, type }) => [name, type.values]);
  const inputs = valuations([
    ...declared("IVAR"),
    ["selector", processes.length > 0 ? processes : ["main"]],
  ]);
  const hold = (list: readonly Placed[], step: Step) => all(list.map((each) => holds(each, step)));
  const [always, starts] = [
    ofKind(statements, "always", "INVAR"),
    ofKind(statements, "init", "INIT"),
  ];
  const everything = valuations(declared("VAR", "FROZENVAR"));
  const possible = everything.filter((now) => hold(always, { now }) !== false);
  const states = possible.filter((now) => hold(starts, { now }) !== false);
  const initial = [...states.keys()];
  let goesWrong = states.some((now) => hold(starts, { now }) === undefined);

  const moves: Move[] = [];
  const assignments = ofKind(statements, "next");
  const relation = ofKind(statements, "TRANS");
  const frozen = ofKind(statements, "FROZENVAR");
  for (const [from, now] of states.entries()) {
    goesWrong ||= hold(always, { now }) === undefined;
    for (const chosen of inputs) {
      const active = assignments.filter(({ process }) => process === chosen.selector);
      const kept = [...frozen, ...assignments].filter(
        (one) => !active.some(({ name }) => name === one.name),
      );
      for (const next of possible.filter((each) =>
        kept.every(({ name }) => each[name] === now[name]),
      )) {
        const step = { now, inputs: chosen, next };
        const outcome = hold([...active, ...relation], step);
        if (outcome === false) continue;
        goesWrong ||= outcome === undefined;
        if (!states.includes(next)) states.push(next);
        moves.push({ ...step, from, to: states.indexOf(next) });
      }
    }
  }
  const fails = (list: readonly Placed[], step: Step) =>
    list.some((each) => holds(each, step) === undefined);
  const hidesError =
    risky &&
    ofKind(statements, "INIT", "INVAR", "TRANS").length > 0 &&
    (everything.some((now) => fails(ofKind(statements, "init", "always"), { now })) ||
      states.some((now) =>
        inputs.some((chosen) =>
          everything.some((next) => fails(assignments, { now, inputs: chosen, next })),
        ),
      ));
  return { states, initial, moves, goesWrong, hidesError };
}
