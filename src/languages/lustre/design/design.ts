// What expanding a program works on: its scopes, its instances and the circuit that they make.
import type { Property, Stream, Term } from "../../../trusted/terms.ts";
import type { Files } from "../syntax/files.ts";
import type { LoneProperty, Name, Node } from "../syntax/syntax.ts";
import type { Declarations } from "./declarations.ts";
import type { Gate, Value } from "./gates.ts";
import type { Meter } from "./meter.ts";
import type { Type } from "./types.ts";

/** All that is the same for every node of a program. */
export interface Design {
  readonly files: Files;
  readonly declarations: Declarations;
  readonly meter: Meter;
  readonly types: Map<string, () => Type>;
  readonly globals: Scope;
  /** By the place of a call's name: how many calls of that name precede it in its declaration. */
  readonly ordinals: Map<number, number>;
}

export interface Scope {
  readonly bindings: Map<string, Binding>;
  readonly outer?: Scope;
}

/** The value is found on first use, since declarations come in any order. */
export interface Binding {
  readonly kind: "constant" | "input" | "output" | "local";
  readonly name: Name;
  /** With the prefix of its instance. */
  readonly fullName: string;
  readonly value: () => Value;
  /** Where a stream's equation is. */
  definedAt?: number;
  /** A stream's `pre`, which all its uses share. */
  previous?: Value;
}

/** An item that the system lists under a name. */
export interface Claim {
  readonly name: string;
  readonly gate: Gate;
  readonly kind: Property["kind"];
  /** Whether it assumes the range of a word. */
  readonly typing?: true;
}

/** The scalars of a binding that the system lists among its streams. */
export interface Signal {
  readonly binding: Binding;
  readonly role: Stream["role"];
  /** Its subranges are to be proved, not assumed. */
  readonly defined: boolean;
}

/** When an instance takes a step. The calls that are not under a `condact` share their caller's. */
export interface Clock {
  readonly prefix: string;
  /** Absent where it is always true. */
  readonly active?: Gate;
  first?: Gate;
  step?: Gate;
}

/** The root node, a call, or the import of a contract. */
export interface Instance {
  readonly node: Node;
  readonly circuit: Circuit;
  readonly caller: Instance | undefined;
  readonly depth: number;
  /** The place of the name in the call. */
  readonly at: number;
  readonly prefix: string;
  readonly clock: Clock;
  /** The place of the call in a `--property` text that led here. */
  readonly fromProperty: number | undefined;
  /** Its inputs and outputs. */
  readonly scope: Scope;
  readonly signals: Signal[];
  readonly assumptions: Claim[];
  readonly properties: Claim[];
  readonly modes: Map<string, { readonly name: Name; readonly active: Gate }>;
  readonly callees: Instance[];
}

export interface StateVariable {
  readonly variable: Term;
  readonly first?: Term;
  readonly next: Gate;
}

/** One root with all its calls inlined. */
export interface Circuit {
  /** In the order of their making; those not yet expanded are at the end. */
  readonly instances: Instance[];
  /** Free values of an index that may be out of range. */
  readonly choices: Term[];
  readonly registers: Map<string, StateVariable>;
  readonly typeAssumptions: Claim[];
  /** From `--property`: the texts, and what they say. */
  readonly requested: readonly LoneProperty[];
  readonly added: Claim[];
  /** What must wait until every instance is expanded. */
  readonly deferred: (() => void)[];
}

/** Where an expression stands. */
export interface Context {
  readonly design: Design;
  readonly scope: Scope;
  /** Absent in a constant expression. */
  readonly instance?: Instance;
  /** A body, a contract, or the `--property` text with this index. */
  readonly part?: "body" | "contract" | number;
  /** In an element-wise definition: the element's path. */
  readonly element?: string;
}

export function refuse({ design }: Context, at: number, message: string): never {
  throw design.files.refusal(at, message);
}

/** For whatever can differ from step to step: the instance that it belongs to. */
export function varying(context: Context, at: number, what: string): Instance {
  if (!context.instance) refuse(context, at, `a constant expression cannot hold ${what}`);
  context.design.meter.varying++;
  return context.instance;
}

/** What tells one occurrence in an instance from every other. */
export function siteOf({ design, part, element = "" }: Context, at: number): string {
  const { line, column } = design.files.position(at);
  return `${typeof part === "number" ? `p${part}~` : ""}${line}~${column}${element}`;
}
