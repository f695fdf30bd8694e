// The reference reader for Lustre. certificates/lustre.md specifies the system that it builds.
import type { Term } from "../../formulas.ts";
import { DEFINITIONAL, type Model, type Source } from "../../system.ts";
import { lazily, refuse, resetGrowth, within } from "./bounds.ts";
import { bind, typeOf } from "./declare.ts";
import { expand, streams } from "./expand.ts";
import { addOnce, parseProgram, parseProperty } from "./parse-declarations.ts";
import { type Globals, type Instance, newInstance, scopeOf } from "./scope.ts";
import { integer, type Leaf, termOf } from "./signals.ts";
import { type Entry, type Placed, State } from "./state.ts";
import type { Declaration, Program } from "./syntax.ts";
import type { Type } from "./values.ts";

/** The main node, and the name of the default one: empty if several are marked. */
function chooseMain({ nodes }: Program, source: Source): [Declaration, string] {
  const file = source.name;
  const bodied = [...nodes.values()].filter(({ body }) => body);
  const marked = bodied.filter(({ body }) => body?.marks.length);
  const last = marked[0] ?? bodied.at(-1) ?? refuse("there is no node", { file });
  const byDefault = marked.length > 1 ? "" : last.at.text;
  const name =
    source.main ?? (byDefault || refuse("a second node is marked as main", marked[1].at));
  const main = bodied.find(({ at }) => at.text === name);
  return [main ?? refuse(`there is no node named ${name}`, { file }), byDefault];
}

function declareGlobals(program: Program, main: Instance): Globals {
  const { nodes, contracts } = program;
  const types = new Map<string, () => Type>();
  const globals: Globals = { state: new State(), types, constants: new Map(), nodes, contracts };
  const scope = scopeOf(globals, main);
  for (const [name, syntax] of program.types) {
    const type = lazily({ ...syntax.at, text: name }, () => typeOf(scope, syntax));
    types.set(name, type);
    for (const [i, at] of syntax.kind === "enum" ? syntax.labels.entries() : []) {
      const value = () => integer(i, (type() as Leaf).type);
      addOnce(globals.constants, at, { at, name, by: "definition", constant: true, value });
    }
  }
  const { inputs, outputs, body, contract } = main.declaration;
  const declared = [inputs, outputs, body?.locals ?? [], contract?.locals ?? []].flat();
  const hidden = new Set(declared.map(({ at }) => at.text));
  for (const constant of program.constants) {
    const { text } = constant.at;
    const name = hidden.has(text) ? `%global.${text}` : text;
    addOnce(globals.constants, constant.at, bind(scope, constant, name));
  }
  streams(globals.state, main, globals.constants.values());
  for (const type of types.values()) type();
  return globals;
}

function sorted<E extends Entry>(entries: E[]): E[] {
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}

function placedTerm({ at, signal }: Placed): Term {
  return signal.term ?? within(at, () => termOf(signal));
}

function distinctNames(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    let [n, free] = [uses.get(name) ?? 1, name];
    while (uses.has(free)) free = `${name}#${++n}`;
    uses.set(free, 1).set(name, n);
    return free;
  };
}

/** Every stream gets its term, used or not, so no cycle goes unseen. */
function finish(state: State): Omit<Model, "main"> {
  const named = state.streams.map((stream) => {
    const { labels } = stream.signal.type;
    const { name, role } = stream;
    return { name, term: placedTerm(stream), role, ...(labels && { labels }) };
  });
  const distinct = distinctNames();
  const properties = state.properties.map((property) => {
    return { name: distinct(property.name), term: placedTerm(property), kind: property.kind };
  });
  const assumptions = [...sorted(state.typeAssumptions), ...state.assumptions];
  const inputs = [...state.inputs, ...sorted(state.indexInputs).map(({ signal }) => signal)];
  return {
    ...DEFINITIONAL,
    inputs: inputs.map(termOf),
    registers: sorted(state.registers).map(({ signal, first, next }) => {
      return { variable: termOf(signal), next: termOf(next), ...(first && { first }) };
    }),
    assumptions: assumptions.map(({ name, signal }) => ({ name, term: termOf(signal) })),
    properties,
    streams: named,
  };
}

export function readLustre(source: Source): Model {
  resetGrowth();
  const program = parseProgram(source);
  const [declaration, byDefault] = chooseMain(program, source);
  const added = source.properties.map((text, i) => parseProperty(text, i, declaration));
  const place = { caller: undefined, prefix: "", clock: { prefix: "" }, added: false };
  const main = newInstance(declaration, place);
  return within(declaration.at, () => {
    const globals = declareGlobals(program, main);
    const scope = scopeOf(globals, main, main.signature);
    for (const input of declaration.inputs) {
      addOnce(main.signature, input.at, bind(scope, input, input.at.text, "free"));
    }
    for (const output of declaration.outputs) {
      addOnce(main.signature, output.at, bind(scope, output, output.at.text));
    }
    expand(globals, main, added);
    return { ...finish(globals.state), main: { name: declaration.at.text, byDefault } };
  });
}
