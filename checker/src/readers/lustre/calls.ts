// Makes the instance that a call, or the import of a contract, stands for.
import { demand } from "../../refusal.ts";
import { refuse } from "./bounds.ts";
import { type Expression, enter, type Scope } from "./instances.ts";
import type { Signal } from "./signals.ts";
import { subclock } from "./state.ts";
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
  /** What it stands in, if that has no memory. */
  readonly stateless: string | undefined;
}

export function instantiate(call: Call, caller: Scope, on?: Signal, restart?: Signal): Scope {
  const { at, results } = call;
  const node = results ? find(caller.contracts, at, "contract") : find(caller.nodes, at, "node");
  if (node.unread) throw node.unread;
  const { stateless } = call;
  demand(!stateless || node.kind === "function", `a ${stateless} can only call functions`);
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
  const specified = results ? caller.specified : { node, isMain: false, clauses: [] };
  const clock = on || restart ? subclock(caller.clock, prefix, on, restart) : caller.clock;
  const added = caller.added || call.added;
  const child = enter(
    { ...caller, node, at, caller, prefix, owner, specified, clock, added },
    args,
  );
  caller.children.push({ order: call.order, child });
  return child;
}
