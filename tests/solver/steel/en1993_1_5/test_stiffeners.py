import math

import pytest

from solver.steel.en1993_1_5 import stiffeners
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.en1993_1_5.stiffeners import END_PLATE, CrossPlate
from solver.steel.material import Steel

S235 = Steel(275, 235, gamma_M1=1.1)  # a sample of 235 MPa from a higher grade
LAMBDA_1 = math.pi * (210_000 / 235) ** 0.5


def test_the_strip_of_web_follows_the_nominal_steel_and_the_room():
    sampled = Steel(355, 420)
    assert stiffeners.web_strip(Plate(1000, 10), sampled, 500) == pytest.approx(150 * 0.81362, rel=1e-5)
    assert stiffeners.web_strip(Plate(1000, 10), sampled, 80) == 80


def test_a_stocky_strut_yields_with_its_strip():
    check = stiffeners.strut(END_PLATE, CrossPlate(Plate(300, 20), Plate(600, 10)), 150, S235, 1e6)
    assert check.utilisation == pytest.approx(1.1e6 / (7500 * 235))


@pytest.mark.parametrize(("slenderness", "chi", "k"), [(0.5, 0.8430, 1.3), (1.2, 0.4338, 1.6)])  # curve c, tabulated
def test_a_slender_strut_with_and_without_an_offset(slenderness, chi, k):
    area = 120 * 20 + 100 * 6
    web = Plate(slenderness * LAMBDA_1 * (20 * 120**3 / 12 / area) ** 0.5, 6)
    central = stiffeners.strut(END_PLATE, CrossPlate(Plate(120, 20), web), 100, S235, 0).resistance
    assert central == pytest.approx(chi * area * 235 / 1.1, rel=1e-4)
    N = stiffeners.strut(END_PLATE, CrossPlate(Plate(120, 20), web, -15), 100, S235, 0).resistance
    assert N / central + k * N * 15 / (48_000 * 235 / 1.1) == pytest.approx(1)  # (6.61)


def test_a_class_4_plate_counts_with_its_effective_width():
    slenderness = 20 / (28.4194 * 0.43**0.5)
    check = stiffeners.strut(END_PLATE, CrossPlate(Plate(410, 10), Plate(500, 10)), 0, S235, 0)
    assert check.resistance == pytest.approx((slenderness - 0.188) / slenderness**2 * 4100 * 235 / 1.1, rel=1e-4)


@pytest.mark.parametrize(("fy", "limit"), [(235, 13.0), (355, 10.56)])
def test_a_flat_does_not_twist_up_to_13_epsilon(fy, limit):
    cross = CrossPlate(Plate(2 * (12 * limit - 20) + 8, 12), Plate(1000, 8), -20)
    check = stiffeners.twisting(cross, Steel(fy, 1.2 * fy))
    assert check.utilisation == pytest.approx(1, rel=3e-3)
    assert list(check.steps.values()) == pytest.approx([12 * limit, 12, 12], rel=2e-3)  # c, t and the least t


@pytest.mark.parametrize(("a", "needed"), [(500, 1.5 * 1000**3 * 512 / 500**2), (1500, 0.75 * 1000 * 512)])
def test_the_stiffness_that_makes_a_rigid_edge(a, needed):
    check = stiffeners.rigidity(CrossPlate(Plate(120, 10), Plate(1000, 8)), a)
    assert (check.effect, check.resistance) == pytest.approx((needed, 1.44e6))
