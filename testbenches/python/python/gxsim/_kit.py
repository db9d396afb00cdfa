"""Reads the kits that `gxsim kit` writes."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ._errors import InputError, read_bytes, read_lines
from ._names import ByName
from ._run import PathLike


@dataclass(frozen=True)
class Store:
    """These bytes go to main memory."""

    address: int
    data: bytes = field(repr=False)


@dataclass(frozen=True)
class Send:
    """These bytes go to the command port."""

    data: bytes = field(repr=False)


@dataclass(frozen=True)
class Wait:
    """Until the chip is idle, with its copies in memory."""


@dataclass(frozen=True)
class Save:
    """These bytes of main memory join the test's results."""

    address: int
    length: int


@dataclass(frozen=True)
class KitTest:
    """One test. The chip starts from reset, with memory zero."""

    name: str
    folder: Path

    @property
    def expected(self) -> bytes:
        """The clocked model's results. `gxsim compare` judges others, within each test's tolerance."""
        return read_bytes(self.folder / "expected.bin")

    @property
    def steps(self) -> list[Store | Send | Wait | Save]:
        """What a driver must do."""
        path = self.folder / "steps.txt"
        first, *lines = read_lines(path) or [""]
        if first.split() != ["gxsim-kit", "1"]:
            raise InputError(f"{path}: line 1: it is not a kit of version 1")
        files = {name: io.BytesIO(read_bytes(self.folder / name)) for name in ("memory.bin", "commands.bin")}

        def take(name: str, length: int) -> bytes:
            if len(data := files[name].read(length)) != length:
                raise ValueError(f"{name} is cut short")
            return data

        def step(word: str, *numbers: str) -> Store | Send | Wait | Save:
            match word, *(int(number, 16) for number in numbers):
                case "store", int(address), int(length):
                    return Store(address, take("memory.bin", length))
                case "send", int(length):
                    return Send(take("commands.bin", length))
                case ("wait",):
                    return Wait()
                case "save", int(address), int(length):
                    return Save(address, length)
            raise ValueError("it is not a step")

        steps = []
        for number, line in enumerate(lines, 2):
            try:
                steps += [step(*line.split())] if line.strip() else []
            except (ValueError, OverflowError) as cause:
                raise InputError(f"{path}: line {number}: {cause}") from cause
        return steps


class Kit:
    """A folder of tests, which it yields in order."""

    def __init__(self, folder: PathLike) -> None:
        names = [name for name in read_lines(Path(folder, "tests.txt")) if name]
        self.tests: dict[str, KitTest] = ByName({name: KitTest(name, Path(folder, name)) for name in names})

    def __iter__(self) -> Iterator[KitTest]:
        return iter(self.tests.values())
