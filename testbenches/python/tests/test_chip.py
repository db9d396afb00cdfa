from pathlib import Path

import gxsim
import numpy as np
import pytest


@pytest.mark.parametrize("model", ["rtl", "golden"])
def test_draw_done_interrupts(model):
    chip = gxsim.Chip(model)
    chip.write_register(0x0C00_100A, 2)
    chip.write_commands(gxsim.registers()["bp.draw_done"].command(finish=True))
    assert not chip.interrupts
    assert chip.run_until_interrupt().finish


def test_a_log_is_stepped_saved_and_resumed():
    chip, report = gxsim.Chip(), gxsim.run("demo:cube")
    chip.load("demo:cube")
    chip.step(90_000)
    saved = chip.save()
    for _ in range(2):
        assert (chip.cycles, chip.next_copy(), chip.run_frame(), chip.run_frame()) == (90_000, None, True, False)
        assert chip.cycles == report.cycles and np.array_equal(chip.picture(chip.next_copy()), report.pictures[0])
        chip.resume(saved)


def test_a_wii_has_a_second_memory():
    wii = gxsim.Chip(console="wii")
    wii.write_memory(0x9000_0000, b"gx")
    assert wii.read_memory(0x1000_0000, 2) == b"gx"
    with pytest.raises(gxsim.UsageError):
        gxsim.Chip().write_memory(0x0200_0000, b"gx")


def test_pixels_signals_traces_and_warnings():
    chip = gxsim.Chip()
    chip.start_trace("t.vcd", "gx.efb.*")
    chip.write_register(0x0C00_1002, 8)
    chip.poke(3, 4, 0x123456)
    chip.stop_trace()
    assert chip.peek(3, 4) == 0x123456 and "cdout" in Path("t.vcd").read_text()
    assert chip.signal("gx.pe.blend.regs.poke_blend_mode_colour_write") == 1
    assert chip.read_register(0x0C00_0008) == 0 and "0x0c000008" in chip.warnings[0]


def test_a_block_takes_and_gives_payloads_by_field():
    block = gxsim.Block("tev.zblend")
    block.set("combined", kind=1, depth_0=0x123456, slope_0=-2)
    block.set_valid("combined")
    block.tick()
    assert block.ready("combined") and block.get("blended") == {}
    block.tick()
    payload = block.get("blended")
    assert (payload["depth_0"], payload["slope_0"]) == (0x123456, 0xFFFFFE) and "write_value" not in payload
    assert [(port.name, port.is_input) for port in block.ports] == [("combined", True), ("blended", False)]
    for fields, words in [({"depth": 1}, "depth_0"), ({"kind": 4}, "2 bits"), ({"kind": -3}, "2 bits")]:
        with pytest.raises(gxsim.UsageError, match=words):
            block.set("combined", **fields)


def test_a_loaded_block_sends_what_its_vectors_hold():
    block, sent = gxsim.Block("ras.edge"), []
    block.load("suite:intersection")
    while block.is_playing:
        block.tick()
        sent += [block.get("quads")] if block.ready("quads") else []
    recorded = gxsim.Vectors.record("suite:intersection", "ras.edge").ports["quads"].transfers
    assert len(sent) > 100 and sent == [transfer.fields for transfer in recorded[-len(sent):]]
