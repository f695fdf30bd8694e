// The constraints of `inspect --by`. They are the details of a property that the checker does not have.
import { simplify } from "../../../languages/common/simplify.ts";
import { loadPrinter } from "../../../languages/print.ts";
import type { PropertyResult } from "../../../results/report.ts";
import type { Task } from "../../../runtime/task.ts";
import type { Evidence } from "../../../search/common/engine.ts";
import type { ConstraintsData, Question } from "../../../search/constraints/constraints.ts";
import type { ControlGraph } from "../../../search/constraints/graph.ts";
import { printConjuncts } from "../../../system/print-conjuncts.ts";
import { readConjuncts } from "../../../trusted/checker.ts";
import { hasValue } from "../../../trusted/inspection.ts";
import { and, implies } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback, setbackOf } from "../../common/attempt.ts";
import { planOf, proveInvariant } from "../../common/paths.ts";
import type { Claimant, Context, Part, Round } from "../../common/work.ts";

export interface Constrained extends PropertyResult {
  readonly constraints: Readonly<Record<string, string>>;
  readonly graph: ControlGraph;
}

const FOLDER = "constraints/";

export async function claimConstraints({ subject, reference, clock }: Context): Promise<Claimant> {
  const { stream, property } = subject.by as Question;
  const system = { ...reference, properties: [] };
  const print = await loadPrinter(subject.models, reference);
  const named = new Set(reference.streams.map(({ term }) => term));
  let proving: Attempt<Part> | undefined;
  let rejection: Setback | undefined;

  function* partOf({ terms, data }: Evidence, round: Round): Task<Part | Setback> {
    const { k, graph } = data as ConstraintsData;
    const values = [...graph.values];
    const file = `${FOLDER}constraints.smt2`;
    const text = printConjuncts(system, terms.slice(0, values.length), () => "constraint");
    const formulas = readConjuncts(system, text, file, "constraint");
    const goal = and(values.map((value, i) => implies(hasValue(stream, value), formulas[i])));
    const conjuncts = [...new Set([...terms.slice(values.length), goal])];
    const proved = yield* proveInvariant(system, { k, conjuncts }, goal, [], planOf(FOLDER, round));
    if ("failure" in proved)
      return { reason: `they have no proof: ${proved.failure}`, effect: "withdrawn" };
    return {
      properties: [property],
      claims: () => ({ constraints: { variable: stream.name, values, file, ...proved.claim } }),
      files: new Map([[file, text], ...proved.files]),
      rejected(reason) {
        rejection = setbackOf(reason, "the checker rejected the constraints");
        return rejection;
      },
    };
  }

  return {
    *prove(work) {
      const { round, parts } = work;
      const evidence = work.evidence.get(property);
      if (!evidence) return;
      const { graph } = evidence.data as ConstraintsData;
      const texts = graph.values.map((value, i) => {
        return [value, print(simplify(evidence.terms[i], (term) => named.has(term)))];
      });
      const details: Partial<Constrained> = { constraints: Object.fromEntries(texts), graph };
      work.details.set(property, details);
      // A certificate needs some verdict.
      if (!round.target || parts.every(({ properties }) => properties.length === 0)) return;
      proving ??= attempt(clock.task("proof", partOf(evidence, round)));
      const part = rejection ?? (yield* proving(round.portion));
      if (!part) work.unfinished = true;
      else if (isSetback(part)) work.setbacks.set(property, part);
      else parts.push(part);
    },
  };
}
