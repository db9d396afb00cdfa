"""Each exception has the message that the command would give."""

from pathlib import Path


class Error(Exception):
    """Anything that gxsim refuses, or finds wrong."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class InputError(Error, ValueError):
    """An input is damaged."""


class UsageError(Error, ValueError):
    """An unknown name, a number out of range, or a call that this model cannot answer."""


class MismatchError(Error, AssertionError):
    """Two models differ."""


class StallError(Error):
    """Nothing moves."""


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as cause:
        raise FileError(f"{path}: cannot be read: {cause.strerror}") from cause


def read_lines(path: Path) -> list[str]:
    return read_bytes(path).decode("utf-8-sig", errors="replace").splitlines()
