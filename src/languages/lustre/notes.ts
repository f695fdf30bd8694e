// Stage 8: warns where the result may not be what the author expects.
import type { Circuit, Design } from "./design/design.ts";
import type { Node } from "./syntax/syntax.ts";

export function addNotes({ files }: Design, { instances }: Circuit, uncalled: readonly Node[]) {
  const tops = instances.filter(({ caller }) => !caller).map(({ node }) => node);
  for (const node of new Set(instances.map(({ node }) => node))) {
    const body = node.body ?? [];
    for (const statement of body) {
      if (statement.kind !== "hint") continue;
      files.warn(statement.at, `${statement.text} only steers another tool, and is skipped`);
    }
    const assertion = !tops.includes(node) && body.find((statement) => statement.kind === "assert");
    if (!assertion) continue;
    const effect = "restrict the runs, as in Kind 2; JKind ignores them";
    files.warn(
      assertion.condition.at,
      `the assertions of the called node ${node.name.text} ${effect}`,
    );
  }
  for (const { name } of uncalled.filter(hasProperties)) {
    const cause = `the main node ${tops[0].name.text} does not call it; use --main ${name.text} or --all-nodes`;
    files.warn(name.at, `the properties of ${name.text} are not checked, since ${cause}`);
  }
}

function hasProperties({ body, contract }: Node): boolean {
  if (!body) return false;
  const promises = contract.some(({ kind }) => ["guarantee", "mode", "import"].includes(kind));
  return promises || body.some(({ kind }) => kind === "check");
}
