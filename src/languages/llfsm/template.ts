// The ringlet template, as lines of VHDL. The machine and the Kripke generator's runner share it.
import {
  type Action,
  type Machine,
  portName,
  type State,
  stateLiteral,
  type Variable,
} from "./machine.ts";

export type Lines = readonly string[];

export function indent(lines: Lines, levels = 1): string[] {
  return lines.map((line) => line && "  ".repeat(levels) + line);
}

/** The author's text, without the margin that its lines have in common. */
export function codeLines(code: string): string[] {
  const lines = code
    .trimEnd()
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd());
  const written = lines.filter((line) => line);
  const margin = written.reduce((least, line) => Math.min(least, line.search(/\S/)), code.length);
  return written.length === 0
    ? []
    : lines.slice(lines.indexOf(written[0])).map((line) => line.slice(margin));
}

/** Pads the names so that the colons stand in one column. */
export function aligned(rows: readonly (readonly [name: string, rest: string])[]): string[] {
  const width = rows.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  return rows.map(([name, rest]) => `${name.padEnd(width)} : ${rest}`);
}

export function withInitial({ type, initial }: Variable): string {
  return initial === undefined ? type : `${type} := ${initial}`;
}

export function remark({ comment }: Variable): string {
  return comment ? `  ${comment}` : "";
}

export function stateType({ states }: Machine): Lines {
  const literals = ["NoState", ...states.map(({ name }) => stateLiteral(name))];
  const line = `type MachineState is (${literals.join(", ")});`;
  if (line.length <= 96) return [line];
  return ["type MachineState is (", ...indent(literals.join(",\n").split("\n")), ");"];
}

export function signalDeclarations({ variables, initialState }: Machine): Lines {
  const section = (
    title: string,
    roles: readonly Variable["role"][],
    rest: (variable: Variable) => string,
  ): Lines => {
    const members = variables.filter(({ role }) => roles.includes(role));
    const rows = aligned(members.map((variable) => [`signal ${variable.name}`, rest(variable)]));
    return rows.length > 0 ? ["", `-- ${title}`, ...rows] : [];
  };
  const declared = (variable: Variable): string => `${withInitial(variable)};${remark(variable)}`;
  return [
    "type RingletPhase is",
    "  (ReadSnapshot, OnEntry, NoOnEntry, CheckTransition, OnExit, Internal, WriteSnapshot);",
    "",
    "signal internalState   : RingletPhase := ReadSnapshot;",
    `signal currentState    : MachineState := ${stateLiteral(initialState)};`,
    `signal targetState     : MachineState := ${stateLiteral(initialState)};`,
    "signal previousRinglet : MachineState := NoState;",
    ...section(
      "Snapshots of the external variables",
      ["input", "output"],
      ({ type }) => `${type};`,
    ),
    ...section("Machine variables", ["machine"], declared),
    ...section("State variables", ["state"], declared),
  ];
}

/** A `case` with an arm for each state that has something to do; nothing if none has. */
export function byState(
  { states }: Machine,
  selector: string,
  body: (state: State) => Lines,
  otherwise = "null;",
): Lines {
  const arms = states.flatMap((state) => {
    const lines = body(state);
    return lines.length > 0 ? [`when ${stateLiteral(state.name)} =>`, ...indent(lines)] : [];
  });
  if (arms.length === 0) return otherwise === "null;" ? [] : [otherwise];
  return [
    `case ${selector} is`,
    ...indent([...arms, "when others =>", `  ${otherwise}`]),
    "end case;",
  ];
}

function guardLines(keyword: string, condition: string): Lines {
  const lines = codeLines(condition);
  // A comment would swallow a `then` on its line.
  const fits = lines.length === 1 && !condition.includes("--");
  return fits ? [`${keyword} ${lines[0]} then`] : [keyword, ...indent(lines), "then"];
}

function transitionLines({ transitions }: State): Lines {
  const fire = (target: string): Lines => [
    `targetState   <= ${stateLiteral(target)};`,
    "internalState <= OnExit;",
  ];
  if (transitions.length === 0) return [];
  const [{ condition, target }] = transitions;
  if (transitions.length === 1 && condition.trim().toLowerCase() === "true") return fire(target);
  return [
    ...transitions.flatMap(({ condition, target }, i) => [
      ...guardLines(i === 0 ? "if" : "elsif", condition),
      ...indent(fire(target)),
    ]),
    "else",
    "  internalState <= Internal;",
    "end if;",
  ];
}

/** What one rising edge does: one of the five phases of a ringlet. */
export function ringletCase(machine: Machine): Lines {
  const each = (body: (state: State) => Lines, otherwise?: string): Lines =>
    byState(machine, "currentState", body, otherwise);
  const action = (name: Action, next: string): Lines => [
    ...each(({ actions }) => codeLines(actions[name])),
    `internalState <= ${next};`,
  ];
  const phases: Record<string, Lines> = {
    ReadSnapshot: [
      ...each(({ reads }) => reads.map((input) => `${input.name} <= ${portName(input)};`)),
      "if previousRinglet /= currentState then",
      "  internalState <= OnEntry;",
      "else",
      "  internalState <= NoOnEntry;",
      "end if;",
    ],
    OnEntry: action("OnEntry", "CheckTransition"),
    NoOnEntry: ["internalState <= CheckTransition;"],
    CheckTransition: each(transitionLines, "internalState <= Internal;"),
    OnExit: action("OnExit", "WriteSnapshot"),
    Internal: action("Internal", "WriteSnapshot"),
    WriteSnapshot: [
      ...each(({ writes }) => writes.map((output) => `${portName(output)} <= ${output.name};`)),
      "previousRinglet <= currentState;",
      "currentState    <= targetState;",
      "internalState   <= ReadSnapshot;",
    ],
  };
  const arms = Object.entries(phases).flatMap(([phase, lines]) => [
    "",
    `when ${phase} =>`,
    ...indent(lines),
  ]);
  return ["case internalState is", ...indent(arms.slice(1)), "end case;"];
}
