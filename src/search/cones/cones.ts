// Each property on its own cone of influence, the smallest first. So a hard property starves no easy
// one, and what is proved of a part is a lemma for the parts around it.
import { during } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { conjunctsOf } from "../../system/relation.ts";
import {
  isVariable,
  rootsOf,
  type System,
  subterms,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import { ENGINE_NAMES } from "../names.ts";
import { search } from "../search.ts";

/** A cone with a larger share of the system's terms is left to the engines that search the whole. */
const LARGEST_SHARE = 0.7;
/** Milliseconds for each cone in the first pass, and by how much that grows with each further one. */
const FIRST_TURN = 40;
const GROWTH = 4;
const PROVERS = ["bmc", "kind", "ic3", "invgen"];

/** Several threads may each take every `count`-th cone. */
export interface Portion {
  readonly engines?: readonly string[];
  readonly index: number;
  readonly count: number;
}

interface Cone {
  readonly variables: ReadonlySet<Term>;
  readonly size: number;
}

class Cones {
  private readonly nexts: ReadonlyMap<Term, readonly Term[]>;
  private readonly mentioned = new Map<Term, readonly Term[]>();

  constructor(private readonly system: System) {
    this.nexts = new Map(system.registers.map(({ variable, next }) => [variable, [next]]));
  }

  of(formula: Term): Cone {
    const terms = subterms([formula], (term) => this.nexts.get(term) ?? term.args);
    return { variables: new Set(terms.filter(isVariable)), size: terms.length };
  }

  isInside(formula: Term, { variables }: Cone): boolean {
    const own = this.mentioned.get(formula) ?? subterms([formula]).filter(isVariable);
    this.mentioned.set(formula, own);
    return own.every((variable) => variables.has(variable));
  }

  /** It has no assumption that mentions anything else, so it may have more runs than the whole. */
  systemOf(cone: Cone): System {
    const { system } = this;
    const isInside = (term: Term): boolean => this.isInside(term, cone);
    return {
      ...system,
      inputs: system.inputs.filter(isInside),
      registers: system.registers.filter(({ variable }) => isInside(variable)),
      assumptions: system.assumptions.flatMap((whole) =>
        (whole.typing ? [whole.term] : conjunctsOf([whole.term]))
          .filter(isInside)
          .map((term) => ({ ...whole, term })),
      ),
      properties: system.properties.map(({ name, term }) => ({
        name,
        kind: "invariant",
        term: isInside(term) ? term : TRUE,
      })),
      streams: [],
      fairness: undefined,
    };
  }
}

/** What is proved there holds of the whole. A trace there only ends the work on its property. */
function boardOf(whole: Board, cones: Cones, cone: Cone, broken: Set<number>): Board {
  const system = cones.systemOf(cone);
  const own = new Set(
    whole.open().filter((i) => cones.isInside(whole.system.properties[i].term, cone)),
  );
  const open = (): number[] => whole.open().filter((i) => own.has(i) && !broken.has(i));
  const lemmas: Term[] = [];
  let seen = 0;
  return {
    system,
    newSolver: whole.newSolver,
    hints: [],
    open,
    unsettled: open,
    lemmas() {
      for (const all = whole.lemmas(); seen < all.length; seen++) {
        if (cones.isInside(all[seen], cone)) lemmas.push(all[seen]);
      }
      return lemmas;
    },
    proved: (invariant, properties) => whole.proved(invariant, properties),
    falsified: (property) => void broken.add(property),
    settled() {},
  };
}

/** The system must be in definitional form. */
export function* searchCones(
  board: Board,
  { engines = ENGINE_NAMES, index, count }: Portion,
): Task {
  const { system } = board;
  const cones = new Cones(system);
  const largest = LARGEST_SHARE * subterms(rootsOf({ ...system, streams: [] })).length;
  const distinct = new Map<string, { cone: Cone; properties: number[]; broken: Set<number> }>();
  for (const property of system.properties.keys()) {
    const cone = cones.of(system.properties[property].term);
    const key = `${[...cone.variables].map(({ id }) => id).sort((a, b) => a - b)}`;
    const entry = distinct.get(key) ?? { cone, properties: [], broken: new Set<number>() };
    entry.properties.push(property);
    if (cone.size <= largest) distinct.set(key, entry);
    yield;
  }
  const share = {
    engines: engines.filter((name) => PROVERS.includes(name)),
    thread: 0,
    threads: 1,
    anyTrace: true,
  };
  let left = [...distinct.values()]
    .sort((a, b) => a.cone.size - b.cone.size)
    .filter((_, i) => i % count === index);
  for (let turn = FIRST_TURN; left.length > 0; turn *= GROWTH) {
    const later: typeof left = [];
    for (const entry of left) {
      const { cone, properties, broken } = entry;
      const isOpen = (): boolean =>
        properties.some((i) => !broken.has(i) && board.open().includes(i));
      if (!isOpen()) continue;
      // A cone has little hope while one inside it is open.
      const waits = later.some((inner) =>
        cones.isInside(system.properties[inner.properties[0]].term, cone),
      );
      let isCut = false;
      yield* during(search(boardOf(board, cones, cone, broken), share), (used) => {
        isCut = used >= (waits ? turn / GROWTH ** 2 : turn);
        return !isCut && isOpen();
      });
      if (isCut) later.push(entry);
    }
    left = later;
  }
}
