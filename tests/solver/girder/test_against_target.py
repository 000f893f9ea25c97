"""The girder's lateral mode behind local ones, and when its β is green."""

import numpy as np
import pytest

from solver import girder
from tests.cases import run

UNBRACED = {"span": 10_000, "flanges": {"width": 300, "thickness": 25}, "end_plate": 20, "load": 30}
HELD = {
    "span": 4000,
    "web": {"shape": "flat", "height": 500, "thickness": 8},
    "flanges": {"width": 200, "thickness": 16},
    "end_plate": 20,
    "deck": True,
    "mesh": {"wave": 4, "web": 4, "flange": 2},
    "design": {"fy": 355},
}


@pytest.mark.slow
def test_a_thinner_web_never_raises_the_lateral_factor():
    """CalculiX, S8R, gives 1.92 for 5.5 mm and 1.828 for 5 mm, where that mode is the fifth."""
    webs = [{"shape": "flat", "height": 1000, "thickness": tw} for tw in (5.5, 5, 4)]
    factors = [run(girder, UNBRACED, web=web, design={"fy": 355}).design.lateral_factor for web in webs]
    assert np.diff(factors).max() < 0
    assert factors[0] == pytest.approx(1.92, rel=0.01)
    assert 0.94 * 1.828 < factors[1] < 1.828


@pytest.mark.slow
def test_RC3_raises_the_loads_unless_the_factors_hold_it():
    used = [
        run(girder, HELD, load=60, reliability=table).design.checks["bending"].utilisation
        for table in (None, {"reliability_class": "RC3"}, {"reliability_class": "RC3", "K_FI": 1})
    ]
    assert used == pytest.approx([used[0], 1.1 * used[0], used[0]])


@pytest.mark.slow
def test_a_beta_that_snow_would_sink_is_green_only_once_the_load_is_named():
    unsaid, imposed, snow = (
        run(girder, HELD, load=110, reliability=table) for table in ({}, {"load": "imposed"}, {"load": "snow_complete"})
    )
    assert [found.system.meets_target for found in (unsaid, imposed, snow)] == [None, True, False]
    assert list(unsaid.unsettled) == [("reliability", "load")]
    assert not any(state.meets_target for name, state in snow.reliability.items() if name != "deflection")
