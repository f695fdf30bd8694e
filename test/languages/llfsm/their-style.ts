// VHDL in the style of the authors' generator: states and phases as bit patterns, and "no previous
// state" as 'Z' or, in its later versions, as the complement of the initial state.
import type { Machine } from "../../../src/languages/llfsm/machine.ts";

const PHASES = "CheckTransition Internal NoOnEntry OnEntry OnExit ReadSnapshot WriteSnapshot".split(
  " ",
);

export function inTheirStyle(machine: Machine, noState: "Z" | "complement" = "Z") {
  const { name, states, variables, initialState } = machine;
  const width = Math.max(1, states.length - 1).toString(2).length;
  const bits = (value: number, width: number) => `"${value.toString(2).padStart(width, "0")}"`;
  const [stateBits, phaseBits] = [width, 3].map((n) => `std_logic_vector(${n - 1} downto 0)`);
  const initial = states.findIndex(({ name }) => name === initialState);
  const none = noState === "Z" ? `"${"Z".repeat(width)}"` : bits(2 ** width - 1 - initial, width);
  const declared = ({ type, initial }) => (initial ? `${type} := ${initial}` : type);
  const modes = { input: "in", output: "out" };
  const ports = variables
    .filter(({ role }) => modes[role])
    .map((x) => `;\n    EXTERNAL_${x.name}: ${modes[x.role]} ${declared(x)}`);
  const signals = variables.map(
    (x) => `signal ${x.name}: ${modes[x.role] ? x.type : declared(x)};`,
  );
  const each = (body, otherwise = "null;") =>
    `case currentState is\n${states.map((state) => `when STATE_${state.name} =>\n${body(state)}\n`).join("")}when others => ${otherwise}\nend case;`;
  const check = ({ transitions }) =>
    transitions.reduceRight(
      (rest, { expression, target }) =>
        `if (${expression}) then\ntargetState <= STATE_${target};\ninternalState <= OnExit;\nelse\n${rest}\nend if;`,
      "internalState <= Internal;",
    );
  return `${machine.includes.join("\n")}
use IEEE.math_real.all;

entity ${name} is
  port(
    clk: in std_logic${ports.join("")}
  );
end ${name};

architecture Behavioral of ${name} is
${PHASES.map((phase, i) => `constant ${phase}: ${phaseBits} := ${bits(i, 3)};`).join("\n")}
signal internalState: ${phaseBits} := ReadSnapshot;
${states.map(({ name }, i) => `constant STATE_${name}: ${stateBits} := ${bits(i, width)};`).join("\n")}
signal currentState: ${stateBits} := STATE_${initialState};
signal targetState: ${stateBits} := STATE_${initialState};
signal previousRinglet: ${stateBits} := ${none};
${signals.join("\n")}
begin
process(clk) begin if (rising_edge(clk)) then
case internalState is
when CheckTransition => ${each(check, "internalState <= Internal;")}
when Internal => ${each(({ actions }) => actions.Internal)} internalState <= WriteSnapshot;
when NoOnEntry => internalState <= CheckTransition;
when OnEntry => ${each(({ actions }) => actions.OnEntry)} internalState <= CheckTransition;
when OnExit => ${each(({ actions }) => actions.OnExit)} internalState <= WriteSnapshot;
when ReadSnapshot =>
${each(({ reads }) => reads.map(({ name }) => `${name} <= EXTERNAL_${name};`).join("\n"))}
if (previousRinglet /= currentState) then internalState <= OnEntry;
else internalState <= NoOnEntry; end if;
when WriteSnapshot =>
${each(({ writes }) => writes.map(({ name }) => `EXTERNAL_${name} <= ${name};`).join("\n"))}
internalState <= ReadSnapshot; previousRinglet <= currentState; currentState <= targetState;
when others => null;
end case;
end if; end process;
end Behavioral;
`;
}
