// Stage 2: the four name spaces of a program.
import type { Files } from "../syntax/files.ts";
import type { Constant, Declaration, Name, Node, TypeDeclaration } from "../syntax/syntax.ts";

export interface Label {
  readonly kind: "label";
  readonly name: Name;
  readonly type: Name;
  readonly index: number;
}

export interface Declarations {
  readonly types: ReadonlyMap<string, TypeDeclaration>;
  /** With the values of enums. */
  readonly constants: ReadonlyMap<string, Constant | Label>;
  /** With the functions. */
  readonly nodes: ReadonlyMap<string, Node>;
  readonly contracts: ReadonlyMap<string, Node>;
}

export function declare(files: Files, declarations: readonly Declaration[]): Declarations {
  const types = new Map<string, TypeDeclaration>();
  const constants = new Map<string, Constant | Label>();
  const nodes = new Map<string, Node>();
  const contracts = new Map<string, Node>();
  for (const declaration of declarations) {
    switch (declaration.kind) {
      case "type":
        enter(files, types, declaration);
        if (declaration.type.kind !== "enum") break;
        for (const [index, name] of declaration.type.labels.entries()) {
          enter(files, constants, { kind: "label", name, type: declaration.name, index });
        }
        break;
      case "constant":
        enter(files, constants, declaration);
        break;
      case "contract":
        enter(files, contracts, declaration);
        break;
      default:
        enter(files, nodes, declaration);
    }
  }
  return { types, constants, nodes, contracts };
}

export function enter<T extends { readonly name: Name }>(
  files: Files,
  table: Map<string, T>,
  entry: T,
): void {
  const earlier = table.get(entry.name.text);
  if (earlier) throw declaredTwice(files, entry.name, earlier.name);
  table.set(entry.name.text, entry);
}

export function declaredTwice(files: Files, { text, at }: Name, earlier: Name): Error {
  return files.refusal(at, `${text} is already declared, ${files.describe(earlier.at, at)}`);
}
