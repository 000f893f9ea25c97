import numpy as np
import pytest
from pydantic import ValidationError

from solver import frame
from tests.cases import run
from tests.solver.frame.random_frames import utilisations

PORTAL = {
    "storeys": [4000],
    "bays": [8000],
    "columns": "HEB240",
    "beams": "IPE400",
    "joints": "rigid",
    "base": "fixed",
}
SLOPE = np.tan(np.radians(20))


def alone(load, kind="wind", **changes):
    cases = [{"name": "Case", "kind": kind, "loads": [load]}]
    return run(frame, PORTAL | changes, load_cases=cases).load_cases["Case"]


@pytest.mark.parametrize(
    ("load", "right", "down", "x", "y"),
    [
        ({"on": "B1.1", "line": 3, "start": 1000, "end": 3000}, 0, 6, 2, 0),
        ({"on": "B1.1", "line": 3, "end": 4000, "direction": "right"}, 12 * SLOPE, 0, 0, 4 + 2 * SLOPE),
        ({"on": "B1.1", "line": 3, "start": 4000, "direction": "right"}, 12 * SLOPE, 0, 0, 4 + 2 * SLOPE),
        ({"on": "B1.1", "line": 3, "start": 4000, "direction": "normal"}, -12 * SLOPE, 12, 6, 4 + 2 * SLOPE),
        ({"on": "B1.1", "force": 5, "at": 4000, "direction": "normal"}, 0, 5, 4, 0),
        ({"on": "B1.1", "force": 5, "at": 2000, "direction": "normal"}, 1.7101, 4.6985, 2, 4 + 2 * SLOPE),
        ({"on": "C1.2", "line": 2, "start": 1000, "direction": "right"}, 6, 0, 0, 2.5),
        ({"on": "C1.1", "line": -2, "direction": "normal"}, -8, 0, 0, 2),
        ({"on": "C1.2", "force": 7, "at": 2500}, 0, 7, 8, 0),
        ({"on": "C1.2", "line": 1.5}, 0, 6, 8, 0),
    ],
)
def test_the_reactions_balance_a_loads_resultant(load, right, down, x, y):
    reactions = alone(load, "permanent", roof_pitch=20, base=["pinned", 9000]).reactions
    about_the_left_foot = reactions[:, 2].sum() + 8 * reactions[1, 1]
    expected = [-right, down, right * y + down * x]
    assert [*reactions[:, :2].sum(axis=0), about_the_left_foot] == pytest.approx(expected, abs=1e-3)


def test_wind_on_one_of_two_linked_cantilevers():
    """The link carries 3·q·h/16, so the feet take q·h²·5/16 and q·h²·3/16."""
    found = alone({"on": "C1.1", "line": 4, "direction": "right"}, joints="pinned", deformations=["bending"])
    assert found.reactions[:, 2] == pytest.approx([20, 12], rel=1e-4)


def test_the_design_tables_loads_are_shorthands_for_load_cases():
    short = run(frame, PORTAL, design={"permanent": 9, "imposed": 6, "snow": 3, "wind": [15]})

    def on_the_beam(name, kind, line):
        return {"name": name, "kind": kind, "loads": [{"on": "B1.1", "line": line}]}

    def wind(name, on, force):
        return {"name": name, "kind": "wind", "loads": [{"on": on, "force": force, "at": 4000, "direction": "right"}]}

    cases = [on_the_beam("G", "permanent", 9), on_the_beam("Q", "imposed", 6), on_the_beam("S", "snow", 3)]
    named = run(frame, PORTAL, load_cases=[*cases, wind("WL", "C1.1", 15), wind("WR", "C1.2", -15)], design={})
    assert utilisations(named.design) == pytest.approx(utilisations(short.design))
    assert list(short.load_cases) == ["G", "Q", "S", "WL", "WR"]
    for name, response in named.load_cases.items():
        assert response.reactions == pytest.approx(short.load_cases[name].reactions)


def test_a_permanent_load_that_relieves_the_others_is_taken_as_favourable():
    """1.35 × 30 kN/m down, less 1.0 × 60 kN up at mid-span."""
    counterweight = [{"x": 4000, "force": -60, "case": "permanent"}]
    design = {"permanent": 30, "point_loads": counterweight, "self_weight": False, "beam_restraint": 0}
    beam = run(frame, PORTAL, joints="pinned", design=design).design.members[2]
    reaction = 1.35 * 120 - 30
    assert beam.checks["bending"] == pytest.approx(reaction**2 / (2 * 1.35 * 30) / (1.307 * 355), rel=2e-3)


def test_imposed_load_on_two_neighbouring_spans_governs_the_hogging():
    """Three equal spans on knife edges: 7/60·q·L², against 1/10 with all loaded."""
    table = PORTAL | {"bays": [6000] * 3, "base": "pinned", "bracing": {"area": 5000}, "deformations": ["bending"]}
    table |= {"storeys": [20_000], "columns": "HEB100", "beams": "HEB1000"}
    design = {"imposed": 1, "self_weight": False, "beam_restraint": 0}
    envelope = run(frame, table, design=design).design.envelope
    assert envelope.M[:, 4:7].min() == pytest.approx(-1.5 * 7 / 60 * 6000**2, rel=2e-3)


def test_the_envelope_of_the_reactions():
    roof = {"name": "Suction", "kind": "wind", "loads": [{"on": "B1.1", "line": -6, "direction": "normal"}]}
    found = run(frame, PORTAL, joints="pinned", load_cases=[roof], design={"permanent": 4, "snow": 2})
    weight = found.self_weight.reactions[0, 1]
    assert weight == pytest.approx((4 * 83.2 + 4 * 66.3) * 9.81e-3, rel=2e-3)
    extremes = found.design.reactions[0]
    assert extremes["most_up"].reactions[1] == pytest.approx(1.35 * (16 + weight) + 1.5 * 8, rel=1e-4)
    assert extremes["least_up"].reactions[1] == pytest.approx(16 + weight - 1.5 * 24, rel=1e-4)
    assert extremes["least_up"].combination.startswith("G + 1.5 Suction")


def test_the_loads_as_given_are_never_combined():
    design = {"permanent": 9, "wind": [15]}
    beside = run(frame, PORTAL, udl=3, horizontal=[4], design=design)
    assert utilisations(beside.design) == pytest.approx(utilisations(run(frame, PORTAL, design=design).design))
    assert beside.reactions == pytest.approx(run(frame, PORTAL, udl=3, horizontal=[4]).reactions)


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ({"on": "B1.2", "line": 1}, "B1.2 is not in this frame"),
        ({"on": "roof", "line": 1}, "not a member's name"),
        ({"on": "B1.1", "line": 1, "force": 2}, "not both"),
        ({"on": "B1.1"}, "needs either line"),
        ({"on": "B1.1", "force": 2}, "at\n.*required"),
        ({"on": "B1.1", "line": 2, "at": 500}, "at\n.*Extra inputs"),
        ({"on": "B1.1", "force": 2, "at": 8001}, "beyond the end of B1.1"),
        ({"on": "B1.1", "line": 2, "end": 4}, "4 m is 4000"),
        ({"on": "B1.1", "line": 2, "start": 3000, "end": 2000}, "no loaded length"),
        ({"on": "B1.1", "line": 2, "direction": "right"}, "B1.1 is level"),
        ({"on": "C1.1", "line": 2}, "C1.1 is upright"),
    ],
)
def test_a_load_that_would_be_lost_or_misread_is_refused(load, message):
    with pytest.raises(ValidationError, match=message):
        alone(load)


@pytest.mark.slow
def test_names_bases_and_the_number_of_combinations_are_limited():
    def imposed(name):
        return {"name": name, "kind": "imposed", "loads": [{"on": "B1.1", "line": 1}]}

    with pytest.raises(ValidationError, match="“Q” is the name of another"):
        run(frame, PORTAL, load_cases=[imposed("Q")], design={"imposed": 3})
    with pytest.raises(ValidationError, match="one entry for each column line, so 2, but has 3"):
        run(frame, PORTAL, udl=1, base=["fixed"] * 3)
    with pytest.raises(ValidationError, match="over 20000 combinations"):
        run(frame, PORTAL, load_cases=[imposed(f"Q{number}") for number in range(40)], design={})


def test_the_worst_pattern_is_found_as_with_a_case_for_each_beam():
    table = PORTAL | {"storeys": [4000, 4000], "bays": [6000, 8000, 3000], "base": "pinned"}
    table |= {"columns": "HEB200", "beams": "IPE300"}
    design = {"permanent": 5, "beam_restraint": 0, "storey_sway": 100, "total_sway": 100, "deflection": 100}
    beams = [f"B{storey}.{bay}" for storey in (1, 2) for bay in (1, 2, 3)]
    cases = [{"name": beam, "kind": "imposed", "loads": [{"on": beam, "line": 22.7}]} for beam in beams]
    every = utilisations(run(frame, table, load_cases=cases, design=design).design)
    sought = run(frame, table, design=design | {"imposed": 22.7})
    near = [name for name, utilisation in every.items() if utilisation > 0.9]
    assert [utilisations(sought.design)[name] for name in near] == pytest.approx(
        [every[name] for name in near], abs=2e-3
    )
    assert sought.verdict == "fail"
