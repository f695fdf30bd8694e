// `kcert equiv`, from two models to the report.

import { type LoadedModel, stemOf } from "../../languages/common/source.ts";
import { loadTwo } from "../../languages/load.ts";
import type { Diagnostic, PropertyResult, Report } from "../../results/report.ts";
import { callOnThread } from "../../runtime/threads/pool.ts";
import type { Pair } from "../../trusted/files.ts";
import { demandOptions } from "../prove/options.ts";
import type { Arrangement, arrange } from "./arrange.ts";
import { type CompareOptions, compare } from "./compare.ts";
import type { admits } from "./converse.ts";
import { flipped } from "./pairs.ts";
import type { Plan } from "./plan.ts";
import type { EquivalenceOptions, EquivalenceReport, PairResult } from "./report.ts";
import type { Review, review as reviewOf } from "./review.ts";

interface Question {
  readonly models: readonly [LoadedModel, LoadedModel];
  readonly pairs: readonly Pair[];
}

interface Answer {
  readonly question: Question;
  readonly report: Report & { readonly plan?: Plan };
}

const ONE_WAY =
  "the second model may allow fewer inputs than the first: `kcert refines` shows whether it does";

/** One time limit over several runs. */
class Limit {
  private readonly start = performance.now();

  constructor(private readonly options: CompareOptions) {}

  get elapsed(): number {
    return (performance.now() - this.start) / 1000;
  }

  /** Why the work was cut short, once it has been. */
  get cause(): "interrupted" | "timeout" {
    return this.options.signal?.aborted ? "interrupted" : "timeout";
  }

  /** The options, with the time that is left. */
  rest(): CompareOptions {
    const { timeout } = this.options;
    return { ...this.options, timeout: timeout && Math.max(timeout - this.elapsed, 0.001) };
  }

  /** The result of `work`, unless the time runs out or the caller aborts. */
  async within<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
    const { signal, timeout = Number.POSITIVE_INFINITY } = this.rest();
    const timer = timeout < 1e6 && AbortSignal.timeout(Math.ceil(timeout * 1000));
    const either = AbortSignal.any([signal, timer].flatMap((each) => each || []));
    try {
      return await work(either);
    } catch (error) {
      if (either.aborted && error === either.reason) return undefined;
      throw error;
    }
  }
}

function converseOf({ models: [a, b], pairs }: Question): Question {
  return { models: [b, a], pairs: flipped(pairs) };
}

async function ask(question: Question, options: CompareOptions): Promise<Answer> {
  const { models, pairs } = question;
  return { question, report: await compare(...models, { ...options, pairs }) };
}

/**
 * A certificate proves the first model's assumptions from the second's, and not the reverse. So
 * search the other order too, and certify that one instead where it shows a difference.
 */
async function withConverse(answer: Answer, limit: Limit): Promise<Answer> {
  const converse = converseOf(answer.question);
  const verdict = await limit.within((stop) =>
    callOnThread<typeof admits>("admits", [converse.models, converse.pairs], stop),
  );
  if (verdict === "valid") return answer;
  const other = verdict === "falsified" && (await ask(converse, limit.rest()));
  if (other && (other.report.certificate || !answer.report.certificate)) return other;
  const failure = other
    ? "a difference was found, and not certified"
    : "the engines could do no more";
  const open: PropertyResult = {
    name: "assumptions of the second model",
    verdict: "unknown",
    certified: false,
    reason: verdict ? failure : limit.cause,
  };
  const properties = [...answer.report.properties, open];
  return { ...answer, report: { ...answer.report, properties } };
}

function caveatsOf({ name, trace }: PropertyResult, plan: Plan, review?: Review): string[] {
  if (!trace) return [];
  const relevant = new Set(trace.streams.filter((row) => row.relevant).map((row) => row.name));
  const unpaired = plan.leftOut
    .filter(({ kind }) => kind === "input")
    .map(({ side, name }) => `${"ab"[side]}.${name}`)
    .filter((input) => relevant.has(input));
  const firsts = trace.first.map((value) => value.name).join(", ");
  const arbitrary = review?.arbitrary.get(name);
  return [
    firsts && `it rests on an arbitrary first value: ${firsts}`,
    arbitrary &&
      `it ${arbitrary === "certainly" ? "rests" : "may rest"} on an arbitrary first value, ` +
        "or on another choice that the inputs leave open",
    unpaired.length > 0 && `it may rest on an input with no partner: ${unpaired.join(", ")}`,
  ].flatMap((caveat) => caveat || []);
}

/** The checker reports the outputs that are left out in the same way. */
function resultsOf({ properties, plan }: Answer["report"], review?: Review): PairResult[] {
  if (!plan) return [...properties];
  const compared = properties.map((property): PairResult => {
    const caveats = caveatsOf(property, plan, review);
    return caveats.length > 0 ? { ...property, caveats } : property;
  });
  const outputs = plan.leftOut.filter(({ kind }) => kind === "output");
  const uncompared = outputs.map(({ side, name, reason }): PairResult => {
    const whose = `${name} (${side === 0 ? "first" : "second"} model, not compared)`;
    return { name: whose, verdict: "unknown", certified: false, reason };
  });
  return [...compared, ...uncompared];
}

function outcomeOf(
  results: readonly PairResult[],
  bare: boolean,
  certifying: boolean,
): EquivalenceReport["outcome"] {
  const verdicts = results.map((r) => (r.certified || !certifying ? r.verdict : "unknown"));
  if (verdicts.includes("falsified")) return "different";
  if (verdicts.length === 0 || verdicts.includes("unknown")) return "unknown";
  return bare ? "agree" : "equivalent";
}

/** `options.pairs` name a stream of `a`, then one of `b`, whichever of them goes first. */
async function equiv(
  a: LoadedModel,
  b: LoadedModel,
  options: CompareOptions = {},
): Promise<EquivalenceReport> {
  demandOptions(options);
  const { pairs = [], out = `${stemOf(a.path)}-${stemOf(b.path)}.kcert` } = options;
  // The lemmas only tie one model's state to the other's, and nobody needs to read them.
  const limit = new Limit({ ...options, out, minimize: options.minimize ?? false });
  const warnings: Diagnostic[] = [];
  const warn = (message: string): void => {
    warnings.push({ message });
    options.onEvent?.({ type: "warning", warning: { message } });
  };

  const arrangement = await limit.within((stop) =>
    callOnThread<typeof arrange>("arrange", [a, b, pairs], stop),
  );
  const given: Question = { models: [a, b], pairs };
  const asked = arrangement?.swapped ? converseOf(given) : given;
  for (const message of arrangement?.warnings ?? []) warn(message);
  let answer = arrangement ? await ask(asked, limit.rest()) : unanswered(given, limit.cause);
  const verdicts = answer.report.properties.map(({ verdict }) => verdict);
  const agreed = verdicts.length > 0 && verdicts.every((verdict) => verdict === "valid");
  if (arrangement?.needsConverse && agreed) answer = await withConverse(answer, limit);
  if (arrangement?.isOneWay && agreed) warn(ONE_WAY);

  const { models } = answer.question;
  const { plan, ...report } = answer.report;
  const bare = arrangement?.bare ?? false;
  const isDifferent = report.properties.some(({ trace }) => trace);
  const mayChoose = bare || (isDifferent && models.some(({ language }) => language === "smv"));
  const review =
    mayChoose && plan
      ? await limit.within((stop) =>
          callOnThread<typeof reviewOf>(
            "review",
            [models, plan.comparison, report.properties],
            stop,
          ),
        )
      : undefined;
  if (review?.stuck) warn("no run that both models can make is longer than one step");

  const isLifted = report.inclusions?.every(({ verdict }) => verdict === "valid");
  const properties = resultsOf(answer.report, review);
  const { inputs = [], outputs = [], overflow } = plan?.comparison ?? {};
  const isVhdl = models.map(({ language }) => language === "vhdl");
  return {
    ...report,
    properties,
    outcome: outcomeOf(properties, bare && !isLifted, options.certificate !== false),
    models: [models[0].path, models[1].path],
    ...(isVhdl[0] !== isVhdl[1] && { vhdlSide: isVhdl.indexOf(true) }),
    ...(overflow && { overflowPort: overflow.port }),
    matched: { inputs, firstValues: plan?.unguarded ?? [], outputs },
    leftOut: plan?.leftOut ?? [],
    assumptions: assumedIn(answer.question, given, arrangement),
    warnings: [...warnings, ...report.warnings],
    seconds: { ...report.seconds, total: Number(limit.elapsed.toFixed(4)) },
  };
}

function unanswered(question: Question, stopped: Report["stopped"]): Answer {
  const empty = { model: "", properties: [], certificate: null, warnings: [] };
  return { question, report: { ...empty, stopped, seconds: { total: 0 } } };
}

/** Beside a bare relation both models' assumptions are taken for granted, else the second's. */
function assumedIn({ models }: Question, given: Question, arrangement?: Arrangement): string[] {
  if (!arrangement) return [];
  const { assumptions, bare } = arrangement;
  return bare ? assumptions.flat() : [...assumptions[given.models.indexOf(models[1])]];
}

export async function equivOfPaths(
  a: string,
  b: string,
  options: EquivalenceOptions = {},
): Promise<EquivalenceReport> {
  const [first, second] = loadTwo([a, b], options);
  const report = await equiv(first, second, options);
  // A machine goes by its folder, as it was given.
  return { ...report, model: a, models: report.models[0] === first.path ? [a, b] : [b, a] };
}
