// Puts the variables and the statements of a design together as a system.
import { FALSE, subterms, type Term, TRUE } from "../../formulas.ts";
import type { Assumption, Model, Register, Stream } from "../../system.ts";
import { distinctNames } from "../names.ts";
import type { Variable } from "./design.ts";
import type { Elaborated } from "./elaborate.ts";
import { errorsOf } from "./errors.ts";
import { NOW } from "./evaluate.ts";
import { Statements } from "./statements.ts";
import { definedStreams } from "./streams.ts";
import { and, equal, isConstant, not } from "./terms.ts";
import { isOfType, type Type } from "./types.ts";
import { withWaivers } from "./waivers.ts";

interface Assignments {
  /** For each state variable that `x := e` does not define. */
  readonly registers: Map<Variable, Register>;
  readonly init: readonly Term[];
  readonly faults: Statements["faults"];
}

function assignmentsOf({ variables, state }: Elaborated): Assignments {
  const registers = new Map<Variable, Register>();
  const init: Term[] = [];
  const faults: Statements["faults"] = { first: [], step: [], move: [] };
  for (const variable of variables) {
    if (variable.role === "IVAR") continue;
    if (state.assigned(variable).always) {
      faults.step.push(state.always(variable, NOW).faults);
      continue;
    }
    const [start, move] = [state.first(variable), state.next(variable)];
    faults.first.push(start.faults);
    faults.move.push(move.faults);
    init.push(equal(variable.term, start.term));
    registers.set(variable, { variable: variable.term, next: move.term });
  }
  for (const [variable, term] of state.undetermined) {
    registers.set(variable, { variable: term, next: state.choiceOf(variable) });
  }
  return { registers, init, faults };
}

/** A formula as an equation: `x` is `x = TRUE`, and `!x` is `x = FALSE`. */
function sidesOf(formula: Term): readonly Term[] {
  if (formula.op === "=") return formula.args;
  return formula.op === "not" ? [not(formula), FALSE] : [formula, TRUE];
}

/** Each conjunct that gives a register a constant of its type becomes its first value. Returns the rest. */
function takeFirstValues(init: readonly Term[], registers: Map<Variable, Register>): Term {
  const owners = new Map([...registers].map(([owner, { variable }]) => [variable, owner]));
  const rest: Term[] = [];
  for (const conjunct of subterms(init, ({ op, args }) => (op === "and" ? args : []))) {
    const [variable, first] = sidesOf(conjunct);
    const owner = owners.get(variable);
    if (owner && isConstant(first) && isOfType(first, owner.type) === TRUE) {
      registers.set(owner, { ...(registers.get(owner) as Register), first });
      owners.delete(variable);
    } else if (conjunct.op !== "and") rest.push(conjunct);
  }
  return and(rest);
}

function typing(term: Term, type: Type): Assumption[] {
  if (!type.interval) return [];
  return [{ name: `the type of ${term.name}`, term: isOfType(term, type), typing: true }];
}

export function systemOf(elaborated: Elaborated): Model {
  const { evaluator, variables, state } = elaborated;
  const statements = new Statements(evaluator);
  const defined = definedStreams(evaluator);
  const { registers: own, init: starts, faults } = assignmentsOf(elaborated);
  const errors = errorsOf([statements.faults, faults]);
  const stated = withWaivers(
    statements,
    state,
    [...own.values()],
    faults,
    errors?.register?.variable,
  );
  const init = and([takeFirstValues([...stated.init, ...starts], own), errors?.init ?? TRUE]);
  const { trans, invariants } = stated;
  const { justice, compassion } = statements;
  const bare = and([init, ...trans, ...invariants.map(({ term }) => term)]) !== TRUE;

  // Where nothing constrains a variable, it is an input, unless CTL needs it as a part of the state.
  const mayBeInputs = !bare && !statements.hasCtl;
  const isFree = (variable: Variable, { first, next }: Register): boolean =>
    !first && next === state.choices.get(variable) && !state.foreseen.has(variable);

  const [inputs, successors]: Term[][] = [[], []];
  const registers: Register[] = [];
  const streams: Stream[] = [];
  const types: Assumption[] = [];
  for (const variable of variables) {
    const { name, type } = variable;
    const { labels, word } = type;
    const register = own.get(variable);
    const { always } = state.assigned(variable);
    const isInput = !always && (!register || (mayBeInputs && isFree(variable, register)));
    const term = always ? state.always(variable, NOW).term : variable.term;
    const role = isInput ? "input" : "local";
    streams.push({ name, role, term, ...(labels && { labels }), ...(word && { word }) });
    if (isInput) {
      inputs.push(term);
      types.push(...typing(term, type));
    }
    if (isInput || !register) continue;
    registers.push(register);
    types.push(...typing(register.variable, type));
    const choice = state.choices.get(variable);
    if (bare && register.next === choice) {
      successors.push(choice);
      trans.push(isOfType(choice, type));
    } else if (choice) {
      inputs.push(choice);
      types.push(...typing(choice, type));
    }
  }
  if (errors?.register) types.push(...typing(errors.register.variable, errors.type));

  const properties = [...statements.properties, ...(errors ? [errors.property] : [])];
  const names = distinctNames(properties.map(({ name }) => name));
  return {
    inputs,
    registers: [
      ...registers,
      ...statements.records,
      ...(errors?.register ? [errors.register] : []),
    ],
    assumptions: [...types, ...invariants],
    properties: properties.map((property, i) => ({ ...property, name: names[i] })),
    streams: [...streams, ...defined, ...(errors ? [errors.stream] : [])],
    bare,
    inputsOnSteps: true,
    hasSymbols: true,
    init,
    trans: and(trans),
    successors,
    ...(justice.length + compassion.length > 0 && { fairness: { justice, compassion } }),
    caveats: [...evaluator.reading.caveats.values()],
  };
}
