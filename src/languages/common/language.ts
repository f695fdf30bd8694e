// What an input language gives the jobs.
import type { Hierarchy } from "../../system/hierarchy.ts";
import type { Model, Position, Source, System, Term } from "../../trusted/terms.ts";

export interface Translation {
  readonly model: Model;
  readonly warnings: readonly { readonly message: string; readonly position?: Position }[];
}

/** A question that is asked of every model, besides its properties. */
export interface ExtraCheck {
  /** An invariant, as `--property` takes it. It must add no variable to the model. */
  readonly property: string;
  /** What to report if it holds. Then the certificate claims it too; else nothing is said. */
  readonly finding: string;
}

/** Each large part is loaded when it is first needed. */
export interface Language {
  /** Matches the file's name. */
  readonly pattern: RegExp;
  /** How messages name its files. */
  readonly files: string;
  /** Rewrites a text into what the readers take, which is then the certificate's source. */
  readonly compose?: (file: string, text: string) => string;
  /** The main node that `--all-nodes` stands for. */
  readonly everyNode?: string;
  /** The main front end. Without one, the search runs on the reference system. */
  readonly frontEnd?: () => Promise<(source: Source) => Translation>;
  /** For proofs by contracts: what every text with a contract matches, and the nodes of a model. */
  readonly contracts?: {
    readonly pattern: RegExp;
    readonly hierarchy: () => Promise<(source: Source) => Hierarchy>;
  };
  /** Prints a term in the language's own syntax. Without one, terms are printed in SMT-LIB. */
  readonly printer?: () => Promise<(term: Term, model: Model) => string>;
  /** Refuses a bad model with a better message than the reference reader has room for. */
  readonly validator?: () => Promise<(source: Source) => unknown>;
  /** Candidate invariants of `system`, which is a slice of `model`. */
  readonly hints?: () => Promise<(system: System, model: Model) => readonly Term[]>;
  readonly checks?: () => Promise<(source: Source, model: Model) => readonly ExtraCheck[]>;
}
