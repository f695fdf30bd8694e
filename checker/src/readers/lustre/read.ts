// The reference reader for Lustre. certificates/lustre.md specifies the system that it builds.
// Only this file names the forms, so the core in model.ts can be loaded with any choice of them.
import type { Model, Source } from "../../system.ts";
import { ALL_NODES } from "./all-nodes.ts";
import { codeOf } from "./annotations.ts";
import { CONDACT } from "./condact.ts";
import { CONTRACTS } from "./contracts.ts";
import { CYCLES } from "./cycles.ts";
import { ELEMENT_WISE } from "./elements.ts";
import { modelOf } from "./model.ts";
import type { Form } from "./parser.ts";

/** Most texts use the first three, and no word of a text shows that it needs the other two. */
const COMMON = [CONTRACTS, CONDACT, ELEMENT_WISE, CYCLES, ALL_NODES];

interface Sign {
  test(code: string): boolean;
}

/** A `:` and then a `)` that ends no part of a signature. */
const ASCRIPTION = /(?<!:):(?![:=])[^;:)]*\)(?!\s*returns\b)(?<!\breturns\s*\([^()]*\))/;
const TYPE_PARAMETERS = /<\s*[\w[]+\s*[>;,<^]/;
const FOREIGN =
  /[#?@]|\b(datatype|match|history|automaton|rec|with|when|current|in|map|set|floor)\b/;

const TYPE_SECTION = /\btype\b[\s\S]*?(?=\b(?:node|function|const)\s|$)/g;
/** Among the types, an entry whose first name has no `=` after it. */
const LISTED_TYPE: Sign = {
  test: (code) =>
    [...code.matchAll(TYPE_SECTION)].some(([section]) => /(type|;)\s*[\w!]+\s*[,;]/.test(section)),
};

/**
 * Each further form, after signs of which one is in any code that uses it. A word that can follow
 * a number needs no space before it.
 */
const ON_DEMAND: readonly (readonly [Sign[], () => Promise<{ FORM: Form }>])[] = [
  [[/\bimported\b/], () => import("./imported.ts")],
  [[/\b(merge|activate|restart)\b|(when|fby)\b/], () => import("./clocks.ts")],
  [[/\b(fi|end|frame|last)\b/], () => import("./branches.ts")],
  [[/\bwhen\b|==>|and\s+then\b|or\s+else\b/], () => import("./lazy.ts")],
  [[/\||\.\./], () => import("./slices.ts")],
  [[/\bint\b\s*[^\s;)^,\]}=|>]/], () => import("./cast.ts")],
  [[/\b(param|opaque|transparent)\b/, LISTED_TYPE], () => import("./aliases.ts")],
  [[/\bsubtype\b|\|/, ASCRIPTION], () => import("./refinements.ts")],
  [[/\b(any|choose)\b/], () => import("./choices.ts")],
  [[/\b(forall|exists)\b/], () => import("./quantifiers.ts")],
  [[FOREIGN, TYPE_PARAMETERS], () => import("./unread.ts")],
];

export function readLustre(source: Source, forms: readonly Form[] = []): Model {
  return modelOf(source, [...COMMON, ...forms]);
}

/** Without `texts`, the reader has every form. `words` is whether they may have machine integers. */
export async function loadLustreReader(
  texts: readonly string[] | undefined,
  words: boolean,
  more: readonly Form[] = [],
): Promise<(source: Source) => Model> {
  const code = texts?.map(codeOf).join("\n");
  const needed = ON_DEMAND.filter(([signs]) => !code || signs.some((sign) => sign.test(code)));
  const loaded = await Promise.all(needed.map(async ([, load]) => (await load()).FORM));
  const forms = [...loaded, ...more];
  const plain = (source: Source): Model => readLustre(source, forms);
  if (!words) return plain;
  const { orWithWords } = await import("./words.ts");
  return orWithWords(plain, (source, form) => readLustre(source, [form, ...forms]));
}
