import type { BinaryOperator, Expression } from "./syntax.ts";

/** How tightly each operator binds. `if` is looser than all, and the prefix operators tighter. */
export const BINDING: Readonly<Record<BinaryOperator, number>> = {
  "->": 1,
  "=>": 2,
  or: 3,
  xor: 3,
  and: 4,
  "=": 5,
  "<>": 5,
  "<": 5,
  "<=": 5,
  ">": 5,
  ">=": 5,
  "+": 6,
  "-": 6,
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
  return operator === "->" || operator === "=>";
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
  const close = (binding: number): void => {
    while (open.length > 0 && BINDING[open[open.length - 1].operator] >= binding) {
      const { operator, at, left } = open.pop() as (typeof open)[number];
      right = { kind: "binary", at, operator, left, right };
    }
  };
  for (const { operator, at, operand } of operations) {
    close(BINDING[operator] + (groupsToTheRight(operator) ? 1 : 0));
    open.push({ operator, at, left: right });
    right = operand;
  }
  close(0);
  return right;
}
