import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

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
