// Arrays, by lemmas on demand. In a model, the arrays form a graph: two are joined if they are
// equal, or equal but at the index of a store. Whatever gives an element at one index must agree
// with all else that it reaches there. Where two do not, the lemmas carry a read along the path.
import { defaultValue, isArray } from "../../../system/values.ts";
import {
  type ArrayValue,
  arrayOf,
  integer,
  isVariable,
  type Term,
} from "../../../trusted/terms.ts";
import * as N from "../arithmetic/numbers.ts";
import { branchFact, constantFact, keptFact, select, writtenFact } from "../facts/arrays.ts";
import { congruenceFact, type Fact } from "../facts/facts.ts";
import { type Scalar, sameScalar, toValue } from "../model/evaluate.ts";
import type { Model } from "../model/model.ts";

type Element = ArrayValue["otherwise"];

interface Edge {
  readonly to: Term;
  /** The index at which the two may differ. */
  readonly except?: string;
  /** That both have the same element at `index`. */
  readonly lemma: (index: Term) => Fact;
}

/** A read, a store or a constant array, as what gives `array` an element. */
interface Source {
  readonly array: Term;
  readonly element: Scalar;
  readonly index?: Term;
  /** That the array has this element at an index of the same value. */
  readonly lemma: (index: Term) => Fact;
}

/** How a search from a source got to an array. */
interface Visit {
  readonly source: Source;
  readonly edge?: Edge;
  readonly before?: Visit;
}

export class ArrayGraph {
  /** Each rules the model out. */
  readonly lemmas: Fact[] = [];
  private readonly edges = new Map<Term, Edge[]>();
  /** By the value of the index. */
  private readonly sources = new Map<string, Source[]>();
  private readonly constants: Source[] = [];
  private readonly tables = new Map<Term, [string, Element][]>();
  private readonly defaults: ReadonlyMap<Term, Visit>;

  constructor(
    relevant: readonly Term[],
    private readonly model: Model,
  ) {
    for (const term of relevant) this.take(term);
    for (const [key, sources] of this.sources) {
      // A store comes before its reads. The index of a read goes first, as it makes fewer new terms.
      sources.reverse();
      for (const [array, { source }] of this.spread(key, sources, sources[0].index as Term))
        this.tables.get(array)?.push([key, toValue(source.element) as Element]);
    }
    // The least index that nothing names stands for all such. So only finitely many are ever tried.
    let other = 0;
    while (this.sources.has(`${other}`)) other++;
    this.defaults = this.spread(`${other}`, [], integer(other));
  }

  /** If there are no lemmas: a value for an array variable, under which every read is right. */
  valueOf(variable: Term): ArrayValue {
    const element = this.defaults.get(variable)?.source.element;
    const { otherwise } = defaultValue(variable.sort) as ArrayValue;
    const rest = element === undefined ? otherwise : (toValue(element) as Element);
    return arrayOf(rest, this.tables.get(variable));
  }

  private take(term: Term): void {
    const { op, args } = term;
    const { model } = this;
    const [array, index] = args;
    if (op === "select") {
      const lemma = (at: Term): Fact => congruenceFact(term, [array, at]);
      this.addSource({ array, index, element: model.value(term), lemma });
    } else if (op === "store") {
      const lemma = (at: Term): Fact => writtenFact(term, at);
      const except = this.addSource({ array: term, index, element: model.value(args[2]), lemma });
      this.join(term, { to: array, except, lemma: (at) => keptFact(term, at) });
    } else if (op === "const") {
      const lemma = (at: Term): Fact => constantFact(term, at);
      this.constants.push({ array: term, element: model.value(args[0]), lemma });
    } else if (op === "ite" && isArray(term)) {
      const branch = model.truth(args[0]) ? 0 : 1;
      this.join(term, { to: args[1 + branch], lemma: (at) => branchFact(term, branch, at) });
    } else if (op === "=" && isArray(array) && model.truth(term)) {
      const lemma = (at: Term): Fact => congruenceFact(select(array, at), [args[1], at]);
      this.join(array, { to: args[1], lemma });
    } else if (isArray(term) && isVariable(term)) this.tables.set(term, []);
  }

  private addSource(source: Source): string {
    const key = N.format(this.model.number(source.index as Term));
    append(this.sources, key, source);
    return key;
  }

  private join(array: Term, edge: Edge): void {
    append(this.edges, array, edge);
    append(this.edges, edge.to, { ...edge, to: array });
  }

  /** Gives each array the first source that reaches it at the index `key`, of which `sample` is a term. */
  private spread(key: string, sources: readonly Source[], sample: Term): Map<Term, Visit> {
    const visits = new Map<Term, Visit>();
    for (const source of [...sources, ...this.constants]) {
      const earlier = visits.get(source.array);
      if (earlier) {
        if (!sameScalar(earlier.source.element, source.element))
          this.relate(source, earlier, sample);
        continue;
      }
      visits.set(source.array, { source });
      const queue = [source.array];
      for (const array of queue) {
        for (const edge of this.edges.get(array) ?? []) {
          if (edge.except === key || visits.has(edge.to)) continue;
          visits.set(edge.to, { source, edge, before: visits.get(array) });
          queue.push(edge.to);
        }
      }
    }
    return visits;
  }

  /** The lemmas by which `source` has the element of the source that has reached it. */
  private relate(source: Source, reached: Visit, sample: Term): void {
    const index = reached.source.index ?? source.index ?? sample;
    this.lemmas.push(source.lemma(index), reached.source.lemma(index));
    for (let visit: Visit | undefined = reached; visit?.edge; visit = visit.before)
      this.lemmas.push(visit.edge.lemma(index));
  }
}

function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
