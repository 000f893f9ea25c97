from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from solver import AnalysisError, frame
from solver.frame.mechanics import bracing, statics
from solver.frame.model.bar_layout import lay_out
from solver.frame.model.load_sets import case_sets
from solver.frame.model.sizes import sizes_of, stiffness_of
from tests.cases import CERTAIN, case, run

TRUSS = {
    "storeys": [4000],
    "bays": [3000],
    "columns": {"A": 5000, "I": 1e9},
    "beams": {"A": 1e8, "I": 1e10},
    "joints": "pinned",
    "base": "pinned",
    "bracing": {"area": 400},
}


@pytest.mark.parametrize(("push", "taut", "slack"), [(30, "D1.1", "D1.2"), (-30, "D1.2", "D1.1")])
def test_one_diagonal_carries_the_storeys_shear(push, taut, slack):
    found = run(frame, TRUSS, udl=100, horizontal=[push])
    assert (found.diagonals[taut], found.diagonals[slack]) == (pytest.approx(50), 0)


def test_two_slack_diagonals_are_no_mechanism():
    """The columns shorten by δ, so the storey sways δ·h/b before a diagonal is taut."""
    found = run(frame, TRUSS, udl=100, order=2)
    shortening = 150e3 * 4000 / (210_000 * 5000)
    first_order = shortening * 4000 / 3000
    assert found.sway[0] == pytest.approx(first_order / (1 - 1 / found.alpha_cr), rel=1e-3)


def test_a_frame_that_can_stand_leaves_both_slack_and_a_lifted_one_stretches_both():
    fixed = TRUSS | {"base": "fixed", "udl": 400, "horizontal": [2]}
    assert run(frame, fixed).sway == pytest.approx(run(frame, fixed, bracing=None).sway)
    lifted = run(frame, TRUSS, udl=-100).diagonals
    column, diagonal = 5000 / 4000, 400 / 5000 * 0.8**2  # their vertical stiffnesses over E
    assert list(lifted.values()) == pytest.approx([150 * diagonal / (column + diagonal) / 0.8] * 2, rel=1e-3)


@pytest.mark.parametrize("light", [1, 2])
@pytest.mark.parametrize("push", [None, [1e-3], [-1e-3]])
def test_the_critical_load_counts_the_worse_diagonal(light, push):
    """It is the one that stands on the light column: 1/k = Ld³/(E·Ad·b²) + h³/(E·Ac·b²), and αcr = k·h/P."""
    override = [{"line": light, "section": {"A": 500, "I": 1e9}}]
    found = run(frame, TRUSS, udl=100, horizontal=push, column_overrides=override)
    stiffness = 210_000 * 3000**2 / (5000**3 / 400 + 4000**3 / 500)
    assert found.alpha_cr == pytest.approx(stiffness * 4000 / 300e3, rel=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_the_taut_diagonals_are_the_only_set_that_is_consistent(seed):
    """Against every set of acting diagonals in turn, each solved as ordinary bars."""
    rng = np.random.default_rng(seed)
    inputs = frame.Inputs.model_validate(
        {
            **{"storeys": [4000, 3500, 3000], "bays": [5000, 7000], "columns": "HEB200", "beams": "IPE330"},
            "joints": {"stiffness": float(rng.choice([0, 3000, 1e5]))},
            "base": "fixed",
            "bracing": {"bay": 1 + seed % 2, "area": 900},
            "udl": rng.uniform(-10, 40, 3).tolist(),
            "horizontal": (rng.normal(0, 1, 3) * rng.choice([0.5, 20])).tolist(),
        }
    )
    layout, sizes = lay_out(inputs), sizes_of([inputs])
    structure, stiffness = layout.structure, stiffness_of(layout, sizes, sizes.secant_stiffness)
    loads = case_sets(layout, layout.loading.uncombined).combine(np.ones((2, 64)))
    acting = np.reshape(list(product([False, True], repeat=6)), (64, 3, 2)).transpose(1, 2, 0)
    ordinary = replace(structure, diagonals=np.zeros((0, 2), dtype=int))
    each = statics.solve(ordinary, bracing.with_taut(structure, stiffness, acting), loads, order=1)
    stretch = (structure.kinematics @ each.displacements)[structure.diagonals]
    (consistent,) = np.flatnonzero(((stretch > 0) == acting).all(axis=(0, 1)))
    found = statics.solve(structure, stiffness, loads.pick([0]), order=1)
    assert found.displacements[:, 0] == pytest.approx(each.displacements[:, consistent], abs=1e-8)


def test_a_diagonals_reliability_in_closed_form():
    """The wind W gives W·√2 in a diagonal of 201 mm², in S235."""
    table = case("design/bracing/brace_overloaded", "frame")
    design = table["design"] | {"permanent": 0, "self_weight": False, "wind": [20]}
    found = run(frame, table, design=design, reliability=CERTAIN | {"wind": {"dist": "normal", "mean": 1, "sd": 0.2}})
    beta = (201 * 0.235 / (20 * 2**0.5) - 1) / 0.2
    by_name = {component.name: component.beta for component in found.reliability.members.components}
    assert (found.reliability.members.beta, by_name["D1.1"], by_name["D1.2"]) == pytest.approx([beta] * 3, abs=0.03)


def test_sizing_says_when_no_section_can_save_the_diagonal():
    table = case("design/bracing/brace_overloaded", "frame")
    with pytest.raises(AnalysisError, match=r"With the heaviest, member D1\.1 is at 18"):
        run(frame, table, design=table["design"] | {"sizing": {}})
