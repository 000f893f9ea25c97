"""Cm by metku 0.1.35, an open implementation of EN 1993; C1 and C2 by hand, and beside the elastic solutions."""

import numpy as np
import pytest

from solver.steel.en1993_1_1 import moment_factors


@pytest.mark.parametrize(
    ("moments", "factor"),
    [
        ((100, 75, 50), 0.8),  # end moments alone
        ((100, 100, 100), 1),
        ((100, 50, 0), 0.6),
        ((100, 0, -100), 0.4),
        ((100, 90, -50), 0.92),  # αs ≥ 0
        ((100, 30, 100), 0.44),
        ((-100, 60, -80), 0.58),  # αs < 0 and ψ ≥ 0
        ((-100, 100, -80), 0.9),
        ((-100, 20, -90), 0.4),
        ((-100, 70, 30), 0.69),  # αs < 0 and ψ < 0
        ((0, 100, 0), 0.95),  # αh ≥ 0
        ((20, 100, 40), 0.97),
        ((40, 100, -30), 0.97),
        ((-40, 100, -20), 0.93),  # αh < 0 and ψ ≥ 0
        ((-40, 100, 20), 0.95),  # αh < 0 and ψ < 0
        ((-40, 100, 10), 0.94),
        ((-80, 100, 60), 0.97),
    ],
)
def test_table_b_3_from_either_end_and_with_either_sign(moments, factor):
    for scale in (1, -1, 1e-3):
        for ordered in (moments, moments[::-1]):
            assert moment_factors.equivalent_moment_factor(*scale * np.array(ordered)) == pytest.approx(factor)


def test_a_member_that_sways_by_the_note_to_table_b_3():
    assert moment_factors.SWAY_MOMENT_FACTOR == 0.9


@pytest.mark.parametrize(
    ("quarters", "by_hand", "elastic"),
    # By hand, 4 / √(1 + 4·Ma² + 7·Mb² + 4·Mc²) for a peak of 1. The elastic values are those of NCCI SN003a, as the
    # manual of STAAD.Pro quotes them (D5.D.5.2).
    [
        ((1, 1, 1), 1, 1),
        ((0.875, 0.75, 0.625), 4 / 9.5625**0.5, 1.31),  # ψ = 0.5
        ((0.75, 0.5, 0.25), 4 / 5.25**0.5, 1.77),  # ψ = 0
        ((0.625, 0.25, -0.125), 4 / 3.0625**0.5, 2.33),  # ψ = −0.5
        ((0.75, 1, 0.75), 4 / 12.5**0.5, 1.127),  # a simple beam under a uniform load
        ((0.5, 1, 0.5), 4 / 10**0.5, 1.348),  # and under a point load
        ((0.125, 0.5, 0.125), 4 / 2.875**0.5, 2.578),  # the same with fixed ends
        ((0, 1, 0), 4 / 8**0.5, 1.683),
    ],
)
def test_c1_is_close_to_the_elastic_value_or_under_it(quarters, by_hand, elastic):
    C1 = moment_factors.moment_gradient_factor(*80 * np.array([*quarters, 1]))
    assert pytest.approx(by_hand) == C1
    assert 0.83 * elastic < C1 < 1.005 * elastic


def test_c1_is_at_most_two_and_a_half():
    assert moment_factors.moment_gradient_factor(*np.array([0, 0, 0, 1])) == 2.5


def test_no_moment_gives_plain_numbers():
    zero = np.zeros(1)
    assert moment_factors.moment_gradient_factor(zero, zero, zero, zero) == 1
    assert moment_factors.equivalent_moment_factor(zero, zero, zero) == 0.4
    assert moment_factors.load_height_factor(1, zero, zero) == 0


@pytest.mark.parametrize(
    ("C1", "peak", "C2"),
    # SN003a again, under a uniform load of 1 over a length of 6: L·∫q·sin²(π·x/L)·dx = q·L²/2 = 18.
    [(1.127, 36 / 8, 0.454), (2.578, 36 / 12, 1.554)],
)
def test_c2_of_a_uniform_load(C1, peak, C2):
    assert moment_factors.load_height_factor(C1, 18, peak) == pytest.approx(C2, rel=0.01)


@pytest.mark.parametrize(
    ("diagram", "limit"),
    [
        (lambda s: 1 + 0 * s, 1),
        (lambda s: 4 * s * (1 - s), (8 / 15 + 24 / np.pi**4) ** -0.5),  # 2·∫M²·sin² in closed form
        (lambda s: 1 - 2 * s, (1 / 3 - 2 / np.pi**2) ** -0.5),
        (lambda s: 0 * s, 1),
    ],
)
def test_the_energy_bound_on_c1(diagram, limit):
    moments = 50 * diagram(np.linspace(0, 1, 41))
    assert moment_factors.gradient_factor_limit(moments, np.abs(moments).max()) == pytest.approx(limit, rel=1e-4)
