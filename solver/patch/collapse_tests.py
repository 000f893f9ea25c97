"""The collapse analysis of the built-in tests, as shipped. resources/data/README.md says how to remake it."""

import csv
from collections.abc import Mapping
from functools import cache

import numpy as np

from resources import FOLDER
from solver.patch.database import Tests, built_in
from solver.patch.formulas import Formula
from solver.results import Array
from solver.steel.en1993_1_5.patch_loading import PatchPanel

FILE = FOLDER / "data" / "patch_collapse.csv"
TESTS_E = 205_000.0


@cache
def analysed_loads() -> Mapping[str, float]:
    """kN by the test's id, for those that passed a peak."""
    with FILE.open(encoding="utf-8", newline="") as file:
        return {row["id"]: float(row["load_kN"]) for row in csv.DictReader(file) if row["load_kN"]}


def with_loads(tests: Tests) -> tuple[Tests, Array]:
    """Those of these built-in tests that have a collapse load, and the loads."""
    loads = analysed_loads()
    kept = tests.select([name in loads for name in tests.names])
    return kept, np.array([loads[name] for name in kept.names])


def _logarithms(g: PatchPanel) -> Array:
    ratios = (g.hw / g.tw, g.a / g.hw, g.tf / g.tw, g.bf / g.tf, 1 + g.ss / g.hw, g.fyf / g.fyw, g.E / g.fyw)
    return np.column_stack([np.ones(np.size(g.tw)), *map(np.log, ratios)])


@cache
def power_law() -> Formula:
    """Fitted to the analyses, not to the tests' loads. It only tells Annex D how the load follows each variable."""
    tests, loads = with_loads(built_in()[0])
    panel = tests.panel(TESTS_E)
    powers = np.linalg.lstsq(_logarithms(panel), np.log(1e3 * loads / (panel.fyw * panel.tw**2)), rcond=None)[0]
    return lambda g: g.fyw * g.tw**2 * np.exp(_logarithms(g) @ powers)
