import numpy as np
import pytest

from solver.steel.en1993_1_5 import welded_girders
from solver.steel.en1993_1_5.patch_loading import PatchPanel
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.en1993_1_5.welded_girders import Flanges
from solver.steel.material import Steel

EPSILON = (235 / 355) ** 0.5


def panel(tw, tf=20, bf=300, fyw=355):
    return PatchPanel(tw, 1000, 2000, tf, bf, 200, 210_000, fyw, 355)


def outstand(c, t):
    slenderness = c / t / (28.4194 * EPSILON * 0.43**0.5)
    return (slenderness - 0.188) / slenderness**2


def modulus(rectangles, fibre):
    """The centroid, and W at the height `fibre`, of rectangles given as width, bottom and top."""
    width, low, high = np.array(rectangles, dtype=float).T
    centroid = width @ (high**2 - low**2) / 2 / (width @ (high - low))
    return centroid, width @ ((high - centroid) ** 3 - (low - centroid) ** 3) / 3 / (fibre - centroid)


def test_the_flanges_alone():
    steel = Steel(275, 355, gamma_M0=1.05)
    slender_top = welded_girders.flange_bending(Flanges(Plate(300, 10), Plate(300, 20), 1015), steel, 1e8)
    assert slender_top.utilisation == pytest.approx(1e8 * 1.05 / (outstand(150, 10) * 3000 * 355 * 1015), rel=1e-4)
    small_bottom = welded_girders.flange_bending(Flanges(Plate(300, 20), Plate(300, 10), 1015), steel, 1e8)
    assert small_bottom.resistance == pytest.approx(3000 * 355 * 1015 / 1.05)


def test_a_stocky_section_is_elastic_with_its_lower_fy():
    inertia = (300 * 1040**3 - 285 * 1000**3) / 12
    assert welded_girders.effective_bending(panel(15), 0).resistance == pytest.approx(355 * inertia / 510)
    hybrid = welded_girders.effective_bending(panel(15, fyw=275), 1e9, 1.1)
    assert hybrid.utilisation == pytest.approx(1.1e9 / (275 * inertia / 510))
    assert welded_girders.effective_bending(panel(15, fyw=460), 0).resistance == pytest.approx(355 * inertia / 510)


def test_a_class_4_flange_and_web_piece_by_piece():
    top = 5 + 2 * 247.5 * outstand(247.5, 12)
    flanges = [(500, -12, 0), (top, 1000, 1012)]
    axis = modulus([*flanges, (5, 0, 1000)], 1006)[0]
    psi = -axis / (1000 - axis)
    slenderness = 200 / (28.4194 * EPSILON * (7.81 - 6.29 * psi + 9.78 * psi**2) ** 0.5)
    effective = (1000 - axis) * (slenderness - 0.055 * (3 + psi)) / slenderness**2
    web = [(5, 0, axis + 0.6 * effective), (5, 1000 - 0.4 * effective, 1000)]
    check = welded_girders.effective_bending(panel(5, 12, 500, fyw=275), 0)
    assert check.steps[welded_girders.PSI] == pytest.approx(psi, rel=1e-4)
    assert check.resistance == pytest.approx(275 * modulus(flanges + web, 1006)[1], rel=1e-5)


def test_a_web_that_lies_wholly_in_compression():
    sheet = PatchPanel(1, 20, 2000, 40, 20_000, 200, 210_000, 355, 355)
    assert welded_girders.effective_bending(sheet, 0).steps[welded_girders.PSI] == 0


@pytest.mark.parametrize(("eta_3", "of_the_web"), [(0, 1), (0.5, 1), (0.75, 0.75), (1, 0), (1.3, 0)])
def test_shear_takes_the_webs_moment_away(eta_3, of_the_web):
    check = welded_girders.bending_with_shear(panel(8, fyw=275), 1e9, eta_3, 1.1)
    assert check.utilisation == pytest.approx(1.1e9 / (6000 * 355 * 1020 + of_the_web * 275 * 8 * 1000**2 / 4))


@pytest.mark.parametrize("tw", [8, 2])
def test_the_plastic_moment_with_a_class_4_flange(tw):
    top = 12 * (tw + (500 - tw) * outstand((500 - tw) / 2, 12))
    pressed = min((6000 - top + 1000 * tw) / (2 * tw), 1000)  # the depth of web in compression
    pulled = 1000 - pressed
    bottom = top + tw * (pressed - pulled)
    about_the_web_top = bottom * 1006 + top * 6 + tw * (pulled * (1000 - pulled / 2) - pressed**2 / 2)
    check = welded_girders.bending_with_shear(panel(tw, 12, 500), 0, 0)
    assert check.resistance == pytest.approx(355 * about_the_web_top, rel=1e-4)
    assert check.steps[welded_girders.M_F_RD_ALONE] == pytest.approx(355 * top * 1012, rel=1e-4)


def test_a_load_on_the_tension_flange():
    inertia = (300 * 1040**3 - 290 * 1000**3) / 12
    forces = panel(10, fyw=275), 100 * 10 * 240, -200 * inertia / 500, 50 * 10_000
    von_mises = (200**2 + 100**2 + 200 * 100 + 3 * 50**2) ** 0.5
    assert welded_girders.tension_flange(*forces, 1.1).utilisation == pytest.approx(von_mises / 250)
    assert welded_girders.tension_flange(*forces).resistance == 275


@pytest.mark.parametrize(("depth_over_width", "chi"), [(2, 0.4338), (2.1, 0.3762)])
def test_lateral_buckling_on_curves_c_and_d(depth_over_width, chi):
    """The tabulated χ at λ = 1.2."""
    check = welded_girders.lateral_buckling(1e8, 1.44e9, 1e9, depth_over_width, 1.1)
    assert check.utilisation == pytest.approx(1.1e8 / (chi * 1.44e9), rel=2e-4)


def test_a_flange_that_is_held_closely_enough():
    radius = (20 * 300**3 / 12 / (6000 + 2000)) ** 0.5
    longest = 0.5 / 0.8 * radius * 93.9 * EPSILON
    assert welded_girders.stocky_flange(panel(12, fyw=235), longest, 0.8).utilisation == pytest.approx(1, rel=2e-4)
