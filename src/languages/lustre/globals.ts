// Stage 4: the global types and constants, each checked whether or not it is used.
import { integer } from "../../trusted/terms.ts";
import type { Declarations } from "./design/declarations.ts";
import type { Circuit, Design, Signal } from "./design/design.ts";
import { known, scalar } from "./design/gates.ts";
import { Meter } from "./design/meter.ts";
import { leavesOf } from "./design/types.ts";
import { bind, bindConstant, force } from "./expand/bindings.ts";
import { ghostsOf } from "./expand/contracts.ts";
import { namedType, readType } from "./expand/type-expressions.ts";
import type { Main } from "./main-node.ts";
import type { Files } from "./syntax/files.ts";
import type { Program } from "./syntax/parse.ts";
import type { Name, Node } from "./syntax/syntax.ts";

/** The free constants become variables of `circuit`, named apart from the streams of the tops. */
export function readGlobals(
  files: Files,
  { predicates }: Program,
  declarations: Declarations,
  { tops, named }: Main,
  circuit: Circuit,
): Design {
  const design: Design = {
    files,
    declarations,
    meter: new Meter(files),
    types: new Map(),
    globals: { bindings: new Map() },
    constants: [],
    predicates: [],
    ordinals: numberCalls(declarations, predicates, tops[0], circuit),
  };
  const context = { design, scope: design.globals };
  for (const [text, { name, type }] of declarations.types) {
    const read = design.meter.lazy(name, () => readType(context, type, text));
    design.types.set(text, read);
  }
  const declared = tops.flatMap((top) => [
    ...[...top.inputs, ...top.outputs, ...top.locals, ...ghostsOf(top)],
    ...(named ? [top] : []),
  ]);
  const taken = new Set(declared.map(({ name }) => name.text));
  const typed: Signal[] = [];
  for (const [text, constant] of declarations.constants) {
    if (constant.kind === "label") {
      bind(context, "constant", constant.name, text, () => {
        const type = namedType(context, constant.type);
        return scalar(type, known(integer(constant.index), leavesOf(type)[0].range));
      });
    } else {
      const fullName = taken.has(text) ? `%global.${text}` : text;
      const binding = bindConstant(context, circuit, constant, fullName);
      if (constant.type) typed.push({ binding, role: "local", defined: constant.value !== null });
    }
  }
  // One that kcert cannot read is refused only where it is used.
  const { meter, globals } = design;
  for (const type of design.types.values()) meter.attempt(type);
  const read = new Set(
    [...globals.bindings.values()].filter((one) => meter.attempt(() => force(context, one))),
  );
  for (const signal of typed) if (read.has(signal.binding)) design.constants.push(signal);
  return design;
}

function numberCalls(
  { nodes, contracts }: Declarations,
  predicates: Program["predicates"],
  main: Node,
  { requested }: Circuit,
): Map<number, number> {
  const added: readonly Name[] = requested.flatMap(({ callees }) => callees);
  const declared = [...nodes.values(), ...contracts.values()].map((node) =>
    node === main ? [...node.callees, ...added] : node.callees,
  );
  const ordinals = new Map<number, number>();
  for (const callees of [...declared, ...predicates]) {
    const counts = new Map<string, number>();
    for (const { text, at } of callees) {
      const ordinal = counts.get(text) ?? 0;
      ordinals.set(at, ordinal);
      counts.set(text, ordinal + 1);
    }
  }
  return ordinals;
}
