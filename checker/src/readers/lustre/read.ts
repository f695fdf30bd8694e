// The reference reader for Lustre. certificates/lustre.md specifies the system that it builds.
import type { Model, Source } from "../../system.ts";
import { refuse, within } from "./bounds.ts";
import { constants, types } from "./declarations.ts";
import { condition } from "./expressions.ts";
import * as instances from "./instances.ts";

import { ALWAYS, State } from "./state.ts";
import { declaration } from "./statements.ts";
import { addOnce, Parser, type Token, tokenize } from "./tokens.ts";

function includedPath(from: string, at: Token): string {
  const path = at.text.slice(1, -1);
  if (/^\/|[\\:]/.test(path)) refuse('an included path is relative, with "/" between folders', at);
  const parts = from.split("/").slice(0, -1);
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

function parseProgram(source: Source): instances.Program {
  const tables = { types: new Map(), nodes: new Map(), contracts: new Map() };
  const program = { ...tables, constants: [], state: new State() };
  const included = new Set<string>();
  const parseFile = (path: string, file = path, text = source.include(path)): void => {
    for (const p = new Parser(tokenize(file, text)); p.peek().kind !== "end"; ) {
      if (p.accept("const")) constants(p, program.constants);
      else if (p.accept("type")) types(p, program);
      else if (p.accept("include")) {
        const at = p.take("string");
        const inner = includedPath(path, at);
        if (!included.has(inner) && included.add(inner)) within(at, parseFile, inner);
        p.accept(";");
      } else if (["node", "function", "contract"].includes(p.peek().text)) {
        const parsed = declaration(p);
        addOnce(parsed.kind === "contract" ? tables.contracts : tables.nodes, parsed.at, parsed);
      } else p.fail("a declaration");
    }
  };
  parseFile("", source.name, source.text);
  return program;
}

/** The main node, and the name of the default one, which is empty if several are marked. */
function chooseMain({ nodes }: instances.Program, { name: file, main }: Source) {
  const bodied = [...nodes.values()].filter(({ body }) => body);
  const [marked, second] = bodied.filter(({ body }) => body?.marked);
  const usual = marked ?? bodied.at(-1) ?? refuse("there is no node", { file });
  if (second && main === undefined) refuse("a second node is marked as main", second.at);
  const node = main === undefined ? usual : bodied.find(({ at }) => at.text === main);
  if (!node) return refuse(`there is no node named ${main}`, { file });
  return { node, byDefault: second ? "" : usual.at.text };
}

/** Declares and checks the global constants and types, and enters the main node. */
function enterMain(program: instances.Program, node: instances.Declaration): instances.Scope {
  const place = { ...program, at: node.at, prefix: "", owner: "", clock: ALWAYS, added: false };
  const outside = { ...node, inputs: [], outputs: [] };
  const scope = instances.enter({ ...place, names: [], node: outside });
  const declared = [node.inputs, node.outputs, node.body?.locals, node.contract?.locals].flat();
  const hidden = new Set(declared.map((variable) => variable?.at.text));
  for (const constant of program.constants) {
    const { text } = constant.at;
    instances.bind(scope, constant, hidden.has(text) ? `%global.${text}` : text);
  }
  instances.listStreams(scope);
  for (const type of program.types.values()) type(scope);
  return instances.enter({ ...scope, node });
}

function read(source: Source): Model {
  const program = parseProgram(source);
  const { node, byDefault } = chooseMain(program, source);
  const scope = instances.readBlocks(enterMain(program, node));
  const added = source.properties.map((text, i) => {
    const p = new Parser(tokenize("--property", text));
    [p.origin, p.calls] = [`p${i}~`, node.calls];
    const holds = condition(p);
    if (p.peek().kind !== "end") p.fail("the end of the property");
    return { name: p.textFrom(0), signal: holds(scope) };
  });
  instances.readChildren(scope);
  for (const { name, signal } of added) instances.record(scope, "invariant", name, signal);
  return { ...program.state.finish(), main: { name: node.at.text, byDefault } };
}

export function readLustre(source: Source): Model {
  return within({ file: source.name }, read, source);
}
