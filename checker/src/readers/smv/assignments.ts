// Which assignments each variable has.
import type { Scope, Variable } from "./design.ts";
import type { Evaluator } from "./evaluate.ts";
import { indicesOf } from "./results.ts";
import type { AssignmentSyntax } from "./syntax.ts";
import { refuse } from "./tokens.ts";

export interface Assignment {
  readonly syntax: AssignmentSyntax;
  readonly scope: Scope;
  /** Where a whole array is assigned: the bounds at each level, and this variable's index there. */
  readonly element: readonly { low: bigint; high: bigint; index: bigint }[];
}

export interface Assigned {
  init?: Assignment;
  always?: Assignment;
  /** By process. */
  readonly next: Map<string, Assignment>;
}

export function leftSide({ name }: Variable, when: AssignmentSyntax["when"]): string {
  return when === "always" ? name : `${when}(${name})`;
}

function record(variable: Variable, own: Assigned, assignment: Assignment): void {
  const { when, at } = assignment.syntax;
  const { name, role } = variable;
  const { process } = assignment.scope;
  if (role === "IVAR") refuse(at, `${name} is an input, and cannot be assigned`);
  if (role === "FROZENVAR" && when !== "init") {
    refuse(at, `${name} is frozen, so only init(${name}) can be assigned`);
  }
  const [anyNext] = own.next.values();
  const rivals = { init: own.init, next: own.next.get(process), always: own.init ?? anyNext };
  const earlier = (own.always ?? rivals[when])?.syntax;
  if (earlier) {
    const other = `line ${earlier.at.line} assigns ${leftSide(variable, earlier.when)}`;
    refuse(at, `${leftSide(variable, when)} cannot be assigned here, since ${other}`);
  }
  if (when === "next") own.next.set(process, assignment);
  else own[when] = assignment;
}

export function collectAssignments(evaluator: Evaluator): Map<Variable, Assigned> {
  const { entities, items } = evaluator.design;
  const all = new Map<Variable, Assigned>();
  const assign = (name: string, assignment: Assignment): void => {
    const entity = entities.get(name);
    if (entity?.kind === "array") {
      for (const index of indicesOf(entity)) {
        const element = [...assignment.element, { low: entity.low, high: entity.high, index }];
        assign(`${name}[${index}]`, { ...assignment, element });
      }
    } else if (entity?.kind === "variable") {
      if (!all.has(entity)) all.set(entity, { next: new Map() });
      record(entity, all.get(entity) as Assigned, assignment);
    } else {
      refuse(assignment.syntax.target.at, `${name} is not ${entity ? "a variable" : "declared"}`);
    }
  };
  for (const { scope, item } of items) {
    if (item.kind !== "assignment") continue;
    const name = evaluator.targetOf(item.target, scope);
    if (name === undefined) {
      refuse(item.target.at, "only a variable can be assigned, and its indices must be constants");
    }
    assign(name, { syntax: item, scope, element: [] });
  }
  return all;
}
