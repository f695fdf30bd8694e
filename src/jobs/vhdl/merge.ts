// No value is stored twice: registers that always hold the same value become one.
import { groupBy } from "../../search/observer/names.ts";
import { type Model, type Register, substitution, type Term } from "../../trusted/terms.ts";
import type { Cone } from "./cone.ts";

/** A chain of registers takes a round for each link. After that many, only the evident ones merge. */
const ROUNDS = 24;

export interface Merged {
  readonly model: Model;
  /** For each register of the cone: the one that stands for it. */
  readonly keepers: ReadonlyMap<Term, Term>;
}

/** The one that is named after a stream is kept. */
function keepersOf(classes: readonly Register[][]): Map<Term, Term> {
  return new Map(
    classes.flatMap((members) => {
      const kept = members.find(({ variable }) => !variable.name.includes("%pre~")) ?? members[0];
      return members.map(({ variable }) => [variable, kept.variable] as const);
    }),
  );
}

function split(classes: readonly Register[][], keyOf: (next: Term) => Term): Register[][] {
  return classes.flatMap((members) =>
    members.length === 1 ? [members] : [...groupBy(members, ({ next }) => keyOf(next)).values()],
  );
}

/** Takes those that start alike for equal, and parts them until their next values are too. */
function classesOf(registers: readonly Register[], { unguarded, unreadWhile }: Cone): Register[][] {
  const startOf = ({ variable, first }: Register): string =>
    unguarded.has(variable)
      ? `any ${variable.id}`
      : `${variable.sort} ${first?.id} ${unreadWhile.get(variable)?.[0].id}`;
  const alike = [...groupBy(registers, startOf).values()];
  let classes = alike;
  for (let round = 0; round < ROUNDS; round++) {
    const finer = split(classes, substitution(keepersOf(classes)));
    if (finer.length === classes.length) return classes;
    classes = finer;
  }
  return split(alike, (next) => next);
}

export function mergeRegisters(model: Model, cone: Cone): Merged {
  const live = model.registers.filter(({ variable }) => cone.terms.has(variable));
  // The name of a flag says which registers it guards, so each is kept.
  const mergeable = live.filter(({ variable }) => !variable.name.endsWith("%init"));
  const keepers = keepersOf(classesOf(mergeable, cone));
  for (const { variable } of live) if (!keepers.has(variable)) keepers.set(variable, variable);
  const merged = substitution(new Map(keepers));
  const mapped = <Item extends { term: Term }>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, term: merged(item.term) }));
  const registers = model.registers
    .filter(({ variable }) => merged(variable) === variable)
    .map((register) => ({ ...register, next: merged(register.next) }));
  const { streams, assumptions, properties } = model;
  const parts = {
    streams: mapped(streams),
    assumptions: mapped(assumptions),
    properties: mapped(properties),
  };
  return { model: { ...model, ...parts, registers }, keepers };
}
