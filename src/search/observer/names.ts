// The names that translators give to one stream.
import type { Named } from "../../trusted/terms.ts";

const JKIND = /^\$(.+)\$([01])$/s;

/**
 * A name as its author wrote it: `x` for JKind's `$x$1`, for FBK's `param_x__AT0` and `_x___AT0`,
 * and for a state machine's port `EXTERNAL_x`. JKind's `$x$0` is the register `x~pre`.
 */
export function plainName(name: string): string {
  const jkind = JKIND.exec(name);
  if (jkind) return jkind[2] === "0" ? `${jkind[1]}~pre` : jkind[1];
  if (!name.endsWith("__AT0")) return name.replace(/^EXTERNAL_(?=.)/is, "");
  const parts = name.slice(0, -"__AT0".length).split(".");
  return parts.map(plainPart).join(".");
}

/** FBK's translator puts underscores around a name that its target language might reserve. */
function plainPart(part: string): string {
  return part.replace(/^(param|call)_(?=.)/s, "").replace(/^_(.+)_$/s, "$1");
}

/** Whether the decoration says that this is an input, which a bare relation cannot say otherwise. */
export function isParameter(name: string): boolean {
  return /^param_.+__AT0$/s.test(name);
}

/**
 * What is left of a name in a language with no case and no punctuation, where the calls of a node
 * are `f`, `f2`, `f3`.
 */
export function looseName(name: string): string {
  return plainName(name)
    .replace(/~(\d+)\./g, (_, index) => `${index === "0" ? "" : Number(index) + 1}.`)
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word !== "")
    .join("_");
}

/** From the strictest reading of a name to the loosest. */
const READINGS = [(name: string): string => name, plainName, looseName];

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Pairs in the order of `first`. A reading under which a name is ambiguous pairs nothing. */
export function matchByName<T extends Named>(first: readonly T[], second: readonly T[]): [T, T][] {
  const partners = new Map<T, T>();
  const available = new Set(second);
  for (const read of READINGS) {
    const single = first.filter((item) => !partners.has(item));
    const others = groupBy(available, ({ name }) => read(name));
    for (const [key, group] of groupBy(single, ({ name }) => read(name))) {
      const other = others.get(key);
      if (group.length !== 1 || other?.length !== 1) continue;
      partners.set(group[0], other[0]);
      available.delete(other[0]);
    }
  }
  return first.flatMap((item): [T, T][] => {
    const partner = partners.get(item);
    return partner ? [[item, partner]] : [];
  });
}

/** The item that a user means by `name`: with or without its decoration. */
export function findByName<T extends Named>(items: readonly T[], name: string): T | undefined {
  const exact = items.find((item) => item.name === name);
  const plain = items.filter((item) => plainName(item.name) === name);
  return exact ?? (plain.length === 1 ? plain[0] : undefined);
}
