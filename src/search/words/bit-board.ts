// Lets an engine work on the bits of a system's words, and carries what it finds back.
import { Undecided } from "../../solvers/common/solving.ts";
import { completeTrace } from "../../system/trace/complete.ts";
import { inBits, metered, type Split, splitsOf } from "../../trusted/bits.ts";
import { Refusal, replay, type System, type Term, type Trace } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { withUpdates } from "./updates.ts";

/** What the evidence of the claim "bits" holds besides its lemmas. */
export interface BitInvariant {
  readonly k: number;
  /** The properties whose terms are conjuncts too. */
  readonly properties: readonly number[];
}

function wordText({ type, bits }: Split, isSet: (name: string) => boolean): string {
  const digits = bits.map(({ name }) => (isSet(name) ? "1" : "0")).reverse();
  const value = BigInt(`0b${digits.join("")}`);
  return `${type.signed ? BigInt.asIntN(type.width, value) : value}`;
}

function inWords(system: System, trace: Trace): Trace {
  const [first, inputs] = [new Map(trace.first), new Map(trace.inputs)];
  for (const [{ name }, split] of splitsOf(system)) {
    first.set(
      name,
      wordText(split, (bit) => trace.first.get(bit) === "true"),
    );
    const at = (step: number) => wordText(split, (bit) => trace.inputs.get(bit)?.[step] === "true");
    inputs.set(
      name,
      Array.from({ length: trace.steps }, (_, step) => at(step)),
    );
  }
  return completeTrace(system, { ...trace, first, inputs });
}

/** The system in bits can be over the checker's limits, and can have a run that the other has not. */
function orUndecided<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof Refusal ? new Undecided() : error;
  }
}

function derive(board: Board): Board {
  const updates = withUpdates(board.system);
  const system = orUndecided(() => metered(() => inBits(updates.system)));
  const goals = new Set(system.properties.map(({ term }) => term));
  const known = new Set<Term>();
  const lemmas: Term[] = [];
  let k = 1;
  return {
    system,
    newSolver: board.newSolver,
    hints: [],
    unsettled: () => board.open(),
    open: () => board.open(),
    lemmas: () => lemmas,
    proved(invariant, settled) {
      k = Math.max(k, invariant.k);
      for (const conjunct of invariant.conjuncts) {
        if (!known.has(conjunct)) lemmas.push(conjunct);
        known.add(conjunct);
      }
      const properties = system.properties.flatMap(({ term }, i) => (known.has(term) ? i : []));
      const terms = lemmas.filter((lemma) => !goals.has(lemma));
      const data: BitInvariant = { k, properties };
      for (const property of settled)
        board.settled(property, { claim: "bits", holds: true, terms, data });
    },
    falsified(property, { trace, shortest }) {
      const run = updates.back(inWords(updates.system, trace));
      const { term } = board.system.properties[property];
      if (orUndecided(() => replay(board.system, run, term))) throw new Undecided();
      board.falsified(property, { trace: run, shortest });
    },
    settled() {},
  };
}

const boards = new WeakMap<Board, Board>();

/** The engines of one thread share it, and so their lemmas. */
export function bitBoard(board: Board): Board {
  const known = boards.get(board) ?? derive(board);
  boards.set(board, known);
  return known;
}
