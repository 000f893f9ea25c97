"""Each row of EN 1993-1-1 Tables 6.1, 6.2 and 6.4, on both sides of its limits, and the critical loads."""

import math

import numpy as np
import pytest
from scipy import linalg

from solver.steel.en1993_1_1 import buckling
from solver.steel.en1993_1_1.buckling import Curve
from solver.steel.sections.catalogues import catalogue
from solver.steel.sections.i_sections import ISection

ALPHA = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
ROLLED, WELDED = 20, 0  # root radii
E, G = 210_000, 81_000


@pytest.mark.parametrize(
    ("curve", "chi"),  # as design tables print χ at slendernesses of 0.1, 0.2, 0.5, 1 and 2
    [
        ("a0", [1, 1, 0.9513, 0.7253, 0.2323]),
        ("a", [1, 1, 0.9243, 0.6656, 0.2229]),
        ("b", [1, 1, 0.8842, 0.5970, 0.2095]),
        ("c", [1, 1, 0.8430, 0.5399, 0.1962]),
        ("d", [1, 1, 0.7793, 0.4671, 0.1766]),
    ],
)
def test_the_buckling_curves(curve, chi):
    found = buckling.reduction_factor(np.array([0.1, 0.2, 0.5, 1, 2]), Curve[curve].value)
    assert found == pytest.approx(chi, abs=1e-4)


TABLE_6_2 = [
    # r, h (b is 500), tf; curves about y and z up to S420; in S460
    (ROLLED, 601, 40, "a b", "a0 a0"),
    (ROLLED, 601, 40.1, "b c", "a a"),
    (ROLLED, 601, 100, "b c", "a a"),
    (ROLLED, 600, 40, "b c", "a a"),
    (ROLLED, 300, 100, "b c", "a a"),
    (ROLLED, 600, 100.1, "d d", "c c"),
    (ROLLED, 300, 100.1, "d d", "c c"),
    (ROLLED, 900, 100.1, "d d", "c c"),
    (WELDED, 900, 40, "b c", "b c"),
    (WELDED, 300, 40, "b c", "b c"),
    (WELDED, 900, 40.1, "c d", "c d"),
    (WELDED, 300, 120, "c d", "c d"),
]


@pytest.mark.parametrize(("r", "h", "tf", "ordinary", "strong"), TABLE_6_2)
def test_table_6_2(r, h, tf, ordinary, strong):
    section = ISection(h, 500, 20, tf, r)
    for grade, curves in ((235, ordinary), (459, ordinary), (460, strong), (690, strong)):
        assert [Curve(float(section.flexural_imperfection(axis, grade))).name for axis in "yz"] == curves.split()


def test_table_6_2_for_many_sections_at_once():
    r, h, tf = np.array([row[:3] for row in TABLE_6_2]).T
    found = ISection(h, 500, 20, tf, r).flexural_imperfection("z", 355)
    assert found.tolist() == [ALPHA[row[3].split()[1]] for row in TABLE_6_2]


@pytest.mark.parametrize(
    ("r", "h", "curve"), [(ROLLED, 400, "a"), (ROLLED, 401, "b"), (WELDED, 400, "c"), (WELDED, 401, "d")]
)
def test_table_6_4(r, h, curve):
    assert ISection(h, 200, 10, 15, r).lateral_imperfection() == ALPHA[curve]
    assert buckling.lateral_imperfection_of_i(np.array([r > 0]), np.array([h / 200])).tolist() == [ALPHA[curve]]


def test_the_euler_load_of_a_published_column():
    # Steel Buildings in Europe, Multi-Storey, Part 4, example A.5: an HEB300 over 8 m.
    assert buckling.euler_load(E, 25_170e4, 8000) == pytest.approx(8151.2e3, rel=1e-4)


def test_the_torsional_load_by_hand():
    # HEB300: It = 189.2 cm⁴, Iw = 1688e3 cm⁶, iy = 129.9 mm, iz = 75.8 mm.
    by_hand = (G * 189.2e4 + math.pi**2 * E * 1688e9 / 4000**2) / (129.9**2 + 75.8**2)
    assert buckling.torsional_load(catalogue()["HEB300"], E, G, 4000) == pytest.approx(by_hand, rel=1e-3)


def test_the_critical_moment_under_end_moments():
    # metku 0.1.35, as in the reference case member/beam_ipe400.
    assert buckling.critical_moment(catalogue()["IPE400"], E, G, 6000, 1) == pytest.approx(230.04e6, rel=2e-3)


@pytest.mark.parametrize("height", [0, 200, -200])
def test_the_critical_moment_under_a_uniform_load_by_the_energy_method(height):
    shape, length = catalogue()["IPE400"], 6000
    x = (np.arange(400) + 0.5) / 400
    waves = np.arange(1, 8) * math.pi
    twist = np.sin(np.outer(waves, x))
    torsion = np.diag(G * shape.It * (waves / length) ** 2 + E * shape.Iw * (waves / length) ** 4) / 2
    sideways = (twist * (4 * x * (1 - x)) ** 2) @ twist.T / 400 / (E * shape.Iz)
    dropping = np.eye(7) / 2 * 8 / length**2 * height
    moments = np.arange(100e6, 400e6, 0.1e6)
    unstable = (M for M in moments if linalg.eigvalsh(torsion - M**2 * sideways - M * dropping)[0] < 0)
    found = buckling.critical_moment(shape, E, G, length, 1.13, 0.454 * height)
    assert found == pytest.approx(next(unstable), rel=5e-3)
