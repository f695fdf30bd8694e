// A program as it is written. Each `at` is the token that names the thing, or its operator.
import type { Token } from "./tokens.ts";

export interface Call {
  readonly kind: "call";
  readonly at: Token;
  readonly args: readonly Expression[];
  /** Among the declaration's calls and imports of the same name, from 0. */
  readonly number: number;
  /** Grows with the position of the name. */
  readonly order: number;
}

/** An operator with its right operand, or a field with its value. */
export interface Link {
  readonly at: Token;
  readonly operand: Expression;
}

export type Expression = { readonly at: Token } & (
  | { readonly kind: "name" | "literal" }
  | { readonly kind: "mode"; readonly path: readonly string[] }
  | { readonly kind: "prefix" | "field"; readonly operand: Expression }
  | { readonly kind: "if" | "list" | "tuple" | "array"; readonly args: readonly Expression[] }
  | { readonly kind: "index" | "repeat" | "update"; readonly args: readonly Expression[] }
  | { readonly kind: "chain"; readonly first: Expression; readonly links: readonly Link[] }
  | { readonly kind: "record"; readonly fields: readonly Link[] }
  | { readonly kind: "condact"; readonly call: Call; readonly args: readonly Expression[] }
  | Call
);

export type TypeSyntax = { readonly at: Token } & (
  | { readonly kind: "name" }
  | { readonly kind: "subrange"; readonly bounds: readonly (Expression | undefined)[] }
  | { readonly kind: "array"; readonly element: TypeSyntax; readonly size: Expression }
  | { readonly kind: "tuple"; readonly parts: readonly TypeSyntax[] }
  | { readonly kind: "record"; readonly fields: readonly Typed[] }
  | { readonly kind: "enum"; readonly labels: readonly Token[] }
);

export interface Typed {
  readonly at: Token;
  readonly type: TypeSyntax;
  readonly constant: boolean;
}

export interface Definition {
  readonly at: Token;
  readonly type: TypeSyntax | undefined;
  readonly value: Expression;
}

export type Variable = Typed | Definition;

export interface Equation {
  readonly at: Token;
  readonly targets: readonly Token[];
  /** The `i` and `j` of `A[i][j] = …`. */
  readonly indices: readonly Token[];
  readonly value: Expression;
}

export interface Claim {
  readonly kind: "assert" | "assume" | "invariant" | "reachable";
  readonly name: string;
  readonly condition: Expression;
  /** What follows `provided`; for an `ensure`, its mode. */
  readonly premise?: Expression;
  readonly from?: Expression;
  readonly until?: Expression;
}

/** The body of a node, or a contract: its ghosts are locals with equations. */
export interface Block {
  readonly locals: Variable[];
  readonly equations: Equation[];
  readonly claims: Claim[];
  readonly modes: Map<string, readonly Claim[]>;
  readonly imports: { readonly call: Call; readonly results: readonly Token[] }[];
  /** Where it is marked as the main node. */
  readonly marks: Token[];
}

export interface Declaration {
  readonly kind: "node" | "function" | "contract";
  readonly at: Token;
  readonly inputs: readonly Typed[];
  readonly outputs: readonly Typed[];
  readonly contract: Block | undefined;
  /** Absent from a contract and from an uninterpreted function. */
  readonly body: Block | undefined;
  readonly calls: CallCounts;
}

export interface CallCounts {
  readonly byName: Map<string, number>;
  total: number;
}

export interface Program {
  readonly types: Map<string, TypeSyntax>;
  readonly constants: Variable[];
  readonly nodes: Map<string, Declaration>;
  readonly contracts: Map<string, Declaration>;
}
