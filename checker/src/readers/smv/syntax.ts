// The syntax tree of an SMV text.
import type { Token } from "./tokens.ts";

/**
 * `at` is the token that says what it is: the literal, the name, the operator, or the function.
 * `a.b` has the name `b` there, and `a` as its argument.
 */
export interface Expression {
  readonly kind:
    | "literal"
    | "name"
    | "member"
    | "index"
    | "bits"
    | "prefix"
    | "infix"
    | "range"
    | "set"
    | "array"
    /** Guards and values by turns. `c ? a : b` has no guard for its last value. */
    | "case"
    | "next"
    /** One of SMV's own functions. */
    | "builtin"
    /** The function's name, then its arguments. */
    | "call"
    | "temporal";
  readonly at: Token;
  readonly args: readonly Expression[];
  /** For a temporal operator of CTL: `A` or `E`, then the operator of LTL, as in `AG` and `EU`. */
  readonly operator?: string;
  /** For a bounded temporal operator: the first and the last step. */
  readonly steps?: readonly [number, number];
}

export type TypeSyntax = { readonly at: Token } & (
  | { readonly kind: "boolean" | "integer" | "real" }
  | { readonly kind: "range"; readonly low: Expression; readonly high: Expression }
  | { readonly kind: "enumeration"; readonly values: readonly string[] }
  | { readonly kind: "word"; readonly signed: boolean; readonly width: Expression }
  | { readonly kind: "array"; readonly index: TypeSyntax; readonly element: TypeSyntax }
);

export type Role = "VAR" | "IVAR" | "FROZENVAR";

export interface VariableSyntax {
  readonly kind: "variable";
  readonly role: Role;
  readonly name: Expression;
  readonly type: TypeSyntax;
}

export interface InstanceSyntax {
  readonly kind: "instance";
  readonly name: Expression;
  readonly module: Token;
  readonly args: readonly Expression[];
  readonly isProcess: boolean;
}

export interface FunctionSyntax {
  readonly kind: "function";
  readonly name: Expression;
  readonly parameters: readonly TypeSyntax[];
  readonly result: TypeSyntax;
}

export interface AssignmentSyntax {
  readonly kind: "assignment";
  readonly at: Token;
  readonly when: "init" | "next" | "always";
  readonly target: Expression;
  readonly value: Expression;
}

export interface ConstraintSyntax {
  readonly kind: "constraint";
  /** INIT, TRANS, INVAR, FAIRNESS, JUSTICE or COMPASSION, which alone has two formulas. */
  readonly at: Token;
  readonly formulas: readonly Expression[];
  readonly text: string;
}

export interface SpecificationSyntax {
  readonly kind: "specification";
  readonly at: Token;
  readonly logic: "invariant" | "ltl" | "ctl" | "PSLSPEC" | "COMPUTE";
  readonly label?: string;
  readonly text: string;
  /** Absent in the logics that are only listed. */
  readonly formula?: Expression;
  /** The instance after `IN`. */
  readonly context?: Expression;
}

export type Declaration =
  | VariableSyntax
  | InstanceSyntax
  | FunctionSyntax
  | AssignmentSyntax
  | ConstraintSyntax
  | SpecificationSyntax
  | { readonly kind: "define"; readonly name: Expression; readonly body: Expression }
  | { readonly kind: "constants"; readonly names: readonly string[] }
  | { readonly kind: "isa"; readonly module: Token };

export interface Module {
  readonly name: Token;
  readonly parameters: readonly Token[];
  readonly declarations: readonly Declaration[];
}
