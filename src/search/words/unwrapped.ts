// Most counters never overflow where it matters. Invariant generation is much faster on a system whose sums
// do not wrap, and what it proves there is a good guess at an invariant of the real one.
import type { Task } from "../../runtime/task.ts";
import { numberTerm } from "../../solvers/smt/arithmetic/form.ts";
import { wrapOf } from "../../system/words.ts";
import {
  type Assumption,
  and,
  apply,
  rebuild,
  rootsOf,
  type System,
  subterms,
  type Term,
} from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { inductiveSubset } from "../common/induction.ts";
import { Ranges } from "../ic3/ranges.ts";
import { generateInvariants } from "../invgen/invgen.ts";

/** The same variables. Only the inputs and the first values keep their ranges. */
function unwrapped(system: System): System {
  const images = new Map<Term, Term>();
  const carried = (term: Term): Term => images.get(term) ?? term;
  const limits: Term[] = [];
  for (const term of subterms(rootsOf(system))) {
    const sum = wrapOf(term)?.sum;
    images.set(term, sum ? carried(sum) : rebuild(term, term.args.map(carried)));
    if (term.op === "<=" && term.args[1].value) limits.push(carried(term));
  }
  const registers = system.registers.map((r) => ({ ...r, next: carried(r.next) }));
  const { bounds, highs } = new Ranges(system);
  const isOfRegister = ({ term }: Assumption) => term.args.some((part) => bounds.includes(part));
  // A bound on the total of some counters is the usual reason why none overflows.
  const total = highs.size > 1 ? apply("+", [...highs.keys()]) : undefined;
  for (const high of total ? new Set(highs.values()) : []) {
    limits.push(apply("<=", [total as Term, numberTerm(high, "Int")]));
  }
  const each = <T extends { term: Term }>(items: readonly T[]): T[] =>
    items.map((item) => ({ ...item, term: carried(item.term) }));
  return {
    ...system,
    registers,
    assumptions: each(system.assumptions.filter((assumption) => !isOfRegister(assumption))),
    properties: each(system.properties),
    streams: [...limits, ...bounds].map((term, i) => ({ name: `${i}`, term, role: "local" })),
    init: system.bare ? and([carried(system.init), ...bounds]) : system.init,
    trans: carried(system.trans),
  };
}

/** Generates invariants of the system that does not wrap, and keeps those that really hold. */
export function* generateWithoutWrapping(board: Board): Task {
  const system = unwrapped(board.system);
  const guesses: Term[] = [];
  const closed = new Set<number>();
  const open = (): number[] => board.open().filter((property) => !closed.has(property));
  const task = generateInvariants({
    system,
    newSolver: board.newSolver,
    hints: [],
    unsettled: open,
    open,
    lemmas: () => guesses,
    proved({ conjuncts }, properties) {
      guesses.push(...conjuncts);
      for (const property of properties) closed.add(property);
    },
    falsified() {},
    settled() {},
  });
  try {
    for (let tried = 0, done = false; !done; ) {
      done = task.next().done === true;
      yield;
      if (guesses.length === tried) continue;
      tried = guesses.length;
      const goals = board.open().map((property) => board.system.properties[property].term);
      const known = [...board.lemmas()];
      const conjuncts = yield* inductiveSubset(
        board.system,
        [...guesses, ...goals],
        board.newSolver,
        known,
      );
      const settled = board
        .open()
        .filter((i) => conjuncts.includes(board.system.properties[i].term));
      if (conjuncts.length > 0) board.proved({ k: 1, conjuncts }, settled);
    }
  } finally {
    task.return();
  }
}
