"""The SystemVerilog combiner under Icarus. `python combiner.py` runs it, and `python combiner.py bug` with its bug."""

import sys
from pathlib import Path
from typing import Any

import cocotb
import gxsim.cocotb
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

COSIM = Path(__file__).resolve().parents[2] / "cosim"


@cocotb.test()
async def rounding(dut: Any) -> None:
    await gxsim.cocotb.check(dut, gxsim.Vectors.record("suite:tev-rounding", "tev.combiner"))


@cocotb.test()
async def textured(dut: Any) -> None:
    await gxsim.cocotb.check(dut, gxsim.Vectors.record("suite:mip-nearest", "tev.combiner"), stall=0.5)


if __name__ == "__main__":
    sources = [COSIM / f"examples/rtl/gx_{name}.sv" for name in ("link", "tev_pixel", "tev_combiner")]
    runner = get_runner("icarus")
    runner.build(sources=[COSIM / "sv/gxsim_pkg.sv", *sources], hdl_toplevel="gx_tev_combiner", always=True,
                 parameters={"BUG": int("bug" in sys.argv)})
    _, failures = get_results(runner.test(hdl_toplevel="gx_tev_combiner", test_module="combiner"))
    sys.exit(min(failures, 1))
