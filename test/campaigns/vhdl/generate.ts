// A random design, with the inputs to run it on.
import { type Random, range } from "../campaign.ts";
import { condition, endOf } from "./conditions.ts";
import { Declarations } from "./declarations.ts";
import { type Cycle, type Design, GOAL, METAVALUE, type Statement, type Thing } from "./design.ts";
import { literal, randomWords } from "./literals.ts";
import { contains, elementAt, fieldsOf, placeOf, sliced, somePlace } from "./places.ts";
import {
  between,
  binary,
  COMPARISONS,
  eitherWay,
  type Place,
  primary,
  type Scope,
  shuffled,
  weighted,
} from "./scope.ts";
import { assignmentOf, ifOf, statements } from "./statements.ts";
import { BOOLEAN, INTEGER, type Indexed, indicesOf, LEVELS, LOGIC } from "./types.ts";
import { assigned, value } from "./values.ts";

const RESET: Place = { text: "rst", type: LOGIC, kind: "signal" };

export function someScope(random: Random, declare: Scope["declare"]): Scope {
  const risk = random.pick([0, 0, 0, 0, 10, 30]);
  const levels = random.pick(["01", "01", LEVELS]);
  const cautions = new Set(levels === LEVELS ? [METAVALUE] : []);
  return { random, readable: [], levels, risk, guarded: [], declare, cautions };
}

export function placeFor({ name, type, mode }: Thing): Place {
  return { text: name, type, kind: mode === "variable" ? "variable" : "signal" };
}

export function someCycles(
  scope: Scope,
  things: readonly Thing[],
  resets: readonly boolean[],
): Cycle[] {
  const ports = things.filter(({ mode }) => mode === "in");
  return resets.map((reset) => {
    const words = ports.map(
      ({ name, type }) => [name, randomWords(scope.random, type, scope.levels)] as const,
    );
    return { reset, inputs: new Map(words) };
  });
}

/** Initial values are literals, or expressions of at most this depth. */
export function someThings(
  scope: Scope,
  declarations: Declarations,
  mode: Thing["mode"],
  count: number,
  depth = 1,
): Thing[] {
  const { random } = scope;
  return range(0, count).map(() => {
    const type = declarations.type();
    const isBare = mode === "in" ? !random.oneIn(10) : random.oneIn(type.kind === "number" ? 5 : 3);
    const constants = { ...scope, readable: declarations.constants, risk: 0 };
    const initial = isBare
      ? undefined
      : depth > 0 && random.oneIn(5)
        ? value(constants, type, depth)
        : literal(scope, type);
    return { name: declarations.name(mode[0]), mode, type, initial: initial?.text };
  });
}

/** The place as parts with static names, each of which may have a driver of its own. */
function partsOf(scope: Scope, place: Place): Place[] {
  const { random } = scope;
  const { type } = place;
  if (!random.oneIn(3)) return [place];
  if (type.kind === "record") return fieldsOf(place).flatMap((field) => partsOf(scope, field));
  if (type.kind !== "array") return [place];
  const { low, high } = type.range;
  if (low < high && random.oneIn(2)) {
    const cut = between(random, low, high - 1);
    return [sliced(place, low, cut), sliced(place, cut + 1, high)];
  }
  return indicesOf(type).flatMap((index) => {
    const text = random.oneIn(8) ? `${scope.declare(INTEGER, `${index + 1}`)} - 1` : `${index}`;
    return partsOf(scope, elementAt(place, text));
  });
}

/** Assignments of literals to the whole of `place`. */
function cleared(scope: Scope, place: Place): Statement[] {
  const whole = literal(scope, place.type);
  if (whole) return [assignmentOf(place, whole.text)];
  const { type } = place;
  const elements =
    type.kind === "array" ? indicesOf(type).map((i) => elementAt(place, `${i}`)) : [];
  return [...fieldsOf(place), ...elements].flatMap((part) => cleared(scope, part));
}

/** An assignment that leaves `place` no constant: a copy, or a number that counts on. */
function loaded(scope: Scope, place: Place): Statement[] | undefined {
  if (place.type.kind === "integer") return undefined;
  if (place.type.name === "unsigned" && scope.random.oneIn(2)) {
    return [assignmentOf(place, `${place.text} + 1`)];
  }
  const source = placeOf(scope, place.type, 0);
  return source && [assignmentOf(place, source.text)];
}

/**
 * GHDL evaluates a wire at each glitch, which a system does not model. So a wire
 * that may fail reads only `steady` places. The others read the earlier wires too.
 */
function wiresFor(scope: Scope, targets: readonly Place[], steady: readonly Place[]): Statement[] {
  const readable = [...scope.readable];
  return targets.flatMap((target, i) => {
    const isSteady = scope.risk > 0 && scope.random.oneIn(2);
    const own = isSteady ? { ...scope, readable: steady } : { ...scope, readable, risk: 0 };
    const value = assigned(own, target.type, scope.random.below(4));
    readable.push(target);
    const label = scope.random.oneIn(10) ? `wire${i} : ` : "";
    return value ? [{ line: `${label}${target.text} <= ${value};` }] : [];
  });
}

/** A choice of literals that depends on a number which is all 'U' at power-up. */
function byUndefined(scope: Scope, targets: readonly Place[], bare: readonly Place[]): Statement[] {
  const { random } = scope;
  const number = somePlace({ ...scope, readable: bare }, ({ kind }) => kind === "number", 0);
  if (!number) return [];
  const [a, end] = [primary(number.text), endOf(scope, number.type as Indexed)];
  const isWithinEnd = binary(a, end.low > 0 ? "<=" : ">=", end);
  const test = random.oneIn(3) ? eitherWay(scope, a, random.pick(COMPARISONS), end) : isWithinEnd;
  const target = random.pick(targets);
  return [ifOf([test.text, cleared(scope, target)], [undefined, cleared(scope, target)])];
}

/**
 * Statements that the reset edge runs too, on the values from power-up. The reader refuses a text
 * in which those might fail, as most operators on numbers might, so few of them have numbers.
 */
function unguarded(scope: Scope, targets: readonly Place[]): Statement[] {
  const { random } = scope;
  if (!random.oneIn(6)) return [];
  const anyType = random.oneIn(5);
  const isPlain = ({ type }: Place) => anyType || !contains(type, ({ kind }) => kind === "number");
  const plain = { ...scope, readable: scope.readable.filter(isPlain), risk: 0 };
  return statements(plain, targets.filter(isPlain), 1, 1);
}

/** `bare` are those of the targets that have no initial value. */
function bodyWithReset(
  scope: Scope,
  targets: readonly Place[],
  bare: readonly Place[],
): Statement[] {
  const { random } = scope;
  const reset = targets
    .filter(() => !random.oneIn(5))
    .flatMap((place) => (random.oneIn(8) && loaded(scope, place)) || cleared(scope, place));
  if (scope.risk === 0 && random.oneIn(20)) {
    return [...statements(scope, targets, between(random, 1, 2), 1), ifOf(["rst = '1'", reset])];
  }
  const body = statements(scope, targets, between(random, 2, 5), 2);
  const choice = random.oneIn(4)
    ? ifOf([random.pick(["rst = '0'", "rst /= '1'"]), body], [undefined, reset])
    : ifOf(["rst = '1'", reset], [undefined, body]);
  const after = [...unguarded(scope, targets), ...byUndefined(scope, targets, bare)];
  return [...unguarded(scope, targets), choice, ...after];
}

export function someDesign(random: Random): Design {
  const declarations = new Declarations(random);
  const outer = someScope(random, declarations.constant);
  const hasProcess = !random.oneIn(8);
  const hasReset = hasProcess ? random.oneIn(2) : random.oneIn(10);
  const some = (mode: Thing["mode"], least: number, most: number): Thing[] =>
    someThings(outer, declarations, mode, between(random, least, most));

  for (let count = random.below(3); count > 0; count--) declarations.addConstant(outer);
  const [inputs, outputs] = [some("in", 2, 4), some("out", 1, 2)];
  const packaged = declarations.lines.splice(0);
  const signals = some("signal", 0, 3);

  const parts = [...outputs, ...signals].flatMap((thing) => partsOf(outer, placeFor(thing)));
  const driven = { wire: [] as Place[], process: [] as Place[], none: [] as Place[] };
  for (const part of shuffled(random, parts)) {
    weighted(random, [
      [6, driven.wire],
      [hasProcess ? 12 : 0, driven.process],
      [1, driven.none],
    ]).push(part);
  }
  const given = [...declarations.constants, ...inputs.map(placeFor)];
  const stored = [...given, ...driven.process, ...driven.none];
  const pins = hasReset && random.oneIn(4) ? [RESET] : [];
  const steady = hasReset && !random.oneIn(4) ? given : stored;
  const wires = wiresFor({ ...outer, readable: [...stored, ...pins] }, driven.wire, steady);
  if (random.oneIn(4)) {
    const readable = [...given, ...outputs.map(placeFor), ...signals.map(placeFor)];
    wires.push({ line: `${GOAL} <= ${condition({ ...outer, readable, risk: 0 }, 2).text};` });
    signals.push({ name: GOAL, mode: "signal", type: BOOLEAN });
  }
  const shared = declarations.lines.splice(0);

  const variables = hasProcess ? some("variable", 0, 2) : [];
  const things = [...inputs, ...outputs, ...signals, ...variables];
  const inner = {
    ...outer,
    readable: [...declarations.constants, ...things.map(placeFor), ...pins],
  };
  const targets = [...driven.process, ...variables.map(placeFor)];
  const bare = targets.filter(({ text }) => things.some((x) => x.name === text && !x.initial));
  const body = (): Statement[] =>
    hasReset
      ? bodyWithReset(inner, targets, bare)
      : statements(inner, targets, between(random, 2, 6), 2);
  const process = hasProcess ? { body: body(), declarations: declarations.lines } : undefined;

  // A design with a reset is reset at power-up, and again in the state that it has come to.
  const edges = random.oneIn(4) ? [0, 1, 7, 8] : [0, 8];
  const resets = range(0, hasProcess ? 12 : 6).map((i) => hasReset && edges.includes(i));
  return {
    hasReset,
    packaged,
    declarations: shared,
    things,
    concurrent: shuffled(random, wires),
    process,
    cycles: someCycles(outer, things, resets),
    cautions: outer.cautions,
    style: random.below(2 ** 18),
  };
}
