// Terms as VHDL expressions. VHDL has no `if` inside an expression, so a nested choice gets a
// signal of its own; so does a term that is used twice, or that lies very deep.
import { equal, integer, ite, operate, rational, type Term } from "../../trusted/terms.ts";
import { Arithmetic, type Operand } from "./arithmetic.ts";
import { Enumerations } from "./enumerations.ts";
import { type NumberType, narrowestFor } from "./intervals.ts";
import type { Net, Netlist } from "./netlist.ts";
import { infix, type Phrase, prefix, type Vector } from "./phrases.ts";
import { type Enumeration, familyOf, isNumber, type ScalarType, typeText } from "./types.ts";

const MAX_DEPTH = 24;
const MAX_CHOICES = 100;
const BOOLEAN: ScalarType = { kind: "boolean" };
const NUMBER: ScalarType = { kind: "signed", width: 2 };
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
  return `${term.id} ${familyOf(type)}`;
}

/** The position of a value among `count`, as a choice among numerals. */
function positionOf(term: Term, count: number): Term {
  let choice = integer(count - 1);
  for (let i = count - 2; i >= 0; i--) choice = ite(equal(term, integer(i)), integer(i), choice);
  return choice;
}

export class Logic {
  readonly arithmetic: Arithmetic;
  /** The signals that the model does not name. */
  readonly helpers: Target[] = [];
  readonly #holders = new Map<string, Target>();
  readonly #named = new Map<Term, ScalarType>();
  /** The ports whose types do not suit the logic that reads their terms. */
  readonly #pins = new Map<Term, string>();
  /** For a stream that may overflow, where a port says so: its value before it is cut. */
  readonly #wide = new Map<Term, Target>();
  readonly #enumerations = new Enumerations((term) => this.#named.get(term));
  #owner = "";
  #assigned = 0;

  constructor(private readonly netlist: Netlist) {
    const { signals, risks, style, ranges, names } = netlist;
    const nets = signals.flatMap(({ nets }) => nets);
    const risky = new Set(
      style.overflowPort ? risks.flatMap(({ term, isLate }) => (isLate ? [] : term)) : [],
    );
    const isSource = ({ role }: Net): boolean => role === "input" || role === "register";
    for (const net of [
      ...nets.filter(isSource),
      ...nets.filter(({ term }) => term.args.length > 0),
    ]) {
      const { term, type, text } = net;
      const isOversized =
        net.role === "output" &&
        isNumber(type) &&
        !risky.has(term) &&
        typeText(type) !== typeText(narrowestFor(ranges.of(term)));
      if (type.kind === "std_logic" || isOversized)
        this.#pins.set(term, this.#pins.get(term) ?? text);
      if (isOversized) continue;
      if (!this.#holders.has(keyOf(term, type))) this.#holders.set(keyOf(term, type), net);
      const earlier = this.#named.get(term);
      if (type.kind !== "std_logic" && !(earlier && isNumber(earlier))) this.#named.set(term, type);
      if (isNumber(type) && risky.has(term) && !isSource(net) && !this.#wide.has(term)) {
        this.#wide.set(term, {
          text: names.invent(`${text}_wide`),
          term,
          type: narrowestFor(ranges.exact(term)),
        });
      }
    }
    this.arithmetic = new Arithmetic(netlist, {
      isHeld: (term, depth) => this.#isHeld(term, depth),
      signalOf: (term, type) => this.#signalOf(term, type),
    });
  }

  /** The assignment of `value` to `target`, after those of the new helpers that it reads. */
  assign(target: Target, value = target.term): Assignment[] {
    return this.withHelpers(target.text, () => this.#assignment(target, value));
  }

  /** The same for any assignment. New helpers are named after `owner`. */
  withHelpers(owner: string, make: () => Assignment): Assignment[] {
    this.#owner = owner;
    const assignments = [make()];
    for (; this.#assigned < this.helpers.length; this.#assigned++) {
      const helper = this.helpers[this.#assigned];
      assignments.push(this.#assignment(helper, helper.term));
    }
    return assignments.reverse();
  }

  /** The value of a term, before it is cut to its stream's width. */
  uncut(term: Term): Operand {
    const wide = this.#wide.get(term);
    if (wide) return this.#vector(wide);
    return term.args.length > 0 ? this.#signalOf(term) : this.arithmetic.exact(term, 0);
  }

  condition(formula: Term): Phrase {
    return this.#boolean(formula, 0);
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
    const wide = isNumber(type) ? this.#wide.get(value) : undefined;
    const isHolder = this.#holders.get(keyOf(value, type)) === target;
    if (wide && isHolder) {
      this.helpers.push(wide);
      return {
        target: text,
        choices: [this.arithmetic.cast(this.#vector(wide), type as NumberType).text],
      };
    }
    // A register that keeps its value is read, and not computed.
    const own = value.args.length > 0 && (isHolder || wide === target) ? value : undefined;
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
    if (isNumber(type)) return this.arithmetic.assigned(term, type, isOwn).text;
    return (isOwn ? this.#formula(term, 0) : this.#boolean(term, 0)).text;
  }

  /** The signal that holds a term. One is made if `isNeeded`. */
  #signal(term: Term, type: ScalarType, isNeeded: boolean): Target | undefined {
    let holder = this.#holders.get(keyOf(term, type));
    if (!holder && (isNeeded || term.op === "ite" || this.#isShared(term))) {
      const { names } = this.netlist;
      const pin = this.#pins.get(term);
      holder = { text: pin ? names.invent(`${pin}_i`) : names.invent(this.#owner, 1), term, type };
      this.#holders.set(keyOf(term, type), holder);
      this.helpers.push(holder);
    }
    return holder;
  }

  #vector({ text, type }: Target): Vector {
    return { text, type: type as NumberType, isName: true };
  }

  #isHeld(term: Term, depth: number): boolean {
    if (this.#holders.has(keyOf(term, NUMBER)) || this.#named.has(term)) return true;
    return term.args.length > 0 && (depth > MAX_DEPTH || term.op === "ite" || this.#isShared(term));
  }

  #signalOf(term: Term, type?: NumberType): Vector {
    const named = this.#named.get(term);
    const number = named?.kind === "enum" ? positionOf(term, named.labels.length) : term;
    const own = type ?? narrowestFor(this.netlist.ranges.of(number));
    return this.#vector(this.#signal(number, own, true) as Target);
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
    const type = this.#enumerations.between(a, b);
    const [left, right] = type ? [] : args.map((arg) => this.arithmetic.exact(arg, depth));
    if (typeof left === "bigint" && typeof right === "bigint") {
      // Not every synthesizer evaluates numeric_std's comparisons of constants.
      return { text: `${operate(term, [rational(left), rational(right)]) === (op !== "/=")}` };
    }
    const isTurned = op.startsWith("<") && a.value && !b.value;
    const ordered = <Side>(x: Side, y: Side): [Side, string, Side] =>
      isTurned ? [y, op.replace("<", ">"), x] : [x, op, y];
    if (!type) return this.arithmetic.compared(...ordered(left, right));
    return infix(...ordered({ text: this.#label(a, type) }, { text: this.#label(b, type) }));
  }

  #label(term: Term, type: Enumeration, isOwn = false): string {
    const held = !isOwn && this.#signal(term, type, false);
    if (held) return held.text;
    if (term.args.length > 0 || this.#named.has(term)) {
      return this.#label(positionOf(term, type.labels.length), type);
    }
    return type.labels[Number(term.value?.n ?? 0)] ?? type.labels[0];
  }
}
