-- Plays one test of a kit. TEST is KIT/NAME, and RESULTS is RESULTS/NAME.bin. It is VHDL-2008.
--
-- It drives after the rising edge of clk, as a register does. Start clk after reset.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity kit_driver is
  generic (TEST, RESULTS : string);
  port (
    clk           : in  std_logic;
    -- The command port.
    command_valid : out std_logic := '0';
    command_ready : in  std_logic;
    command       : out std_logic_vector(7 downto 0) := x"00";
    -- Every command that has been taken is done, and its copies are in memory.
    idle          : in  std_logic;
    -- A way into main memory. What is read comes a clock after its address.
    write_enable  : out std_logic := '0';
    address       : out unsigned(31 downto 0) := x"00000000";
    data_out      : out std_logic_vector(7 downto 0) := x"00";
    data_in       : in  std_logic_vector(7 downto 0);
    done          : out boolean := false);
end entity;

architecture behaviour of kit_driver is
begin
  process
    type bytes is file of character;
    file steps    : text  open read_mode  is TEST & "/steps.txt";
    file commands : bytes open read_mode  is TEST & "/commands.bin";
    file memory   : bytes open read_mode  is TEST & "/memory.bin";
    file saved    : bytes open write_mode is RESULTS;
    variable words         : line;
    variable step          : string(1 to 9);
    variable letters       : natural;
    variable start, length : unsigned(31 downto 0);

    impure function next_byte(file source : bytes) return std_logic_vector is
      variable byte : character;
    begin
      read(source, byte);
      return std_logic_vector(to_unsigned(character'pos(byte), 8));
    end function;
  begin
    readline(steps, words);
    assert words.all = "gxsim-kit 1" report "not a kit of version 1" severity failure;
    while not endfile(steps) loop
      readline(steps, words);
      sread(words, step, letters);
      if step(1 to letters) = "wait" then
        wait until rising_edge(clk);
        wait until rising_edge(clk) and idle = '1';
      elsif step(1 to letters) = "send" then
        hread(words, length);
        for n in 1 to to_integer(length) loop
          command_valid <= '1';
          command <= next_byte(commands);
          wait until rising_edge(clk) and command_ready = '1';
        end loop;
        command_valid <= '0';
      elsif step(1 to letters) = "store" then
        hread(words, start);
        hread(words, length);
        for n in 0 to to_integer(length) - 1 loop
          write_enable <= '1';
          address <= start + n;
          data_out <= next_byte(memory);
          wait until rising_edge(clk);
        end loop;
        write_enable <= '0';
      else
        assert step(1 to letters) = "save" report "unknown step " & step severity failure;
        hread(words, start);
        hread(words, length);
        for n in 0 to to_integer(length) loop
          address <= start + minimum(n, to_integer(length) - 1);
          wait until rising_edge(clk);
          if n > 0 then
            write(saved, character'val(to_integer(unsigned(data_in))));
          end if;
        end loop;
      end if;
    end loop;
    file_close(saved);
    done <= true;
    wait;
  end process;
end architecture;
