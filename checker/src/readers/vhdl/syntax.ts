// The syntax tree. What a text lists (operands, branches, alternatives) is a list here too, so a
// tree is only as deep as its text is nested.
import { type Token, word } from "./tokens.ts";

/** Levels of statements and parentheses together, and of types within types. */
export const MAX_NESTING = 256;
/** In an array, a string, or one field of a record. */
export const MAX_SCALARS = 4096;

export const LOGICAL = ["and", "or", "xor", "nand", "nor", "xnor"] as const;
export const RELATIONAL = ["=", "/=", "<", "<=", ">", ">="] as const;
export const ADDING = ["+", "-", "&"] as const;
export const MULTIPLYING = ["*", "/", "mod", "rem"] as const;
/** The unconstrained array types. Each is a conversion too. */
export const VECTOR_TYPES = ["std_logic_vector", "signed", "unsigned"] as const;
export const FUNCTIONS = ["to_integer", "to_signed", "to_unsigned", "resize"] as const;
export const SHIFTING = ["sll", "srl", "sla", "sra", "rol", "ror"] as const;
/** Unlike the other functions, these may be hidden by a declaration. */
export const SHIFT_FUNCTIONS = [
  "shift_left",
  "shift_right",
  "rotate_left",
  "rotate_right",
] as const;

export type ShiftOperator = (typeof SHIFTING)[number];
export type ShiftFunction = (typeof SHIFT_FUNCTIONS)[number];
export type LogicalOperator = (typeof LOGICAL)[number];
export type RelationalOperator = (typeof RELATIONAL)[number];
export type ArithmeticOperator = "+" | "-" | (typeof MULTIPLYING)[number];
export type VectorType = (typeof VECTOR_TYPES)[number];
export type FunctionName = VectorType | (typeof FUNCTIONS)[number] | ShiftFunction;

/** A refusal points at the first token. A run-time error is named by the line of the last. */
export interface Span {
  readonly first: Token;
  readonly last: Token;
}

export interface Ends extends Span {
  readonly kind: "ends";
  readonly left: Expression;
  readonly isAscending: boolean;
  readonly right: Expression;
}

/** `v'length`, or with an operand `state_t'pos(s)`. */
export interface Attribute extends Span {
  readonly kind: "attribute";
  readonly prefix: Name;
  readonly designator: Token;
  readonly operand?: Expression;
}

/** An attribute here is `'range` or `'reverse_range`. */
export type RangeSyntax = Ends | Attribute;

export type Choice = Expression | RangeSyntax;

/** With no choices it is positional. */
export interface Association {
  readonly choices?: readonly Choice[] | "others";
  readonly value: Expression;
}

/** Any aggregate but `(others => x)`. */
export interface Aggregate extends Span {
  readonly kind: "aggregate";
  readonly associations: readonly Association[];
}

export interface Binary<Kind, Operator> extends Span, Link<Operator> {
  readonly kind: Kind;
  readonly left: Expression;
}

export type Suffix = Span &
  (
    | { readonly kind: "field" }
    | { readonly kind: "index"; readonly index: Expression }
    | { readonly kind: "slice"; readonly range: RangeSyntax }
  );

/** Its first token is the identifier. */
export interface Name extends Span {
  readonly kind: "name";
  readonly suffixes: readonly Suffix[];
}

/** An operator and its right operand. */
export interface Link<Operator> {
  readonly operator: Operator;
  readonly at: Token;
  readonly right: Expression;
}

/** Operators of one precedence, which associate to the left. */
export interface Chain<Kind, Operator> extends Span {
  readonly kind: Kind;
  readonly left: Expression;
  readonly links: readonly Link<Operator>[];
}

export type Relation = Binary<"relation", RelationalOperator>;

export interface Call extends Span {
  readonly kind: "call";
  readonly callee: FunctionName;
  readonly operands: readonly Expression[];
}

export type Expression =
  | (Span & { readonly kind: "integer"; readonly value: bigint })
  | (Span & { readonly kind: "character"; readonly character: string })
  | (Span & { readonly kind: "string"; readonly characters: string })
  | (Span & { readonly kind: "not" | "abs" | "negation"; readonly operand: Expression })
  | (Span & { readonly kind: "parentheses" | "others"; readonly operand: Expression })
  | Name
  | Call
  | Attribute
  | Aggregate
  | Relation
  | Binary<"shift", ShiftOperator>
  | Binary<"power", "**">
  | Chain<"logical", LogicalOperator>
  | Chain<"arithmetic", ArithmeticOperator | "&">;

/** One value of `a when c else b`. Only the last has no condition. */
export interface Alternative {
  readonly value: Expression;
  readonly condition?: Expression;
}

export interface Assignment {
  readonly kind: "assignment";
  readonly target: Name;
  readonly operator: "<=" | ":=";
  readonly alternatives: readonly Alternative[];
}

export interface If {
  readonly kind: "if";
  /** An `else` has no condition. */
  readonly branches: readonly { condition?: Expression; body: readonly Statement[] }[];
}

export interface Case {
  readonly kind: "case";
  readonly subject: Expression;
  /** Only the last may be `others`. */
  readonly branches: readonly {
    choices: readonly Choice[] | "others";
    body: readonly Statement[];
  }[];
}

export interface Loop {
  readonly kind: "loop";
  readonly parameter: Token;
  readonly range: RangeSyntax;
  readonly body: readonly Statement[];
}

/** `exit when c` is parsed as an `if` around one of these. */
export interface Exit {
  readonly kind: "exit";
  readonly at: Token;
}

export type Statement = Assignment | If | Case | Loop | Exit;

export type SubtypeSyntax = { readonly mark: Token } & (
  | { readonly kind: "vector"; readonly base: VectorType; readonly range: RangeSyntax }
  | { readonly kind: "named"; readonly range?: RangeSyntax }
);

export type TypeDefinition =
  | { readonly kind: "subtype"; readonly subtype: SubtypeSyntax }
  | { readonly kind: "enumeration"; readonly literals: readonly Token[] }
  | { readonly kind: "array"; readonly range: RangeSyntax; readonly element: SubtypeSyntax }
  | {
      readonly kind: "record";
      readonly fields: readonly { names: readonly Token[]; subtype: SubtypeSyntax }[];
    };

export type Mode = "in" | "out" | "signal" | "variable";

export interface ObjectDeclaration {
  readonly kind: Mode | "constant" | "generic";
  readonly names: readonly Token[];
  readonly subtype: SubtypeSyntax;
  readonly value?: Expression;
}

export type Declaration =
  | ObjectDeclaration
  | { readonly kind: "type"; readonly name: Token; readonly definition: TypeDefinition };

export interface ProcessSyntax {
  readonly kind: "process";
  readonly first: Token;
  readonly sensitivity: readonly Name[] | "all";
  readonly declarations: readonly Declaration[];
  readonly body: readonly Statement[];
}

/** `library ieee;` has the name `ieee`, and `use ieee.numeric_std.all;` `ieee.numeric_std.all`. */
export interface Clause {
  readonly kind: "library" | "use";
  readonly name: string;
  readonly at: Token;
}

export interface Unit {
  readonly context: readonly Clause[];
  readonly name: Token;
  /** An entity's are its generics, its ports, and then what its architecture declares. */
  readonly declarations: readonly Declaration[];
}

export interface DesignFile {
  readonly package?: Unit;
  readonly entity: Unit;
  readonly labels: readonly Token[];
  readonly concurrent: readonly (Assignment | ProcessSyntax)[];
  readonly last: Token;
}

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === "parentheses" ? withoutParentheses(expression.operand) : expression;
}

export function isRange(choice: Choice): choice is RangeSyntax {
  if (choice.kind !== "attribute") return choice.kind === "ends";
  return ["range", "reverse_range"].includes(word(choice.designator));
}

export function operandsOfChoice(choice: Choice): Expression[] {
  return choice.kind === "ends" ? [choice.left, choice.right] : [choice];
}

export function operandsOfSuffix(suffix: Suffix): Expression[] {
  if (suffix.kind === "field") return [];
  return suffix.kind === "index" ? [suffix.index] : operandsOfChoice(suffix.range);
}

/**
 * The expressions directly within an expression whose values it needs, from left to right. Those
 * are not the prefix of an attribute, nor the choices of an aggregate, which must be static.
 */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "integer":
    case "character":
    case "string":
      return [];
    case "name":
      return expression.suffixes.flatMap(operandsOfSuffix);
    case "call":
      return expression.operands;
    case "attribute":
      return [
        ...operandsOf(expression.prefix),
        ...(expression.operand ? [expression.operand] : []),
      ];
    case "aggregate":
      return expression.associations.map(({ value }) => value);
    case "relation":
    case "shift":
    case "power":
      return [expression.left, expression.right];
    case "logical":
    case "arithmetic":
      return [expression.left, ...expression.links.map(({ right }) => right)];
    default:
      return [expression.operand];
  }
}

/** Every name in an expression, each after those in its own indices. */
export function namesIn(expression: Expression, found: Name[] = []): Name[] {
  for (const operand of operandsOf(expression)) namesIn(operand, found);
  if (expression.kind === "name") found.push(expression);
  return found;
}

/** The expressions of a statement itself, without those of the statements within it. */
export function expressionsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case "assignment":
      return [
        ...operandsOf(statement.target),
        ...statement.alternatives.flatMap(({ value, condition }) =>
          condition ? [value, condition] : [value],
        ),
      ];
    case "if":
      return statement.branches.flatMap(({ condition }) => condition ?? []);
    case "case":
      return [statement.subject];
    case "loop":
      return operandsOfChoice(statement.range);
    case "exit":
      return [];
  }
}
