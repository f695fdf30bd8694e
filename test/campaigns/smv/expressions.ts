// Random expressions of each type, over the names that may stand in some place.
import { type Random, range } from "../campaign.ts";
import type { Phrase, Value } from "./phrases.ts";
import {
  ATOM,
  binary,
  call,
  cases,
  conditional,
  connected,
  constant,
  later,
  levelOf,
  membersOf,
  named,
  prefixed,
  strict,
} from "./phrases.ts";
import { type WordType, wordConstant, wordExpression } from "./words.ts";

export interface Type {
  readonly family: "boolean" | "integer" | "symbolic" | "mixed" | "word";
  readonly text: string;
  readonly values: readonly Value[];
  readonly word?: WordType;
}

export interface Name {
  readonly name: string;
  readonly type: Type;
  /** What its value depends on, besides the state. */
  readonly needs?: "input" | "next";
  readonly isSet?: boolean;
  /** For an array: its indices. */
  readonly indices?: readonly number[];
}

export interface Place {
  readonly names: readonly Name[];
  /** Whether inputs may be mentioned, and `next`. */
  readonly input?: boolean;
  readonly next?: boolean;
  /** Whether run-time errors may be possible. */
  readonly risky?: boolean;
}

export const SYMBOLS = ["idle", "busy-1", "_done#"];
export const BOOLEAN: Type = { family: "boolean", text: "boolean", values: [false, true] };
export const INTEGER: Type = { family: "integer", text: "-2..4", values: range(-2, 7) };
export const SYMBOLIC: Type = { family: "symbolic", text: "", values: SYMBOLS };

export const ORDERS = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** As in C. Adding 0 turns JavaScript's -0 into 0. */
export const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b + 0,
  "/": (a, b) => (b === 0 ? undefined : Math.trunc(a / b) + 0),
  mod: (a, b) => (b === 0 ? undefined : (a % b) + 0),
};

export class Expressions {
  constructor(
    readonly random: Random,
    readonly place: Place,
  ) {}

  constant(type: Type, value = this.random.pick(type.values)): Phrase {
    return type.word ? wordConstant(this.random, type.word, value as number) : constant(value);
  }

  get usable(): Name[] {
    const { names, input, next } = this.place;
    return names.filter(({ needs }) => !needs || (needs === "input" ? input : next));
  }

  private leaf(type: Type, depth: number): Phrase {
    const { random } = this;
    const families = type.family === "mixed" ? ["mixed", "symbolic", "integer"] : [type.family];
    const fits = (name: Name) =>
      !name.isSet &&
      families.includes(name.type.family) &&
      (!type.word || name.type.text === type.text);
    const names = this.usable.filter(fits);
    if (names.length === 0 || random.oneIn(type.family === "boolean" ? 12 : 3))
      return this.constant(type);
    const { name, indices } = random.pick(names);
    if (!indices) return named(name);
    const bounds: Type = { family: "integer", text: "", values: indices };
    const index = depth > 0 ? this.within(bounds, depth - 1) : this.constant(bounds);
    const at = (instance, step) => {
      const i = index.at(instance, step);
      return indices.includes(i as number) ? instance(`${name}[${i}]`, step) : undefined;
    };
    return { text: `${name}[${index.text}]`, level: ATOM, at };
  }

  of(type: Type, depth: number): Phrase {
    const { random, place } = this;
    if (place.next && random.oneIn(5)) {
      return later(
        new Expressions(random, { ...place, input: false, next: false }).of(type, depth - 1),
      );
    }
    if (depth <= 0 || random.oneIn(5)) return this.leaf(type, depth);
    if (random.oneIn(6)) return this.branching(() => this.of(type, depth - 1), depth - 1);
    if (type.word) return wordExpression(this, type.word, depth - 1);
    if (type.family === "boolean") return this.formula(depth - 1);
    return type.family === "integer" ? this.integer(depth - 1) : this.leaf(type, depth);
  }

  branching(value: () => Phrase, depth: number): Phrase {
    const { random } = this;
    const guard = () => this.of(BOOLEAN, depth);
    if (random.oneIn(2)) return conditional(random, guard(), value(), value());
    const guards = range(0, 1 + random.below(3)).map(guard);
    const last = random.oneIn(3) ? prefixed("!", guards[0], (a) => !a) : constant(true);
    if (!this.place.risky || !random.oneIn(4)) guards.push(last);
    return cases(guards.map((each) => [each, value()]));
  }

  /** A divisor that is not zero, unless errors are wanted. */
  nonZero(divisor: Phrase, type: Type): Phrase {
    if (this.place.risky && this.random.oneIn(3)) return divisor;
    const isZero = binary(divisor, "=", this.constant(type, 0), ORDERS["="]);
    const other = this.constant(type, this.random.pick(type.values.filter((value) => value !== 0)));
    return conditional(this.random, isZero, other, divisor);
  }

  private integer(depth: number): Phrase {
    const { random } = this;
    const part = () => this.of(INTEGER, depth);
    const flags = () => range(0, 1 + random.below(3)).map(() => this.of(BOOLEAN, depth));
    const sign = random.pick(["+", "+", "-", "*", "/", "mod"]);
    const right = () =>
      ["/", "mod"].includes(sign) ? this.nonZero(this.of(INTEGER, 0), INTEGER) : part();
    const word = this.usable.find(({ type }) => type.word)?.type;
    if (random.oneIn(2)) return binary(part(), sign, right(), ARITHMETIC[sign]);
    return random.pick([
      () => prefixed("-", part(), (a) => 0 - a),
      () => call("abs", [part()], Math.abs),
      () => call("min", [part(), part()], Math.min),
      () => call("max", [part(), part()], Math.max),
      () => call("count", flags(), (...all) => all.filter(Boolean).length),
      () => call("toint", [this.of(word ?? BOOLEAN, depth)], Number),
      () => call("toint", [this.of(BOOLEAN, depth)], Number),
    ])();
  }

  private formula(depth: number): Phrase {
    const { random } = this;
    const part = () => this.of(BOOLEAN, depth);
    // NuSMV compares a number with a symbol only if one side is declared to have both.
    const names = this.usable.filter(
      ({ name, type, indices }) => type.family !== "mixed" || (/\d$|^i$/.test(name) && !indices),
    );
    const { name, type } = random.pick([{ name: "", type: INTEGER }, ...names, ...names]);
    const isOrdered = type.family === "integer" || type.family === "word";
    const sign = random.pick(Object.keys(ORDERS).slice(0, isOrdered ? 6 : 2));
    const others = { symbolic: [SYMBOLIC], mixed: [type, SYMBOLIC, INTEGER] }[type.family] ?? [];
    const other = random.pick([type, ...others]);
    const subject = (phrase: Phrase) => (type.family === "mixed" ? named(name) : phrase);
    const included = (a, b) => membersOf(a).every((each) => membersOf(b).includes(each));
    const form = random.below(12);
    if (form < 4)
      return binary(subject(this.of(type, depth)), sign, this.of(other, depth), ORDERS[sign]);
    if (form < 8)
      return connected(
        part(),
        random.pick(["&", "&", "|", "|", "->", "<->", "xor", "xnor"]),
        part(),
      );
    if (form === 8 && !type.word) {
      const left = random.oneIn(3) ? this.set(type, depth) : this.of(type, depth);
      return binary(subject(left), "in", this.set(type, depth), included);
    }
    if (form === 9 && random.oneIn(2))
      return call("bool", [this.of(INTEGER, depth)], (a) => a !== 0);
    return prefixed("!", part(), (a) => !a);
  }

  /** `member` makes the elements. */
  set(type: Type, depth: number, member = () => this.of(type, depth - 1)): Phrase {
    const { random } = this;
    const join = (...parts) => parts.flatMap(membersOf);
    const form = random.below(depth > 0 ? 6 : 3);
    const sets = this.usable.filter((name) => name.isSet && name.type === type);
    if (form === 0 && sets.length > 0) return named(random.pick(sets).name);
    const low = random.pick(type.values);
    if (form < 2 && typeof low === "number" && type.values.includes(low + 1)) {
      const values = range(low, type.values.includes(low + 2) && random.oneIn(2) ? 3 : 2);
      return { text: `${low}..${values.at(-1)}`, level: levelOf(".."), at: () => values };
    }
    const part = () => (random.oneIn(2) ? member() : this.set(type, depth - 1, member));
    if (form === 3) return binary(part(), "union", part(), join);
    if (form === 4) return this.branching(part, depth - 1);
    const members = range(0, 2 + random.below(2)).map(member);
    return strict(`{${members.map(({ text }) => text).join(", ")}}`, levelOf(".."), members, join);
  }

  /** A value of the type, unless errors are wanted. */
  within(type: Type, depth: number): Phrase {
    const { random } = this;
    if (type.family === "boolean" || type.word) return this.of(type, depth);
    if (random.oneIn(4)) return this.constant(type);
    const own = this.usable.filter((name) => name.type === type && !name.isSet && !name.indices);
    if (own.length > 0 && random.oneIn(4)) return named(random.pick(own).name);
    const value = this.of(type, depth);
    if (this.place.risky && random.oneIn(4)) return value;
    const all = constant([...type.values], `{${type.values.join(", ")}}`);
    const fits = binary(value, "in", all, (a, b) => b.includes(a));
    return conditional(random, fits, value, this.constant(type));
  }

  /** The right side of an assignment. */
  assigned(type: Type, depth: number, isSingle = false): Phrase {
    const { random } = this;
    const single = () => this.within(type, depth - 1);
    const any = () =>
      !isSingle && !type.word && random.oneIn(4)
        ? this.set(type, 1, () => this.within(type, 0))
        : single();
    return depth > 0 && !random.oneIn(3) ? this.branching(any, depth - 1) : any();
  }
}
