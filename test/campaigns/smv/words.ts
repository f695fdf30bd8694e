// Random expressions over words.
import { type Random, range } from "../campaign.ts";
import { ARITHMETIC, BOOLEAN, type Expressions, type Type } from "./expressions.ts";
import { ATOM, binary, call, constant, inside, type Phrase, prefixed, strict } from "./phrases.ts";

export interface WordType {
  readonly width: number;
  readonly signed: boolean;
}

export function wordType(width: number, signed: boolean): Type {
  const values = range(signed ? -(2 ** (width - 1)) : 0, 2 ** width);
  const text = `${signed ? "signed" : "unsigned"} word[${width}]`;
  return { family: "word", text, values, word: { width, signed } };
}

function wrapped(value: number, { width, signed }: WordType): number {
  return Number((signed ? BigInt.asIntN : BigInt.asUintN)(width, BigInt(value)));
}

export function wordConstant(random: Random, { width, signed }: WordType, value: number): Phrase {
  const bits = wrapped(value, { width, signed: false });
  const sign = signed ? "s" : random.pick(["u", ""]);
  const text = random.pick([
    `${value < 0 ? "-" : ""}0${sign}d${width}_${Math.abs(value)}`,
    `0${sign}b_${bits.toString(2).padStart(width, "0")}`,
    `0${sign}H${width}_${bits.toString(16)}_`,
    `0${sign}o${width}_${bits.toString(8)}`,
    `${signed ? "s" : "u"}wconst(${value}, ${width})`,
  ]);
  return constant(value, text);
}

const BITWISE = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  xor: (a, b) => a ^ b,
  xnor: (a, b) => ~(a ^ b),
  "<->": (a, b) => ~(a ^ b),
  "->": (a, b) => ~a | b,
};

export function wordExpression(make: Expressions, word: WordType, depth: number): Phrase {
  const { random } = make;
  const { width, signed } = word;
  const type = wordType(width, signed);
  const part = (bits = width, sign = signed) => make.of(wordType(bits, sign), depth);
  const wrap =
    (operate) =>
    (...args) => {
      const value = operate(...args);
      return value === undefined ? value : wrapped(value, word);
    };
  const same = wrap((a) => a);

  function operator(): Phrase {
    const [sign, operate] = random.pick(Object.entries({ ...ARITHMETIC, ...BITWISE }));
    const right = ["/", "mod"].includes(sign) ? make.nonZero(part(), type) : part();
    return binary(part(), sign, right, wrap(operate));
  }

  function shift(): Phrase {
    const places: Type = { family: "integer", text: "", values: range(0, width + 1) };
    const bits = make.place.risky ? 2 : Math.floor(Math.log2(width + 1));
    const amount = random.oneIn(2) ? make.within(places, 0) : part(bits, false);
    const sign = random.pick(["<<", ">>"]);
    const shifted = (a, n) => (n < 0 || n > width ? undefined : sign === "<<" ? a << n : a >> n);
    return binary(part(), sign, amount, wrap(shifted));
  }

  function resize(): Phrase {
    const from = 1 + random.below(4);
    const half = 2 ** (width - 1);
    const keepingSign = (a) => (a & (half - 1)) - (a < 0 ? half : 0);
    if (from <= width && random.oneIn(2))
      return call("extend", [part(from), constant(width - from)], same);
    return call(
      "resize",
      [part(from), constant(width)],
      signed && from > width ? keepingSign : same,
    );
  }

  function selection(): Phrase {
    const low = random.below(2);
    const whole = part(width + low + random.below(2), random.oneIn(2));
    const text = `${inside(whole, ATOM)}[${low + width - 1}:${low}]`;
    return strict(
      text,
      ATOM,
      [whole],
      wrap((a) => a >> low),
    );
  }

  function concatenation(): Phrase {
    if (width === 1) return call("word1", [make.of(BOOLEAN, depth)], Number);
    const low = 1 + random.below(width - 1);
    const join = wrap((a, b) => (a << low) | (b & (2 ** low - 1)));
    return binary(part(width - low, random.oneIn(2)), "::", part(low, random.oneIn(2)), join);
  }

  return random.pick([
    operator,
    operator,
    operator,
    shift,
    resize,
    () =>
      prefixed(
        "-",
        part(),
        wrap((a) => -a),
      ),
    () =>
      prefixed(
        "!",
        part(),
        wrap((a) => ~a),
      ),
    () => call("max", [part(), part()], Math.max),
    () => call(signed ? "signed" : "unsigned", [part(width, !signed)], same),
    ...(signed ? [] : [selection, concatenation]),
  ])();
}
