from pathlib import Path

import gxsim
import pytest
from gxsim.cocotb import Scoreboard

SAMPLES = Path(__file__).resolve().parents[2] / "gxsim/tests/gxsim/samples"


def play(test):
    chip, results = gxsim.Chip(), b""
    for step in test.steps:
        match step:
            case gxsim.Store(address, data):
                chip.write_memory(address, data)
            case gxsim.Send(data):
                chip.write_commands(data)
            case gxsim.Wait():
                chip.run_until_idle()
            case gxsim.Save(address, length):
                results += chip.read_memory(address, length)
    return results


def test_a_chip_that_follows_a_kits_steps_gets_its_results(command):
    command("kit", "suite:preload", "suite:copy-stride", "--out", "kit")
    kit = gxsim.Kit("kit")
    assert [(test.name, play(test) == test.expected != b"") for test in kit] == [("copy-stride", True), ("preload", True)]
    Path("kit/preload/memory.bin").write_bytes(b"")
    with pytest.raises(gxsim.InputError, match=r"steps.txt: line \d+: memory.bin is cut short"):
        play(kit.tests["preload"])


def test_the_first_releases_vectors_open():
    folders = [path.parent for path in SAMPLES.rglob("vectors.json")]
    assert folders and all(port.transfers for folder in folders for port in gxsim.Vectors(folder).outputs)


def test_damaged_vectors_are_refused_with_their_place():
    with pytest.raises(gxsim.InputError, match="no block"):
        gxsim.Vectors.record("demo:cube", "tev.alfa")
    gxsim.Vectors.record("suite:clear", "tev.alpha")
    path = Path("vectors/kept.hex")
    path.write_text("x" + path.read_text()[1:])
    with pytest.raises(gxsim.InputError, match="kept.hex: line 1:"):
        assert gxsim.Vectors("vectors").ports["kept"].transfers


def bits(port, transfer, **changes):
    moves = sum(changes.get(field.name, 0) << field.low for field in port.fields)
    return f"{transfer.packed + moves:0{port.width}b}"


def test_the_scoreboard_allows_only_the_freedom_that_was_recorded():
    for options, is_free in [([], False), (["--any-order", "--tolerance", "depth_*=2"], True)]:
        vectors = gxsim.Vectors.record("suite:intersection", "ras.edge", "vectors", *options)
        port = vectors.ports["quads"]
        first = next(n for n, transfer in enumerate(port.transfers) if "x" in transfer.fields and "x" in port.transfers[n + 1].fields)
        for offset, changes, passes in [(0, {}, True), (1, {}, is_free), (0, {"depth_0": -2}, is_free), (0, {"depth_0": -3}, False)]:
            scoreboard = Scoreboard(vectors)
            for transfer in port.transfers[:first]:
                scoreboard.receive("quads", bits(port, transfer))
            try:
                scoreboard.receive("quads", bits(port, port.transfers[first + offset], **changes))
            except gxsim.MismatchError as failure:
                assert not passes and "the quad at pixel" in str(failure)
            else:
                assert passes


def test_the_scoreboard_refuses_an_unknown_bit_and_a_transfer_too_many():
    vectors = gxsim.Vectors.record("suite:clear", "tev.alpha")
    port, scoreboard = vectors.ports["kept"], Scoreboard(vectors)
    with pytest.raises(gxsim.MismatchError, match="kind is unknown"):
        Scoreboard(vectors).receive("kept", "X" + bits(port, port.transfers[0])[1:])
    for transfer in port.transfers:
        scoreboard.receive("kept", bits(port, transfer))
    with pytest.raises(gxsim.MismatchError, match="sends more"):
        scoreboard.receive("kept", bits(port, port.transfers[0]))


def test_the_scoreboard_does_not_blame_the_next_draw_for_an_extra_quad():
    vectors = gxsim.Vectors.record("suite:alpha-logic", "tev.alpha")
    port, scoreboard = vectors.ports["kept"], Scoreboard(vectors)
    last = next(n for n, transfer in enumerate(port.transfers) if "x" in transfer.fields and "x" not in port.transfers[n + 1].fields)
    for transfer in port.transfers[:last + 1]:
        scoreboard.receive("kept", bits(port, transfer))
    quad = port.transfers[last]
    with pytest.raises(gxsim.MismatchError, match="extra or missing") as caught:
        scoreboard.receive("kept", bits(port, quad))
    assert f"what came is a quad at pixel ({quad.fields['x']}, {quad.fields['y']})" in str(caught.value)
    assert f"before it was {port.cause(last)}" in str(caught.value)


def test_the_scoreboard_tells_of_the_wrapper_when_a_payload_has_no_bits() -> None:
    scoreboard = Scoreboard(gxsim.Vectors.record("suite:clear", "tev.alpha"))
    with pytest.raises(gxsim.UsageError, match="no kept_data of 338 bits.*VHDL record"):
        scoreboard.receive("kept", "")


def test_recording_passes_on_the_commands_warnings() -> None:
    with pytest.warns(UserWarning, match="reached their size limit"):
        vectors = gxsim.Vectors.record("demo:cube", "tev.alpha", "vectors", "--limit", "64K")
    assert not vectors.is_complete
