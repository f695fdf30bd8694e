// From a text to its model, in the core language and the forms that are given.
import type { Model, Source } from "../../system.ts";
import { listStreams, readBlocks, readChildren } from "./blocks.ts";
import { refuse, within } from "./bounds.ts";
import { caveatsOf } from "./caveats.ts";
import { condition } from "./expressions.ts";
import { bind, type Declaration, enter, type Program, record, type Scope } from "./instances.ts";
import { type Form, Parser, reservedBy } from "./parser.ts";
import { parseProgram } from "./program.ts";
import type { Signal } from "./signals.ts";
import { ALWAYS } from "./state.ts";
import { tokenize } from "./tokens.ts";
import { uncheckedOf } from "./unchecked.ts";

/** The main node, and the name of the default one, which is empty if several are marked. */
function chooseMain({ nodes }: Program, source: Source): { node: Declaration; byDefault: string } {
  const { name: file, main } = source;
  const withBody = [...nodes.values()].filter(({ body }) => body);
  if (withBody.length === 0) refuse("there is no node", { file });
  const marked = withBody.filter(({ body }) => body?.marked);
  const isAmbiguous = marked.length > 1;
  const usual = marked[0] ?? withBody[withBody.length - 1];
  const byDefault = isAmbiguous ? "" : usual.at.text;
  if (main === undefined) {
    if (isAmbiguous) refuse("a second node is marked as main", marked[1].at);
    return { node: usual, byDefault };
  }
  const node = withBody.find(({ at }) => at.text === main);
  if (!node) refuse(`there is no node named ${main}`, { file });
  return { node, byDefault };
}

/** Declares and checks the global constants and types, and enters the main node. */
function enterMain(program: Program, node: Declaration): Scope {
  // The globals are the names of an instance around the main node, which has no signature.
  const globals = enter({
    ...program,
    node: { ...node, inputs: [], outputs: [] },
    at: node.at,
    prefix: "",
    owner: "",
    clock: ALWAYS,
    added: false,
    names: [],
  });
  const declared = [node.inputs, node.outputs, node.body?.locals, node.contract?.locals].flat();
  const hidden = new Set(declared.map((variable) => variable?.at.text));
  for (const constant of program.constants) {
    const { text } = constant.at;
    bind(globals, constant, hidden.has(text) ? `%global.${text}` : text);
  }
  listStreams(globals);
  for (const type of program.types.values()) type(globals);
  return enter({ ...globals, node });
}

/** The `--property` text with that number. Its calls continue the main node's count. */
function addedProperty(
  main: Scope,
  forms: readonly Form[],
  text: string,
  number: number,
): { name: string; signal: Signal } {
  const tokens = tokenize("--property", text, main.state.notes, reservedBy(forms));
  const p = new Parser(tokens, forms, `p${number}~`);
  p.calls = main.node.calls;
  const holds = condition(p);
  if (p.peek().kind !== "end") p.fail("the end of the property");
  return { name: p.textFrom(0), signal: holds(main) };
}

function read(source: Source, forms: readonly Form[]): Model {
  const program = parseProgram(source, forms);
  const { node, byDefault } = chooseMain(program, source);
  const main = readBlocks(enterMain(program, node));
  const added = source.properties.map((text, i) => addedProperty(main, forms, text, i));
  readChildren(main);
  for (const { name, signal } of added) record(main, "invariant", name, signal);
  const system = program.state.finish();
  return {
    ...system,
    main: { name: node.at.text, byDefault },
    unchecked: uncheckedOf(program),
    caveats: caveatsOf(program.state),
  };
}

export function modelOf(source: Source, forms: readonly Form[]): Model {
  return within({ file: source.name }, () => read(source, forms), undefined);
}
