"""Wraps the model's stand-in library as the module that a folder's benches expect, for `check-benches`.

The wrappers run the model at the falling edge, so that its `ready` answers that clock's `valid`. With GXSIM_STUCK set,
the library sticks a bit of each output.
"""

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Port:
    number: int
    name: str
    is_input: bool
    width: int
    record: str

    @property
    def words(self) -> int:
        return (self.width + 31) // 32

    @property
    def control(self) -> str:
        return f"{self.name}_{'valid' if self.is_input else 'ready'}"

    @property
    def flag(self) -> str:
        return f"{self.name}_{'ready' if self.is_input else 'valid'}"


def read_component(folder: Path) -> tuple[str, str, list[Port]]:
    """The module's name, its VHDL port clause and its links, from the bench's own declaration."""
    text = (folder / "testbench.vhd").read_text()
    (name, clause), = re.findall(r"component (\w+) is\n(.*?)  end component", text, re.DOTALL)
    ports = []
    for number, (link, mode) in enumerate(re.findall(r"(\w+)_valid : (\w+)", clause)):
        (high,) = re.findall(rf"signal {link}_bits : std_logic_vector\((-?\d+)", text)
        record = "".join(re.findall(rf" {link}_data : \w+ (\w+)_t", clause))
        ports.append(Port(number, link, mode == "in", int(high) + 1, record))
    return name, clause, ports


def system_verilog(folder: Path) -> str:
    name, _, ports = read_component(folder)
    pins, before, after = ["input clk", "input rst"], [], []
    for port in ports:
        pins += [f"input {port.control}", f"output logic {port.flag} = 0"]
        before.append(f"stand_in_control({port.number}, {port.control});")
        after.append(f"{port.flag} <= stand_in_flag({port.number});")
        if port.width:
            pins.append(f"{'input' if port.is_input else 'output logic'} [{port.width - 1}:0] {port.name}_data")
            each = f"for (int n = 0; n < {port.words}; n++)"
            if port.is_input:
                before.append(f"{each} stand_in_set({port.number}, n, {port.name}_data >> 32 * n);")
            else:
                after.append(f"{each} words[32*n+:32] = stand_in_get({port.number}, n); {port.name}_data <= words;")
    steps = "\n    ".join([*before, "stand_in_tick();", *after])
    return f"""/* verilator lint_off WIDTH */
module {name}({", ".join(pins)});
  import "DPI-C" function void stand_in_control(int port, int level);
  import "DPI-C" function void stand_in_set(int port, int word, int value);
  import "DPI-C" function void stand_in_tick();
  import "DPI-C" function int stand_in_flag(int port);
  import "DPI-C" function int stand_in_get(int port, int word);
  logic [4095:0] words;
  always @(negedge clk) if (!rst) begin
    {steps}
  end
endmodule
"""


def vhdl(folder: Path, library: str) -> str:
    name, clause, ports = read_component(folder)
    before, after = [], []
    for port in ports:
        before.append(f"stand_in_control({port.number}, boolean'pos({port.control} = '1'));")
        after.append(f"{port.flag} <= '1' when stand_in_flag({port.number}) = 1 else '0';")
        each, word, bits = f"for n in 0 to {port.words - 1} loop", "words(32 * n + 31 downto 32 * n)", f"words({port.width - 1} downto 0)"
        if port.width and port.is_input:
            before.append(f"{bits} := to_bits({port.name}_data);")
            before.append(f"{each} stand_in_set({port.number}, n, to_integer(signed({word}))); end loop;")
        elif port.width:
            after.append(f"{each} {word} := std_logic_vector(to_signed(stand_in_get({port.number}, n), 32)); end loop;")
            after.append(f"{port.name}_data <= to_{port.record}({bits});")
    steps = "\n    ".join([*before, "stand_in_tick;", *after])
    calls = {
        "stand_in_control": "procedure {}(place, level : integer)",
        "stand_in_set": "procedure {}(place, word, value : integer)",
        "stand_in_tick": "procedure {}",
        "stand_in_flag": "impure function {}(place : integer) return integer",
        "stand_in_get": "impure function {}(place, word : integer) return integer",
    }
    declarations = "".join(
        f"  {form.format(call)};\n  attribute foreign of {call} : {'procedure' if form[0] == 'p' else 'function'}"
        f' is "VHPIDIRECT {library} {call}";\n' for call, form in calls.items())
    bodies = "".join(f'  {form.format(call)} is begin report "not linked" severity failure; end;\n' for call, form in calls.items())
    return f"""package stand_in is
{declarations}end package;
package body stand_in is
{bodies}end package body;
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, work.gxsim_pkg.all, work.stand_in.all;
entity {name} is
{clause}end entity;
architecture model of {name} is
begin
  process
    variable words : std_logic_vector(4095 downto 0) := (others => '0');
  begin
    wait until falling_edge(clk) and rst = '0';
    {steps}
  end process;
end architecture;
"""
