-- A counter with an enumeration and a record, which GHDL dumps whole only as GHW. STUCK keeps the state at Idle.
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

entity states is
  generic (STUCK : boolean := false);
end entity;

architecture bench of states is
  type state_t is (Idle, Walk, Drain);
  type item_t is record
    valid : std_logic;
    count : unsigned(3 downto 0);
  end record;
  signal clk   : std_logic := '0';
  signal state : state_t := Idle;
  signal item  : item_t := ('0', x"0");
begin
  clk <= not clk after 5 ns when now < 100 ns;

  process (clk) begin
    if rising_edge(clk) then
      item <= (not item.valid, item.count + 1);
      if item.count = 3 and not STUCK then
        state <= Walk;
      end if;
    end if;
  end process;
end architecture;
