// The meaning of types, of declared names, and of a call as its caller sees it.
import { demand } from "../../refusal.ts";
import { lazily, refuse, within } from "./bounds.ts";
import { evaluate } from "./evaluate.ts";
import { addOnce } from "./parse-declarations.ts";
import { type Binding, find, type Instance, newInstance, type Scope, scopeOf } from "./scope.ts";
import { BOOL, INT, type Leaf, REAL, type Signal, wire } from "./signals.ts";
import type { Clock } from "./state.ts";
import type { Call, Declaration, Expression, TypeSyntax, Variable } from "./syntax.ts";
import * as values from "./values.ts";

const BASIC = new Map([BOOL, INT, REAL].map((type) => [type.name, type]));

export function staticInteger(scope: Scope, e: Expression): bigint {
  return within(e.at, () => values.demandStatic(values.scalar(evaluate(scope, e), INT)));
}

export function typeOf(scope: Scope, syntax: TypeSyntax): values.Type {
  const { at } = syntax;
  const part = (inner: TypeSyntax): values.Type => within(inner.at, () => typeOf(scope, inner));
  switch (syntax.kind) {
    case "name": {
      const type = BASIC.get(at.text);
      return type ? { kind: "scalar", type } : find(scope.globals.types, at, "type")();
    }
    case "subrange": {
      const [low, high] = syntax.bounds.map((bound) => bound && staticInteger(scope, bound));
      demand(low === undefined || high === undefined || low <= high, "this subrange is empty");
      return { kind: "scalar", type: { ...INT, low, high } };
    }
    case "enum": {
      const labels = syntax.labels.map(({ text }) => text);
      const high = BigInt(labels.length - 1);
      return { kind: "scalar", type: { name: at.text, sort: "Int", low: 0n, high, labels } };
    }
    case "array":
      return values.repeat(part(syntax.element), staticInteger(scope, syntax.size));
    case "tuple":
      return values.compound("tuple", syntax.parts.map(part));
    case "record": {
      const parts = new Map<string, values.Type>();
      for (const field of syntax.fields) addOnce(parts, field.at, part(field.type));
      const record = { name: at.text, fields: [...parts.keys()] };
      return values.compound("record", [...parts.values()], record);
    }
  }
}

/** The constant `value`, under its declared type. */
function constantOf(type: values.Type, value: values.Value): values.Value {
  return values.zip(type, value, (leaf: Leaf, signal: Signal) => {
    demand(signal.constant, "this must be a constant expression");
    return { ...signal, type: leaf.type };
  });
}

function definedConstant(type: values.Type | undefined, value: values.Value): values.Value {
  demand(value.kind !== "list", "a constant is one value, not a list");
  return values.map(constantOf(type ?? value, value), (signal: Signal) => {
    const { low, high, labels } = signal.type;
    if (!type || labels || (low ?? high) === undefined) return signal;
    const n = values.demandStatic(signal);
    demand((low ?? n) <= n && n <= (high ?? n), `the constant ${n} is outside its subrange`);
    return signal;
  });
}

/** `given` is the argument of a call, or "free" for an input of the main node. */
export function bind(
  scope: Scope,
  variable: Variable,
  name: string,
  given?: values.Value | "free",
): Binding {
  const { at } = variable;
  const { state } = scope.globals;
  const binding = (by: Binding["by"], make: () => values.Value): Binding => {
    const constant = "value" in variable || variable.constant;
    return { at, name, by, constant, value: lazily(at, make) };
  };
  if ("value" in variable) {
    const { type, value } = variable;
    const make = () => definedConstant(type && typeOf(scope, type), evaluate(scope, value));
    return binding("definition", make);
  }
  const type = (): values.Type => typeOf(scope, variable.type);
  const wires = () => values.map(type(), (leaf, path) => wire(leaf.type, name + path, at));
  if (given === undefined || given === "free") {
    if (variable.constant) return binding("free", () => state.freeConstant(name, type()));
    return given ? binding("free", () => state.input(name, type())) : binding("equation", wires);
  }
  return binding("argument", variable.constant ? () => constantOf(type(), given) : wires);
}

/**
 * Makes the instance and connects `args`. What is inside is read later, by `expand`: the caller
 * needs only the wires of the outputs.
 */
export function instantiate(
  scope: Scope,
  call: Call,
  declaration: Declaration,
  args: readonly values.Value[],
  active?: Signal,
): Instance {
  const { instance: caller, globals } = scope;
  const { text, origin } = call.at;
  for (let outer: Instance | undefined = caller; outer; outer = outer.caller) {
    if (outer.declaration === declaration) refuse(`${text} is recursive`, call.at);
  }
  const prefix = `${caller.prefix}${text}~${call.number}${scope.element}.`;
  const clock: Clock = active ? { prefix, active } : caller.clock;
  const added = caller.added || origin !== "";
  const instance = newInstance(declaration, { caller, prefix, clock, added });
  caller.children.push({ order: call.order, instance });

  const { inputs, outputs, kind } = declaration;
  const count = inputs.length + (kind === "contract" ? outputs.length : 0);
  demand(args.length === count, `${text} takes ${count} values, and is given ${args.length}`);
  const inside = scopeOf(globals, instance, instance.signature);
  const bindings = [...inputs, ...outputs].map((variable, i) => {
    const binding = bind(inside, variable, prefix + variable.at.text, args[i]);
    addOnce(instance.signature, variable.at, binding);
    return binding;
  });
  for (const [i, arg] of args.entries()) {
    if (!bindings[i].constant) values.define(bindings[i].value(), arg);
  }
  return instance;
}
