import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs the command that the package installed."""
    return lambda *words: subprocess.run([Path(sys.executable).with_name("gxsim"), *words], capture_output=True, text=True, check=False)
