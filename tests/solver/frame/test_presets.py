"""A frame's β with the presets, on a simple beam whose resistance is known."""

import numpy as np
import pytest
from scipy import stats

from solver import frame
from solver.presets import PRESETS
from tests.cases import CERTAIN, run

RESISTED = 8 * 628.4e3 * 235 / 6000**2  # kN/m on an IPE300 in S235
BEAM = {"storeys": [3000], "bays": [6000], "columns": "HEB300", "beams": "IPE300", "joints": "pinned", "base": "fixed"}
DESIGN = {"steel": "S235", "self_weight": False, "beam_restraint": 0, "deflection": 50, "pin_offset": 0}


def system(reliability=CERTAIN, **loads):
    return run(frame, BEAM, design=DESIGN | loads, reliability=reliability).reliability.system


def exceeded(imposed, snow):
    """The probability that 10 kN/m times each factor passes the resistance."""
    factors, weights = imposed.quadrature(401)
    return float(snow.survival((RESISTED - 10 * factors) / 10) @ weights)


def test_each_variable_load_leads_in_turn():
    imposed, snow = PRESETS["imposed"], PRESETS["snow_complete"]
    in_turn = [
        exceeded(imposed.distribution(), snow.accompanying()),
        exceeded(imposed.accompanying(), snow.distribution()),
    ]
    found = system(imposed=10, snow=10)
    assert 0.93 * max(in_turn) < found.pf < 1.07 * sum(in_turn)
    assert found.pf < 0.5 * exceeded(imposed.distribution(), snow.distribution())


@pytest.mark.parametrize("load", [12, 17])
def test_the_beta_at_full_use_is_that_of_the_code_s_own_limit(load):
    """At 100 % the resistance is 1.5·Qk, whatever the load."""
    scale = 0.21 * np.sqrt(6) / np.pi
    expected = stats.norm.isf(stats.gumbel_r.sf(1.5, 0.6 - np.euler_gamma * scale, scale))
    assert system(imposed=load).beta_at_full_use == pytest.approx(expected, abs=0.05)


def test_ticking_reliability_counts_the_models():
    certain = dict.fromkeys(("model", "load_model"), 1)
    assert system({}, imposed=17).beta < system(certain, imposed=17).beta - 0.1
