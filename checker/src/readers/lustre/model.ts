// From a text to its model, in the core language and the forms that are given.
import type { Model, Source } from "../../system.ts";
import { constrain, listStream, readBlocks, readChildren } from "./blocks.ts";
import { refuse, Unsupported, within } from "./bounds.ts";
import { caveatsOf } from "./caveats.ts";
import { condition } from "./expressions.ts";
import type { Binding, Declaration, Program, Scope } from "./instances.ts";
import { bind, enter, record } from "./instances.ts";
import { byForm, type Form, Parser, reservedBy, type Tops } from "./parser.ts";
import { parseProgram } from "./program.ts";
import type { Signal } from "./signals.ts";
import { ALWAYS } from "./state.ts";
import { tokenize } from "./tokens.ts";
import { uncheckedOf } from "./unchecked.ts";

/** The global names, as those of an instance around the main node, and the ones that can be read. */
export interface Globals {
  readonly scope: Scope;
  readonly constants: readonly Binding[];
}

type Added = Source["properties"];

/** The main node, and the name of the default one, which is empty if several are marked. */
function chooseMain({ nodes }: Program, source: Source): { node: Declaration; byDefault: string } {
  const { name: file, main } = source;
  const withBody = [...nodes.values()].filter(({ body }) => body);
  if (withBody.length === 0) refuse("there is no node with a body", { file });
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

/** Whether `definition` can be worked out. One that cannot is refused only where it is used. */
function isSupported(definition: () => unknown): boolean {
  try {
    definition();
    return true;
  } catch (error) {
    if (error instanceof Unsupported) return false;
    throw error;
  }
}

/** Declares and checks the global constants and types. Those in `hidden` are named apart. */
export function readGlobals(program: Program, node: Declaration, hidden: Set<string>): Globals {
  const scope = enter({
    ...program,
    node: { ...node, inputs: [], outputs: [] },
    at: node.at,
    prefix: "",
    owner: "",
    specified: { node, isMain: true, clauses: [] },
    clock: ALWAYS,
    added: false,
    names: [],
  });
  for (const constant of program.constants) {
    const { text } = constant.at;
    bind(scope, constant, hidden.has(text) ? `%global.${text}` : text);
  }
  const constants = [...scope.names[0].values()].filter(({ value }) => isSupported(value));
  for (const constant of constants) listStream(scope, constant);
  for (const type of program.types.values()) isSupported(() => type(scope));
  return { scope, constants };
}

/** Reads a node with free inputs, and all that it calls. `added` are the `--property` texts. */
export function readTop(globals: Globals, node: Declaration, prefix: string, added: Added): void {
  if (node.unread) throw node.unread;
  const specified = { node, isMain: true, clauses: [] };
  const top = enter({ ...globals.scope, node, at: node.at, prefix, owner: prefix, specified });
  for (const constant of globals.constants) {
    constrain(top, { ...constant, name: prefix + constant.name });
  }
  const body = readBlocks(top);
  const properties = added.map((text, i) => addedProperty(body, text, i));
  readChildren(body);
  for (const { name, signal } of properties) record(body, "invariant", name, signal);
}

/** The `--property` text with that number. Its calls continue the main node's count. */
function addedProperty(
  main: Scope,
  text: string,
  number: number,
): { name: string; signal: Signal } {
  const tokens = tokenize("--property", text, main.state.notes, reservedBy(main.forms));
  const p = new Parser(tokens, main, `p${number}~`);
  p.calls = main.node.calls;
  const holds = condition(p);
  if (p.peek().kind !== "end") p.fail("the end of the property");
  return { name: p.textFrom(0), signal: holds(main) };
}

/** All that the node and its inline contract declare. */
export function namesIn({ inputs, outputs, body, contract }: Declaration): string[] {
  const declared = [inputs, outputs, body?.locals ?? [], contract?.locals ?? []];
  return declared.flat().map(({ at }) => at.text);
}

const readMain: Tops = (program, source) => {
  const { node, byDefault } = chooseMain(program, source);
  readTop(readGlobals(program, node, new Set(namesIn(node))), node, "", source.properties);
  return { name: node.at.text, byDefault };
};

function read(source: Source, forms: readonly Form[]): Model {
  const program = parseProgram(source, forms);
  const readTops = byForm(program, (form) => form.tops?.(source)) ?? readMain;
  const main = readTops(program, source);
  const untangle = (start: Signal): boolean =>
    byForm(program, (form) => form.untangle?.(start)) === true;
  const system = program.state.finish(untangle);
  return {
    ...system,
    main,
    unchecked: uncheckedOf(program),
    caveats: caveatsOf(program.state),
    layers: [...program.layers].sort(),
  };
}

export function modelOf(source: Source, forms: readonly Form[]): Model {
  return within({ file: source.name }, () => read(source, forms), undefined);
}
