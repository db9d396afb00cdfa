
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.gxsim_bench_pkg.all;

-- Plays one port's file if it is an input, and checks against it if it is an output.
entity gxsim_port is
  generic (FOLDER, NAME : string; IS_INPUT, IS_LINK : boolean; WIDTH, STALL, SEED : natural);
  port (
    clk, rst     : in  std_logic;
    clock        : in  natural;
    limit        : in  integer;
    -- The pins.
    valid, ready : in  std_logic;
    data         : in  std_logic_vector(WIDTH - 1 downto 0);
    -- An input's valid and payload, or an output's ready.
    drive        : out std_logic := '0';
    payload      : out std_logic_vector(WIDTH - 1 downto 0) := (others => '0');
    state        : out state_t);
end entity;

architecture bench of gxsim_port is
  constant IT     : description_t := describe(FOLDER, NAME);
  signal count    : natural;
  signal compared : natural;
  signal willing  : std_logic := '0';
begin
  drive <= willing and not rst;

  -- An input that the model never took need not be taken, nor need any if the vectors are cut short.
  state <= (padded(NAME), IT.found,
            count >= minimum(IT.lines, limit)
              or (IS_INPUT and not IT.by_clock and (count >= IT.transfers or (not IT.complete and IT.orders = 0))),
            count, minimum(IT.lines, limit), compared);

  process
    subtype line_t is std_logic_vector(WIDTH + IT.count + 1 downto 0);
    type quad_t is record
      bits   : line_t;
      number : natural;
    end record;
    type quad_pointer is access quad_t;
    type quads_t is array (0 to 512 * 512 * boolean'pos(IT.any_order)) of quad_pointer;
    type quads_pointer is access quads_t;

    file source                 : text;
    -- The next line, and how many came before it.
    variable current            : line_t;
    variable number             : integer := -1;
    -- In any order: the quads that have yet to come, by their place on the screen.
    variable quads              : quads_pointer := new quads_t;
    variable quads_left, passed : natural;
    variable noise              : natural := SEED;
    variable chance             : natural;
    variable stalled            : boolean;

    impure function at_clock return string is
    begin
      return "at clock " & to_string(clock);
    end function;

    procedure next_line is
    begin
      number := number + 1;
      current := (others => '0');
      if number < IT.lines then
        read_line(source, NAME, IT.line_width, current);
      end if;
    end procedure;

    function is_quad(bits : std_logic_vector) return boolean is
    begin
      return IT.x_low >= 0 and trimmed(IT.fields(0).name) = "kind" and bits(WIDTH - 1 downto WIDTH - 2) = "01";
    end function;

    function coordinate(bits : std_logic_vector; low : natural) return natural is
    begin
      return to_integer(to_01(unsigned(bits(low + 9 downto low))));
    end function;

    function place_of(bits : std_logic_vector) return natural is
    begin
      return coordinate(bits, IT.y_low) / 2 * 512 + coordinate(bits, IT.x_low) / 2;
    end function;

    function pixel_of(bits : std_logic_vector) return string is
    begin
      return "(" & to_string(coordinate(bits, IT.x_low)) & ", " & to_string(coordinate(bits, IT.y_low)) & ")";
    end function;

    -- Says what an output's line is for, and fails.
    procedure blame(bits : line_t; transfer : natural) is
      file causes    : text;
      variable cause : line;
    begin
      if is_quad(bits) then
        print("it is the quad at pixel " & pixel_of(bits));
      elsif is_quad(data) then
        print("it came as a quad at pixel " & pixel_of(data));
      end if;
      if IT.causes then
        file_open(causes, FOLDER & "/" & NAME & ".causes");
        for n in 0 to transfer loop
          exit when endfile(causes);
          readline(causes, cause);
          if n = transfer then
            explain(FOLDER, cause);
          end if;
        end loop;
      end if;
      print("to see it by field: gxsim vectors --show " & FOLDER & "/" & NAME & ".hex:" & to_string(transfer));
      if IS_LINK then
        fail("FAIL: transfer " & to_string(passed) & " of " & NAME & " is wrong, " & at_clock);
      end if;
      fail("FAIL: " & NAME & " is wrong " & at_clock);
    end procedure;

    -- A number that rises by one with each step of a field.
    function rank(bits : std_logic_vector; kind : kind_t) return signed is
      -- A 64-bit float holds a 32-bit one.
      constant LOW       : natural := bits'low + 29 * boolean'pos(bits'length = 64);
      constant MAGNITUDE : signed(65 downto 0) := signed(resize(unsigned(bits(bits'high - 1 downto LOW)), 66));
    begin
      case kind is
        when twos_complement => return resize(signed(bits), 66);
        when float => if bits(bits'high) then return -MAGNITUDE; else return MAGNITUDE; end if;
        when others => return signed(resize(unsigned(bits), 66));
      end case;
    end function;

    function is_near(actual, expected : std_logic_vector; field : field_t) return boolean is
      constant STEP : positive := field.width / (1 + 3 * boolean'pos(field.kind = channels));
      variable near : boolean := field.tolerance > 0 and not is_x(actual);
    begin
      for part in 0 to field.width / STEP - 1 loop
        near := near and abs (rank(actual(field.low + STEP * (part + 1) - 1 downto field.low + STEP * part), field.kind)
                              - rank(expected(field.low + STEP * (part + 1) - 1 downto field.low + STEP * part), field.kind))
                         <= field.tolerance;
      end loop;
      return near;
    end function;

    procedure compare(expected : line_t; transfer : natural) is
      variable field     : field_t;
      variable high, low : natural;
      variable wrong     : boolean;
    begin
      if data = expected(data'range) then
        return;
      end if;
      for n in 0 to IT.count - 1 loop
        field := IT.fields(n);
        (high, low) := integer_vector'(field.low + field.width - 1, field.low);
        if expected(field.known_bit) = '1' and data(high downto low) /= expected(high downto low)
          and not is_near(data(high downto low), expected(high downto low), field) then
          print("  " & NAME & "." & trimmed(field.name) & " is " & to_hstring(data(high downto low))
                & ", not " & to_hstring(expected(high downto low)));
          wrong := true;
        end if;
      end loop;
      if wrong then
        blame(expected, transfer);
      end if;
    end procedure;

    procedure check_quad is
      variable first : quad_pointer;
    begin
      if is_quad(data) and quads(place_of(data)) /= null then
        compare(quads(place_of(data)).bits, quads(place_of(data)).number);
        deallocate(quads(place_of(data)));
        (quads_left, passed) := integer_vector'(quads_left - 1, passed + 1);
      elsif IT.complete or number < IT.lines then
        if is_quad(data) then
          print("  no quad at " & pixel_of(data) & " is due");
        end if;
        print("  " & to_string(quads_left) & " quads have not come, of which this is the first");
        for place in quads'range loop
          if quads(place) /= null and (first = null or quads(place).number < first.number) then
            first := quads(place);
          end if;
        end loop;
        blame(first.bits, first.number);
      end if;
    end procedure;

    procedure check_transfer is
    begin
      -- The quads go as far as the next other token, or the next that covers one of them again.
      if IT.any_order and quads_left = 0 then
        while number < IT.lines and is_quad(current) and quads(place_of(current)) = null loop
          quads(place_of(current)) := new quad_t'(current, number);
          quads_left := quads_left + 1;
          next_line;
        end loop;
      end if;
      if quads_left > 0 then
        check_quad;
      elsif number < IT.lines then
        compare(current, number);
        passed := passed + 1;
        next_line;
      elsif IT.complete then
        fail("FAIL: transfer " & to_string(passed) & " of " & NAME & " is one too many, " & at_clock);
      end if;
    end procedure;

    procedure by_transaction is
    begin
      if is_x(valid) or is_x(valid and ready) then
        fail("FAIL: the handshake of " & NAME & " is unknown " & at_clock);
      elsif stalled and valid = '0' then
        fail("FAIL: " & NAME & "_valid fell before its transfer was taken, " & at_clock);
      end if;
      stalled := valid = '1' and ready = '0';
      if valid = '1' and ready = '1' and IS_INPUT then
        next_line;
      elsif valid and ready then
        check_transfer;
      end if;
      random_below(100, noise, chance);
      if not IS_INPUT or not stalled then
        willing <= '1' when chance >= STALL and (not IS_INPUT or number < minimum(IT.lines, limit)) else '0';
      end if;
    end procedure;

    -- The model raises `ready` only to take a payload, so that is compared only under `valid`.
    procedure by_clock is
    begin
      if IS_LINK and IS_INPUT and valid = '1' and ready /= current(WIDTH) then
        fail("FAIL: " & NAME & "_ready is " & to_string(ready) & " " & at_clock);
      elsif IS_LINK and not IS_INPUT and valid /= current(WIDTH + 1) then
        fail("FAIL: " & NAME & "_valid is " & to_string(valid) & " " & at_clock);
      elsif not IS_INPUT then
        compare(current, number);
        passed := passed + boolean'pos(valid = '1' and ready = '1');
      end if;
      next_line;
    end procedure;
  begin
    if IT.found then
      file_open(source, FOLDER & "/" & NAME & ".hex");
    end if;
    next_line;
    loop
      if IS_INPUT then
        payload <= current(payload'range);
      end if;
      if IT.by_clock then
        willing <= current(WIDTH + boolean'pos(IS_INPUT));
      end if;
      count <= number when IS_INPUT or IT.by_clock else passed;
      compared <= passed;
      wait until rising_edge(clk) and rst = '0';
      if not IT.by_clock then
        by_transaction;
      elsif number < IT.lines or not IT.found then
        by_clock;
      end if;
    end loop;
  end process;
end architecture;
