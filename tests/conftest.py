import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the tests run in several processes

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def few_years(monkeypatch):
    """For tests of what shows a service life, since each year is a reliability analysis of every limit state."""
    monkeypatch.setattr("solver.girder.reliability.life._POINTS", 2)


@pytest.fixture
def coarse_collapse(monkeypatch):
    """A girder's collapse analysis on one mesh of a quarter of the elements."""
    monkeypatch.setattr("solver.girder.collapse.inputs.FINENESSES", (0.5,))
