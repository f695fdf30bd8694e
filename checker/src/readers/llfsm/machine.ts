// The fields of model.json, each with the form that keeps it in its place in the template.
import { demand } from "../../refusal.ts";
import { demandAt, type Token, word } from "../vhdl/tokens.ts";
import { type Code, clausesOf, demandWholeStatements, tokensIn } from "./code.ts";
import type { Json } from "./json.ts";

const ACTIONS = ["onentry", "onexit", "internal"] as const;
export type Action = (typeof ACTIONS)[number];

export interface External {
  readonly name: Token;
  readonly mode: "in" | "out";
  /** All that follows the name: `: in TYPE := VALUE`. */
  readonly declaration: Code;
  readonly type: Code;
}

export interface Transition {
  readonly condition: Code;
  readonly target: State;
}

export interface State {
  readonly name: Token;
  readonly variables: readonly Code[];
  /** The external variables that it lists, each by its name in that list. */
  readonly inputs: readonly Token[];
  readonly outputs: readonly Token[];
  /** Only those that have code. */
  readonly actions: ReadonlyMap<Action, Code>;
  /** Those that leave it, in the order of the file. */
  readonly transitions: Transition[];
}

export interface Machine {
  readonly includes: readonly Code[];
  readonly clock: Token;
  readonly externals: readonly External[];
  readonly variables: readonly Code[];
  readonly states: readonly State[];
  readonly initialState: State;
}

const NAME = /^[a-z]\w*$/i;

function codeOf(json: Json, key: string): Code {
  return tokensIn(json.string(key));
}

function nameOf(json: Json, key: string): Token {
  const code = codeOf(json, key);
  demandAt(json.string(key), code.length === 1 && NAME.test(code[0].text), "this is not a name");
  return code[0];
}

function clausesStartingWith(code: Code, keywords: readonly string[], wanted: string): Code[] {
  const clauses = clausesOf(code);
  for (const [first] of clauses) {
    demandAt(first, keywords.includes(word(first)), `only ${wanted} is read here`);
  }
  return clauses;
}

function signalsOf(json: Json, key: string): Code[] {
  return clausesStartingWith(codeOf(json, key), ["signal"], "a signal declaration");
}

function externalOf([name, ...declaration]: Code): External {
  const [colon, direction, ...rest] = declaration;
  const mode = word(direction);
  const isPort = NAME.test(name.text) && word(colon) === ":" && (mode === "in" || mode === "out");
  demandAt(name, isPort, 'only "NAME: in TYPE" or "NAME: out TYPE" is read here');
  const end = rest.findIndex(({ text }) => text === ":=");
  return { name, mode, declaration, type: end < 0 ? rest : rest.slice(0, end) };
}

function actionsOf(state: Json): Map<Action, Code> {
  const actions = new Map<Action, Code>();
  for (const json of state.list("actions")) {
    const name = nameOf(json, "name");
    const code = codeOf(json, "code");
    if (code.length === 0) continue;
    demandWholeStatements(code);
    const action = ACTIONS.find((each) => each === word(name));
    const message = `the action ${name.text} is repeated, or is not read`;
    demandAt(name, action && !actions.has(action), message);
    actions.set(action, code);
  }
  return actions;
}

function stateOf(json: Json, modes: ReadonlyMap<string, External["mode"]>): State {
  const listed = codeOf(json, "externalVariables");
  for (const name of listed) {
    demandAt(name, modes.has(word(name)), `${name.text} is not an external variable`);
  }
  return {
    name: nameOf(json, "name"),
    variables: signalsOf(json, "variables"),
    inputs: listed.filter((name) => modes.get(word(name)) === "in"),
    outputs: listed.filter((name) => modes.get(word(name)) === "out"),
    actions: actionsOf(json),
    transitions: [],
  };
}

export function machineOf(json: Json): Machine {
  demand(json.member("suspendedState").isAbsent, "a suspendedState is not read");
  const externals = clausesOf(codeOf(json, "externalVariables")).map(externalOf);
  const modes = new Map(externals.map(({ name, mode }) => [word(name), mode]));
  const states = json.list("states").map((state) => stateOf(state, modes));
  const byName = new Map(states.map((state) => [word(state.name), state]));
  const stateNamed = (owner: Json, key: string): State => {
    const name = nameOf(owner, key);
    const state = byName.get(word(name));
    demandAt(name, state, `there is no state ${name.text}`);
    return state;
  };
  for (const transition of json.list("transitions")) {
    const condition = codeOf(transition, "condition");
    demandAt(condition[0], !condition.map(word).includes("then"), "a condition is one expression");
    const target = stateNamed(transition, "target");
    stateNamed(transition, "source").transitions.push({ condition, target });
  }
  const [clock] = json.list("clocks");
  demand(clock, "the machine's clock is missing");
  const includes = codeOf(json, "includes");
  return {
    includes: clausesStartingWith(includes, ["library", "use"], "a library or use clause"),
    clock: nameOf(clock, "name"),
    externals,
    variables: signalsOf(json, "machineVariables"),
    states,
    initialState: stateNamed(json, "initialState"),
  };
}
