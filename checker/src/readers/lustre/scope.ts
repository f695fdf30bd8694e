// What an expression is read in.
import type { Signal } from "./signals.ts";
import type { Clock, State } from "./state.ts";
import type { Declaration } from "./syntax.ts";
import { refuseNaming, type Token } from "./tokens.ts";
import type { Type, Value } from "./values.ts";

export interface Binding {
  readonly at: Token;
  /** In the system, with its prefix. */
  readonly name: string;
  /** Who gives it its value. A "free" one is an input of the main node or a free constant. */
  readonly by: "definition" | "free" | "argument" | "equation";
  readonly constant: boolean;
  readonly value: () => Value;
}

/** One call of a node, or one import of a contract. */
export interface Instance {
  readonly declaration: Declaration;
  readonly caller: Instance | undefined;
  readonly prefix: string;
  readonly clock: Clock;
  /** Whether a `--property` text brought it in. */
  readonly added: boolean;
  readonly signature: Map<string, Binding>;
  readonly children: { readonly order: number; readonly instance: Instance }[];
  readonly modes: Map<string, Signal>;
  /** Mode references, which can be resolved only once every import is read. */
  readonly references: { readonly path: readonly string[]; readonly wire: Signal }[];
}

export interface Globals {
  readonly state: State;
  readonly types: ReadonlyMap<string, () => Type>;
  readonly constants: Map<string, Binding>;
  readonly nodes: ReadonlyMap<string, Declaration>;
  readonly contracts: ReadonlyMap<string, Declaration>;
}

export interface Scope {
  readonly globals: Globals;
  readonly instance: Instance;
  /** Innermost first. */
  readonly names: readonly ReadonlyMap<string, Binding>[];
  /** In `A[i] = …`, the path of the element that is being defined. */
  readonly element: string;
  /** In the body of a function. */
  readonly stateless: boolean;
}

export function find<T>(table: ReadonlyMap<string, T>, at: Token, what: string): T {
  return table.get(at.text) ?? refuseNaming(`there is no ${what} named ${at.text}`, at);
}

export function lookUp({ names, globals }: Scope, at: Token): Binding {
  const table = names.find((candidate) => candidate.has(at.text));
  return find(table ?? globals.constants, at, "stream or constant");
}

export function newInstance(
  declaration: Declaration,
  place: Pick<Instance, "caller" | "prefix" | "clock" | "added">,
): Instance {
  const parts = { signature: new Map(), children: [], modes: new Map(), references: [] };
  return { declaration, ...place, ...parts };
}

export function scopeOf(globals: Globals, instance: Instance, ...names: Scope["names"]): Scope {
  return { globals, instance, names, element: "", stateless: false };
}
