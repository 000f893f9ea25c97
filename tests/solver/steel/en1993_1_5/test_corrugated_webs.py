"""Annex D by hand. No published example gives all its steps."""

from dataclasses import replace

import pytest

from solver.steel.en1993_1_5 import corrugated_webs
from solver.steel.en1993_1_5.corrugated_webs import Corrugation
from solver.steel.en1993_1_5.patch_loading import PatchPanel
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.en1993_1_5.welded_girders import Flanges
from solver.steel.material import Steel

# Folds of 200 mm: flat, and inclined over 160 × 120 mm. Iz = tw·(200·60² + 200·60²/3) for w = 360.
TRAPEZOID = Corrugation(120, 720, 200, 200, 400 / 360, 960_000 / 360)
SINE = Corrugation(40, 155, None, 88.99, 88.99 / 77.5, 186.8)
STEEL = Steel(275, 355, gamma_M0=1.05, gamma_M1=1.1)  # a sample of 355 MPa from a lower grade
EPSILON = (235 / 355) ** 0.5


def shear_yield(hw, tw):
    return 355 * hw * tw / 3**0.5 / 1.1


def outstand(c, t, k_sigma):
    slenderness = c / t / (28.4194 * EPSILON * k_sigma**0.5)
    return (slenderness - 0.188) / slenderness**2


def test_local_buckling_of_a_flat_fold():
    # τcr = 4.83 × 210000 × (3/200)² = 228.22, so λ = 0.94767.
    check = corrugated_webs.local_shear(Plate(2000, 3), TRAPEZOID, STEEL, 1e5)
    assert check.utilisation == pytest.approx(1e5 / (1.15 / 1.84767 * shear_yield(2000, 3)), rel=1e-5)


def test_local_buckling_of_a_sine():
    # (5.34 + 40 × 88.99 / 3125) × 189800 × (2.5 / 88.99)²
    assert corrugated_webs.local_stress(Plate(1250, 2.5), SINE, 210_000) == pytest.approx(970.53, rel=1e-4)
    check = corrugated_webs.local_shear(Plate(1250, 2.5), SINE, STEEL, 0)
    assert check.steps[corrugated_webs.TAU_WAVE] == pytest.approx(970.53, rel=1e-4)


def test_global_buckling():
    Dx = 210_000 * 27 / 10.92 * 0.9
    Dz = 210_000 * 3 * 960_000 / 360
    critical = 32.4 * Dx**0.25 * Dz**0.75 / (3 * 4000**2)
    assert critical == pytest.approx(146.4, abs=0.1)
    check = corrugated_webs.global_shear(Plate(4000, 3), TRAPEZOID, STEEL, 1e5)
    assert check.utilisation == pytest.approx(1e5 / (1.5 / (0.5 + 355 / 3**0.5 / critical) * shear_yield(4000, 3)))


@pytest.mark.parametrize("rule", [corrugated_webs.local_shear, corrugated_webs.global_shear])
def test_a_stocky_web_yields(rule):
    assert rule(Plate(500, 16), TRAPEZOID, STEEL, 0).resistance == pytest.approx(shear_yield(500, 16))


@pytest.mark.parametrize(
    ("wave", "rho"),
    [(TRAPEZOID, outstand(260, 12, 0.43 + (260 / 520) ** 2)), (SINE, outstand(200, 12, 0.6))],
    ids=["(D.2)", "(D.3)"],
)
def test_the_compression_flange(wave, rho):
    check = corrugated_webs.bending(Flanges(Plate(400, 12), Plate(300, 20), 1012), 1000, wave, STEEL, 1e9, 0)
    assert check.utilisation == pytest.approx(1.05e9 / (rho * 4800 * 355 * 1012), rel=1e-4)


def test_a_long_sine_wave_does_not_hold_the_flange():
    long_wave = replace(SINE, depth=120, wavelength=1300)
    found = corrugated_webs.flange_reduction(Plate(400, 12), long_wave, STEEL)
    assert found == pytest.approx(outstand(260, 12, 0.43 + 0.2**2), rel=1e-4)


@pytest.mark.parametrize(
    "flanges", [Flanges(Plate(300, 20), Plate(400, 30), 1025), Flanges(Plate(400, 30), Plate(300, 20), 1025)]
)
def test_shear_bends_the_weaker_flange_sideways(flanges):
    # Mz = 500 × 0.12 × (2 × 0.2 + 0.16) / (4 × 1) = 8.4 kNm, on W = 300000 mm³ that is 28 MPa.
    f_T = 1 - 0.4 * (28 / (355 / 1.05)) ** 0.5
    check = corrugated_webs.bending(flanges, 1000, TRAPEZOID, STEEL, 0, -500e3)
    assert min(check.steps[corrugated_webs.F_T_TOP], check.steps[corrugated_webs.F_T_BOTTOM]) == pytest.approx(f_T)
    assert check.resistance == pytest.approx(f_T * 6000 * 355 * 1025 / 1.05)
    assert corrugated_webs.bending(flanges, 1000, SINE, STEEL, 0, 500e3).steps[corrugated_webs.F_T_TOP] == 1


def test_a_flange_that_shear_alone_exhausts_keeps_next_to_nothing():
    check = corrugated_webs.bending(Flanges(Plate(300, 20), Plate(300, 20), 1020), 1000, TRAPEZOID, STEEL, 0, 1e9)
    assert 0 < check.resistance < 0.02 * 6000 * 355 * 1020


@pytest.mark.parametrize("bearing", [200, 1500])
def test_crushing_counts_the_unfolded_web(bearing):
    ly = bearing + 2 * 20 * (1 + (300 / 6 * 460 / 355 + 0.02 * 50**2) ** 0.5)
    check = corrugated_webs.crushing(
        PatchPanel(6, 1000, 8000, 20, 300, bearing, 210_000, 355, 460), TRAPEZOID, 1e5, 1.1
    )
    assert check.utilisation == pytest.approx(1.1e5 / (355 * 6 * ly * 400 / 360))
