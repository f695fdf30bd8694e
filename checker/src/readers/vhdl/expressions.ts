// Expressions, evaluated as they are parsed.
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { demand } from "../../refusal.ts";
import * as O from "./operators.ts";
import { check, type Meaning, type Run, under } from "./run.ts";
import type { Scalar, Value } from "./scalars.ts";
import * as S from "./scalars.ts";
import { outside } from "./tokens.ts";

const PRECEDENCE = [O.LOGICAL, O.RELATIONAL, ["+", "-", "&"], ["*", "/", "mod", "rem"]];

/** `target` serves only `(others => x)`, which takes its type from what it is assigned to. */
export function expression(run: Run, target?: Value, tier = 0): Value {
  if (tier === PRECEDENCE.length) return factor(run, target);
  const negative = PRECEDENCE[tier].includes("-") && run.text.accept("-");
  let left = expression(run, target, tier + 1);
  if (negative) left = O.result(run, S.minus(O.numberOf(run, left)));
  // A logical operator or a comparison chains only with itself.
  const ops = PRECEDENCE[tier].filter((op) => tier > 1 || op === run.text.peek());
  for (let op = run.text.accept(...ops); op; op = run.text.accept(...ops)) {
    const [{ base, term, path }] = left;
    const lazy = base === "boolean" && path.length === 0 && (op === "and" || op === "or");
    const rest = lazy ? under(run, op === "and" ? term : S.negate(term)) : run;
    left = O.binary(run, op, left, expression(rest, undefined, tier + 1));
  }
  return left;
}

export const condition = (run: Run): Term => O.fit(run, expression(run), [S.truth(TRUE)])[0].term;

function factor(run: Run, target?: Value): Value {
  const token = run.text.next();
  const word = token.toLowerCase();
  demand(!/^[\d_]{31}/.test(word), "an integer literal is over the limit of 30 digits");
  if (/^\d[\d_]*$/.test(word)) return [S.constant(BigInt(word.replaceAll("_", "")))];
  if (/^'.'$/.test(word)) return [S.level(token[1])];
  if (/^".*"$/.test(word)) return O.vector([...token.slice(1, -1)].map(S.level));
  // The leading 1 keeps the leading zeros.
  const hex = /^x"[\da-f]+"$/.test(word) && BigInt(`0x1${word.slice(2, -1)}`).toString(2);
  if (hex) return O.vector([...hex.slice(1)].map(S.level));
  const inverted = word === "not" && factor(run);
  if (inverted) return O.binary(run, "nand", inverted, inverted);
  const a = word === "abs" && O.numberOf(run, factor(run));
  if (a) return O.result(run, S.choose(S.compare("<", a, S.ZERO), S.minus(a), a));
  const operands = (): Value[] => run.text.list(",", ")", () => expression(run));
  if (O.FUNCTIONS.includes(word) && run.text.accept("(")) return O.call(run, word, operands());
  if (word !== "(") return named(run, token);
  const value = run.text.accept("others") ? others(run, target) : expression(run);
  run.text.expect(")");
  return value;
}

const descend = <T extends Scalar>(a: T): T => ({ ...a, path: a.path.slice(1) });

function others(run: Run, target?: Value): Value {
  demand(target, outside('"others" that is not a whole assigned value'));
  run.text.expect("=>");
  const [{ path, width }] = target;
  const each = O.adapt(run, expression(run, [descend(target[0])]), target);
  if (path.length === 0) return O.vector(Array(width ?? 0).fill(O.fit(run, each, [S.LOGIC])[0]));
  return target.map((a, i) => ({ ...each[i % each.length], path: a.path }));
}

export function lookUp({ scope }: Run, name: string): Meaning {
  const meaning = scope.get(name.toLowerCase());
  demand(meaning, `"${name}" is not declared, or is outside the VHDL subset`);
  return meaning;
}

/** An assignment to a variable shows at once, and one to a signal in the next cycle. */
function named(run: Run, name: string): Value {
  const [kind, whole] = lookUp(run, name);
  demand(kind !== "type", outside(`a conversion or an attribute of ${name}`));
  const now: Run["read"] = (a) => (kind === "variable" && run.writes.get(a.term)) || run.read(a);
  const value = merge(select(run, whole), kind === "constant" ? undefined : now);
  if (!value[0].width || run.text.peek() !== "(") return value;
  const bits = merge(select(run, O.bitsOf(run, value)));
  return bits[0].path.length > 0 ? O.fromBits(run, value[0].base, bits) : bits;
}

/** Candidates for a part of a value, one after another; a variable index has several. */
export type Selection = readonly (Scalar & { readonly when: Term })[];

export function merge(selection: Selection, read: Run["read"] = (a) => a): Value {
  const merged = new Map<string, Scalar>();
  for (const each of selection) {
    const [key, a] = [each.path.join(), { ...read(each), path: each.path }];
    merged.set(key, S.choose(each.when, a, merged.get(key) ?? a));
  }
  return [...merged.values()];
}

/** Reads the fields, indices and slices that follow a name. */
export function select(run: Run, whole: Value): Selection {
  let rest: Selection = whole.map((a) => ({ ...a, when: TRUE }));
  spend(10 * whole.length);
  const opening = (): string => (typeof rest[0].path[0] === "string" ? "." : "(");
  while (rest[0].path.length > 0 && run.text.accept(opening())) {
    const field = opening() === "." && run.text.name().toLowerCase();
    const inField = rest.filter(({ path }) => `${path[0]}`.toLowerCase() === field);
    rest = field ? inField.map(descend) : elements(run, rest);
    demand(rest.length > 0, "there is no such field or element");
  }
  return rest;
}

function elements(run: Run, array: Selection): Selection {
  const keys = array.map(({ path }) => S.constant(path[0] as number));
  const bounds = S.spanning(S.ZERO, TRUE, ...keys.map(({ low }) => low));
  const [index] = O.fit(run, expression(run), [S.ZERO]);
  const slice = run.text.peek() !== ")" && range(run, [index]);
  run.text.expect(")");
  const ends = slice ? [S.constant(slice.low), S.constant(slice.high)] : [index];
  for (const end of ends) check(run, S.within(end, bounds), "an index is out of range");
  if (slice) return array.filter((_, i) => S.within(keys[i], slice) === TRUE);
  const at = array.map((a, i) => ({ ...a, when: S.all(a.when, S.compare("=", index, keys[i])) }));
  return at.filter(({ when }) => when !== FALSE).map(descend);
}

/** `a to b` or `b downto a`, as the integer type with that range. */
export function range(run: Run, first = expression(run)): Scalar {
  const down = /^d/i.test(run.text.next(/^(down)?to$/i, '"to" or "downto"'));
  const [left, right] = [first, expression(run)].map(O.staticInteger);
  demand(down ? left >= right : left <= right, outside("an empty range"));
  return { ...S.spanning(S.ZERO, TRUE, BigInt(left), BigInt(right)), term: first[0].term };
}
