// Stage 3: the node to check.

import { suggestion } from "../../runtime/suggest.ts";
import { Refusal, type Source } from "../../trusted/terms.ts";
import type { Declarations } from "./design/declarations.ts";
import type { Files } from "./syntax/files.ts";
import type { Program } from "./syntax/parse.ts";
import type { Node } from "./syntax/syntax.ts";

/** What `--all-nodes` asks for, as the name of a main node. */
const ALL_NODES = "*";

export interface Main {
  readonly name: string;
  /** The name of the node that is taken without `--main`. */
  readonly byDefault: string;
  /** The one main node, or all that `--all-nodes` checks. */
  readonly tops: readonly Node[];
  /** Whether each top's name stands before all that belongs to it. */
  readonly named: boolean;
}

export function chooseMain(
  files: Files,
  program: Program,
  { nodes }: Declarations,
  source: Source,
): Main {
  const whole = { file: source.name };
  const candidates = [...nodes.values()].filter(({ body }) => body);
  const marked = candidates.flatMap((node) => {
    const mark = node.body?.find((statement) => statement.kind === "main");
    return mark ? [{ node, at: mark.at }] : [];
  });
  const usual = marked[0]?.node ?? candidates.at(-1);
  if (!usual) throw new Refusal("there is no node with a body in this file", whole);
  const byDefault = marked.length < 2 ? usual.name.text : "";
  const only = (node: Node): Main => ({
    name: node.name.text,
    byDefault,
    tops: [node],
    named: false,
  });
  if (source.main === ALL_NODES) {
    if (source.properties.length > 0) {
      throw new Refusal("--all-nodes takes no --property; name its node with --main", whole);
    }
    const called = calledIn(program);
    const isMarked = new Set(marked.map(({ node }) => node));
    const tops = candidates.filter((node) => !called.has(node.name.text) || isMarked.has(node));
    if (tops.length === 0) throw new Refusal("--all-nodes: every node is called by another", whole);
    const covered = tops.includes(usual) ? ALL_NODES : usual.name.text;
    return { name: ALL_NODES, byDefault: covered, tops, named: true };
  }
  if (source.main === undefined) {
    if (marked.length < 2) return only(usual);
    const names = `${usual.name.text} and ${marked[1].node.name.text}`;
    throw files.refusal(
      marked[1].at,
      `${names} are both marked --%MAIN; choose one with --main, or use --all-nodes`,
    );
  }
  const node = nodes.get(source.main);
  if (!node) {
    const names = candidates.map(({ name }) => name.text);
    const hint = suggestion(source.main, names) || `; the nodes are ${listSome(names)}`;
    throw new Refusal(`--main: there is no node ${source.main}${hint}`, whole);
  }
  if (!node.body) throw files.refusal(node.name.at, `--main: ${source.main} has no body`);
  return only(node);
}

/** An import is no call, though a contract may have the name of a node. */
function calledIn({ declarations, predicates }: Program): Set<string> {
  const calls = declarations.flatMap((declaration) => {
    if (!("callees" in declaration)) return [];
    const imports = declaration.contract.flatMap((item) =>
      item.kind === "import" ? item.name : [],
    );
    return declaration.callees.filter((name) => !imports.includes(name));
  });
  return new Set([...calls, ...predicates.flat()].map(({ text }) => text));
}

function listSome(names: readonly string[]): string {
  return names.length > 10 ? `${names.slice(0, 10).join(", ")}, …` : names.join(", ");
}
