"""EN 1993-1-1 6.2, by hand and by metku 0.1.35, an open implementation of EN 1993."""

import pytest

from solver.steel.en1993_1_1 import cross_sections as rules
from solver.steel.material import Steel
from solver.steel.sections.catalogues import catalogue
from solver.steel.sections.i_sections import ISection

# A = 11600, Aw = 360·10, Wpl = 200·20·380 + 10·360²/4 = 1844000, Wel = (200·400³ − 190·360³) / (6·400) = 1639733.
WELDED = ISection(400, 200, 10, 20)
STEEL = Steel(grade=235, fy=275, gamma_M0=1.1, gamma_M1=1.3)  # fy / γM0 = 250
V_PL = 3600 * 250 / 3**0.5


def bending(N, V, M, plastic=True, section=WELDED, steel=STEEL):
    return rules.bending(section, steel, plastic, N, M, rules.shear(section, steel, V))


@pytest.mark.parametrize(
    ("name", "fy", "N", "reduced_moment", "shear"),
    [
        ("HEB200", 355, 600e3, 202.133e6, 508.94e3),
        ("IPE360", 235, 150e3, 239.500e6, 476.73e3),
        ("HEB300", 235, 1500e3, 284.598e6, 643.49e3),
    ],
)
def test_the_section_is_used_up_at_metkus_resistances(name, fy, N, reduced_moment, shear):
    section, steel = catalogue()[name], Steel(fy, fy)
    assert bending(N, 0, reduced_moment, True, section, steel).utilisation == pytest.approx(1, rel=1e-4)
    assert rules.shear(section, steel, shear).utilisation == pytest.approx(1, rel=1e-4)


def test_the_shear_of_a_welded_section_is_carried_by_its_web():
    check = rules.shear(WELDED, STEEL, -130e3)
    assert check.utilisation == pytest.approx(130 / 519.615)
    assert check.steps == pytest.approx({rules.V_ED: -130e3, rules.SHEAR_AREA: 3600, rules.V_PL_RD: 519_615})


@pytest.mark.parametrize(
    ("share", "rho"), [(0, 0), (0.3, 0), (0.5, 0), (0.6, 0.04), (0.75, 0.25), (-0.9, 0.64), (1, 1), (1.4, 1)]
)
def test_shear_weakens_the_web_in_bending(share, rho):
    """(6.29) and (6.30). The web has 10·360²/4 = 324000 of Wpl, and 10·360³ / (6·400) = 194400 of Wel."""
    assert bending(0, share * V_PL, 1).steps[rules.RHO] == pytest.approx(rho)
    assert bending(0, share * V_PL, -250 * (1_844_000 - rho * 324_000)).utilisation == pytest.approx(1)
    assert bending(0, share * V_PL, 250 * (1_639_733 - rho * 194_400), False).utilisation == pytest.approx(1)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("n", "share"),
    # (6.36): MN,Rd / Mpl,Rd = (1 − n) / (1 − a/2) ≤ 1, with a = 3600 / 11600.
    [(0, 1), (0.15, 1), (0.2, 0.8 / 0.8448276), (0.6, 0.4 / 0.8448276), (1, 0)],
)
def test_axial_force_lowers_the_plastic_moment(n, share, sign):
    assert bending(sign * n * 2900e3, 0, share * 461e6).utilisation == pytest.approx(1)


def test_a_heavy_web_counts_as_half_the_area():
    """A = 2000 + 7600 and Wpl = 100·10·390 + 20·380²/4 = 1112000. At n = 0.4, MN,Rd is 0.6 / 0.75 of Mpl,Rd."""
    check = bending(0.4 * 9600 * 250, 0, 0.8 * 1_112_000 * 250, section=ISection(400, 100, 20, 10))
    assert check.utilisation == pytest.approx(1)


def test_class_3_adds_the_elastic_stresses():
    """(6.42): 580e3 / 11600 + 200e6 / 1639733 = 171.971 MPa."""
    assert bending(-580e3, 0, 200e6, plastic=False).utilisation == pytest.approx(171.971 / 250, rel=1e-5)


def test_the_working_of_axial_force_shear_and_moment():
    """ρ = 0.25 leaves a web of 7.5 mm: A = 10700, Wpl = 1763000 and a = 2700 / 10700."""
    check = bending(1070e3, 0.75 * V_PL, 220.375e6)
    assert check.utilisation == pytest.approx(0.4 + 0.873832 * 0.5)
    assert check.steps == pytest.approx(
        {
            rules.N_ED: 1070e3,
            rules.V_ED: 389_711.4,
            rules.M_ED: 220.375e6,
            rules.RHO: 0.25,
            rules.RESISTING_AREA: 11_600,
            rules.MODULUS: 1_844_000,
            rules.WEB_MODULUS: 324_000,
            rules.N_RD: 2675e3,
            rules.M_RD: 440.75e6,
            rules.AXIAL_SHARE: 0.4,
            rules.BENDING_SHARE: 0.5,
            rules.BENDING_WEIGHT: 0.873832,
        }
    )


def test_shear_takes_the_whole_shear_area_of_a_rolled_section_from_the_axial_force():
    """6.2.10(3). The tables give an HEB200 A = 7808, Av = 2483 and Wpl = 642500; its web is 170·9."""
    section, steel = catalogue()["HEB200"], Steel(355, 355)
    V = 2483 * 355 / 3**0.5
    N = (7808 - 2483) * 355
    M = (642_500 - 9 * 170**2 / 4) * 355
    for n, m in ((1, 0), (0, 1), (0.5, 0.5)):
        assert bending(n * N, V, m * M, True, section, steel).utilisation == pytest.approx(1, rel=5e-4)


def test_tension():
    check = rules.tension(200, STEEL, 40e3)
    assert check.utilisation == pytest.approx(0.8)
    assert check.steps == pytest.approx({rules.N_ED: 40e3, rules.AREA: 200, rules.N_PL_RD: 50e3})


def test_the_net_section_by_hand():
    check = rules.net_section(2000, 490, 1.25, 710e3)
    assert check.steps == pytest.approx({rules.PULL: 710e3, rules.NET_AREA: 2000, rules.FU: 490, rules.N_U_RD: 705.6e3})
    assert (check.holds, check.utilisation) == (False, pytest.approx(710 / 705.6))
