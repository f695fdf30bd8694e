// What the Lustre text says and its system does not: the names of types, and where things are.
import { Files } from "../../languages/lustre/syntax/files.ts";
import { parseProgram } from "../../languages/lustre/syntax/parse.ts";
import type { Declaration, Name } from "../../languages/lustre/syntax/syntax.ts";
import { type Flattened, unflatten } from "../../languages/vhdl/names.ts";
import type { Position, Source } from "../../trusted/terms.ts";

export interface Declared {
  /** What the entity is named after, and how a comment refers to it. */
  readonly name: string;
  readonly title: string;
  /** Which record or array a stream is a scalar of. */
  readonly unflatten: (name: string) => Flattened;
  /** The enumeration with these values, or the record with these fields. */
  readonly typeName: (kind: "enum" | "record", members: readonly string[]) => string | undefined;
  /** Where a stream, a constant or a function is declared; failing that, the main node. */
  readonly position: (name: string) => Position;
}

function namesIn(declaration: Declaration): Name[] {
  if (declaration.kind === "type" || declaration.kind === "constant") return [declaration.name];
  const { name, inputs, outputs, locals } = declaration;
  return [...[...inputs, ...outputs, ...locals].map((each) => each.name), name];
}

export function readDeclared(source: Source, main: string): Declared {
  const files = new Files();
  const { declarations } = parseProgram(files, source);
  const types = new Map<string, string>();
  for (const declaration of declarations.toReversed()) {
    if (declaration.kind !== "type") continue;
    const { type, name } = declaration;
    if (type?.kind === "enum") types.set(`enum ${type.labels.map((l) => l.text)}`, name.text);
    if (type?.kind === "record")
      types.set(`record ${type.fields.map((f) => f.name.text)}`, name.text);
  }
  const position = (name: string): Position => {
    const steps = unflatten(name)
      .whole.split(".")
      .map((step) => step.replace(/~.*/, ""));
    const [own, node = main] = steps.reverse();
    const local = declarations.filter((each) => each.name.text === node).flatMap(namesIn);
    const visible = [...local, ...declarations.map((each) => each.name)];
    const found = visible.find(({ text }) => text === own) ?? local.at(-1);
    return found ? files.position(found.at) : { file: source.name };
  };
  const title = `the node ${main} of ${source.name}`;
  return {
    name: main,
    title,
    unflatten,
    typeName: (kind, members) => types.get(`${kind} ${members}`),
    position,
  };
}
