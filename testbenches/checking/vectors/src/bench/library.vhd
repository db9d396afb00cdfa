
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

-- Reads vectors.json, and the files that it describes.
package gxsim_bench_pkg is
  constant MOST_FIELDS : positive := 160;
  -- A word of a file, with spaces after it.
  subtype word_t is string(1 to 64);

  type kind_t is (plain, twos_complement, float, channels);
  type field_t is record
    name                             : word_t;
    low, width, known_bit, tolerance : natural;
    kind                             : kind_t;
  end record;
  type fields_t is array (0 to MOST_FIELDS - 1) of field_t;

  -- What vectors.json says of the whole set, and of one port.
  type description_t is record
    subject                                     : word_t;
    by_clock, complete, causes, loose           : boolean;
    ports, orders, address_mask                 : natural;
    found, any_order                            : boolean;
    lines, transfers, line_width, count         : natural;
    x_low, y_low                                : integer;
    fields                                      : fields_t;
  end record;

  -- How far a port has come.
  type state_t is record
    name                   : word_t;
    found, done            : boolean;
    count, lines, compared : natural;
  end record;
  type states_t is array (natural range <>) of state_t;

  -- A line of a file of causes, less any key. -1 is unknown.
  type cause_t is record
    frame, draw : integer;
    name        : word_t;
    transfer    : integer;
  end record;
  constant NO_CAUSE : cause_t := (-1, -1, (others => ' '), -1);

  constant WRITE_TOKEN : std_logic_vector(1 downto 0) := "00";
  constant DATA_TOKEN  : std_logic_vector(1 downto 0) := "01";
  constant DRAW_TOKEN  : std_logic_vector(1 downto 0) := "10";

  function padded(text : string) return word_t;
  function trimmed(word : word_t) return string;
  function hex(bits : std_logic_vector) return string;
  procedure print(text : string);
  procedure fail(text : string);
  procedure read_word(source : inout line; word : out word_t);
  procedure random_below(limit : positive; noise : inout natural; number : out natural);
  impure function describe(folder, name : string) return description_t;
  -- Reads a line's bits into the low end of a vector.
  procedure read_line(file source : text; name : string; width : natural; bits : out std_logic_vector);
  function slice(bits : std_logic_vector; field : field_t) return std_logic_vector;
  function is_quad(it : description_t; bits : std_logic_vector) return boolean;
  function place_of(it : description_t; bits : std_logic_vector) return natural;
  function pixel_of(it : description_t; bits : std_logic_vector) return string;
  -- A field of a port's line, with its value's name if it has one.
  impure function spell(folder, name : string; field : field_t; bits : std_logic_vector) return string;
  -- Prints a line, but for the fields of other kinds of token.
  procedure show_fields(folder, name : string; it : description_t; bits : std_logic_vector);
  -- An input's first quad at a place between two transfers, and in the draw of the first. -1 if there is none.
  impure function find_quad(folder, name : string; first, last, place : natural) return integer;
  impure function parsed(words : string) return cause_t;
  function caused_by(cause : cause_t) return string;
  -- Prints the input, and the registers in force.
  procedure explain(folder, lead : string; cause : cause_t);
end package;

package body gxsim_bench_pkg is
  function padded(text : string) return word_t is
    variable word : word_t := (others => ' ');
  begin
    word(1 to text'length) := text;
    return word;
  end function;

  function trimmed(word : word_t) return string is
  begin
    for n in word'range loop
      if word(n) = ' ' then
        return word(1 to n - 1);
      end if;
    end loop;
    return word;
  end function;

  function hex(bits : std_logic_vector) return string is
  begin
    return "0x" & to_hstring(bits);
  end function;

  procedure print(text : string) is
  begin
    write(output, text & LF);
  end procedure;

  procedure fail(text : string) is
  begin
    report text severity failure;
  end procedure;

  -- The next word, without JSON's quotes and what follows the last of them.
  procedure read_word(source : inout line; word : out word_t) is
    variable raw    : word_t;
    variable length : natural;
  begin
    sread(source, raw, length);
    if length >= 3 and raw(1) = '"' then
      word := padded(raw(2 to length - 1 - boolean'pos(raw(length) /= '"')));
    else
      word := padded(raw(1 to length));
    end if;
  end procedure;

  procedure random_below(limit : positive; noise : inout natural; number : out natural) is
  begin
    noise := (noise mod 65537 * 75 + 74) mod 65537;
    number := noise mod limit;
  end procedure;

  impure function describe(folder, name : string) return description_t is
    file json                : text open read_mode is folder & "/vectors.json";
    variable rest            : line;
    variable key, last, word : word_t;
    variable number          : integer;
    variable mine, is_number : boolean;
    variable it              : description_t;
  begin
    (it.x_low, it.y_low) := integer_vector'(-1, -1);
    while not endfile(json) loop
      readline(json, rest);
      read_word(rest, key);
      read(rest, number, is_number);
      if not is_number then
        read_word(rest, word);
      end if;
      if trimmed(key) = "version" and number /= 1 then
        fail("these vectors are not of version 1");
      elsif trimmed(key) = "block" then it.subject := word;
      elsif trimmed(key) = "by" then it.by_clock := trimmed(word) = "clock";
      elsif trimmed(key) = "complete" then it.complete := trimmed(word) = "true,";
      elsif trimmed(key) = "causes" then it.causes := trimmed(word) = "true,";
      elsif trimmed(key) = "orders" then it.orders := number;
      elsif trimmed(key) = "address_mask" then it.address_mask := number;
      elsif trimmed(key) = "signal" then it.ports := it.ports + 1;
      elsif trimmed(key) = "name" then last := word;
      elsif trimmed(key) = "file" then
        mine := trimmed(word) = name & ".hex";
        it.found := it.found or mine;
      end if;
      it.loose := it.loose or trimmed(key) = "tolerance" or trimmed(key) = "any_order";
      next when not mine;
      if trimmed(key) = "lines" then (it.lines, it.transfers) := integer_vector'(number, number);
      elsif trimmed(key) = "transfers" and is_number then it.transfers := number;
      elsif trimmed(key) = "line_width" then it.line_width := number;
      elsif trimmed(key) = "any_order" then it.any_order := true;
      elsif trimmed(key) = "low" then
        it.fields(it.count) := (last, number, 0, 0, 0, plain);
        it.count := it.count + 1;
        it.x_low := number when trimmed(last) = "x" else it.x_low;
        it.y_low := number when trimmed(last) = "y" else it.y_low;
      elsif trimmed(key) = "width" and it.count > 0 then it.fields(it.count - 1).width := number;
      elsif trimmed(key) = "known_bit" then it.fields(it.count - 1).known_bit := number;
      elsif trimmed(key) = "tolerance" then it.fields(it.count - 1).tolerance := number;
      elsif trimmed(key) = "by_channel" then it.fields(it.count - 1).kind := channels;
      elsif trimmed(key) = "radix" and trimmed(word) = "signed" then it.fields(it.count - 1).kind := twos_complement;
      elsif trimmed(key) = "radix" and trimmed(word) = "float" then it.fields(it.count - 1).kind := float;
      end if;
    end loop;
    return it;
  end function;

  procedure read_line(file source : text; name : string; width : natural; bits : out std_logic_vector) is
    variable digits : line;
    variable good   : boolean := not endfile(source);
  begin
    bits := (bits'range => '0');
    if good then
      readline(source, digits);
      -- An earlier release wrote an idle clock as one digit.
      if digits.all /= "0" then
        hread(digits, bits(width - 1 downto 0), good);
      end if;
      deallocate(digits);
    end if;
    if not good then
      fail(name & ".hex is cut short");
    end if;
  end procedure;

  function slice(bits : std_logic_vector; field : field_t) return std_logic_vector is
  begin
    return bits(field.low + field.width - 1 downto field.low);
  end function;

  function is_quad(it : description_t; bits : std_logic_vector) return boolean is
  begin
    return it.x_low >= 0 and trimmed(it.fields(0).name) = "kind" and slice(bits, it.fields(0)) = DATA_TOKEN;
  end function;

  function coordinate(bits : std_logic_vector; low : natural) return natural is
  begin
    return to_integer(to_01(unsigned(bits(low + 9 downto low))));
  end function;

  function place_of(it : description_t; bits : std_logic_vector) return natural is
  begin
    return coordinate(bits, it.y_low) / 2 * 512 + coordinate(bits, it.x_low) / 2;
  end function;

  function pixel_of(it : description_t; bits : std_logic_vector) return string is
  begin
    return "(" & to_string(coordinate(bits, it.x_low)) & ", " & to_string(coordinate(bits, it.y_low)) & ")";
  end function;

  impure function spell(folder, name : string; field : field_t; bits : std_logic_vector) return string is
    constant VALUE           : std_logic_vector := slice(bits, field);
    file json                : text open read_mode is folder & "/vectors.json";
    variable rest            : line;
    variable key, last, word : word_t;
    variable mine            : boolean;
  begin
    while field.width < 32 and not is_x(VALUE) and not endfile(json) loop
      readline(json, rest);
      read_word(rest, key);
      read_word(rest, word);
      if trimmed(key) = "name" then last := word;
      elsif trimmed(key) = "file" then mine := trimmed(word) = name & ".hex";
      elsif mine and last = field.name and trimmed(key) = to_string(to_integer(unsigned(VALUE))) then
        return hex(VALUE) & " (" & trimmed(word) & ")";
      end if;
    end loop;
    return hex(VALUE);
  end function;

  procedure show_fields(folder, name : string; it : description_t; bits : std_logic_vector) is
  begin
    for n in 0 to it.count - 1 loop
      if bits(it.fields(n).known_bit) then
        print("  " & name & "." & trimmed(it.fields(n).name) & " = " & spell(folder, name, it.fields(n), bits));
      end if;
    end loop;
  end procedure;

  impure function find_quad(folder, name : string; first, last, place : natural) return integer is
    constant it    : description_t := describe(folder, name);
    file transfers : text open read_mode is folder & "/" & name & ".hex";
    variable bits  : std_logic_vector(it.line_width - 1 downto 0);
  begin
    for n in 0 to minimum(last, it.lines) - 1 loop
      read_line(transfers, name, it.line_width, bits);
      next when n <= first;
      if is_quad(it, bits) and place_of(it, bits) = place then
        return n;
      end if;
      exit when slice(bits, it.fields(0)) = DRAW_TOKEN;
    end loop;
    return -1;
  end function;

  procedure show_input(folder, name : string; transfer : natural) is
    type lines_t is array (0 to 1023) of line;
    constant it         : description_t := describe(folder, name);
    file transfers      : text open read_mode is folder & "/" & name & ".hex";
    file changes        : text open read_mode is folder & "/" & name & ".registers";
    variable bits       : std_logic_vector(it.line_width - 1 downto 0);
    variable registers  : lines_t;
    variable rest       : line;
    variable from, slot : natural;
  begin
    for n in 0 to transfer loop
      read_line(transfers, name, it.line_width, bits);
    end loop;
    show_fields(folder, name, it, bits);
    while not endfile(changes) loop
      readline(changes, rest);
      read(rest, from);
      read(rest, slot);
      exit when from > transfer;
      registers(slot) := new string'(rest.all);
    end loop;
    print("the registers in force, but for those that were never set:");
    for n in registers'range loop
      if registers(n) /= null then
        print(" " & registers(n).all);
      end if;
    end loop;
  end procedure;

  impure function parsed(words : string) return cause_t is
    variable rest  : line := new string'(words);
    variable cause : cause_t;
  begin
    read(rest, cause.frame);
    read(rest, cause.draw);
    read_word(rest, cause.name);
    read(rest, cause.transfer);
    return cause;
  end function;

  function caused_by(cause : cause_t) return string is
    function if_known(noun : string; number : integer) return string is
    begin
      if number < 0 then
        return "";
      end if;
      return ", " & noun & " " & to_string(number);
    end function;
  begin
    return "caused by transfer " & to_string(cause.transfer) & " of " & trimmed(cause.name)
           & if_known("frame", cause.frame) & if_known("draw", cause.draw);
  end function;

  procedure explain(folder, lead : string; cause : cause_t) is
  begin
    if cause /= NO_CAUSE then
      print(lead & caused_by(cause));
      show_input(folder, trimmed(cause.name), cause.transfer);
    end if;
  end procedure;
end package body;
