from types import SimpleNamespace

import pytest

from app.time_left import TimeLeft


@pytest.mark.parametrize(
    ("elapsed", "fraction", "words"),
    [
        (1, 0.05, ""),
        (4, 0.5, ""),
        (4, 0.25, "about 15 s left"),
        (30, 0.5, "about 30 s left"),
        (60, 0.2, "about 4 min left"),
        (5, 0, ""),
        (11, 0, "time left not yet known"),
        (60, 1, ""),
    ],
)
def test_only_a_run_of_over_ten_seconds_shows_its_time(monkeypatch, elapsed, fraction, words):
    monkeypatch.setattr("app.time_left.time", SimpleNamespace(monotonic=iter([100, 100 + elapsed]).__next__))
    assert TimeLeft().words(fraction) == words
