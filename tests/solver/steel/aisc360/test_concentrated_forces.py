"""By hand in kips, inches and ksi, as the specification is written."""

from dataclasses import replace

import numpy as np
import pytest

from solver.steel.aisc360.concentrated_forces import (
    CRIPPLING,
    YIELDING,
    LateralBracing,
    concentrated_force,
    nominal_strengths,
)
from solver.steel.en1993_1_5.patch_loading import PatchPanel
from tests.solver.steel.en1993_1_5.test_patch_loading import random_panels

INCH = 25.4
KIP = 4448.222
KSI = KIP / INCH**2
ROOT = (29_000 * 50 * 0.8 / 0.4) ** 0.5
SX = (8 * 25**3 - 7.6 * 23.4**3) / 12 / 12.5


def strengths(bearing=4, centre=None, load_type="a", moment=0, bracing=None):
    """φ·Rn of a girder 25 in deep, with a web of 0.4 in and flanges of 8 × 0.8 in and 65 ksi."""
    lengths = (INCH * value for value in (0.4, 23.4, 100, 0.8, 8, bearing))
    panel = PatchPanel(*lengths, 29_000 * KSI, 50 * KSI, 65 * KSI, load_type)
    if centre is not None:
        panel = replace(panel, load_type="c", c=INCH * (centre - bearing / 2))
    checks = concentrated_force(panel, KIP, moment * KIP * INCH, bracing)
    assert [check.effect for check in checks] == [KIP] * len(checks)
    return {check.rule.key: check.resistance / KIP for check in checks}


def test_in_the_span():
    crippling = 0.75 * 0.8 * 0.16 * (1 + 3 * 0.16 * 0.5**1.5) * ROOT
    assert strengths() == pytest.approx({"yielding": 50 * 0.4 * (4 + 4), "crippling": crippling})
    assert strengths(centre=25.1) == pytest.approx(strengths())


def test_a_force_on_each_flange():
    found = strengths(load_type="b", bracing=LateralBracing(400 * INCH, False))
    assert list(found) == ["yielding", "crippling", "buckling"]
    assert found["buckling"] == pytest.approx(0.9 * 24 * 0.4**3 * (29_000 * 50) ** 0.5 / 23.4)


def test_yielding_within_a_depth_of_the_end():
    assert strengths(centre=24.9) == pytest.approx(strengths() | {"yielding": 50 * 0.4 * (2 + 4)})


def test_exactly_a_depth_away_is_near_the_end_but_half_a_depth_is_not():
    span = PatchPanel(10, 560, 2000, 20, 200, 100, 200_000, 350, 350)
    assert nominal_strengths(replace(span, load_type="c", c=550))[YIELDING] == 350 * 10 * 150
    assert nominal_strengths(replace(span, load_type="c", c=250))[CRIPPLING] == nominal_strengths(span)[CRIPPLING]


@pytest.mark.parametrize(("bearing", "term"), [(4.9, 3 * 0.196), (5.1, 4 * 0.204 - 0.2), (10, 1.4)])
def test_crippling_within_half_a_depth_of_the_end(bearing, term):
    assert strengths(bearing, 12.4)["crippling"] == pytest.approx(0.75 * 0.4 * 0.16 * (1 + term * 0.5**1.5) * ROOT)
    assert strengths(bearing, 12.6)["crippling"] == pytest.approx(strengths(bearing)["crippling"])


@pytest.mark.parametrize(
    ("restrained", "ratio", "bracket"),
    [(True, 2.29, 1 + 0.4 * 2.29**3), (True, 2.31, np.inf), (False, 1.69, 0.4 * 1.69**3), (False, 1.71, np.inf)],
)
def test_sidesway(restrained, ratio, bracket):
    bracing = LateralBracing(58.5 * 8 / ratio * INCH, restrained)
    expected = 0.85 * 960_000 * 0.4**3 * 0.8 / 23.4**2 * bracket
    rounded = 6.6e6 / (960_000 * KSI)  # the specification's own figure in MPa
    assert strengths(bracing=bracing)["sidesway"] == pytest.approx(expected * rounded)


@pytest.mark.parametrize(("share_of_My", "factor"), [(0.999, 1), (1.001, 0.5), (-1.001, 0.5)])
def test_cr_is_halved_once_the_flange_yields(share_of_My, factor):
    bracing = LateralBracing(400 * INCH, True)
    bent = strengths(moment=share_of_My * 65 * SX, bracing=bracing)
    assert bent["sidesway"] == pytest.approx(factor * strengths(bracing=bracing)["sidesway"])


def test_an_end_is_never_stronger_than_the_span():
    span = random_panels(20_000, 3)
    end = replace(span, load_type="c", c=np.random.default_rng(4).uniform(0, 2000, 20_000))
    for rule, strength in nominal_strengths(end).items():
        assert np.all(strength <= nominal_strengths(span)[rule])
