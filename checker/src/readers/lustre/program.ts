// The grammar of a file: its declarations, and those of the files that it includes.
import type { Source } from "../../system.ts";
import { refuse, within } from "./bounds.ts";
import { constants, types } from "./declarations.ts";
import type { Declaration, Program } from "./instances.ts";
import { type Form, Parser, reservedBy } from "./parser.ts";
import { State } from "./state.ts";
import { node } from "./statements.ts";
import { addOnce, type Token, tokenize } from "./tokens.ts";

/** From the main file's folder. `from` is the path of the file that includes it. */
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

function declaration(p: Parser): Declaration {
  const special = p.byForm((form) => form.declaration?.(p));
  if (special) return special;
  if (p.accept("node")) return node(p, "node");
  if (p.accept("function")) return node(p, "function");
  return p.fail("a declaration");
}

export function parseProgram(source: Source, forms: readonly Form[]): Program {
  const program: Program = {
    state: new State(),
    types: new Map(),
    constants: [],
    nodes: new Map(),
    contracts: new Map(),
    instantiated: new Set(),
  };
  const included = new Set<string>();

  function include(p: Parser, from: string): void {
    const at = p.take("string");
    const path = includedPath(from, at);
    if (!included.has(path)) {
      included.add(path);
      within(at, () => parseFile(path, path, source.include(path)), undefined);
    }
    p.accept(";");
  }

  function parseFile(path: string, file: string, text: string): void {
    const p = new Parser(tokenize(file, text, program.state.notes, reservedBy(forms)), forms);
    while (p.peek().kind !== "end") {
      if (p.accept("const")) constants(p, program.constants);
      else if (p.accept("type")) types(p, program);
      else if (p.accept("include")) include(p, path);
      else {
        const parsed = declaration(p);
        addOnce(parsed.kind === "contract" ? program.contracts : program.nodes, parsed.at, parsed);
      }
    }
  }

  parseFile("", source.name, source.text);
  return program;
}
