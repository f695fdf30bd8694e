import { describe, expect, test } from "vitest";
import * as Q from "../../../checker/src/kernel/rational.ts";
import { given } from "./notation.ts";

const q = Q.parseRational;

test("a rational is in lowest terms, with a positive denominator", () => {
  expect(Q.rational(6n, -4n)).toEqual({ n: -3n, d: 2n });
  expect(Q.rational(-6n, 4n)).toEqual({ n: -3n, d: 2n });
  expect(Q.rational(-6n, -4n)).toEqual({ n: 3n, d: 2n });
  expect(Q.rational(0n, -7n)).toEqual({ n: 0n, d: 1n });
  expect(() => Q.rational(1n, 0n)).toThrow("a denominator is zero");
});

test("a numerator and a denominator have at most 4096 bits", () => {
  const over = 1n << 4096n;
  expect(Q.rational(over - 1n).n).toBe(over - 1n);
  expect(Q.rational(1n - over).n).toBe(1n - over);
  expect(Q.rational(1n, over - 1n).d).toBe(over - 1n);
  expect(() => Q.rational(over)).toThrow("limit of 4096 bits");
  expect(() => Q.rational(-over)).toThrow("limit of 4096 bits");
  expect(() => Q.rational(1n, over)).toThrow("limit of 4096 bits");
  expect(q("0".repeat(4096))).toEqual(Q.ZERO);
  expect(() => q("0".repeat(4097))).toThrow("limit of 4096 bits");
});

test("numbers are read and written", () => {
  const texts = ["-12", "1.25", "-0.5", "10/24", "-5/4", "007", "12.0"];
  const written = texts.map((text) => Q.formatRational(q(text)));
  expect(written).toEqual(["-12", "5/4", "-1/2", "5/12", "-5/4", "7", "12"]);
  for (const text of ["", "x1", "1x", "1.", ".5", "1/", "1/-2", "1e3", "+1", "0x10", "1.5/2"]) {
    expect(() => q(text)).toThrow(`"${text}" is not a number`);
  }
});

test("order is exact", () => {
  expect(Q.less(q("2/3"), q("3/4"))).toBe(true);
  expect(Q.less(q("3/4"), q("2/3"))).toBe(false);
  expect(Q.less(q("2/3"), q("2/3"))).toBe(false);
  expect(Q.less(q("9007199254740992"), q("9007199254740993"))).toBe(true);
});

test("operators have SMT-LIB's values", () => {
  const table = `
    + 1/2 1/3 2 = 17/6; - 1/2 1/3 = 1/6; - 1/2 = -1/2; * 2/3 -5/7 = -10/21; / 2/3 -5/7 = -14/15
    to_real 3 = 3; to_int 7/2 = 3; to_int -7/2 = -4; to_int -3 = -3
    div 7 2 = 3; div -7 2 = -4; div 7 -2 = -3; div -7 -2 = 4; div -6 2 = -3
    mod 7 3 = 1; mod -7 3 = 2; mod 7 -3 = 1; mod -7 -3 = 2; mod -6 3 = 0
    / 1 0 = none; div 1 0 = none; mod 1 0 = none; symbol 1 2 = none`;
  for (const row of table.trim().split(/\s*[;\n]\s*/)) {
    const [call, expected] = row.split(" = ");
    const [op, ...args] = call.split(" ");
    const value = Q.calculate(op, args.map(q));
    expect(value ? Q.formatRational(value) : "none", row).toBe(expected);
  }
});

describe("long numbers cost more", () => {
  const long = (1n << 300n) + 1n;
  const [big, small] = [
    { n: long, d: 1n },
    { n: 1n, d: long },
  ];

  test("from 256 bits", () => {
    const edge = 1n << 256n;
    expect([edge - 1n, 1n - edge, edge, -edge].map(Q.cost)).toEqual([1, 1, 10, 10]);
  });

  test("in every operation", () => {
    const operations = [
      () => Q.rational(long),
      () => Q.rational(1n, long),
      () => Q.less(big, small),
      () => Q.less(small, big),
      () => Q.floor({ n: long, d: long + 1n }),
      () => Q.calculate("mod", [big, big]),
      () => Q.gcd(3n ** 300n, 2n ** 400n),
      () => q("0".repeat(99)),
    ];
    for (const operation of operations) {
      expect(() => given({ work: 100 - 1 }, operation), `${operation}`).toThrow("more work");
    }
    expect(() => given({ work: 1 }, () => Q.rational(5n))).not.toThrow();
  });
});
