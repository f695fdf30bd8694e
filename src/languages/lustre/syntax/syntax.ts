// The syntax tree. Every `at` is a place that `Files.position` turns into a file, line and column.
import type { Unsupported } from "./files.ts";

export interface Name {
  readonly text: string;
  readonly at: number;
}

export type BinaryOperator =
  | ("->" | "=>" | "or" | "xor" | "and")
  | ("=" | "<>" | "<" | "<=" | ">" | ">=")
  | ("+" | "-" | "*" | "/" | "div" | "mod")
  | ("fby" | "==>" | "or else" | "and then" | "|")
  | ("++" | "||" | "&&" | "lsh" | "rsh");

export type UnaryOperator = "pre" | "not" | "-" | "real" | "floor" | "!" | "int";

/** The type of a machine integer, with its width as it is written. */
export interface WrittenWord {
  readonly at: number;
  readonly width: string;
  readonly signed: boolean;
}

export type Selector =
  | { readonly kind: "field"; readonly name: Name }
  | { readonly kind: "index"; readonly index: Expression };

interface Forms {
  name: { text: string };
  boolean: { value: boolean };
  number: { text: string };
  unary: { operator: UnaryOperator; operand: Expression };
  binary: { operator: BinaryOperator; left: Expression; right: Expression };
  /** A whole chain of `else if`, so that its length does not count as nesting. */
  if: { branches: readonly Branch[]; otherwise: Expression };
  /** Several expressions in parentheses. */
  list: { items: readonly Expression[] };
  tuple: { items: readonly Expression[] };
  array: { items: readonly Expression[] };
  repeat: { item: Expression; size: Expression };
  record: { type: Name; fields: readonly { name: Name; value: Expression }[] };
  select: { from: Expression; selector: Selector };
  update: { from: Expression; selector: Selector; value: Expression };
  slice: { from: Expression; first: Expression; last: Expression; step: Expression | null };
  call: { node: Name; args: readonly Expression[]; restart: Expression | null };
  /** Also `activate` with an `initial default`. */
  condact: { clock: Expression; call: Form<"call">; defaults: readonly Expression[] };
  /** With no default, it has a value only where its clock holds. */
  activate: { clock: Expression; call: Form<"call"> };
  /** `operand when …`: where `clock` has the value `label`. */
  sampled: { operand: Expression; clock: Name; label: string };
  /** The branches of `merge(c; a; b)` have no labels. */
  merge: { clock: Form<"name">; branches: readonly { label: Name | null; value: Expression }[] };
  when: { condition: Expression; value: Expression; otherwise: Expression };
  last: { name: Name };
  /** Its `at` is that of the colon. */
  ascription: { operand: Expression; type: TypeExpression; text: string };
  /** `any@<T>` has no name. `names` are those in its text, but for the fields. */
  choice: {
    word: "any" | "choose";
    name: Name | null;
    type: TypeExpression;
    condition: Expression | null;
    text: string;
    names: readonly string[];
  };
  /** It is `temporal` if its text holds `pre`, `->`, `fby` or `last`. */
  quantifier: { all: boolean; binders: readonly Binder[]; body: Expression; temporal: boolean };
  cast: { target: WrittenWord; operand: Expression };
  bits: { from: Expression; high: string; low: string };
  mode: { path: readonly Name[] };
}

export type Form<K extends keyof Forms> = Readonly<{ kind: K; at: number } & Forms[K]>;
export type Expression = { [K in keyof Forms]: Form<K> }[keyof Forms];

/** `name : type`, or `name : type | condition`. */
export interface Binder {
  readonly name: Name;
  readonly type: TypeExpression;
  readonly condition: Expression | null;
}

export interface Branch {
  readonly at: number;
  readonly condition: Expression;
  readonly value: Expression;
}

export type TypeExpression = { readonly at: number } & Readonly<
  | { kind: "bool" | "int" | "real" | "abstract" }
  | { kind: "refined"; name: Name; base: TypeExpression; predicate: Expression }
  /** That of a declaration that is left out. `members` are its values or constructors. */
  | { kind: "unread"; reason: Unsupported; members: readonly string[] }
  | { kind: "word"; word: WrittenWord }
  | { kind: "named"; name: Name }
  | { kind: "subrange"; low: Expression | null; high: Expression | null }
  | { kind: "array"; element: TypeExpression; size: Expression }
  | { kind: "tuple"; items: readonly TypeExpression[] }
  | { kind: "record"; fields: readonly Variable[] }
  | { kind: "enum"; labels: readonly Name[] }
>;

export interface Variable {
  /** A parameter is a `const` input. */
  readonly kind: "stream" | "parameter";
  readonly name: Name;
  readonly type: TypeExpression;
}

/** One with no value is free. */
export interface Constant {
  readonly kind: "constant";
  readonly name: Name;
  readonly type: TypeExpression | null;
  readonly value: Expression | null;
}

/** A Boolean expression that the user may have labelled. */
export interface Condition {
  readonly label: string | null;
  readonly expression: Expression;
  readonly at: number;
  /** With each run of blanks collapsed. */
  readonly text: string;
}

export interface Check extends Condition {
  readonly kind: "check";
  readonly provided: Expression | null;
  /** The first and last step at which the goal counts, from 0. */
  readonly reachable: { readonly from: Expression | null; readonly to: Expression | null } | null;
}

export interface Equation {
  readonly kind: "equation";
  readonly at: number;
  readonly targets: readonly Name[];
  /** Those of `A[i][j] = …`, which defines its one target element by element. */
  readonly indices: readonly Name[];
  readonly value: Expression;
}

/** An `if` block, or a `when` or `cond` block, which is lazy. */
export interface Block {
  readonly kind: "block";
  readonly at: number;
  readonly lazy: boolean;
  readonly arms: readonly {
    readonly at: number;
    readonly test: Expression;
    readonly body: readonly Defining[];
  }[];
  readonly otherwise: readonly Defining[];
}

export type Defining = Equation | Block;

export interface Frame {
  readonly kind: "frame";
  readonly at: number;
  readonly streams: readonly Name[];
  readonly initial: readonly Defining[];
  readonly body: readonly Defining[];
}

export type Statement =
  | Defining
  | Frame
  | Check
  | { readonly kind: "assert"; readonly condition: Condition }
  | { readonly kind: "main"; readonly at: number }
  | { readonly kind: "hint"; readonly at: number; readonly text: string };

export interface Mode {
  readonly kind: "mode";
  readonly name: Name;
  readonly requires: readonly Condition[];
  readonly ensures: readonly Condition[];
}

export interface Import {
  readonly kind: "import";
  readonly name: Name;
  readonly args: readonly Expression[];
  readonly results: readonly Expression[];
}

export type ContractItem =
  | Constant
  | Mode
  | Import
  | { readonly kind: "ghost"; readonly variables: readonly Variable[]; readonly value: Expression }
  | { readonly kind: "assume" | "guarantee"; readonly condition: Condition };

/** A node, a function or a contract. Only the first two have a body, and not all of them. */
export interface Node {
  readonly kind: "node" | "function" | "contract";
  readonly name: Name;
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  readonly contract: readonly ContractItem[];
  readonly locals: readonly (Variable | Constant)[];
  readonly body: readonly Statement[] | null;
  /** Each name that it calls or imports, in the order of the text. */
  readonly callees: readonly Name[];
  /** Only its contract is known. */
  readonly imported?: true;
  /** Why it is left out. */
  readonly unread?: Unsupported;
}

/** The text of a `--property`. */
export interface LoneProperty {
  readonly condition: Condition;
  readonly callees: readonly Name[];
}

export interface TypeDeclaration {
  readonly kind: "type";
  readonly name: Name;
  readonly type: TypeExpression;
}

export type Declaration = Node | Constant | TypeDeclaration;

export interface Include {
  readonly kind: "include";
  readonly at: number;
  readonly path: string;
}
