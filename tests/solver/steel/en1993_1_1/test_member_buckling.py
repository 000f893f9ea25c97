import numpy as np
import pytest

from solver.steel.en1993_1_1 import bowed, member_buckling
from solver.steel.en1993_1_1.buckling import Curve
from solver.steel.en1993_1_5 import effective_widths
from solver.steel.en1993_1_5.effective_widths import Resisting
from solver.steel.material import Steel
from solver.steel.sections.catalogues import catalogue
from solver.steel.sections.i_sections import ISection

E, G = 210_000, 81_000
STEEL = Steel(grade=235, fy=250, gamma_M0=1.05, gamma_M1=1.1)
HEB300 = catalogue()["HEB300"]


def shown(check):
    return {quantity.symbol: quantity.shown(float(value)) for quantity, value in check.steps.items()}


@pytest.mark.parametrize(("mode", "key"), [("y", "buckling_y"), ("z", "buckling_z"), ("twist", "torsional_buckling")])
def test_a_strut_by_hand(mode, key):
    # A·fy = 2500 kN, so λ = 0.5, where curve c has χ = 0.8430.
    check = member_buckling.strut(mode, Resisting(10_000), 10_000e3, Curve.c, STEEL, 1900e3)
    steps = {"NEd": 1900, "A": 10_000, "Ncr": 10_000, "λ": 0.5, "α": 0.49, "χ": 0.8430, "Nb,Rd": 1915.9}
    assert shown(check) == pytest.approx(steps, rel=1e-4)
    assert (check.rule.key, check.holds, check.utilisation) == (key, True, pytest.approx(1900 / 1915.9, rel=1e-4))


def test_a_beam_by_hand():
    # W·fy = 400 kNm, so λ = 2, where curve b has χ = 0.2095.
    check = member_buckling.beam(Resisting(1.6e6), 100e6, Curve.b, STEEL, 77e6)
    steps = {"MEd": 77, "Wy": 1.6e6, "Mcr": 100, "λLT": 2, "αLT": 0.34, "χLT": 0.2095, "Mb,Rd": 76.17}
    assert shown(check) == pytest.approx(steps, rel=3e-4)
    assert (check.holds, check.utilisation) == (False, pytest.approx(77 / 76.17, rel=3e-4))


@pytest.mark.parametrize(
    ("mode", "curve", "critical"), [("y", "b", 32_605), ("z", "c", 11_092), ("twist", "c", 16_442)]
)
def test_each_way_of_buckling_has_its_curve_and_critical_force(mode, curve, critical):
    # Iy = 25170 cm⁴, Iz = 8563 cm⁴, It = 189.2 cm⁴, Iw = 1688e3 cm⁶ and i0² = 22620 mm², over 4 m.
    assert member_buckling.strut_curve(HEB300, mode, 355).name == curve
    assert member_buckling.critical_force(HEB300, mode, E, G, 4000) == pytest.approx(1e3 * critical, rel=1e-3)


def test_class_3_has_no_plastic_reserve():
    found = [effective_widths.modulus(HEB300, STEEL, plastic, False).value for plastic in (True, False)]
    assert found == pytest.approx([1869e3, 1678e3], rel=1e-3)


@pytest.mark.parametrize(
    ("C1", "C2"), [(1, 0.454), (1.14, 0.454), (1.15, 0.63), (1.37, 0.63), (1.38, 1.645), (2.6, 1.645)]
)
def test_the_usual_C2_is_no_less_than_that_of_the_textbook_load(C1, C2):
    assert C2 <= member_buckling.usual_C2(C1) < C2 + 0.01


@pytest.mark.parametrize("bow", [0.01, 4.5, -4.5, 60])
def test_the_bowed_strut_is_at_first_yield(bow):
    N = bowed.strut(10_000, 400e3, 355, 4000e3, bow)
    assert 0 < N < 3550e3
    assert N / 10_000 + N * abs(bow) / (400e3 * (1 - N / 4000e3)) == pytest.approx(355)


def test_a_straight_strut_yields_or_buckles():
    assert bowed.strut(10_000, 400e3, 355, np.array([2000e3, 3550e3, 9000e3]), 0) == pytest.approx(
        [2e6, 3.55e6, 3.55e6]
    )


def test_a_straight_strut_that_yields_as_it_buckles_survives_rounding():
    critical = 3550e3 * (1 + np.linspace(-1e-9, 1e-9, 101))
    assert bowed.strut(10_000, 400e3, 355, critical, 0) == pytest.approx(3550e3)


@pytest.mark.parametrize(("length", "bow", "C1"), [(2000, 2, 1), (6000, 6, 1), (6000, -12, 1), (6000, 6, 1.35)])
def test_the_bowed_beam_is_at_first_yield_by_its_equations_of_equilibrium(length, bow, C1):
    """For sine waves u and φ under the equivalent moment m = M/C1: Nz·u = m·(φ + φ0) and T·φ = m·(u + u0)."""
    shape = ISection(400, 180, 9, 14)
    curvature = (np.pi / length) ** 2
    euler = E * shape.Iz * curvature
    torsion = G * shape.It + E * shape.Iw * curvature
    M = bowed.beam(shape, shape.Wel, 355, C1 * np.sqrt(euler * torsion), euler, C1, bow)
    m = M / C1
    twisted = bow * np.sqrt(euler / torsion)
    u, phi = np.linalg.solve([[euler, -m], [-m, torsion]], [m * twisted, m * bow])
    at_the_tip = E * curvature * abs(u + 193 * phi) * 90
    assert m**2 < euler * torsion
    assert M * 200 / shape.Iy + at_the_tip == pytest.approx(355)
