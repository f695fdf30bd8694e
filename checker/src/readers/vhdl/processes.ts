// Elaborates a process: one that runs at the clock's edge, or a combinational one.
import { FALSE, TRUE } from "../../formulas.ts";
import { Refusal } from "../../refusal.ts";
import { declareAll, type Namer } from "./declarations.ts";
import { evaluateCondition } from "./expressions.ts";
import { level } from "./logic.ts";
import { staticRun } from "./run.ts";
import {
  type Cell,
  CLOCKED_FORM,
  demandUse,
  innerScope,
  isStaticSuffix,
  lookUp,
  type Scope,
  STD_LOGIC_1164,
} from "./scope.ts";
import {
  type Expression,
  namesIn,
  type ProcessSyntax,
  type Statement,
  withoutParentheses,
} from "./syntax.ts";
import { cellsOfStaticPrefix } from "./targets.ts";
import { staticValue } from "./terms.ts";
import { demandAt, outside, type Token, word } from "./tokens.ts";

export interface Reset {
  readonly port: Cell;
  readonly active: "0" | "1";
  readonly idle: "0" | "1";
}

/** A process that runs at each rising edge of its clock. */
export interface Process {
  readonly kind: "process";
  readonly first: Token;
  readonly clock: Cell;
  readonly isAsynchronous: boolean;
  readonly scope: Scope;
  readonly variables: readonly Cell[];
  /** What it does at an edge. An asynchronous reset that lasts over one acts as any other. */
  readonly body: readonly Statement[];
}

export interface Combinational {
  readonly kind: "combinational";
  readonly first: Token;
  readonly scope: Scope;
  readonly sensitivity: ReadonlySet<Cell> | "all";
  readonly body: readonly Statement[];
}

/** The `in std_logic` port of that name, if there is one. */
export function pinNamed(scope: Scope, name: string): Cell | undefined {
  const meaning = scope.names.get(name.toLowerCase())?.meaning;
  if (meaning?.kind !== "object" || meaning.mode !== "in") return undefined;
  const { cells } = meaning;
  return cells.kind === "scalar" && cells.type.kind === "std_logic" ? cells : undefined;
}

function identifierOf(expression: Expression): Token | undefined {
  return expression.kind === "name" && expression.suffixes.length === 0
    ? expression.first
    : undefined;
}

/** The `c` of `rising_edge(c)`. */
function clockOfCall(test: Expression): Token | undefined {
  if (test.kind !== "name" || word(test.first) !== "rising_edge") return undefined;
  const [suffix, second] = test.suffixes;
  return suffix?.kind === "index" && !second ? identifierOf(suffix.index) : undefined;
}

/** The `c` of `c'event and c = '1'`, in either order. */
function clockOfEvent(test: Expression): Token | undefined {
  if (test.kind !== "logical" || test.links.length > 1) return undefined;
  const [{ operator, right }] = test.links;
  const operands = [test.left, right].map(withoutParentheses);
  const event = operands.find((operand) => operand.kind === "attribute");
  const high = operands.find((operand) => operand.kind === "relation");
  if (operator !== "and" || !event || !high) return undefined;
  const clock = identifierOf(event.prefix);
  const isEvent = word(event.designator) === "event" && !event.operand;
  const isHigh =
    high.operator === "=" && high.right.kind === "character" && high.right.character === "1";
  return isEvent && isHigh && word(clock) === word(identifierOf(high.left)) ? clock : undefined;
}

function sensitivityOf(scope: Scope, { sensitivity }: ProcessSyntax): ReadonlySet<Cell> | "all" {
  if (sensitivity === "all") return sensitivity;
  return new Set(
    sensitivity.flatMap((name) => {
      const isSignal = lookUp(scope, name.first).kind === "object";
      const isFixed = name.suffixes.every((suffix) => isStaticSuffix(scope, suffix));
      demandAt(name.first, isSignal && isFixed, "a sensitivity list holds static names of signals");
      return cellsOfStaticPrefix(scope, name, "whole");
    }),
  );
}

/** It must read no signal but the reset, and hold just while that is active. */
function demandResetTest(scope: Scope, test: Expression, reset?: Reset): asserts reset {
  const read = namesIn(test).filter(({ first }) => lookUp(scope, first).kind === "object");
  const other: Token | undefined = read.find(
    ({ first }) => !reset || pinNamed(scope, first.text) !== reset.port,
  )?.first;
  if (other) {
    const form = outside("an asynchronous test of another signal than the reset");
    throw new Refusal(
      `${form}: if ${other.text} is the reset, give --reset-name ${other.text}`,
      other,
    );
  }
  demandAt(test.first, reset, CLOCKED_FORM);
  const [whileActive, whileIdle] = [reset.active, reset.idle].map((value) =>
    staticValue(evaluateCondition({ ...staticRun(scope), read: () => level(value) }, test)),
  );
  const flag = `${reset.active === "1" ? "give" : "leave out"} --reset-low if it is active at '${reset.idle}'`;
  const message = `this must hold just while ${reset.port.name} is '${reset.active}': ${flag}`;
  demandAt(test.first, whileActive === TRUE && whileIdle === FALSE, message);
}

/** `nameOf` names its types, and the cells of its variables. */
export function processOf(
  outer: Scope,
  syntax: ProcessSyntax,
  reset: Reset | undefined,
  nameOf: Namer,
): Process | Combinational {
  const { first, declarations, body } = syntax;
  const sensitivity = sensitivityOf(outer, syntax);
  const scope = innerScope(outer);
  const branches = body.length === 1 && body[0].kind === "if" ? body[0].branches : [];
  const [edge, before] = branches.toReversed();
  const test = edge?.condition && branches.length <= 2 && withoutParentheses(edge.condition);
  const name = test && (clockOfCall(test) ?? clockOfEvent(test));
  if (!name) {
    declareAll(scope, declarations);
    return { kind: "combinational", first, scope, sensitivity, body };
  }

  lookUp(outer, name);
  const clock = pinNamed(outer, name.text);
  demandAt(name, clock && clock !== reset?.port, outside("a clock that is not a std_logic input"));
  const variables = declareAll(scope, declarations, nameOf);
  demandUse(scope, STD_LOGIC_1164, "rising_edge", first);
  demandAt(first, !scope.names.has("rising_edge"), "a declaration hides rising_edge");
  const demandSensitive = (port: Cell): void => {
    const isListed = sensitivity === "all" || sensitivity.has(port);
    demandAt(first, isListed, `${port.name} is missing from this sensitivity list`);
  };
  demandSensitive(clock);
  const common = { kind: "process", first, clock, scope, variables } as const;
  if (!before?.condition) return { ...common, isAsynchronous: false, body: edge.body };
  demandResetTest(scope, before.condition, reset);
  demandSensitive(reset.port);
  const choice: Statement = { kind: "if", branches: [before, { body: edge.body }] };
  return { ...common, isAsynchronous: true, body: [choice] };
}
