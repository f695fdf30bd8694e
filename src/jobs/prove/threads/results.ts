// What the main thread knows of one job. It outlives every worker, and becomes the report.
import { headOf, verdictOf } from "../../../certify/common/verdict.ts";
import type { Conclusion } from "../../../certify/conclusion.ts";
import type {
  Diagnostic,
  Finding,
  ProgressEvent,
  PropertyResult,
  Report,
  Stage,
  Verdict,
} from "../../../results/report.ts";
import type { Fact } from "../../../search/common/thread-board.ts";
import { BOUNDED } from "../../../search/names.ts";
import type { Outline } from "./messages.ts";

function certifiedIn({ results }: Conclusion): number[] {
  return [...results].filter(([, { certified }]) => certified).map(([property]) => property);
}

export class Results {
  outline: Outline | undefined;
  readonly facts: Fact[] = [];
  /** What the search has found. Nothing here is checked. */
  readonly verdicts = new Map<number, Verdict>();
  /** The conclusion whose certificate is in its place, and the last one. */
  private kept: Conclusion | undefined;
  private latest: Conclusion | undefined;
  private readonly warnings = new Map<string, Diagnostic>();
  private readonly hindrances = new Map<number, string>();
  /** Why a search ended early, such as a solver that died. */
  private trouble: string | undefined;
  fault: string | undefined;
  error: Diagnostic | undefined;
  stopped: Report["stopped"];
  private searchStart: number | undefined;
  private searchSeconds: number | undefined;

  constructor(
    private readonly label: string,
    private readonly out: string,
    readonly emit: (event: ProgressEvent) => void,
  ) {}

  private get asked(): Outline["properties"] {
    const { properties = [], findings = [] } = this.outline ?? {};
    return properties.slice(0, properties.length - findings.length);
  }

  /** Once a premise fails, no other verdict is wanted. */
  get allSettled(): boolean {
    const hasFailed = (i: number): boolean => this.verdicts.get(i) === "falsified";
    if (this.asked.some(({ isPremise }, i) => isPremise && hasFailed(i))) return true;
    return this.verdicts.size === this.outline?.properties.length;
  }

  /** A livelock is only advice, and the search for one need not end, so it counts as an extra check. */
  get onlyChecksOpen(): boolean {
    return this.asked.every(({ label }, i) => this.verdicts.has(i) || label?.check === "livelock");
  }

  get hasCertificate(): boolean {
    return this.kept !== undefined;
  }

  open(outline: Outline): void {
    this.outline = outline;
    this.searchStart = performance.now();
    this.emit({ type: "start", properties: this.asked.map(({ name }) => name) });
    for (const warning of outline.warnings) this.warn(warning);
    this.emit({ type: "stage", stage: "search" });
  }

  /** Takes the conclusion of a certificate that is already in its place. */
  adopt(outline: Outline, conclusion: Conclusion): void {
    if (!this.outline) this.open(outline);
    for (const [index, { name, verdict }] of conclusion.results) {
      if (!this.verdicts.has(index)) this.emit({ type: "verdict", property: name, verdict });
      this.verdicts.set(index, verdict);
    }
    this.consider(conclusion);
    this.keep(conclusion);
  }

  endSearch(): void {
    if (this.searchStart) this.searchSeconds ??= (performance.now() - this.searchStart) / 1000;
  }

  noteTrouble(message: string): void {
    this.trouble ??= message;
    this.warn({ message });
  }

  warn(warning: Diagnostic): void {
    const key = JSON.stringify(warning);
    if (this.warnings.has(key)) return;
    this.warnings.set(key, warning);
    this.emit({ type: "warning", warning });
  }

  /** Returns whether the fact settles a property that was open. */
  record(fact: Fact): boolean {
    if (fact.kind === "hindered") {
      this.hindrances.set(fact.property, fact.reason);
      return false;
    }
    this.facts.push(fact);
    const settled = fact.kind === "proved" ? fact.properties : [fact.property];
    const fresh = settled.filter((property) => !this.verdicts.has(property));
    const holds = fact.kind === "evidence" ? fact.evidence.holds : fact.kind === "proved";
    const isBound = fact.kind === "evidence" && fact.evidence.claim === BOUNDED;
    const { asked } = this;
    for (const index of fresh) {
      const verdict = isBound ? "unknown" : verdictOf(asked[index]?.kind, holds);
      this.verdicts.set(index, verdict);
      if (asked[index]) this.emit({ type: "verdict", property: asked[index].name, verdict });
    }
    return fresh.length > 0;
  }

  /** Returns whether its certificate should take the place of the one that is kept. */
  consider(conclusion: Conclusion): boolean {
    this.latest = conclusion;
    for (const warning of conclusion.warnings) this.warn(warning);
    const before = this.kept ? certifiedIn(this.kept).length : 1;
    return certifiedIn(conclusion).length >= before;
  }

  keep(conclusion: Conclusion): void {
    this.kept = conclusion;
    const own = certifiedIn(conclusion).filter((i) => i < this.asked.length);
    const properties = own.sort((a, b) => a - b).map((i) => this.resultOf(i).name);
    this.emit({ type: "certified", path: this.out, properties });
  }

  private whyOpen(property: number): string {
    const found = this.verdicts.get(property);
    const { reason, label } = (this.outline as Outline).properties[property];
    if (reason !== undefined) return reason;
    const cause = this.stopped ?? this.fault ?? this.error?.message ?? this.trouble;
    if (found === "unknown") return `${cause ?? "a failure"}, before the bound could be checked`;
    if (found) return `${cause ?? "a failure"}, before the verdict "${found}" could be checked`;
    const hint = this.outline?.nonlinear ? ", and the model has non-linear terms" : "";
    const hindrance = this.hindrances.get(property);
    if (!cause && label?.check === "livelock") {
      const longer = "with --timeout, it is searched for up to that time";
      return `neither a way back nor a trap was found${hindrance ? `: ${hindrance}` : ""}; ${longer}`;
    }
    return cause ?? `the engines could do no more${hindrance ? `: ${hindrance}` : hint}`;
  }

  /** A bound that the checker has accepted is no certified verdict. */
  private resultOf(property: number): PropertyResult {
    const { safeSteps, ...result } = this.claimOn(property);
    if (safeSteps === undefined) return result;
    return { ...result, certified: false, ...(result.certified && { safeSteps }) };
  }

  private claimOn(property: number): PropertyResult {
    const kept = this.kept?.results.get(property);
    if (kept?.certified) return kept;
    const latest = this.latest?.results.get(property);
    if (latest?.certified) {
      const reason = this.error?.message ?? this.stopped ?? "its certificate was not kept";
      return { ...latest, certified: false, reason };
    }
    const head = headOf((this.outline as Outline).properties[property]);
    return (
      latest ?? { ...head, verdict: "unknown", certified: false, reason: this.whyOpen(property) }
    );
  }

  /** Where the extra checks are all that was asked, one that is open is an unknown property. */
  private reported(): number[] {
    if (this.asked.length > 0) return [...this.asked.keys()];
    return [...(this.outline?.properties.keys() ?? [])].filter(
      (i) => this.verdicts.get(i) !== "falsified" && this.resultOf(i).verdict === "unknown",
    );
  }

  private findings(): Finding[] {
    const start = this.asked.length;
    return (this.outline?.findings ?? []).flatMap((message, i) => {
      const { verdict, certified } = this.resultOf(start + i);
      if (verdict === "valid") return [{ message, certified }];
      const undecided = this.verdicts.get(start + i) !== "falsified";
      if (undecided) this.warn({ message: `it is not known whether ${message}` });
      return [];
    });
  }

  report(total: number): Report {
    const { kept, latest, outline } = this;
    const times: [string, number][] = Object.entries({
      translate: outline?.seconds ?? 0,
      search: this.searchSeconds ?? 0,
      ...({ minimize: 0, proof: 0, frontEnd: 0, write: 0, check: 0 } satisfies Partial<
        Record<Stage, 0>
      >),
      ...latest?.seconds,
      total,
    });
    const seconds = Object.fromEntries(times.map(([stage, s]) => [stage, Number(s.toFixed(4))]));
    const findings = this.findings();
    const optional = {
      ...kept?.checked,
      invariant: kept?.invariant,
      pairing: outline?.pairing,
      inclusions: (kept ?? latest)?.inclusions,
      findings: findings.length > 0 ? findings : undefined,
      stopped: this.stopped,
      error: this.error ?? latest?.error,
      fault: this.fault ?? latest?.fault,
    };
    return {
      model: this.label,
      properties: this.reported().map((i) => this.resultOf(i)),
      certificate: kept?.sizes ? { path: this.out, ...kept.sizes } : null,
      ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
      warnings: [...this.warnings.values()],
      seconds: seconds as Report["seconds"],
    };
  }
}
