import os
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pytest
from cocotb_tools.runner import get_runner

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def example(name, *arguments):
    # cocotb's runner acts otherwise when it finds itself under pytest.
    environment = {key: value for key, value in os.environ.items() if key != "PYTEST_CURRENT_TEST"}
    return subprocess.run([sys.executable, EXAMPLES / f"{name}.py", *arguments], env=environment, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)


@pytest.mark.parametrize("name, field", [("combiner", r"colour_\d"), ("alpha", r"\w+")])
def test_an_example_passes_and_its_planted_bug_is_named(name, field):
    good = example(name)
    assert good.returncode == 0 and re.search(r"agrees on \d{3,} transfers", good.stdout), good.stdout
    bad = example(name, "bug")
    blame = rf"the quad at pixel \(\d+, \d+\), caused by transfer \d+ of \w+, frame 0, draw \d+\s+{field} is 0x"
    assert bad.returncode == 1 and re.search(blame, bad.stdout), bad.stdout


def test_an_entity_with_record_ports_is_told_of_the_wrapper(
    command: Callable[..., object], monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.delenv("PYTEST_CURRENT_TEST")
    monkeypatch.syspath_prepend(EXAMPLES)
    command("regs", "--export", "vhdl", "-o", "gxsim_regs_pkg.vhd")
    cosim = EXAMPLES.parents[1] / "cosim"
    sources = [cosim / "vhdl/gxsim_pkg.vhd", Path("gxsim_regs_pkg.vhd"), cosim / "examples/rtl/gx_tev_alpha.vhd"]
    log = Path("log").resolve()
    runner = get_runner("ghdl")
    runner.build(sources=sources, hdl_toplevel="gx_tev_alpha", build_args=["--std=08"])
    runner.test(hdl_toplevel="gx_tev_alpha", test_module="alpha", test_args=["--std=08"],
                plusargs=["--ieee-asserts=disable"], log_file=log)
    assert re.search(r"WARNING .* no blended_data of 338 bits.* VHDL record", log.read_text())
    assert re.search(r"UsageError: the module has no kept_data of 338 bits.*alpha_bits.vhd", log.read_text())
