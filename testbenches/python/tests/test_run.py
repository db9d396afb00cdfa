import json
import signal
import threading
from pathlib import Path

import gxsim
import numpy as np
import pytest

# Calls of a list of 1 MiB of no-ops, each of which takes two million clocks.
ENDLESS = bytes([0x40, 0, 0, 0, 0, 0, 0x10, 0, 0]) * 200


def test_a_demo_gives_the_commands_cycles_statistics_and_picture(command):
    report = gxsim.run("demo:cube", check=True)
    assert command("run", "demo:cube", "--stats", "s.json").returncode == 0
    assert report.statistics == json.loads(Path("s.json").read_text())
    assert report.cycles == report.statistics["cycles"] and report.transactions > 100_000
    [picture] = report.pictures
    assert (picture.shape, picture.dtype) == ((480, 640, 4), np.uint8)
    red, green, blue, alpha = picture[240, 320]
    assert red < green < blue and alpha == 255
    assert np.array_equal(gxsim.run("demo:cube", model="golden").pictures[0], picture)


def test_options_reach_the_run():
    Path("slow").write_text("gxsim-timing 1\nmemory_latency = 60\n")
    waveform = gxsim.Waveform("w.vcd", signals="gx.efb.*", start=10, cycles=5)
    report = gxsim.run("demo:cube", timing="slow", pictures=False, per_draw=True, waveform=waveform)
    assert (report.pictures, report.traced, report.statistics["timing"]["memory_latency"]) == ([], (10, 15), 60)
    assert len(report.statistics["frames"][0]["draws"]) == 2 and "za_addr" in Path("w.vcd").read_text()
    assert report.memory.read(0, 4) == bytes(4)


@pytest.mark.parametrize("call, kind, words", [
    (lambda: gxsim.run("absent.dff"), gxsim.FileError, "absent.dff"),
    (lambda: gxsim.run("demo:cub"), gxsim.InputError, "did you mean `cube`"),
    (lambda: gxsim.run(b"\x55"), gxsim.InputError, "0x55"),
    (lambda: gxsim.run("demo:cube", model="fast"), gxsim.UsageError, "rtl and golden"),
    (lambda: gxsim.run("demo:cube", model="golden", check=True), gxsim.UsageError, "clocked model"),
    (lambda: gxsim.pixel("demo:cube", 640, 0), gxsim.UsageError, "0 to 639"),
])
def test_errors_are_exceptions_with_the_commands_messages(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


def idle_chip():
    chip = gxsim.Chip()
    chip.write_commands(ENDLESS)
    chip.run_until_idle()


def frame_of_chip():
    chip = gxsim.Chip()
    chip.load(ENDLESS)
    chip.run_frame()


@pytest.mark.parametrize("call", [lambda: gxsim.run(ENDLESS), lambda: gxsim.pixel(ENDLESS, 0, 0), idle_chip, frame_of_chip])
def test_a_long_run_lets_another_thread_run_and_answers_ctrl_c(call):
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
        call()


def test_a_pixels_history_is_the_commands(command):
    assert gxsim.pixel("demo:cube", 320, 240) == json.loads(command("pixel", "demo:cube", "320,240", "--json").stdout)


def test_the_command_has_its_exit_statuses(command):
    assert command("--version").stdout == f"gxsim {gxsim.__version__}\n"
    assert [command("run", "absent.dff").returncode, command("rum").returncode] == [2, 2]


def test_registers_are_encoded_and_decoded_by_name():
    table = gxsim.registers()
    z_mode = table["bp.z_mode"]
    assert z_mode.command(enable=True, function="less_equal", write=True) == bytes([0x61, 0x40, 0, 0, 0x17])
    assert z_mode.decode(0x17) == {"enable": 1, "function": "LessEqual", "write": 1}
    assert table["xf.viewport_scale"].command(1, value=-2.0) == bytes.fromhex("10 0000101b c0000000")
    assert table["bp.tev_red_alpha"].decode(table["bp.tev_red_alpha"].encode(red=-3))["red"] == -3
    for values in [{"enable": 2}, {"function": "sometimes"}, {"colour": 1}]:
        with pytest.raises(gxsim.UsageError):
            z_mode.encode(**values)
