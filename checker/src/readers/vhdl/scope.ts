// What names mean. No name may hide another, so each has one meaning wherever it is visible.
import { FALSE, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import {
  type Choice,
  type Expression,
  FUNCTIONS,
  type Mode,
  namesIn,
  operandsOf,
  operandsOfChoice,
  operandsOfSuffix,
  SHIFT_FUNCTIONS,
  type Suffix,
} from "./syntax.ts";
import type { Bounded } from "./terms.ts";
import { demandAt, outside, type Token, word } from "./tokens.ts";
import { BOOLEAN, baseNameOf, INTEGER, NATURAL, POSITIVE, STD_LOGIC, type Type } from "./types.ts";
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
  /** That of a loop, where the loop is looked at and not run. */
  | { readonly kind: "parameter" }
  /** A function or an unconstrained type, which the grammar knows by name. */
  | { readonly kind: "built in" };

export interface Entry {
  readonly meaning: Meaning;
  /** The package that declares it. */
  readonly home?: string;
  /** Whether its value or its subtype rests on a generic or a loop, and is not locally static. */
  readonly isLate?: boolean;
  /** Whether the text declares it. */
  readonly isDeclared?: boolean;
  /** Whether a declaration may take its name. */
  readonly yields?: boolean;
  /** In a property: whether several processes declare it. */
  readonly isAmbiguous?: boolean;
}

export interface Scope {
  /** By the name in lower case. */
  readonly names: Map<string, Entry>;
  /** The packages whose names are visible. A property and a state machine need no use clause. */
  readonly uses: ReadonlySet<string> | "any";
  /** The package that is being declared. */
  readonly home?: string;
  /** Whether these two have no short circuit, which can only add run-time errors. */
  readonly eagerNandAndNor?: boolean;
  /** Whether numbers are converted, sliced and joined by arithmetic, and not by way of bits. */
  readonly wholeNumbers?: boolean;
}

export const STD_LOGIC_1164 = "ieee.std_logic_1164";
export const NUMERIC_STD = "ieee.numeric_std";

export const CLOCKED_FORM =
  'a clocked process is one "if rising_edge(clk)", with no "else", perhaps after a test of the reset';

export function predefinedNames(): Scope["names"] {
  const names: Scope["names"] = new Map([
    ["true", { meaning: { kind: "constant", value: truth(TRUE) } }],
    ["false", { meaning: { kind: "constant", value: truth(FALSE) } }],
    ["boolean", { meaning: { kind: "type", type: BOOLEAN } }],
    ["integer", { meaning: { kind: "type", type: INTEGER } }],
    ["natural", { meaning: { kind: "type", type: NATURAL } }],
    ["positive", { meaning: { kind: "type", type: POSITIVE }, yields: true }],
    ["std_logic", { meaning: { kind: "type", type: STD_LOGIC }, home: STD_LOGIC_1164 }],
    ["std_logic_vector", { meaning: { kind: "built in" }, home: STD_LOGIC_1164 }],
  ]);
  for (const name of ["signed", "unsigned", ...FUNCTIONS]) {
    names.set(name, { meaning: { kind: "built in" }, home: NUMERIC_STD });
  }
  for (const name of SHIFT_FUNCTIONS) {
    names.set(name, { meaning: { kind: "built in" }, home: NUMERIC_STD, yields: true });
  }
  return names;
}

export function declare(
  { names, home }: Scope,
  name: Token,
  meaning: Meaning,
  isLate = false,
): void {
  const earlier = names.get(word(name));
  demandAt(name, !earlier || earlier.yields, `${name.text} is already declared`);
  names.set(word(name), { meaning, home, isLate, isDeclared: true });
}

/** The scope within a process or a loop. */
export function innerScope(scope: Scope): Scope {
  spend(scope.names.size);
  return { ...scope, names: new Map(scope.names) };
}

export function demandUse({ uses }: Scope, home: string, what: string, at: Token): void {
  demandAt(at, uses === "any" || uses.has(home), `${what} needs "use ${home}.all;"`);
}

export function lookUp(scope: Scope, name: Token): Meaning {
  const entry = scope.names.get(word(name));
  const isEdge = !entry && ["rising_edge", "falling_edge"].includes(word(name));
  demandAt(name, !isEdge, `${outside(`"${name.text}" here`)}: ${CLOCKED_FORM}`);
  demandAt(name, entry, `"${name.text}" is not declared, or is outside the VHDL subset`);
  demandAt(name, !entry.isAmbiguous, `several processes declare ${name.text}: rename one`);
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

export function isLateName({ names }: Scope, name: Token): boolean {
  return names.get(word(name))?.isLate === true;
}

/** Whether it mentions what rests on a generic or a loop, which no choice may (9.4.2). */
export function isLate(scope: Scope, expression: Expression): boolean {
  const { kind, first } = expression;
  if ((kind === "name" || kind === "attribute") && isLateName(scope, first)) return true;
  const inChoices = (kind === "aggregate" ? expression.associations : []).flatMap(
    ({ choices = [] }) => (choices === "others" ? [] : choices.flatMap(operandsOfChoice)),
  );
  return [...operandsOf(expression), ...inChoices].some((operand) => isLate(scope, operand));
}

export function isLocallyStatic(scope: Scope, choice: Choice): boolean {
  return operandsOfChoice(choice).every((each) => isStatic(scope, each) && !isLate(scope, each));
}

export function isStaticSuffix(scope: Scope, suffix: Suffix): boolean {
  return operandsOfSuffix(suffix).every((operand) => isStatic(scope, operand));
}
