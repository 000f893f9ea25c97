import pytest

from solver.steel.en1993_1_5 import webs
from solver.steel.en1993_1_5.plates import (
    Plate,
    bent_coefficient,
    internal_share,
    outstand_reduction,
    shear_lag_factor,
)
from solver.steel.material import Steel

S355 = Steel(275, 355)  # a sample of 355 MPa from a lower grade
# metku 0.1.35 has the standard's rounded 28.4, 0.76 and 190000.
ROUNDED = 1e-3


def test_the_euler_stress_of_a_1():
    assert Plate(1000, 10).euler_stress(210_000) == pytest.approx(18.98, rel=1e-4)
    assert Plate(1000, 10).euler_stress(12, 0) == pytest.approx(9.8696e-4, rel=1e-4)


@pytest.mark.parametrize(("width", "by_metku"), [(10, 1), (100, 1), (115, 0.99120), (150, 0.81831)])
def test_an_outstand(width, by_metku):
    found = outstand_reduction(Plate(width, 10), 355, 210_000)
    assert found == pytest.approx(by_metku, rel=ROUNDED)
    assert found <= 1


@pytest.mark.parametrize(
    ("thickness", "psi", "by_metku"), [(5, -1, 0.52972), (5, -0.6, 0.42241), (10, -0.6, 0.79159), (12, -0.9, 1)]
)
def test_a_web_in_bending(thickness, psi, by_metku):
    slenderness = Plate(1000, thickness).slenderness(355, 210_000, bent_coefficient(psi))
    assert internal_share(slenderness, psi) == pytest.approx(by_metku, rel=ROUNDED)


@pytest.mark.parametrize(
    ("outstand", "expected"),
    [
        (200, 1),
        (210, (1 / 1.0028224) ** 0.021),
        (6900, (1 / 4.04704) ** 0.69),
        (7100, (1 / 4.189) ** 0.71),
        (20_000, 1 / 11.8),
    ],
)
def test_shear_lag_by_table_3_1(outstand, expected):
    assert shear_lag_factor(outstand, 10_000) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("hw", "tw", "a", "by_metku"),
    [
        (1000, 6, 2500, 455.88),
        (1000, 6, 1040, 560.45),
        (1000, 6, 960, 583.42),
        (1000, 6, 600, 809.02),
        (400, 12, 4000, 983.80),
    ],
)
def test_shear_of_a_panel(hw, tw, a, by_metku):
    check = webs.panel_shear(Plate(hw, tw), a, Steel(275, 355, gamma_M1=1.1), 1e3 * by_metku)
    assert check.utilisation == pytest.approx(1.1, rel=ROUNDED)


@pytest.mark.parametrize(("aspect", "k_tau"), [(0.98, 5.34 + 3.92), (1, 9.34), (1.02, 4 + 5.4468)])
def test_the_shear_coefficient_on_each_side_of_a_square_panel(aspect, k_tau):
    assert webs.panel_shear(Plate(1000, 6), 1000 / aspect**0.5, S355, 0).steps[webs.K_TAU] == pytest.approx(k_tau)


def test_a_stiffener_takes_the_shear_beyond_the_critical_one():
    critical = 9.34 * 18.98 * 0.36 * 6000
    web = Plate(1000, 6)
    assert webs.tension_field_force(web, 1000, S355, -500e3) == pytest.approx(500e3 - critical, rel=1e-4)
    assert webs.tension_field_force(web, 1000, S355, 0.99 * critical) == 0


def test_flange_induced_buckling():
    check = webs.flange_induced_buckling(Plate(1500, 4), Plate(400, 60), 350, 210_000)
    assert (check.effect, check.resistance) == pytest.approx((375, 0.55 * 600 * 0.5))


def test_a_uniform_load_on_the_webs_edge():
    steel = Steel(275, 355, gamma_M1=1.1)
    thin = webs.edge_pressure(Plate(1000, 5), 4000, steel, 50)
    assert (thin.effect, thin.resistance) == pytest.approx((10, 2.25 * 18.98 / 4 / 1.1), rel=1e-4)
    assert webs.edge_pressure(Plate(200, 20), 4000, steel, 50).resistance == pytest.approx(355 / 1.1)
