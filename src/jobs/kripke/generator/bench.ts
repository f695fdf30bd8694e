// The simulation that runs the generator and prints each ringlet as a line of JSON.
import { type Machine, stateLiteral } from "../../../languages/llfsm/machine.ts";
import { byState, indent, type Lines } from "../../../languages/llfsm/template.ts";
import { type Observed, observedSignals } from "../structure.ts";

function memberLines(signals: readonly Observed[]): Lines {
  return signals.map(({ name, variable: { shape } }) => {
    const quoted = shape.kind !== "boolean" && shape.kind !== "integer";
    return `put("${name}", ${quoted ? `'"' & to_string(s.${name}) & '"'` : `to_string(s.${name})`});`;
  });
}

export function benchUnit(machine: Machine, capacity: number): Lines {
  const { name } = machine;
  const signals = observedSignals(machine);
  const block = (lines: Lines): string =>
    indent(lines, 3)
      .map((line) => `${line}\n`)
      .join("");
  const inputs = byState(machine, "s.currentState", ({ reads }) =>
    memberLines(signals.filter(({ variable, carried }) => !carried && reads.includes(variable))),
  );
  const names = machine.states.map(
    (state) => `when ${stateLiteral(state.name)} => return """${state.name}""";`,
  );
  return `entity ${name}_kripke_bench is
  generic (RUNNERS : positive := 9; CAPACITY : positive := ${capacity}; NINE_VALUED : boolean := true);
end entity;

architecture Simulation of ${name}_kripke_bench is
  signal clk                        : std_logic := '0';
  signal valid, completed, overflow : std_logic;
  signal readState, writeState      : KripkeState;

  function quoted(state : MachineState) return string is
  begin
    case state is
${block(names)}      when NoState => return "null";
    end case;
  end function;
begin
  generator : entity work.${name}_kripke
    generic map (RUNNERS, CAPACITY, NINE_VALUED)
    port map (clk, valid, '1', readState, writeState, completed, overflow);

  process
    variable text  : std.textio.line;
    variable first : boolean;

    procedure put(part : string) is
    begin
      std.textio.write(text, part);
    end procedure;

    procedure put(name, value : string) is
    begin
      if not first then
        put(",");
      end if;
      put('"' & name & """:" & value);
      first := false;
    end procedure;

    procedure putCarried(s : KripkeState) is
    begin
      put(",""executeOnEntry"":" & to_string(s.executeOnEntry) & ",""values"":{");
      first := true;
${block(memberLines(signals.filter(({ carried }) => carried)))}    end procedure;

    procedure putInputs(s : KripkeState) is
    begin
${block(inputs)}    end procedure;
  begin
    while completed /= '1' loop
      clk <= '0';
      wait for 4 ns;
      assert overflow = '0' report "more states than CAPACITY" severity failure;
      if valid = '1' then
        put("{""read"":{""state"":" & quoted(readState.currentState));
        putCarried(readState);
        putInputs(readState);
        put("}},""write"":{""state"":" & quoted(readState.currentState));
        put(",""nextState"":" & quoted(writeState.currentState));
        putCarried(writeState);
        put("}}}");
        std.textio.writeline(std.textio.output, text);
      end if;
      clk <= '1';
      wait for 4 ns;
    end loop;
    wait;
  end process;
end architecture;`.split("\n");
}
