// Elaborates declarations into types, constants and cells (IEEE 1076-2008, 14.4).
import { FALSE, symbol } from "../../formulas.ts";
import { reserve } from "../../limits.ts";
import { located } from "../../refusal.ts";
import { assignedValue } from "./assigned.ts";
import { evaluateRange } from "./expressions.ts";
import { level } from "./logic.ts";
import { undefinedNumber } from "./numbers.ts";
import { staticRun } from "./run.ts";
import {
  type Cell,
  declare,
  isLate,
  isLateName,
  isLocallyStatic,
  lookUp,
  type Scope,
} from "./scope.ts";
import type {
  Declaration,
  Mode,
  ObjectDeclaration,
  SubtypeSyntax,
  TypeDefinition,
} from "./syntax.ts";
import { constant, staticValue, ZERO } from "./terms.ts";
import { demandAt, outside, type Token, word } from "./tokens.ts";
import {
  arrayType,
  contains,
  enumerationType,
  extentOf,
  type Field,
  indexAt,
  lengthOf,
  NATURAL,
  numberType,
  recordType,
  type Type,
  vectorBase,
} from "./types.ts";
import { scalar, scalarsOf, truth, type Value } from "./values.ts";

/** What a declared type, or the cells of a declared object, are called. */
export type Namer = (name: Token, kind: "object" | "type") => string;

type Syntax<Union, Kind> = Extract<Union, { kind: Kind }>;

function vectorOf(scope: Scope, { mark, base, range }: Syntax<SubtypeSyntax, "vector">): Type {
  const indices = evaluateRange(staticRun(scope), range);
  demandAt(mark, contains(NATURAL, indices), `an index of ${base} cannot be negative`);
  if (base === "std_logic_vector") return arrayType(vectorBase(base), indices);
  const width = lengthOf(indices);
  const isDownToZero = indices.low === 0n && (!indices.isAscending || width === 1);
  demandAt(mark, isDownToZero, outside(`${base} that is not "downto 0"`));
  return { ...numberType(base, width), isAscending: indices.isAscending };
}

function subtypeOf(scope: Scope, subtype: SubtypeSyntax): Type {
  const { mark } = subtype;
  const meaning = lookUp(scope, mark);
  if (subtype.kind === "vector") {
    return located(
      () => mark,
      () => vectorOf(scope, subtype),
    );
  }
  demandAt(mark, meaning.kind === "type", "a type is needed here");
  const { type } = meaning;
  if (!subtype.range) return type;
  demandAt(mark, type.kind === "integer", outside(`a range of ${mark.text}`));
  const range = evaluateRange(staticRun(scope), subtype.range);
  demandAt(mark, contains(type, range), `this range goes beyond ${mark.text}`);
  return { kind: "integer", ...range, isLate: !isLocallyStatic(scope, subtype.range) };
}

function fieldsOf(scope: Scope, definition: Syntax<TypeDefinition, "record">): Field[] {
  const fields = new Map<string, Field>();
  for (const { names, subtype } of definition.fields) {
    const type = subtypeOf(scope, subtype);
    for (const name of names) {
      demandAt(name, !fields.has(word(name)), `the field ${name.text} is already declared`);
      fields.set(word(name), { name: name.text, type });
    }
  }
  return [...fields.values()];
}

function declareEnumeration(scope: Scope, name: string, literals: readonly Token[]): Type {
  const labels = literals.map(({ text }) => text);
  const type = enumerationType(name, labels);
  for (const [position, literal] of literals.entries()) {
    declare(scope, literal, { kind: "constant", value: scalar(type, constant(position)) });
  }
  return type;
}

function typeOf(scope: Scope, name: string, definition: TypeDefinition): Type {
  switch (definition.kind) {
    case "subtype":
      return subtypeOf(scope, definition.subtype);
    case "enumeration":
      return declareEnumeration(scope, name, definition.literals);
    case "record":
      return recordType(name, fieldsOf(scope, definition));
    case "array": {
      const range = evaluateRange(staticRun(scope), definition.range);
      const element = subtypeOf(scope, definition.element);
      return arrayType({ name, indices: range, element }, range);
    }
  }
}

/** The leftmost value of each scalar type (6.4.2.3), which for a bit is 'U'. */
function defaultOf(type: Type): Value {
  switch (type.kind) {
    case "boolean":
      return truth(FALSE);
    case "std_logic":
      return level("U");
    case "enumeration":
      return scalar(type, ZERO);
    case "integer":
      return scalar(type, constant(indexAt(type, 0)));
    case "signed":
    case "unsigned":
      return scalar(type, undefinedNumber(type));
    case "record":
      return { kind: "record", type, parts: type.fields.map((field) => defaultOf(field.type)) };
    case "array": {
      const parts = Array(lengthOf(type.range)).fill(defaultOf(type.element));
      return { kind: "array", type, parts };
    }
  }
}

/** A cell for each scalar of `initial`, named by its path: `v[3]`, `r.low`. */
function cellsOf(name: string, mode: Mode, initial: Value): Value<Cell> {
  switch (initial.kind) {
    case "scalar": {
      const { type } = initial;
      const term = symbol(name, initial.term.sort);
      const own = scalar(type, { term, low: type.low, high: type.high });
      return { ...own, name, mode, initial: { ...initial, term: staticValue(initial.term) } };
    }
    case "record": {
      const names = initial.type.fields.map((field) => `${name}.${field.name}`);
      return { ...initial, parts: initial.parts.map((part, i) => cellsOf(names[i], mode, part)) };
    }
    case "array": {
      const nameAt = (i: number): string => `${name}[${indexAt(initial.type.range, i)}]`;
      return { ...initial, parts: initial.parts.map((part, i) => cellsOf(nameAt(i), mode, part)) };
    }
  }
}

function isLateSubtype(scope: Scope, { mark, range }: SubtypeSyntax): boolean {
  return isLateName(scope, mark) || (range !== undefined && !isLocallyStatic(scope, range));
}

function isLateDefinition(scope: Scope, definition: TypeDefinition): boolean {
  switch (definition.kind) {
    case "enumeration":
      return false;
    case "subtype":
      return isLateSubtype(scope, definition.subtype);
    case "record":
      return definition.fields.some(({ subtype }) => isLateSubtype(scope, subtype));
    case "array":
      return !isLocallyStatic(scope, definition.range) || isLateSubtype(scope, definition.element);
  }
}

function declareObjects(scope: Scope, declaration: ObjectDeclaration, nameOf: Namer): Cell[] {
  const { kind, names, value } = declaration;
  const type = subtypeOf(scope, declaration.subtype);
  reserve(1000 * names.length * extentOf(type).scalars);
  const initial = value ? assignedValue(staticRun(scope), [{ value }], type) : defaultOf(type);
  const hasLateValue = kind === "constant" && value !== undefined && isLate(scope, value);
  const late = kind === "generic" || hasLateValue || isLateSubtype(scope, declaration.subtype);
  return names.flatMap((name) => {
    if (kind === "constant" || kind === "generic") {
      declare(scope, name, { kind: "constant", value: initial }, late);
      return [];
    }
    const cells = cellsOf(nameOf(name, "object"), kind, initial);
    declare(scope, name, { kind: "object", mode: kind, cells }, late);
    return scalarsOf(cells);
  });
}

/** Adds the declared names to the scope, and gives the new cells in order. */
export function declareAll(
  scope: Scope,
  declarations: readonly Declaration[],
  nameOf: Namer = ({ text }) => text,
): Cell[] {
  return declarations.flatMap((declaration) => {
    if (declaration.kind !== "type") return declareObjects(scope, declaration, nameOf);
    const { name, definition } = declaration;
    const type = located(
      () => name,
      () => typeOf(scope, nameOf(name, "type"), definition),
    );
    declare(scope, name, { kind: "type", type }, isLateDefinition(scope, definition));
    return [];
  });
}
