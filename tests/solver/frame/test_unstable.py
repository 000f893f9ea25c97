"""A frame that cannot stand under its design loads fails."""

import math

import pytest

from solver import AnalysisError, frame

# Two cantilevers of 5 m with I = 1.509e7 mm4, tied by a pinned beam: each buckles at π²EI / (2L)².
EULER = math.pi**2 * 210_000 * 1.509e7 / 10_000**2 / 1e3
POSTS = {"storeys": [5000], "bays": [6000], "columns": "HEB140", "beams": "IPE400", "joints": "pinned", "base": "fixed"}


def run(permanent, **keys):
    design = {"steel": "S355", "permanent": permanent, "self_weight": False}
    return frame.run(frame.Inputs.model_validate(POSTS | {"design": design} | keys))


@pytest.mark.parametrize("permanent", [90, 150], ids=["stands unfactored", "does not"])
def test_design_loads_above_the_critical_ones_fail(permanent):
    result = run(permanent, reliability={})
    assert (result.verdict, result.meets_target, result.design.passes) == ("fail", None, False)
    assert result.design.alpha_cr == pytest.approx([EULER / (1.35 * permanent * 3)], rel=0.01)
    assert "1.35 G" in result.instability
    assert "reliability" in result.not_checked[-1]


def test_a_mechanism_fails_its_design():
    result = run(10, base="pinned")
    assert (result.verdict, "mechanism" in result.instability, result.design.alpha_cr) == ("fail", True, [])


def test_loads_as_given_that_it_cannot_carry_have_no_answer():
    with pytest.raises(AnalysisError, match="above the elastic critical load"):
        run(10, udl=150)
