"""Joints that yield: their rotation capacity in the design, and collapse in the reliability."""

import pytest
from scipy import stats

from solver import frame
from solver.frame.analysis.joint_solvers import JointedFrame, solve_plastic
from solver.frame.design.batches import FrameChecker
from solver.frame.model.bar_layout import lay_out
from solver.frame.model.sizes import sizes_of
from solver.progress import SILENT
from tests.cases import run
from tests.solver.frame.random_frames import random_frame
from tests.solver.frame.test_details import DETAIL, HELD

BEAM = {"storeys": [3000, 3000], "bays": [8000], "columns": "HEB300", "beams": "IPE450", "base": "fixed"}
BEAM |= {"plastic_joints": True, "design": HELD | {"fy": 275, "permanent": [25, 1]}}
# cases/joint/flush_plate_group: 75 kNm, and ductile, since its plate is under 0.36·d·√(fub/fy) = 13.7 mm.
THIN = {
    "steel": "S275",
    "plate": {"thickness": 10, "width": 200, "above": 15, "below": 15},
    "bolts": {"diameter": 20, "grade": "10.9", "gauge": 110, "rows": [60, 130, 390]},
    "welds": {"flange": 7, "web": 5},
}


def test_a_ductile_joint_yields_and_the_span_takes_the_rest():
    found = run(frame, BEAM, joints=THIN)
    joint = found.design.joints[0]
    assert (found.verdict, joint.yields) == ("pass", True)
    assert joint.effect == pytest.approx(75.5, rel=0.02)
    assert found.design.envelope.M.max() / 1e6 == pytest.approx(1.35 * 25 * 8**2 / 8 - joint.effect, rel=5e-3)
    assert run(frame, BEAM, joints=THIN, plastic_joints=False).verdict == "fail"


def test_a_joint_whose_bolts_break_first_may_not_yield():
    brittle = THIN | {"plate": THIN["plate"] | {"thickness": 25}, "bolts": THIN["bolts"] | {"diameter": 12}}
    found = run(frame, BEAM, joints=brittle)
    joint = found.design.joints[0]
    assert (found.verdict, joint.yields) == ("fail", False)
    assert joint.effect > 1.1 * joint.limit


def test_a_hinge_needs_welds_for_more_than_its_resistance():
    """The flange carries 203 kN of its 400, for which 4 mm will do. For 1.7 times that, they will not."""
    found = run(
        frame,
        BEAM,
        beams={"h": 450, "b": 100, "tw": 9.4, "tf": 14.6, "r": 21},
        joints=THIN | {"welds": {"flange": 4, "web": 5}},
    )
    assert found.verdict != "pass" and any("6.2.3(5)" in text for text in found.not_checked)


@pytest.mark.slow
@pytest.mark.parametrize(("share", "verdict"), [(1.02, "pass"), (0.98, "fail")])
def test_a_springs_rotation_capacity(share, verdict):
    """The beam turns q·L³/(24·EI) − M·L/(2·EI), and the columns, 8·EI/h at most, give way by a little of that."""
    spring = {"stiffness": 40_000, "resistance": 60}
    stiff = BEAM | {"columns": {"h": 2000, "b": 1000, "tw": 60, "tf": 40}}
    EI = 210e3 * 337.4e6
    rotation = 1e3 * (1.35 * 25 * 8000**3 / (24 * EI) - 60e6 * 8000 / (2 * EI))
    found = run(frame, stiff, joints=spring | {"rotation_capacity": share * rotation})
    assert found.verdict == verdict
    assert found.design.joints[0].checks["joint_rotation"] == pytest.approx(1 / share, rel=5e-3)
    assert run(frame, stiff, joints=spring).verdict == "incomplete"


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_the_whole_load_at_once_agrees_with_following_each_event(seed):
    table = random_frame(seed, named=False) | {"joints": {"stiffness": 40_000, "resistance": 45}}
    inputs = frame.Inputs.model_validate(table)
    layout, sizes = lay_out(inputs), sizes_of([inputs])
    checker = FrameChecker(layout)
    loads, _ = checker.loads.combined(sizes, checker.combinations[:6])
    at_once = JointedFrame(layout, sizes, loads, 2).yielding(True)[1]
    by_events = solve_plastic(layout, sizes, loads, SILENT)[1]
    assert list(at_once.stable) == list(by_events.stable)
    stable = at_once.stable
    assert at_once.moments[..., stable] == pytest.approx(by_events.moments[..., stable], abs=2e6)


PINNED = {"storeys": [4000], "bays": [6000], "columns": "HEB300", "beams": "IPE400", "base": "pinned"}
PINNED |= {"udl": 12, "horizontal": [20], "plastic_joints": True}
PINNED |= {"reliability": {"horizontal": {"dist": "normal", "mean": 1, "cov": 0.5}, "target_cov": 0.03}}


def test_collapse_of_a_pinned_portal_takes_both_joints():
    """H·h = 2·Mj,Rd, whatever the load on the beam, so H = 50 kN and β = (50 − 20) / 10."""
    spring = {"stiffness": 30_000, "resistance": 100}
    found = run(frame, PINNED, joints=spring | {"rotation_capacity": 1000}).reliability
    assert (found.failure, found.system.pf) == ("joint_mechanism", found.pf)
    assert found.pf == pytest.approx(stats.norm.sf(3), rel=0.1)
    # A joint first yields at H·h/2 + Mq = Mj,Rd.
    gravity = -run(frame, PINNED, joints=spring, horizontal=None, reliability=None).joints[0].moment
    assert found.first_yield.beta == pytest.approx(((100 - gravity) / 2 - 20) / 10, abs=0.03)

    unknown = run(frame, PINNED, joints=spring)
    assert unknown.reliability.pf == pytest.approx(found.first_yield.pf, rel=0.1)
    assert unknown.reliability.first_yield is None
    assert any("rotation capacity is not known" in warning for warning in unknown.warnings)


def test_the_reliability_of_details_follows_their_direction():
    """The windward joint sags, and has 104 kNm for that (cases/joint/mode_2_and_sagging)."""
    table = PINNED | {"joints": DETAIL, "udl": None, "plastic_joints": False}
    found = run(frame, table)
    assert found.reliability.beta == pytest.approx((104 / found.joints[0].moment - 1) / 0.5, abs=0.04)
