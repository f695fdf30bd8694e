// Stage 3: the node to check.

import { suggestion } from "../../runtime/suggest.ts";
import { Refusal, type Source } from "../../trusted/terms.ts";
import type { Declarations } from "./design/declarations.ts";
import type { Files } from "./syntax/files.ts";
import type { Node } from "./syntax/syntax.ts";

export interface MainNode {
  readonly node: Node;
  /** The name of the node that is taken without `--main`. */
  readonly byDefault: string;
}

export function chooseMain(files: Files, { nodes }: Declarations, source: Source): MainNode {
  const whole = { file: source.name };
  const candidates = [...nodes.values()].filter(({ body }) => body);
  const marked = candidates.flatMap((node) => {
    const mark = node.body?.find((statement) => statement.kind === "main");
    return mark ? [{ node, at: mark.at }] : [];
  });
  const usual = marked[0]?.node ?? candidates.at(-1);
  if (!usual) throw new Refusal("there is no node with a body in this file", whole);
  if (source.main === undefined) {
    if (marked.length < 2) return { node: usual, byDefault: usual.name.text };
    const names = `${usual.name.text} and ${marked[1].node.name.text}`;
    throw files.refusal(marked[1].at, `${names} are both marked --%MAIN; choose one with --main`);
  }
  const node = nodes.get(source.main);
  if (!node) {
    const names = candidates.map(({ name }) => name.text);
    const hint = suggestion(source.main, names) || `; the nodes are ${listSome(names)}`;
    throw new Refusal(`--main: there is no node ${source.main}${hint}`, whole);
  }
  if (!node.body) throw files.refusal(node.name.at, `--main: ${source.main} has no body`);
  return { node, byDefault: marked.length < 2 ? usual.name.text : "" };
}

function listSome(names: readonly string[]): string {
  return names.length > 10 ? `${names.slice(0, 10).join(", ")}, …` : names.join(", ");
}
