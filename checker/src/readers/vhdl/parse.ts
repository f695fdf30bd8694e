// The grammar of a file: at most one package, then one entity and its architecture.
import { Cursor } from "./cursor.ts";
import { parseDeclarations, parseObjects } from "./parse-declarations.ts";
import { parseExpression, parseName } from "./parse-expressions.ts";
import { parseAssignment, parseSelection, parseStatements } from "./parse-statements.ts";
import type {
  Assignment,
  Clause,
  Declaration,
  DesignFile,
  Expression,
  ProcessSyntax,
  Unit,
} from "./syntax.ts";
import { type Token, word } from "./tokens.ts";

function parseContext(cursor: Cursor): Clause[] {
  const clauses: Clause[] = [];
  for (;;) {
    const kind = cursor.accept("library", "use");
    if (!kind) return clauses;
    const at = cursor.identifier();
    const parts = [word(at)];
    while (kind === "use" && cursor.accept(".")) {
      parts.push(cursor.accept("all") ?? word(cursor.identifier()));
    }
    cursor.expect(";");
    clauses.push({ kind, name: parts.join("."), at });
  }
}

function parseEnd(cursor: Cursor, keyword: string, name: Token): void {
  cursor.expect("end");
  cursor.accept(keyword);
  cursor.accept(word(name));
  cursor.expect(";");
}

function parsePackage(cursor: Cursor, context: readonly Clause[]): Unit {
  const name = cursor.identifier();
  cursor.expect("is");
  const declarations = parseDeclarations(cursor);
  parseEnd(cursor, "package", name);
  return { context, name, declarations };
}

function parseInterface(cursor: Cursor, keyword: "generic" | "port"): Declaration[] {
  cursor.expect(keyword, "(");
  const declarations = cursor.list(";", ")", () => parseObjects(cursor, keyword));
  cursor.expect(";");
  return declarations;
}

function parseEntity(cursor: Cursor, context: readonly Clause[]): Unit {
  cursor.expect("entity");
  const name = cursor.identifier();
  cursor.expect("is");
  const generics = cursor.peek() === "generic" ? parseInterface(cursor, "generic") : [];
  const ports = parseInterface(cursor, "port");
  parseEnd(cursor, "entity", name);
  return { context, name, declarations: [...generics, ...ports] };
}

function parseSensitivity(cursor: Cursor): ProcessSyntax["sensitivity"] {
  cursor.expect("(");
  if (!cursor.accept("all")) return cursor.list(",", ")", () => parseName(cursor, "a signal"));
  cursor.expect(")");
  return "all";
}

function parseProcess(cursor: Cursor, label?: Token): ProcessSyntax {
  const first = cursor.last;
  const sensitivity = parseSensitivity(cursor);
  cursor.accept("is");
  const declarations = parseDeclarations(cursor, "variable");
  cursor.expect("begin");
  const body = parseStatements(cursor, true);
  cursor.expect("end", "process");
  if (label) cursor.accept(word(label));
  return { kind: "process", first, sensitivity, declarations, body };
}

/** It means a process that is sensitive to all that it reads (11.6). */
function parseConcurrentSelection(cursor: Cursor): ProcessSyntax {
  const first = cursor.last;
  const body = [parseSelection(cursor)];
  return { kind: "process", first, sensitivity: "all", declarations: [], body };
}

function parseConcurrent(cursor: Cursor): Pick<DesignFile, "labels" | "concurrent"> {
  const labels: Token[] = [];
  const concurrent: (Assignment | ProcessSyntax)[] = [];
  while (cursor.peek() !== "end") {
    const label = cursor.peek(1) === ":" ? cursor.identifier() : undefined;
    if (label) {
      labels.push(label);
      cursor.expect(":");
    }
    if (cursor.accept("process")) concurrent.push(parseProcess(cursor, label));
    else if (cursor.accept("with")) concurrent.push(parseConcurrentSelection(cursor));
    else concurrent.push(parseAssignment(cursor));
    cursor.expect(";");
  }
  return { labels, concurrent };
}

export function parseFile(tokens: readonly Token[]): DesignFile {
  const cursor = new Cursor(tokens);
  const context = parseContext(cursor);
  const ownPackage = cursor.accept("package") && parsePackage(cursor, context);
  const entity = parseEntity(cursor, ownPackage ? parseContext(cursor) : context);

  cursor.expect("architecture");
  const architecture = cursor.identifier();
  cursor.expect("of", word(entity.name), "is");
  const declarations = [...entity.declarations, ...parseDeclarations(cursor, "signal")];
  cursor.expect("begin");
  const statements = parseConcurrent(cursor);
  parseEnd(cursor, "architecture", architecture);
  cursor.expectEnd("the file");
  return {
    package: ownPackage,
    entity: { ...entity, declarations },
    ...statements,
    last: cursor.last,
  };
}

export function parseProperty(tokens: readonly Token[]): Expression {
  const cursor = new Cursor(tokens);
  const expression = parseExpression(cursor);
  cursor.expectEnd("the property");
  return expression;
}
