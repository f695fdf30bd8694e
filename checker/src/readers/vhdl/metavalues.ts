// Which wires may carry a metavalue at the reset edge. No wire is computed there, so this is told
// from their text, and errs towards "may".
import { symbol } from "../../formulas.ts";
import { reserve } from "../../limits.ts";
import type { ProcessWire } from "./combinational.ts";
import type { AssignedWire, Design, Wire } from "./design.ts";
import { applySuffix } from "./expressions.ts";
import { quietly, staticRun } from "./run.ts";
import { type Cell, isStaticSuffix, lookUp, type Scope } from "./scope.ts";
import { leavesOf, type Selection, selectElement, whole } from "./selection.ts";
import { type Expression, type Name, operandsOf, withoutParentheses } from "./syntax.ts";
import { extentOf, INTEGER, isNumberType } from "./types.ts";
import { pairsOf, type Scalar, scalarsOf } from "./values.ts";
import { assignmentsIn } from "./walk.ts";

/** Where metavalues come from whatever the numbers hold: literals, constants and free bits. */
const SOURCE = "source";

/** A metavalue flows into a wire as a whole where it is not followed scalar by scalar. */
type Node = Scalar | Wire | typeof SOURCE;
export type Flows = ReadonlyMap<Node, ReadonlySet<Node>>;

function hasBits({ type }: Scalar): boolean {
  return type.kind === "std_logic" || isNumberType(type);
}

/** What a name may denote, whatever its indices are. A slice that varies counts as its array. */
function possibleParts(scope: Scope, { first, suffixes }: Name): Selection<Scalar> {
  const meaning = lookUp(scope, first);
  const anyIndex = { term: symbol("%index", "Int"), low: INTEGER.low, high: INTEGER.high };
  if (meaning.kind !== "object" && meaning.kind !== "constant") {
    return { type: INTEGER, candidates: [] };
  }
  let selection = whole(meaning.kind === "object" ? meaning.cells : meaning.value);
  for (const suffix of suffixes) {
    if (isNumberType(selection.type)) break;
    if (isStaticSuffix(scope, suffix)) {
      selection = applySuffix(quietly(staticRun(scope)), selection, suffix);
    } else if (suffix.kind === "index" && selection.type.kind === "array") {
      selection = selectElement(() => {}, selection, anyIndex);
    } else break;
  }
  return selection;
}

/** A cell stands for itself. A constant counts only if it is a metavalue. */
function nodesOf(leaf: Scalar): Node[] {
  if (leaf.term.op === "symbol") return [leaf];
  return leaf.type.kind === "std_logic" && leaf.high > 1n ? [SOURCE] : [];
}

/** Where the bits of an expression's value come from. Integers and Booleans carry no metavalue. */
function originsOf(scope: Scope, expression: Expression): Node[] {
  switch (expression.kind) {
    case "character":
      return /[^01]/.test(expression.character) ? [SOURCE] : [];
    case "string":
      return /[^01]/.test(expression.characters) ? [SOURCE] : [];
    case "name":
      return leavesOf(possibleParts(scope, expression)).flatMap(nodesOf);
    case "call": {
      const isThroughInteger = expression.callee.startsWith("to_");
      return isThroughInteger ? [] : originsOf(scope, expression.operands[0]);
    }
    case "relation":
    case "attribute":
      return [];
    default:
      return operandsOf(expression).flatMap((operand) => originsOf(scope, operand));
  }
}

/** A value that is a name is copied scalar by scalar. Any other may mix all that it is made of. */
function edgesOf(scope: Scope, wire: AssignedWire, value: Expression): [Node, Node][] {
  const source = value.kind === "name" && possibleParts(scope, value);
  if (!source || extentOf(source.type).scalars !== extentOf(wire.target.type).scalars) {
    return originsOf(scope, value).map((origin) => [origin, wire]);
  }
  return source.candidates
    .flatMap(({ part }) => pairsOf(wire.target, part))
    .flatMap(([cell, leaf]) => nodesOf(leaf).map((origin): [Node, Node] => [origin, cell]));
}

/** Whatever it assigns to a variable may reach its signal too. */
function originsInProcess(wire: ProcessWire): Node[] {
  return assignmentsIn(wire.scope, wire.body).flatMap(({ scope, statement }) =>
    statement.alternatives.flatMap(({ value }) => originsOf(scope, value)),
  );
}

export function flowsOf({ scope, wires, cells }: Design): Flows {
  const flows = new Map<Node, Set<Node>>();
  const add = (from: Node, to: Node): void => {
    reserve(50);
    flows.set(from, (flows.get(from) ?? new Set()).add(to));
  };
  for (const wire of new Set(wires.values())) {
    const targets = wire.kind === "wire" ? scalarsOf(wire.target) : wire.cells;
    for (const cell of targets.filter(hasBits)) add(wire, cell);
    if (wire.kind === "process wire") {
      for (const origin of originsInProcess(wire)) add(origin, wire);
      continue;
    }
    for (const { value } of wire.alternatives) {
      for (const [from, to] of edgesOf(scope, wire, withoutParentheses(value))) add(from, to);
    }
  }
  // A bit that is an input or a register may be any of its nine values.
  for (const cell of cells) {
    if (cell.type.kind === "std_logic" && !wires.has(cell)) add(SOURCE, cell);
  }
  return flows;
}

/** All that may hold a metavalue if these numbers may. */
export function reachedFrom(flows: Flows, numbers: Iterable<Cell>): ReadonlySet<Node> {
  const reached = new Set<Node>([SOURCE, ...numbers]);
  for (const node of reached) {
    for (const next of flows.get(node) ?? []) reached.add(next);
  }
  return reached;
}
