"""The analysis, the checks and β know a Geometry and no grid. Shapes that no grid has are set against statics."""

import math

import pytest

from solver import frame
from solver.frame.model.geometry import BeamEnd, Drift, FrameMember, Geometry, Span, Storey, Support
from solver.frame.model.grid import StoreyGrid

E = 210_000
I_BEAM, I_COLUMN = 8356e4, 5696e4  # IPE300 and HEB200, from the makers' tables
FIXED = (math.inf, math.inf, math.inf)
PINNED = (math.inf, math.inf, 0)
ROLLER = (0, math.inf, 0)
NO_HEIGHT = Drift("the whole height", 0, (0,), (0,))


def run(geometry, loads, joint="rigid", design=None, **more):
    class Shaped(frame.Inputs):
        @property
        def grid(self):
            raise AssertionError("something asks for the grid")

        @property
        def geometry(self):
            return geometry

        def section_of(self, member):
            return "IPE300" if geometry.members[member].is_beam else "HEB200"

        def joint_at(self, number):
            return self.joints

    unused = {"storeys": [50_000], "bays": [100_000], "columns": "HEB1000", "beams": "IPE80", "base": "pinned"}
    design = {"steel": "S355", "self_weight": False, "beam_restraint": 0} | (design or {})
    cases = [{"name": "G", "kind": "permanent", "loads": loads}]
    return frame.run(Shaped(**unused, joints=joint, load_cases=cases, design=design, **more))


def cantilever(**more):
    arm = FrameMember("B1.1", "beam", (0, 1), 3000, **more)
    span = Span("B1.1", (0,), (0, 0), 2 * 3000)
    return Geometry([(0, 0), (3000, 0)], [arm], [], [Support(0, FIXED)], [], NO_HEIGHT, [span])


def gallows():
    post = FrameMember("C1.1", "column", (0, 1), 4000, sways=True)
    arm = FrameMember("B1.1", "beam", (1, 2), 2000)
    storey = Storey("storey 1", 4000, (0,), (1,), (0,), (1,))
    joint = BeamEnd("B1.1 left", beam=1, end=0, column=0)
    span = Span("B1.1", (1,), (1, 1), 2 * 2000)
    return Geometry(
        [(0, 0), (0, 4000), (2000, 4000)], [post, arm], [joint], [Support(0, FIXED)], [storey], storey, [span]
    )


def test_a_cantilever_deflects_from_its_root():
    found = run(cantilever(), [{"on": "B1.1", "line": 11}])
    assert found.reactions[0] == pytest.approx([0, 33, 11 * 3**2 / 2])
    (deflection,) = found.design.deflections
    assert deflection.effect == pytest.approx(11 * 3000**4 / (8 * E * I_BEAM), rel=2e-3)
    assert deflection.limit == 24
    assert found.design.members[0].checks["bending"] == pytest.approx(1.35 * 49.5e6 / (628.4e3 * 355), rel=2e-3)


def test_a_free_end_lengthens_the_member_for_buckling_out_of_the_plane():
    def lateral(geometry):
        found = run(geometry, [{"on": "B1.1", "line": 11}], design={"beam_restraint": None, "load_level": "centre"})
        return found.design.members[0].checks["lateral"]

    assert lateral(cantilever(lateral_factor=2)) > 1.1 * lateral(cantilever())


def test_a_sloping_span_of_two_members_deflects_as_one():
    """Under w per metre of plan, M = w·L²/8, and it sinks by 5·w·L⁴ / (384·E·I·cos α)."""
    pitch = math.degrees(math.atan(1 / 4))
    halves = [FrameMember(f"B1.{n + 1}", "beam", (n, n + 1), 4000, pitch) for n in (0, 1)]
    supports = [Support(0, PINNED), Support(2, ROLLER)]
    span = Span("the rafter", (0, 1), (0, 2), 8000)
    rafter = Geometry([(0, 0), (4000, 1000), (8000, 2000)], halves, [], supports, [], NO_HEIGHT, [span])
    found = run(rafter, [{"on": half.name, "line": 10} for half in halves])
    assert found.beam_moments[0, 0] == pytest.approx([0, 60, 80], abs=1e-4)
    sag = 5 * 10 * 8000**4 / (384 * E * I_BEAM * math.cos(math.radians(pitch)))
    assert found.design.deflections[0].effect == pytest.approx(sag, rel=5e-3)
    assert (found.verdict, found.design.governing) == ("pass", "the deflection of the rafter")


def test_a_gallows_bends_its_post_and_its_joint():
    loads = [{"on": "B1.1", "force": 10, "at": 2000}]
    found = run(gallows(), loads, {"stiffness": 20_000, "resistance": 25})
    assert found.joints[0].moment == pytest.approx(-20)
    assert found.sway[0] == pytest.approx(20e6 * 4000**2 / (2 * E * I_COLUMN), rel=2e-3)
    assert found.design.joints[0].utilisation == pytest.approx(1.35 * 20 / 25, rel=0.01)
    assert found.design.imperfection == pytest.approx(1 / 200)  # αh = αm = 1
    assert found.verdict == "fail"


def test_the_beta_of_a_gallows_is_that_of_its_joint():
    """The moment is N(20, 3) against 29."""
    certain = dict.fromkeys(("E", "fy", "model", "load_model", "resistance", "stiffness"), 1)
    reliability = certain | {"permanent": {"dist": "normal", "mean": 1, "cov": 0.15}}
    loads = [{"on": "B1.1", "force": 10, "at": 2000}]
    found = run(gallows(), loads, {"stiffness": 20_000, "resistance": 29}, reliability=reliability)
    assert found.reliability.components[0].beta == pytest.approx(3, abs=0.05)


def test_a_grid_gives_each_joint_its_neighbours():
    geometry = StoreyGrid((4000, 3500), (6000, 5000), 0, "fixed", None).geometry
    names = [member.name for member in geometry.members]
    joints = {joint.name: joint for joint in geometry.joints}
    inner, top = joints["B1.1 right"], joints["B2.2 right"]
    assert (names[inner.column], names[inner.column_above]) == ("C1.2", "C2.2")
    assert geometry.joints[inner.opposite].name == "B1.2 left"
    assert (names[top.column], top.column_above, top.opposite) == ("C2.3", None, None)
    assert [geometry.nodes[node] for node in geometry.named["B2.2"].ends] == [(6000, 7500), (11_000, 7500)]
    assert [drift.height for drift in geometry.drifts] == [4000, 3500, 7500]
