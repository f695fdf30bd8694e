// Calls and contract imports are inlined. Each is an instance, with its own names and registers.
import { demand } from "../../refusal.ts";
import { grow, lazily, refuse, within } from "./bounds.ts";
import * as signals from "./signals.ts";
import { ALWAYS, type Clock, type State } from "./state.ts";
import { addOnce, find, type Token } from "./tokens.ts";
import { define, leaves, map, type Value, zip } from "./values.ts";

type Signal = signals.Signal;

/** The parser turns each phrase into what it stands for in an instance. */
export type Meaning<T> = (scope: Scope) => T;

/** A declared name. Only a constant has a `value`, and only then can it have no `type`. */
export interface Variable {
  readonly at: Token;
  readonly constant: boolean;
  readonly type?: Meaning<Value>;
  readonly value?: Meaning<Value>;
}

/** The body of a node, or a contract, whose locals are its ghosts. */
export type Block = { locals: Variable[]; statements: Meaning<void>[]; marked?: Token };

export interface Declaration {
  readonly kind: string;
  readonly at: Token;
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  readonly contract?: Block;
  readonly body?: Block;
  readonly calls: Map<string, number>;
}

export interface Program {
  readonly state: State;
  readonly types: Map<string, Meaning<Value>>;
  readonly constants: Variable[];
  readonly nodes: Map<string, Declaration>;
  readonly contracts: Map<string, Declaration>;
}

export interface Binding {
  readonly variable: Variable;
  /** In the system, with its prefix. */
  readonly name: string;
  /** A "free" one is an input of the main node or a free constant. */
  readonly by: "definition" | "free" | "argument" | "equation";
  readonly value: () => Value;
  hasEquation?: boolean;
}

/** An instance, as seen from one place in it. */
export interface Scope extends Program {
  readonly node: Declaration;
  /** Where it is called. */
  readonly at: Token;
  readonly caller?: Scope;
  readonly prefix: string;
  /** The prefix of the node that an imported contract specifies; in a node, its own. */
  readonly owner: string;
  readonly clock: Clock;
  /** Whether a `--property` text brought it in. */
  readonly added: boolean;
  /** Innermost first. The last two are the signature and the globals. */
  readonly names: readonly Map<string, Binding>[];
  /** In `A[i] = …`, the path of the element that is being defined. */
  readonly element: string;
  readonly children: [order: number, child: Scope][];
  readonly modes: [path: string, active: Signal][];
  /** Mode references, which can be connected only once every import is read. */
  readonly references: [path: string, wire: Signal][];
}

export function lookUp({ names }: Scope, at: Token): Binding {
  const table = names.find((candidate) => candidate.has(at.text));
  return find(table, at, "stream or constant");
}

function constantOf(type: Value, value: Value, checked: boolean): Value {
  demand(value.kind !== "list", "a constant is one value, not a list");
  return zip(type, value, ({ type }, signal) => {
    demand(signal.constant, "this must be a constant expression");
    const n = signals.staticValue(signal);
    const fits = n !== undefined && (type.low ?? n) <= n && n <= (type.high ?? n);
    demand(fits || !checked || !signals.isSubrange(type), "this is not a number of its subrange");
    return { ...signal, type };
  });
}

/** `given` is the argument of a call, or "free" for an input of the main node. */
export function bind(scope: Scope, variable: Variable, name: string, given?: Value | "free") {
  const { at, constant, type, value } = variable;
  const argument = given === "free" ? undefined : given;
  const undefinedBy = given || constant ? "free" : "equation";
  const by = value ? "definition" : argument ? "argument" : undefinedBy;
  const make = (): Value => {
    grow(name.length >> 5);
    const defined = value?.(scope);
    const declared = type?.(scope) ?? (defined as Value);
    if (by === "free") return scope.state.free(name, declared, constant);
    if (constant) return constantOf(declared, (defined ?? argument) as Value, !!value && !!type);
    const wires = map(declared, (leaf) => signals.wire(leaf.type, at));
    if (argument) define(wires, argument);
    return wires;
  };
  const once = lazily<void, Value>(at.text, argument ? scope.at : at, make);
  addOnce(scope.names[0], at, { variable, name, by, value: once });
}

type Fresh = "element" | "children" | "modes" | "references";

/** Binds the signature. What is inside is read later: a caller needs only the outputs' wires. */
export function enter(place: Omit<Scope, Fresh>, args?: Value[]): Scope {
  const names = [new Map<string, Binding>(), ...place.names.slice(-1)];
  const scope: Scope = { ...place, names, element: "", children: [], modes: [], references: [] };
  const { inputs, outputs } = scope.node;
  for (const [i, variable] of [...inputs, ...outputs].entries()) {
    const given = args ? args[i] : i < inputs.length ? "free" : undefined;
    bind(scope, variable, scope.prefix + variable.at.text, given);
  }
  for (const { value } of names[0].values()) value();
  return scope;
}

export function outputsOf({ node, names }: Scope): Binding[] {
  return [...names[0].values()].slice(node.inputs.length);
}

export type Duty = "assumed" | "invariant" | "reachable";

/** Adds an assumption or a property, which applies only while the instance's clock is true. */
export function record({ state, clock, added }: Scope, kind: Duty, name: string, holds: Signal) {
  grow(name.length >> 5);
  // A `--property` text is no part of the source, so it must not restrict the runs.
  demand(kind !== "assumed" || !added, "a node that --property calls cannot hold an assertion");
  const signal = clock.active ? signals.operation(signals.BOOL, "=>", clock.active, holds) : holds;
  if (kind === "assumed") state.assumptions.push({ name, signal });
  else state.properties.push({ name, kind, signal });
}

/** A subrange on a stream that is defined is a property, and never an assumption. */
export function listStreams(scope: Scope, ports = false): void {
  for (const { variable, name, by, value, hasEquation } of scope.names[0].values()) {
    if (by === "equation" && !hasEquation) refuse(`${name} is never defined`, variable.at);
    const role = ports && !variable.constant ? (by === "free" ? "input" : "output") : "local";
    map(value(), (signal, path) => {
      if (by === "definition") return signal;
      grow((name.length + path.length) >> 5);
      scope.state.streams.push({ name: name + path, signal, role, labels: signal.type.labels });
      if (by !== "free" && signals.isSubrange(signal.type)) {
        record(scope, "invariant", `${name}${path} in subrange`, signals.range(signal));
      }
      return signal;
    });
  }
}

function uninterpreted(scope: Scope): void {
  const inputs = [...scope.names[0].values()].slice(0, scope.node.inputs.length);
  const args = inputs.flatMap(({ value }) => leaves(value()));
  for (const output of outputsOf(scope)) {
    const result = map(output.value(), ({ type }, path) => {
      demand(!signals.isSubrange(type), "an uninterpreted function cannot return a subrange");
      const name = `${scope.node.at.text}~${output.variable.at.text}${path}`;
      if (args.length > 0) return signals.arbitrary(signals.unknown(type, name, args));
      return signals.arbitrary(scope.state.register(name, type, ALWAYS));
    });
    define(output.value(), result);
    output.hasEquation = true;
  }
}

/** Declares the locals of a block. Those that `body` declares too are told apart as ghosts. */
function open(outer: Scope, block?: Block, body?: Scope): Scope {
  const scope = { ...outer, names: [new Map(), ...outer.names] };
  for (const local of block?.locals ?? []) {
    const { text } = local.at;
    if (outer.names[0].has(text)) refuse(`${text} is declared twice`, local.at);
    bind(scope, local, outer.prefix + (body?.names[0].has(text) ? `%ghost.${text}` : text));
  }
  for (const { value } of scope.names[0].values()) value();
  return scope;
}

/** Reads the instance's contract and body, and returns the scope of the body. */
export function readBlocks(scope: Scope): Scope {
  const { kind, contract, body } = scope.node;
  const inner = open(scope, body);
  const ghostly = open(scope, contract, inner);
  for (const statement of contract?.statements ?? []) statement(ghostly);
  for (const statement of body?.statements ?? []) statement(inner);
  if (kind === "function" && !body) uninterpreted(scope);
  listStreams(scope, !scope.caller);
  listStreams(inner);
  listStreams(ghostly);
  return inner;
}

/** Reads the instance's calls and imports, depth first. Only then are all its modes known. */
export function readChildren(scope: Scope): void {
  const { node, prefix, modes } = scope;
  for (const [, child] of scope.children.sort(([a], [b]) => a - b)) {
    within(child.at, readChildren, within(child.at, readBlocks, child));
    if (child.node.kind !== "contract") continue;
    grow(child.modes.length);
    for (const [path, active] of child.modes) modes.push([`::${child.at.text}${path}`, active]);
  }
  for (const [wanted, wire] of scope.references) {
    grow(modes.length >> 4);
    const found = modes.filter(([path]) => path === wanted);
    if (found.length !== 1) refuse(`${wanted} names ${found.length} modes`, wire.at as Token);
    define(wire, found[0][1]);
  }
  if (node.kind === "contract" || modes.length === 0) return;
  const actives = modes.map(([, active]) => active);
  record(scope, "invariant", `${prefix}one mode active`, signals.junction("or", actives));
}
