// A random design, with the inputs to run it on.
import { type Random, range } from "../campaign.ts";
import { condition, endOf } from "./conditions.ts";
import { Declarations } from "./declarations.ts";
import {
  type Cycle,
  type Design,
  GOAL,
  linesOf,
  METAVALUE,
  type Process,
  type Reset,
  RST,
  type Statement,
  subtypeAndValue,
  type Thing,
} from "./design.ts";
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
import { assignmentOf, ifOf, selection, statements } from "./statements.ts";
import { BOOLEAN, INTEGER, type Indexed, indicesOf, LEVELS, LOGIC } from "./types.ts";
import { assigned, value } from "./values.ts";

const RESETS: readonly Reset[] = [
  RST,
  RST,
  RST,
  { name: "rst", active: "0" },
  { name: "clear", active: "0" },
  { name: "clear", active: "1" },
];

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

/** It gives each place a value on every path: at first, or in each branch. */
function assignments(scope: Scope, places: readonly Place[]): Statement[] {
  const { random } = scope;
  const defaults = (): Statement[] =>
    places.flatMap((place) => {
      const value = random.oneIn(2) && assigned(scope, place.type, 1);
      return value ? [assignmentOf(place, value)] : cleared(scope, place);
    });
  const first = random.oneIn(3)
    ? [ifOf([condition(scope, 1).text, defaults()], [undefined, defaults()])]
    : defaults();
  return [...first, ...statements(scope, places, random.below(3), 2)];
}

/** Unless it may fail, the statements of one target read the targets that are assigned after it. */
function combinational(
  scope: Scope,
  declarations: Declarations,
  targets: readonly Place[],
): Statement {
  const { random } = scope;
  const variables = someThings(scope, declarations, "variable", random.below(2));
  const own = variables.map(placeFor);
  const readable = [...scope.readable, ...own];
  const isChained = scope.risk === 0 && random.oneIn(2);
  const blocks = isChained
    ? targets.map((target, i) =>
        assignments({ ...scope, readable: [...readable, ...targets.slice(0, i)] }, [target]),
      )
    : [
        assignments({ ...scope, readable }, targets),
        statements({ ...scope, readable }, [...own, ...targets], 1, 2),
      ];
  const body = [...assignments(scope, own), ...(isChained ? blocks.reverse() : blocks).flat()];
  const text = linesOf(body).join("\n");
  // GHDL 2.0 crashes on `all` with a conditional assignment.
  const mayBeAll = !/ else /.test(text);
  const read = new Set(text.match(/\b([ios]\d+|rst|clear)\b/g));
  const list = read.size === 0 || (mayBeAll && random.oneIn(2)) ? "all" : [...read].join(", ");
  const declared = variables.map((each) => ` variable ${each.name} : ${subtypeAndValue(each)};`);
  const arms = [{ head: "begin", body }];
  return { open: `process (${list})${declared.join("")}`, arms, close: "end process;" };
}

/**
 * GHDL evaluates a wire at each glitch, which a system does not model. So a wire
 * that may fail reads only `steady` places. The others read the earlier wires too.
 */
function wiresFor(
  scope: Scope,
  declarations: Declarations,
  targets: readonly Place[],
  steady: readonly Place[],
): Statement[] {
  const { random } = scope;
  const wires: Statement[] = [];
  for (let i = 0; i < targets.length; ) {
    const isSteady = scope.risk > 0 && random.oneIn(2);
    const readable = [...scope.readable, ...targets.slice(0, i)];
    const own = isSteady ? { ...scope, readable: steady } : { ...scope, readable, risk: 0 };
    if (random.oneIn(4)) {
      const count = between(random, 1, 3);
      wires.push(combinational(own, declarations, targets.slice(i, i + count)));
      i += count;
      continue;
    }
    const target = targets[i++];
    const selected = random.oneIn(5) && selection(own, target);
    const value = !selected && assigned(own, target.type, random.below(4));
    const label = random.oneIn(10) ? `wire${i} : ` : "";
    if (selected) wires.push(selected);
    else if (value) wires.push({ line: `${label}${target.text} <= ${value};` });
  }
  return wires;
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

interface Clocking {
  readonly reset?: Reset;
  readonly isAsynchronous: boolean;
}

/** `bare` are those of the targets that have no initial value. */
function clocked(
  scope: Scope,
  { reset, isAsynchronous }: Clocking,
  targets: readonly Place[],
  bare: readonly Place[],
): Omit<Process, "declarations"> {
  const { random } = scope;
  if (!reset) return { body: statements(scope, targets, between(random, 2, 6), 2) };
  const { name, active } = reset;
  const test = random.oneIn(6) ? `${active === "0" ? "not " : ""}${name}` : `${name} = '${active}'`;
  const clearing = targets
    .filter(() => !random.oneIn(5))
    .flatMap((place) => (random.oneIn(8) && loaded(scope, place)) || cleared(scope, place));
  if (!isAsynchronous && scope.risk === 0 && random.oneIn(20)) {
    return {
      body: [...statements(scope, targets, between(random, 1, 2), 1), ifOf([test, clearing])],
    };
  }
  const body = statements(scope, targets, between(random, 2, 5), 2);
  if (isAsynchronous && !random.oneIn(5)) return { clearing: { test, body: clearing }, body };
  const idle = random.pick([`${name} = '${1 - Number(active)}'`, `${name} /= '${active}'`]);
  const choice = random.oneIn(4)
    ? ifOf([idle, body], [undefined, clearing])
    : ifOf([test, clearing], [undefined, body]);
  const after = [...unguarded(scope, targets), ...byUndefined(scope, targets, bare)];
  return { body: [...unguarded(scope, targets), choice, ...after] };
}

export function someDesign(random: Random): Design {
  const declarations = new Declarations(random);
  const outer = someScope(random, declarations.constant);
  const hasProcess = !random.oneIn(8);
  const hasReset = hasProcess ? random.oneIn(2) : random.oneIn(10);
  const reset = hasReset ? random.pick(RESETS) : undefined;
  const clocking = { reset, isAsynchronous: hasReset && random.oneIn(3) };
  const some = (mode: Thing["mode"], least: number, most: number): Thing[] =>
    someThings(outer, declarations, mode, between(random, least, most));

  for (let count = random.below(3); count > 0; count--) declarations.addConstant(outer);
  const [inputs, outputs] = [some("in", 2, 4), some("out", 1, 2)];
  const packaged = declarations.lines.splice(0);
  if (random.oneIn(3)) {
    declarations.generics = [];
    declarations.addGeneric();
  }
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
  const pins: Place[] =
    reset && random.oneIn(4) ? [{ text: reset.name, type: LOGIC, kind: "signal" }] : [];
  const steady = clocking.isAsynchronous || (hasReset && !random.oneIn(4)) ? given : stored;
  const wires = wiresFor(
    { ...outer, readable: [...stored, ...pins] },
    declarations,
    driven.wire,
    steady,
  );
  if (random.oneIn(4)) {
    const readable = [...given, ...outputs.map(placeFor), ...signals.map(placeFor)];
    wires.push({ line: `${GOAL} <= ${condition({ ...outer, readable, risk: 0 }, 2).text};` });
    signals.push({ name: GOAL, mode: "signal", type: BOOLEAN });
  }
  const bareAmong = (places: readonly Place[], things: readonly Thing[]): Place[] =>
    places.filter(({ text }) => things.some((x) => x.name === text && !x.initial));
  const all = {
    ...outer,
    readable: [...given, ...[...outputs, ...signals].map(placeFor), ...pins],
  };
  const processes = range(0, hasProcess ? random.pick([0, 0, 1, 2]) : 0).map(() => {
    const own = driven.process.splice(0, between(random, 1, 2));
    return {
      declarations: [],
      ...clocked(all, clocking, own, bareAmong(own, [...outputs, ...signals])),
    };
  });
  const shared = declarations.lines.splice(0);

  const variables = hasProcess ? some("variable", 0, 2) : [];
  const things = [...inputs, ...outputs, ...signals, ...variables];
  const inner = {
    ...outer,
    readable: [...declarations.constants, ...things.map(placeFor), ...pins],
  };
  const targets = [...driven.process, ...variables.map(placeFor)];
  const process = hasProcess
    ? {
        ...clocked(inner, clocking, targets, bareAmong(targets, things)),
        declarations: declarations.lines,
      }
    : undefined;

  // A design with a reset is reset at power-up, and again in the state that it has come to.
  const edges = random.oneIn(4) ? [0, 1, 7, 8] : [0, 8];
  const resets = range(0, hasProcess ? 12 : 6).map((i) => hasReset && edges.includes(i));
  return {
    hasReset,
    reset: reset === RST ? undefined : reset,
    generics: declarations.generics,
    packaged,
    declarations: shared,
    things,
    concurrent: shuffled(random, wires),
    process,
    processes,
    cycles: someCycles(outer, things, resets),
    cautions: outer.cautions,
    style: random.below(2 ** 23),
  };
}
