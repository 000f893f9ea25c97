from itertools import product

import pytest

from solver import frame
from solver.steel.sections.catalogues import catalogue
from tests.cases import CERTAIN, run

SIMPLE = {
    "storeys": [4000],
    "bays": [6000],
    "columns": "HEB200",
    "beams": "IPE400",
    "joints": "pinned",
    "base": "fixed",
}
END_PLATE = {"end_plate": 20, "bolt": 20}
PAPER_PORTAL = SIMPLE | {
    "storeys": [5000],
    "bays": [12_000],
    "joints": END_PLATE,
    "design": {"permanent": 3, "snow": 4.5, "wind": [12], "beam_restraint": 1600},
}


def passes(table, **sections):
    return run(frame, table, **sections).design.passes


@pytest.mark.slow
def test_sizing_equals_an_exhaustive_search():
    table = SIMPLE | {
        "joints": {"stiffness": 15_000, "resistance": 120},
        "design": {"permanent": 18, "imposed": 10, "wind": [25], "beam_restraint": 2000},
    }
    found = run(frame, table, design=table["design"] | {"sizing": {}})
    shapes = catalogue()
    weights = {
        (c, b): 8 * shapes[c].mass + 6 * shapes[b].mass
        for c, b in product(shapes, shapes)
        if c[:3] == "HEB" and b[:3] == "IPE"
    }
    best = next(pair for pair in sorted(weights, key=weights.get) if passes(table, columns=pair[0], beams=pair[1]))
    assert (found.sizing.columns, found.sizing.beams, found.sizing.weight) == (
        [best[0]],
        [best[1]],
        pytest.approx(weights[best]),
    )


def test_sizing_a_larger_frame_leaves_nothing_to_lighten_singly():
    table = SIMPLE | {"storeys": [4000, 3500], "joints": END_PLATE}
    design = {"permanent": 20, "imposed": 12, "wind": [20, 10], "beam_restraint": 2000}
    found = run(frame, table, design=design | {"sizing": {}})
    sized, names = {key: getattr(found.sizing, key) for key in ("columns", "beams", "joints")}, list(catalogue())
    assert found.design.passes
    for key, storey in product(("columns", "beams"), (0, 1)):
        lighter = [names[names.index(name) - (at == storey)] for at, name in enumerate(sized[key])]
        assert lighter[storey] in ("HEB120", "IPE140") or not passes(table, design=design, **sized | {key: lighter})


@pytest.mark.slow
def test_sizing_to_a_target_beta():
    table = PAPER_PORTAL | {
        "roof_pitch": 0,
        "reliability": CERTAIN | {"snow": {"dist": "gumbel", "mean": 1.1, "cov": 0.25}, "target_cov": 0.1},
    }
    plain, safer = (
        run(frame, table, design=table["design"] | {"sizing": {"bolts": [16, 24], "end_plates": [15]} | target})
        for target in ({}, {"target_beta": 4.5})
    )
    assert plain.reliability.system.beta < 4.5 <= safer.reliability.system.beta
    assert safer.sizing.weight + safer.sizing.joint_weight > plain.sizing.weight + plain.sizing.joint_weight


@pytest.mark.slow
def test_a_target_that_no_frame_reaches_gives_a_frame_that_says_so():
    sizing = {"bolts": [16], "end_plates": [15], "target_beta": 6}
    table = PAPER_PORTAL | {"roof_pitch": 0, "reliability": {"target_cov": 0.2}}
    found = run(frame, table, design=table["design"] | {"sizing": sizing})
    assert (found.design.passes, found.meets_target) == (True, False)
    assert any("reaches β = 6" in text for text in found.warnings)
