// Terms as VHDL expressions. VHDL has no `if` inside an expression, so a nested choice gets a
// signal of its own; so does a term that is used twice, or that lies very deep.
import { equal, integer, ite, operate, type Term } from "../../trusted/terms.ts";
import type { Net, Netlist } from "./netlist.ts";
import { beside, infix, type Phrase, prefix, resized } from "./phrases.ts";
import { isValueOf, Sizes } from "./sizes.ts";
import { bitsFor, type Enumeration, type ScalarType } from "./types.ts";

const MAX_DEPTH = 24;
const MAX_CHOICES = 100;
const BOOLEAN: ScalarType = { kind: "boolean" };
const LEVELS = new Map([
  ["true", "'1'"],
  ["false", "'0'"],
]);

export type Target = Pick<Net, "text" | "term" | "type">;

/** `target <= a when c else b`: one string for each choice. */
export interface Assignment {
  readonly target: string;
  readonly choices: readonly string[];
}

function keyOf(term: Term, type: ScalarType): string {
  return `${term.id} ${type.kind === "enum" ? type.name : type.kind}`;
}

/** The position of a value among `count`, as a choice among numerals. */
function positionOf(term: Term, count: number): Term {
  let choice = integer(count - 1);
  for (let i = count - 2; i >= 0; i--) choice = ite(equal(term, integer(i)), integer(i), choice);
  return choice;
}

export class Logic {
  readonly sizes: Sizes;
  /** The signals that the model does not name. */
  readonly helpers: Target[] = [];
  /** The numbers that are too large for an `integer`, by the name of their constants. */
  readonly constants = new Map<bigint, string>();
  readonly #holders = new Map<string, Target>();
  readonly #named = new Map<Term, ScalarType>();
  readonly #pins = new Map<Term, string>();
  #owner = "";

  constructor(private readonly netlist: Netlist) {
    const nets = netlist.signals.flatMap(({ nets }) => nets);
    const isSource = ({ role }: Net): boolean => role === "input" || role === "register";
    for (const net of [
      ...nets.filter(isSource),
      ...nets.filter(({ term }) => term.args.length > 0),
    ]) {
      const { term, type, text } = net;
      if (!this.#holders.has(keyOf(term, type))) this.#holders.set(keyOf(term, type), net);
      if (type.kind === "std_logic") this.#pins.set(term, this.#pins.get(term) ?? text);
      else if (this.#named.get(term)?.kind !== "signed") this.#named.set(term, type);
    }
    const named = (term: Term): ScalarType | undefined => this.#named.get(term);
    this.sizes = new Sizes(netlist.intWidth, named, (term) => this.#isShared(term));
  }

  /** The assignment of `value` to `target`, after those of the new helpers that it reads. */
  assign(target: Target, value = target.term): Assignment[] {
    this.#owner = target.text;
    let done = this.helpers.length;
    const assignments = [this.#assignment(target, value)];
    for (; done < this.helpers.length; done++) {
      assignments.push(this.#assignment(this.helpers[done], this.helpers[done].term));
    }
    return assignments.reverse();
  }

  #isShared(term: Term): boolean {
    const isSimple = (arg: Term): boolean => arg.args.length === 0 || this.#named.has(arg);
    const isSmall = term.op !== "ite" && !this.#pins.has(term) && term.args.every(isSimple);
    return (this.netlist.cone.uses.get(term) ?? 0) > 1 && term.args.length > 0 && !isSmall;
  }

  #assignment(target: Target, value: Term): Assignment {
    const { text, type } = target;
    if (type.kind === "std_logic") {
      const condition = this.#boolean(value, 0).text;
      const fixed = LEVELS.get(condition);
      return { target: text, choices: [fixed || `'1' when ${condition} else '0'`] };
    }
    const own = this.#holders.get(keyOf(value, type)) === target ? value : undefined;
    const isInline = (term: Term): boolean =>
      term === own || !(this.#holders.has(keyOf(term, type)) || this.#isShared(term));
    const choices: string[] = [];
    let rest = value;
    while (rest.op === "ite" && isInline(rest) && choices.length < MAX_CHOICES) {
      const [when, yes, no] = rest.args;
      if (yes !== no)
        choices.push(`${this.#value(yes, type)} when ${this.#boolean(when, 0).text} else`);
      rest = no;
    }
    return { target: text, choices: [...choices, this.#value(rest, type, rest === own)] };
  }

  /** `isOwn`: the term is to be computed here, not read from its signal. */
  #value(term: Term, type: ScalarType, isOwn = false): string {
    if (type.kind === "enum") return this.#label(term, type, isOwn);
    if (type.kind !== "signed")
      return (isOwn ? this.#formula(term, 0) : this.#boolean(term, 0)).text;
    const size = isOwn ? this.sizes.computed(term) : this.sizes.of(term);
    const width = size.operands <= type.width ? type.width : size.width;
    const phrase = isOwn ? this.#arithmetic(term, width, 0) : this.#number(term, width, 0);
    return resized(phrase, type.width).text;
  }

  /** The signal that holds a term. One is made if `isNeeded`. */
  #signal(term: Term, type: ScalarType, isNeeded: boolean): Phrase | undefined {
    let holder = this.#holders.get(keyOf(term, type));
    if (!holder && (isNeeded || term.op === "ite" || this.#isShared(term))) {
      const { names } = this.netlist;
      const pin = this.#pins.get(term);
      holder = { text: pin ? names.invent(`${pin}_i`) : names.invent(this.#owner, 1), term, type };
      this.#holders.set(keyOf(term, type), holder);
      this.helpers.push(holder);
    }
    const width = holder?.type.kind === "signed" ? holder.type.width : undefined;
    return holder && { text: holder.text, width };
  }

  #boolean(term: Term, depth: number): Phrase {
    const isDeep = depth > MAX_DEPTH && term.args.length > 0;
    return this.#signal(term, BOOLEAN, isDeep) ?? this.#formula(term, depth + 1);
  }

  #formula(term: Term, depth: number): Phrase {
    const { op, args } = term;
    const [a, b] = args;
    const each = (arg: Term): Phrase => this.#boolean(arg, depth);
    if (op === "symbol" && this.#pins.has(term)) return this.#pin(term, "'1'");
    // The element at an index that is out of range is arbitrary in the model.
    if (args.length === 0) return { text: `${op === "true"}` };
    if (op === "and" || op === "or") return args.map(each).reduce((x, y) => infix(x, op, y));
    if (op === "=>") return infix(prefix("not", each(a)), "or", each(b));
    if (op !== "not") return this.#comparison(op, term, depth);
    if (a.op === "symbol" && this.#pins.has(a)) return this.#pin(a, "'0'");
    const isInline = a.op === "=" && !this.#signal(a, BOOLEAN, false);
    return isInline ? this.#comparison("/=", a, depth) : prefix("not", each(a));
  }

  #pin(input: Term, level: string): Phrase {
    return { text: `${this.#pins.get(input)} = ${level}`, op: "=" };
  }

  #comparison(op: string, term: Term, depth: number): Phrase {
    const { args } = term;
    const [a, b] = args;
    if (a.sort === "Bool") {
      return infix(this.#boolean(a, depth), op === "=" ? op : "xor", this.#boolean(b, depth));
    }
    if (a.value && b.value) {
      // Not every synthesizer evaluates numeric_std's comparisons of constants.
      return { text: `${operate(term, [a.value, b.value]) === (op !== "/=")}` };
    }
    const sizes = args.map((arg) => this.sizes.of(arg));
    const type = sizes.map(({ values }) => values).find((values) => typeof values === "object");
    const [left, right] =
      type && sizes.every((size) => isValueOf(size, type))
        ? args.map((arg) => ({ text: this.#label(arg, type) }))
        : args.map((arg, i) => this.#number(arg, sizes[i].width, depth));
    const turned = op.startsWith("<") && a.value && !b.value;
    return turned ? infix(right, op.replace("<", ">"), left) : infix(left, op, right);
  }

  #label(term: Term, type: Enumeration, isOwn = false): string {
    const held = !isOwn && this.#signal(term, type, false);
    if (held) return held.text;
    if (term.args.length > 0 || this.#named.has(term)) {
      return this.#label(positionOf(term, type.labels.length), type);
    }
    return type.labels[Number(term.value?.n ?? 0)] ?? type.labels[0];
  }

  /** A sum is computed at `width`. Anything else keeps the width that it has. */
  #number(term: Term, width: number, depth: number): Phrase {
    const named = this.#named.get(term);
    if (named?.kind === "enum")
      return this.#number(positionOf(term, named.labels.length), width, depth);
    const isDeep = depth > MAX_DEPTH && term.args.length > 0;
    const isCut = isDeep && !this.#isShared(term) && (this.netlist.cone.uses.get(term) ?? 1) === 1;
    const type: ScalarType = { kind: "signed", width: isCut ? width : this.sizes.of(term).width };
    return this.#signal(term, type, isCut) ?? this.#arithmetic(term, width, depth + 1);
  }

  #arithmetic(term: Term, width: number, depth: number): Phrase {
    const { op, args } = term;
    if (args.length === 0) return this.#numeral(term.value?.n ?? 0n);
    if (op === "div" || op === "mod") return resized(this.#division(term, depth), width);
    const widthOf = (arg: Term): number => (op === "*" ? this.sizes.of(arg).width : width);
    const [a, b] = args.map((arg) => this.#number(arg, widthOf(arg), depth));
    if (!b) return prefix("-", resized(a, width));
    // An `integer` operand takes the width of the other one, which must be enough for it.
    const least = op === "*" ? Math.max(...args.map(widthOf)) : width;
    const isEnough = Math.max(a.width ?? 0, b.width ?? 0) >= least;
    const widensLeft = a.width || !b.width;
    const left = !isEnough && widensLeft ? resized(a, least) : a;
    const right = !isEnough && !widensLeft ? resized(b, least) : b;
    const [m, n] = [left.width ?? right.width ?? 0, right.width ?? left.width ?? 0];
    return resized(infix(left, op, right, op === "*" ? m + n : Math.max(m, n)), width);
  }

  /** Lustre's remainder is never negative, and so is that of VHDL's `mod` by a positive number. */
  #division({ op, args: [dividend, given] }: Term, depth: number): Phrase {
    // The model leaves division by zero open, and a simulator stops at it.
    const [zero, one] = [integer(0), integer(1)];
    const divisor =
      given === zero ? one : given.value ? given : ite(equal(given, zero), one, given);
    const [m, n] = [dividend, divisor].map((arg) => this.sizes.of(arg).width);
    const value = divisor.value?.n;
    // Rounding the dividend down, and taking the divisor's size, may each need one more bit.
    const isTight = value && value > 0n && (op === "mod" || (value & (value - 1n)) === 0n);
    const width = Math.max(m, n) + (isTight ? 0 : 1);
    const isTwice = op === "div" && dividend.args.length > 0;
    const held = isTwice && this.#signal(dividend, { kind: "signed", width: m }, true);
    const a = resized(held || this.#number(dividend, m, depth), width);
    const b = this.#number(divisor, n, depth);
    const size = value
      ? this.#numeral(value < 0n ? -value : value)
      : prefix("abs", resized(b, width));
    const remainder = infix(a, "mod", size, beside(size, a).width ?? width);
    return op === "mod" ? remainder : infix(infix(a, "-", remainder, width), "/", b, width);
  }

  #numeral(value: bigint): Phrase {
    const size = value < 0n ? -value : value;
    if (size < 2n ** 31n) return { text: `${value}`, op: value < 0n ? "-" : undefined };
    const name =
      this.constants.get(value) ??
      this.netlist.names.invent(`c_${value < 0n ? "minus_" : ""}${size}`);
    this.constants.set(value, name);
    return { text: name, width: bitsFor(value), isConstant: true };
  }
}
