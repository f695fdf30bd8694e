// The entity that keeps the queue of states, and hands their ringlets to the runners.
import type { Machine } from "../../../languages/llfsm/machine.ts";
import type { Lines } from "../../../languages/llfsm/template.ts";
import { subprograms } from "./subprograms.ts";

export function explorerUnit(machine: Machine, capacity: number): Lines {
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
