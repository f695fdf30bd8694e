// The grammar of a file: its declarations, and those of the files that it includes.
import { Refusal } from "../../refusal.ts";
import type { Source } from "../../system.ts";
import { refuse, within } from "./bounds.ts";
import { constantEntry, typeEntry } from "./declarations.ts";
import type { Declaration, Program } from "./instances.ts";
import { type Failure, type Form, Parser, reservedBy } from "./parser.ts";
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

export function declaration(p: Parser): Declaration {
  const special = p.byForm((form) => form.declaration?.(p));
  if (special) return special;
  if (p.accept("node")) return node(p, "node");
  if (p.accept("function")) return node(p, "function");
  return p.fail("a declaration");
}

export function declare({ contracts, nodes }: Program, parsed: Declaration): void {
  addOnce(parsed.kind === "contract" ? contracts : nodes, parsed.at, parsed);
}

/** Reads by `rule`. If that refuses, a form may pass over the declaration. */
function attempt(p: Parser, kind: Failure["kind"], rule: (p: Parser) => void): void {
  const start = p.index;
  try {
    rule(p);
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    if (!p.byForm((form) => form.recover?.(p, { kind, start, refusal }))) throw refusal;
  }
  p.stateless = undefined;
}

function topLevel(p: Parser): void {
  const { program } = p;
  if (p.accept("const")) {
    do attempt(p, "constant", () => constantEntry(p, program.constants));
    while (p.nameBefore(",", ":", "="));
  } else if (p.accept("type")) {
    do attempt(p, "type", typeEntry);
    while (p.nameBefore(",", ";", "=", "<"));
  } else if (!p.byForm((form) => form.global?.(p))) {
    attempt(p, "node", () => declare(program, declaration(p)));
  }
}

export function parseProgram(source: Source, forms: readonly Form[]): Program {
  const program: Program = {
    forms,
    layers: new Set(),
    state: new State(),
    types: new Map(),
    constants: [],
    nodes: new Map(),
    contracts: new Map(),
    called: new Set(),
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
    const p = new Parser(tokenize(file, text, program.state.notes, reservedBy(forms)), program);
    while (p.peek().kind !== "end") {
      if (p.accept("include")) include(p, path);
      else topLevel(p);
    }
  }

  parseFile("", source.name, source.text);
  return program;
}
