"""The register table."""

import functools
import json
import struct
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from . import _native
from ._errors import UsageError
from ._names import ByName

Value = int | float | str


@dataclass(frozen=True)
class RegisterField:
    """Some bits of a register."""

    name: str
    """One of a row has its index after an underscore, as in `function_0`."""
    msb: int
    lsb: int
    kind: str
    """One of flag, unsigned, signed and float, or an enumeration's name."""
    doc: str
    values: Mapping[int, str]
    """An enumeration's labels."""

    @property
    def width(self) -> int:
        return self.msb - self.lsb + 1

    def decode(self, word: int) -> Value:
        """Its value in a register's word: a label, a float or a number."""
        bits = word >> self.lsb & (1 << self.width) - 1
        if self.kind == "float" and self.width == 32:
            return float(struct.unpack(">f", bits.to_bytes(4, "big"))[0])
        if self.kind == "signed":
            return bits - (bits >> self.width - 1 << self.width)
        return self.values.get(bits, bits)

    def encode(self, value: Value) -> int:
        """Its bits, in their place."""
        if isinstance(value, str):
            codes = [code for code, label in self.values.items() if label.lower() == value.lower().replace("_", "")]
            if not codes:
                raise UsageError(f"`{self.name}` has no value `{value}`; it has {list(self.values.values())}")
            return codes[0] << self.lsb
        if self.kind == "float" and self.width == 32:
            return int.from_bytes(struct.pack(">f", value), "big")
        least = -(1 << self.width - 1) if self.kind == "signed" else 0
        if not isinstance(value, int) or not least <= value < least + (1 << self.width):
            raise UsageError(f"{value} does not fit `{self.name}`, which is {self.width} bits wide")
        return (value & (1 << self.width) - 1) << self.lsb


@dataclass(frozen=True)
class Register:
    """A register, or a row of them."""

    space: str
    """One of cp, xf, bp and mmio."""
    name: str
    addresses: tuple[int, ...]
    reset: int
    evidence: str
    doc: str
    fields: Mapping[str, RegisterField]

    def decode(self, word: int) -> dict[str, Value]:
        """Each field's value."""
        return {name: field.decode(word) for name, field in self.fields.items()}

    def encode(self, **values: Value) -> int:
        """The word that has these fields, and zero in the others."""
        if unknown := values.keys() - self.fields.keys():
            raise UsageError(f"{self.name} has no field `{min(unknown)}`; it has {', '.join(self.fields)}")
        return sum(self.fields[name].encode(value) for name, value in values.items())

    def command(self, instance: int = 0, /, **values: Value) -> bytes:
        """The bytes that write that word, for `Chip.write_commands`."""
        if self.space == "mmio" or not 0 <= instance < len(self.addresses):
            raise UsageError(f"no command writes {self.space}.{self.name}[{instance}]")
        address, word = self.addresses[instance], self.encode(**values)
        if self.space == "bp":
            return struct.pack(">BI", 0x61, address << 24 | word)
        return struct.pack(">BBI", 0x08, address, word) if self.space == "cp" else struct.pack(">BII", 0x10, address, word)


@functools.cache
def registers() -> Mapping[str, Register]:
    """Every register, by a name such as "bp.z_mode"."""
    table: ByName[Register] = ByName()
    for entry in json.loads(_native.registers())["registers"]:
        fields = [
            RegisterField(
                field["name"].replace("[", "_").removesuffix("]"), field["msb"], field["lsb"], field["kind"], field["doc"],
                {value["value"]: value["name"] for value in field.get("values", [])},
            )
            for field in entry["fields"]
        ]
        table[f"{entry['space']}.{entry['name']}"] = Register(
            entry["space"], entry["name"], tuple(entry["addresses"]), entry["reset"], entry["evidence"], entry["doc"],
            ByName({field.name: field for field in fields}),
        )
    return MappingProxyType(table)
