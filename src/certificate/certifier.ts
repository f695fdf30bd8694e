// The stages after the search. They run in rounds: each turns what is settled by then into a
// certificate, and keeps its work for the next.
import { check } from "../checking.ts";
import { diagnosticOf } from "../diagnostic.ts";
import { findRun } from "../engines/bmc.ts";
import type { Counterexample, Task } from "../engines/engine.ts";
import { printLemmas } from "../models/print.ts";
import { type Reference, referenceOf, type Subject } from "../models/subject.ts";
import type { ThreadBoard } from "../portfolio/board.ts";
import { termsMade } from "../portfolio/wear.ts";
import type { CertificateSummary, Diagnostic, PropertyResult, Stage } from "../results.ts";
import { printVmt, type Vmt } from "../system/print-vmt.ts";
import { completeTrace, printTrace } from "../trace/complete.ts";
import { type Invariant, Refusal, type Term, TRUE, type Trace } from "../trusted.ts";
import { type Attempt, attempt, isSetback, type Setback } from "./attempt.ts";
import { type Basis, directBasis, disagreement, SYSTEM_FILE, translatedBasis } from "./basis.ts";
import { Clock } from "./clock.ts";
import type { Draft } from "./draft.ts";
import { type InvariantProof, InvariantProver } from "./invariant.ts";
import { type Replayed, replayOn, setbackOf } from "./traces.ts";
import { writeDraft } from "./write.ts";

export interface Round {
  /** Absent where no certificate is wanted. */
  readonly target?: { readonly directory: string; readonly out: string };
  readonly minimize: boolean;
  /** Milliseconds for each part that may be slow. What is not done by then waits a round. */
  readonly portion: number;
  /** Milliseconds until the time limit. */
  readonly remaining: number;
  /** Whether this thread's search must wait. */
  readonly urgent: boolean;
}

export interface Conclusion {
  /** By property. They are `certified` if the target now holds a certificate that was accepted. */
  readonly results: ReadonlyMap<number, PropertyResult>;
  readonly sizes?: Omit<CertificateSummary, "path">;
  readonly invariant?: readonly string[];
  readonly warnings: readonly Diagnostic[];
  readonly error?: Diagnostic;
  readonly fault?: string;
  /** Whether another round may give more, with no new verdict. */
  readonly unfinished: boolean;
  /** The checker pays for each term that it makes, and one that starts afresh has more to make. */
  readonly checkAfresh: boolean;
  readonly seconds: Partial<Record<Stage, number>>;
}

/** What one round has to say, as its stages fill it in. */
interface Work {
  readonly round: Round;
  /** The valid properties, less those that have to wait. */
  valid: readonly number[];
  readonly refuted: ReadonlyMap<number, Counterexample>;
  readonly traces: Map<number, Replayed>;
  readonly setbacks: Map<number, Setback>;
  readonly warnings: Diagnostic[];
  proof?: InvariantProof;
  witness?: string;
  accepted?: ReadonlySet<number>;
  error?: Diagnostic;
  unfinished: boolean;
}

/** From here on, the terms that this thread has already are a large part of the checker's limit. */
const MANY_TERMS = 400_000;
const WITNESS_FILE = "witness.json";
/** The share of the time that is left which minimization may take. */
const MINIMIZING = 0.5;

function traceFile(property: number): string {
  return `traces/${property + 1}.json`;
}

function setBack(work: Work, properties: Iterable<number>, setback: Setback): void {
  for (const property of properties) work.setbacks.set(property, setback);
}

export class Certifier {
  private readonly clock: Clock;
  /** How many properties the user asked for. The extra checks follow them. */
  private readonly asked: number;
  private readonly replays = new WeakMap<Counterexample, Replayed>();
  private reference: Reference | undefined;
  private vmt: Vmt | undefined;
  private firstStep: Attempt<{ readonly run: Trace | "none" | "unknown" }> | undefined;
  private frontEnd: Attempt<Basis> | undefined;
  private proving: { readonly basis: Basis; readonly prover: InvariantProver } | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly board: ThreadBoard,
    private readonly nonlinear: boolean,
    announce: (stage: Stage) => void,
  ) {
    this.clock = new Clock(announce);
    this.asked = subject.system.properties.length - subject.checks.length;
  }

  async *conclude(round: Round): AsyncGenerator<void, Conclusion> {
    this.clock.begin("proof");
    const work: Work = {
      round,
      valid: this.board.valid(),
      refuted: new Map([...this.board.counterexamples].filter(([i]) => i < this.asked)),
      traces: new Map(),
      setbacks: new Map(),
      warnings: [],
      unfinished: false,
    };
    const found = this.board.invariantFor(work.valid);
    if (await this.readSource(work)) {
      yield* this.replayTraces(work);
      yield* this.findFirstStep(work);
      if (round.target) {
        yield* this.proveInvariant(work, found);
        await this.writeAndCheck(work, round.target);
      }
    }
    return this.summarize(work, found);
  }

  /** Returns whether the two front ends agree on what the properties are. */
  private async readSource(work: Work): Promise<boolean> {
    const { subject } = this;
    this.reference ??= work.round.target
      ? await this.clock.run("frontEnd", () => referenceOf(subject, []))
      : { models: subject.models, system: subject.whole };
    if (!subject.translated) return true;
    const ours = subject.system.properties;
    const theirs = this.reference.system.properties;
    if (ours.length === theirs.length && ours.every((p, i) => p.kind === theirs[i].kind))
      return true;
    setBack(work, ours.keys(), disagreement("they differ in their properties"));
    return false;
  }

  private async *replayTraces({ refuted, traces, setbacks }: Work): AsyncGenerator<void, void> {
    const { system } = this.reference as Reference;
    for (const [property, counterexample] of refuted) {
      const replayed =
        this.replays.get(counterexample) ??
        (await this.clock.run("proof", () => replayOn(system, counterexample.trace, property)));
      this.replays.set(counterexample, replayed);
      traces.set(property, replayed);
      if (replayed.setback) setbacks.set(property, replayed.setback);
      yield;
    }
  }

  private *runOfOneStep(): Task<{ readonly run: Trace | "none" | "unknown" }> {
    return { run: yield* findRun(this.subject.system, [TRUE], this.board.newSolver) };
  }

  /** For one model, having no first step is worth a warning. For two, it voids the comparison. */
  private *findFirstStep(work: Work): Task {
    const { system, whole, plan, models } = this.subject;
    const unconstrained = system.assumptions.length === 0 && system.init === TRUE;
    if (work.valid.length === 0 || (!plan && (unconstrained || work.refuted.size > 0))) return;
    this.firstStep ??= attempt(this.clock.task("proof", this.runOfOneStep()));
    const step = yield* this.firstStep(work.round.portion);
    const answer = step && (isSetback(step) ? "unknown" : step.run);

    if (!plan) {
      if (answer !== "none") return;
      const what = system.bare ? "the initial condition admits" : "the assumptions admit";
      const message = `${what} no first step, so every property holds for no good reason`;
      work.warnings.push({ message, file: models[0].path });
    } else if (typeof answer === "object") {
      work.witness = printTrace(completeTrace(whole, answer));
    } else {
      const reason =
        answer === "none"
          ? "the two models have no common first step"
          : "no common first step of the two models was found";
      if (answer) setBack(work, work.valid, { reason, effect: "withdrawn" });
      work.unfinished ||= !answer;
      work.valid = [];
    }
  }

  private systemText(): Vmt {
    this.vmt ??= printVmt(this.subject.system);
    return this.vmt;
  }

  private *basisWithin(portion: number): Task<Basis | Setback | undefined> {
    if (!this.subject.translated) return directBasis(this.subject);
    const { system } = this.reference as Reference;
    this.frontEnd ??= attempt(
      this.clock.task("frontEnd", translatedBasis(this.systemText(), system)),
    );
    return yield* this.frontEnd(portion);
  }

  private *proveInvariant(work: Work, found: Invariant): Task {
    const { valid, round } = work;
    if (valid.length === 0) return;
    const minimizeUntil = performance.now() + MINIMIZING * round.remaining;
    if (!this.proving) {
      const basis = yield* this.basisWithin(round.portion);
      work.unfinished ||= !basis;
      if (!basis) return;
      if (isSetback(basis)) return setBack(work, valid, basis);
      const prover = new InvariantProver(this.subject, basis, this.nonlinear, this.clock);
      this.proving = { basis, prover };
    }
    const effort = {
      portion: round.portion,
      minimizeUntil: round.minimize ? minimizeUntil : undefined,
    };
    const { proof, setbacks, unfinished } = yield* this.proving.prover.prove(valid, found, effort);
    for (const [property, setback] of setbacks) work.setbacks.set(property, setback);
    work.proof = proof;
    work.unfinished ||= unfinished;
  }

  private async draft(work: Work, traced: readonly number[]): Promise<Draft> {
    const { subject, asked } = this;
    const { proof, witness } = work;
    const proved = proof?.properties ?? [];
    const checks = proved.filter((i) => i >= asked);
    const { models, system } =
      checks.length > 0
        ? await referenceOf(
            subject,
            checks.map((i) => subject.checks[i - asked]),
          )
        : (this.reference as Reference);
    const nameOf = (i: number): string =>
      system.properties[i < asked ? i : asked + checks.indexOf(i)].name;

    const basis = proof && this.proving?.basis;
    const files = new Map([
      [SYSTEM_FILE, this.systemText().text],
      ...(proof?.files ?? []),
      ...(basis?.files ?? []),
      ...traced.map((i) => [traceFile(i), work.traces.get(i)?.text as string] as const),
    ]);
    if (proof && witness) files.set(WITNESS_FILE, witness);
    const traces = traced.map((i) => ({ property: nameOf(i), file: traceFile(i) }));
    const claims = {
      invariant: proof && { properties: proved.map(nameOf), ...proof.claim },
      ...basis?.claims,
      traces: traces.length > 0 ? traces : undefined,
      equivalence: subject.plan && { ...subject.plan.comparison, witness: proof && WITNESS_FILE },
    };
    return { models, claims, files };
  }

  /** A claim that the checker rejects is taken out, so that the others keep their certificate. */
  private async writeAndCheck(work: Work, target: NonNullable<Round["target"]>): Promise<void> {
    for (;;) {
      const traced = [...work.traces.keys()].filter((i) => !work.setbacks.has(i));
      traced.sort((a, b) => a - b);
      const claimed = [...(work.proof?.properties ?? []), ...traced];
      if (claimed.length === 0) return;
      try {
        await this.clock.run("write", async () =>
          writeDraft(await this.draft(work, traced), target.directory, target.out),
        );
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        work.error = diagnosticOf(error);
        return setBack(work, claimed, { reason: error.message, effect: "stands" });
      }

      const report = await this.clock.run("check", () => check(target.directory));
      if (report.accepted) {
        work.accepted = new Set(claimed);
        return;
      }
      const blamed = traced.filter((i) => report.reason.startsWith(traceFile(i)));
      const lost = blamed.length > 0 ? blamed : (work.proof?.properties ?? traced);
      setBack(work, lost, setbackOf(report.reason, "the checker rejected the certificate"));
      if (blamed.length === 0) work.proof = undefined;
    }
  }

  private resultOf(work: Work, property: number): PropertyResult | undefined {
    const own = this.subject.system.properties[property];
    const setback = work.setbacks.get(property);
    const named = setback || property >= this.asked ? undefined : this.reference?.system;
    const { name } = named?.properties[property] ?? own;
    const head = own.kind === "reachable" ? { name, kind: own.kind } : { name };
    if (setback && setback.effect !== "stands") {
      return { ...head, verdict: "unknown", certified: false, reason: setback.reason };
    }
    const certified = work.accepted?.has(property) ?? false;
    if (work.round.target && !certified && !setback) return undefined;
    const refutation = work.refuted.get(property);
    return {
      ...head,
      verdict: (refutation !== undefined) === (own.kind === "reachable") ? "valid" : "falsified",
      certified,
      ...(setback && { reason: setback.reason }),
      ...(refutation && {
        steps: refutation.trace.steps,
        shortest: refutation.shortest,
        trace: work.traces.get(property)?.table,
      }),
    };
  }

  private async summarize(work: Work, found: Invariant): Promise<Conclusion> {
    const results = new Map<number, PropertyResult>();
    for (const property of [...work.valid, ...work.refuted.keys(), ...work.setbacks.keys()]) {
      const result = this.resultOf(work, property);
      if (result) results.set(property, result);
    }
    const proof = work.accepted && work.proof;
    const goals = new Set(proof?.properties.map((i) => this.subject.system.properties[i].term));
    const lemmasOf = ({ conjuncts }: Invariant): Term[] => conjuncts.filter((c) => !goals.has(c));
    const lemmas = proof ? lemmasOf(proof.invariant) : [];
    const sizes = {
      k: proof?.invariant.k ?? 0,
      lemmas: lemmas.length,
      kBefore: proof ? found.k : 0,
      lemmasBefore: proof ? lemmasOf(found).length : 0,
    };
    return {
      results,
      sizes: work.accepted && sizes,
      invariant: proof && (await printLemmas(this.subject, lemmas)),
      warnings: work.warnings,
      error: work.error,
      fault: [...work.setbacks.values()].find(({ effect }) => effect === "fault")?.reason,
      unfinished: work.unfinished,
      checkAfresh: termsMade() > MANY_TERMS,
      seconds: this.clock.seconds,
    };
  }
}
