#!/usr/bin/env python3
"""Plays a kit's logs on Dolphin's software renderer, on Linux: xvfb-run -a dolphin.py KIT RESULTS

Dolphin keeps the console's memory in a shared-memory file. This holds that file open, lets Dolphin play a log
to its end and exit, and then reads from it what the test's `save` steps name.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

MEM1_BYTES = 24 << 20
PATIENCE_SECONDS = 120
STARTS = 3
CONFIG = {
    "Dolphin.ini": "[Core]\nCPUThread = False\nEmulationSpeed = 0\nGFXBackend = Software Renderer\n"
    "[FifoPlayer]\nLoopReplay = False\n[Interface]\nUsePanicHandlers = False\n[DSP]\nBackend = No Audio Output\n"
    "[Analytics]\nEnabled = False\nPermissionAsked = True\n[Display]\nRenderWindowWidth = 64\nRenderWindowHeight = 64\n",
    # Copies must reach memory, and at once.
    "GFX.ini": "[Hacks]\nEFBToTextureEnable = False\nXFBToTextureEnable = False\nDeferEFBCopies = False\n",
}


class Unplayable(Exception):
    """Why a test has no result."""


class NotStarted(Unplayable):
    """Xvfb resets whenever its last client leaves, and refuses one that comes just then. So this is worth another try."""


def open_memory(dolphin: subprocess.Popen[bytes]) -> BinaryIO:
    """Waits until our own child has made the console's memory, and opens that."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while dolphin.poll() is None and time.monotonic() < deadline:
        try:
            for link in Path(f"/proc/{dolphin.pid}/fd").iterdir():
                if link.readlink().name.startswith("dolphin-emu.") and link.stat().st_size >= MEM1_BYTES:
                    return link.open("rb")
        except OSError:
            pass  # A file was closed while we looked.
        time.sleep(0.001)
    raise NotStarted("Dolphin did not start; it needs a display")


def play(program: str, test: Path) -> bytes:
    steps = [line.split() for line in (test / "steps.txt").read_text().splitlines()]
    saves = [(int(step[1], 16), int(step[2], 16)) for step in steps if step[0] == "save"]
    if not json.loads((test / "test.json").read_text())["lasting"]:
        raise Unplayable("it overwrites a copy that it has saved, and memory can be read only at the end")
    if any(address + length > MEM1_BYTES for address, length in saves):
        raise Unplayable("it saves memory outside MEM1")
    with tempfile.TemporaryDirectory() as user:
        Path(user, "Config").mkdir()
        for name, text in CONFIG.items():
            Path(user, "Config", name).write_text(text)
        command = [program, "--user", user, "--platform", "x11", "--exec", str(test / f"{test.name}.dff")]
        dolphin = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            with open_memory(dolphin) as memory:
                if status := dolphin.wait(PATIENCE_SECONDS):
                    raise Unplayable(f"Dolphin ended with status {status}")
                return b"".join(os.pread(memory.fileno(), length, address) for address, length in saves)
        except subprocess.TimeoutExpired:
            raise Unplayable("Dolphin did not finish") from None
        finally:
            dolphin.kill()
            dolphin.wait()


def play_patiently(program: str, test: Path) -> bytes:
    for _ in range(STARTS - 1):
        with suppress(NotStarted):
            return play(program, test)
    return play(program, test)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("kit", type=Path)
    parser.add_argument("results", type=Path)
    parser.add_argument("--dolphin", default="dolphin-emu-nogui", help="the program [%(default)s]")
    args = parser.parse_args()
    program = shutil.which(args.dolphin, path=os.environ.get("PATH", "") + ":/usr/games")
    if program is None:
        parser.error(f"cannot find {args.dolphin}; Debian has it in the package dolphin-emu")
    if not (args.kit / "tests.txt").is_file():
        parser.error(f"{args.kit} is not a kit, as it has no tests.txt")
    args.results.mkdir(parents=True, exist_ok=True)

    def run(name: str) -> None:
        result = args.results / f"{name}.bin"
        result.unlink(missing_ok=True)
        try:
            result.write_bytes(play_patiently(program, args.kit / name))
        except Unplayable as why:
            print(f"{name}: {why}", file=sys.stderr)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(run, (args.kit / "tests.txt").read_text().splitlines()))


if __name__ == "__main__":
    main()
