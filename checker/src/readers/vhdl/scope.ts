// What names mean. No name may hide another, so each has one meaning wherever it is visible.
import { FALSE, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import {
  type Expression,
  FUNCTIONS,
  type Mode,
  namesIn,
  operandsOfSuffix,
  type Suffix,
} from "./syntax.ts";
import type { Bounded } from "./terms.ts";
import { demandAt, type Token, word } from "./tokens.ts";
import { BOOLEAN, baseNameOf, INTEGER, NATURAL, STD_LOGIC, type Type } from "./types.ts";
import { type Scalar, truth, type Value } from "./values.ts";

/** One scalar of a port, a signal or a variable: the symbol `name`, with its type's bounds. */
export interface Cell extends Scalar {
  readonly name: string;
  readonly mode: Mode;
  /** Its declared value, or else its type's default. */
  readonly initial: Bounded;
}

export type Meaning =
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "object"; readonly mode: Mode; readonly cells: Value<Cell> }
  /** A function or an unconstrained type, which the grammar knows by name. */
  | { readonly kind: "built in" };

export interface Scope {
  /** By the name in lower case. What a package declares has that package as its home. */
  readonly names: Map<string, { readonly meaning: Meaning; readonly home?: string }>;
  /** The packages whose names are visible. A property and a state machine need no use clause. */
  readonly uses: ReadonlySet<string> | "any";
  /** The package that is being declared. */
  readonly home?: string;
  /** Whether these two have no short circuit, which can only add run-time errors. */
  readonly eagerNandAndNor?: boolean;
}

export const STD_LOGIC_1164 = "ieee.std_logic_1164";
export const NUMERIC_STD = "ieee.numeric_std";

export function predefinedNames(): Scope["names"] {
  const names: Scope["names"] = new Map([
    ["true", { meaning: { kind: "constant", value: truth(TRUE) } }],
    ["false", { meaning: { kind: "constant", value: truth(FALSE) } }],
    ["boolean", { meaning: { kind: "type", type: BOOLEAN } }],
    ["integer", { meaning: { kind: "type", type: INTEGER } }],
    ["natural", { meaning: { kind: "type", type: NATURAL } }],
    ["std_logic", { meaning: { kind: "type", type: STD_LOGIC }, home: STD_LOGIC_1164 }],
    ["std_logic_vector", { meaning: { kind: "built in" }, home: STD_LOGIC_1164 }],
  ]);
  for (const name of ["signed", "unsigned", ...FUNCTIONS]) {
    names.set(name, { meaning: { kind: "built in" }, home: NUMERIC_STD });
  }
  return names;
}

export function declare({ names, home }: Scope, name: Token, meaning: Meaning): void {
  demandAt(name, !names.has(word(name)), `${name.text} is already declared`);
  names.set(word(name), { meaning, home });
}

export function demandUse({ uses }: Scope, home: string, what: string, at: Token): void {
  demandAt(at, uses === "any" || uses.has(home), `${what} needs "use ${home}.all;"`);
}

export function lookUp(scope: Scope, name: Token): Meaning {
  const entry = scope.names.get(word(name));
  demandAt(name, entry, `"${name.text}" is not declared, or is outside the VHDL subset`);
  if (entry.home) demandUse(scope, entry.home, name.text, name);
  return entry.meaning;
}

/** Whether an array type is visible whose elements have the base type of `element`. */
export function seesArrayOf({ names, uses }: Scope, element: Type): boolean {
  spend(names.size);
  return [...names.values()].some(({ meaning, home }) => {
    if (meaning.kind !== "type" || meaning.type.kind !== "array") return false;
    const isVisible = !home || uses === "any" || uses.has(home);
    return isVisible && baseNameOf(meaning.type.element) === baseNameOf(element);
  });
}

/** Whether it is made of literals and constants alone. That its term is a numeral is not enough. */
export function isStatic(scope: Scope, expression: Expression): boolean {
  return namesIn(expression).every((name) => lookUp(scope, name.first).kind === "constant");
}

export function isStaticSuffix(scope: Scope, suffix: Suffix): boolean {
  return operandsOfSuffix(suffix).every((operand) => isStatic(scope, operand));
}
