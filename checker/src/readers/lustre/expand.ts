// The meaning of an instance: its equations, assumptions and properties, then those of its calls.
import { demand } from "../../refusal.ts";
import { grow, refuse, within } from "./bounds.ts";
import { bind, instantiate } from "./declare.ts";
import { condition, evaluate, evaluateAll } from "./evaluate.ts";
import { addOnce } from "./parse-declarations.ts";
import {
  type Binding,
  find,
  type Globals,
  type Instance,
  lookUp,
  type Scope,
  scopeOf,
} from "./scope.ts";
import * as signals from "./signals.ts";
import { guard, type State } from "./state.ts";
import type { Block, Claim, Equation, Expression } from "./syntax.ts";
import type { Token } from "./tokens.ts";
import { define, leaves, list, map, members, mismatch, scalar, type Value } from "./values.ts";

type Signal = signals.Signal;
const { BOOL, INT, junction, operation } = signals;

function elementWise(scope: Scope, wires: Value, indices: readonly Token[], e: Expression): void {
  const [at, ...rest] = indices;
  if (!at) {
    define(wires, evaluate(scope, e));
    return;
  }
  if (wires.kind !== "array") mismatch("an array", wires);
  for (const [i, part] of wires.parts.entries()) {
    const value = () => signals.integer(i);
    const index: Binding = { at, name: at.text, by: "definition", constant: true, value };
    const names = [new Map([[at.text, index]]), ...scope.names];
    elementWise({ ...scope, names, element: `${scope.element}[${i}]` }, part, rest, e);
  }
}

function equations(scope: Scope, all: readonly Equation[], owed: Iterable<Binding>): void {
  const pending = new Set([...owed].filter(({ by }) => by === "equation"));
  const take = (at: Token): Value => {
    const target = lookUp(scope, at);
    if (target.by !== "equation")
      refuse(`${at.text} is an input or a constant: it takes no equation`, at);
    if (!pending.delete(target)) refuse(`${at.text} is defined twice`, at);
    return target.value();
  };
  for (const { at, targets, indices, value } of all) {
    within(at, () => elementWise(scope, list(targets.map(take)), indices, value));
  }
  for (const { at } of pending) refuse(`${at.text} is never defined`, at);
}

/** The instance of the node that a contract specifies, through any imports. */
function specified(instance: Instance): Instance {
  const { declaration, caller } = instance;
  return declaration.kind === "contract" && caller ? specified(caller) : instance;
}

function claimed(scope: Scope, claim: Claim): Signal {
  const goal = condition(scope, claim.condition);
  if (claim.premise) return operation(BOOL, "=>", condition(scope, claim.premise), goal);
  if (claim.kind !== "reachable") return goal;
  const step = (): Signal => scope.globals.state.step(scope.instance.clock);
  const bound = (e: Expression): Signal => scalar(evaluate(scope, e), INT);
  const parts = [goal];
  if (claim.from) parts.push(operation(BOOL, "<=", bound(claim.from), step()));
  if (claim.until) parts.push(operation(BOOL, "<=", step(), bound(claim.until)));
  return operation(BOOL, "not", junction("and", parts));
}

function claims(scope: Scope, all: readonly Claim[]): void {
  const { instance, globals } = scope;
  const node = specified(instance);
  for (const claim of all) {
    const { at } = claim.condition;
    const signal = within(at, () => guard(instance.clock, claimed(scope, claim)));
    const entry = { at, name: node.prefix + claim.name, signal };
    grow(entry.name.length >> 5);
    if (claim.kind === "assert" || (claim.kind === "assume" && !node.caller)) {
      // A `--property` text is no part of the source, so it must not restrict the runs.
      if (instance.added) refuse("a node that --property calls cannot hold an assertion", at);
      globals.state.assumptions.push(entry);
    } else {
      const kind = claim.kind === "reachable" ? "reachable" : "invariant";
      globals.state.properties.push({ ...entry, kind });
    }
  }
}

/** Declares the block's locals. Those named in `taken` are told apart as ghosts. */
function open(globals: Globals, instance: Instance, block?: Block, taken?: Scope): Scope {
  const { signature, prefix } = instance;
  const locals = new Map<string, Binding>();
  const scope = scopeOf(globals, instance, locals, signature);
  for (const local of block?.locals ?? []) {
    const { text } = local.at;
    const name = prefix + (taken?.names[0].has(text) ? `%ghost.${text}` : text);
    addOnce(signature.has(text) ? signature : locals, local.at, bind(scope, local, name));
  }
  return scope;
}

function readContract(scope: Scope, contract: Block): void {
  equations(scope, contract.equations, scope.names[0].values());
  for (const [name, requires] of contract.modes) {
    const parts = requires.map((required) => condition(scope, required.condition));
    scope.instance.modes.set(name, junction("and", parts));
  }
  claims(scope, contract.claims);
  for (const { call, results } of contract.imports) {
    const imported = find(scope.globals.contracts, call.at, "contract");
    if (results.length !== imported.outputs.length) {
      refuse(`${call.at.text} has ${imported.outputs.length} outputs`, call.at);
    }
    const returned = results.map((at) => lookUp(scope, at).value());
    const args = members([...evaluateAll(scope, call.args), ...returned]);
    within(call.at, () => instantiate(scope, call, imported, args));
  }
}

function uninterpreted(state: State, { declaration, signature }: Instance): void {
  const bindings = [...signature.values()];
  const args = bindings.slice(0, declaration.inputs.length).flatMap(({ value }) => leaves(value()));
  for (const { at, value } of bindings.slice(declaration.inputs.length)) {
    const result = map(value(), ({ type }: Signal, path) => {
      const subrange = !type.labels && (type.low ?? type.high) !== undefined;
      demand(!subrange, "a subrange in the result of an uninterpreted function is not supported");
      const name = `${declaration.at.text}~${at.text}${path}`;
      if (args.length > 0) return signals.arbitrary(signals.unknown(type, name, args));
      return signals.arbitrary(state.once(name, () => state.rigid(name, type)));
    });
    define(value(), result);
  }
}

/** Lists the streams. A subrange on one that is defined is a property, and never an assumption. */
export function streams(state: State, instance: Instance, bindings: Iterable<Binding>): void {
  for (const { at, name: whole, by, constant, value } of bindings) {
    const tree = value();
    if (by === "definition") continue;
    const isPort = !instance.caller && !constant && instance.signature.has(whole);
    const role = isPort ? (by === "free" ? "input" : "output") : "local";
    map(tree, (signal: Signal, path) => {
      state.streams.push({ at, name: whole + path, signal, role });
      const bounded = by !== "free" && !signal.type.labels && signals.range(signal);
      if (bounded) {
        const name = `${whole}${path} in subrange`;
        const kind = "invariant";
        state.properties.push({ at, name, kind, signal: guard(instance.clock, bounded) });
      }
      return signal;
    });
  }
}

/** The modes that `path` leads to from this contract; with no path, all of them. */
function modesOf({ modes, children }: Instance, path?: readonly string[]): Signal[] {
  if (path?.length === 1) return [modes.get(path[0]) ?? []].flat();
  grow(children.length + modes.size);
  const imported = children.flatMap(({ instance }) => {
    const { kind, at } = instance.declaration;
    const leads = kind === "contract" && (!path || path[0] === at.text);
    return leads ? modesOf(instance, path?.slice(1)) : [];
  });
  return path ? imported : [...modes.values(), ...imported];
}

function closeModes(state: State, instance: Instance): void {
  for (const { path, wire } of instance.references) {
    const found = modesOf(instance, path);
    const { name, at } = wire.label as NonNullable<Signal["label"]>;
    if (found.length !== 1) refuse(`${name} must name one mode, and names ${found.length}`, at);
    define(wire, found[0]);
  }
  const { at, kind } = instance.declaration;
  const modes = kind === "contract" ? [] : modesOf(instance);
  if (modes.length === 0) return;
  const name = `${instance.prefix}one mode active`;
  const signal = guard(instance.clock, junction("or", modes));
  state.properties.push({ at, name, signal, kind: "invariant" });
}

/** `added` are the `--property` texts. */
export function expand(globals: Globals, instance: Instance, added: readonly Claim[] = []): void {
  const { state } = globals;
  const { kind, contract, body } = instance.declaration;
  const inner = open(globals, instance, body);
  const ghostly = open(globals, instance, contract, inner);
  const own = [...instance.signature.values(), ...inner.names[0].values()];
  const all = [...own, ...ghostly.names[0].values()];
  for (const { value } of all) value();

  if (contract) readContract(ghostly, contract);
  if (body) {
    const scope = { ...inner, stateless: kind === "function" };
    equations(scope, body.equations, own);
    claims(scope, body.claims);
  } else if (kind === "function") uninterpreted(state, instance);
  streams(state, instance, all);

  // The added properties are read before the calls, which they may add to, and listed after them.
  const count = state.properties.length;
  claims(inner, added);
  const last = state.properties.splice(count);
  for (const { instance: child } of instance.children.sort((a, b) => a.order - b.order)) {
    within(child.declaration.at, () => expand(globals, child));
  }
  closeModes(state, instance);
  for (const property of last) state.properties.push(property);
}
