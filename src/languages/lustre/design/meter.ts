import { type Files, Unsupported } from "../syntax/files.ts";
import { LUSTRE_LIMITS, TOO_DEEP } from "../syntax/limits.ts";
import type { Name } from "../syntax/syntax.ts";
import type { Type } from "./types.ts";

/** Keeps the expansion of a program within its limits. */
export class Meter {
  /** Grows at each stream, `pre` or call, so an expression that leaves it alone is constant. */
  varying = 0;
  readonly #files: Files;
  /** The types and constants whose definitions are being read, outermost first. */
  readonly #open: Name[] = [];
  #depth = 0;
  #size = 0;

  constructor(files: Files) {
    this.#files = files;
  }

  descend(at: number): void {
    if (++this.#depth > LUSTRE_LIMITS.nesting) throw this.#files.refusal(at, TOO_DEEP);
  }

  ascend(): void {
    this.#depth--;
  }

  spend(at: number, units: number): void {
    this.#size += units;
    if (this.#size <= LUSTRE_LIMITS.size) return;
    const limit = `the limit of ${LUSTRE_LIMITS.size} expressions and scalars`;
    throw this.#files.unsupported(at, `with calls and arrays expanded, the model is over ${limit}`);
  }

  /** Starts the count of the size afresh. */
  refill(): void {
    this.#size = 0;
  }

  allow(at: number, type: Type): Type {
    if (type.depth > LUSTRE_LIMITS.valueDepth) {
      const limit = `the limit of ${LUSTRE_LIMITS.valueDepth} levels`;
      throw this.#files.refusal(at, `this value is nested deeper than ${limit}`);
    }
    if (type.kind === "array" && type.size > LUSTRE_LIMITS.elements) {
      throw this.#files.refusal(at, `this is over the limit of ${LUSTRE_LIMITS.elements} elements`);
    }
    if (type.width <= LUSTRE_LIMITS.size) return type;
    throw this.#files.refusal(at, `this is over the limit of ${LUSTRE_LIMITS.size} scalars`);
  }

  /** Returns whether `action` came to its end, and not to something that kcert cannot read. */
  attempt(action: () => unknown): boolean {
    try {
      action();
      return true;
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      this.#depth = this.#open.length = 0;
      return false;
    }
  }

  /** The definition of `name`, read on first use. One that needs itself is refused. */
  lazy<T>(name: Name, read: () => T): () => T {
    const entry = { ...name };
    let result: T | undefined;
    let place = 0;
    return () => {
      if (result !== undefined) return result;
      if (this.#open[place] === entry) throw this.#circular(place);
      place = this.#open.push(entry) - 1;
      result = read();
      this.#open.pop();
      return result;
    };
  }

  #circular(place: number): Error {
    const name = this.#open[place];
    const cycle = [...this.#open.slice(place), name];
    const chain = describeCycle(cycle.map(({ text }) => text));
    return this.#files.refusal(name.at, `the declaration of ${name.text} is circular: ${chain}`);
  }
}

export function describeCycle(names: readonly string[]): string {
  if (names.length <= 12) return names.join(" → ");
  return [...names.slice(0, 8), `(${names.length - 11} more)`, ...names.slice(-3)].join(" → ");
}
