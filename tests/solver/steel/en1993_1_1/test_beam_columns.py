"""EN 1993-1-1 6.3.2.2, 6.3.3 and Annex B, by hand and by metku 0.1.35, an open implementation of EN 1993."""

import math

import pytest

from solver.steel.en1993_1_1 import beam_columns as rules
from solver.steel.en1993_1_1.beam_columns import FreeLength
from solver.steel.material import Steel
from solver.steel.sections.catalogues import catalogue
from solver.steel.sections.i_sections import ISection

# A = 11600, Wpl = 1844000, Wel = 1639733, It = 1186667 and Iw = 9.62667e11. Curves b, c, and c for χLT.
WELDED = ISection(400, 200, 10, 20)
INERTIA = {"y": 327_946_667, "z": 26_696_667}
STEEL = Steel(235, 235, gamma_M0=1.05, gamma_M1=1.1)
N_RD = 11_600 * 235 / 1.1
# As design tables print them, by slenderness.
CURVE_B = {0.1: 1, 0.5: 0.8842, 1: 0.5970, 2: 0.2095}
CURVE_C = {0.2: 1, 0.3: 0.9491, 0.39: 0.9025, 0.41: 0.8920, 0.5: 0.8430, 1: 0.5399, 2: 0.1962}


def length_for(axis, slenderness):
    return slenderness * math.pi * math.sqrt(210_000 * INERTIA[axis] / (11_600 * 235))


def half_the_moment(plastic):
    return 0.5 * (1_844_000 if plastic else 1_639_733) * 235 / 1.1


@pytest.mark.parametrize(
    ("name", "fy", "length", "N", "M", "expected"),
    [
        ("HEB200", 355, 4000, 600e3, 80e6, (0.4013, 0.6162, 0.7866)),
        ("IPE360", 235, 5000, 150e3, 90e6, (0.5760, 0.5584, 0.7831)),
        ("HEA240", 275, 6000, 400e3, 70e6, (0.4118, 0.6073, 0.7944)),
    ],
)
def test_the_three_checks_agree_with_metku(name, fy, length, N, M, expected):
    free = FreeLength(M, length, length, C1=1.3, CmLT=0.8)
    checks = rules.beam_column(catalogue()[name], Steel(fy, fy), True, N, length, 0.8, free)
    assert [check.rule.key for check in checks] == ["lateral", "in_plane", "out_of_plane"]
    assert [check.utilisation for check in checks] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("plastic", "C1", "height", "Mcr", "MRk", "slenderness", "chi"),
    # Over 5000 mm, Ncr,z = 2213.28 kN and Mcr = C1·Ncr,z·(√(36059 + 43429 + (C2·zg)²) − C2·zg).
    [
        (True, 1, 0, 624.00e6, 433.34e6, 0.83334, 0.64124),
        (False, 1, 0, 624.00e6, 385.337e6, 0.78583, 0.67104),
        (True, 1.13, 90, 515.09e6, 433.34e6, 0.91722, 0.58930),
    ],
)
def test_lateral_torsional_buckling(plastic, C1, height, Mcr, MRk, slenderness, chi):
    steel = Steel(grade=275, fy=235, gamma_M1=1.1)
    check = rules.lateral_buckling(WELDED, steel, plastic, FreeLength(100e6, 5000, 9000, C1, 0.6, height))
    expected = {rules.M_ED: 100e6, rules.L_LT: 5000, rules.C_1: C1, rules.LOAD_HEIGHT: height, rules.M_CR: Mcr}
    expected |= {rules.MODULUS: MRk / 235}
    expected |= {rules.M_RK: MRk, rules.LAMBDA_LT: slenderness, rules.CHI_LT: chi, rules.M_B_RD: chi * MRk / 1.1}
    assert check.steps == pytest.approx(expected, rel=1e-4)
    assert check.utilisation == pytest.approx(110e6 / (chi * MRk), rel=1e-4)


def test_a_beam_held_throughout_has_its_whole_moment():
    check = rules.lateral_buckling(WELDED, STEEL, True, FreeLength(half_the_moment(True), 0, 9000, 1, 1))
    assert check.utilisation == pytest.approx(0.5)
    assert check.steps[rules.M_CR] == math.inf


@pytest.mark.parametrize(
    ("plastic", "slenderness", "k_yy", "k_zy"),
    # Table B.1 at ny = 0.5 and Cmy = 0.9. kzy is 0.6·kyy in class 1 and 2, and 0.8·kyy in class 3.
    [
        (True, 0.1, 0.855, 0.513),  # 0.9·(1 + (λy − 0.2)·ny)
        (True, 0.5, 1.035, 0.621),
        (True, 1, 1.26, 0.756),
        (True, 2, 1.26, 0.756),  # at most 0.9·(1 + 0.8·ny)
        (False, 0.5, 1.035, 0.828),  # 0.9·(1 + 0.6·λy·ny)
        (False, 1, 1.17, 0.936),
        (False, 2, 1.17, 0.936),  # at most 0.9·(1 + 0.6·ny)
    ],
)
def test_a_member_that_cannot_twist(plastic, slenderness, k_yy, k_zy):
    chi = CURVE_B[slenderness]
    free = FreeLength(half_the_moment(plastic), 0, 0, C1=1, CmLT=0.4)
    N, Ly = 0.5 * chi * N_RD, length_for("y", slenderness)
    _, in_plane, out_of_plane = rules.beam_column(WELDED, STEEL, plastic, N, Ly, 0.9, free)
    assert in_plane.utilisation == pytest.approx(0.5 + 0.5 * k_yy, abs=3e-4)
    assert out_of_plane.utilisation == pytest.approx(0.5 * chi + 0.5 * k_zy, abs=3e-4)
    expected = {rules.N_ED: N, rules.LENGTH["y"]: Ly, rules.LAMBDA["y"]: slenderness, rules.CHI["y"]: chi}
    expected |= {rules.N_B_RD["y"]: chi * N_RD, rules.C_MY: 0.9, rules.K_YY: k_yy, rules.CHI_LT: 1}
    assert {step: in_plane.steps[step] for step in expected} == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    ("plastic", "slenderness", "n_z", "CmLT", "k_zy"),
    # Table B.2.
    [
        (True, 0.5, 0.5, 0.75, 0.95),  # 1 − 0.1·λz·nz / (CmLT − 0.25)
        (True, 0.41, 0.01, 0.75, 0.99918),
        (True, 1, 0.6, 0.4, 0.6),
        (True, 2, 0.5, 0.75, 0.9),  # at least 1 − 0.1·nz / (CmLT − 0.25)
        (True, 0.2, 0.5, 0.75, 0.8),  # 0.6 + λz under 0.4
        (True, 0.39, 0.01, 0.75, 0.99),
        (True, 0.3, 0.9, 0.4, 0.82),  # but no more than the first line gives
        (False, 0.2, 0.5, 0.75, 0.99),  # 1 − 0.05·λz·nz / (CmLT − 0.25), however stocky
        (False, 0.5, 0.5, 0.75, 0.975),
        (False, 2, 0.5, 0.75, 0.95),
        (True, 1, 3, 0.4, 1 / 3),  # past nz = 1 it falls no further
    ],
)
def test_a_member_that_can_twist(plastic, slenderness, n_z, CmLT, k_zy):
    chi, Lz = CURVE_C[slenderness], length_for("z", slenderness)
    free = FreeLength(half_the_moment(plastic), 0, Lz, C1=1, CmLT=CmLT)
    N = n_z * chi * N_RD
    check = rules.beam_column(WELDED, STEEL, plastic, N, 3000, 0.9, free)[2]
    assert check.utilisation == pytest.approx(n_z + 0.5 * k_zy, rel=3e-4)
    expected = {rules.N_ED: N, rules.LENGTH["z"]: Lz, rules.LAMBDA["z"]: slenderness, rules.CHI["z"]: chi}
    expected |= {rules.N_B_RD["z"]: chi * N_RD, rules.C_MLT: CmLT, rules.K_ZY: k_zy, rules.CHI_LT: 1}
    assert {step: check.steps[step] for step in expected} == pytest.approx(expected, rel=3e-4)


def test_a_strut_with_wide_flanges_twists_before_it_bends():
    """6.3.1.4. A = 15712, i0² = 20022, It = 1583189 and Iw = 1.589952e12, so over 3500 mm

    Ncr,T = (81000·It + π²·210000·Iw / 3500²) / i0² = 19841 kN, under Ncr,z = 32486 kN. λT = 0.5302 in curve c.
    """
    free = FreeLength(0, 3500, 3500, C1=1, CmLT=1)
    check = rules.beam_column(ISection(200, 400, 8, 18), Steel(355, 355), True, 1000e3, 1000, 1, free)[2]
    assert check.steps[rules.LAMBDA_T] == pytest.approx(0.5302, abs=1e-3)
    assert check.utilisation == pytest.approx(1000e3 / (0.8259 * 15_712 * 355), rel=1e-3)


@pytest.mark.parametrize(("grade", "chi"), [(420, 0.5399), (460, 0.6656)])
def test_the_grade_chooses_the_curve_and_the_real_steel_the_slenderness(grade, chi):
    """An HEB200 (A = 7808, Iz = 20.03e6) has curve c about z, and curve a in S460. Here λz = 1."""
    length = math.pi * math.sqrt(190_000 * 20.03e6 / (7808 * 500))
    free = FreeLength(0, length, length, C1=1, CmLT=1)
    check = rules.beam_column(catalogue()["HEB200"], Steel(grade, 500, 190_000), True, 7808 * 500, 1000, 1, free)[2]
    assert check.utilisation == pytest.approx(1 / chi, rel=1e-3)
