// Random quantifier-free formulas, for tests that compare solvers.
import fc from "fast-check";
import { apply, FALSE, numeral, rational, symbol, TRUE } from "../../src/trusted/terms.ts";

/** Builds hypotheses from a stream of choices, so that fast-check can shrink them. */
function build(choices: number[]) {
  let next = 0;
  const pick = (count: number) => choices[next++ % choices.length] % count;
  const among = (items) => items[pick(items.length)];
  const flavour = pick(8);
  const sorts = [["Int"], ["Int"], ["Real"], ["Int", "Real"]][flavour % 4];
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

  function number(sort, depth) {
    const part = () => term(sort, depth);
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

  return Array.from({ length: 2 + pick(7) }, () => {
    if (pick(4) > 0) return term("Bool", 2 + pick(3));
    const sort = among(["Bool", ...sorts]);
    const sides = [variable(sort), term(sort, 3)];
    return apply("=", pick(2) ? sides : sides.reverse());
  });
}

/** A few formulas over Booleans, integers and reals; about half of the sets are satisfiable. */
export const hypotheses = fc
  .noBias(fc.array(fc.nat(1_000_000), { minLength: 400, maxLength: 400 }))
  .map(build);
