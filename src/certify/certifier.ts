// The stages after the search, over all the kinds of claim.
import { diagnosticOf } from "../runtime/diagnostic.ts";
import type { Task } from "../runtime/task.ts";
import type { ThreadBoard } from "../search/common/thread-board.ts";
import { printVmt, type Vmt } from "../system/print-vmt.ts";
import { prepareCheck } from "../trusted/checker.ts";
import { Refusal, type System } from "../trusted/terms.ts";
import { claimantsOf } from "./claims/table.ts";
import { disagreement, setbackOf } from "./common/attempt.ts";
import type { Clock } from "./common/clock.ts";
import { askedOf, referenceOf, type Subject } from "./common/subject.ts";
import { type Claimant, type Context, type Round, setBack, type Work } from "./common/work.ts";
import { type Conclusion, conclude, needsFreshCheck } from "./conclusion.ts";
import { blamedFor, draftOf } from "./parts.ts";
import { keepWithinPremises, withinPremises } from "./premises.ts";
import { notesFile } from "./write/notes.ts";
import { writeDraft } from "./write/write.ts";

function sameKinds({ properties: ours }: System, { properties: theirs }: System): boolean {
  return ours.length === theirs.length && ours.every(({ kind }, i) => kind === theirs[i].kind);
}

export class Certifier {
  /** These are set by the first round. */
  private context!: Context;
  private claimantsFor: ReturnType<typeof claimantsOf> | undefined;
  private claimants: readonly Claimant[] = [];
  private frontEndsAgree = true;
  /** The conclusion, if the checker accepts what was last written, and that has notes. */
  private expected: Conclusion | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly board: ThreadBoard,
    private readonly clock: Clock,
  ) {}

  /** Takes what is settled by now. */
  async begin(round: Round): Promise<Work> {
    const { subject, board } = this;
    if (!this.context) await this.readSource(round);
    const asked = askedOf(subject);
    const valid = board.valid();
    const traces = [...board.counterexamples].filter(([i]) => i < asked);
    const isSpare = (i: number): boolean => valid.includes(i) || board.counterexamples.has(i);
    const found = board.invariantFor(valid);
    const goals = valid.map((i) => subject.system.properties[i].term);
    const earlier = new Set(board.recalled && [...board.recalled.lemmas, ...goals]);
    const work: Work = {
      round,
      valid,
      found,
      isRecalled: found.conjuncts.every((conjunct) => earlier.has(conjunct)),
      refuted: new Map(traces.sort(([a], [b]) => a - b)),
      evidence: new Map([...board.evidence].filter(([i]) => i < asked && !isSpare(i))),
      parts: [],
      details: new Map(),
      setbacks: new Map(),
      warnings: [],
      accepted: false,
      unfinished: false,
    };
    if (!this.frontEndsAgree) {
      const setback = disagreement("they differ in their properties");
      setBack(work, subject.system.properties.keys(), setback);
    }
    this.claimants = (await this.claimantsFor?.(work)) ?? [];
    return withinPremises(subject.system, work);
  }

  private async readSource({ target }: Round): Promise<void> {
    const { subject, board, clock } = this;
    const reference = target
      ? (await clock.run("frontEnd", () => referenceOf(subject, []))).system
      : subject.whole;
    let vmt: Vmt | undefined;
    const systemText = (): Vmt => {
      vmt ??= printVmt(subject.system);
      return vmt;
    };
    this.context = { subject, reference, systemText, newSolver: board.newSolver, clock };
    this.frontEndsAgree = !subject.translated || sameKinds(subject.system, reference);
    if (this.frontEndsAgree) this.claimantsFor = claimantsOf(this.context);
  }

  *minimize(work: Work): Task {
    for (const claimant of this.claimants) if (claimant.minimize) yield* claimant.minimize(work);
  }

  *proveObligations(work: Work): Task {
    for (const claimant of this.claimants) yield* claimant.prove(work);
  }

  /** Returns whether there is a certificate to check. */
  async write(work: Work): Promise<boolean> {
    const { target } = work.round;
    if (target) keepWithinPremises(this.subject.system, work);
    const claimed = work.parts.flatMap(({ properties }) => properties);
    if (!target || claimed.length === 0) return false;
    try {
      const draft = await this.clock.run("write", () => draftOf(this.context, work.parts));
      const files = new Map([...draft.files, ...(await this.notesOn(work, claimed))]);
      this.clock.step("write", () => writeDraft({ ...draft, files }, target.directory, target.out));
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      work.error = diagnosticOf(error);
      setBack(work, claimed, { reason: error.message, effect: "stands" });
      return false;
    }
  }

  /** Only a certificate that settles everything can end a later run. */
  private async notesOn(work: Work, claimed: readonly number[]): Promise<[string, string][]> {
    const { asked, system } = this.subject;
    this.expected = undefined;
    if (asked === undefined || new Set(claimed).size < system.properties.length) return [];
    this.expected = await conclude(this.context, { ...work, accepted: true });
    const { results, sizes, invariant, warnings } = this.expected;
    return notesFile({
      asked,
      results: system.properties.flatMap((_, i) => results.get(i) ?? []),
      sizes,
      invariant,
      warnings: warnings.map(({ message }) => message),
    });
  }

  /** Returns whether the checker accepts what was written. If not, some part is taken out. */
  async check(work: Work): Promise<boolean> {
    const { directory } = work.round.target as NonNullable<Round["target"]>;
    const check = await this.clock.run("check", () => prepareCheck(directory));
    const report = this.clock.step("check", check);
    work.accepted = report.accepted;
    if (report.accepted) {
      const { runs, unchecked, caveats, contracts } = report;
      work.checked = { runs, unchecked, caveats, contracts };
      return true;
    }
    const blamed = blamedFor(report.reason, work.parts);
    const byDefault = setbackOf(report.reason, "the checker rejected the certificate");
    for (const { properties, rejected } of blamed) {
      setBack(work, properties, rejected?.(report.reason) ?? byDefault);
    }
    work.parts = work.parts.filter((part) => !blamed.includes(part));
    return false;
  }

  async conclude(work: Work): Promise<Conclusion> {
    const { expected } = this;
    if (!expected || !work.accepted) return conclude(this.context, work);
    return { ...expected, checked: work.checked, checkAfresh: needsFreshCheck() };
  }
}
