// For the report: which contract rests on which. No verdict depends on it.
import type { Findings, ProvedNode } from "../common/findings.ts";

/** `calls` has the node of each call, and `opened` the places of those whose body was needed. */
export function usesOf(calls: readonly string[], opened: ReadonlySet<number>): ProvedNode["uses"] {
  const uses = new Map(calls.map((node) => [node, { node, calls: 0, bodies: 0 }]));
  for (const [i, node] of calls.entries()) {
    const use = uses.get(node) as { calls: number; bodies: number };
    use.calls++;
    if (opened.has(i)) use.bodies++;
  }
  return [...uses.values()];
}

/** Callees stand before their callers. Of two parts about one node, that which proves more is listed. */
export function listNode(findings: Findings, node: ProvedNode): void {
  const listed = findings.contracts ?? [];
  const earlier = listed.find((other) => other.node === node.node);
  const better = earlier && earlier.proved >= node.proved ? earlier : node;
  findings.contracts = [...listed.filter((other) => other !== earlier), better];
}
