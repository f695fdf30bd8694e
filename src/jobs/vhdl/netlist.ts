// The ports and signals for a model's streams and registers, with their names and types.

import { Names, unflatten } from "../../languages/vhdl/names.ts";
import { groupBy } from "../../search/observer/names.ts";
import { type Model, Refusal, type Stream, type Term } from "../../trusted/terms.ts";
import { type Cone, coneOf, isLiteral, storedIn } from "./cone.ts";
import type { Declared } from "./declared.ts";
import { bitsFor, type ScalarType, Types, typeText } from "./types.ts";

const MAX_WIDTH = 512;
/** A larger record or array is slow to read back: inside the design it is flattened. */
const MAX_SCALARS = 1024;

export type Role = "input" | "output" | "local" | "register";

/** A scalar of the model, before it has a name in VHDL. */
interface Scalar {
  readonly source: string;
  readonly role: Role;
  /** For a register, its variable. */
  readonly term: Term;
  readonly type: ScalarType;
  /** Whether a subrange gave it its width. */
  readonly ranged: boolean;
  /** The stream whose type it has. */
  readonly like?: string;
}

export interface Net extends Scalar {
  /** As VHDL writes it: `window(2).low`. */
  readonly text: string;
}

/** A port or a signal. */
export interface Signal {
  readonly name: string;
  /** The model's name for it. */
  readonly source: string;
  readonly type: string;
  readonly role: Role;
  readonly nets: readonly Net[];
}

export interface Netlist {
  readonly entity: string;
  readonly signals: readonly Signal[];
  readonly names: Names;
  readonly types: Types;
  readonly cone: Cone;
  readonly intWidth: number;
}

export function isPort(role: Role): boolean {
  return role === "input" || role === "output";
}

/** The stream whose last value a register holds, if it is named after one. */
function streamOf(register: string): string {
  return register.replace(/~(pre|held)\b/, "");
}

/** The subranges with both ends. The reader states them as assumptions and properties. */
export function subrangesOf({ assumptions, properties }: Model): Map<string, bigint[]> {
  const ranges = new Map<string, bigint[]>();
  for (const { name, term } of [...assumptions, ...properties]) {
    const [, input, defined] = /^the type of (.*)$|^(.*) in subrange$/.exec(name) ?? [];
    const { op, args } = term.op === "=>" ? term.args[1] : term;
    const [low, high] = [args[0]?.args[0]?.value, args[1]?.args[1]?.value];
    if ((input ?? defined) && op === "and" && low && high) {
      ranges.set(input ?? defined, [low.n, high.n]);
    }
  }
  return ranges;
}

function scalarsOf(model: Model, types: Types, intWidth: number): Scalar[] {
  const ranges = subrangesOf(model);
  const scalar = (source: string, role: Role, term: Term, like?: Stream): Scalar => {
    const range = ranges.get(like?.name ?? source) ?? ranges.get(source);
    const isPin = isPort(role) && typeof unflatten(source).path.at(-1) !== "string";
    const width = range ? bitsFor(...range) : intWidth;
    const number: ScalarType = like?.labels
      ? types.enumeration(like.labels)
      : { kind: "signed", width };
    const type =
      term.sort === "Bool" ? ({ kind: isPin ? "std_logic" : "boolean" } as const) : number;
    return { source, role, term, type, ranged: range !== undefined, like: like?.name };
  };
  const byName = new Map(model.streams.map((stream) => [stream.name, stream]));
  const byTerm = new Map(model.streams.toReversed().map((stream) => [stream.term, stream]));
  const registers = model.registers.map(({ variable, next }) => {
    const stored = storedIn(variable, next);
    const named = byName.get(streamOf(variable.name));
    const alike = isLiteral(stored) ? undefined : byTerm.get(stored);
    // An input of a call is an `int` though its argument may have a subrange.
    const like = named && (named.labels || ranges.has(named.name)) ? named : (alike ?? named);
    return scalar(variable.name, "register", variable, like);
  });
  return [...model.streams.map((s) => scalar(s.name, s.role, s.term, s)), ...registers];
}

/** The scalars that need a signal: ports, registers, and the first name of each computed term. */
function needed(scalars: readonly Scalar[], cone: Cone): Set<Scalar> {
  const named = new Set<string>();
  const needs = ({ role, term, type }: Scalar): boolean => {
    const key = `${term.id} ${type.kind === "enum" ? type.name : type.kind}`;
    const isNew = !named.has(key) && term.args.length > 0;
    named.add(key);
    if (isPort(role)) return true;
    return cone.terms.has(term) && (role === "register" || isNew);
  };
  return new Set(scalars.filter(needs));
}

/** What the model's own name for a register of the reader would be. */
function spoken(source: string, like?: string): string {
  if (like && source.includes("%pre~")) return `${like}~pre`;
  return source.replace("%init", "first_step").replace(/%pre~(\d+)~(\d+)/, "pre_at_$1_$2");
}

/** Whether the elements of each array have one type. */
function isUniform(members: readonly Scalar[]): boolean {
  const alike = groupBy(members, ({ source }) => source.replace(/\[\d+\]/g, "[]")).values();
  return [...alike].every((group) => new Set(group.map(({ type }) => typeText(type))).size === 1);
}

/** The scalars of one signal. */
interface Bundle {
  readonly source: string;
  readonly members: readonly Scalar[];
  /** False for one scalar out of a record or an array. */
  readonly isWhole: boolean;
}

/** A record or an array stays whole where that costs no logic and no further register. */
function bundlesOf(model: Model, scalars: readonly Scalar[], cone: Cone): Bundle[] {
  const live = needed(scalars, cone);
  const order = new Map(model.streams.map(({ name }, i) => [name, i]));
  const place = ({ source }: Scalar): number => order.get(streamOf(source)) ?? -1;
  const sorted = scalars.toSorted((a, b) => place(a) - place(b));
  const streams = groupBy(model.streams, ({ name }) => unflatten(name).whole);
  const isFree = ({ role, term }: Scalar): boolean =>
    role === "register"
      ? cone.terms.has(term) && !cone.unguarded.has(term)
      : cone.terms.has(term) || isLiteral(term);
  const groups = groupBy(sorted, ({ source }) => unflatten(source).whole);
  return [...groups].flatMap(([source, members]): Bundle[] => {
    const wanted = members.filter((member) => live.has(member));
    const isComplete = streams.get(streamOf(source))?.length === members.length;
    const isWorthIt = wanted.length > 0 && members.length <= MAX_SCALARS && members.every(isFree);
    return isPort(members[0].role) || (isComplete && isWorthIt && isUniform(members))
      ? [{ source, members, isWhole: true }]
      : wanted.map((member) => ({ source: member.source, members: [member], isWhole: false }));
  });
}

function demandWithinLimits({ source, members }: Bundle, declared: Declared): void {
  if (members.length > MAX_SCALARS) {
    const message = `a port may have ${MAX_SCALARS} scalars, and ${source} has ${members.length}`;
    throw new Refusal(message, declared.position(source));
  }
  if (members.some(({ type }) => type.kind === "signed" && type.width > MAX_WIDTH)) {
    const message = `the subrange of ${source} needs more than ${MAX_WIDTH} bits`;
    throw new Refusal(message, declared.position(source));
  }
}

export function netlistOf(model: Model, declared: Declared, intWidth: number): Netlist {
  const cone = coneOf(model, declared);
  const main = model.main?.name ?? "main";
  const own = model.streams.flatMap(({ name, labels = [] }) => [unflatten(name).whole, ...labels]);
  const names = new Names(own);
  const entity = names.keep(main, `${main}_top`);
  // Ports choose their names first, since other designs connect to them.
  const ports = model.streams.filter(({ role }) => isPort(role));
  const wholes = new Set(ports.map(({ name }) => unflatten(name).whole));
  const portNames = new Map([...wholes].map((whole) => [whole, names.keep(whole)]));
  const types = new Types(names, declared);
  const signals = bundlesOf(model, scalarsOf(model, types, intWidth), cone).map((bundle) => {
    demandWithinLimits(bundle, declared);
    const { source, members, isWhole } = bundle;
    const name = portNames.get(source) ?? names.keep(spoken(source, members[0].like));
    const parts = members.map((m) => ({
      path: isWhole ? unflatten(m.source).path : [],
      type: m.type,
    }));
    const type = types.whole(parts, name);
    const nets = members.map((member, i) => ({ ...member, text: name + type.selectors[i] }));
    return { name, source, type: type.name, role: members[0].role, nets };
  });
  return { entity, signals, names, types, cone, intWidth };
}
