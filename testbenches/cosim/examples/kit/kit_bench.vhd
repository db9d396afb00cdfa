-- The VHDL driver, with a stand-in where your design goes. It holds up commands, and is slow to be idle.
package stand_in is
  procedure send(value : integer);
  procedure run_until_idle;
  procedure store(address, value : integer);
  impure function load(address : integer) return integer;
  attribute foreign of send : procedure is "VHPIDIRECT ./stand_in.so stand_in_command";
  attribute foreign of run_until_idle : procedure is "VHPIDIRECT ./stand_in.so stand_in_finish";
  attribute foreign of store : procedure is "VHPIDIRECT ./stand_in.so stand_in_write";
  attribute foreign of load : function is "VHPIDIRECT ./stand_in.so stand_in_read";
end package;

-- GHDL calls the C functions in place of these.
package body stand_in is
  procedure send(value : integer) is begin report "not linked" severity failure; end;
  procedure run_until_idle is begin report "not linked" severity failure; end;
  procedure store(address, value : integer) is begin report "not linked" severity failure; end;
  impure function load(address : integer) return integer is begin report "not linked" severity failure; end;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.stand_in.all;

entity kit_bench is
  generic (TEST, RESULTS : string);
end entity;

architecture bench of kit_bench is
  signal clk, command_valid, command_ready, idle, write_enable : std_logic := '0';
  signal command, data_out, data_in : std_logic_vector(7 downto 0) := x"00";
  signal address : unsigned(31 downto 0);
  signal busy : natural := 0;
  signal done : boolean;
begin
  clk <= not clk after 5 ns when not done;
  idle <= '1' when busy = 0 else '0';

  driver : entity work.kit_driver
    generic map (TEST, RESULTS)
    port map (clk, command_valid, command_ready, command, idle, write_enable, address, data_out, data_in, done);

  process (clk)
  begin
    if rising_edge(clk) then
      command_ready <= not command_ready;
      if command_valid and command_ready then
        send(to_integer(unsigned(command)));
        busy <= 10;
      elsif busy > 0 then
        if busy = 1 then
          run_until_idle;
        end if;
        busy <= busy - 1;
      end if;
      if write_enable then
        store(to_integer(address), to_integer(unsigned(data_out)));
      end if;
      data_in <= std_logic_vector(to_unsigned(load(to_integer(address)), 8));
    end if;
  end process;
end architecture;
