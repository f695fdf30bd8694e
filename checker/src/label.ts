export type Check =
  | "start"
  | "transition"
  | "provided"
  | "effect"
  | "deadlock"
  | "livelock"
  | "determinism"
  | "error";

/** What the report of an inspection says of a property besides its name. */
export interface Label {
  readonly check: Check;
  readonly line?: number;
}
