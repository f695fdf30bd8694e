// Terms as SMT-LIB text, in size linear in the term graph and with no recursion on its depth.
import {
  type Rational,
  rootsOf,
  type Sort,
  type System,
  subterms,
  type Term,
} from "../trusted/terms.ts";
import { type Names, quote } from "./names.ts";

/** A term that is used twice is written out at each use only up to this length. */
const REPEATED_WIDTH = 40;
/** A longer term gets a name even for one use, which bounds the nesting that a parser meets. */
const WIDTH = 400;

function numeralText({ n, d }: Rational, sort: Sort): string {
  const size = n < 0n ? -n : n;
  const text = sort === "Int" ? `${size}` : d === 1n ? `${size}.0` : `(/ ${size}.0 ${d}.0)`;
  return n < 0n ? `(- ${text})` : text;
}

/** Writes the name of a variable, or of the function that a term applies. */
export type SymbolText = (term: Term) => string;

/** A term, from the texts of its arguments. */
export function nodeText(term: Term, args: readonly string[], symbolText: SymbolText): string {
  if (term.value) return numeralText(term.value, term.sort);
  if (term.op === "const") return `((as const ${term.sort}) ${args[0]})`;
  const head = term.op === "symbol" ? symbolText(term) : term.op;
  return args.length === 0 ? head : `(${head} ${args.join(" ")})`;
}

export function conjunction(parts: readonly string[]): string {
  const needed = parts.filter((part) => part !== "true");
  return needed.length > 1 ? `(and ${needed.join(" ")})` : (needed[0] ?? "true");
}

export function isCall(term: Term): boolean {
  return term.op === "symbol" && term.args.length > 0;
}

export function isDivision({ op }: Term): boolean {
  return op === "/" || op === "div" || op === "mod";
}

/** Whether this node itself is outside linear arithmetic. */
export function isNonlinear(term: Term): boolean {
  const [a, b] = term.args;
  return term.op === "*" ? !a.value && !b.value : isDivision(term) && !b.value?.n;
}

/** The sorts in a symbol's declaration, as in `(Int Int) Bool`. */
export function signatureOf({ args, sort }: Term): string {
  return `(${args.map((arg) => arg.sort).join(" ")}) ${sort}`;
}

/** Equal exactly for two uses of one variable or function. */
export function symbolKey(term: Term): string {
  return `${signatureOf(term)} ${term.name}`;
}

/** One call of each uninterpreted function among `terms`. */
export function functionsAmong(terms: readonly Term[]): Term[] {
  return [...new Map(terms.filter(isCall).map((call) => [symbolKey(call), call])).values()];
}

export interface Definition {
  readonly name: string;
  readonly sort: Sort;
  readonly body: string;
  /** Greater than the level of each definition that the body uses. */
  readonly level: number;
}

export interface Layout {
  /** Each before its first use. */
  readonly definitions: readonly Definition[];
  /** For a root. */
  readonly text: (term: Term) => string;
}

export interface Naming {
  readonly names: Names;
  readonly symbolText: SymbolText;
  /** Terms that the reader already knows by these texts. */
  readonly known?: ReadonlyMap<Term, string>;
  /** Terms to define under these names, whatever their size. */
  readonly wanted?: ReadonlyMap<Term, string>;
}

export function layOut(roots: readonly Term[], naming: Naming): Layout {
  const { names, symbolText, known, wanted } = naming;
  const parts = (term: Term): readonly Term[] => (known?.has(term) ? [] : term.args);
  const order = subterms(roots, parts);
  const uses = new Map<Term, number>();
  for (const term of [...roots, ...order.flatMap(parts)]) uses.set(term, (uses.get(term) ?? 0) + 1);

  const definitions: Definition[] = [];
  const texts = new Map<Term, string>(known);
  const levels = new Map<Term, number>();
  const text = (term: Term): string => texts.get(term) as string;
  for (const term of order) {
    if (texts.has(term)) continue;
    const body = nodeText(term, term.args.map(text), symbolText);
    const level = term.args.reduce((most, arg) => Math.max(most, levels.get(arg) ?? 0), 0);
    const long = body.length > (uses.get(term) === 1 ? WIDTH : REPEATED_WIDTH);
    const name = wanted?.get(term) ?? (long && term.args.length > 0 && quote(names.numbered("%")));
    if (name) definitions.push({ name, sort: term.sort, body, level });
    texts.set(term, name || body);
    levels.set(term, name ? level + 1 : level);
  }
  return { definitions, text };
}

export function defineFun({ name, sort, body }: Omit<Definition, "level">): string {
  return `(define-fun ${name} () ${sort} ${body})`;
}

/** `body` under the definitions, with one `let` for each level. */
export function underLets(definitions: readonly Definition[], body: string): string {
  const levels: string[][] = [];
  for (const { name, body, level } of definitions) {
    levels[level] ??= [];
    levels[level].push(`(${name} ${body})`);
  }
  const lets = levels.map((bindings) => `(let (${bindings.join("\n        ")})\n  `);
  return `${lets.join("")}${body}${")".repeat(levels.length)}`;
}

export function lines(texts: readonly string[]): string {
  return texts.map((text) => `${text}\n`).join("");
}

export function hasNonlinearTerms(system: System): boolean {
  return subterms(rootsOf({ ...system, streams: [] })).some(isNonlinear);
}
