"""Whole runs. They release the interpreter's lock, and answer Ctrl-C."""

import json
import os
import shlex
import warnings
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._waveform import Waveform, checked, ignored, shortfalls

PathLike = str | os.PathLike[str]
Input = PathLike | bytes | bytearray | memoryview | NDArray[Any]


@dataclass(frozen=True)
class Report:
    """The results of a run."""

    cycles: int | None
    """The clocks of the whole run, at 162 MHz. The golden model has none."""
    statistics: dict[str, Any] | None = field(repr=False)
    """What `gxsim run --stats` writes. The golden model has none."""
    pictures: list[NDArray[np.uint8]] = field(repr=False)
    """Each display copy, as an array of height, width and RGBA. Copies to textures are not here."""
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
    if waveform is not None:
        waveform = checked(waveform)
        for message in ignored(waveform):
            warnings.warn(message, stacklevel=2)
    members = _native.run(input, model, check, timing, pictures, per_draw, waveform)
    members["statistics"] = members["statistics"] and json.loads(members["statistics"])
    report = Report(**members)
    if waveform is not None:
        for message in shortfalls(waveform, report.traced, report.cycles):
            warnings.warn(message, stacklevel=2)
    return report


def pixel(input: Input, x: int, y: int, *, timing: PathLike | None = None) -> dict[str, Any]:
    """Every fragment, clear and copy at one pixel, as `gxsim pixel --json` gives them."""
    words = ["gxsim", "run", os.fspath(input) if isinstance(input, str | os.PathLike) else "INPUT"]
    words += ["--timing", os.fspath(timing)] if timing else []
    history: dict[str, Any] = json.loads(_native.pixel(input, x, y, shlex.join(words), timing))
    return history
