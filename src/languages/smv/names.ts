// Names that SMV can declare. One that already is such a name is kept.
import { KEYWORDS } from "../../../checker/src/readers/smv/tokens.ts";

/** What nuXmv reserves besides, and what a process declares. */
const RESERVED = new Set(
  `integer Integer real Real clock time floor typeof CONSTARRAY sin cos tan asin acos atan exp ln pow
  sqrt pi itype PRED PREDICATES MIRROR URGENT running main`.split(/\s+/),
);

const PATH = /^[A-Za-z_][\w$#]*(\.[A-Za-z_][\w$#]*|\[(0|-?[1-9]\d{0,8})\])*$/;

function isFree(name: string): boolean {
  const parts = name.split(/[.[]/);
  return PATH.test(name) && !parts.some((part) => KEYWORDS.has(part) || RESERVED.has(part));
}

export class Identifiers {
  private readonly taken = new Set<string>();
  /** For each stem the last suffix tried, so that many equal wishes take linear time. */
  private readonly suffixes = new Map<string, number>();

  like(wish: string): string {
    const plain = wish.replace(/\W+/g, "_").slice(0, 80);
    const stem = [wish, plain].find(isFree) ?? `_${plain}`;
    let name = stem;
    while (this.taken.has(name)) {
      const suffix = (this.suffixes.get(stem) ?? 1) + 1;
      this.suffixes.set(stem, suffix);
      name = `${stem.replace(/\W+/g, "_")}_${suffix}`;
    }
    this.taken.add(name);
    return name;
  }
}
