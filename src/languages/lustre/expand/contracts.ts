// The contract of an instance: ghosts, assumptions, guarantees, modes and imports.

import { enter } from "../design/declarations.ts";
import {
  type Binding,
  type Context,
  type Design,
  type Instance,
  refuse,
  specified,
  varying,
} from "../design/design.ts";
import { all, connect, type Gate, gate, scalar, type Value, wire } from "../design/gates.ts";
import { refuseUnknown } from "../design/names.ts";
import { BOOL } from "../design/types.ts";
import type { Constant, ContractItem, Form, Import, Node, Variable } from "../syntax/syntax.ts";
import { declareLocals, titleOf } from "./body.ts";
import { claim, demandOf, importsOf } from "./duties.ts";
import { commit, definitionsOf } from "./equations.ts";
import { formula } from "./expressions.ts";
import { addCallee, pass, readArguments } from "./instances.ts";

export function ghostsOf({ contract }: Node): (Variable | Constant)[] {
  return contract.flatMap((item): readonly (Variable | Constant)[] =>
    item.kind === "ghost" ? item.variables : item.kind === "constant" ? [item] : [],
  );
}

/** The scope of the contract, with its ghosts declared. */
export function openContract(design: Design, instance: Instance): Context {
  const scope = { bindings: new Map<string, Binding>(), outer: instance.scope };
  const context: Context = { design, scope, instance, part: "contract" };
  const locals = new Set(instance.node.locals.map(({ name }) => name.text));
  const fullNameOf = (name: string): string =>
    `${instance.prefix}${locals.has(name) ? "%ghost." : ""}${name}`;
  declareLocals(context, instance, ghostsOf(instance.node), fullNameOf);
  return context;
}

export function expandContract(context: Context, instance: Instance): void {
  for (const item of instance.node.contract) {
    const { at } =
      "condition" in item ? item.condition : "variables" in item ? item.value : item.name;
    context.design.files.locate(at, () => expandItem(context, instance, item));
  }
}

function expandItem(context: Context, instance: Instance, item: ContractItem): void {
  const { prefix, caller } = specified(instance);
  switch (item.kind) {
    case "constant":
      return;
    case "ghost": {
      const targets = item.variables.map(({ name }) => name);
      const { at } = targets[0];
      const equation = { kind: "equation", at, targets, indices: [], value: item.value } as const;
      commit(context, definitionsOf(context, equation));
      return;
    }
    case "assume":
    case "guarantee": {
      const assumption = item.kind === "assume";
      const what = assumption ? "an assumption" : "a guarantee";
      const holds = formula(context, item.condition.expression, what);
      const name = titleOf(prefix, item.condition);
      if (assumption && !caller) instance.assumptions.push(claim(instance, name, holds));
      else demandOf(instance, name, holds, item.kind);
      return;
    }
    case "mode": {
      const active = all(item.requires.map((one) => formula(context, one.expression, "a require")));
      enter(context.design.files, instance.modes, { name: item.name, active });
      for (const ensure of item.ensures) {
        const holds = gate("=>", active, formula(context, ensure.expression, "an ensure"));
        demandOf(instance, titleOf(prefix, ensure), holds, "guarantee");
      }
      return;
    }
    case "import":
      expandImport(context, item);
  }
}

function expandImport(context: Context, { name, args, results }: Import): void {
  const { design } = context;
  const { contracts } = design.declarations;
  const node =
    contracts.get(name.text) ?? refuseUnknown(context, "contract", name, contracts.keys());
  if (node.unread) throw node.unread;
  const inputs = readArguments(context, args);
  const outputs = readArguments(context, results);
  const instance = addCallee(context, node, name);
  pass(design, instance, node.inputs, inputs, "input");
  pass(design, instance, node.outputs, outputs, "output");
}

/** A mode may be declared after its use, or in an import, so the reference is connected last. */
export function modeReference(context: Context, { at, path }: Form<"mode">): Value {
  const instance = varying(context, at, "a mode");
  const text = path.map((name) => `::${name.text}`).join("");
  if (context.part !== "contract") refuse(context, at, `only a contract can refer to ${text}`);
  if (context.inChoose || context.inPredicate) {
    refuse(context, at, `neither a choose nor the predicate of a type can refer to ${text}`);
  }
  const reference = wire({ text, at });
  instance.circuit.deferred.push(() => {
    connect(reference, findMode(context, instance, path, text), at);
  });
  return scalar(BOOL, reference);
}

function findMode(
  context: Context,
  from: Instance,
  path: Form<"mode">["path"],
  text: string,
): Gate {
  let owners = [from];
  for (const step of path.slice(0, -1)) {
    const imports = owners.flatMap(importsOf);
    const names = imports.map(({ node }) => node.name.text);
    owners = imports.filter((_, i) => names[i] === step.text);
    if (owners.length === 0) refuseUnknown(context, "imported contract", step, names);
  }
  const name = path[path.length - 1];
  const { modes } = owners[0];
  const mode = modes.get(name.text) ?? refuseUnknown(context, "mode", name, modes.keys());
  if (owners.length > 1) {
    refuse(context, path[0].at, `${text} is ambiguous, since its contract is imported twice`);
  }
  return mode.active;
}
