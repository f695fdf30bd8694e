import type { BinaryOperator, Expression } from "./syntax.ts";

/** How tightly each operator binds. `if` is looser than all, and the prefix operators tighter. */
export const BINDING: Readonly<Record<BinaryOperator, number>> = {
  "->": 1,
  fby: 1,
  "=>": 2,
  "==>": 2,
  or: 3,
  "or else": 3,
  xor: 3,
  and: 4,
  "and then": 4,
  "=": 5,
  "<>": 5,
  "<": 5,
  "<=": 5,
  ">": 5,
  ">=": 5,
  "+": 6,
  "-": 6,
  "|": 6,
  "*": 7,
  "/": 7,
  div: 7,
  mod: 7,
  "++": 8,
  "||": 9,
  "&&": 10,
  lsh: 11,
  rsh: 11,
};

export function groupsToTheRight(operator: BinaryOperator): boolean {
  return BINDING[operator] <= BINDING["=>"];
}

/** Whether the right side of the `earlier` operator ends before the `later` one. */
export function closes(later: BinaryOperator, earlier: BinaryOperator): boolean {
  return BINDING[earlier] >= BINDING[later] + (groupsToTheRight(later) ? 1 : 0);
}

interface Operation {
  readonly operator: BinaryOperator;
  readonly at: number;
  readonly operand: Expression;
}

/** Groups `first op₁ e₁ op₂ e₂ …` by precedence, in one pass and without recursion. */
export function associate(first: Expression, operations: readonly Operation[]): Expression {
  const open: { operator: BinaryOperator; at: number; left: Expression }[] = [];
  let right = first;
  const close = (next?: BinaryOperator): void => {
    while (open.length > 0 && (!next || closes(next, open[open.length - 1].operator))) {
      const { operator, at, left } = open.pop() as (typeof open)[number];
      right = { kind: "binary", at, operator, left, right };
    }
  };
  for (const { operator, at, operand } of operations) {
    close(operator);
    open.push({ operator, at, left: right });
    right = operand;
  }
  close();
  return right;
}
