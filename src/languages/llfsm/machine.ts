// A validated machine, as the emitters and the Kripke structure see it.

export type Action = "OnEntry" | "OnExit" | "Internal";

export type Shape =
  | { readonly kind: "boolean" }
  | { readonly kind: "logic" }
  | { readonly kind: "integer"; readonly low: number; readonly high: number }
  | { readonly kind: "bits" | "unsigned" | "signed"; readonly width: number };

export interface Variable {
  readonly name: string;
  readonly role: "input" | "output" | "machine" | "state";
  /** The subtype and the initial value, in the author's VHDL. */
  readonly type: string;
  readonly initial?: string;
  readonly comment?: string;
  readonly shape: Shape;
}

export interface Transition {
  readonly target: string;
  /** The guard as it was written, and on one line without its comments. */
  readonly condition: string;
  readonly expression: string;
}

export interface State {
  readonly name: string;
  /** The external variables that its ringlets read, and those that they write. */
  readonly reads: readonly Variable[];
  readonly writes: readonly Variable[];
  /** The inputs that a guard uses and that the state does not read: they have an older value. */
  readonly stale: readonly Variable[];
  readonly actions: Readonly<Record<Action, string>>;
  /** By priority. */
  readonly transitions: readonly Transition[];
}

export interface Machine {
  readonly name: string;
  /** Its `library` and `use` clauses. */
  readonly includes: readonly string[];
  /** The first drives the machine. */
  readonly clocks: readonly string[];
  readonly variables: readonly Variable[];
  readonly states: readonly State[];
  readonly initialState: string;
}

export function isExternal({ role }: Variable): boolean {
  return role === "input" || role === "output";
}

export function portName({ name }: Variable): string {
  return `EXTERNAL_${name}`;
}

export function stateLiteral(name: string): string {
  return `STATE_${name}`;
}
