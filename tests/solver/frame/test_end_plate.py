"""The end plate of Nguyen (2019) by hand."""

import pytest

from solver.frame.paper import end_plate


def test_the_end_plate_estimate():
    """For hc = 300, hb = 400, tp = 20 and d = 16, each power worked out on its own."""
    assert end_plate.resistance(300, 400, 20, 16) == pytest.approx(
        7.4e-5 * 34.3410 * 1325.78 * 3.31445 * 10.5561, rel=1e-4
    )
    assert end_plate.stiffness(300, 400, 20, 16) == pytest.approx(
        1.5 * 12.30078 * 1325.782 * 2.853386 * 1.013959 - 19211, rel=1e-5
    )
    assert (end_plate.COLUMN_DEPTHS, end_plate.BEAM_DEPTHS) == ((140, 400), (160, 400))
