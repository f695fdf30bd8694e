import fc from "fast-check";
import { expect, test } from "vitest";
import * as N from "../../../src/solvers/smt/arithmetic/numbers.ts";
import { Q } from "../../../src/trusted/terms.ts";

/** Near each size at which the representation changes. */
const whole = fc
  .tuple(
    fc.constantFrom(0n, 4n, 26n, 31n, 52n, 53n, 54n, 90n),
    fc.bigInt(-40n, 40n),
    fc.constantFrom(-3n, -1n, 1n, 6n),
  )
  .map(([bits, offset, factor]) => factor * ((1n << bits) + offset));
const rational = fc
  .tuple(whole, fc.oneof(fc.constant(1n), whole))
  .map(([n, d]) => Q.rational(n, d || 1n));

test("the solver's numbers are the kernel's, each in its one form", () => {
  const agrees = fc.property(rational, rational, (x, y) => {
    const [a, b] = [x, y].map(N.fromRational);
    const results = [
      [N.add(a, b), "+"],
      [N.subtract(a, b), "-"],
      [N.multiply(a, b), "*"],
      ...(b === 0 ? [] : [[N.divide(a, b), "/"]]),
    ];
    for (const [result, op] of results) {
      expect(result).toStrictEqual(N.fromRational(Q.calculate(op, [x, y])));
    }
    expect(N.compare(a, b)).toBe(Number(Q.less(y, x)) - Number(Q.less(x, y)));
    expect(N.floor(a)).toStrictEqual(N.fromRational(Q.calculate("to_int", [x])));
    const common = N.gcd(a, b);
    if (common !== 0) expect(N.gcd(N.divide(a, common), N.divide(b, common))).toBe(1);
  });
  fc.assert(agrees, { seed: 1, numRuns: 5000 });
});
