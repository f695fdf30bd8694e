// The forms `merge`, `when`, `activate`, `restart` and `fby`.
import { demand } from "../../refusal.ts";
import { placed, refuse } from "./bounds.ts";
import { heldResults } from "./condact.ts";
import {
  callee,
  condition,
  expression,
  named,
  needsMemory,
  pre,
  resultsOf,
} from "./expressions.ts";
import type { Expression, Instantiation, Meaning, Scope } from "./instances.ts";
import { binary, select, unary } from "./operators.ts";
import { type Form, type Infix, name, type Parser } from "./parser.ts";
import { BOOL, integer, operation, type Signal } from "./signals.ts";
import type { Token } from "./tokens.ts";
import { mismatch, type Value } from "./values.ts";

const LOOSE_FBY =
  "this fby binds as loosely as ->; in Lustre V6 it takes only the operands next to it";

/** `c`, `not c` or `c = A`, from any of the ways to write that clock. */
function clockFrom(p: Parser, start: number): string {
  const written = p.tokens.slice(start, p.index).map(({ text }) => text);
  const words = written.filter((text) => text !== "(" && text !== ")");
  const isLabel = words.length === 2 && written[1] === "(" && words[0] !== "not";
  return isLabel ? `${words[1]} = ${words[0]}` : words.join(" ");
}

function sampled(at: Token, clock: string, value: Meaning<Value>): Expression {
  const misplaced = (): never =>
    refuse(`${at.text} is not supported here: it must be a whole branch of a merge`, at);
  return Object.assign(misplaced, { sampled: { clock, value } });
}

/** `when c`, `when not c` or `when A(c)`, after `value`. */
function sampling(p: Parser, value: Expression): Expression {
  const at = p.next();
  const start = p.index;
  if (!p.accept("not") && p.nameBefore("(")) p.next();
  if (p.sees("(")) p.parenthesized(name);
  else name(p);
  return sampled(at, clockFrom(p, start), value);
}

function enclosed(p: Parser, inner: Expression): Expression | undefined {
  if (!p.sees("when")) return undefined;
  const result = sampling(p, inner);
  p.expect(")");
  return result;
}

interface Restartable {
  readonly readArguments: () => Instantiation;
  readonly restart?: Meaning<Signal>;
}

/** `(restart n every r)` */
function restartable(p: Parser): Restartable {
  p.expect("(", "restart");
  const readArguments = callee(p);
  p.expect("every");
  const restart = condition(p);
  p.expect(")");
  return { readArguments, restart };
}

function withArguments({ readArguments, restart }: Restartable): Instantiation {
  const instance = readArguments();
  return (scope, on) => instance(scope, on, restart?.(scope));
}

function restartedCall(p: Parser): Instantiation | undefined {
  return p.sees("(", "restart", "name", "every") ? withArguments(restartable(p)) : undefined;
}

function activated(p: Parser): Expression {
  p.expect("(");
  const at = p.next();
  needsMemory(p, at);
  let target = p.sees("(") ? restartable(p) : { readArguments: callee(p) };
  p.expect("every");
  const start = p.index;
  const test = condition(p);
  const clock = clockFrom(p, start);
  let initials: Expression[] | undefined;
  if (p.accept("initial")) {
    p.expect("default");
    initials = p.sees(")") || p.sees("restart", "every") ? [] : p.list(expression, ",");
  }
  if (!target.restart && p.accept("restart")) {
    p.expect("every");
    target = { ...target, restart: condition(p) };
  }
  p.expect(")");
  const instance = withArguments(target);
  const value = placed(at, (scope: Scope) => {
    const on = test(scope);
    const child = instance(scope, on);
    return initials ? heldResults(scope, at, on, child, initials) : resultsOf(child);
  });
  return initials ? value : sampled(at, clock, value);
}

interface Case {
  readonly at: Token;
  /** `true`, `false` or a value of the clock's enum. */
  readonly label: string;
  readonly value: Expression;
}

function branch(p: Parser, label: string): Case {
  const at = p.peek();
  const value = expression(p);
  return { at, label, value: p.sees("when") ? sampling(p, value) : value };
}

function clockOf(clock: Token, label: string): string {
  if (label === "true") return clock.text;
  return label === "false" ? `not ${clock.text}` : `${clock.text} = ${label}`;
}

/** `c; a; b)`. The branches may come in the other order if both say so. */
function twoCases(p: Parser, clock: Token): Case[] {
  p.expect(";");
  const first = branch(p, "true");
  p.expect(";");
  const second = branch(p, "false");
  p.expect(")");
  const isSwapped = first.value.sampled && second.value.sampled?.clock === clock.text;
  if (!isSwapped) return [first, second];
  return [
    { ...first, label: "false" },
    { ...second, label: "true" },
  ];
}

/** `(A -> a) (B -> b)` */
function labelledCases(p: Parser): Case[] {
  const cases: Case[] = [];
  do {
    p.expect("(");
    const label = p.sees("true") || p.sees("false") ? p.next() : name(p);
    p.expect("->");
    cases.push(branch(p, label.text));
    p.expect(")");
  } while (p.sees("("));
  return cases;
}

function testOf(clock: Signal, label: string): Signal {
  const { labels } = clock.type;
  if (labels) return operation(BOOL, "=", clock, integer(labels.indexOf(label)));
  return label === "true" ? clock : unary("not", clock);
}

/** A branch that is just a call is activated on its clock. */
function valueOfCase(scope: Scope, clock: Token, on: Signal, { at, label, value }: Case): Value {
  if (value.instance) return resultsOf(value.instance(scope, on));
  if (!value.sampled) return value(scope);
  const wanted = clockOf(clock, label);
  if (value.sampled.clock !== wanted) refuse(`the clock of this branch must be ${wanted}`, at);
  return value.sampled.value(scope);
}

function merge(p: Parser): Expression {
  const at = p.next();
  needsMemory(p, at);
  const isBinary = p.accept("(");
  const clock = name(p);
  const cases = isBinary ? twoCases(p, clock) : labelledCases(p);
  return placed(at, (scope) => {
    const stream = named(clock)(scope);
    const isClock = stream.kind === "scalar" && (stream.type === BOOL || stream.type.labels);
    if (!isClock) return mismatch("bool or an enum", stream);
    const labels = stream.type.labels ?? ["true", "false"];
    const given = new Set(cases.map(({ label }) => label));
    const fits = cases.length === labels.length && labels.every((label) => given.has(label));
    demand(fits, `this merge needs one branch for each of ${labels.join(", ")}`);
    const tests = cases.map(({ label }) => testOf(stream, label));
    const values = cases.map((one, i) => valueOfCase(scope, clock, tests[i], one));
    return values.reduceRight((rest, value, i) => select(tests[i], value, rest));
  });
}

function primary(p: Parser): Expression | undefined {
  const at = p.peek();
  if (p.sees("merge", "(", "name", ";") || (p.seesPrefix("merge") && p.peek(2).kind === "(")) {
    return merge(p);
  }
  const isActivated =
    p.sees("(", "activate", "name", "every") || p.sees("(", "activate", "(", "restart", "name");
  if (isActivated) return activated(p);
  const instance = restartedCall(p);
  return instance && placed(at, (scope) => resultsOf(instance(scope)));
}

function isCompound({ applies, isEnclosed }: Expression): boolean {
  return applies?.left !== undefined && applies.operator !== "fby" && !isEnclosed;
}

/** `a fby b` is `a -> pre b`. */
function followedBy(p: Parser): Infix | undefined {
  if (!p.sees("fby")) return undefined;
  const read: Infix["read"] = (left, readRight) => {
    const at = p.next();
    const before = p.temporalOperators;
    const delayed = readRight();
    const right = pre(p, at, delayed, p.temporalOperators > before);
    const isLoose = isCompound(left) || isCompound(delayed);
    const apply = (scope: Scope, first: Value): Value => {
      const result = binary(scope, "->", first, right(scope));
      if (!isLoose) return result;
      return scope.state.mark(result, { kind: "difference", at, message: LOOSE_FBY });
    };
    return { right, apply };
  };
  return { like: "->", read };
}

export const FORM: Form = {
  layer: "lustre:clocks",
  primary,
  enclosed,
  clockedCall: restartedCall,
  infix: followedBy,
};
