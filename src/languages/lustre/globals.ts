// Stage 4: the global types and constants, each checked whether or not it is used.
import { integer } from "../../trusted/terms.ts";
import type { Declarations } from "./design/declarations.ts";
import type { Circuit, Design, Signal } from "./design/design.ts";
import { known, scalar } from "./design/gates.ts";
import { Meter } from "./design/meter.ts";
import { leavesOf } from "./design/types.ts";
import { bind, bindConstant } from "./expand/bindings.ts";
import { ghostsOf } from "./expand/contracts.ts";
import { namedType, readType } from "./expand/type-expressions.ts";
import type { Files } from "./syntax/files.ts";
import type { Name, Node } from "./syntax/syntax.ts";

/** The free constants become variables of `circuit`, named apart from the streams of `main`. */
export function readGlobals(
  files: Files,
  declarations: Declarations,
  main: Node,
  circuit: Circuit,
): { design: Design; freeConstants: Signal[] } {
  const design: Design = {
    files,
    declarations,
    meter: new Meter(files),
    types: new Map(),
    globals: { bindings: new Map() },
    ordinals: numberCalls(declarations, main, circuit),
  };
  const context = { design, scope: design.globals };
  for (const [text, { name, type }] of declarations.types) {
    const read = design.meter.lazy(name, () => readType(context, type, text));
    design.types.set(text, read);
  }
  const streams = [...main.inputs, ...main.outputs, ...main.locals, ...ghostsOf(main)];
  const taken = new Set(streams.map(({ name }) => name.text));
  const freeConstants: Signal[] = [];
  for (const [text, constant] of declarations.constants) {
    if (constant.kind === "label") {
      bind(context, "constant", constant.name, text, () => {
        const type = namedType(context, constant.type);
        return scalar(type, known(integer(constant.index), leavesOf(type)[0].range));
      });
    } else {
      const fullName = taken.has(text) ? `%global.${text}` : text;
      const binding = bindConstant(context, circuit, constant, fullName);
      if (!constant.value) freeConstants.push({ binding, role: "local", defined: false });
    }
  }
  for (const type of design.types.values()) type();
  for (const { value } of design.globals.bindings.values()) value();
  return { design, freeConstants };
}

function numberCalls({ nodes, contracts }: Declarations, main: Node, { requested }: Circuit) {
  const ordinals = new Map<number, number>();
  const added: readonly Name[] = requested.flatMap(({ callees }) => callees);
  for (const node of [...nodes.values(), ...contracts.values()]) {
    const counts = new Map<string, number>();
    for (const { text, at } of node === main ? [...node.callees, ...added] : node.callees) {
      const ordinal = counts.get(text) ?? 0;
      ordinals.set(at, ordinal);
      counts.set(text, ordinal + 1);
    }
  }
  return ordinals;
}
