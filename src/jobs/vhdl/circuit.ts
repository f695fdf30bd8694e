// A model as it becomes hardware: its registers, what each integer holds, and where one may not fit.
import { isVariable, type Model, type Stream, type Term } from "../../trusted/terms.ts";
import { type Cone, coneOf, isLiteral, storedIn } from "./cone.ts";
import type { Declared } from "./declared.ts";
import {
  contains,
  type Interval,
  join,
  meet,
  type NumberType,
  signedFor,
  valuesOf,
} from "./intervals.ts";
import { type Merged, mergeRegisters } from "./merge.ts";
import type { Style } from "./options.ts";
import { Ranges } from "./ranges.ts";

/** A stream that is not known to fit its width. */
export interface Risk {
  readonly stream: string;
  /** The value to test. */
  readonly term: Term;
  readonly limit: Interval;
  /** Whether the stream is a register that is given this value, and so has it a step later. */
  readonly isLate: boolean;
}

export interface Bound {
  readonly stream: string;
  readonly interval: Interval;
}

/** What an engine has shown of a model. The lemmas are over its variables, in SMT-LIB. */
export interface Proved {
  readonly bounds: readonly Bound[];
  readonly lemmas: string;
}

export interface Circuit extends Merged {
  readonly cone: Cone;
  readonly ranges: Ranges;
  readonly risks: readonly Risk[];
  /** The declared ranges with both ends, by the name of a stream or a register. */
  readonly subranges: ReadonlyMap<string, Interval>;
  /** The type that a stream has by its declaration and `--int-width`. */
  readonly stated: (stream: Stream) => NumberType;
  /** For a register: the stream whose values it holds, if there is one. */
  readonly likeOf: (variable: Term) => Stream | undefined;
}

/** The stream whose last value a register holds, if it is named after one. */
export function streamOf(register: string): string {
  return register.replace(/~(pre|held|reg)\b/, "");
}

/** The reader states them as assumptions and properties. */
export function subrangesOf({ assumptions, properties, streams }: Model): Map<string, Interval> {
  const ranges = new Map<string, Interval>();
  for (const { name, word } of streams) {
    if (word)
      ranges.set(name, valuesOf({ kind: word.signed ? "signed" : "unsigned", width: word.width }));
  }
  for (const { name, term } of [...assumptions, ...properties]) {
    const [, input, defined] = /^the type of (.*)$|^(.*) in subrange$/.exec(name) ?? [];
    const { op, args } = term.op === "=>" ? term.args[1] : term;
    const [low, high] = [args[0]?.args[0]?.value, args[1]?.args[1]?.value];
    if ((input ?? defined) && op === "and" && low && high) {
      ranges.set(input ?? defined, { low: low.n, high: high.n });
    }
  }
  return ranges;
}

function likesOf(
  { streams, registers }: Model,
  subranges: Circuit["subranges"],
): Map<Term, Stream | undefined> {
  const byName = new Map(streams.map((stream) => [stream.name, stream]));
  const byTerm = new Map(streams.toReversed().map((stream) => [stream.term, stream]));
  return new Map(
    registers.map(({ variable, next }) => {
      const stored = storedIn(variable, next);
      const named = byName.get(streamOf(variable.name));
      const alike = isLiteral(stored) ? undefined : byTerm.get(stored);
      // An input of a call is an `int` though its argument may have a subrange.
      const isTyped = named && (named.labels || subranges.has(named.name));
      return [variable, isTyped ? named : (alike ?? named)];
    }),
  );
}

/** Of the streams with one term, the outputs decide, and else the first. */
function limitsOf(
  model: Model,
  cone: Cone,
  valuesIn: (stream: Stream) => Interval,
  style: Style,
): Map<Term, { stream: Stream; limit: Interval }> {
  const limits = new Map<Term, { stream: Stream; limit: Interval }>();
  const integers = model.streams.filter(
    ({ term, labels }) => term.sort === "Int" && !labels && cone.terms.has(term),
  );
  for (const stream of integers.filter(({ role }) => role === "output")) {
    const [own, earlier] = [valuesIn(stream), limits.get(stream.term)?.limit];
    const limit = (style.overflowPort ? meet : join)(own, earlier ?? own) as Interval;
    limits.set(stream.term, { stream, limit });
  }
  const registers = new Set(model.registers.map(({ variable }) => variable));
  for (const stream of integers) {
    const { term } = stream;
    const isHeld = term.args.length > 0 || registers.has(term);
    if (isHeld && !limits.has(term)) limits.set(term, { stream, limit: valuesIn(stream) });
  }
  return limits;
}

export function circuitOf(
  original: Model,
  declared: Declared,
  style: Style,
  proved?: Proved,
): Circuit {
  const { model, keepers } = mergeRegisters(original, coneOf(original, declared));
  const cone = coneOf(model, declared);
  const subranges = subrangesOf(model);
  const likes = likesOf(model, subranges);
  const plain: NumberType = { kind: "signed", width: style.intWidth };
  const stated = ({ name, role }: Stream): NumberType => {
    const range = subranges.get(name);
    const own = range ? signedFor(range) : plain;
    // To the checker, a stream with no port overflows only beyond `--int-width`.
    return style.overflowPort && role === "local" && own.width < plain.width ? plain : own;
  };
  const valuesIn = (stream: Stream): Interval =>
    stream.labels ? { low: 0n, high: BigInt(stream.labels.length - 1) } : valuesOf(stated(stream));

  const free = new Map<Term, Interval>();
  for (const stream of model.streams.filter(({ role }) => role === "input")) {
    free.set(stream.term, valuesIn(stream));
  }
  for (const variable of cone.unguarded) {
    const like = likes.get(variable);
    free.set(variable, subranges.get(variable.name) ?? (like ? valuesIn(like) : valuesOf(plain)));
  }
  const limits = limitsOf(model, cone, valuesIn, style);
  const nexts = new Map(model.registers.map(({ variable, next }) => [variable, next]));
  const held = [...limits].filter(([term]) => !isVariable(term) || nexts.has(term));
  const terms = new Map(model.streams.map(({ name, term }) => [name, term]));
  const ranges = new Ranges(model, cone, {
    free,
    limits: new Map(held.map(([term, { limit }]) => [term, limit])),
    proved: new Map(
      proved?.bounds.map(({ stream, interval }) => [terms.get(stream) as Term, interval]),
    ),
    wraps: !style.overflowPort,
  });
  const risks = [...limits]
    .filter(([term, { limit }]) => !contains(limit, ranges.exact(term)))
    .map(([term, { stream, limit }]): Risk => {
      return { stream: stream.name, term: nexts.get(term) ?? term, limit, isLate: nexts.has(term) };
    });
  return {
    model,
    keepers,
    cone,
    ranges,
    risks,
    subranges,
    stated,
    likeOf: (variable) => likes.get(variable),
  };
}
