
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.gxsim_pkg.all;
use work.gxsim_bench_pkg.all;
use work.gxsim_table_pkg.all;

entity testbench is
  generic (
    -- The folder of the vectors.
    VECTORS : string := ".";
    -- How often a link is held up, by transaction, in percent.
    STALL   : natural := 10;
    -- The most clocks that memory or the frame buffer takes to answer.
    LATENCY : natural := 20;
    -- Chooses other stalls and latencies.
    SEED    : natural := 1;
    -- The clocks for which nothing more may come out at the end.
    LINGER  : natural := 1000);
end entity;

architecture bench of testbench is
  constant IT     : description_t := describe(VECTORS, "");
  constant SERVED : boolean := @SERVED@;
  -- The clocks with no transfer after which the design has hung, and after which it has finished a round.
  constant PATIENCE : positive := 100000;
  constant LULL     : positive := 50;

  component @MODULE@ is
    port (
      clk : in std_logic;
      rst : in std_logic@PINS@);
  end component;

  signal clk, moves   : std_logic := '0';
  signal rst          : std_logic := '1';
  signal clock, quiet : natural;
  signal limits       : integer_vector(0 to @PORTS@ - 1) := (others => integer'high * boolean'pos(not SERVED));
  signal states       : states_t(limits'range);
  signal no_answer    : std_logic_vector(0 downto 0);
@SIGNALS@begin
  clk <= not clk after 5 ns;
  moves <= '0'@MOVES@;

  -- The first rising edge is in reset, and the second is clock 0.
  process (clk)
  begin
    if rising_edge(clk) then
      rst <= '0';
      clock <= clock + boolean'pos(rst = '0');
      quiet <= 0 when moves = '1' else quiet + 1;
    end if;
  end process;

@BODY@
  dut : @MODULE@ port map (
    clk => clk,
    rst => rst@CONNECTIONS@);

  process
    variable round, checks, found, compared : natural;
    variable verdict                        : line;

    impure function done return boolean is
    begin
      for n in states'range loop
        if not states(n).done then
          return false;
        end if;
      end loop;
      return true;
    end function;

    procedure pause(clocks : natural) is
    begin
      for n in 1 to clocks loop
        wait until falling_edge(clk);
      end loop;
    end procedure;

    procedure run is
    begin
      loop
        pause(1);
        exit when done or (quiet >= PATIENCE and not IT.by_clock);
      end loop;
      if not done then
        for n in states'range loop
          print("  " & trimmed(states(n).name) & " has made " & to_string(states(n).count) & " of "
                & to_string(states(n).lines) & " transfers");
        end loop;
        if quiet > clock then
          fail("FAIL: nothing has moved in the " & to_string(PATIENCE) & " clocks since reset");
        end if;
        fail("FAIL: nothing has moved since clock " & to_string(clock - PATIENCE));
      end if;
    end procedure;

    -- A design that never stops reading has settled too, once it has long stopped writing.
    procedure settle is
      variable writes, unwritten : natural;
    begin
      pause(LULL);
      loop
        exit when held.differing = 0 and (quiet >= LULL or unwritten > 20 * LULL);
        exit when quiet >= PATIENCE or unwritten > 10 * PATIENCE;
        writes := held.writes;
        pause(1);
        unwritten := unwritten + 1 when held.writes = writes else 0;
      end loop;
      if held.differing > 0 then
        held.blame(VECTORS, round, clock);
      end if;
      round := round + 1;
    end procedure;

    procedure follow_orders is
      file orders    : text open read_mode is VECTORS & "/rounds.txt";
      variable rest  : line;
      variable order : word_t;
      variable key   : key_t;
      variable data  : data_t;
    begin
      for n in 1 to IT.orders loop
        assert not endfile(orders) report "rounds.txt is cut short" severity failure;
        readline(orders, rest);
        read_word(rest, order);
        hread(rest, key);
        hread(rest, data);
        if trimmed(order) = "load" then
          held.change(key, data, is_actual => true, is_expected => true);
        elsif trimmed(order) = "limit" then
          limits(to_integer(unsigned(key))) <= to_integer(unsigned(data(30 downto 0)));
        elsif trimmed(order) = "run" then
          run;
        elsif trimmed(order) = "check" then
          held.change(key, data, is_actual => false, is_expected => true);
          checks := checks + 1;
        else
          assert trimmed(order) = "settle" report "rounds.txt has an unknown order" severity failure;
          settle;
        end if;
      end loop;
    end procedure;
  begin
    wait for 1 ns;
    for n in states'range loop
      found := found + boolean'pos(states(n).found);
    end loop;
    if trimmed(IT.subject) /= "@BLOCK@" then
      fail("these vectors are of " & trimmed(IT.subject) & ", not of @BLOCK@");
    elsif IT.by_clock /= @BY_CLOCK@ then
      fail("these vectors are not by @BY@, and this bench is; use the one that came with them");
    elsif IT.ports /= found then
      fail("these vectors have other ports; use the testbench that came with them");
    end if;

    if SERVED then
      follow_orders;
    else
      run;
    end if;
    pause(LINGER * boolean'pos(not IT.by_clock));
    if held.differing > 0 then
      held.blame(VECTORS, round, clock);
    end if;

    for n in states'range loop
      compared := compared + states(n).compared;
    end loop;
    if IT.by_clock then
      write(verdict, "PASS: @BLOCK@ agrees on " & to_string(clock) & " clocks");
    elsif IT.complete or compared + checks > 0 then
      write(verdict, "PASS: @BLOCK@ agrees on " & to_string(compared) & " transfers");
    else
      fail("FAIL: the vectors end before there is anything to compare");
    end if;
    if checks > 0 then
      write(verdict, " and " & to_string(checks) & " words and lines");
    end if;
    if IT.loose then
      write(verdict, string'(", as far as --any-order and --tolerance require"));
    end if;
    print(verdict.all);
    if not IT.complete then
      print("not compared: what follows the size limit");
    end if;
    std.env.finish;
  end process;
end architecture;
