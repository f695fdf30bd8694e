// Counts the levels of a place in the text, by the table in certificates/lustre.md.
import { LUSTRE_LIMITS } from "./limits.ts";
import { closes } from "./precedence.ts";
import type { BinaryOperator } from "./syntax.ts";

const FURTHER = new Set<BinaryOperator>(["fby", "==>", "or else", "and then", "|"]);

/** The operators of one expression whose right sides are being read, and the levels outside each. */
export type RightSides = { readonly operator: BinaryOperator; readonly outside: number }[];

export class Nesting {
  levels: number;
  readonly #tooDeep: (token: number) => Error;

  constructor(levels: number, tooDeep: (token: number) => Error) {
    this.levels = levels;
    this.#tooDeep = tooDeep;
  }

  /** Returns the levels outside the phrase, which the parser puts back where it ends. */
  enter(levels: number, token: number): number {
    this.levels += levels;
    if (this.levels > LUSTRE_LIMITS.nesting) throw this.#tooDeep(token);
    return this.levels - levels;
  }

  enterRightSide(open: RightSides, operator: BinaryOperator, token: number): void {
    while (open.length > 0 && closes(operator, open[open.length - 1].operator)) {
      this.levels = (open.pop() as RightSides[number]).outside;
    }
    const isFree = operator !== "->" && (open.at(-1)?.operator ?? "->") === "->";
    const levels = FURTHER.has(operator) ? 2 : isFree ? 0 : 1;
    open.push({ operator, outside: this.enter(levels, token) });
  }
}
