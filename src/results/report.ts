// What callers get. All of it is plain data, and `--json` prints a report as it is.
import type { Check, Pairing, Products, ProvedNode, Runs } from "../trusted/terms.ts";

export type Verdict = "valid" | "falsified" | "unknown";

/** One stream of a trace. Values are exact: `true`, `-12`, `5/4`, `[3: 5, else: 0]`, or an enumeration's name. */
export interface TraceRow {
  readonly name: string;
  readonly role: "input" | "output" | "local";
  /** Whether the property can depend on this stream. */
  readonly relevant: boolean;
  /** As the model declares it. An enumeration is an `Int` with labels. */
  readonly sort?: "Bool" | "Int" | "Real" | `(Array Int ${"Bool" | "Int" | "Real"})`;
  /** For an enumeration: the name of each value, from 0. */
  readonly labels?: readonly string[];
  /** For a machine word, whose sort is `Int`. */
  readonly word?: { readonly width: number; readonly signed: boolean };
  readonly values: readonly string[];
}

export interface NamedValue {
  readonly name: string;
  readonly value: string;
}

export interface TraceTable {
  readonly streams: readonly TraceRow[];
  /** The arbitrary first values that the outcome rests on, such as that of an unguarded `pre`. */
  readonly first: readonly NamedValue[];
  /** The results that the run gives to uninterpreted calls and to divisions by zero. */
  readonly calls: readonly NamedValue[];
  /** The places where an index is out of range, and the outcome rests on the arbitrary element. */
  readonly indices?: readonly string[];
  /** In a lasso: the step to which the last one returns. */
  readonly loop?: number;
}

/** From the step `from` on, choices are made by the same rules every `period` steps. */
export interface Repetition {
  readonly from: number;
  readonly period: number;
}

/** Where there is a `last`, the input goes from `value` to that by equal steps. */
export interface PhaseInput extends NamedValue {
  readonly last?: string;
}

/**
 * A stretch of a run that is too long for a trace. It has `inputs`, or else `times` and `body`.
 * Counts are decimal. Only the streams that the property or an assumption can read are listed.
 */
export interface Phase {
  readonly steps: string;
  readonly inputs?: readonly PhaseInput[];
  /** The passes of a loop, and the first of them. Each moves the state by the same amounts. */
  readonly times?: string;
  readonly body?: readonly Phase[];
  /** The other streams, at the step before the phase if there is one, and at its last step. */
  readonly before?: readonly NamedValue[];
  readonly after: readonly NamedValue[];
}

/** What a path through a model shows of a formula of CTL: the value of a subformula. */
export interface Cause {
  /** In the model's own syntax, under SMV's temporal operators. */
  readonly formula: string;
  readonly holds: boolean;
  readonly step: number;
  /** Whether it has that value at each later step of the lasso too. */
  readonly forever: boolean;
}

export interface PropertyResult {
  readonly name: string;
  /** A trace makes a reachable property valid, and an invariant falsifies it. */
  readonly kind?: "reachable" | "ltl" | "ctl" | "other";
  /** In an inspection: what is checked, and the line of the source that it is about. */
  readonly check?: Check;
  readonly line?: number;
  /** Where `determinism` fails: the transitions whose guards hold at the last step. */
  readonly guards?: readonly string[];
  readonly verdict: Verdict;
  /** Whether the checker has accepted this verdict, down to the source. */
  readonly certified: boolean;
  /** Why the verdict is unknown, or is not certified. */
  readonly reason?: string;
  /** With `products`: those that violate it. The trace is then one product's. */
  readonly products?: Products;
  /** With `bound`, once the checker has accepted that no run of at most this many steps breaks it. */
  readonly safeSteps?: number;
  /** The number of states in the trace, or in the phases. */
  readonly steps?: number;
  /** The same in decimal, where it is 2⁵³ or more, so that a `number` rounds it. */
  readonly exactSteps?: string;
  /** Whether it is known that no trace is shorter. */
  readonly shortest?: boolean;
  readonly trace?: TraceTable;
  /** Of a run that another model cannot match: a run of that model which matches all but its last step. */
  readonly closest?: TraceTable;
  /** The pairs in which those two differ at the last step. With none, `closest` ends before it. */
  readonly differs?: readonly string[];
  /** In place of a trace that would be too long. */
  readonly phases?: readonly Phase[];
  /** Where the trace is a lasso: the step to which its last one returns. */
  readonly loop?: number;
  /** For CTL: where the trace leads. The certificate does not rest on this trace. */
  readonly cause?: Cause;
  /** Where the trace is only the start of a path that a strategy makes, and no state need repeat. */
  readonly strategy?: Partial<Repetition>;
  /** Of a valid LTL property, in the model's own syntax: the tuple that falls, and its lemmas. */
  readonly ranks?: readonly string[];
  readonly lemmas?: readonly string[];
  /** What each register in those stands for that the model does not have. */
  readonly legend?: readonly string[];
}

/** The sizes are 0 in a certificate with no invariant. */
export interface CertificateSummary {
  readonly path: string;
  readonly k: number;
  readonly lemmas: number;
  readonly kBefore: number;
  readonly lemmasBefore: number;
}

export interface Diagnostic {
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The line itself. */
  readonly text?: string;
}

/** Something that no property asked for, such as a state that is never reached. */
export interface Finding {
  readonly message: string;
  readonly certified: boolean;
}

export type Stage = "translate" | "search" | "minimize" | "proof" | "frontEnd" | "write" | "check";

/** What the checker's report on the certificate says besides the verdicts. */
export interface Checked {
  /** How long the assumptions can be met. */
  readonly runs: Runs;
  /** The properties in the source that the verdicts do not cover. */
  readonly unchecked: readonly string[];
  readonly caveats: readonly string[];
  /** In a proof by contracts: each node that it has, the main node last. */
  readonly contracts?: readonly ProvedNode[];
}

/** It has the fields of `Checked` where there is a certificate. */
export interface Report extends Partial<Checked> {
  readonly model: string;
  readonly properties: readonly PropertyResult[];
  readonly certificate: CertificateSummary | null;
  /** The lemmas besides the properties, in the model's own syntax. */
  readonly invariant?: readonly string[];
  /** In a refinement: what is compared, and what is not. */
  readonly pairing?: Pairing;
  /** Where a bare relation agrees with a model: whether the other can make all the runs of each. */
  readonly inclusions?: readonly PropertyResult[];
  readonly findings?: readonly Finding[];
  /** In an inspection by a variable: for each of its values, a certified formula that holds wherever it has that. */
  readonly by?: string;
  readonly constraints?: Readonly<Record<string, string>>;
  readonly warnings: readonly Diagnostic[];
  /** Present if the work was cut short. */
  readonly stopped?: "timeout" | "interrupted";
  /** Why the certificate could not be written, such as a full disk. */
  readonly error?: Diagnostic;
  /** A fault of kcert's own, such as its certificate failing the checker. */
  readonly fault?: string;
  readonly seconds: Readonly<Partial<Record<Stage, number>>> & { readonly total: number };
}

export type ProgressEvent =
  | { readonly type: "start"; readonly properties: readonly string[] }
  | { readonly type: "stage"; readonly stage: Stage }
  | { readonly type: "warning"; readonly warning: Diagnostic }
  /** The search has settled a property. It is not certified yet. */
  | { readonly type: "verdict"; readonly property: string; readonly verdict: Verdict }
  /** A certificate for these properties is in its place. A later one may hold more. */
  | { readonly type: "certified"; readonly path: string; readonly properties: readonly string[] };
