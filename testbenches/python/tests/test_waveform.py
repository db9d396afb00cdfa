import warnings
from pathlib import Path
from typing import Any

import gxsim
import pytest
from gxsim import _waveform

NO_OPS = bytes(32)


def trace(check: bool = False, **members: Any) -> gxsim.Report:
    waveform = gxsim.Waveform(**{"path": "w.vcd", "signals": "gx.pi", **members})
    return gxsim.run("suite:clear", check=check, waveform=waveform)


@pytest.mark.parametrize("members, words", [
    ({"trigger": "draw 99"}, r"the trigger did not fire in \d+ clocks, so w.vcd was not written"),
    ({"start": 10**9}, r"the run ended after \d+ clocks, so w.vcd was not written"),
])
def test_a_file_that_is_not_written_is_warned_of_at_the_call(members: dict[str, Any], words: str) -> None:
    with pytest.warns(UserWarning, match=words) as caught:
        report = trace(**members)
    assert [warning.filename for warning in caught] == [__file__]
    assert report.traced is None
    assert not Path("w.vcd").exists()


@pytest.mark.parametrize("members, name", [({"trigger": "frame 0"}, "start"), ({}, "before")])
def test_a_member_that_has_no_effect_is_warned_of(members: dict[str, Any], name: str) -> None:
    usual = trace(cycles=10, **members)
    members = {**members, name: 5}
    with pytest.warns(UserWarning, match=f"`{name}`.* ignored"):
        report = trace(cycles=10, **members)
    assert report.traced == usual.traced is not None


def test_a_file_that_reaches_the_limit_is_warned_of(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_waveform, "LIMIT_BYTES", 100)
    with pytest.warns(UserWarning, match="w.vcd reached its limit .* after clock 9"):
        trace(cycles=10)


def test_a_whole_file_and_a_check_with_no_mismatch_are_quiet() -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert trace(check=True, trigger="mismatch").traced is None
        assert trace(start=5, cycles=10).traced == (5, 15)


@pytest.mark.parametrize("name, value, kind", [
    ("cycles", -1, gxsim.UsageError),
    ("cycles", 0, gxsim.UsageError),
    ("start", -1, gxsim.UsageError),
    ("before", 1 << 64, gxsim.UsageError),
    ("cycles", 1e3, TypeError),
    ("trigger", 5, TypeError),
    ("signals", None, TypeError),
    ("signals", [1], TypeError),
    ("path", None, TypeError),
])
def test_a_wrong_member_is_named(name: str, value: object, kind: type[Exception]) -> None:
    members: dict[str, Any] = {name: value}
    with pytest.raises(kind, match=f"(`|--){name}"):
        trace(**members)


@pytest.mark.parametrize("given", ["a.vcd", Path("a.vcd"), True])
def test_what_is_no_waveform_is_refused_with_the_call_to_make(given: Any) -> None:
    with pytest.raises(gxsim.UsageError, match=r"waveform=gxsim.Waveform\('a.vcd'\)"):
        gxsim.run(NO_OPS, waveform=given)


def test_a_chip_traces_a_list_of_globs_as_it_does_separate_ones() -> None:
    def traced(*signals: str | list[str]) -> str:
        chip = gxsim.Chip()
        chip.start_trace("c.vcd", *signals)
        chip.step(2)
        chip.stop_trace()
        return Path("c.vcd").read_text()

    assert traced(["gx.pi", "gx.vi"]) == traced("gx.pi", "gx.vi") != traced("gx.pi")
