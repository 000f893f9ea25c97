"""EN 1993-1-5 5 and 7.1, by hand and by metku 0.1.35, an open implementation of EN 1993."""

import pytest

from solver.steel.en1993_1_5 import shear_buckling as rules
from solver.steel.material import Steel
from solver.steel.sections.i_sections import ISection

# A = 12000 + 6400, Wpl = 300·20·820 + 8·800²/4 = 6200000, Wel = (300·840³ − 292·800³) / (6·840) = 5616508.
GIRDER = ISection(840, 300, 8, 20)
STEEL = Steel(grade=235, fy=275, gamma_M0=1.1, gamma_M1=1.25)  # fy / γM0 = 250
# λw = 100 / (86.4·0.924416) = 1.252041, χw = 0.662918, and Vbw,Rd = χw·275·6400 / (√3·1.25).
V_BW = 538_892


def web(hw, tw):
    return ISection(hw + 40, 300, tw, 20)


def interaction(N, V, M, section=GIRDER):
    return rules.web_interaction(section, STEEL, N, M, rules.shear_buckling(section, STEEL, V))


@pytest.mark.parametrize(
    ("fy", "hw", "tw", "resistance"),
    [(355, 800, 8, 765_853), (235, 600, 8, 623_111), (690, 500, 10, 1_668_307), (235, 610, 10, 973_610)],
)
def test_the_resistance_agrees_with_metku(fy, hw, tw, resistance):
    """metku takes λw from τcr, (5.3), of which (5.5) is a rounding."""
    assert rules.shear_buckling(web(hw, tw), Steel(fy, fy), resistance).utilisation == pytest.approx(1, rel=1e-3)


def test_the_working():
    check = rules.shear_buckling(GIRDER, STEEL, -V_BW / 2)
    assert check.utilisation == pytest.approx(0.5, rel=1e-5)
    expected = {rules.V_ED: -V_BW / 2, rules.LAMBDA_W: 1.252041, rules.CHI_W: 0.662918, rules.V_BW_RD: V_BW}
    assert check.steps == pytest.approx(expected, rel=1e-5)


def test_a_slender_web_is_as_strong_as_the_root_of_its_modulus():
    check = rules.shear_buckling(GIRDER, Steel(235, 275, 0.81 * 210_000, 1.1, 1.25), 0)
    assert check.resistance == pytest.approx(0.9 * V_BW, rel=1e-5)


@pytest.mark.parametrize(("grade", "fy", "eta"), [(235, 235, 1.2), (460, 500, 1.2), (460.5, 450, 1)])
def test_a_stocky_web_reaches_eta(grade, fy, eta):
    assert rules.shear_buckling(web(200, 10), Steel(grade, fy), 0).steps[rules.CHI_W] == eta


@pytest.mark.parametrize(("grade", "limit"), [(235, 60), (355, 48.81), (460, 42.88), (690, 42.01)])
def test_only_a_web_beyond_72_epsilon_over_eta_is_checked(grade, limit):
    steel = Steel(grade, 1.3 * grade)
    assert rules.shear_buckling(web(10 * limit, 10), steel, 9e6).effect == 0
    assert rules.shear_buckling(web(10 * limit + 0.2, 10), steel, 9e6).effect == 9e6


@pytest.mark.parametrize(
    ("eta_3", "M", "expected"),
    # Mf,Rd = 1230 and Mpl,Rd = 1550 kNm.
    [
        (0.9, 1395e6, 0.9 + 320 / 1550 * 0.64),
        (-0.9, -1395e6, 0.9 + 320 / 1550 * 0.64),
        (1, 1230e6, 1),
        (0.501, 1550e6, 1),
        (0.499, 1550e6, 0),
        (1, 1229e6, 0),
    ],
)
def test_shear_with_a_moment_that_the_flanges_cannot_carry(eta_3, M, expected):
    assert interaction(0, eta_3 * V_BW, M).utilisation == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("N", "M_f", "M_N"),
    # Mf,Rd = 1230·(1 − N / 3000), and MN,Rd = 1550·(1 − N / 4600) / (1 − 3200 / 18400) ≤ 1550.
    [(300e3, 1107e6, 1550e6), (1500e3, 615e6, 1264.474e6), (1599e3, 574.41e6, 1224.092e6)],
)
def test_axial_force_lowers_both_moments(N, M_f, M_N, sign):
    check = interaction(sign * N, 0.9 * V_BW, 1200e6)
    assert check.utilisation == pytest.approx(1200e6 / M_N + (1 - M_f / M_N) * 0.64, rel=1e-5)
    expected = {rules.N_ED: sign * N, rules.M_ED: 1200e6, rules.M_F_RD: M_f, rules.M_N_RD: M_N}
    assert check.steps == pytest.approx(expected | {rules.ETA_1: 1200e6 / M_N, rules.ETA_3: 0.9}, rel=1e-5)


@pytest.mark.parametrize(("N", "M"), [(1600e3, 0), (-2300e3, -300e6), (5000e3, 300e6)])
def test_where_the_whole_web_is_compressed_the_flanges_give_no_relief(N, M):
    """7.1(4) and (5), from N = 6400·250 on: Mf,Rd = 0, and η1 is the elastic stress of (4.14)."""
    stress = abs(N) / 18_400 + abs(M) / 5_616_508
    assert interaction(N, 0.9 * V_BW, M).utilisation == pytest.approx(stress / 250 + 0.64, rel=1e-5)


def test_light_flanges_that_the_axial_force_uses_up():
    """A = 2000 + 6400 and Wpl = 810000 + 1280000. 840 kN is n = 0.4 and more than the flanges' 500 kN; a = 0.5."""
    check = interaction(840e3, 0.9 * V_BW, 0.3 * 0.8 * 2_090_000 * 250, ISection(820, 100, 8, 10))
    assert check.utilisation == pytest.approx(0.3 + 0.64, rel=1e-5)
