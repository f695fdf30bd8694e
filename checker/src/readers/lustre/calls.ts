// Makes the instance that a call, or the import of a contract, stands for.
import { demand } from "../../refusal.ts";
import { refuse } from "./bounds.ts";
import { type Expression, enter, type Scope } from "./instances.ts";
import type { Signal } from "./signals.ts";
import { find, type Token } from "./tokens.ts";
import { members } from "./values.ts";

export interface Call {
  readonly at: Token;
  /** Its place among the calls of this name in its declaration, and among all of them. */
  readonly number: number;
  readonly order: number;
  readonly args: readonly Expression[];
  /** Only an import has them. */
  readonly results: readonly Expression[] | undefined;
  /** Whether it stands in a `--property` text. */
  readonly added: boolean;
  readonly inFunction: boolean;
}

/** With `active`, the instance has a clock of its own, which ticks where that is true. */
export function instantiate(call: Call, caller: Scope, active?: Signal): Scope {
  const { at, results } = call;
  const node = results ? find(caller.contracts, at, "contract") : find(caller.nodes, at, "node");
  demand(!call.inFunction || node.kind === "function", "a function can only call functions");
  for (let outer: Scope | undefined = caller; outer; outer = outer.caller) {
    if (outer.node === node) refuse(`${at.text} is recursive`, at);
  }
  const args = members(call.args.map((arg) => arg(caller)));
  demand(args.length === node.inputs.length, `${at.text} has ${node.inputs.length} inputs`);
  if (results) {
    demand(results.length === node.outputs.length, `${at.text} has ${node.outputs.length} outputs`);
    for (const result of results) args.push(result(caller));
  }
  const prefix = `${caller.prefix}${at.text}~${call.number}${caller.element}.`;
  const owner = results ? caller.owner : prefix;
  const clock = active ? { prefix, active } : caller.clock;
  const added = caller.added || call.added;
  const child = enter({ ...caller, node, at, caller, prefix, owner, clock, added }, args);
  caller.children.push({ order: call.order, child });
  return child;
}
