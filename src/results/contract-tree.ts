// The nodes of a proof by contracts as the rows of a tree, for the terminal and the page.
import type { ProvedNode } from "../trusted/terms.ts";

export interface TreeRow {
  readonly node: string;
  /** The lines that join it to its caller. */
  readonly branch: string;
  readonly remark: string;
}

function describeUse({ calls, bodies }: ProvedNode["uses"][number]): string {
  const count = calls === 1 ? "1 call" : `${calls} calls`;
  if (bodies === 0) return `${count}, by its contract`;
  return `${count}, with its body put back${bodies < calls ? ` in ${bodies}` : ""}`;
}

/** The main node is the last of `nodes`, and the first row. A node's callees are listed once. */
export function treeOf(nodes: readonly ProvedNode[]): TreeRow[] {
  const byName = new Map(nodes.map((each) => [each.node, each]));
  const rows: TreeRow[] = [];
  const visit = (node: string, branch: string, indent: string, use: string[]): void => {
    const found = byName.get(node);
    byName.delete(node);
    const proved = found ? `${found.proved} of ${found.properties} properties` : "as above";
    rows.push({ node, branch, remark: [proved, ...use].join("; ") });
    for (const [i, each] of (found?.uses ?? []).entries()) {
      const [fork, below] = i + 1 === found?.uses.length ? ["└─ ", "   "] : ["├─ ", "│  "];
      visit(each.node, indent + fork, indent + below, [describeUse(each)]);
    }
  };
  if (nodes.length > 0) visit(nodes[nodes.length - 1].node, "", "", []);
  return rows;
}
