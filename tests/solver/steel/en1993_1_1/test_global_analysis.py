"""EN 1993-1-1 5.2 and 5.3, by hand and by metku 0.1.35, an open implementation of EN 1993."""

import numpy as np
import pytest

from solver.steel.en1993_1_1 import global_analysis


@pytest.mark.parametrize(
    ("height", "columns", "angle"),
    # αh is 1 up to 4 m, and ⅔ from 9 m.
    [
        (3000, 2, 0.00433013),
        (5000, 1, 0.00447214),
        (6250, 3, 0.00326599),
        (7000, 4, 0.00298807),
        (20_000, 5, 0.00258199),
    ],
)
def test_the_sway_imperfection_agrees_with_metku(height, columns, angle):
    assert global_analysis.sway_imperfection(height, np.full((columns, 1), -80e3)) == pytest.approx([angle], rel=1e-5)


def test_a_column_with_under_half_the_mean_load_does_not_count():
    by_set = [(50, 125, 125), (49.9, 125, 125.1), (10, 280, 10), (0, 0, 0), (0.05, 0.1, 0.15)]
    found = global_analysis.sway_imperfection(4000, np.array(by_set).T)
    assert 200 * found == pytest.approx(np.sqrt([2 / 3, 3 / 4, 1, 2 / 3, 2 / 3]))


def test_first_order_is_enough_from_10_or_in_a_plastic_analysis_from_15():
    assert [global_analysis.first_order_limit(plastic) for plastic in (False, True)] == [10, 15]


def test_a_bow_is_needed_over_a_quarter_of_the_euler_load():
    """(5.8): √(A·fy / Ncr) > 0.5·√(A·fy / NEd)."""
    assert global_analysis.needs_bow(np.array([249, 250, 251]), 1000).tolist() == [False, False, True]
