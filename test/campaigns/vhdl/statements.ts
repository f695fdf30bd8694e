// Sequential statements.
import { range } from "../campaign.ts";
import { vector } from "./bits.ts";
import { someGuard, test, under, usingGuard } from "./conditions.ts";
import type { Arm, Statement } from "./design.ts";
import { integer } from "./integers.ts";
import { bits, integerIn, numeral } from "./literals.ts";
import { somePlace, someTarget } from "./places.ts";
import {
  between,
  binary,
  type Form,
  namesObject,
  type Place,
  type Scope,
  shuffled,
  someForm,
} from "./scope.ts";
import {
  downToZero,
  INTEGER,
  integerType,
  isIndexed,
  LEVELS,
  lengthOf,
  rangeText,
  type Type,
  vectorType,
} from "./types.ts";
import { assigned, value } from "./values.ts";

type Targets = readonly Place[];

export function assignmentOf({ text, kind }: Place, value: string): Statement {
  return { line: `${text} ${kind === "variable" ? ":=" : "<="} ${value};` };
}

function assignment(scope: Scope, targets: Targets): Statement | undefined {
  if (targets.length === 0) return undefined;
  const target = someTarget(scope, scope.random.pick(targets), 2);
  const value = assigned(scope, target.type, scope.random.below(4));
  return value ? assignmentOf(target, value) : undefined;
}

export function ifOf(...arms: readonly [string | undefined, readonly Statement[]][]): Statement {
  const headed = arms.map(([when, body], i): Arm => {
    return { head: when === undefined ? "else" : `${i === 0 ? "if" : "elsif"} ${when} then`, body };
  });
  return { arms: headed, close: "end if;" };
}

function block(scope: Scope, targets: Targets, depth: number): Statement[] {
  return statements(scope, targets, scope.random.pick([0, 1, 1, 1, 1, 2, 2]), depth);
}

function ifStatement(scope: Scope, targets: Targets, depth: number): Statement {
  const { random } = scope;
  const tests = range(0, random.pick([1, 1, 2, 3])).map(() => test(scope, random.below(3)).text);
  const heads = random.oneIn(2) ? [...tests, undefined] : tests;
  return ifOf(
    ...heads.map((head): [typeof head, Statement[]] => [head, block(scope, targets, depth)]),
  );
}

function guardedIf(scope: Scope, targets: Targets, depth: number): Statement | undefined {
  const guard = someGuard(scope);
  if (!guard) return undefined;
  const safe = (): Statement[] => block(under(scope, guard), targets, depth);
  const use = usingGuard(scope, guard, 0).text;
  if (scope.random.oneIn(2)) return ifOf([guard.holds.text, [ifOf([use, safe()])]]);
  return ifOf([guard.fails.text, block(scope, targets, depth)], [use, safe()], [undefined, safe()]);
}

function integerChoice(scope: Scope, value: number): string {
  const hasConstants = scope.readable.some(({ kind }) => kind === "constant");
  if (hasConstants && scope.random.oneIn(6)) return scope.declare(INTEGER, numeral(value).text);
  const isSum = scope.random.oneIn(10) && Math.abs(value) < 100;
  return isSum ? binary(numeral(value - 1), "+", numeral(1)).text : numeral(value).text;
}

/** Distinct choices for a subject of this type, and whether they are all its values. */
function choicesFor(scope: Scope, type: Type): [string[], boolean] {
  const { random } = scope;
  if (type.kind === "boolean") return [["true", "false"], true];
  if (type.kind === "enumeration") return [[...type.labels], true];
  if (type.kind === "logic") return [[...LEVELS].map((level) => `'${level}'`), true];
  if (type.kind === "integer") {
    const { low, high } = type.range;
    const all = high - low < 8;
    if (all && low < high && random.oneIn(3)) {
      const cut = between(random, low, high - 1);
      const halves = [
        { low, high: cut, down: random.oneIn(2) },
        { low: cut + 1, high, down: random.oneIn(2) },
      ];
      return [halves.map(rangeText), true];
    }
    const values = all
      ? range(low, high - low + 1)
      : range(0, 4).map(() => integerIn(random, low, high));
    return [[...new Set(values)].map((value) => integerChoice(scope, value)), all];
  }
  const levels = type.kind === "number" ? "01" : scope.levels;
  const width = isIndexed(type) ? lengthOf(type) : 0;
  return [[...new Set(range(0, 4).map(() => `"${bits(random, width, levels)}"`))], false];
}

function isDiscrete(type: Type): boolean {
  return isIndexed(type) ? type.element.kind === "logic" : type.kind !== "record";
}

function someSubject(scope: Scope): { text: string; type: Type } | undefined {
  if (!scope.random.oneIn(6)) return somePlace(scope, isDiscrete, scope.random.below(2));
  if (scope.random.oneIn(3)) {
    const type = vectorType(downToZero(between(scope.random, 1, 4)));
    const { text } = vector(scope, type, 1);
    return namesObject(text) ? { text, type } : undefined;
  }
  const sum = integer(scope, 2);
  return sum.operator && sum.varies ? { text: sum.text, type: INTEGER } : undefined;
}

/** The choices of each branch. */
function headsFor(scope: Scope, type: Type): string[] {
  const { random } = scope;
  const [all, complete] = choicesFor(scope, type);
  const others = !complete || random.oneIn(2);
  const choices = shuffled(random, all).slice(others ? random.below(all.length) : 0);
  const groups = range(0, between(random, 1, 3)).map((): string[] => []);
  for (const choice of choices) random.pick(groups).push(choice);
  return [...groups.map((group) => group.join(" | ")), others ? "others" : ""].filter(Boolean);
}

/** `with … select`. GHDL 2.0 has it only as a concurrent statement. */
export function selection(scope: Scope, target: Place): Statement | undefined {
  const subject = someSubject(scope);
  if (!subject) return undefined;
  const heads = headsFor(scope, subject.type);
  const values = heads.map(() => value(scope, target.type, scope.random.below(3)));
  if (values.includes(undefined)) return undefined;
  const text = heads.map((head, i) => `${values[i]?.text} when ${head}`).join(", ");
  return assignmentOf({ ...target, text: `with ${subject.text} select ${target.text}` }, text);
}

function loopStatement(scope: Scope, targets: Targets, depth: number): Statement {
  const { random, readable, loops = 0 } = scope;
  const over = random.oneIn(2) && somePlace(scope, (t) => isIndexed(t) && lengthOf(t) < 6, 0);
  const low = between(random, -1, 2);
  const own = { low, high: low + between(random, -1, 3), down: random.oneIn(2) };
  const range = over && isIndexed(over.type) ? over.type.range : own;
  const text = over ? `${over.text}'${random.pick(["range", "reverse_range"])}` : rangeText(own);
  const parameter: Place = { text: `v${900 + loops}`, type: integerType(range), kind: "variable" };
  const visible = range.low <= range.high ? [parameter, parameter, parameter] : [];
  const inner = { ...scope, readable: [...readable, ...visible], loops: loops + 1 };
  const body = statements(inner, targets, between(random, 1, 3), depth);
  const head = `for ${parameter.text} in ${text} loop`;
  return { arms: [{ head, body }], close: "end loop;" };
}

function exit(scope: Scope): Statement | undefined {
  if (!scope.loops) return undefined;
  return { line: scope.random.oneIn(3) ? "exit;" : `exit when ${test(scope, 1).text};` };
}

function caseStatement(scope: Scope, targets: Targets, depth: number): Statement | undefined {
  const subject = someSubject(scope);
  if (!subject) return undefined;
  const arms = headsFor(scope, subject.type).map((head) => ({
    head: `when ${head} =>`,
    body: block(scope, targets, depth),
  }));
  return { open: `case ${subject.text} is`, arms, close: "end case;" };
}

const SIMPLE: readonly Form<Targets, Statement>[] = [
  [30, assignment],
  [6, exit],
  [1, () => ({ line: "null;" })],
];

const FORMS: readonly Form<Targets, Statement>[] = [
  ...SIMPLE,
  [8, ifStatement],
  [3, guardedIf],
  [7, caseStatement],
  [5, loopStatement],
];

export function statements(
  scope: Scope,
  targets: Targets,
  count: number,
  depth: number,
): Statement[] {
  const forms = depth > 0 ? FORMS : SIMPLE;
  return range(0, count).flatMap(() => someForm(forms, scope, targets, depth - 1) ?? []);
}
