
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
    -- The last line that an output has matched. In any order, the last that is not a quad.
    variable matched            : integer := -1;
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

    procedure introduce(subject : string; bits : line_t) is
    begin
      if is_quad(IT, bits) then
        print(subject & " is the quad at pixel " & pixel_of(IT, bits) & ":");
      else
        print(subject & " is:");
      end if;
      show_fields(FOLDER, NAME, IT, bits);
    end procedure;

    -- The pins do not say which fields are in use, but a token's kind does: a write has the two after it, and data the rest.
    function as_line(pins : std_logic_vector) return line_t is
      constant IS_TOKEN : boolean := IT.count > 1 and trimmed(IT.fields(1).name) = "write_address";
      variable bits     : line_t := (others => '0');
    begin
      bits(pins'range) := pins;
      for n in 0 to IT.count - 1 loop
        if not IS_TOKEN or n = 0 or (n < 3 and slice(pins, IT.fields(0)) = WRITE_TOKEN)
          or (n >= 3 and slice(pins, IT.fields(0)) = DATA_TOKEN) then
          bits(IT.fields(n).known_bit) := '1';
        end if;
      end loop;
      return bits;
    end function;

    impure function cause_of(transfer : integer) return cause_t is
      file causes    : text;
      variable words : line;
    begin
      if IT.causes then
        file_open(causes, FOLDER & "/" & NAME & ".causes");
        for n in 0 to transfer loop
          exit when endfile(causes);
          readline(causes, words);
          if n = transfer then
            return parsed(words.all);
          end if;
        end loop;
      end if;
      return NO_CAUSE;
    end function;

    procedure point_to(transfer : natural) is
    begin
      print("to see the model's by field: gxsim vectors --show " & FOLDER & "/" & NAME & ".hex:" & to_string(transfer));
    end procedure;

    procedure fail_at(transfer : natural) is
    begin
      if transfer >= IT.lines then
        fail("FAIL: transfer " & to_string(passed) & " of " & NAME & " is one too many, " & at_clock);
      end if;
      point_to(transfer);
      if IS_LINK then
        fail("FAIL: transfer " & to_string(passed) & " of " & NAME & " is wrong, " & at_clock);
      end if;
      fail("FAIL: " & NAME & " is wrong " & at_clock);
    end procedure;

    -- Says what an output's line is for, and fails.
    procedure blame(bits : line_t; transfer : natural) is
    begin
      if is_quad(IT, bits) then
        print("it is the quad at pixel " & pixel_of(IT, bits));
      end if;
      explain(FOLDER, "", cause_of(transfer));
      fail_at(transfer);
    end procedure;

    -- What came is not that line with wrong values, but another token.
    -- The vectors have the causes of the model's outputs only. A quad that the model drops comes in between two of those.
    procedure blame_stray(bits : line_t; transfer : natural) is
      constant LEAD     : string := "the model's next output, not what came, is ";
      constant EXPECTED : cause_t := cause_of(transfer);
      constant EARLIER  : cause_t := cause_of(matched);
      variable later    : integer := cause_of(number).transfer;
      variable origin   : integer := -1;
    begin
      introduce("what came", as_line(data));
      if transfer < IT.lines then
        introduce("the model's next output", bits);
      end if;
      if EARLIER /= NO_CAUSE then
        print("the last output that matched in order, transfer " & to_string(matched) & ", is " & caused_by(EARLIER));
        if is_quad(IT, data) then
          later := integer'high when later < 0 else later;
          origin := find_quad(FOLDER, trimmed(EARLIER.name), EARLIER.transfer, later, place_of(IT, data));
        end if;
      end if;
      if origin < 0 then
        explain(FOLDER, LEAD, EXPECTED);
      else
        if EXPECTED /= NO_CAUSE then
          print(LEAD & caused_by(EXPECTED));
        end if;
        explain(FOLDER, "going by its pixel, what came is probably an extra quad ", (EARLIER.frame, EARLIER.draw, EARLIER.name, origin));
      end if;
      fail_at(transfer);
    end procedure;

    -- By clock, an input's `ready` or an output's `valid` is not the model's.
    procedure fail_handshake(pin : string; actual, expected : std_logic) is
    begin
      if IS_INPUT then
        introduce("the input on offer", current);
      elsif expected then
        introduce("the model's output", current);
      elsif actual then
        introduce("what came", as_line(data));
      end if;
      print(NAME & " has made " & to_string(passed) & " transfers before this clock");
      if IT.found then
        point_to(number);
      end if;
      fail("FAIL: " & NAME & "_" & pin & " is " & to_string(actual) & " " & at_clock & ", and the model's is " & to_string(expected));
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
          print("  " & NAME & "." & trimmed(field.name) & " is " & spell(FOLDER, NAME, field, data)
                & ", not " & spell(FOLDER, NAME, field, expected));
          if trimmed(field.name) = "kind" or trimmed(field.name) = "write_address"
            or (is_quad(IT, expected) and (low = IT.x_low or low = IT.y_low)) then
            blame_stray(expected, transfer);
          end if;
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
      if is_quad(IT, data) and quads(place_of(IT, data)) /= null then
        compare(quads(place_of(IT, data)).bits, quads(place_of(IT, data)).number);
        deallocate(quads(place_of(IT, data)));
        (quads_left, passed) := integer_vector'(quads_left - 1, passed + 1);
      elsif IT.complete or number < IT.lines then
        if is_quad(IT, data) then
          print("  no quad at " & pixel_of(IT, data) & " is due");
        end if;
        print("  " & to_string(quads_left) & " quads have not come");
        for place in quads'range loop
          if quads(place) /= null and (first = null or quads(place).number < first.number) then
            first := quads(place);
          end if;
        end loop;
        blame_stray(first.bits, first.number);
      end if;
    end procedure;

    procedure check_transfer is
    begin
      -- The quads go as far as the next other token, or the next that covers one of them again.
      if IT.any_order and quads_left = 0 then
        while number < IT.lines and is_quad(IT, current) and quads(place_of(IT, current)) = null loop
          quads(place_of(IT, current)) := new quad_t'(current, number);
          quads_left := quads_left + 1;
          next_line;
        end loop;
      end if;
      if quads_left > 0 then
        check_quad;
      elsif number < IT.lines then
        compare(current, number);
        (matched, passed) := integer_vector'(number, passed + 1);
        next_line;
      elsif IT.complete then
        blame_stray(current, number);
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
        fail_handshake("ready", ready, current(WIDTH));
      elsif IS_LINK and not IS_INPUT and valid /= current(WIDTH + 1) then
        fail_handshake("valid", valid, current(WIDTH + 1));
      elsif not IS_INPUT then
        compare(current, number);
      end if;
      passed := passed + boolean'pos(valid = '1' and ready = '1');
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
