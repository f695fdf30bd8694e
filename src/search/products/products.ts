// The search of `--products`: by BDDs where the system is finite, and else by cases.
import { randomUUID } from "node:crypto";
import { during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { pathFormulaOf } from "../../trusted/paths.ts";
import {
  both,
  countOf,
  type Feature,
  featuresOf,
  mayHaveNoPath,
  NO_PATH,
  NO_START,
  type ProductSet,
} from "../../trusted/products.ts";
import { isSafety, type Property, type System, type Term } from "../../trusted/terms.ts";
import { Batches, obstacleOf } from "../bdd/batches.ts";
import { groupsOf } from "../bdd/bdd.ts";
import { Room } from "../bdd/ctl/proof.ts";
import type { Board } from "../common/engine.ts";
import type { Ranking } from "../ltl/question.ts";
import { BDD } from "../names.ts";
import { CaseSearch, type Cases } from "./cases.ts";
import { type Entry, type Outcome, PRODUCTS, type ProductsData, written } from "./evidence.ts";
import { Family, type Found } from "./family.ts";

export interface Plan {
  /** The system that the checker derives from the source. */
  readonly reference: System;
  readonly certifying: boolean;
  readonly engines: readonly string[];
}

/** Milliseconds for the question of which products have a fair path. No verdict needs its answer. */
const PATHS_WITHIN = 1500;

/** An entry, and the terms that its outcomes point into. */
interface Stated {
  readonly entry: Entry;
  readonly terms: readonly Term[];
}

class ProductSearch {
  private readonly features: readonly Feature[];
  private readonly room = new Room();
  private paths: Stated | undefined;

  constructor(
    private readonly board: Board,
    private readonly plan: Plan,
  ) {
    this.features = featuresOf(plan.reference);
  }

  private readonly isOpen = (property: number): boolean =>
    this.board.unsettled().includes(property);

  private open(): number[] {
    const { properties } = this.plan.reference;
    return this.board.unsettled().filter((i) => properties[i] && properties[i].kind !== "other");
  }

  private post(
    property: number,
    violated: ProductSet,
    { entry, terms }: Stated,
    { explanation: full, failure }: Pick<Found, "explanation"> & { failure?: string } = {},
  ): void {
    const isValid = countOf(violated, this.features) === 0n;
    const holds = isValid !== (this.plan.reference.properties[property].kind === "reachable");
    const { formula, ...explanation } = full ?? {};
    const data = { entry, paths: this.paths?.entry, failure, ...(formula && { explanation }) };
    const all = [...terms, ...(this.paths?.terms ?? []), ...(formula ? [formula] : [])];
    this.board.settled(property, {
      claim: PRODUCTS,
      holds,
      terms: all,
      data: data as ProductsData,
    });
  }

  private encode(properties: readonly Property[]): Task<Family> {
    const { reference, certifying } = this.plan;
    return Family.encode(reference, this.features, properties, this.board.newSolver, certifying);
  }

  /** `asked` has the property of each question but the first. */
  private *entryOf(
    family: Family,
    asked: readonly (number | undefined)[],
    found: readonly Found[],
    certifying = this.plan.certifying,
  ): Task<Stated> {
    const files = certifying ? yield* family.prove(found, this.room) : undefined;
    const outcomeAt = (place: number, property?: number): Outcome => {
      const { violating, example } = found.find((each) => each.place === place) ?? {};
      const runs = example ? [example] : [];
      return {
        property,
        violating: violating === undefined ? undefined : written(violating),
        runs,
      };
    };
    const outcomes = asked.map((property, i) => outcomeAt(i + 1, property));
    const entry = { id: randomUUID(), existing: outcomeAt(0), outcomes, files };
    return { entry, terms: [] };
  }

  private *pathsBySets(): Task<Stated> {
    const family = yield* this.encode([NO_PATH]);
    const found: Found[] = [];
    yield* family.decide([0, 1], (each) => found.push(each));
    return yield* this.entryOf(family, [undefined], found);
  }

  private *bySets(group: readonly number[]): Task {
    const { board, plan, isOpen } = this;
    const batches = new Batches<Found>();
    let family: Family;
    let existing: Found;
    function* deciding(encoding: Task<Family>): Task {
      family = yield* encoding;
      yield* family.decide([0], (found) => {
        existing = found;
      });
      const places = group.map((_, i) => i + 1);
      yield* family.decide(
        places,
        (found) => batches.add(found),
        (place) => isOpen(group[place - 1]),
      );
    }
    const unproved: [Found, string][] = [];
    const tell = function* (this: ProductSearch, all: readonly Found[], failure?: string): Task {
      const isProved = plan.certifying && failure === undefined;
      const stated = yield* this.entryOf(family, group, [existing, ...all], isProved);
      for (const { place, violating, explanation } of all) {
        const violated = both(existing.violating, violating);
        this.post(group[place - 1], violated, stated, { explanation, failure });
      }
    }.bind(this);
    const encoding = this.encode(group.map((i) => plan.reference.properties[i]));
    const obstacle = yield* batches.during(deciding(encoding), {
      isWanted: ({ place }) => isOpen(group[place - 1]),
      prove: tell,
      giveUp: (found, failure) => unproved.push([found, failure]),
    });
    // Such a verdict stands with no certificate, unless the search by cases may yet find one.
    for (const [found, failure] of unproved) {
      if (!this.suitsCases(group[found.place - 1])) yield* tell([found], failure);
    }
    for (const property of obstacle ? group.filter(isOpen) : []) {
      board.hindered?.(property, `BDDs gave way, since ${obstacle}`);
    }
  }

  private suitsCases(property: number): boolean {
    const { reference, engines } = this.plan;
    const own = reference.properties[property];
    const isLinear = isSafety(own) || pathFormulaOf(reference, own) !== undefined;
    return isLinear && engines.some((name) => name !== BDD);
  }

  /** Keeps what `finding` gives in a short time. */
  private *tryPaths(finding: () => Task<Stated>): Task {
    const { reference, certifying } = this.plan;
    if (this.paths || !certifying || !mayHaveNoPath(reference)) return;
    try {
      this.paths = yield* during(finding(), (used) => used < PATHS_WITHIN);
    } catch (error) {
      obstacleOf(error);
    }
  }

  private *byCases(properties: readonly number[]): Task {
    const { board, plan, isOpen } = this;
    const { reference, engines } = plan;
    const searchFor = (property: Property, existing: ProductSet): Task<Cases> => {
      const tools = { newSolver: board.newSolver, engines };
      return new CaseSearch(reference, this.features, tools).decide(property, existing);
    };
    function* hindered(task: () => Task, blocked: readonly number[]): Task<undefined> {
      try {
        yield* during(task(), () => blocked.some(isOpen));
      } catch (error) {
        for (const property of blocked) board.hindered?.(property, obstacleOf(error));
      }
    }
    let starts: Cases | undefined;
    yield* hindered(function* () {
      starts = yield* searchFor(NO_START, true);
    }, properties);
    const existing = starts;
    if (!existing) return;
    yield* this.tryPaths(function* () {
      return statedBy(existing, undefined, yield* searchFor(NO_PATH, existing.violating));
    });
    const decide = function* (this: ProductSearch, property: number): Task {
      const cases = yield* searchFor(reference.properties[property], existing.violating);
      const violated = both(existing.violating, cases.violating);
      this.post(property, violated, statedBy(existing, property, cases));
    }.bind(this);
    yield* race(properties.map((i) => ({ task: hindered(() => decide(i), [i]) })));
  }

  *run(): Task {
    const { reference, engines } = this.plan;
    if (engines.includes(BDD)) {
      yield* this.tryPaths(() => this.pathsBySets());
      for (const group of groupsOf(reference, this.open())) {
        yield* during(this.bySets(group), () => group.some(this.isOpen));
      }
    }
    yield* this.byCases(this.open().filter((property) => this.suitsCases(property)));
  }
}

function statedBy(existing: Cases, property: number | undefined, own: Cases): Stated {
  const sizesOf = ({ ranks, invariant: { k, conjuncts } }: Ranking): Outcome["holds"] => ({
    k,
    ranks: ranks.length,
    conjuncts: conjuncts.length,
  });
  const [first, second] = [existing, own].map(({ violating, runs, holds }) => ({
    violating: written(violating),
    runs,
    holds: sizesOf(holds),
  }));
  return {
    entry: { id: randomUUID(), existing: first, outcomes: [{ ...second, property }] },
    terms: [existing, own].flatMap(({ holds }) => [...holds.ranks, ...holds.invariant.conjuncts]),
  };
}

export function searchProducts(board: Board, plan: Plan): Task {
  return new ProductSearch(board, plan).run();
}
