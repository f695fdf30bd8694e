// Puts the variables and the statements of a design together as a system.
import { type Term, TRUE } from "../../formulas.ts";
import type { Assumption, Model, Register, Stream } from "../../system.ts";
import { distinctNames } from "../names.ts";
import type { Variable } from "./design.ts";
import type { Elaborated } from "./elaborate.ts";
import { errorsOf } from "./errors.ts";
import { NOW } from "./evaluate.ts";
import { Statements } from "./statements.ts";
import { definedStreams } from "./streams.ts";
import { and, equal, isConstant } from "./terms.ts";
import { isOfType } from "./types.ts";

const IGNORED = "CTL ignores COMPASSION, as NuSMV does";

function statementsOf({ evaluator }: Elaborated): Statements {
  const statements = new Statements(evaluator);
  for (const { scope, item } of evaluator.design.items) {
    if (item.kind === "constraint") statements.constraint(item, scope);
    if (item.kind === "specification") statements.specification(item, scope);
  }
  const compassion = evaluator.design.items.find(
    ({ item }) => item.kind === "constraint" && item.at.text === "COMPASSION",
  )?.item;
  if (
    compassion?.kind === "constraint" &&
    statements.properties.some(({ kind }) => kind === "ctl")
  ) {
    evaluator.site(compassion.at).note(IGNORED);
  }
  return statements;
}

/** The register of each state variable that `x := e` does not define. Adds to the statements. */
function assignedRegisters({ variables, state }: Elaborated, { init, faults }: Statements) {
  const registers = new Map<Variable, Register>();
  for (const variable of variables) {
    if (variable.role === "IVAR") continue;
    if (state.assigned(variable).always) {
      faults.step.push(state.always(variable, NOW).faults);
      continue;
    }
    const [start, move] = [state.first(variable), state.next(variable)];
    faults.first.push(start.faults);
    faults.move.push(move.faults);
    const first = isConstant(start.term) ? start.term : undefined;
    if (!first) init.push(equal(variable.term, start.term));
    registers.set(variable, { variable: variable.term, first, next: move.term });
  }
  for (const [variable, term] of state.undetermined) {
    registers.set(variable, { variable: term, next: state.choiceOf(variable) });
  }
  return registers;
}

export function systemOf(elaborated: Elaborated): Model {
  const { evaluator, variables, state } = elaborated;
  const statements = statementsOf(elaborated);
  const defined = definedStreams(evaluator);
  const own = assignedRegisters(elaborated, statements);
  const errors = errorsOf(statements.faults);
  const init = and([...statements.init, errors?.init ?? TRUE]);
  const isBare = init !== TRUE || and(statements.trans) !== TRUE;

  // In a model of assignments alone, a variable that has none is what its author means for an input.
  const isPlain = !isBare && statements.invariants.length === 0;
  const hasStates = statements.properties.some(({ kind }) => kind === "ctl");
  const isInput = (variable: Variable): boolean => {
    const { init, always, next } = state.assigned(variable);
    const isFree = !init && !always && next.size === 0 && !state.foreseen.has(variable);
    return variable.role === "IVAR" || (variable.role === "VAR" && isFree && isPlain && !hasStates);
  };

  const [inputs, successors, trans]: Term[][] = [[], [], statements.trans];
  const registers: Register[] = [];
  const streams: Stream[] = [];
  const types: Term[] = [];
  for (const variable of variables) {
    const { name, type } = variable;
    const role = isInput(variable) ? "input" : "local";
    const term = state.assigned(variable).always ? state.always(variable, NOW).term : variable.term;
    const { labels, word } = type;
    streams.push({ name, role, term, ...(labels && { labels }), ...(word && { word }) });
    if (role === "input") {
      inputs.push(term);
      types.push(isOfType(term, type));
      continue;
    }
    const register = own.get(variable);
    if (!register) continue;
    registers.push(register);
    types.push(isOfType(register.variable, type));
    const choice = state.choices.get(variable);
    if (!choice) continue;
    const isSuccessor = isBare && register.next === choice;
    (isSuccessor ? successors : inputs).push(choice);
    (isSuccessor ? trans : types).push(isOfType(choice, type));
  }

  const typing = and([...types, errors?.type ?? TRUE]);
  const assumptions: Assumption[] =
    typing === TRUE ? [] : [{ name: "the types of the variables", term: typing, typing: true }];
  const properties = [...statements.properties, ...(errors ? [errors.property] : [])];
  const names = distinctNames(properties.map(({ name }) => name));
  const { justice, compassion } = statements;
  return {
    inputs,
    registers: [
      ...registers,
      ...statements.records,
      ...(errors?.register ? [errors.register] : []),
    ],
    assumptions: [...assumptions, ...statements.invariants],
    properties: properties.map((property, i) => ({ ...property, name: names[i] })),
    streams: [...streams, ...defined, ...(errors ? [errors.stream] : [])],
    bare: isBare,
    init,
    trans: and(trans),
    successors,
    ...(justice.length + compassion.length > 0 && { fairness: { justice, compassion } }),
    caveats: [...evaluator.reading.caveats.values()],
  };
}
