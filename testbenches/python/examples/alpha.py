"""The VHDL alpha test under GHDL. `python alpha.py` runs it, and `python alpha.py bug` with its bug."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import cocotb
import gxsim.cocotb
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

HERE = Path(__file__).resolve().parent
COSIM = HERE.parents[1] / "cosim"


@cocotb.test()
async def comparisons(dut: Any) -> None:
    await gxsim.cocotb.check(dut, gxsim.Vectors.record("suite:alpha-functions", "tev.alpha"))


if __name__ == "__main__":
    subprocess.run([sys.executable, "-m", "gxsim", "regs", "--export", "vhdl", "-o", "gxsim_regs_pkg.vhd"], check=True)
    sources = [COSIM / "vhdl/gxsim_pkg.vhd", Path("gxsim_regs_pkg.vhd"), COSIM / "examples/rtl/gx_tev_alpha.vhd"]
    runner = get_runner("ghdl")
    runner.build(sources=[*sources, HERE / "alpha_bits.vhd"], hdl_toplevel="alpha_bits", build_args=["--std=08"], always=True)
    results = runner.test(hdl_toplevel="alpha_bits", test_module="alpha", test_args=["--std=08"],
                          plusargs=["--ieee-asserts=disable"], parameters={"BUG": "bug" in sys.argv})
    sys.exit(min(get_results(results)[1], 1))
