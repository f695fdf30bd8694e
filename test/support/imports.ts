// The real import graph of a folder of source files.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";

export function sourcesUnder(root: string): string[] {
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll("\\", "/"));
}

export interface Import {
  readonly target: string;
  readonly kind: "static" | "type" | "dynamic";
}

/** `file`, and each target that is a file, is a path from `root`. */
export function importsIn(root: string, file: string): Import[] {
  const found: Import[] = [];
  const add = (node: ts.Node, kind: Import["kind"]): void => {
    if (!ts.isStringLiteral(node)) throw new Error(`${file} imports a computed name`);
    const local = node.text.startsWith(".");
    found.push({ target: local ? posix.join(posix.dirname(file), node.text) : node.text, kind });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) {
      add(node.moduleSpecifier, node.importClause?.isTypeOnly ? "type" : "static");
    } else if (ts.isExportDeclaration(node) && node.moduleSpecifier) {
      add(node.moduleSpecifier, node.isTypeOnly ? "type" : "static");
    } else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      add(node.arguments[0], "dynamic");
    } else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
      add(node.argument.literal, "type");
    }
    ts.forEachChild(node, visit);
  };
  const text = readFileSync(`${root}/${file}`, "utf8");
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return found;
}
