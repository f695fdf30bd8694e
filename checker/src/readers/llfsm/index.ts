// A logic-labelled finite-state machine means what the ringlet template means, filled in with the
// machine's own VHDL. certificates/llfsm.md specifies it.
import { inFile } from "../../refusal.ts";
import type { Source } from "../../system.ts";
import { type Entity, readDesign } from "../vhdl/index.ts";
import { type Token, tokenize } from "../vhdl/tokens.ts";
import {
  type Code,
  enclosed,
  insist,
  type Json,
  parseJson,
  pieces,
  tokensIn,
  word,
} from "./code.ts";

const prefixed = (prefix: string, name: Token): Code => [{ ...name, text: prefix + name.text }];

function vhdl(texts: readonly string[], ...parts: (Token | Code)[]): Code {
  return texts.flatMap((text, i) => tokenize("", text).concat(parts[i] ?? []));
}

function list(value: unknown): Json[] {
  insist(Array.isArray(value), "a list of the machine is missing");
  return value;
}

function template(file: string, source: string): Code {
  const { json: machine, strings } = parseJson(file, source);
  const code = (value: unknown): Code => {
    insist(typeof value === "string", "a string of the machine is missing");
    return tokensIn(strings[Number(value)]);
  };
  const name = (value: unknown): Token => {
    const [token, more] = code(value);
    insist(/^[a-z]\w*$/.test(word(token)) && !more, "this is not a name", strings[Number(value)]);
    return token;
  };
  const clauses = (value: unknown, pattern: RegExp, wanted: string): Code =>
    pieces(code(value), pattern, wanted).flatMap((piece) => vhdl`${piece};`);
  const signals = (value: unknown): Code => clauses(value, /^signal /, "a signal declaration");
  insist((machine?.suspendedState ?? null) === null, "a suspendedState is not read");

  const form = '"NAME: in TYPE" or "NAME: out TYPE"';
  const externals = pieces(code(machine?.externalVariables), /^[a-z]\w* : (in|out) /, form);
  const ports = externals.map(([x, ...rest]) => vhdl`; ${prefixed("EXTERNAL_", x)} ${rest}`);
  const modes = new Map(externals.map(([x, , mode]) => [word(x), word(mode)]));
  const snapshots = externals.map(([x, , , ...type]) => {
    const end = [...type.map(word), ":="].indexOf(":=");
    return vhdl`signal ${x} : ${type.slice(0, end)};`;
  });

  const states = list(machine?.states).map((state) => {
    const phases = new Map(["in", "out", "check"].map((phase) => [phase, [] as Code[]]));
    for (const action of list(state?.actions)) {
      const [title, body] = [name(action?.name), enclosed(code(action?.code))];
      const known = /^(onentry|onexit|internal)$/.test(word(title)) && !phases.has(word(title));
      insist(known || !body[0], `the action ${title.text} is repeated, or is not read`, title);
      if (body[0]) phases.set(word(title), [body]);
    }
    for (const x of code(state?.externalVariables)) {
      const [mode, port] = [modes.get(word(x)), prefixed("EXTERNAL_", x)];
      insist(mode, `${x.text} is not an external variable`, x);
      phases.get(mode)?.push(mode === "in" ? vhdl`${x} <= ${port};` : vhdl`${port} <= ${x};`);
    }
    return { title: name(state?.name), literal: prefixed("STATE_", name(state?.name)), phases };
  });
  const byName = new Map(states.map((state) => [word(state.title), state]));
  const stateOf = (value: unknown): (typeof states)[number] => {
    const state = byName.get(word(name(value)));
    insist(state, `there is no state ${name(value).text}`, name(value));
    return state;
  };
  for (const transition of list(machine?.transitions)) {
    const [guard, target] = [code(transition?.condition), stateOf(transition?.target).literal];
    insist(!guard.map(word).includes("then"), "a condition is one expression", guard[0]);
    const branch = vhdl`elsif ${guard} then targetState <= ${target}; internalState <= OnExit;`;
    stateOf(transition?.source).phases.get("check")?.push(branch);
  }

  const each = (phase: string, otherwise = vhdl`null;`, around = (body: Code) => body): Code => {
    const arms = states.flatMap(({ literal, phases }) => {
      const body = phases.get(phase)?.flat() ?? [];
      return body[0] ? vhdl`when ${literal} => ${around(body)}` : [];
    });
    return vhdl`case currentState is ${arms} when others => ${otherwise} end case;`;
  };
  const stay = vhdl`internalState <= Internal;`;
  const choice = (branches: Code): Code => vhdl`if false then ${branches} else ${stay} end if;`;
  const clock = name(list(machine?.clocks)[0]?.name);
  return vhdl`${clauses(machine?.includes, /^(library|use) /, "a library or use clause")}
    entity machine is port (${clock} : in std_logic ${ports.flat()}); end;
    architecture ringlets of machine is
      type MachineState is (NoState ${states.flatMap(({ literal }) => vhdl`, ${literal}`)});
      type RingletPhase is
        (ReadSnapshot, OnEntry, NoOnEntry, CheckTransition, OnExit, Internal, WriteSnapshot);
      signal internalState : RingletPhase := ReadSnapshot;
      signal currentState, targetState : MachineState := ${stateOf(machine?.initialState).literal};
      signal previousRinglet : MachineState := NoState;
      ${snapshots.flat()} ${signals(machine?.machineVariables)}
      ${list(machine?.states).flatMap((state) => signals(state?.variables))}
    begin process (${clock}) begin if rising_edge(${clock}) then case internalState is
      when ReadSnapshot => ${each("in")}
        if previousRinglet /= currentState then internalState <= OnEntry;
        else internalState <= NoOnEntry; end if;
      when OnEntry => ${each("onentry")} internalState <= CheckTransition;
      when NoOnEntry => internalState <= CheckTransition;
      when CheckTransition => ${each("check", stay, choice)}
      when OnExit => ${each("onexit")} internalState <= WriteSnapshot;
      when Internal => ${each("internal")} internalState <= WriteSnapshot;
      when WriteSnapshot => ${each("out")}
        previousRinglet <= currentState; currentState <= targetState; internalState <= ReadSnapshot;
    end case; end if; end process; end;`;
}

export function readMachine({ name: file, text, properties }: Source): Entity {
  const tokens = inFile(file, () => template(file, text));
  // A token of the template takes the place of the machine's last token before it.
  let last: Token = { text: "", file, line: 1 };
  const placed = tokens.map((token) => {
    if (token.file) last = token;
    return { ...last, text: token.text };
  });
  return { ...readDesign(placed, properties), main: undefined };
}
