import type { Source } from "../../system.ts";
import { refuse, within } from "./bounds.ts";
import { arraySize, call, expression, literal, Parser } from "./parse-expressions.ts";
import type { Block, Claim, Declaration, Program, Typed, TypeSyntax, Variable } from "./syntax.ts";
import { type Token, tokenize } from "./tokens.ts";

export function addOnce<T>(table: Map<string, T>, at: Token, entry: T): void {
  if (table.has(at.text)) refuse(`${at.text} is declared twice`, at);
  table.set(at.text, entry);
}

function names(p: Parser): Token[] {
  return p.list(() => p.take("name"), ",");
}

/** Whether the next token is a name, and the one after it is one of `kinds`. */
function nameBefore(p: Parser, ...kinds: string[]): boolean {
  return p.peek().kind === "name" && kinds.includes(p.peek(1).kind);
}

function declaredName(p: Parser): Token {
  const at = p.take("name");
  if (p.peek().kind === "<") refuse("type parameters are not supported", p.peek());
  return at;
}

function basicType(p: Parser): TypeSyntax {
  const at = p.peek();
  if (p.accept("[")) return { kind: "tuple", at, parts: p.list(() => type(p), ",", "]") };
  if (p.accept("subrange")) {
    const bounds = ["[", ","].map((opener) => {
      p.expect(opener);
      return p.accept("*") ? undefined : expression(p);
    });
    for (const word of ["]", "of", "int"]) p.expect(word);
    return { kind: "subrange", at, bounds };
  }
  if (!["bool", "int", "real", "name"].includes(at.kind)) p.fail("a type");
  p.index++;
  if (p.peek().kind === "<") p.fail("a type that has no parameters");
  if (p.peek().kind === "|") refuse("refinement types are not supported", p.peek());
  return { kind: "name", at };
}

function type(p: Parser): TypeSyntax {
  let element = within(p.peek(), () => basicType(p));
  for (let at = p.peek(); p.accept("^") || p.accept("["); at = p.peek()) {
    element = { kind: "array", at, element, size: at.kind === "^" ? arraySize(p) : expression(p) };
    if (at.kind === "[") p.expect("]");
  }
  return element;
}

function group(p: Parser, constant = false): Typed[] {
  const declared = names(p);
  p.expect(":");
  const shared = type(p);
  return declared.map((at) => ({ at, type: shared, constant }));
}

function typeDefinition(p: Parser, at: Token): TypeSyntax {
  if (p.peek().kind === ";") refuse("abstract types are not supported", at);
  p.expect("=");
  const isEnum = p.accept("enum");
  if (!isEnum && !p.accept("struct") && p.peek().kind !== "{") return type(p);
  p.expect("{");
  if (isEnum) return { kind: "enum", at, labels: p.list(() => p.take("name"), ",", "}") };
  return { kind: "record", at, fields: p.list(() => group(p), ";", "}").flat() };
}

function constants(p: Parser, into: Variable[]): void {
  do {
    const at = p.peek();
    const typed = nameBefore(p, "=") && p.take("name") ? [] : group(p, true);
    if (typed.length <= 1 && p.accept("=")) {
      into.push({ at, type: typed[0]?.type, value: expression(p) });
    } else for (const free of typed) into.push(free);
    p.expect(";");
  } while (nameBefore(p, ",", ":", "="));
}

function claim(p: Parser, kind: Claim["kind"], isProperty = false): Claim {
  const label = p.peek().kind === "string" ? p.take("string").text.slice(1, -1) : undefined;
  const start = p.index;
  const condition = expression(p);
  const premise = isProperty && p.accept("provided") ? expression(p) : undefined;
  const bound = (word: string) => (kind === "reachable" && p.accept(word) ? literal(p) : undefined);
  const exactly = bound("at");
  const [from, until] = [exactly ?? bound("from"), exactly ?? bound("within")];
  const name = label ?? p.textFrom(start);
  p.expect(";");
  return { kind, name, condition, premise, from, until };
}

function property(p: Parser): Claim {
  const reachable = !nameBefore(p, ";") && p.accept("reachable");
  return reachable ? claim(p, "reachable") : claim(p, "invariant", true);
}

function equation(p: Parser, block: Block, targets: Token[], indices: Token[] = []): void {
  const at = targets[0] ?? p.peek();
  p.expect("=");
  block.equations.push({ at, targets, indices, value: expression(p) });
  p.expect(";");
}

function annotation(p: Parser, block: Block): void {
  const at = p.take(p.peek().kind);
  if (at.kind === "%PROPERTY") {
    p.accept(":");
    block.claims.push(property(p));
  } else if (at.kind === "%MAIN") {
    if (p.accept(":")) p.expect("true");
    p.accept(";");
    block.marks.push(at);
  } else if (!p.accept(";")) p.list(() => p.take("name"), ",", ";");
  p.close(at);
}

function statement(p: Parser, block: Block): void {
  const at = p.peek();
  if (/^%./.test(at.kind)) annotation(p, block);
  else if (p.accept("assert")) block.claims.push(claim(p, "assert"));
  else if (!nameBefore(p, "=", ",", "[") && p.accept("check")) block.claims.push(property(p));
  else if (at.kind === "(") {
    const targets = p.parenthesized(() => p.take("name"), ",");
    equation(p, block, targets);
  } else {
    if (at.kind === "if") refuse("if blocks are not supported", at);
    if (at.kind !== "name") p.fail('an equation, a property or "tel"');
    const targets = names(p);
    const indices: Token[] = [];
    for (; targets.length === 1 && p.accept("["); p.expect("]")) indices.push(p.take("name"));
    equation(p, block, targets, indices);
  }
}

function mode(p: Parser, block: Block): void {
  const at = p.take("name");
  const requires: Claim[] = [];
  addOnce(block.modes, at, requires);
  p.expect("(");
  while (p.accept("require")) requires.push(claim(p, "invariant"));
  const premise = { kind: "mode", at, path: [at.text] } as const;
  while (p.accept("ensure")) block.claims.push({ ...claim(p, "invariant"), premise });
  p.expect(")");
  p.expect(";");
}

function item(p: Parser, block: Block): void {
  if (p.accept("const")) constants(p, block.locals);
  else if (p.accept("assume")) block.claims.push(claim(p, "assume"));
  else if (p.accept("guarantee")) block.claims.push(claim(p, "invariant"));
  else if (p.accept("mode")) mode(p, block);
  else if (p.accept("var")) {
    const ghosts = p.list(() => group(p), ",").flat();
    for (const ghost of ghosts) block.locals.push(ghost);
    const targets = ghosts.map(({ at }) => at);
    equation(p, block, targets);
  } else if (p.accept("import")) {
    const imported = call(p);
    p.expect("returns");
    block.imports.push({ call: imported, results: p.parenthesized(() => p.take("name"), ",") });
    p.expect(";");
  } else p.fail("an item of a contract");
}

function emptyBlock(): Block {
  return { locals: [], equations: [], claims: [], modes: new Map(), imports: [], marks: [] };
}

function inlineContract(p: Parser): Block | undefined {
  const opener = p.peek();
  if (opener.kind !== "@contract" && opener.text !== "con") return undefined;
  p.index++;
  const block = emptyBlock();
  while (!["*)", "*/", "noc"].includes(p.peek().text)) item(p, block);
  if (opener.text === "con") p.expect("noc");
  else p.close(opener);
  return block;
}

function letBlock(p: Parser, entry: typeof statement): Block {
  const block = emptyBlock();
  while (!p.accept("let")) {
    if (p.accept("const")) constants(p, block.locals);
    else if (p.accept("var")) {
      do {
        for (const local of group(p)) block.locals.push(local);
        p.expect(";");
      } while (p.peek().kind === "name");
    } else p.fail('"var", "const" or "let"');
  }
  while (!p.accept("tel")) entry(p, block);
  if (!p.accept(";")) p.accept(".");
  return block;
}

function declaration(p: Parser, kind: Declaration["kind"]): Declaration {
  p.calls = { byName: new Map(), total: 0 };
  const imported = kind === "function" && nameBefore(p, "name") && p.accept("imported");
  const at = declaredName(p);
  const inputs = p.parenthesized(() => group(p, p.accept("const")), ";").flat();
  p.expect("returns");
  const outputs = p.parenthesized(() => group(p), ";").flat();
  p.accept(";");
  const signature = { kind, at, inputs, outputs, calls: p.calls };
  if (kind === "contract") {
    if (p.peek().kind !== "let") p.fail('"let"');
    return { ...signature, contract: letBlock(p, item), body: undefined };
  }
  const contract = inlineContract(p);
  if (kind === "node" || (!imported && bodyFollows(p))) {
    return { ...signature, contract, body: letBlock(p, statement) };
  }
  if (contract) refuse("a contract on a function with no body is not supported", at);
  return { ...signature, contract, body: undefined };
}

/** After a function's signature, constants are its own only if "var" or "let" comes next. */
function bodyFollows(p: Parser): boolean {
  const start = p.index;
  while (p.accept("const")) constants(p, []);
  const { kind } = p.peek();
  p.index = start;
  return kind === "var" || kind === "let";
}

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

export function parseProgram(source: Source): Program {
  const program: Program = {
    types: new Map(),
    constants: [],
    nodes: new Map(),
    contracts: new Map(),
  };
  const included = new Set<string>();
  const include = (path: string): void => {
    if (included.has(path)) return;
    included.add(path);
    parseFile(new Parser(tokenize(path, source.include(path))), path);
  };
  const parseFile = (p: Parser, path: string): void => {
    for (let { text } = p.peek(); text !== ""; { text } = p.peek()) {
      if (p.accept("const")) constants(p, program.constants);
      else if (p.accept("type")) {
        do {
          const at = declaredName(p);
          addOnce(program.types, at, typeDefinition(p, at));
          p.expect(";");
        } while (nameBefore(p, "="));
      } else if (p.accept("include")) {
        const at = p.take("string");
        within(at, () => include(includedPath(path, at)));
        p.accept(";");
      } else if (text === "node" || text === "function" || text === "contract") {
        p.index++;
        const parsed = declaration(p, text);
        addOnce(text === "contract" ? program.contracts : program.nodes, parsed.at, parsed);
      } else p.fail("a declaration");
    }
  };
  parseFile(new Parser(tokenize(source.name, source.text)), "");
  return program;
}

/** A `--property` text is one expression, read on its own. */
export function parseProperty(text: string, index: number, main: Declaration): Claim {
  const p = new Parser(tokenize("--property", text, `p${index}~`));
  p.calls = main.calls;
  const condition = expression(p);
  if (p.peek().kind !== "end") p.fail("the end of the property");
  return { kind: "invariant", name: p.textFrom(0), condition };
}
