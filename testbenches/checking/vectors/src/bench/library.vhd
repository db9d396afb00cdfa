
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

  function padded(text : string) return word_t;
  function trimmed(word : word_t) return string;
  procedure print(text : string);
  procedure fail(text : string);
  procedure read_word(source : inout line; word : out word_t);
  procedure random_below(limit : positive; noise : inout natural; number : out natural);
  impure function describe(folder, name : string) return description_t;
  -- Reads a line's bits into the low end of a vector.
  procedure read_line(file source : text; name : string; width : natural; bits : out std_logic_vector);
  -- Prints what follows any key in a line of causes: the input, and the registers in force.
  procedure explain(folder : string; cause : inout line);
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
      word := padded(raw(2 to length - 2));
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
    for n in 0 to it.count - 1 loop
      if bits(it.fields(n).known_bit) then
        print("  " & name & "." & trimmed(it.fields(n).name) & " = "
              & to_hstring(bits(it.fields(n).low + it.fields(n).width - 1 downto it.fields(n).low)));
      end if;
    end loop;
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

  procedure explain(folder : string; cause : inout line) is
    variable frame, draw, transfer : integer;
    variable name                  : word_t;
    variable words                 : line;
  begin
    read(cause, frame);
    read(cause, draw);
    read_word(cause, name);
    read(cause, transfer);
    write(words, "caused by transfer " & to_string(transfer) & " of " & trimmed(name));
    if frame >= 0 then
      write(words, ", frame " & to_string(frame));
    end if;
    if draw >= 0 then
      write(words, ", draw " & to_string(draw));
    end if;
    print(words.all);
    show_input(folder, trimmed(name), transfer);
  end procedure;
end package body;
