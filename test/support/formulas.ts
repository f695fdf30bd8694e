// Random quantifier-free formulas, for tests that compare solvers.
import fc from "fast-check";
import {
  apply,
  arraySort,
  FALSE,
  numeral,
  rational,
  symbol,
  TRUE,
} from "../../src/trusted/terms.ts";
import * as W from "../../src/trusted/words.ts";

export interface Theories {
  readonly products?: boolean;
  readonly arrays?: boolean;
  readonly words?: boolean;
}

const ON_WORDS: readonly ((a: W.Word, b: W.Word) => W.Word)[] = [
  W.add,
  W.subtract,
  W.multiply,
  W.quotient,
  W.remainder,
  (a, b) => W.bitwise("and", a, b),
  (a, b) => W.bitwise("xor", W.complement(a), b),
  (a, b) => W.shiftLeft(a, W.withSign(b, false).term),
  (a, b) => W.shiftRight(a, W.withSign(b, false).term),
];

/** Builds hypotheses from a stream of choices, so that fast-check can shrink them. */
function build(choices: number[], { products, arrays, words }: Theories = {}) {
  let next = 0;
  const pick = (count: number) => choices[next++ % choices.length] % count;
  const among = (items) => items[pick(items.length)];
  const flavour = pick(8);
  const sorts = [["Int"], ["Int"], ["Real"], ["Int", "Real"]][flavour % 4].map((sort, i) =>
    words && i === 0 ? "Int" : sort,
  );
  const opaque = flavour >= 4;
  const variable = (sort) => symbol(`${sort.toLowerCase()}${pick(4)}`, sort);
  const made = { Bool: [], Int: [], Real: [] };
  const constant = (sort) => {
    const size = pick(40) === 0 ? 2n ** 53n : 0n;
    return numeral(
      rational(size + BigInt(pick(11) - 4), sort === "Real" ? BigInt(1 + pick(3)) : 1n),
      sort,
    );
  };

  function term(sort, depth) {
    if (made[sort].length > 0 && pick(5) === 0) return among(made[sort]);
    const result = sort === "Bool" ? formula(depth - 1) : number(sort, depth - 1);
    made[sort].push(result);
    return result;
  }

  function array(element, depth) {
    const part = () => array(element, depth - 1);
    const kind = pick(depth <= 0 ? 4 : 10);
    if (kind < 3) return symbol(`array${element}${kind}`, arraySort(element));
    if (kind === 3)
      return apply("const", [element === "Bool" ? among([TRUE, FALSE]) : constant(element)]);
    if (kind === 4) return apply("ite", [term("Bool", depth), part(), part()]);
    return apply("store", [part(), index(depth), term(element, depth - 1)]);
  }

  const index = (depth) => (pick(3) > 0 ? term("Int", 0) : term("Int", depth));
  const read = (sort, depth) => apply("select", [array(sort, depth), index(depth)]);
  const sameArrays = (sort, depth) => apply("=", [array(sort, depth), array(sort, depth)]);

  const type = words && W.wordType(1 + pick(4), pick(2) === 0);
  const wordVariables = type ? [0, 1, 2].map((i) => W.wordOf(symbol(`word${i}`, "Int"), type)) : [];

  /** It may be cast from any integer, and its value may be an index, an element or a factor. */
  function word(depth: number): W.Word {
    const kind = pick(depth <= 0 ? 4 : 8);
    if (kind < 3) return wordVariables[kind];
    if (kind === 3) return W.constant(BigInt(pick(16)), type);
    if (kind === 4) return W.fromInteger(term("Int", depth), type);
    return among(ON_WORDS)(word(depth - 1), word(depth - 1));
  }

  function number(sort, depth) {
    const part = () => term(sort, depth);
    if (words && sort === "Int" && pick(4) === 0) return word(Math.min(depth + 1, 2)).term;
    if (arrays && depth >= 0 && pick(3) === 0) return read(sort, depth);
    if (products && depth >= 0 && pick(4) === 0) {
      const division = sort === "Int" ? among(["div", "mod"]) : "/";
      return apply(pick(5) === 0 ? division : "*", [part(), part()]);
    }
    switch (pick(depth <= 0 ? 3 : 13)) {
      case 0:
        return constant(sort);
      case 3:
      case 4:
        return apply(among(["+", "-"]), [part(), part()]);
      case 5:
        return apply("*", [constant(sort), part()]);
      case 6:
      case 7:
        return apply("ite", [term("Bool", depth), part(), pick(2) ? part() : constant(sort)]);
      case 8: {
        const divisor = constant(sort);
        if (divisor.name === "0" && !opaque) return part();
        return apply(sort === "Int" ? among(["div", "mod"]) : "/", [part(), divisor]);
      }
      case 9:
        if (sorts.length === 1) return apply("-", [part()]);
        return sort === "Int"
          ? apply("to_int", [term("Real", depth)])
          : apply("to_real", [term("Int", depth)]);
      case 10:
        return opaque ? symbol(`f${sort}`, sort, [part()]) : part();
      default:
        return variable(sort);
    }
  }

  function formula(depth) {
    const part = () => term("Bool", depth);
    const sort = among(sorts);
    if (arrays && depth >= 0 && pick(3) === 0)
      return pick(4) === 0
        ? read("Bool", depth)
        : sameArrays(pick(4) === 0 ? "Bool" : sort, depth + 1);
    switch (pick(depth <= 0 ? 4 : 12)) {
      case 0:
        return pick(8) === 0 ? among([TRUE, FALSE]) : variable("Bool");
      case 4:
        return apply("not", [part()]);
      case 5:
      case 6:
        return apply(among(["and", "or"]), Array.from({ length: 2 + pick(2) }, part));
      case 7:
        return apply(among(["=>", "="]), [part(), part()]);
      case 8:
        return apply("ite", [part(), part(), part()]);
      case 9:
        return opaque
          ? symbol(`p${sort}`, "Bool", [term(sort, depth), part()])
          : apply("not", [part()]);
      default:
        return apply(among(["<", "<=", "="]), [term(sort, depth + 1), term(sort, depth + 1)]);
    }
  }

  const stated = Array.from({ length: 2 + pick(7) }, () => {
    if (pick(4) > 0) return term("Bool", 2 + pick(3));
    const sort = among(["Bool", ...sorts]);
    const sides = [variable(sort), term(sort, 3)];
    return apply("=", pick(2) ? sides : sides.reverse());
  });
  return [...wordVariables.map(({ term }) => W.inRange(term, type)), ...stated];
}

const CHOICES = fc.noBias(fc.array(fc.nat(1_000_000), { minLength: 400, maxLength: 400 }));

/** A few formulas over Booleans, integers and reals; about half of the sets are satisfiable. */
export const hypotheses = CHOICES.map((choices) => build(choices));

/** The same with products and divisions of any terms, with arrays, with words, or with several of those. */
export function hypothesesWith(theories: Theories) {
  return CHOICES.map((choices) => build(choices, theories));
}
