// From the text of model.json to a validated machine, with the system that the checker gives it.

import type { Source } from "../../trusted/terms.ts";
import { type LoadedModel, sourceOf, stemOf } from "../common/source.ts";
import { type Fragment, type MachineDocument, readDocument } from "./document.ts";
import type { Action, Machine, Shape, State, Variable } from "./machine.ts";
import { type Cell, type Code, type Entity, isIdentifier, readMachine, word } from "./reader.ts";
import { type Declaration, declarationsOf, isTaken, keyOf, validateDocument } from "./validate.ts";

export interface ReadMachine {
  readonly file: string;
  readonly machine: Machine;
  readonly system: Entity;
  /** The scalars of each port and signal, from left to right, by its name. */
  readonly cells: ReadonlyMap<string, readonly Cell[]>;
}

/** The tokens on one line, with a space wherever the file has anything between two. */
export function printCode(code: Code): string {
  const spaced = code.map(({ text, column }, i) => {
    const before = code[i - 1];
    const touches =
      !before || column === (before.column ?? 0) + JSON.stringify(before.text).length - 2;
    return touches ? text : ` ${text}`;
  });
  return spaced.join("");
}

function shapeOf(cells: readonly Cell[]): Shape {
  const [{ name, type }] = cells;
  switch (type.kind) {
    case "boolean":
      return { kind: "boolean" };
    case "integer":
      return { kind: "integer", low: Number(type.low), high: Number(type.high) };
    case "signed":
    case "unsigned":
      return { kind: type.kind, width: type.width };
    default:
      return name.endsWith("]") ? { kind: "bits", width: cells.length } : { kind: "logic" };
  }
}

function variablesOf(
  fragment: Fragment,
  cells: ReadMachine["cells"],
  owner?: "machine" | "state",
): Variable[] {
  const remarks = fragment.text.matchAll(
    /^[ \t]*(?:signal +)?(\w+) *:[^;\n]*;[ \t]*(--[^\n\v\f\r]*)/gim,
  );
  const comments = new Map(Array.from(remarks, ([, name, comment]) => [name, comment.trim()]));
  return declarationsOf(fragment).map(
    ({ name: { text: name }, mode, type, initial }: Declaration) => ({
      name,
      role: owner ?? (mode === "in" ? "input" : "output"),
      type: printCode(type),
      initial: initial && printCode(initial),
      comment: comments.get(name),
      shape: shapeOf(cells.get(name) as Cell[]),
    }),
  );
}

function statesOf(document: MachineDocument, externals: readonly Variable[]): State[] {
  const names = new Map(document.states.map(({ name }) => [keyOf(name), name.text.trim()]));
  const byName = new Map(externals.map((variable) => [variable.name.toLowerCase(), variable]));
  const used = (code: Code, role: Variable["role"]): Variable[] =>
    [...new Set(code.map(word))]
      .flatMap((name) => byName.get(name) ?? [])
      .filter((variable) => variable.role === role);
  return document.states.map(({ name, externalVariables, actions }) => {
    const leaving = document.transitions.filter(({ source }) => keyOf(source) === keyOf(name));
    const reads = used(externalVariables.tokens, "input");
    const guarded = used(
      leaving.flatMap(({ condition }) => condition.tokens),
      "input",
    );
    const action = (title: Action): string =>
      actions
        .flatMap(({ name, code }) => (keyOf(name) === title.toLowerCase() ? [code.text] : []))
        .join("\n");
    return {
      name: name.text.trim(),
      reads,
      writes: used(externalVariables.tokens, "output"),
      stale: guarded.filter((input) => !reads.includes(input)),
      actions: {
        OnEntry: action("OnEntry"),
        OnExit: action("OnExit"),
        Internal: action("Internal"),
      },
      transitions: leaving.map(({ target, condition }) => ({
        target: names.get(keyOf(target)) as string,
        condition: condition.text,
        expression: printCode(condition.tokens),
      })),
    };
  });
}

/** An entity of such a name would hide what its own text needs. */
const PREDEFINED =
  /^(ieee|std|work|std_logic\w*|(to_)?((un)?signed|integer)|natural|boolean|resize|true|false)$/i;

/** The nearest name that an entity can have. */
function entityName(stem: string, variables: readonly Variable[]): string {
  const words =
    stem
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[a-z0-9]+/gi) ?? [];
  const name = words.join("_");
  const clashes =
    isTaken(name) ||
    PREDEFINED.test(name) ||
    variables.some((variable) => variable.name.toLowerCase() === name.toLowerCase());
  return isIdentifier(name) && !clashes ? name : ["machine", ...words].join("_");
}

/** Refuses what is not a machine, by JSON, by the schema, by its names, or by its scopes. */
export function validateMachine({ name, text }: Source): MachineDocument {
  const document = readDocument(name, text);
  validateDocument(document);
  return document;
}

/** `stem` is the name of the machine's folder. */
export function readValidMachine(source: Source, stem: string): ReadMachine {
  const document = validateMachine(source);
  const system = readMachine({ ...source, properties: [] });
  const cells = new Map<string, Cell[]>();
  for (const cell of system.cells) {
    const [name] = cell.name.split("[");
    cells.get(name)?.push(cell) ?? cells.set(name, [cell]);
  }
  const externals = variablesOf(document.externalVariables, cells);
  const variables = [
    ...externals,
    ...variablesOf(document.machineVariables, cells, "machine"),
    ...document.states.flatMap((state) => variablesOf(state.variables, cells, "state")),
  ];
  const states = statesOf(document, externals);
  const initial = document.states.findIndex(
    ({ name }) => keyOf(name) === keyOf(document.initialState),
  );
  // The reader has numeric_std whatever the machine includes, so the output has it where it is used.
  const numeric = /signed/i.test(source.text) ? ["use ieee.numeric_std.all;"] : [];
  const machine = {
    name: entityName(stem, variables),
    includes: ["library ieee;", "use ieee.std_logic_1164.all;", ...numeric],
    clocks: document.clocks.map(({ name }) => name.text.trim()),
    variables,
    states,
    initialState: states[initial].name,
  };
  return { file: source.name, machine, system, cells };
}

export function loadMachine(model: LoadedModel): ReadMachine {
  return readValidMachine(sourceOf(model), stemOf(model.path));
}
