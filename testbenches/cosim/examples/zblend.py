#!/usr/bin/env python3
"""Drives the model's Z blender by ctypes, as a cocotb test would drive it beside a design.

Usage: zblend.py PATH/TO/libgxsim_cosim.so
"""

import ctypes
import sys
from ctypes import byref, c_char_p, c_uint32, c_uint64, c_void_p

WRITE, QUAD = 0, 1
Z_BIAS, Z_TEXTURE = 0xF4, 0xF5
REPLACE_WITH_24_BITS = 0b10_10


class Block:
    """One block of the model. What is read belongs to the clock that `tick` has just run."""

    def __init__(self, library: str, name: str) -> None:
        self._library = ctypes.CDLL(library)
        self._library.gxsim_error.restype = c_char_p
        self._handle = c_void_p()
        self._check(self._library.gxsim_block_create(name.encode(), b"", byref(self._handle)))

    def _check(self, status: int) -> None:
        if status != 0:
            raise RuntimeError(self._library.gxsim_error().decode())

    def _call(self, function: str, *arguments: object) -> None:
        self._check(self._library[f"gxsim_block_{function}"](self._handle, *arguments))

    def offer(self, port: str, **fields: int) -> None:
        for name, value in fields.items():
            self._call("set_field", port.encode(), name.encode(), c_uint64(value), c_uint64(value >> 64))
        self._call("set_valid", port.encode(), 1)

    def tick(self) -> None:
        self._call("tick")

    def get(self, port: str, field: str) -> int | None:
        """A field's value, or None if it is x."""
        low, high, known = c_uint64(), c_uint64(), c_uint32()
        self._call("get_field", port.encode(), field.encode(), byref(low), byref(high), byref(known))
        return high.value << 64 | low.value if known.value else None

    def close(self) -> None:
        self._call("destroy")


def main(library: str) -> int:
    blender = Block(library, "tev.zblend")
    for fields in (
        {"kind": WRITE, "write_address": Z_BIAS, "write_value": 0x000100},
        {"kind": WRITE, "write_address": Z_TEXTURE, "write_value": REPLACE_WITH_24_BITS},
        {"kind": QUAD, "texel_0": 0x123456FF},
    ):
        blender.offer("combined", **fields)
        blender.tick()
    blender.tick()
    depth = blender.get("blended", "depth_0")
    blender.close()
    print(f"texel 0x123456 plus bias 0x100 gives depth {'x' if depth is None else hex(depth)}")
    return 0 if depth == 0x123556 else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
