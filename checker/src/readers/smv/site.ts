// A place in the text, with what an operator that stands there needs.
import type { Remark } from "../../refusal.ts";
import type { Ranges } from "./ranges.ts";
import type { Result } from "./results.ts";
import { positionOf, refuse, type Token } from "./tokens.ts";
import type { Type } from "./types.ts";

const OLD_STYLE =
  "0 and 1 are read as FALSE and TRUE, as older SMVs did; NuSMV 2.6 refuses this model";

/** All that concerns words. */
export interface Words {
  type(width: bigint, signed: boolean, site: Site): Type;
  literal(site: Site): Result;
  infix(operands: readonly Result[], site: Site): Result;
  call(args: readonly Result[], site: Site): Result;
}

/** What all the places of one reading share. */
export interface Reading {
  readonly ranges: Ranges;
  readonly words: Words;
  /** By message: each is given once, for the first place that is met. */
  readonly caveats: Map<string, Remark>;
}

export class Site {
  readonly at: Token;
  readonly ranges: Ranges;
  readonly words: Words;
  private readonly caveats: Reading["caveats"];

  constructor(at: Token, { ranges, words, caveats }: Reading) {
    this.at = at;
    this.ranges = ranges;
    this.words = words;
    this.caveats = caveats;
  }

  refuse(message: string): never {
    return refuse(this.at, message);
  }

  note(message: string): void {
    if (this.caveats.has(message)) return;
    this.caveats.set(message, { message, position: positionOf(this.at) });
  }

  noteOldStyle(): void {
    this.note(OLD_STYLE);
  }
}
