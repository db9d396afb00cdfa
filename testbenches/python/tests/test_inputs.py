import array
import gzip
import pickle
import shutil
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import gxsim
import numpy as np
import pytest

SCENE = "# A comment.\ngxs 1\nbp z_mode enable=1\n"
DATA = bytes([0x61, 0x45, 0, 0, 2, 0, 0, 0])
"""Draw-done, and three no-ops."""

Taker = Callable[[Any], object]
TAKERS: list[Taker] = [
    gxsim.run,
    lambda given: gxsim.pixel(given, 0, 0),
    lambda given: gxsim.Chip().load(given),
    lambda given: gxsim.Block("tev.alpha").load(given),
]


@pytest.mark.parametrize("text", [SCENE, "gxs 1", "bp z_mode enable=1\nbp z_mode enable=0"])
@pytest.mark.parametrize("take", TAKERS)
def test_a_scenes_text_is_refused_and_not_echoed(take: Taker, text: str) -> None:
    with pytest.raises(gxsim.FileError, match="write the scene to a .gxs file") as caught:
        take(text)
    assert text not in str(caught.value)


def test_a_scenes_text_is_not_recorded() -> None:
    with pytest.raises(gxsim.InputError, match="write the scene to a .gxs file"):
        gxsim.Vectors.record(SCENE, "tev.alpha")


@pytest.mark.parametrize("name", ["gxs 1", "two\nlines.gxs", np.str_("scene.gxs")])
def test_a_file_with_an_odd_name_still_runs(name: str) -> None:
    Path(name).write_text(SCENE)
    assert gxsim.run(name).cycles


@pytest.mark.parametrize("take", TAKERS)
def test_a_files_bytes_are_refused_with_its_kind(take: Taker, command: Callable[..., object]) -> None:
    Path("a.gxs").write_text(SCENE)
    command("asm", "a.gxs", "-o", "a.dff")
    log = Path("a.dff").read_bytes()
    archive = Path(shutil.make_archive("a", "zip", base_dir="a.dff")).read_bytes()
    files = [("dff", log), ("gz", gzip.compress(log)), ("zip", archive)]
    files += [("gxs", SCENE.encode(encoding)) for encoding in ("utf-8", "utf-8-sig", "utf-16")]
    for extension, data in files:
        with pytest.raises(gxsim.InputError, match=f"a .{extension} file.*give the file's path"):
            take(data)


@pytest.mark.parametrize("buffer", [
    bytearray(DATA),
    memoryview(DATA),
    array.array("B", DATA),
    np.frombuffer(DATA, np.uint8),
    np.frombuffer(DATA, ">u2").reshape(2, 2),
    np.frombuffer(DATA, np.uint8).repeat(2)[::2],
])
def test_any_buffer_stands_for_its_bytes(buffer: Any) -> None:
    chip = gxsim.Chip()
    chip.write_memory(0, buffer)
    assert chip.read_memory(0, len(DATA)) == DATA
    chip.write_register(0x0C00_100A, 2)
    chip.write_commands(buffer)
    assert chip.run_until_interrupt().finish
    assert gxsim.run(buffer).statistics == gxsim.run(DATA).statistics
    assert gxsim.pixel(buffer, 0, 0) == gxsim.pixel(DATA, 0, 0)
    with pytest.raises(gxsim.UsageError, match="8 bytes at 0x017ffffc"):
        gxsim.Block("mem.dram").write_memory(0x017F_FFFC, buffer)


@pytest.mark.parametrize("given", ["text", 5, [0, 0], np.array([None])])
def test_what_has_no_bytes_is_refused(given: Any) -> None:
    with pytest.raises(TypeError, match="bytes"):
        gxsim.Chip().write_commands(given)


def test_a_report_comes_back_from_a_process_pool() -> None:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        theirs = pool.submit(gxsim.run, "demo:cube").result()
    ours = gxsim.run("demo:cube")
    assert theirs.statistics == ours.statistics
    assert np.array_equal(theirs.pictures, ours.pictures)
    assert theirs.memory.read(0, 24 << 20) == ours.memory.read(0, 24 << 20) != bytes(24 << 20)


def read(memory: gxsim.Memory, address: int) -> bytes | None:
    try:
        return memory.read(address, 4)
    except gxsim.UsageError:
        return None


@pytest.mark.parametrize("machine, last", [("", 0x017F_FFFC), ("console wii", 0x13FF_FFFC)])
def test_a_pickled_memory_is_small_and_keeps_its_addresses(machine: str, last: int) -> None:
    Path("a.gxs").write_text(f"gxs 1\n{machine}\nmemory {last:#x} 01020304\nnop\n")
    memory = gxsim.run("a.gxs").memory
    pickled = pickle.dumps(memory)
    restored = pickle.loads(pickled)
    assert len(pickled) < 10_000
    assert pickle.dumps(restored) == pickled
    assert read(restored, last) == bytes([1, 2, 3, 4])
    for address in (0, last + 1, last | 0x8000_0000, 0x117F_FFFC, 0x0180_0000, 0xFFFF_FFFF):
        assert read(restored, address) == read(memory, address)
