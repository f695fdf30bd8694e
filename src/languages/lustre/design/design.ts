// What expanding a program works on: its scopes, its instances and the circuit that they make.
import type { Property, Stream, Term } from "../../../trusted/terms.ts";
import type { Files } from "../syntax/files.ts";
import type { Expression, LoneProperty, Name, Node } from "../syntax/syntax.ts";
import type { Declarations } from "./declarations.ts";
import type { Gate, Value } from "./gates.ts";
import type { Meter } from "./meter.ts";
import type { Type } from "./types.ts";
import type { Witness } from "./witnesses.ts";

/** All that is the same for every node of a program. */
export interface Design {
  readonly files: Files;
  readonly declarations: Declarations;
  readonly meter: Meter;
  readonly types: Map<string, () => Type>;
  /** Those of the refinement types that have been read. */
  readonly predicates: Predicate[];
  readonly globals: Scope;
  /** The global constants with a declared type, in their order. */
  readonly constants: Signal[];
  /** By the place of a call's name: how many calls of that name precede it in its declaration. */
  readonly ordinals: Map<number, number>;
}

/** That of `subtype { name : … | expression }`, with the names that it sees. */
export interface Predicate {
  readonly name: Name;
  readonly expression: Expression;
  readonly scope: Scope;
}

export interface Scope {
  readonly bindings: Map<string, Binding>;
  readonly outer?: Scope;
}

/** The value is found on first use, since declarations come in any order. */
export interface Binding {
  /** What is `bound`, by a predicate, a choice or a witness, can vary but is no stream. */
  readonly kind: "constant" | "bound" | "input" | "output" | "local";
  readonly name: Name;
  /** With the prefix of its instance. */
  readonly fullName: string;
  readonly value: () => Value;
  /** Where a stream's equation is. */
  definedAt?: number;
  /** A stream's `pre`, by the name of its registers: there is one for each lazy branch. */
  previous?: Map<string, Value>;
}

/** An item that the system lists under a name. */
export interface Claim {
  readonly name: string;
  readonly gate: Gate;
  readonly kind: Property["kind"];
  /** Whether it assumes the range of a word. */
  readonly typing?: true;
  readonly side?: Side;
}

/** Who answers for a clause of a contract or a signature: the caller, or the node. */
export type Side = "assume" | "guarantee";

export interface Sited extends Claim {
  readonly site: string;
}

/** The scalars of a binding that the system lists among its streams. */
export interface Signal {
  readonly binding: Binding;
  readonly role: Stream["role"];
  /** Its subranges are to be proved, not assumed. */
  readonly defined: boolean;
  /** A defined constant is no stream, and has its place here only for its type. */
  readonly hidden?: boolean;
}

/** When an instance or a lazy branch takes a step. A plain call shares the clock of its place. */
export interface Clock {
  readonly circuit: Circuit;
  readonly prefix: string;
  /** Absent where it is always true. */
  readonly active?: Gate;
  /** Where it starts afresh. */
  readonly reset?: Gate;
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
  /** Whether the call stands in the predicate of a type. */
  readonly inPredicate: boolean;
  /** Its inputs and outputs. */
  readonly scope: Scope;
  readonly signals: Signal[];
  readonly assumptions: Claim[];
  readonly properties: Claim[];
  /** What its `any` and `choose` assume, and what its ascriptions claim. */
  readonly choices: Sited[];
  readonly ascriptions: Sited[];
  /** Where it is an imported node or specifies one: what each side answers for, with no guard. */
  readonly clauses: { readonly name: string; readonly holds: Gate; readonly side: Side }[];
  /** The guarantees of an imported node, as assumptions. */
  readonly promises: Claim[];
  readonly modes: Map<string, { readonly name: Name; readonly active: Gate }>;
  readonly callees: Instance[];
}

export interface StateVariable {
  readonly variable: Term;
  readonly first?: Term;
  readonly next: Gate;
}

/** One root or several, with all their calls inlined. */
export interface Circuit {
  /** In the order of their making; those not yet expanded are at the end. */
  readonly instances: Instance[];
  /** The inputs that are not declared, such as that of an index that may be out of range. */
  readonly choices: Term[];
  readonly registers: Map<string, StateVariable>;
  readonly typeAssumptions: Claim[];
  readonly witnesses: Witness<Gate>[];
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
  /** What tells apart the readings of one text: for each element, case, or use of a predicate. */
  readonly element?: string;
  /** The innermost lazy branch. */
  readonly branch?: { readonly clock: Clock; readonly tag: string };
  /** In the body of a frame: the meaning of `last`. */
  readonly last?: (stream: Binding) => Value;
  /** Set where nothing may have a memory, for the message. */
  readonly memoryless?: { readonly place: string; readonly advice: string };
  readonly inPredicate?: boolean;
  readonly inChoose?: boolean;
}

export function clockOf({ branch, instance }: Context): Clock {
  return branch?.clock ?? (instance as Instance).clock;
}

/** The instance of the node that a contract, or a chain of imports, speaks of. */
export function specified(instance: Instance): Instance {
  let owner = instance;
  while (owner.node.kind === "contract" && owner.caller) owner = owner.caller;
  return owner;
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
  const { file, line, column } = design.files.position(at);
  return `${typeof part === "number" && file === "--property" ? `p${part}~` : ""}${line}~${column}${element}`;
}
