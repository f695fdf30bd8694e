// The ports and signals for a model's streams and registers, with their names and types.

import { Names } from "../../languages/vhdl/names.ts";
import { groupBy } from "../../search/observer/names.ts";
import { Refusal, type Stream, type Term } from "../../trusted/terms.ts";
import { type Circuit, streamOf } from "./circuit.ts";
import { type Cone, isLiteral } from "./cone.ts";
import type { Declared } from "./declared.ts";
import {
  contains,
  type Interval,
  join,
  type NumberType,
  narrowestFor,
  signedFor,
  valuesOf,
} from "./intervals.ts";
import { OVERFLOW_NAMES, type Style } from "./options.ts";
import { familyOf, isNumber, type ScalarType, Types, typeText } from "./types.ts";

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

export interface Netlist extends Circuit {
  readonly entity: string;
  readonly signals: readonly Signal[];
  readonly names: Names;
  readonly types: Types;
  readonly style: Style;
}

export function isPort(role: Role): boolean {
  return role === "input" || role === "output";
}

/** The same for all the elements of one array, which VHDL gives one type. */
function arrayOf({ source }: Pick<Scalar, "source">): string {
  return source.replace(/\[\d+\]/g, "[]");
}

/** A port that may overflow keeps its stated type, since that is what the checker holds it to. */
function portTypes({ model, ranges, stated }: Circuit, style: Style): Map<Stream, NumberType> {
  const ports = model.streams.filter(({ role, term }) => isPort(role) && term.sort === "Int");
  return new Map(
    [...groupBy(ports, ({ name }) => arrayOf({ source: name })).values()].flatMap((elements) => {
      const all = elements
        .map(({ term }) => ranges.exact(term))
        .reduce((a, b) => join(a, b) as Interval);
      const isNarrow = style.narrowPorts && contains(valuesOf(stated(elements[0])), all);
      return elements.map((port) => [port, isNarrow ? narrowestFor(all) : stated(port)] as const);
    }),
  );
}

function scalarsOf(circuit: Circuit, declared: Declared, types: Types, style: Style): Scalar[] {
  const { model, cone, ranges, subranges, likeOf } = circuit;
  const ports = portTypes(circuit, style);
  const typeOf = (source: string, role: Role, term: Term, like?: Stream): ScalarType => {
    const isPin = isPort(role) && typeof declared.unflatten(source).path.at(-1) !== "string";
    if (term.sort === "Bool") return { kind: isPin ? "std_logic" : "boolean" };
    if (like?.labels) return types.enumeration(like.labels);
    if (like && isPort(role)) return ports.get(like) as NumberType;
    return cone.terms.has(term) || term.value
      ? narrowestFor(ranges.of(term))
      : signedFor({ low: 0n, high: 0n });
  };
  const scalar = (source: string, role: Role, term: Term, like?: Stream): Scalar => {
    const ranged = subranges.has(like?.name ?? source) || subranges.has(source);
    return { source, role, term, type: typeOf(source, role, term, like), ranged, like: like?.name };
  };
  const streams = new Set(model.streams.map(({ name }) => name));
  const registers = model.registers.map(({ variable }) => {
    const source = streams.has(variable.name) ? `${variable.name}~reg` : variable.name;
    return scalar(source, "register", variable, likeOf(variable));
  });
  return [...model.streams.map((s) => scalar(s.name, s.role, s.term, s)), ...registers];
}

/** The scalars that need a signal: ports, registers, and the first name of each computed term. */
function needed(scalars: readonly Scalar[], cone: Cone): Set<Scalar> {
  const named = new Set<string>();
  const needs = ({ role, term, type }: Scalar): boolean => {
    const key = `${term.id} ${familyOf(type)}`;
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
  const alike = groupBy(members, arrayOf).values();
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
function bundlesOf(
  { model, cone }: Circuit,
  { unflatten }: Declared,
  scalars: readonly Scalar[],
): Bundle[] {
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
  if (members.some(({ type }) => isNumber(type) && type.width > MAX_WIDTH)) {
    const message = `${source} needs more than ${MAX_WIDTH} bits`;
    throw new Refusal(message, declared.position(source));
  }
}

export function netlistOf(circuit: Circuit, declared: Declared, style: Style): Netlist {
  const { model } = circuit;
  const { name: main, unflatten } = declared;
  const own = model.streams.flatMap(({ name, labels = [] }) => [unflatten(name).whole, ...labels]);
  const names = new Names(own, [style.resetName, ...(style.overflowPort ? OVERFLOW_NAMES : [])]);
  const entity = names.keep(main, `${main}_top`);
  // Ports choose their names first, since other designs connect to them.
  const ports = model.streams.filter(({ role }) => isPort(role));
  const wholes = new Set(ports.map(({ name }) => unflatten(name).whole));
  const portNames = new Map([...wholes].map((whole) => [whole, names.keep(whole)]));
  const types = new Types(names, declared);
  const signals = bundlesOf(circuit, declared, scalarsOf(circuit, declared, types, style)).map(
    (bundle) => {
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
    },
  );
  return { ...circuit, entity, signals, names, types, style };
}
