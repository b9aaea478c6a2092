import io
import sys

import pytest

from euler_oracle.cli.console import show
from euler_oracle.reports import terminal
from tests.oracle.reports.builders import finding, report


@pytest.mark.parametrize(
    ("is_terminal", "no_color", "coloured"), [(True, "", True), (True, "1", False), (False, "", False)]
)
def test_colour_only_on_a_terminal_that_wants_it(is_terminal, no_color, coloured, monkeypatch):
    class Screen(io.StringIO):
        def isatty(self):
            return is_terminal

    monkeypatch.setattr(sys, "stdout", screen := Screen())
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    show(terminal.render(report(finding())))
    assert "wrong-tour" in screen.getvalue() and ("\x1b[" in screen.getvalue()) == coloured
