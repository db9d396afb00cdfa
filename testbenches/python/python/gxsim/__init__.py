"""A clocked, port-level model of the GameCube's GX graphics pipeline.

    report = gxsim.run("demo:cube", check=True)
    print(report.cycles, report.pictures[0].shape)

`Chip` makes you the CPU, and `Block` one block's neighbours. `gxsim.cocotb` checks your RTL against `Vectors`.
"""

from ._errors import Error, FileError, InputError, MismatchError, StallError, UsageError
from ._kit import Kit, KitTest, Save, Send, Store, Wait
from ._native import VERSION, Block, Chip, Copied, Interrupts, Memory, Port, SavedBlock, SavedChip
from ._registers import Register, RegisterField, registers
from ._run import Report, pixel, run
from ._vectors import Transfer, VectorField, VectorPort, Vectors
from ._waveform import Waveform

__version__ = VERSION
__all__ = [
    "Block", "Chip", "Copied", "Error", "FileError", "InputError", "Interrupts", "Kit", "KitTest", "Memory",
    "MismatchError", "Port", "Register", "RegisterField", "Report", "Save", "SavedBlock", "SavedChip", "Send",
    "StallError", "Store", "Transfer", "UsageError", "VectorField", "VectorPort", "Vectors", "Wait", "Waveform",
    "pixel", "registers", "run",
]
