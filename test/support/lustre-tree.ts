// The programs that lustre-generator.ts makes. Nothing here comes from a front end.

export type Type =
  | { kind: "bool" | "real" }
  /** A predicate is about `v`, and its type is declared under the name `alias`. */
  | { kind: "int"; range?: [number, number]; predicate?: Expression; alias?: string }
  /** `sample` is a free constant of this type. */
  | { kind: "abstract"; name: string; sample: string }
  | { kind: "enum"; name: string; labels: string[] }
  | { kind: "record"; name: string; parts: Type[] }
  | { kind: "tuple" | "array"; parts: Type[] };

/** A fraction in lowest terms. An enum's value is its index. */
export interface Fraction {
  n: bigint;
  d: bigint;
}

/** `undefined` is a value that the language leaves arbitrary. */
export type Value = boolean | Fraction | undefined | Value[];

export type Expression =
  | { kind: "literal"; text: string; value: Value }
  | { kind: "name"; name: string }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "pre"; type: Type; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "if" | "when"; condition: Expression; yes: Expression; no: Expression }
  | { kind: "make"; type: Type; parts: Expression[] }
  | { kind: "repeat"; item: Expression; size: number }
  | { kind: "select"; type: Type; from: Expression; index: Expression }
  | { kind: "update"; type: Type; from: Expression; index: Expression; value: Expression }
  | { kind: "slice"; from: Expression; first: number; step: number; size: number }
  | Call
  | { kind: "condact"; clock: Expression; call: Call; defaults: Expression[] }
  /** A `short` one is written `merge(c; a; b)`, with no `->`. */
  | { kind: "merge"; clock: string; branches: Branch[]; short: boolean }
  | { kind: "ascription"; id: string; type: Type; operand: Expression }
  /** Here `id` is the name that is bound. */
  | { kind: "any" | "choose"; id: string; type: Type; condition?: Expression }
  /** With no `values`, its range has no end. */
  | {
      kind: "quantifier";
      all: boolean;
      id: string;
      type: Type;
      values?: Value[];
      condition?: Expression;
      body: Expression;
    }
  | { kind: "mode" | "last"; name: string };

export interface Call {
  kind: "call";
  node: Node;
  args: Expression[];
  restart?: Expression;
}

export interface Branch {
  label: { text: string; value: Value };
  how: "plain" | "sampled" | "activate";
  value: Expression;
}

export interface Variable {
  name: string;
  type: Type;
  constant?: boolean;
}

/** With an index it defines its one target element by element. */
export interface Equation {
  kind: "equation";
  targets: Variable[];
  index?: string;
  value: Expression;
}

export type Statement = { targets: Variable[] } & (
  | Equation
  | {
      kind: "if" | "when" | "cond";
      arms: { test: Expression; body: Statement[] }[];
      otherwise: Statement[];
    }
  | { kind: "frame"; initial: Statement[]; body: Statement[] }
  /** `p = if test then yes else q; q = if test then p else no;`, a cycle that is never taken. */
  | { kind: "knot"; parts: [test: Expression, yes: Expression, no: Expression] }
);

export interface Condition {
  kind: "assert" | "check" | "reachable" | "assume" | "guarantee";
  label: string;
  expression: Expression;
  provided?: Expression;
  steps?: [from: number, within: number];
}

export interface Contract {
  spelling: "comment" | "con" | "import";
  ghosts: Equation[];
  conditions: Condition[];
  modes: { name: string; requires: Expression[]; ensure: Expression }[];
}

export interface Node {
  kind: "node" | "function" | "uninterpreted";
  name: string;
  inputs: Variable[];
  outputs: Variable[];
  locals: Variable[];
  imported?: boolean;
  /** Each uses, outside `pre`, only the inputs and the targets of those before it. */
  statements: Statement[];
  conditions: Condition[];
  contract?: Contract;
}

export interface Program {
  types: Type[];
  /** One with no value is free. */
  constants: (Variable & { value?: Expression })[];
  /** The last is the main node. */
  nodes: Node[];
  /** Picks among spellings that mean the same. */
  style: number;
}

export function fieldName(index: number): string {
  return `f${index}`;
}
