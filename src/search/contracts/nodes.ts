// The nodes with contracts that a model calls, and what is proved of each.
import type { Task } from "../../runtime/task.ts";
import { type Codec, codecOf } from "../../system/codec.ts";
import type { CallSite, Hierarchy, NodeSystem } from "../../system/hierarchy.ts";
import {
  type Component,
  componentOf,
  inherit,
  type Link,
  link,
  type Plan,
} from "../../trusted/contracts.ts";
import {
  and,
  type Invariant,
  implies,
  Refusal,
  stepVariables,
  type Term,
} from "../../trusted/terms.ts";
import type { PostedCall, PostedNode, PostedProof } from "./evidence.ts";

export interface Call {
  /** Its place among the linked calls of its caller. */
  readonly place: number;
  readonly site: CallSite;
  readonly callee: Node;
  readonly link: Link;
  /** The caller's streams for its outputs, and those of them that its body defines. */
  readonly outputs: readonly string[];
  readonly cuts: readonly string[];
  /** The calls that take its place where its body is put back. */
  within?: readonly Call[];
}

/** The checker's plan of a proof, with the call of each use. */
export interface NodePlan extends Plan {
  readonly calls: readonly Call[];
}

function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export class Node {
  readonly component: Component;
  /** The topmost calls. */
  readonly calls: readonly Call[];
  private readonly linked: Call[] = [];
  private readonly postedCalls: PostedCall[] = [];
  private readonly proofs: PostedProof[] = [];
  private readonly formulas = new Map<Term, number>();
  private readonly codec: Codec;

  constructor(
    readonly name: string | undefined,
    readonly read: NodeSystem,
    /** Its place in the outline. */
    readonly place: number,
    private readonly nodes: ReadonlyMap<string, Node | undefined>,
  ) {
    this.component = componentOf(read.system);
    this.codec = codecOf(read.system);
    this.calls = this.linkAll(read.calls);
  }

  within(call: Call): readonly Call[] {
    call.within ??= this.linkAll(call.site.calls);
    return call.within;
  }

  /** A call that does not move just as its node does keeps its body. */
  private linkAll(sites: readonly CallSite[]): Call[] {
    return sites.flatMap((site) => this.linkOne(site) ?? this.linkAll(site.calls));
  }

  private linkOne(site: CallSite): Call | undefined {
    const { prefix, clock, given } = site;
    const callee = this.nodes.get(site.node);
    if (!callee) return undefined;
    const { system } = callee.component;
    const wired = stepVariables(system)
      .map(({ name }) => [name, site.nameOf(name)] as const)
      .filter(([own, name]) => name !== prefix + own);
    const place = { prefix, wired, clock, given };
    const made = unlessRefused(() => link(this.component, callee.component, place));
    if (!made) return undefined;
    const outputs = system.streams.filter(({ role }) => role === "output");
    const inputs = new Set(system.inputs);
    const isDefined = (term: Term): boolean =>
      term.args.length > 0 || (term.op === "symbol" && !inputs.has(term));
    const cuts = outputs
      .filter(({ name, term }) => isDefined(term) && isDefined(this.termOf(prefix + name)))
      .map(({ name }) => prefix + name);
    const names = outputs.map(({ name }) => prefix + name);
    const call = { place: this.linked.length, site, callee, link: made, outputs: names, cuts };
    this.linked.push(call);
    this.postedCalls.push({ ...place, callee: callee.place, clock: clock && this.placeOf(clock) });
    return call;
  }

  termOf(stream: string): Term {
    return this.component.terms.get(stream) as Term;
  }

  knows(formula: Term): boolean {
    return this.component.known.has(formula);
  }

  get guarantees(): Term[] {
    return this.read.guarantees.filter((guarantee) => this.knows(guarantee));
  }

  /** Takes over what its callees have proved, at each call whose assumptions are proved. */
  inherit(): void {
    for (const call of this.linked) inherit(this.component, call.link);
  }

  record(
    { goals: planned, lemmas, uses, calls }: NodePlan,
    goals: readonly Term[],
    { k, conjuncts }: Invariant,
  ): void {
    // The invariant may speak of what only the other goals read, so a tautology keeps that in the cone.
    const all = and(planned);
    const isPartial = conjuncts.length > 0 && goals.length < planned.length;
    const stated = isPartial ? [...goals, implies(all, all)] : goals;
    this.proofs.push({
      goals: stated.map((goal) => this.placeOf(goal)),
      lemmas: lemmas.map((lemma) => this.placeOf(lemma)),
      uses: uses.map(({ guarantees, cuts }, i) => ({
        call: calls[i].place,
        guarantees: guarantees.map((guarantee) => calls[i].callee.placeOf(guarantee)),
        cuts: [...cuts],
      })),
      k,
      conjuncts: this.codec.encode(conjuncts),
    });
    for (const goal of goals) this.component.known.add(goal);
  }

  private placeOf(formula: Term): number {
    if (!this.formulas.has(formula)) this.formulas.set(formula, this.formulas.size);
    return this.formulas.get(formula) as number;
  }

  get posted(): PostedNode {
    const formulas = this.codec.encode([...this.formulas.keys()]);
    return { node: this.name, formulas, calls: this.postedCalls, proofs: this.proofs };
  }
}

/** Callees come before their callers, and the main node last. */
export function* nodesOf(hierarchy: Hierarchy): Task<Node[]> {
  const byName = new Map<string, Node | undefined>();
  const nodes: Node[] = [];
  const main = hierarchy();
  const seen = new Set<CallSite>();
  for (const open = [...main.calls].reverse(); open.length > 0; ) {
    const site = open[open.length - 1];
    if (!seen.has(site) && !byName.has(site.node)) {
      seen.add(site);
      for (const inner of site.calls.toReversed()) open.push(inner);
      continue;
    }
    open.pop();
    if (byName.has(site.node)) continue;
    const read = unlessRefused(() => hierarchy(site.node));
    const node = read && new Node(site.node, read, nodes.length, byName);
    byName.set(site.node, node);
    if (node) nodes.push(node);
    yield;
  }
  return [...nodes, new Node(undefined, main, nodes.length, byName)];
}
