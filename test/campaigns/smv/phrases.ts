// An expression as a text and as a function, so that its value owes nothing to the reader.
import type { Random } from "../campaign.ts";

/** A word is its number, a symbolic constant is its name, and a set is a list. */
export type Value = boolean | number | string | Value[];
export type Valuation = Record<string, Value>;

/** `next` is absent where only one state is known. */
export interface Step {
  readonly now: Valuation;
  readonly inputs?: Valuation;
  readonly next?: Valuation;
}

/** Gives the value of a name in one instance. */
export type Instance = (name: string, step: Step) => Value | undefined;

export interface Phrase {
  readonly text: string;
  readonly level: number;
  /** Nothing, where there is a run-time error. */
  readonly at: (instance: Instance, step: Step) => Value | undefined;
}

/** From the loosest, as NuSMV's grammar has them. */
const LEVELS =
  "-> / <-> / ? / | xor xnor / & / U V S T / X / = != < > <= >= / in / union / .. / << >> / + - / * ÷ mod / :: / ! / ()";

export function levelOf(sign: string): number {
  const wanted = sign === "/" ? "÷" : sign;
  return LEVELS.split(" / ").findIndex((signs) => signs.split(" ").includes(wanted));
}

export const ATOM = levelOf("()");

export function inside({ text, level }: Pick<Phrase, "text" | "level">, least: number): string {
  return level < least ? `(${text})` : text;
}

export function joined(a: Omit<Phrase, "at">, sign: string, b: Omit<Phrase, "at">) {
  const level = levelOf(sign);
  const [left, right] = sign === "->" ? [level + 1, level] : [level, level + 1];
  return { text: `${inside(a, left)} ${sign} ${inside(b, right)}`, level };
}

export function constant(value: Value, text = spelled(value)): Phrase {
  return { text, level: text.startsWith("-") ? levelOf("!") : ATOM, at: () => value };
}

export function spelled(value: Value): string {
  return typeof value === "boolean" ? `${value}`.toUpperCase() : `${value}`;
}

export function named(name: string): Phrase {
  return { text: name, level: ATOM, at: (instance, step) => instance(name, step) };
}

/** An operator that needs all its operands. */
export function strict(text: string, level: number, args: Phrase[], operate): Phrase {
  const at = (instance: Instance, step: Step) => {
    const values = args.map((arg) => arg.at(instance, step));
    return values.includes(undefined) ? undefined : operate(...values);
  };
  return { text, level, at };
}

export function binary(a: Phrase, sign: string, b: Phrase, operate): Phrase {
  const { text, level } = joined(a, sign, b);
  return strict(text, level, [a, b], operate);
}

export function prefixed(sign: string, a: Phrase, operate): Phrase {
  const operand = inside(a, levelOf("!"));
  return strict(sign + (operand.startsWith("-") ? " " : "") + operand, levelOf("!"), [a], operate);
}

export function call(name: string, args: Phrase[], operate): Phrase {
  return strict(`${name}(${args.map(({ text }) => text).join(", ")})`, ATOM, args, operate);
}

/** For `&`, `|` and `->`: the value of each side that decides the result alone, and that result. */
const DECIDING = { "&": [false, false, false], "|": [true, true, true], "->": [false, true, true] };

export function connected(a: Phrase, sign: string, b: Phrase): Phrase {
  if (!(sign in DECIDING))
    return binary(a, sign, b, (x, y) => (x === y) !== ["xor", "!="].includes(sign));
  const [left, right, result] = DECIDING[sign];
  const at = (instance: Instance, step: Step) => {
    const [x, y] = [a.at(instance, step), b.at(instance, step)];
    if (x === left || y === right) return result;
    return x === undefined || y === undefined ? undefined : !result;
  };
  return { ...joined(a, sign, b), at };
}

export function later(a: Phrase): Phrase {
  const at = (instance: Instance, { next }: Step) => a.at(instance, { now: next as Valuation });
  return { text: `next(${a.text})`, level: ATOM, at };
}

export function cases(arms: [Phrase, Phrase][]): Phrase {
  const at = (instance: Instance, step: Step) => {
    for (const [guard, value] of arms) {
      const holds = guard.at(instance, step);
      if (holds !== false) return holds && value.at(instance, step);
    }
    return undefined;
  };
  const texts = arms.map(([guard, value]) => `${guard.text} : ${value.text};`);
  return { text: `case ${texts.join(" ")} esac`, level: ATOM, at };
}

export function conditional(random: Random, guard: Phrase, yes: Phrase, no: Phrase): Phrase {
  const whole = cases([
    [guard, yes],
    [constant(true), no],
  ]);
  const level = levelOf("?");
  const text = `${inside(guard, level + 1)} ? ${yes.text} : ${inside(no, level)}`;
  return random.oneIn(2) ? whole : { text, level, at: whole.at };
}

export function membersOf(value: Value): Value[] {
  return [value].flat();
}
