"""Tables whose `KeyError` offers the nearest names."""

from typing import TypeVar

from . import _native

T = TypeVar("T")


class UnknownKeyError(KeyError):
    """As with any `KeyError`, its one argument is the key."""

    offer = ""

    def __str__(self) -> str:
        return f"there is no `{self.args[0]}`{self.offer}"


class ByName(dict[str, T]):
    def __missing__(self, name: str) -> T:
        error = UnknownKeyError(name)
        error.offer = _native.did_you_mean(str(name), list(self))
        raise error
