// Reads what is inside an instance: its contract and its body, and then its calls and imports.
import { demand } from "../../refusal.ts";
import { grow, growByName, refuse, within } from "./bounds.ts";
import type { Binding, Block, Clause, Scope } from "./instances.ts";
import {
  bind,
  evaluateNames,
  inputsOf,
  nested,
  outputsOf,
  record,
  recordClause,
} from "./instances.ts";
import { byForm } from "./parser.ts";
import type { Signal } from "./signals.ts";
import * as signals from "./signals.ts";
import { define, leaves, map } from "./values.ts";

function roleOf({ variable, by }: Binding, ofMain: boolean): "input" | "output" | "local" {
  if (!ofMain || variable.constant) return "local";
  return by === "free" ? "input" : "output";
}

/** The types of a signature are part of the contract. */
function oblige(scope: Scope, side: Clause["side"] | undefined, name: string, holds: Signal): void {
  if (side) recordClause(scope, { side, name, holds });
  else record(scope, "invariant", name, holds);
}

/** A refinement is assumed of what is free, and is to be proved of anything else. */
export function constrain(scope: Scope, binding: Binding, side?: Clause["side"]): void {
  const holds = byForm(scope, (form) => form.constraint?.(scope, binding));
  if (!holds) return;
  const name = `${binding.name} in subtype`;
  if (binding.by === "free") record(scope, "assumed", name, holds);
  else oblige(scope, side, name, holds);
}

/** A subrange on a stream that is defined is a property, and never an assumption. */
export function listStream(scope: Scope, binding: Binding, side?: Clause["side"]): void {
  const { variable, name, by, value, hasEquation } = binding;
  if (by === "equation" && !hasEquation) refuse(`${name} is never defined`, variable.at);
  const role = roleOf(binding, side !== undefined && !scope.caller);
  map(value(), (signal, path) => {
    if (by === "definition") return signal;
    growByName(name.length + path.length);
    const { labels, word } = signal.type;
    scope.state.streams.push({ name: name + path, signal, role, labels, word: word?.type });
    if (by !== "free" && signals.isSubrange(signal.type)) {
      oblige(scope, side, `${name}${path} in subrange`, signals.range(signal));
    }
    return signal;
  });
}

function listStreams(scope: Scope, bindings: Iterable<Binding>, side?: Clause["side"]): void {
  for (const binding of bindings) {
    listStream(scope, binding, side);
    constrain(scope, binding, side);
  }
}

/** Of a function with no body, an output is uninterpreted. Of anything else it is free. */
function defineOpenOutput(scope: Scope, output: Binding): void {
  const { node, state } = scope;
  const { at } = output.variable;
  const wires = output.value();
  output.hasEquation = true;
  if (node.kind === "function" && !node.body) {
    const hasSubrange = leaves(wires).some(({ type }) => signals.isSubrange(type));
    demand(node.assumeContract || !hasSubrange, "only an imported function can return a subrange");
    const args = inputsOf(scope).flatMap(({ value }) => leaves(value()));
    define(wires, state.applied(`${node.at.text}~${at.text}`, wires, args));
    return;
  }
  const message = `the output ${at.text} of ${node.at.text} has no equation, so it is free`;
  if (node.body) state.notes.push({ at, message });
  define(wires, state.arbitrary(`${output.name}~free`, wires));
}

/** Declares the locals of a block. Those that `body` declares too are told apart as ghosts. */
function open(outer: Scope, block?: Block, body?: Scope): Scope {
  const scope = nested(outer);
  for (const local of block?.locals ?? []) {
    const { text } = local.at;
    if (outer.names[0].has(text)) refuse(`${text} is declared twice`, local.at);
    const name = body?.names[0].has(text) ? `%ghost.${text}` : text;
    bind(scope, local, outer.prefix + name);
  }
  evaluateNames(scope);
  return scope;
}

function noteAssertions({ state, node, caller }: Scope): void {
  const at = node.body?.assertion;
  if (!at || !caller) return;
  const effect = "restrict the runs, as in Kind 2; JKind ignores them";
  state.notes.push({ at, message: `the assertions of the called node ${node.at.text} ${effect}` });
}

/** Reads the instance's contract and body, and returns the scope of the body. */
export function readBlocks(scope: Scope): Scope {
  const { node, instantiated } = scope;
  const { contract, body } = node;
  if (!instantiated.has(node)) noteAssertions(scope);
  instantiated.add(node);
  const inBody = open(scope, body);
  const inContract = open(scope, contract, inBody);
  for (const statement of contract?.statements ?? []) statement(inContract);
  for (const statement of body?.statements ?? []) statement(inBody);
  for (const output of outputsOf(scope)) {
    if (output.by === "equation" && !output.hasEquation) defineOpenOutput(scope, output);
  }
  listStreams(scope, inputsOf(scope), "assumption");
  listStreams(scope, outputsOf(scope), "guarantee");
  listStreams(inBody, inBody.names[0].values());
  listStreams(inContract, inContract.names[0].values());
  return inBody;
}

function connectModes({ modes, references }: Scope): void {
  for (const { path, at, wire } of references) {
    grow(modes.length >> 4);
    const found = modes.filter((mode) => mode.path === path);
    if (found.length !== 1) refuse(`${path} names ${found.length} modes`, at);
    define(wire, found[0].active);
  }
}

type Child = Scope["children"][number];

/** The calls in the predicates of types come last, sorted by prefix. */
function byOrder(a: Child, b: Child): number {
  if (a.order !== b.order || a.order < Number.MAX_SAFE_INTEGER) return a.order - b.order;
  return a.child.prefix < b.child.prefix ? -1 : 1;
}

/** So that the numbers in two sites compare by their values. */
function padded(site: string): string {
  return site.replace(/\d+/g, (digits) => digits.padStart(9, "0"));
}

/** Reads the instance's calls and imports, depth first. Only then are all its modes known. */
export function readChildren(scope: Scope): void {
  const { node, prefix, modes, children, stated } = scope;
  stated.sort((a, b) => (padded(a.site) < padded(b.site) ? -1 : 1));
  for (const { record } of stated) record();
  children.sort(byOrder);
  for (const { child } of children) {
    const inBody = within(child.at, readBlocks, child);
    within(child.at, readChildren, inBody);
    if (child.node.kind !== "contract") continue;
    grow(child.modes.length);
    for (const { path, active } of child.modes) {
      modes.push({ path: `::${child.at.text}${path}`, active });
    }
  }
  connectModes(scope);
  node.assumeContract?.(scope, scope.specified.clauses);
  if (node.kind === "contract" || modes.length === 0) return;
  const actives = modes.map(({ active }) => active);
  record(scope, "invariant", `${prefix}one mode active`, signals.junction("or", actives));
}
