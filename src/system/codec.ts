// Terms as plain data. Each thread has its own term graph, and builds the same system in it.
import {
  apply,
  FALSE,
  numeral,
  type Operator,
  parseRational,
  rootsOf,
  type Sort,
  type System,
  subterms,
  symbol,
  type Term,
  TRUE,
} from "../trusted/terms.ts";

/** n ≥ 0 is the system's nth subterm, and n < 0 is the node at -n - 1. */
type Link = number;
type Node = readonly [op: Term["op"], sort: Sort, name: string, ...args: Link[]];

export interface EncodedTerms {
  readonly nodes: readonly Node[];
  readonly roots: readonly Link[];
}

export interface Codec {
  encode(terms: readonly Term[]): EncodedTerms;
  decode(encoded: EncodedTerms): Term[];
}

export function codecOf(system: System): Codec {
  const shared = subterms([TRUE, FALSE, ...rootsOf(system)]);
  const places = new Map(shared.map((term, i) => [term, i]));

  function encode(terms: readonly Term[]): EncodedTerms {
    const isNew = (term: Term): boolean => !places.has(term);
    const fresh = subterms(terms.filter(isNew), (term) => term.args.filter(isNew));
    const links = new Map(fresh.map((term, i) => [term, -i - 1]));
    const link = (term: Term): Link => (places.get(term) ?? links.get(term)) as Link;
    const nodes = fresh.map(
      ({ op, sort, name, args }): Node => [op, sort, name, ...args.map(link)],
    );
    return { nodes, roots: terms.map(link) };
  }

  function decode({ nodes, roots }: EncodedTerms): Term[] {
    const made: Term[] = [];
    const termAt = (link: Link): Term => (link < 0 ? made[-link - 1] : shared[link]);
    for (const [op, sort, name, ...links] of nodes) {
      const args = links.map(termAt);
      if (op === "numeral") made.push(numeral(parseRational(name), sort));
      else made.push(op === "symbol" ? symbol(name, sort, args) : apply(op as Operator, args));
    }
    return roots.map(termAt);
  }

  return { encode, decode };
}
