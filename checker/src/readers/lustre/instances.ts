// Calls and contract imports are inlined. Each is an instance, with its own names and registers.
import { demand, type Refusal } from "../../refusal.ts";
import { growByName, lazily } from "./bounds.ts";
import type { Form } from "./parser.ts";
import type { Signal } from "./signals.ts";
import * as signals from "./signals.ts";
import type { Clock, State } from "./state.ts";
import { addOnce, find, type Token } from "./tokens.ts";
import { define, leaves, map, type Value, zip } from "./values.ts";

/** The parser turns each phrase into what it stands for in an instance. */
export type Meaning<T> = (scope: Scope) => T;
export type Statement = Meaning<void>;

/** What a form may need to know of how an expression is written. Parentheses only set `isEnclosed`. */
export interface Shape {
  /** Where it is just a name. */
  readonly plain?: Token;
  readonly isLiteral?: boolean;
  readonly isEnclosed?: boolean;
  /** The operator that it applies last, if that is binary or a minus. */
  readonly applies?: {
    readonly left?: Expression;
    readonly operator: string;
    readonly right: Expression;
  };
  /** Where it is just a call. */
  readonly instance?: Instantiation;
  /** Where it has a value only on a clock: that clock, in words, and the value. */
  readonly sampled?: { readonly clock: string; readonly value: Meaning<Value> };
}
export type Expression = Meaning<Value> & Shape;
/** With `on` or `restart`, the instance has a clock of its own. */
export type Instantiation = (caller: Scope, on?: Signal, restart?: Signal) => Scope;

/** A declared name. Only a constant has a `value`, and only then can it have no `type`. */
export interface Variable {
  readonly at: Token;
  readonly constant: boolean;
  readonly type?: Meaning<Value>;
  readonly value?: Meaning<Value>;
}

/** The body of a node, or a contract, whose locals are its ghosts. */
export interface Block {
  readonly locals: Variable[];
  readonly statements: Statement[];
  /** The names of the properties that it states, and of the contracts that it imports. */
  readonly properties: string[];
  readonly imports: string[];
  hasModes?: boolean;
  /** Its `%MAIN`, and its first `assert`. */
  marked?: Token;
  assertion?: Token;
}

/** How many calls and imports a declaration has so far: of each name, and in all. */
export interface Calls {
  readonly byName: Map<string, number>;
  count: number;
  /** Set for the predicate of a type, which counts its own. */
  readonly ofType?: boolean;
}

export interface Declaration {
  readonly kind: "node" | "function" | "contract";
  readonly at: Token;
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  readonly contract?: Block;
  readonly body?: Block;
  readonly calls: Calls;
  /** For an imported node: what becomes of its guarantees, once its whole contract is read. */
  readonly assumeContract?: (scope: Scope, clauses: readonly Clause[]) => void;
  /** Why it cannot be used, if it was passed over. */
  readonly unread?: Refusal;
}

export interface Program {
  readonly forms: readonly Form[];
  /** Those of the forms that the text has used. */
  readonly layers: Set<string>;
  readonly state: State;
  readonly types: Map<string, Meaning<Value>>;
  readonly constants: Variable[];
  readonly nodes: Map<string, Declaration>;
  readonly contracts: Map<string, Declaration>;
  /** The name in each call of the text. */
  readonly called: Set<string>;
  /** The nodes and contracts that are part of the system. */
  readonly instantiated: Set<Declaration>;
}

export interface Binding {
  readonly variable: Variable;
  /** In the system, with its prefix. */
  readonly name: string;
  /** A "free" one is an input of the main node or a free constant. */
  readonly by: "definition" | "free" | "argument" | "equation";
  readonly value: () => Value;
  /** Its type, if it is declared with one, once it has its value. */
  declared?: Value;
  hasEquation?: boolean;
}

/** A part of what a node asks of its caller, or promises to it. */
export interface Clause {
  readonly side: "assumption" | "guarantee";
  readonly name: string;
  readonly holds: Signal;
}

/** The instance of a node, as it and the contracts that it imports see it. */
export interface Specified {
  readonly node: Declaration;
  readonly isMain: boolean;
  readonly clauses: Clause[];
}

/** Where an instance stands in the system. */
export interface Placement extends Program {
  readonly node: Declaration;
  /** Where it is called. */
  readonly at: Token;
  readonly caller?: Scope;
  readonly prefix: string;
  /** The prefix of the node that an imported contract specifies; in a node, its own. */
  readonly owner: string;
  readonly specified: Specified;
  readonly clock: Clock;
  /** Whether a `--property` text brought it in. */
  readonly added: boolean;
  /** Innermost first. The last two are the signature and the globals. */
  readonly names: readonly Map<string, Binding>[];
}

/** An instance, as seen from one place in it. */
export interface Scope extends Placement {
  /** The scalars of its arguments. */
  readonly given: Signal[];
  /** In `A[i] = …`, the path of the element that is being defined. */
  readonly element: string;
  /** In a lazy branch, which has registers of its own: what their names add. */
  readonly lazy: string;
  /** In a block: what the equations of this branch have defined so far. */
  readonly branch?: Map<Binding, { readonly at: Token; readonly wires: Value }>;
  /** In a frame: the value of a stream one step earlier. */
  readonly last?: (at: Token) => Value;
  /** What expressions state, such as `(e : T)`. It is recorded in the order of the sites. */
  readonly stated: { readonly site: string; readonly record: () => void }[];
  readonly children: { readonly order: number; readonly child: Scope }[];
  readonly modes: { readonly path: string; readonly active: Signal }[];
  /** Mode references, which can be connected only once every import is read. */
  readonly references: { readonly path: string; readonly at: Token; readonly wire: Signal }[];
}

export function lookUp({ names }: Scope, at: Token): Binding {
  const table = names.find((candidate) => candidate.has(at.text));
  return find(table, at, "stream or constant");
}

/** The same instance, with an empty table for further names. */
export function nested(outer: Scope): Scope {
  return { ...outer, names: [new Map(), ...outer.names] };
}

function isWithin({ low, high }: signals.Scalar, n: bigint | undefined): boolean {
  if (n === undefined) return false;
  return (low === undefined || low <= n) && (high === undefined || n <= high);
}

const NOT_CONSTANT =
  "this must be a constant expression: no stream, and no index that may be out of range";

/** Gives a constant its declared type. If `checked`, it must lie within the subranges of that. */
function constantOf(declared: Value, value: Value, checked: boolean): Value {
  demand(value.kind !== "list", "a constant is one value, not a list");
  return zip(declared, value, ({ type }, signal) => {
    demand(signal.constant, NOT_CONSTANT);
    if (checked && signals.isSubrange(type)) {
      demand(isWithin(type, signals.staticValue(signal)), "this is not a number of its subrange");
    }
    return signals.alias(signal, type);
  });
}

/** The argument of a call, or "free" for an input of the main node. */
type Given = Value | "free" | undefined;

function definedBy({ constant, value }: Variable, given: Given): Binding["by"] {
  if (value) return "definition";
  if (given === "free") return "free";
  if (given) return "argument";
  return constant ? "free" : "equation";
}

export function bind(scope: Scope, variable: Variable, name: string, given?: Given): void {
  const { at, constant, type, value } = variable;
  const by = definedBy(variable, given);
  const argument = given === "free" ? undefined : given;
  const make = (): Value => {
    growByName(name.length);
    binding.declared = type?.(scope);
    if (value) {
      const defined = value(scope);
      return constantOf(binding.declared ?? defined, defined, type !== undefined);
    }
    const declared = binding.declared as Value;
    if (by === "free") return scope.state.free(name, declared, constant);
    if (argument && constant) return constantOf(declared, argument, false);
    const wires = map(declared, (leaf) => signals.wire(leaf.type, at));
    if (argument) define(wires, argument);
    return wires;
  };
  const once = lazily<void, Value>(at.text, argument ? scope.at : at, make);
  const binding: Binding = { variable, name, by, value: once };
  addOnce(scope.names[0], at, binding);
}

/** Works out the innermost names, used or not, so that a fault in any of them is refused. */
export function evaluateNames({ names }: Scope): void {
  for (const { value } of names[0].values()) value();
}

/**
 * Binds the signature. What is inside is read later: a caller needs only the outputs' wires. The
 * main node has no `args`, a call has those of the inputs, and an import those of the outputs too.
 */
export function enter(placement: Placement, args?: readonly Value[]): Scope {
  const scope: Scope = {
    ...placement,
    names: [new Map(), ...placement.names.slice(-1)],
    given: [],
    element: "",
    lazy: "",
    branch: undefined,
    last: undefined,
    stated: [],
    children: [],
    modes: [],
    references: [],
  };
  const { inputs, outputs } = scope.node;
  for (const [i, input] of inputs.entries()) {
    bind(scope, input, scope.prefix + input.at.text, args ? args[i] : "free");
  }
  for (const [i, output] of outputs.entries()) {
    bind(scope, output, scope.prefix + output.at.text, args?.[inputs.length + i]);
  }
  evaluateNames(scope);
  // Only now has the size of the arguments been counted against the limit.
  for (const leaf of args?.flatMap(leaves) ?? []) scope.given.push(leaf);
  return scope;
}

export function inputsOf({ node, names }: Scope): Binding[] {
  return [...names[0].values()].slice(0, node.inputs.length);
}

export function outputsOf({ node, names }: Scope): Binding[] {
  return [...names[0].values()].slice(node.inputs.length);
}

/** A condition that an inspection asks about. The `results` are what an `if` chooses by it. */
export type Mark = { readonly at: Token; readonly text: string; readonly test: Signal } & (
  | { readonly kind: "mode" | "provided" }
  | { readonly kind: "branch"; readonly results: readonly Value[]; readonly hasElse: boolean }
);

export function note(scope: Scope, mark: Mark): void {
  for (const form of scope.forms) form.mark?.(scope, mark);
}

export type Duty = "assumed" | "invariant" | "reachable";

/** Adds an assumption or a property, which applies only while the instance's clock is true. */
export function record(scope: Scope, kind: Duty, name: string, holds: Signal): void {
  const { state, clock, added } = scope;
  growByName(name.length);
  // A `--property` text is no part of the source, so it must not restrict the runs.
  demand(kind !== "assumed" || !added, "a node that --property calls cannot hold an assertion");
  const signal = clock.active ? signals.operation(signals.BOOL, "=>", clock.active, holds) : holds;
  if (kind === "assumed") state.assumptions.push({ name, signal });
  else state.properties.push({ name, kind, signal });
}

/** A property, but for the guarantee of an imported node. */
export function recordClause(scope: Scope, clause: Clause): void {
  const { node, clauses } = scope.specified;
  if (node.assumeContract) clauses.push(clause);
  if (node.assumeContract && clause.side === "guarantee") return;
  record(scope, "invariant", clause.name, clause.holds);
}
