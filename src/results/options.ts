// What callers give.
import type { ProgressEvent } from "./report.ts";

export interface Control {
  /** Stops the work. What is certified by then is kept and reported. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: ProgressEvent) => void;
}

export interface RunOptions extends Control {
  /** The certificate's directory. The default is NAME.kcert, in the current directory. */
  readonly out?: string;
  /** Seconds for all the stages together. The default is no limit. */
  readonly timeout?: number;
  /** Of `bmc`, `kind`, `ic3`, `invgen`, `simulate`, `accelerate`, `explicit` and `bdd`. The default is all of them. */
  readonly engines?: readonly string[];
  /** The solver that the engines ask. */
  readonly solver?: string;
  /** The most threads that search. The default is the number of cores. */
  readonly jobs?: number;
  /** False leaves the invariant as it was found. */
  readonly minimize?: boolean;
  /** False gives verdicts only: nothing is written, and nothing is certified. */
  readonly certificate?: boolean;
}

export interface Start {
  /** True passes over a certificate that is already at `out`. By default the work starts from that. */
  readonly fresh?: boolean;
}

/** The reset of a VHDL design, as it is read or written. Other languages ignore these. */
export interface ResetOptions {
  /** The default is to write a synchronous one, and to read either. */
  readonly reset?: "sync" | "async";
  /** The port. The default is `rst`. */
  readonly resetName?: string;
  /** Whether it is active at '0'. */
  readonly resetLow?: boolean;
}

export interface ModelOptions extends ResetOptions {
  /** `lustre`, `smv`, `vmt`, `llfsm`, `vhdl` or `jkind`. By default the file's name says which. */
  readonly language?: string;
  /** The main node or entity. */
  readonly main?: string;
  /** In Lustre: checks each node that nothing calls, in place of one main node. */
  readonly allNodes?: boolean;
  /** More properties, in the model's own syntax. */
  readonly properties?: readonly string[];
  /** Formulas of LTL: SMV's temporal operators, over atoms in the model's own syntax. */
  readonly ltl?: readonly string[];
  /** Formulas of CTL, likewise. */
  readonly ctl?: readonly string[];
  /** Takes the variables that never change as features, and names the products that violate each property. */
  readonly products?: boolean;
  /** Ends the search at this many steps. A property that no such run breaks gets `safeSteps`. */
  readonly bound?: number;
}

export interface InspectOptions
  extends RunOptions,
    ResetOptions,
    Pick<ModelOptions, "language" | "main"> {
  /** A variable with few values. The report then has a constraint for each. */
  readonly by?: string;
  /** With `by`: the file that the control graph is drawn in. */
  readonly svg?: string;
}

/** How a command that takes two models reads them. */
export interface TwoModelOptions extends ResetOptions {
  /** The language of both models, or of each. By default each file's name says which. */
  readonly language?: string | readonly [string, string];
  /** The main node of both models, or of each. */
  readonly main?: string | readonly [string, string];
}
