// What `vhdl` takes and returns, and `kcert vhdl --json` prints.
import type { ModelOptions, ResetOptions, RunOptions } from "../../results/options.ts";
import type { Report } from "../../results/report.ts";

export interface VhdlOptions
  extends RunOptions,
    ResetOptions,
    Pick<ModelOptions, "language" | "main"> {
  /** The folder for ENTITY.vhd and ENTITY.kcert. The default is the current one. */
  readonly out?: string;
  /** The bits of an integer with no subrange, from 2 to 512. The default is 32. */
  readonly intWidth?: number;
  /** Adds the output `overflow`, which rises when a stream does not fit its width. */
  readonly overflowPort?: boolean;
  /** Gives the ports their narrowest types too. */
  readonly narrowPorts?: boolean;
  /** Also writes ENTITY_tb.vhd, a test bench that checks itself. */
  readonly testbench?: boolean;
  /** For a state machine: also write the generator of its Kripke structure. */
  readonly kripke?: boolean;
}

export interface Overflow {
  /** The model's stream. */
  readonly stream: string;
  /** The step, from 0, at which the trace has the value that needs the most bits. */
  readonly step: number;
  readonly value: string;
  readonly width: number;
  readonly needs: number;
  /** What gave it its width. An input with no subrange has only the model's assertions to bound it. */
  readonly cause: "int-width" | "subrange" | "input";
}

export interface Diagnosis {
  /** Where there is a trace, or phases that show one. */
  readonly overflows?: readonly Overflow[];
  /** Where there is neither that nor a proof: the streams with no proved bound. */
  readonly unbounded?: readonly string[];
}

export interface Coverage {
  readonly runs: number;
  readonly cycles: number;
  readonly branches: number;
  readonly covered: number;
  /** Those that the engines showed no run to take. That is not certified. */
  readonly unreachable: number;
}

export interface VhdlReport extends Report, Diagnosis {
  /** The files that were written. The certificate is about the first. */
  readonly vhdl: readonly string[];
  /** 0 if the VHDL is the certificate's first model, whose streams begin with `a.`, and else 1. */
  readonly vhdlSide: number;
  readonly testbench?: Coverage;
}
