"""Checks your module against a block's vectors, under cocotb 2.

    @cocotb.test()
    async def cube(dut):
        await gxsim.cocotb.check(dut, gxsim.Vectors.record("demo:cube", "tev.combiner"))

The module has `clk` and a synchronous `rst`, and for each link `NAME_valid`, `NAME_ready` and a packed `NAME_data`.
`check` is made of a `Driver` for each input, a `Monitor` for each output, and a `Scoreboard`.
"""

import random
from collections import deque
from collections.abc import Callable, Iterable
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge, ReadOnly, RisingEdge

from ._errors import MismatchError, StallError, UsageError
from ._vectors import Transfer, VectorField, VectorPort, Vectors

__all__ = ["Driver", "Monitor", "Scoreboard", "check", "reset"]

QUIET_CLOCKS = 1_000
"""How long a module must send nothing more, after its last output."""
PATIENCE = 100_000
"""It has hung if nothing moves for this many clocks."""
WEAK_LEVELS = str.maketrans("LH", "01")


async def reset(dut: Any) -> None:
    """Starts the clock, and holds reset for three of them."""
    dut.rst.value = 1
    Clock(dut.clk, 2, "step").start(start_high=False)
    await ClockCycles(dut.clk, 3)
    await FallingEdge(dut.clk)
    dut.rst.value = 0


class _Link:
    """Each end drives at the falling edge, and samples once that has settled."""

    def __init__(self, dut: Any, name: str, stall: float, seed: int) -> None:
        self.name, self.transfers = name, 0
        self._clk, self._valid, self._ready = dut.clk, getattr(dut, f"{name}_valid"), getattr(dut, f"{name}_ready")
        self._data = getattr(dut, f"{name}_data", None)
        self._stall, self._random = stall, random.Random(f"{seed} {name}")

    def _goes(self) -> bool:
        return self._random.random() >= self._stall

    def _level(self, pin: Any, what: str) -> bool:
        if (level := str(pin.value).translate(WEAK_LEVELS)) not in ("0", "1"):
            raise MismatchError(f"{self.name}_{what} is {level} after {self.transfers} transfers")
        return level == "1"


class Driver(_Link):
    """Offers payloads on an input. Before each it waits with a chance of `stall` a clock."""

    def __init__(self, dut: Any, name: str, *, stall: float = 0.0, seed: int = 0) -> None:
        super().__init__(dut, name, stall, seed)
        self._valid.value = 0

    async def send(self, payloads: Iterable[Transfer | int]) -> None:
        """Returns once the last has been taken."""
        await FallingEdge(self._clk)
        for payload in payloads:
            while not self._goes():
                self._valid.value = 0
                await FallingEdge(self._clk)
            self._valid.value = 1
            if self._data is not None:
                self._data.value = payload if isinstance(payload, int) else payload.packed
            taken = False
            while not taken:
                await ReadOnly()
                taken = self._level(self._ready, "ready")
                await FallingEdge(self._clk)
            self.transfers += 1
        self._valid.value = 0


class Monitor(_Link):
    """Takes an output's payloads, stalling with a chance of `stall` a clock, and holds it to the handshake's rules."""

    def __init__(self, dut: Any, name: str, *, stall: float = 0.0, seed: int = 0) -> None:
        super().__init__(dut, name, stall, seed)
        self._ready.value = 0

    async def watch(self, receive: Callable[[str, str], None]) -> None:
        """For ever calls `receive` with the port's name and each payload's bits, the top one first. A bit may be X."""
        waiting = False
        while True:
            await FallingEdge(self._clk)
            self._ready.value = int(ready := self._goes())
            await ReadOnly()
            valid = self._level(self._valid, "valid")
            if waiting and not valid:
                raise MismatchError(f"{self.name}_valid fell before transfer {self.transfers} was taken")
            waiting = valid and not ready
            if valid and ready:
                receive(self.name, "" if self._data is None else str(self._data.value).translate(WEAK_LEVELS))
                self.transfers += 1


def _no_data(port: VectorPort) -> str:
    return (
        f"the module has no {port.name}_data of {port.width} bits. If it is a VHDL record, wrap the entity in one "
        "whose ports are std_logic_vector, as testbenches/python/examples/alpha_bits.vhd does"
    )


def _check_data_pins(dut: Any, vectors: Vectors) -> None:
    """A module may pass without the pin of a payload that it ignores or never sends."""
    for port in vectors.ports.values():
        if not port.width or hasattr(dut, f"{port.name}_data"):
            continue
        if not port.is_input and port.transfers:
            raise UsageError(_no_data(port))
        cocotb.log.warning("%s", _no_data(port))


def _field(bits: str, field: VectorField) -> int | None:
    digits = bits[len(bits) - field.low - field.width:len(bits) - field.low]
    return None if digits.strip("01") else int(digits, 2)


class Scoreboard:
    """Compares a module's outputs with the vectors', within any freedom that those were recorded with."""

    def __init__(self, vectors: Vectors) -> None:
        if vectors.by_clock or vectors.is_served:
            raise UsageError(f"{vectors.folder}: only vectors by transaction, with no memory to serve, can be checked here")
        self.compared, self._vectors = 0, vectors
        self._expected = {port.name: deque(port.transfers) for port in vectors.outputs}

    @property
    def missing(self) -> dict[str, int]:
        """For each output that has more to send, how many."""
        return {name: len(transfers) for name, transfers in self._expected.items() if transfers}

    def receive(self, name: str, bits: str) -> None:
        """Raises `MismatchError` unless these bits are the output's next payload."""
        port, waiting = self._vectors.ports[name], self._expected[name]
        if port.width and not bits:
            raise UsageError(_no_data(port))
        if len(bits) != port.width:
            raise UsageError(f"{name}_data is {len(bits)} bits wide, not {port.width}")
        if not waiting:
            if self._vectors.is_complete:
                raise MismatchError(f"{name} sends more than the model's {len(port.transfers)} transfers")
            return
        actual = {field.name: _field(bits, field) for field in port.fields}
        place = _same_quad(waiting, actual) if port.any_order else 0
        expected = waiting[place]
        del waiting[place]
        if wrong := _differences(port, expected, actual):
            known = expected.fields
            quad = [f"the quad at pixel ({known['x']}, {known['y']})"] if "x" in known and "y" in known else []
            where = ", ".join(filter(None, [f"transfer {expected.number} of {name}", *quad, port.cause(expected.number)]))
            raise MismatchError("\n  ".join([where, *wrong, *_out_of_step(port, expected, actual)]))
        self.compared += 1


def _same_quad(waiting: deque[Transfer], actual: dict[str, int | None]) -> int:
    """The first that is expected at the same place, before the next token that is no quad."""
    for place, transfer in enumerate(waiting):
        if "x" not in transfer.fields:
            break
        if all(transfer.fields[name] == actual[name] for name in ("kind", "x", "y")):
            return place
    return 0


def _differences(port: VectorPort, expected: Transfer, actual: dict[str, int | None]) -> list[str]:
    lines = []
    for field in port.fields:
        ours, theirs = expected.fields.get(field.name), actual[field.name]
        if ours is not None and (theirs is None or not field.agrees(ours, theirs)):
            lines.append(f"{field.name} is {'unknown' if theirs is None else hex(theirs)}, not {ours:#x}")
    return lines


def _out_of_step(port: VectorPort, expected: Transfer, actual: dict[str, int | None]) -> list[str]:
    """If what came is another transfer altogether, the expected one's cause is not to blame for it."""
    if all(actual[name] in (None, expected.fields[name]) for name in ("kind", "x", "y") if name in expected.fields):
        return []
    lines = ["a transfer is probably extra or missing: the first line tells of the model's, not of what came"]
    a_quad = next((transfer for transfer in port.transfers if "x" in transfer.fields), None)
    if a_quad and a_quad.fields.get("kind") == actual.get("kind"):
        lines.append(f"what came is a quad at pixel ({actual['x']}, {actual['y']})")
    if expected.number and (cause := port.cause(expected.number - 1)):
        lines.append(f"the model's transfer before it was {cause}")
    return lines


async def check(dut: Any, vectors: Vectors, *, stall: float = 0.2, seed: int = 0) -> int:
    """Resets a module, gives it every input and compares every output. It returns how many transfers agreed.

    The module must take every input that the model took, send every output, and then send nothing more.
    """
    scoreboard = Scoreboard(vectors)
    _check_data_pins(dut, vectors)
    drivers = [(Driver(dut, port.name, stall=stall, seed=seed), port) for port in vectors.inputs]
    monitors = [Monitor(dut, port.name, stall=stall, seed=seed) for port in vectors.outputs]
    await reset(dut)
    failures: list[MismatchError] = []

    async def guarded(work: Any) -> None:
        try:
            await work
        except MismatchError as failure:
            failures.append(failure)

    def unfinished() -> dict[str, int]:
        untaken = {port.name: (port.taken or 0) - driver.transfers for driver, port in drivers if vectors.is_complete}
        return {name: count for name, count in untaken.items() if count > 0} | scoreboard.missing

    tasks = [cocotb.start_soon(guarded(driver.send(port.transfers))) for driver, port in drivers]
    tasks += [cocotb.start_soon(guarded(monitor.watch(scoreboard.receive))) for monitor in monitors]
    moved = quiet = 0
    while not failures and quiet < (PATIENCE if unfinished() else QUIET_CLOCKS):
        await RisingEdge(dut.clk)
        transfers = sum(driver.transfers for driver, _ in drivers) + scoreboard.compared
        moved, quiet = transfers, quiet + 1 if transfers == moved else 0
    for task in tasks:
        task.cancel()
    if failures:
        raise failures[0]
    if unfinished():
        raise StallError(f"nothing has moved for {PATIENCE} clocks, and these transfers are left: {unfinished()}")
    if scoreboard.compared == 0:
        raise UsageError(f"{vectors.folder}: the vectors have no output to compare")
    cut = "" if vectors.is_complete else "; the vectors are cut short, so nothing after those was compared"
    cocotb.log.info("%s agrees on %d transfers%s", vectors.block, scoreboard.compared, cut)
    return scoreboard.compared
