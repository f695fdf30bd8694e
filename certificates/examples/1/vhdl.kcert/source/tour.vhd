-- Most of the VHDL that kcert reads: a counter that runs from a start until it is full.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package tour_types is
  type phase is (idle, running, full);
  type pair is array (0 to 1) of boolean;
  type sample is record
    level : integer range -3 to 3;
    seen : boolean;
  end record;
  subtype small is natural range 0 to 2;
  constant last : small := 2;
end package;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tour_types.all;

entity tour is
  port (
    clk, rst, start : in std_logic;
    level : in integer range -3 to 3;
    done : out boolean;
    lamps : out std_logic_vector(1 downto 0)
  );
end entity tour;

architecture rtl of tour is
  signal state : phase;
  signal count : unsigned(1 downto 0);
  signal history : pair;
  signal held : sample;
  signal busy : std_logic;
begin
  done <= state = full;
  busy <= '1' when state = running else '0';
  lamps <= busy & (not busy);

  step : process (clk)
    variable after_this : unsigned(1 downto 0);
  begin
    if rising_edge(clk) then
      after_this := to_unsigned(0, 2);
      if rst = '1' then
        state <= idle;
        count <= (others => '0');
        history <= (others => false);
        held.level <= 0;
        held.seen <= false;
      else
        history(1) <= history(0);
        history(0) <= start = '1';
        case state is
          when idle =>
            if start = '1' then
              state <= running;
            elsif level /= 0 then
              held.level <= -level;
              held.seen <= true;
            end if;
          when running =>
            after_this := count + 1;
            count <= after_this;
            if to_integer(after_this) >= last then
              state <= full;
            end if;
          when others => null;
        end case;
      end if;
    end if;
  end process step;
end architecture rtl;
