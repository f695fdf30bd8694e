// The Kripke structure generator: VHDL that explores a machine by running copies of it.
import {
  isExternal,
  type Machine,
  portName,
  type State,
  stateLiteral,
  type Variable,
} from "../../languages/llfsm/machine.ts";
import {
  aligned,
  byState,
  indent,
  type Lines,
  ringletCase,
  signalDeclarations,
  stateType,
} from "../../languages/llfsm/template.ts";
import { benchUnit } from "./generator-bench.ts";
import { observedSignals } from "./structure.ts";

const LARGEST_CAPACITY = 256;

function typesUnit(machine: Machine): Lines {
  const fields = observedSignals(machine).map(
    ({ name, variable }) => [name, `${variable.type};`] as const,
  );
  return [
    `package ${machine.name}_kripke_types is`,
    ...indent(stateType(machine)),
    "",
    "  -- The machine between two ringlets. An input counts only where a ringlet is about to read it.",
    "  type KripkeState is record",
    ...indent(
      aligned([["currentState", "MachineState;"], ["executeOnEntry", "boolean;"], ...fields]),
      2,
    ),
    "  end record;",
    "",
    "  type KripkeStates is array (natural range <>) of KripkeState;",
    "end package;",
  ];
}

/** The machine's own template, with a way to start it in any state and to stop it a ringlet later. */
function runnerUnit(machine: Machine): Lines {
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

function firstValue({ shape }: Variable): string {
  if (shape.kind === "boolean") return "false";
  if (shape.kind === "integer") return `${shape.low}`;
  if (shape.kind === "logic") return "FIRST_LOGIC";
  return shape.kind === "bits" ? "(others => FIRST_LOGIC)" : "(others => '0')";
}

/** One digit of an odometer over the inputs. */
function advanceLines({ name, shape }: Variable): Lines {
  const field = `s.${name}`;
  if (shape.kind === "logic") return [`advance(${field}, carry);`];
  if (shape.kind === "boolean")
    return ["if carry then", `  carry := ${field};`, `  ${field} := not ${field};`, "end if;"];
  if (shape.kind === "signed" || shape.kind === "unsigned") {
    return [
      "if carry then",
      `  ${field} := ${field} ${shape.kind === "signed" ? "+ (-1)" : "+ 1"};`,
      `  carry := ${field} = 0;`,
      "end if;",
    ];
  }
  if (shape.kind !== "integer")
    return [`for i in ${field}'reverse_range loop`, `  advance(${field}(i), carry);`, "end loop;"];
  return [
    `if carry and ${field} = ${shape.high} then`,
    `  ${field} := ${shape.low};`,
    "elsif carry then",
    `  ${field} := ${field} + 1;`,
    "  carry := false;",
    "end if;",
  ];
}

function subprograms(machine: Machine): string {
  const signals = observedSignals(machine);
  const block = (lines: Lines): string =>
    indent(lines, 2)
      .map((line) => `${line}\n`)
      .join("");
  const each = (body: (state: State) => Lines): string =>
    block(byState(machine, "s.currentState", body));
  // An external variable's initial value is its port's, and not its snapshot's.
  const initialized = signals.filter(
    ({ name, variable }) =>
      variable.initial !== undefined && (name !== variable.name || !isExternal(variable)),
  );
  const carried = [
    "currentState",
    "executeOnEntry",
    ...signals.filter((signal) => signal.carried).map(({ name }) => name),
  ];
  return `  function initialState return KripkeState is
    variable s : KripkeState;
  begin
    s.currentState := ${stateLiteral(machine.initialState)};
    s.executeOnEntry := true;
${block(initialized.map(({ name, variable }) => `s.${name} := ${variable.initial};`))}    return s;
  end function;

  -- Whether the same ringlets follow both.
  function same(a, b : KripkeState) return boolean is
  begin
    return ${signalsEqual(carried, machine).join("\n      and ")};
  end function;

  -- Sets the inputs that the state reads to their first combination.
  function withFirstInputs(state : KripkeState) return KripkeState is
    variable s : KripkeState := state;
  begin
${each(({ reads }) => reads.map((input) => `s.${input.name} := ${firstValue(input)};`))}    return s;
  end function;

  procedure advance(value : inout std_logic; carry : inout boolean) is
  begin
    if carry and value = LAST_LOGIC then
      value := FIRST_LOGIC;
    elsif carry then
      if    value = '0' then value := '1';
      elsif value = 'U' then value := 'X';
      elsif value = 'X' then value := '0';
      elsif value = '1' then value := 'Z';
      elsif value = 'Z' then value := 'W';
      elsif value = 'W' then value := 'L';
      elsif value = 'L' then value := 'H';
      else                   value := '-';
      end if;
      carry := false;
    end if;
  end procedure;

  -- Moves to the next combination. The carry stays true if that was the last.
  procedure advance(s : inout KripkeState; carry : inout boolean) is
  begin
${each(({ reads }) => reads.toReversed().flatMap(advanceLines))}  end procedure;`;
}

function signalsEqual(names: readonly string[], machine: Machine): string[] {
  // The "=" of numeric_std is false where either side has a metavalue.
  const numeric = observedSignals(machine).filter(
    ({ variable: { shape } }) => shape.kind === "signed" || shape.kind === "unsigned",
  );
  const side = (record: string, name: string): string =>
    numeric.some((signal) => signal.name === name)
      ? `std_logic_vector(${record}.${name})`
      : `${record}.${name}`;
  return names.map((name) => `${side("a", name)} = ${side("b", name)}`);
}

function generatorUnit(machine: Machine, capacity: number): Lines {
  const { name } = machine;
  return `entity ${name}_kripke is
  generic (
    RUNNERS     : positive := 9;  -- copies of the machine that run at once
    CAPACITY    : positive := ${capacity};  -- distinct states between ringlets that can be kept
    NINE_VALUED : boolean := true  -- if false, an input's bits are only '0' and '1'
  );
  port (
    clk        : in  std_logic;
    -- Each ringlet is offered once, and is taken at a rising edge where valid and ready are high.
    valid      : out std_logic;
    ready      : in  std_logic := '1';
    readState  : out KripkeState;
    writeState : out KripkeState;  -- its currentState is the state of the next ringlet
    -- One of these rises at the end. After an overflow the structure is incomplete.
    completed  : out std_logic;
    overflow   : out std_logic
  );
end entity;

architecture Behavioral of ${name}_kripke is
  function choose(nine, two : std_logic) return std_logic is
  begin
    if NINE_VALUED then
      return nine;
    end if;
    return two;
  end function;

  constant FIRST_LOGIC : std_logic := choose('U', '0');
  constant LAST_LOGIC  : std_logic := choose('-', '1');

${subprograms(machine)}

  -- A multiplexer. With states(index), synthesis would try to make a memory of the array.
  function pick(states : KripkeStates; index : natural) return KripkeState is
    variable s : KripkeState := states(0);
  begin
    for i in states'range loop
      if i = index then
        s := states(i);
      end if;
    end loop;
    return s;
  end function;

  type Step is (Dequeue, Distribute, Launch, Execute, Collect, Finished, Full);
  signal doing : Step := Dequeue;

  -- Every state found so far. Those from explored on are the queue.
  signal seen     : KripkeStates(0 to CAPACITY - 1) := (others => withFirstInputs(initialState));
  signal found    : natural range 0 to CAPACITY := 1;
  signal explored : natural range 0 to CAPACITY := 0;

  -- The next Read state to hand out, unless the inputs' combinations are exhausted.
  signal pending   : KripkeState;
  signal exhausted : boolean;

  signal reads, writes : KripkeStates(0 to RUNNERS - 1);
  signal done          : boolean_vector(0 to RUNNERS - 1);
  signal start         : boolean;
  signal last, current : natural range 0 to RUNNERS - 1;
begin
  copies : for i in 0 to RUNNERS - 1 generate
    runner : entity work.${name}_kripke_runner
      port map (clk, start and i <= last, reads(i), writes(i), done(i));
  end generate;

  start      <= doing = Launch;
  valid      <= '1' when doing = Collect else '0';
  completed  <= '1' when doing = Finished else '0';
  overflow   <= '1' when doing = Full else '0';
  readState  <= pick(reads, current);
  writeState <= pick(writes, current);

  process (clk)
    variable job   : KripkeState;
    variable carry : boolean;
    variable known : boolean;
  begin
    if rising_edge(clk) then
      case doing is
        when Dequeue =>
          if explored = found then
            doing <= Finished;
          else
            pending  <= pick(seen, explored);
            explored <= explored + 1;
            doing    <= Distribute;
          end if;

        when Distribute =>
          job   := pending;
          carry := false;
          for i in 0 to RUNNERS - 1 loop
            if not carry then
              reads(i) <= job;
              last     <= i;
              carry    := true;
              advance(job, carry);
            end if;
          end loop;
          pending   <= job;
          exhausted <= carry;
          current   <= 0;
          doing     <= Launch;

        when Launch =>
          doing <= Execute;

        when Execute =>
          -- All ringlets are equally long.
          if done(0) then
            doing <= Collect;
          end if;

        when Collect =>
          if ready = '1' then
            if current < last then
              current <= current + 1;
            elsif exhausted then
              doing <= Dequeue;
            else
              doing <= Distribute;
            end if;

            job   := withFirstInputs(writeState);
            known := false;
            for i in seen'range loop
              known := known or (i < found and same(seen(i), job));
            end loop;
            if not known and found = CAPACITY then
              doing <= Full;
            elsif not known then
              for i in seen'range loop
                if i = found then
                  seen(i) <= job;
                end if;
              end loop;
              found <= found + 1;
            end if;
          end if;

        when Finished | Full =>
          null;
      end case;
    end if;
  end process;
end architecture;`.split("\n");
}

/** The default size of the generator's table: what the types allow, up to a size that still fits. */
function capacityOf(machine: Machine): number {
  const sizes = observedSignals(machine)
    .filter(({ carried }) => carried)
    .map(({ variable: { shape } }) => {
      if (shape.kind === "integer") return shape.high - shape.low + 1;
      if (shape.kind === "boolean") return 2;
      if (shape.kind === "logic") return 9;
      return shape.kind === "bits" ? 9 ** shape.width : 2 ** shape.width + 1;
    });
  return Math.min(
    LARGEST_CAPACITY,
    sizes.reduce((a, b) => a * b, 2 * machine.states.length),
  );
}

export function kripkeGenerator(machine: Machine): string {
  const { name, includes } = machine;
  const capacity = capacityOf(machine);
  const context = [...includes, `use work.${name}_kripke_types.all;`, ""];
  return [
    `-- The Kripke structure generator of ${name}, generated by kcert.`,
    "--",
    `-- ${name}_kripke takes a state from its queue, runs a ringlet from it for each combination of`,
    "-- the inputs that the state reads, and queues each new state that they end in.",
    `-- To see the ringlets, simulate ${name}_kripke_bench.`,
    "",
    ...includes,
    "",
    ...typesUnit(machine),
    "",
    ...context,
    ...runnerUnit(machine),
    "",
    ...context,
    ...generatorUnit(machine, capacity),
    "",
    "-- pragma translate_off",
    ...context,
    ...benchUnit(machine, capacity),
    "-- pragma translate_on",
    "",
  ].join("\n");
}
