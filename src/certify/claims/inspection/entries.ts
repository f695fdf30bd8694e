// An answer to a check that asks what can follow a step, as the fields and the files of an entry.
import type { Task } from "../../../runtime/task.ts";
import type { Answer, Proof } from "../../../search/futures/evidence.ts";
import { lastStepOf } from "../../../search/futures/last-step.ts";
import { refute } from "../../../solvers/smt/refute.ts";
import { printConjuncts } from "../../../system/print-conjuncts.ts";
import { printTrace } from "../../../system/trace/complete.ts";
import { readConjuncts } from "../../../trusted/checker.ts";
import {
  casesOf,
  type Demand,
  type Entry,
  equationsOf,
  futureOf,
  trapOf,
  vocabularyFor,
} from "../../../trusted/inspection.ts";
import { Refusal, type System, type Term, type Trace } from "../../../trusted/terms.ts";
import { type Plan, proveInvariant } from "../../common/paths.ts";
import { derivationFiles } from "../../common/sets.ts";

type Fields = Omit<Entry, "property">;

/** A proof that is not found is a refusal, and leaves the verdict with no certificate. */
export class EntryProver {
  readonly files = new Map<string, string>();
  /** Those of the invariant, if it has any besides its goal. */
  lemmas: readonly Term[] = [];

  constructor(
    private readonly runs: System,
    private readonly asked: Demand,
    private readonly plan: Plan,
  ) {}

  *prove({ trace, cases, proof }: Answer): Task<Fields> {
    if (trace) return yield* this.failure(trace, proof);
    if (cases) return yield* this.strategy(cases, proof);
    return this.sets(proof as Extract<Proof, { sets: unknown }>);
  }

  private add(name: string, text: string): string {
    this.files.set(this.plan.prefix + name, text);
    return this.plan.prefix + name;
  }

  /** A proof names terms by their place, so it must be about the terms as the checker reads them. */
  private written(name: string, over: System, terms: readonly Term[], verb: string) {
    const text = printConjuncts(over, terms, () => verb);
    const file = this.add(name, text);
    return { file, terms: readConjuncts(over, text, file, verb) };
  }

  private *refutation(name: string, hypotheses: readonly Term[]): Task<string> {
    const result = yield* refute(hypotheses);
    if ("failure" in result) throw new Refusal(`no proof was found for ${name}`);
    return this.add(name, result.proof);
  }

  private sets({ sets }: Extract<Proof, { sets: unknown }>): Fields {
    const { fields, files } = derivationFiles(sets as NonNullable<typeof sets>, this.plan.prefix);
    for (const [file, text] of files) this.files.set(file, text);
    return { sets: fields };
  }

  private *always(system: System, goal: Term, proof: Proof): Task<Fields> {
    if ("sets" in proof) return this.sets(proof);
    const { k, conjuncts } = proof.invariant;
    const whole = { k, conjuncts: [...new Set([...conjuncts, goal])] };
    const proved = yield* proveInvariant(system, whole, goal, [], this.plan);
    if ("failure" in proved) throw new Refusal(`its invariant has no proof: ${proved.failure}`);
    for (const [file, text] of proved.files) this.files.set(file, text);
    this.lemmas = proved.lemmas.conjuncts;
    return { induction: proved.claim };
  }

  private *strategy(found: NonNullable<Answer["cases"]>, proof: Proof | undefined): Task<Fields> {
    const { runs, asked } = this;
    const { moves, apart } = found;
    const ranks =
      found.ranks.length > 0 ? this.written("ranks.smt2", runs, found.ranks, "rank") : undefined;
    const future = futureOf(runs, asked, { moves, apart, ranks: ranks?.terms ?? [] });
    const tables = this.written("cases.smt2", vocabularyFor(runs, future), found.tables, "cases");
    const { covered, illegal, illegalOrUncovered } = casesOf(runs, future, tables.terms);
    const legal = yield* this.refutation("legal.tesc", proof ? illegal : illegalOrUncovered);
    const cases = { file: tables.file, moves, ranks: ranks?.file, apart, legal };
    return { cases, ...(proof && (yield* this.always(runs, covered, proof))) };
  }

  private *failure(found: Trace, proof: Proof | undefined): Task<Fields> {
    const { runs, asked } = this;
    const trace = this.add("trace.json", printTrace(found));
    const state = lastStepOf(runs, asked, found);
    if (asked.check === "livelock") {
      const trap = trapOf(runs, state, asked.home);
      return { trace, ...(yield* this.always(trap.system, trap.goal, proof as Proof)) };
    }
    const { wanted } = futureOf(runs, asked, { moves: 0, ranks: [] });
    return { trace, stuck: yield* this.refutation("stuck.tesc", [...equationsOf(state), wanted]) };
  }
}
