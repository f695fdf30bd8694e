// The ringlet template, filled in with a machine's own tokens.
import { type Token, tokenize } from "../vhdl/tokens.ts";
import type { Code } from "./code.ts";
import type { Action, Machine, State } from "./machine.ts";

/** The template's own tokens are told from the machine's by having no file. */
const NO_FILE = "";

/** Joins tokens, not text, so nothing that a machine holds can open a comment or a string. */
function vhdl(texts: readonly string[], ...parts: (Token | Code)[]): Code {
  return texts.flatMap((text, i) => tokenize(NO_FILE, text).concat(parts[i] ?? []));
}

function portOf(name: Token): Token {
  return { ...name, text: `EXTERNAL_${name.text}` };
}

function literalOf({ name }: State): Token {
  return { ...name, text: `STATE_${name.text}` };
}

function terminated(clauses: readonly Code[]): Code {
  return clauses.flatMap((clause) => vhdl`${clause};`);
}

/** A case on the current state, with an arm for each state that has something to do. */
function byState({ states }: Machine, partOf: (state: State) => Code, otherwise: Code): Code {
  const arms = states.flatMap((state) => {
    const part = partOf(state);
    return part.length > 0 ? vhdl`when ${literalOf(state)} => ${part}` : [];
  });
  return vhdl`case currentState is ${arms} when others => ${otherwise} end case;`;
}

function readsOf({ inputs }: State): Code {
  return inputs.flatMap((name) => vhdl`${name} <= ${portOf(name)};`);
}

function writesOf({ outputs }: State): Code {
  return outputs.flatMap((name) => vhdl`${portOf(name)} <= ${name};`);
}

function transitionsOf({ transitions }: State): Code {
  if (transitions.length === 0) return [];
  const branches = transitions.flatMap(
    ({ condition, target }) =>
      vhdl`elsif ${condition} then targetState <= ${literalOf(target)}; internalState <= OnExit;`,
  );
  return vhdl`if false then ${branches} else internalState <= Internal; end if;`;
}

function declarationsOf({ externals, variables, states, initialState }: Machine): Code {
  const literals = states.flatMap((state) => vhdl`, ${literalOf(state)}`);
  return vhdl`
    type MachineState is (NoState ${literals});
    type RingletPhase is
      (ReadSnapshot, OnEntry, NoOnEntry, CheckTransition, OnExit, Internal, WriteSnapshot);
    signal internalState : RingletPhase := ReadSnapshot;
    signal currentState, targetState : MachineState := ${literalOf(initialState)};
    signal previousRinglet : MachineState := NoState;
    ${externals.flatMap(({ name, type }) => vhdl`signal ${name} : ${type};`)}
    ${terminated(variables)}
    ${states.flatMap((state) => terminated(state.variables))}`;
}

function ringletOf(machine: Machine): Code {
  const nothing = vhdl`null;`;
  const action = (name: Action): Code =>
    byState(machine, ({ actions }) => actions.get(name) ?? [], nothing);
  return vhdl`
    case internalState is
      when ReadSnapshot =>
        ${byState(machine, readsOf, nothing)}
        if previousRinglet /= currentState then internalState <= OnEntry;
        else internalState <= NoOnEntry; end if;
      when OnEntry => ${action("onentry")} internalState <= CheckTransition;
      when NoOnEntry => internalState <= CheckTransition;
      when CheckTransition => ${byState(machine, transitionsOf, vhdl`internalState <= Internal;`)}
      when OnExit => ${action("onexit")} internalState <= WriteSnapshot;
      when Internal => ${action("internal")} internalState <= WriteSnapshot;
      when WriteSnapshot =>
        ${byState(machine, writesOf, nothing)}
        previousRinglet <= currentState;
        currentState <= targetState;
        internalState <= ReadSnapshot;
    end case;`;
}

/** A token of the template takes the place of the machine's last token before it. */
function placed(file: string, code: Code): Code {
  let last: Token = { text: "", file, line: 1 };
  return code.map((token) => {
    if (token.file !== NO_FILE) last = token;
    return { ...last, text: token.text };
  });
}

export function filledTemplate(file: string, machine: Machine): Code {
  const { includes, clock, externals } = machine;
  const ports = externals.flatMap(
    ({ name, declaration }) => vhdl`; ${portOf(name)} ${declaration}`,
  );
  const code = vhdl`
    ${terminated(includes)}
    entity machine is port (${clock} : in std_logic ${ports}); end;
    architecture ringlets of machine is
      ${declarationsOf(machine)}
    begin
      process (${clock}) begin
        if rising_edge(${clock}) then ${ringletOf(machine)} end if;
      end process;
    end;`;
  return placed(file, code);
}
