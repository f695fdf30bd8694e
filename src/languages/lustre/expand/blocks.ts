// Blocks and frames. Each comes to one definition for each of its streams.
import { type Binding, type Context, refuse } from "../design/design.ts";
import { chooseValue, type Gate, type Value, withRanges } from "../design/gates.ts";
import type { Block, Defining, Form, Frame } from "../syntax/syntax.ts";
import { isFirst, lazyBranch, previousOfStream, stateful } from "./clocks.ts";
import { type Definition, definable, definedTwice, definitionsOf } from "./equations.ts";
import { formula } from "./expressions.ts";

type Definitions = Map<Binding, Definition>;

function gather(context: Context, statements: readonly Defining[]): Definitions {
  const all: Definitions = new Map();
  for (const statement of statements) {
    const found =
      statement.kind === "block" ? block(context, statement) : definitionsOf(context, statement);
    for (const definition of found) {
      const earlier = all.get(definition.stream);
      if (earlier) definedTwice(context, definition, earlier.at);
      all.set(definition.stream, definition);
    }
  }
  return all;
}

export function block(context: Context, { at, lazy, arms, otherwise }: Block): Definition[] {
  const tests: Gate[] = [];
  const branches: Definitions[] = [];
  let rest = context;
  for (const arm of arms) {
    const test = formula(rest, arm.test, "the condition of a block");
    tests.push(test);
    branches.push(gather(lazy ? lazyBranch(rest, "then", arm.at, test) : rest, arm.body));
    if (lazy) rest = lazyBranch(rest, "else", arm.at, test);
  }
  branches.push(gather(rest, otherwise));

  const valueIn = (branch: Definitions, { stream, at: where }: Definition): Value => {
    const value = branch.get(stream)?.value ?? context.last?.(stream);
    const advice = "define it in each, the else too, or put the block in a frame";
    return (
      value ?? refuse(context, where, `${stream.name.text} is missing from a branch: ${advice}`)
    );
  };
  const defined = new Map(branches.toReversed().flatMap((branch) => [...branch]));
  return [...defined.values()].map((definition) => {
    let value = valueIn(branches[tests.length], definition);
    context.design.meter.spend(at, tests.length * value.gates.length);
    for (let i = tests.length - 1; i >= 0; i--) {
      value = chooseValue(tests[i], valueIn(branches[i], definition), value);
    }
    return { ...definition, value };
  });
}

export function frame(context: Context, { at, streams, initial, body }: Frame): Definition[] {
  const clock = stateful(context, at, "a frame");
  const listed = streams.map((name) => definable(context, name));
  const known = new Set(listed);
  const partOf = (place: Context, statements: readonly Defining[]): Definitions => {
    const definitions = gather(place, statements);
    for (const { stream, at: where } of definitions.values()) {
      if (!known.has(stream))
        refuse(context, where, `this frame does not list ${stream.name.text}`);
    }
    return definitions;
  };
  const firsts = partOf(context, initial);
  const last = (stream: Binding): Value => {
    const [first, before] = [firsts.get(stream), previousOfStream(context, stream)];
    context.design.meter.spend(at, before.gates.length);
    if (!first) return before;
    return chooseValue(isFirst(clock), withRanges(first.value, before.type), before);
  };
  const definitions = partOf({ ...context, last }, body);
  return listed.map(
    (stream, i) => definitions.get(stream) ?? { stream, value: last(stream), at: streams[i].at },
  );
}

export function lastValue(context: Context, { at, name }: Form<"last">): Value {
  stateful(context, at, "last");
  if (!context.last) refuse(context, at, "last can stand only in the body of a frame");
  return context.last(definable(context, name, "last cannot take it"));
}
