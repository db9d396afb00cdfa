"""Whole runs. They release the interpreter's lock, and answer Ctrl-C."""

import json
import os
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native

PathLike = str | os.PathLike[str]
Input = PathLike | bytes


@dataclass(frozen=True)
class Waveform:
    """A .vcd or .fst file for a run to write, with a GTKWave layout beside it."""

    path: PathLike
    signals: Sequence[str] = ()
    """Globs. With none, it has every signal."""
    start: int = 0
    """The first clock."""
    trigger: str | None = None
    """An event to start at instead, such as "draw 1 then pixel 320,240"."""
    before: int = 0
    """So many clocks before that event."""
    cycles: int | None = None
    """The length."""


@dataclass(frozen=True)
class Report:
    """The results of a run."""

    cycles: int | None
    """The clocks of the whole run, at 162 MHz. The golden model has none."""
    statistics: dict[str, Any] | None = field(repr=False)
    """What `gxsim run --stats` writes. The golden model has none."""
    pictures: list[NDArray[np.uint8]] = field(repr=False)
    """Each display copy, as an array of height, width and RGBA."""
    warnings: list[str]
    """Each odd thing that the commands did."""
    transactions: int | None
    """With `check`, how many the two models agreed on."""
    hazard: str | None
    """A stale read or a race in the commands, at which the comparison stopped."""
    traced: tuple[int, int] | None
    """The waveform's first clock, and the one after its last."""
    memory: _native.Memory = field(repr=False)
    """Main memory as the run left it."""


def run(
    input: Input,
    *,
    model: Literal["rtl", "golden"] = "rtl",
    check: bool = False,
    timing: PathLike | None = None,
    pictures: bool = True,
    per_draw: bool = False,
    waveform: Waveform | None = None,
) -> Report:
    """Runs a log, a text or raw stream, "demo:NAME", or the bytes of some commands, on a chip just out of reset.

    `check` runs the golden model too, and raises `MismatchError` at the first transaction that differs. Each picture
    takes over a megabyte, so turn them off for a long log. `per_draw` adds each draw and copy to the statistics.
    """
    if waveform and isinstance(waveform.signals, str):
        waveform = replace(waveform, signals=[waveform.signals])
    members = _native.run(input, model, check, timing, pictures, per_draw, waveform)
    members["statistics"] = members["statistics"] and json.loads(members["statistics"])
    return Report(**members)


def pixel(input: Input, x: int, y: int, *, timing: PathLike | None = None) -> dict[str, Any]:
    """Every fragment, clear and copy at one pixel, as `gxsim pixel --json` gives them."""
    words = ["gxsim", "run", "INPUT" if isinstance(input, bytes) else os.fspath(input)]
    words += ["--timing", os.fspath(timing)] if timing else []
    history: dict[str, Any] = json.loads(_native.pixel(input, x, y, shlex.join(words), timing))
    return history
