"""A run's waveform, and what the command would say of it."""

import operator
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ._errors import UsageError

LIMIT_BYTES = 1 << 30
"""The size at which the library ends a waveform."""


@dataclass(frozen=True)
class Waveform:
    """A .vcd or .fst file for a run to write, with a GTKWave layout beside it. It ends at 1 GiB."""

    path: str | os.PathLike[str]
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


def checked(waveform: object) -> Waveform:
    """The waveform as the compiled part takes it."""
    if not isinstance(waveform, Waveform):
        path = os.fspath(waveform) if isinstance(waveform, str | os.PathLike) else "a.vcd"
        raise UsageError(f"`waveform` takes a Waveform, as in waveform=gxsim.Waveform({path!r})")
    if not isinstance(waveform.path, str | os.PathLike):
        raise TypeError(f"a waveform's `path` is a file's name, not {waveform.path!r}")
    if not isinstance(waveform.trigger, str | None):
        raise TypeError(f"a waveform's `trigger` is text such as 'draw 1', not {waveform.trigger!r}")
    _check_clocks("start", waveform.start)
    _check_clocks("before", waveform.before)
    if waveform.cycles is not None:
        _check_clocks("cycles", waveform.cycles)
    return replace(waveform, signals=_globs(waveform.signals))


def _check_clocks(name: str, clocks: int) -> None:
    try:
        number = operator.index(clocks)
    except TypeError:
        raise TypeError(f"a waveform's `{name}` is a whole number of clocks, not {clocks!r}") from None
    if not 0 <= number < 1 << 64:
        raise UsageError(f"a waveform's `{name}` is a number of clocks from 0 to 2**64 - 1, not {number}")


def _globs(signals: object) -> list[str]:
    if isinstance(signals, str):
        return [signals]
    globs: list[Any] = list(signals) if isinstance(signals, Iterable) else [signals]
    if not all(isinstance(glob, str) for glob in globs):
        raise TypeError(f"a waveform's `signals` are globs such as 'gx.efb.*', not {signals!r}")
    return globs


def ignored(waveform: Waveform) -> Iterator[str]:
    """A warning for each member that has no effect."""
    if waveform.trigger is not None and waveform.start:
        yield "a waveform starts at its `trigger`, so `start` is ignored"
    if waveform.trigger is None and waveform.before:
        yield "a waveform's `before` counts back from a `trigger`, so without one it is ignored"


def shortfalls(waveform: Waveform, traced: tuple[int, int] | None, cycles: int | None) -> Iterator[str]:
    """A warning if the run left the file missing, or cut short."""
    path = os.fspath(waveform.path)
    if traced:
        if os.path.isfile(path) and os.path.getsize(path) >= LIMIT_BYTES:
            yield (
                f"{path} reached its limit of 1 GiB and ends after clock {traced[1] - 1}; "
                "narrow it with `signals`, `start` or `cycles`"
            )
    elif waveform.trigger is None:
        yield f"the run ended after {cycles} clocks, so {path} was not written"
    # A check that finds no mismatch is good news.
    elif waveform.trigger.strip().lower() != "mismatch":
        yield f"the trigger did not fire in {cycles} clocks, so {path} was not written"
