from dataclasses import replace

import numpy as np
import pytest

from solver.steel.en1993_1_5 import patch_loading
from solver.steel.en1993_1_5.patch_loading import (
    PatchPanel,
    bending_beside_load,
    load_beside_bending,
    patch_load,
    patch_with_bending,
)


def panel(tw, hw, a, tf, bf, ss, fyw=355, fyf=355, **end):
    return PatchPanel(tw, hw, a, tf, bf, ss, 210_000, fyw, fyf, **end)


def random_panels(count, seed):
    rng = np.random.default_rng(seed)
    ranges = ((4, 25), (200, 1500), (200, 6000), (8, 50), (120, 600), (0, 600), (235, 460), (235, 460))
    return panel(*(rng.uniform(low, high, count) for low, high in ranges))


@pytest.mark.parametrize(
    ("girder", "by_metku"),  # metku 0.1.35, kN
    [
        pytest.param(panel(8, 1000, 2000, 20, 300, 200), 523.714, id="a"),
        pytest.param(panel(8, 1000, 1500, 20, 300, 200, 275, load_type="b"), 385.681, id="b, hybrid"),
        pytest.param(panel(10, 800, 400, 25, 250, 150, 275), 953.710, id="ly is a"),
        pytest.param(panel(14, 450, 2500, 16, 220, 100, 235, 235), 851.623, id="no m2"),
        pytest.param(panel(14.2, 500, 5000, 20, 300, 100), 1747.631, id="just slender"),
        pytest.param(panel(14.4, 500, 5000, 20, 300, 100), 1648.999, id="just stocky"),
        pytest.param(panel(6, 400, 2000, 15, 200, 700), 458.742, id="ss is hw"),
        pytest.param(panel(8, 600, 3000, 15, 200, 100, load_type="c", c=50), 299.404, id="c, (6.12)"),
        pytest.param(panel(8, 600, 3000, 25, 300, 30, load_type="c"), 212.080, id="c, (6.11)"),
        pytest.param(panel(5, 1000, 3000, 20, 300, 200, load_type="c", c=100), 91.286, id="c, le by (6.13)"),
        pytest.param(panel(6, 600, 3000, 20, 300, 200, load_type="c", c=400), 242.899, id="c, kF is 6"),
    ],
)
def test_section_6_equals_another_program(girder, by_metku):
    assert patch_load(girder, 1e3 * by_metku).utilisation == pytest.approx(1, rel=1e-5)
    assert patch_load(girder, 1e3 * by_metku, 1.1).utilisation == pytest.approx(1.1, rel=1e-5)


def test_an_end_spreads_the_load_no_further_than_the_span():
    check = patch_load(panel(14, 500, 5000, 20, 300, 100, load_type="c", c=300), 0)
    ly = 100 + 2 * 20 * (1 + (300 / 14 + 12.5) ** 0.5)
    Fcr = 0.9 * 6 * 210_000 * 14**3 / 500
    assert check.steps[patch_loading.L_Y_END] == pytest.approx(ly)
    assert check.resistance == pytest.approx(0.5 * (ly * 14 * 355 * Fcr) ** 0.5)


def test_an_end_gets_no_m2_that_makes_it_stronger_than_the_span():
    # With kF = 7.02 the span is stocky and yields at 1616 kN (metku). With kF = 6 the end would get m2 and 1698 kN.
    end = panel(14, 500, 700, 20, 300, 100, load_type="c", c=300)
    assert patch_load(end, 0, 1.1).resistance == pytest.approx(1616.065e3 / 1.1)


def test_an_end_is_never_stronger_than_the_span():
    span = random_panels(20_000, 1)
    end = replace(span, load_type="c", c=np.random.default_rng(2).uniform(0, 2000, 20_000))
    assert np.all(patch_load(end, 0).resistance <= patch_load(span, 0).resistance)


def test_the_flanges_steel_acts_through_m1_alone():
    for kind in "abc":
        girders = replace(random_panels(2000, 5), load_type=kind, c=100.0)
        wider = replace(girders, bf=2 * girders.bf, fyf=girders.fyf / 2)
        assert patch_load(wider, 0).resistance == pytest.approx(patch_load(girders, 0).resistance)


def test_a_simulation_keeps_the_nominal_m2():
    held = patch_load(panel(14.2, 500, 5000, 20, 300, 100), 0, slender=False)
    ly = 100 + 40 * (1 + (300 / 14.2) ** 0.5)
    assert held.resistance == pytest.approx(0.5 * (ly * 14.2 * 355 * 0.9 * 6.02 * 210_000 * 14.2**3 / 500) ** 0.5)


def test_the_interaction_passes_through_the_corners_of_7_2():
    assert patch_with_bending(np.array([1, 0.6, 0.7]), np.array([0.5, 1, 0])).utilisation == pytest.approx([1, 1, 0.5])
    assert load_beside_bending(np.array([0, 0.5, 0.75, 1])) == pytest.approx([1, 1, 0.8, 0.6])
    assert bending_beside_load(np.array([0, 0.6, 0.8, 1])) == pytest.approx([1, 1, 0.75, 0.5])


def test_the_panels_own_properties():
    girder = panel(10, 1000, 2000, 40, 300, 100, 210)
    assert (girder.S, girder.t, girder.root_t, girder.If) == pytest.approx((21_000 * 1000**0.5, 4, 2, 1.6e6))
