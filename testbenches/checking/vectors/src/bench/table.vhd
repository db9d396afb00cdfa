
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.gxsim_bench_pkg.all;

-- Main memory and the frame buffer: what each key holds, and what it should. Any other key holds zero.
package gxsim_table_pkg is
  subtype key_t is std_logic_vector(31 downto 0);
  subtype data_t is std_logic_vector(255 downto 0);

  type table_t is protected
    impure function fetch(key : key_t) return data_t;
    procedure change(key : key_t; data : data_t; is_actual, is_expected : boolean);
    impure function differing return natural;
    impure function writes return natural;
    -- Reports the wrong key whose cause came first, or else one that the model did not write.
    procedure blame(folder : string; round, clock : natural);
  end protected;

  shared variable held : table_t;
end package;

package body gxsim_table_pkg is
  type table_t is protected body
    type entry_t;
    type entry_pointer is access entry_t;
    type entry_t is record
      key              : key_t;
      actual, expected : data_t;
      others_here      : entry_pointer;
    end record;
    type buckets_t is array (0 to 65520) of entry_pointer;

    variable buckets        : buckets_t;
    variable wrong, written : natural;

    function bucket_of(key : key_t) return natural is
    begin
      return to_integer(unsigned(key(30 downto 0))) mod buckets_t'length;
    end function;

    impure function find(key : key_t) return entry_pointer is
      variable entry : entry_pointer := buckets(bucket_of(key));
    begin
      while entry /= null and entry.key /= key loop
        entry := entry.others_here;
      end loop;
      return entry;
    end function;

    impure function fetch(key : key_t) return data_t is
      variable entry : entry_pointer := find(key);
    begin
      if entry = null then
        return (data_t'range => '0');
      end if;
      return entry.actual;
    end function;

    procedure change(key : key_t; data : data_t; is_actual, is_expected : boolean) is
      variable entry : entry_pointer := find(key);
    begin
      if entry = null then
        entry := new entry_t'(key, (others => '0'), (others => '0'), buckets(bucket_of(key)));
        buckets(bucket_of(key)) := entry;
      end if;
      wrong := wrong - boolean'pos(entry.actual /= entry.expected);
      entry.actual := data when is_actual else entry.actual;
      entry.expected := data when is_expected else entry.expected;
      wrong := wrong + boolean'pos(entry.actual /= entry.expected);
      written := written + boolean'pos(not is_expected);
    end procedure;

    impure function differing return natural is
    begin
      return wrong;
    end function;

    impure function writes return natural is
    begin
      return written;
    end function;

    procedure blame(folder : string; round, clock : natural) is
      file causes                        : text open read_mode is folder & "/table.causes";
      variable rest, whole, first_cause  : line;
      variable entry, first              : entry_pointer;
      variable key                       : key_t;
      variable word                      : word_t;
      variable its_round, transfer       : integer;
      variable least                     : integer := integer'high;
    begin
      for bucket in buckets'range loop
        entry := buckets(bucket);
        while entry /= null loop
          if entry.actual /= entry.expected then
            first := entry;
          end if;
          entry := entry.others_here;
        end loop;
      end loop;
      while not endfile(causes) loop
        readline(causes, rest);
        read(rest, its_round);
        hread(rest, key);
        entry := find(key);
        next when its_round /= round or entry = null or entry.actual = entry.expected;
        whole := new string'(rest.all);
        for skipped in 1 to 3 loop
          read_word(rest, word);
        end loop;
        read(rest, transfer);
        if transfer < least then
          first := entry;
          first_cause := whole;
          least := transfer;
        end if;
      end loop;
      if first.key(31) = '0' then
        print("  memory has " & hex(first.actual) & " at " & hex(first.key) & ", not " & hex(first.expected));
      else
        word := padded("colour") when first.key(18) = '1' else padded("depth");
        print("  " & trimmed(word) & " RAM " & character'val(65 + boolean'pos(first.key(17) = '1')) & " has "
              & hex(first.actual(95 downto 0)) & " at " & hex(first.key(16 downto 0))
              & ", not " & hex(first.expected(95 downto 0)));
      end if;
      if first_cause = null then
        print("the model does not write there in this round");
      else
        explain(folder, "", parsed(first_cause.all));
      end if;
      fail("FAIL: " & to_string(wrong) & " words or lines are wrong after round " & to_string(round) & ", at clock " & to_string(clock));
    end procedure;
  end protected body;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.gxsim_bench_pkg.all;
use work.gxsim_table_pkg.all;

-- Takes requests for memory or the frame buffer, and answers the reads in order, each after a latency of its own.
entity gxsim_server is
  generic (FOLDER, NAME, KIND : string; STALL, LATENCY, SEED : natural);
  port (
    clk, rst     : in  std_logic;
    clock        : in  natural;
    valid        : in  std_logic;
    ready        : out std_logic := '0';
    request      : in  std_logic_vector;
    answer_valid : out std_logic := '0';
    answer_ready : in  std_logic;
    answer       : out std_logic_vector);
end entity;

architecture bench of gxsim_server is
begin
  process
    constant DEPTH : positive := 256;
    constant MASK  : key_t := std_logic_vector(to_unsigned(describe(FOLDER, NAME).address_mask / 32 * 32, 32));
    type answers_t is array (0 to DEPTH - 1) of data_t;

    variable answers                 : answers_t := (others => (others => '0'));
    variable due                     : integer_vector(0 to DEPTH - 1);
    variable asked, answered, chance : natural;
    variable noise                   : natural := SEED;
    variable fields                  : std_logic_vector(288 downto 0);
    variable writes                  : std_logic;
    variable key                     : key_t;
    variable data                    : data_t;
  begin
    wait until rising_edge(clk) and rst = '0';
    if is_x(valid) then
      fail("FAIL: " & NAME & "_valid is unknown at clock " & to_string(clock));
    end if;
    fields := (others => '0');
    fields(request'length - 1 downto 0) := request;
    writes := fields(288);
    data := fields(255 downto 0);
    if KIND = "read" then
      key := fields(31 downto 0) and MASK;
    elsif KIND = "store" then
      key := fields(287 downto 256) and MASK;
    else
      writes := fields(114);
      key := 14x"2000" & fields(113 downto 96);
      key(18) := '1' when KIND = "colour" else '0';
      data(255 downto 96) := (others => '0');
    end if;
    -- The end of a copy is no write, and needs no answer.
    if valid = '1' and ready = '1' and (writes /= '0' or KIND /= "store") then
      if is_x(writes & key) then
        fail("FAIL: " & NAME & " has an unknown address at clock " & to_string(clock));
      elsif writes then
        held.change(key, data, is_actual => true, is_expected => false);
      else
        random_below(LATENCY + 1, noise, chance);
        answers(asked mod DEPTH) := held.fetch(key);
        due(asked mod DEPTH) := clock + chance;
        asked := asked + 1;
      end if;
    end if;
    answered := answered + boolean'pos(answer_valid = '1' and answer_ready = '1');
    random_below(100, noise, chance);
    ready <= '1' when chance >= STALL and asked - answered < DEPTH else '0';
    answer_valid <= '1' when answered < asked and due(answered mod DEPTH) <= clock else '0';
    answer <= answers(answered mod DEPTH)(answer'length - 1 downto 0);
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.gxsim_bench_pkg.all;

-- Offers each line of memory.hex beside the transfer of the bus that reads it.
entity gxsim_loads is
  generic (FOLDER : string);
  port (
    clk, moves : in  std_logic;
    valid      : out std_logic;
    address    : out std_logic_vector(31 downto 0);
    data       : out std_logic_vector(255 downto 0));
end entity;

architecture bench of gxsim_loads is
begin
  process
    file source        : text open read_mode is FOLDER & "/memory.hex";
    variable bits      : std_logic_vector(319 downto 0);
    variable transfers : natural;
  begin
    valid <= '0';
    while not endfile(source) loop
      read_line(source, "memory", bits'length, bits);
      address <= bits(287 downto 256);
      data <= bits(255 downto 0);
      while transfers <= unsigned(bits(319 downto 288)) loop
        valid <= '1' when transfers = unsigned(bits(319 downto 288)) else '0';
        wait until rising_edge(clk) and moves = '1';
        transfers := transfers + 1;
      end loop;
      valid <= '0';
    end loop;
    wait;
  end process;
end architecture;
