"""Reads the vectors that `gxsim vectors` writes."""

import functools
import json
import os
import subprocess
import sys
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _native
from ._errors import InputError, UsageError, read_bytes, read_lines
from ._names import ByName
from ._run import PathLike


@dataclass(frozen=True)
class VectorField:
    """One field of a payload."""

    name: str
    low: int
    width: int
    known_bit: int
    radix: str
    """One of unsigned, signed, float and enumeration."""
    tolerance: int
    by_channel: bool
    """The tolerance is for each byte."""

    def bits(self, packed: int) -> int:
        """Its bits in a packed payload."""
        return packed >> self.low & (1 << self.width) - 1

    def agrees(self, expected: int, actual: int) -> bool:
        """Whether two values are the same, or within the tolerance."""
        if self.by_channel:
            return all(abs((expected >> n & 255) - (actual >> n & 255)) <= self.tolerance for n in range(0, self.width, 8))
        return abs(self._steps(expected) - self._steps(actual)) <= self.tolerance if self.tolerance else expected == actual

    def _steps(self, bits: int) -> int:
        sign = 1 << self.width - 1
        if bits < sign or self.radix not in ("signed", "float"):
            return bits
        return bits - 2 * sign if self.radix == "signed" else sign - bits


@dataclass(frozen=True)
class Transfer:
    """One line of a port's file."""

    number: int
    packed: int = field(repr=False)
    """The payload, with don't-care as zero."""
    fields: Mapping[str, int]
    """Each field's bits. One that is don't-care is left out."""
    valid: bool
    ready: bool
    """These two are true but in vectors by clock."""


class VectorPort:
    """One port, and its lines."""

    def __init__(self, folder: Path, entry: Mapping[str, Any]) -> None:
        self.name: str = entry["name"]
        self.is_input: bool = entry["input"]
        self.width: int = entry["width"]
        self.any_order: bool = entry.get("any_order", False)
        """Its quads may come in any order between two other tokens."""
        self.taken: int | None = entry.get("transfers")
        """How many of its payloads the model's reader took. One more may be left on offer."""
        self.fields = [
            VectorField(f["name"], f["low"], f["width"], f["known_bit"], f["radix"], f.get("tolerance", 0), f.get("by_channel", False))
            for f in entry["fields"]
        ]
        self._path, self._lines, self._digits = folder / entry["file"], entry["lines"], -(-entry["line_width"] // 4)
        self._handshake = [entry["valid_bit"], entry["ready_bit"]]

    @functools.cached_property
    def transfers(self) -> list[Transfer]:
        """Its lines: one for each transfer, or for each clock."""
        lines = read_lines(self._path)
        if len(lines) != self._lines:
            raise InputError(f"{self._path}: it has {len(lines)} lines, and vectors.json says {self._lines}")
        return [self._transfer(number, line) for number, line in enumerate(lines)]

    def _transfer(self, number: int, line: str) -> Transfer:
        if not 0 < len(line) <= self._digits or line.strip("0123456789abcdefABCDEF"):
            raise InputError(f"{self._path}: line {number + 1}: it is not a number of {self._digits} hexadecimal digits")
        word = int(line, 16)
        fields = {field.name: field.bits(word) for field in self.fields if word >> field.known_bit & 1}
        valid, ready = (bit is None or bool(word >> bit & 1) for bit in self._handshake)
        return Transfer(number, word & (1 << self.width) - 1, fields, valid, ready)

    def cause(self, number: int) -> str:
        """The input that caused one of an output's transfers, with its frame and draw, or nothing if that is not known."""
        path = self._path.with_suffix(".causes")
        lines = read_lines(path) if path.exists() else []
        if number >= len(lines) or len(words := lines[number].split()) != 4:
            return ""
        place = [f", {name} {value}" for name, value in zip(("frame", "draw"), words, strict=False) if value != "-1"]
        return f"caused by transfer {words[3]} of {words[2]}{''.join(place)}"


class Vectors:
    """A block's traffic, from a folder."""

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder)
        path = self.folder / "vectors.json"
        text = read_bytes(path)
        try:
            description = json.loads(text)
            if (description["format"], description["version"]) != ("gxsim-vectors", 1):
                raise ValueError("it has another format or version")
            self.block: str = description["block"]
            self.by_clock: bool = description["by"] == "clock"
            self.is_complete: bool = description["complete"]
            """The limit did not cut them short."""
            self.is_served = "orders" in description or bool(description.get("memory"))
            """The bench must stand in for main memory or the frame buffer."""
            ports = [VectorPort(self.folder, entry) for entry in description["ports"]]
            self.ports: dict[str, VectorPort] = ByName({port.name: port for port in ports})
        except (ValueError, KeyError, TypeError) as cause:
            raise InputError(f"{path}: it does not describe vectors of version 1: {cause}") from cause

    @classmethod
    def record(cls, input: PathLike, block: str, folder: PathLike = "vectors", *options: str) -> "Vectors":
        """Records a block or a group while an input runs. The options are those of `gxsim vectors`."""
        if isinstance(folder, str) and folder.startswith("--"):
            raise UsageError(
                f"`{folder}` is an option, and the third argument is the folder; "
                f'give that first, as in record(input, block, "vectors", "{folder}")'
            )
        if mistake := _native.text_for_name(os.fsdecode(input)):
            raise InputError(mistake)
        command = [sys.executable, "-m", "gxsim", "vectors", f"--block={block}", f"--out={os.fspath(folder)}", *options]
        ran = subprocess.run([*command, "--", input], capture_output=True, text=True, check=False)
        if ran.returncode:
            raise InputError(ran.stderr.strip().removeprefix("error: "))
        for line in ran.stderr.splitlines():
            if line.startswith("warning: "):
                warnings.warn(line.removeprefix("warning: "), stacklevel=2)
        return cls(folder)

    @property
    def inputs(self) -> list[VectorPort]:
        return [port for port in self.ports.values() if port.is_input]

    @property
    def outputs(self) -> list[VectorPort]:
        return [port for port in self.ports.values() if not port.is_input]
