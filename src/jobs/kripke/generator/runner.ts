// One copy of the machine, which runs one ringlet at a time.
import { isExternal, type Machine, portName } from "../../../languages/llfsm/machine.ts";
import {
  aligned,
  indent,
  type Lines,
  ringletCase,
  signalDeclarations,
} from "../../../languages/llfsm/template.ts";
import { observedSignals } from "../structure.ts";

/** The machine's own template, with a way to start it in any state and to stop it a ringlet later. */
export function runnerUnit(machine: Machine): Lines {
  const { name, variables } = machine;
  let prefix = "runner_";
  while (variables.some((variable) => variable.name.toLowerCase().startsWith(prefix)))
    prefix += "x_";
  const [clock, start, read, write, done] = ["clk", "start", "read", "write", "done"].map(
    (port) => prefix + port,
  );
  const signals = observedSignals(machine);
  const carried = signals.filter((signal) => signal.carried).map((signal) => signal.name);
  const externals = variables.filter(isExternal);
  const inputs = externals.filter(({ role }) => role === "input");
  return [
    `entity ${name}_kripke_runner is`,
    "  port (",
    ...indent(
      aligned([
        [clock, "in  std_logic;"],
        [start, "in  boolean;"],
        [read, "in  KripkeState;"],
        [write, "out KripkeState;"],
        [done, "out boolean := true"],
      ]),
      2,
    ),
    "  );",
    "end entity;",
    "",
    `architecture Behavioral of ${name}_kripke_runner is`,
    ...indent(signalDeclarations(machine)),
    "",
    ...indent(
      aligned(externals.map((variable) => [`signal ${portName(variable)}`, `${variable.type};`])),
    ),
    "begin",
    ...inputs.map((input) => `  ${portName(input)} <= ${read}.${input.name};`),
    `  ${write}.currentState <= currentState;`,
    `  ${write}.executeOnEntry <= previousRinglet /= currentState;`,
    ...signals.map((signal) => `  ${write}.${signal.name} <= ${signal.name};`),
    "",
    `  process (${clock})`,
    "  begin",
    `    if rising_edge(${clock}) then`,
    `      if ${start} then`,
    ...indent(
      [
        `currentState <= ${read}.currentState;`,
        `targetState <= ${read}.currentState;`,
        `previousRinglet <= NoState when ${read}.executeOnEntry else ${read}.currentState;`,
        ...carried.map((signal) => `${signal} <= ${read}.${signal};`),
        `${done} <= false;`,
      ],
      4,
    ),
    `      elsif not ${done} then`,
    `        ${done} <= internalState = WriteSnapshot;`,
    ...indent(ringletCase(machine), 4),
    "      end if;",
    "    end if;",
    "  end process;",
    "end architecture;",
  ];
}
