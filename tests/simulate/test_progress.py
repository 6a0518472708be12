"""The bar shows for a person who waits, and leaves nothing behind."""

import io
import sys

import pytest
from jupyter_client.manager import run_kernel

from hydrostat.simulate import _progress, rejection_rate

IMPATIENT = """
from hydrostat.simulate import _progress, rejection_rate
_progress.PATIENCE = 0
result = rejection_rate("t_test")
"""


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_pipe_gets_no_bar(monkeypatch, capsys):
    monkeypatch.setattr(_progress, "PATIENCE", 0)
    rejection_rate("t_test")
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("patience, shown", [(0, True), (3600, False)])
def test_a_terminal_gets_one_only_after_a_wait(patience, shown, monkeypatch):
    monkeypatch.setattr(_progress, "PATIENCE", patience)
    monkeypatch.setattr(sys, "stdout", Terminal())
    rejection_rate("t_test")
    assert ("Simulating" in sys.stdout.getvalue()) == shown
    assert "\n" not in sys.stdout.getvalue()


def test_a_notebook_gets_one_only_when_attended():
    def outputs(kernel, attended):
        messages = []
        reply = kernel.execute_interactive(
            IMPATIENT, allow_stdin=attended, output_hook=messages.append, timeout=120
        )
        assert reply["content"]["status"] == "ok"
        return [m["content"] for m in messages if m["msg_type"] not in ("status", "execute_input")]

    with run_kernel() as kernel:
        assert outputs(kernel, attended=False) == []
        first, *_, last = outputs(kernel, attended=True)
    assert "Simulating" in first["data"]["text/plain"]
    assert last["transient"] == first["transient"]
    assert not any(last["data"].values())
