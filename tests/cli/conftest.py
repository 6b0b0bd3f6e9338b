from itertools import count
from types import SimpleNamespace

import pytest

from tests.support import EXAMPLES


@pytest.fixture(autouse=True)
def among_examples(monkeypatch):
    monkeypatch.chdir(EXAMPLES)


@pytest.fixture
def impatient(monkeypatch):
    """A clock that moves on each time it is read, so that time limits come soon, and on every machine alike."""
    clock = SimpleNamespace(monotonic=count(0, 0.02).__next__)
    monkeypatch.setattr("pd0l_gui.cli.console.time", clock)
    monkeypatch.setattr("pd0l_gui.core.budget.time", clock)
