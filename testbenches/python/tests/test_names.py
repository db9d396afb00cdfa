from collections.abc import Callable, Mapping
from pathlib import Path

import gxsim
import pytest


def assert_offers(table: Mapping[str, object], wrong: str, right: str) -> None:
    with pytest.raises(KeyError, match=f"did you mean `{right}`") as caught:
        table[wrong]
    assert caught.value.args == (wrong,)
    assert wrong not in table
    assert table.get(wrong) is None


def test_a_wrong_key_is_offered_the_nearest(command: Callable[..., object]) -> None:
    registers = gxsim.registers()
    assert_offers(registers, "z_mode", "bp.z_mode")
    assert_offers(registers, "bp.zmode", "bp.z_mode")
    assert_offers(registers["bp.z_mode"].fields, "enabel", "enable")
    assert_offers(gxsim.Vectors.record("suite:clear", "tev.alpha").ports, "kep", "kept")
    command("kit", "suite:clear", "--out", "kit")
    assert_offers(gxsim.Kit("kit").tests, "claer", "clear")


@pytest.mark.parametrize("name", ["float.adder", "su, float.adder"])
def test_a_float_unit_is_said_to_have_only_vectors(name: str) -> None:
    with pytest.raises(gxsim.UsageError, match="float unit.*`gxsim vectors --block float.adder`"):
        gxsim.Block(name)


def test_an_option_is_not_taken_for_the_folder() -> None:
    with pytest.raises(gxsim.UsageError, match='"vectors", "--any-order"'):
        gxsim.Vectors.record("suite:z-add", "tev.alpha", "--any-order")
    assert not Path("--any-order").exists()
