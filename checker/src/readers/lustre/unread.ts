// Passes over a declaration that holds a construct which is not read. Its name is kept, so that
// any use of it is refused, and the report says that it was left out.

import { Unsupported } from "./bounds.ts";
import { declareType } from "./declarations.ts";
import type { Block } from "./instances.ts";
import { type Failure, type Form, type Parser, reservedBy } from "./parser.ts";
import { declare } from "./program.ts";
import type { Token } from "./tokens.ts";
import { namesWords } from "./word-texts.ts";

const MODIFIERS = ["opaque", "transparent", "imported", "rec", "node", "function", "contract"];
const FOREIGN = `datatype match history automaton rec with when current in map set floor
  # ? @`.split(/\s+/);
const STATING = ["%PROPERTY", "check", "guarantee", "ensure", "import"];

function opensDeclaration(p: Parser): boolean {
  const isNamed = ["contract", "datatype", "param"].some((word) => p.sees(word, "name"));
  const isReserved = ["node", "function", "type"].includes(p.peek().kind);
  return isNamed || isReserved || (p.sees("include") && p.peek(1).kind === "string");
}

/** Up to the `;` that is in no bracket. */
function skipEntry(p: Parser): boolean {
  for (let depth = 0; p.peek().kind !== "end" && !opensDeclaration(p); ) {
    const { kind } = p.next();
    if (["(", "'(", "[", "{"].includes(kind)) depth++;
    if ([")", "]", "}"].includes(kind)) depth--;
    if (kind === ";" && depth === 0) return true;
  }
  return false;
}

/** Up to the `tel` that ends the body. */
function skipBody(p: Parser): boolean {
  for (let depth = 0; p.peek().kind !== "end" && !opensDeclaration(p); ) {
    const { kind } = p.next();
    if (kind === "let") depth++;
    if (kind === "tel" && --depth === 0) {
      if (!p.accept(";")) p.accept(".");
      return true;
    }
  }
  return false;
}

/** The signature of a node with no body, and its contract. */
function skipSignature(p: Parser): boolean {
  while (!p.accept("returns")) {
    if (p.peek().kind === "end" || opensDeclaration(p)) return false;
    p.next();
  }
  let depth = 0;
  do {
    const { kind } = p.next();
    if (kind === "end") return false;
    if (kind === "(" || kind === "'(") depth++;
    if (kind === ")") depth--;
  } while (depth > 0);
  p.accept(";");
  if (p.peek().kind !== "@contract" && !p.sees("con")) return true;
  while (!["*)", "*/", "noc"].some((closer) => p.accept(closer))) {
    if (p.peek().kind === "end" || opensDeclaration(p)) return false;
    p.next();
  }
  return true;
}

function isForeign(tokens: readonly Token[]): boolean {
  const hasParameters = (i: number): boolean =>
    tokens[i].kind === "<" && [">", ";", ",", "<", "^"].includes(tokens[i + 2]?.kind);
  return tokens.some(({ text }, i) => FOREIGN.includes(text) || hasParameters(i));
}

/** Such a declaration is not left out: its refusal has the text read again, with machine integers. */
function mayHaveWords({ program }: Parser, tokens: readonly Token[]): boolean {
  return !reservedBy(program.forms) && namesWords(tokens.map(({ text }) => text).join(" "));
}

function recover(p: Parser, { kind, start, refusal }: Failure): boolean {
  const { program } = p;
  p.index = start;
  const head: string[] = [];
  if (kind === "node") {
    if (p.sees("datatype", "name")) head.push(p.next().text);
    while (MODIFIERS.includes(p.peek().text) && p.peek(1).kind !== "(") head.push(p.next().text);
    if (head.length === 0) return false;
  }
  const at = p.peek();
  const names = [p.next()];
  while (kind !== "node" && p.accept(",")) names.push(p.next());
  const isEntry = kind !== "node" || head[0] === "datatype";
  const hasBody = !isEntry && !head.includes("imported");
  const skipNode = hasBody ? skipBody : skipSignature;
  if (at.kind === "end" || !(isEntry ? skipEntry(p) : skipNode(p))) return false;
  const tokens = p.tokens.slice(start, p.index);
  if (!isForeign(tokens) || mayHaveWords(p, tokens)) return false;

  const unread = new Unsupported(refusal.message, refusal.position);
  const refuseUse = (): never => {
    throw unread;
  };
  program.state.notes.push({ at, message: `${at.text} is left out: ${refusal.message}` });
  if (kind === "constant") {
    for (const name of names)
      program.constants.push({ at: name, constant: true, value: refuseUse });
  } else if (isEntry) {
    for (const name of names) declareType(program, name, refuseUse);
  } else {
    const states = tokens.some(({ kind, text }) => STATING.includes(kind === "name" ? text : kind));
    const marked = tokens.find(({ kind }) => kind === "%MAIN");
    const properties = states && hasBody ? ["(not read)"] : [];
    const block: Block = { locals: [], statements: [], properties, imports: [], marked };
    const parts = head.includes("contract")
      ? ({ kind: "contract", contract: block } as const)
      : ({ kind: "node", body: hasBody ? block : undefined } as const);
    declare(program, { ...parts, at, inputs: [], outputs: [], calls: p.calls, unread });
  }
  return true;
}

export const FORM: Form = { layer: "lustre:unread", recover };
