// Reads what is inside an instance: its contract and its body, and then its calls and imports.
import { demand } from "../../refusal.ts";
import { grow, growByName, refuse, within } from "./bounds.ts";
import type { Binding, Block, Scope } from "./instances.ts";
import { bind, evaluateNames, inputsOf, nested, outputsOf, record } from "./instances.ts";
import * as signals from "./signals.ts";
import { ALWAYS } from "./state.ts";
import { define, leaves, map } from "./values.ts";

function roleOf({ variable, by }: Binding, ofMain: boolean): "input" | "output" | "local" {
  if (!ofMain || variable.constant) return "local";
  return by === "free" ? "input" : "output";
}

/**
 * Lists the innermost names; `ofMain` is whether they are the main node's signature. A subrange on
 * a stream that is defined is a property, and never an assumption.
 */
export function listStreams(scope: Scope, ofMain = false): void {
  for (const binding of scope.names[0].values()) {
    const { variable, name, by, value, hasEquation } = binding;
    if (by === "equation" && !hasEquation) refuse(`${name} is never defined`, variable.at);
    const role = roleOf(binding, ofMain);
    map(value(), (signal, path) => {
      if (by === "definition") return signal;
      growByName(name.length + path.length);
      const { labels, word } = signal.type;
      scope.state.streams.push({ name: name + path, signal, role, labels, word: word?.type });
      if (by !== "free" && signals.isSubrange(signal.type)) {
        record(scope, "invariant", `${name}${path} in subrange`, signals.range(signal));
      }
      return signal;
    });
  }
}

/** Defines the outputs of a function that has no body. */
function uninterpreted(scope: Scope): void {
  const args = inputsOf(scope).flatMap(({ value }) => leaves(value()));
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
  const { kind, contract, body } = node;
  if (!instantiated.has(node)) noteAssertions(scope);
  instantiated.add(node);
  const inBody = open(scope, body);
  const inContract = open(scope, contract, inBody);
  for (const statement of contract?.statements ?? []) statement(inContract);
  for (const statement of body?.statements ?? []) statement(inBody);
  if (kind === "function" && !body) uninterpreted(scope);
  listStreams(scope, scope.caller === undefined);
  listStreams(inBody);
  listStreams(inContract);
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

/** Reads the instance's calls and imports, depth first. Only then are all its modes known. */
export function readChildren(scope: Scope): void {
  const { node, prefix, modes, children } = scope;
  children.sort((a, b) => a.order - b.order);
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
  if (node.kind === "contract" || modes.length === 0) return;
  const actives = modes.map(({ active }) => active);
  record(scope, "invariant", `${prefix}one mode active`, signals.junction("or", actives));
}
