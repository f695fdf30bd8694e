// Random texts of QF_BV against z3: what the reader makes of them, as integers and in bits, and
// what the proof-logging solver then says.
import { withTemporaryTerms } from "../../../checker/src/kernel/term.ts";
import { checkProof } from "../../../checker/src/proof.ts";
import { WORD_OPERATORS } from "../../../checker/src/words/smtlib-operators.ts";
import { readWithWords } from "../../../checker/src/words/vmt.ts";
import { refute } from "../../../src/solvers/smt/refute.ts";
import { completeTrace } from "../../../src/system/trace/complete.ts";
import { inBits, splitsOf } from "../../../src/trusted/bits.ts";
import { replay, type System } from "../../../src/trusted/terms.ts";
import { forZ3, randomBits } from "../../support/words.ts";
import { type Campaign, Random, range, type Tally, within } from "../campaign.ts";
import { decide } from "../judge.ts";

/** As kcert reads it, and as z3 4.8 does. */
type Text = readonly [ours: string, theirs: string];

const NAMES = [...WORD_OPERATORS.keys()];
const PREDICATES = NAMES.filter((name) => /^bv([su][lg][te]|.*o)$/.test(name));
const UNIFORM = NAMES.filter((name) => /^bv(?!comp|2)/.test(name) && !PREDICATES.includes(name));

function both(make: (side: number) => string): Text {
  return [make(0), make(1)];
}

class Writer {
  constructor(
    private readonly random: Random,
    /** Of the variables x and y. */
    readonly width: number,
  ) {}

  private call(name: string, indices: number[], args: Text[], width: number): Text {
    const head = indices.length > 0 ? `(_ ${name} ${indices.join(" ")})` : name;
    const theirs = forZ3(
      name,
      indices.map(BigInt),
      args.map(([, text]) => text),
      width,
    );
    return [`(${head} ${args.map(([text]) => text).join(" ")})`, theirs];
  }

  private operands(name: string, width: number, depth: number): Text[] {
    const { arity } = WORD_OPERATORS.get(name) as { arity: number | "many" };
    const count = arity === "many" ? this.random.pick([2, 2, 3]) : arity;
    return range(0, count).map(() => this.word(width, depth - 1));
  }

  private literal(width: number): Text {
    const value = randomBits(this.random, width);
    const forms = [`(_ bv${value} ${width})`, `#b${value.toString(2).padStart(width, "0")}`];
    if (width % 4 === 0) forms.push(`#x${value.toString(16).padStart(width / 4, "0")}`);
    const text = this.random.pick(forms);
    return [text, text];
  }

  /** A word of another width, brought to this one. */
  private resized(width: number, from: number, inner: Text): Text {
    const { random } = this;
    if (from <= width)
      return this.call(random.pick(["zero_extend", "sign_extend"]), [width - from], [inner], from);
    const low = random.pick([0, from - width, random.below(from - width + 1)]);
    return this.call("extract", [low + width - 1, low], [inner], from);
  }

  word(width: number, depth: number): Text {
    const { random } = this;
    if (depth <= 0 || random.oneIn(8)) {
      if (random.oneIn(3)) return this.literal(width);
      const name = random.pick(["x", "y"]);
      return width === this.width ? [name, name] : this.resized(width, this.width, [name, name]);
    }
    const part = (of = width): Text => this.word(of, depth - 1);
    const uniform = (name: string): Text =>
      this.call(name, [], this.operands(name, width, depth), width);
    const other = 1 + random.below(width + 3);
    const forms: (() => Text)[] = [
      ...range(0, 4).map(() => () => uniform(random.pick(UNIFORM))),
      () => uniform(random.pick(["bvadd", "bvsub", "bvneg"])),
      () => this.resized(width, other, part(other)),
      () => this.call(random.pick(["rotate_left", "rotate_right"]), [other], [part()], width),
      () => this.call("ite", [], [this.formula(depth - 1), part(), part()], width),
      () =>
        other < width ? this.call("concat", [], [part(other), part(width - other)], 0) : part(),
      () => this.call("repeat", [width], [this.call("bvcomp", [], [part(), part()], width)], 1),
      () =>
        this.call(
          "int2bv",
          [width],
          [this.call(random.pick(["bv2nat", "sbv_to_int"]), [], [part(other)], other)],
          0,
        ),
      () => (width === this.width ? this.call("f", [], [part()], width) : part()),
      () => {
        const [value, body] = [part(this.width), part()];
        return both((side) => `(let ((x ${value[side]})) ${body[side]})`);
      },
    ];
    return random.pick(forms)();
  }

  formula(depth: number): Text {
    const { random, width } = this;
    if (random.oneIn(3)) {
      const sides = [this.word(width, depth), this.word(width, depth - 1)];
      return this.call(random.pick(["=", "distinct"]), [], sides, width);
    }
    const name = random.pick(PREDICATES);
    return this.call(name, [], this.operands(name, width, depth + 1), width);
  }

  /** Declares x and y, and defines f. */
  preamble(): string {
    const sort = `(_ BitVec ${this.width})`;
    const body = `(${this.random.pick(["bvadd", "bvxor", "bvlshr", "bvsrem"])} a y)`;
    return `(declare-const x ${sort})(declare-const y ${sort})(define-fun f ((a ${sort})) ${sort} ${body})`;
  }
}

function read(preamble: string, formula: string): System {
  const text = `${preamble}(define-fun .p () Bool (! ${formula} :invar-property 0))`;
  return readWithWords({ name: "random.vmt", text, properties: [], include: () => "" });
}

function valueOfProperty(system: System, inputs: (readonly [string, string[]])[]): boolean {
  const trace = { steps: 1, first: new Map(), functions: new Map(), inputs: new Map(inputs) };
  return replay(system, completeTrace(system, trace), system.properties[0].term) as boolean;
}

interface Asked {
  readonly commands: string;
  /** By encoding: what kcert says of the commands. */
  readonly answers: Record<string, string>;
}

function againstZ3(what: string, ask: (random: Random) => Asked): Campaign {
  return (cases, tally: Tally) => {
    const asked = cases.flatMap((number) => {
      try {
        return { number, ...withTemporaryTerms(() => ask(new Random(number))) };
      } catch (error) {
        tally.fault(number, error);
        return [];
      }
    });
    const theirs = decide(
      "z3",
      asked.map(({ commands }) => commands),
    );
    for (const [i, { number, commands, answers }] of asked.entries()) {
      for (const [encoding, answer] of Object.entries(answers)) {
        const subject = `${what}, ${encoding}`;
        if (answer === "unknown" || theirs[i] === "unknown") tally.count(`${subject}: unknown`);
        else if (answer === theirs[i]) tally.count(`${subject}: z3 agrees on ${answer}`);
        else tally.fault(number, `${subject}: ${answer}, but z3 says ${theirs[i]}\n${commands}`);
      }
    }
  };
}

/** The value of a formula at one value of x and y. */
export const wordTexts = againstZ3("bit-vector texts", (random) => {
  const writer = new Writer(random, random.pick([1, 2, 3, 4, 5, 8, 8, 16, 32, 64]));
  const { width } = writer;
  const preamble = writer.preamble();
  const [ours, theirs] = writer.formula(width > 16 ? 1 : 3);
  const system = read(preamble, ours);
  const values = [randomBits(random, width), randomBits(random, width)];
  const splits = [...splitsOf(system)];
  const integers = splits.map(([{ name }, { type }], i) => {
    return [name, [`${type.signed ? BigInt.asIntN(width, values[i]) : values[i]}`]] as [
      string,
      string[],
    ];
  });
  const bits = splits.flatMap(([, split], i) =>
    split.bits.map(
      ({ name }, k) => [name, [`${(values[i] >> BigInt(k)) % 2n === 1n}`]] as [string, string[]],
    ),
  );
  const answer = (holds: boolean): string => (holds ? "sat" : "unsat");
  const pinned = ["x", "y"].map(
    (name, i) => `(define-fun ${name} () (_ BitVec ${width}) (_ bv${values[i]} ${width}))`,
  );
  return {
    commands: `${pinned.join("")}${preamble.slice(preamble.indexOf("(define-fun"))}(assert ${theirs})`,
    answers: {
      "as integers": answer(valueOfProperty(system, integers)),
      "in bits": answer(valueOfProperty(inBits(system), bits)),
    },
  };
});

function solve({ assumptions, properties }: System): string {
  const formulas = [...assumptions, ...properties].map(({ term }) => term);
  const result = within(0.5, refute(formulas)) ?? { failure: "unknown" };
  if ("failure" in result) return result.failure.replace("satisfiable", "sat");
  checkProof(formulas, result.proof, "proof.tesc");
  return "unsat";
}

export const wordFormulas = againstZ3("bit-vector formulas", (random) => {
  const writer = new Writer(random, 1 + random.below(5));
  const preamble = writer.preamble();
  const parts = range(0, 3).map(() => writer.formula(1));
  const [ours, theirs] = both((side) => `(and ${parts.map((part) => part[side]).join(" ")})`);
  const system = read(preamble, ours);
  return {
    commands: `${preamble}(assert ${theirs})`,
    answers: { "as integers": solve(system), "in bits": solve(inBits(system)) },
  };
});
