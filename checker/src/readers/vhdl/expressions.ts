// Expressions, evaluated as they are parsed.
import { FALSE, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { demand } from "../../refusal.ts";
import {
  adapt,
  binary,
  bitsOf,
  call,
  FUNCTIONS,
  fit,
  fromBits,
  isLevel,
  LOGICAL,
  numberOf,
  RELATIONAL,
  result,
  staticInteger,
  vector,
} from "./operators.ts";
import { check, type Meaning, type Run, under } from "./run.ts";
import {
  all,
  choose,
  compare,
  constant,
  level,
  minus,
  negate,
  type Scalar,
  spanning,
  truth,
  type Value,
  within,
  ZERO,
} from "./scalars.ts";
import { outside } from "./tokens.ts";

const PRECEDENCE = [LOGICAL, RELATIONAL, ["+", "-", "&"], ["*", "/", "mod", "rem"]];

/** `target` serves only `(others => x)`, which takes its type from what it is assigned to. */
export function expression(run: Run, target?: Value, tier = 0): Value {
  const { text } = run;
  if (tier === PRECEDENCE.length) return factor(run, target);
  const negative = PRECEDENCE[tier].includes("-") && text.accept("-");
  let left = expression(run, target, tier + 1);
  if (negative) left = result(run, minus(numberOf(run, left)));
  while (PRECEDENCE[tier].includes(text.peek())) {
    const [op, [{ base, term, path }]] = [text.next().toLowerCase(), left];
    const lazy = base === "boolean" && path.length === 0 && (op === "and" || op === "or");
    const rest = lazy ? under(run, op === "and" ? term : negate(term)) : run;
    left = binary(run, op, left, expression(rest, undefined, tier + 1));
  }
  return left;
}

export function condition(run: Run): Term {
  const value = expression(run);
  if (value[0].base === "std_logic" && value[0].path.length === 0) return isLevel(value[0], "1H");
  return fit(run, value, [truth(TRUE)])[0].term;
}

function factor(run: Run, target?: Value): Value {
  const { text } = run;
  const token = text.next();
  const word = token.toLowerCase();
  if (/^\d[\d_]{0,30}$/.test(word)) return [constant(BigInt(word.replaceAll("_", "")))];
  if (/^'.'$|^".*"$/.test(word)) {
    const levels = [...token.slice(1, -1)].map(level);
    return word.startsWith("'") ? levels : vector(levels);
  }
  if (/^x"[\da-f]+"$/.test(word)) {
    return vector(
      [
        ...BigInt(`0x1${word.slice(2, -1)}`)
          .toString(2)
          .slice(1),
      ].map(level),
    );
  }
  if (word === "not") {
    const value = factor(run);
    return binary(run, "nand", value, value);
  }
  if (word === "abs") {
    const a = numberOf(run, factor(run));
    return result(run, choose(compare("<", a, ZERO), minus(a), a));
  }
  if (word !== "(" && !FUNCTIONS.includes(word)) return named(run, token);
  if (word !== "(") text.expect("(");
  const args = text.accept("others")
    ? [others(run, target)]
    : text.list(",", () => expression(run));
  demand(args.length <= (word === "(" ? 1 : 2), outside("an aggregate or a call of this form"));
  text.expect(")");
  return word === "(" ? args[0] : call(run, word, args);
}

function others(run: Run, target?: Value): Value {
  demand(target, outside('"others" that is not a whole assigned value'));
  run.text.expect("=>");
  const [{ path, width }] = target;
  const each = expression(run, [descend(target[0])]);
  if (path.length === 0) return width ? vector(Array(width).fill(each[0])) : each;
  const element = adapt(run, each, target);
  return target.map((a, i) => ({ ...element[i % element.length], path: a.path }));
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
  const current = (a: Scalar): Scalar =>
    (kind === "variable" && run.writes.get(a.term)) || run.read(a);
  const value = merge(select(run, whole), kind === "constant" ? (a) => a : current);
  if (!value[0].width || run.text.peek() !== "(") return value;
  const bits = merge(select(run, bitsOf(run, value)), (a) => a);
  return bits[0].path.length > 0 ? fromBits(run, value[0].base, bits) : bits;
}

/** Candidates for a part of a value, one after another; a variable index has several. */
export type Selection = readonly (Scalar & { readonly when: Term })[];

export function merge(selection: Selection, read: Run["read"]): Value {
  const merged = new Map<string, Scalar>();
  for (const each of selection) {
    const [key, a] = [each.path.join(), { ...read(each), path: each.path }];
    merged.set(key, choose(each.when, a, merged.get(key) ?? a));
  }
  return [...merged.values()];
}

/** Reads the fields, indices and slices that follow a name. */
export function select(run: Run, whole: Value): Selection {
  let rest: Selection = whole.map((a) => ({ ...a, when: TRUE }));
  while (rest[0].path.length > 0 && ["(", "."].includes(run.text.peek())) {
    spend(rest.length);
    const isRecord = typeof rest[0].path[0] === "string";
    run.text.expect(isRecord ? "." : "(");
    const field = isRecord && run.text.name().toLowerCase();
    const inField = ({ path }: Scalar): boolean => `${path[0]}`.toLowerCase() === field;
    rest = isRecord ? rest.filter(inField).map(descend) : elements(run, rest);
    demand(rest.length > 0, "there is no such field or element");
  }
  return rest;
}

const descend = <T extends Scalar>(a: T): T => ({ ...a, path: a.path.slice(1) });

function elements(run: Run, array: Selection): Selection {
  const indexOf = ({ path }: Scalar): Scalar => constant(path[0] as number);
  const bounds = spanning(ZERO, TRUE, indexOf(array[0]).low, indexOf(array[array.length - 1]).low);
  const [index] = fit(run, expression(run), [ZERO]);
  if (!run.text.accept(")")) {
    const slice = range(run, [index]);
    run.text.expect(")");
    demand(slice.low >= bounds.low && slice.high <= bounds.high, "this slice is out of range");
    return array.filter((a) => within(indexOf(a), slice) === TRUE);
  }
  check(run, within(index, bounds), "an index is out of range");
  const at = array.map((a) => ({ ...a, when: all(a.when, compare("=", index, indexOf(a))) }));
  return at.filter(({ when }) => when !== FALSE).map(descend);
}

/** `a to b` or `b downto a`, as the integer type with that range. */
export function range(run: Run, first = expression(run)): Scalar {
  const down = /^d/i.test(run.text.next(/^(down)?to$/i, '"to" or "downto"'));
  const [left, right] = [first, expression(run)].map(staticInteger);
  demand(down ? left >= right : left <= right, outside("an empty range"));
  return { ...spanning(ZERO, TRUE, BigInt(left), BigInt(right)), term: first[0].term };
}
