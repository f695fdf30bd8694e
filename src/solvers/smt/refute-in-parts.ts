// A refutation whose last hypothesis denies a conjunction, a part of that at a time. Each part gets a
// solver of its own, which is told only the hypotheses that its counterexamples break. So the parts of a
// model that have little to do with each other cost the sum of their proofs, and not the product.
import { race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { and, isVariable, not, subterms, type Term } from "../../trusted/terms.ts";
import { Undecided } from "../common/solving.ts";
import { definitionFact, derived, type Fact, hypothesis } from "./facts/facts.ts";
import { ProofWriter } from "./log/writer.ts";
import { ATTEMPTS, decide, type Refutation, refute } from "./refute.ts";
import { Smt } from "./smt.ts";

/** Conjuncts share a part if this share of the variables of either is in both. */
const OVERLAP = 0.6;
/** Milliseconds for which one solver works on the whole alone. That mostly is enough. */
const HEAD_START = 60;
const WEIGHT = 4;

interface Part {
  readonly goals: Term[];
  readonly variables: ReadonlySet<Term>;
}

/** A conjunct of a hypothesis. Each branch of the proof needs facts of its own. */
interface Given {
  readonly formula: Term;
  readonly variables: readonly Term[];
  readonly fact: () => Fact;
}

function variablesOf(formula: Term): Term[] {
  return subterms([formula]).filter(isVariable);
}

function* partsOf(goals: readonly Term[]): Task<Part[]> {
  const parts: Part[] = [];
  for (const goal of new Set(goals)) {
    const own = variablesOf(goal);
    const isNear = ({ variables }: Part): boolean =>
      own.filter((each) => variables.has(each)).length >=
      OVERLAP * Math.max(own.length, variables.size);
    const near = parts.find(isNear);
    if (near) near.goals.push(goal);
    else parts.push({ goals: [goal], variables: new Set(own) });
    yield;
  }
  return parts.sort((a, b) => a.variables.size - b.variables.size);
}

function* givenBy(formula: Term, entry: number): Task<Given[]> {
  const given: Given[] = [];
  const pending = [{ formula, fact: (): Fact => hypothesis(formula, entry) }];
  const seen = new Set<Term>();
  for (const { formula: whole, fact } of pending) {
    if (whole.op !== "and") given.push({ formula: whole, fact, variables: variablesOf(whole) });
    for (const [i, part] of whole.op === "and" ? whole.args.entries() : []) {
      if (seen.has(part)) continue;
      seen.add(part);
      pending.push({
        formula: part,
        fact: () => derived([part], () => [fact(), definitionFact(whole, i)]),
      });
    }
    yield;
  }
  return given;
}

/** The empty clause, from the entry that denies the part; or nothing, if the solver finds none. */
function* refutePart(
  { variables }: Part,
  denial: Fact,
  given: readonly Given[],
): Task<Fact | undefined> {
  const solver = new Smt(true);
  const reached = new Set(variables);
  const isBroken = ({ formula, variables: own }: Given): boolean => {
    try {
      return own.some((each) => reached.has(each)) && !solver.value(formula);
    } catch (error) {
      if (error instanceof Undecided) return true;
      throw error;
    }
  };
  solver.assert(denial.clause[0], denial);
  let rest = given;
  for (let told = rest.filter((each) => each.variables.every((v) => reached.has(v))); ; ) {
    for (const { formula, fact, variables: own } of told) {
      solver.assert(formula, fact());
      for (const variable of own) reached.add(variable);
    }
    const known = new Set(told);
    rest = rest.filter((each) => !known.has(each));
    const answer = yield* decide(solver, [], rest.length > 0 ? 1 : ATTEMPTS);
    if (answer === "unsat") return solver.refutation();
    if (rest.length === 0) return undefined;
    told = answer === "sat" ? rest.filter(isBroken) : [];
    if (told.length === 0) told = [...rest];
  }
}

function* inParts(hypotheses: readonly Term[]): Task<Refutation | undefined> {
  const last = hypotheses.length - 1;
  const parts = yield* partsOf(hypotheses[last].args[0].args);
  if (parts.length < 2) return undefined;
  let given: Given[] = [];
  for (const [entry, formula] of hypotheses.slice(0, last).entries()) {
    given = given.concat(yield* givenBy(formula, entry));
  }
  const writer = new ProofWriter(hypotheses);
  const ending = new Smt(true);
  for (const part of parts) {
    const goal = and(part.goals);
    const entry = writer.cut(goal);
    const refutation = yield* refutePart(part, hypothesis(not(goal), entry), given);
    if (!refutation) return undefined;
    yield* writer.close(refutation);
    // What is shown of a small part is a lemma for the larger ones.
    given = given.concat(yield* givenBy(goal, entry));
    ending.assert(goal, hypothesis(goal, entry));
  }
  ending.assert(hypotheses[last], hypothesis(hypotheses[last], last));
  if ((yield* decide(ending, [], ATTEMPTS)) !== "unsat") return undefined;
  yield* writer.close(ending.refutation());
  return { proof: writer.text() };
}

/** Like `refute`, which it runs beside. */
export function* refuteInParts(hypotheses: readonly Term[]): Task<Refutation> {
  const last = hypotheses.at(-1);
  if (last?.op !== "not" || last.args[0].op !== "and") return yield* refute(hypotheses);
  let failure: Refutation = { failure: "unknown" };
  function* whole(): Task<Refutation | undefined> {
    failure = yield* refute(hypotheses);
    return "failure" in failure && failure.failure === "unknown" ? undefined : failure;
  }
  const parts = { task: inParts(hypotheses), weight: WEIGHT, delay: HEAD_START };
  return (yield* race([{ task: whole() }, parts])) ?? failure;
}
