import numpy as np
import pytest
from scipy import stats

from solver import frame
from solver.steel.en1993_1_1.beam_columns import C_1, M_CR
from solver.steel.sections.catalogues import catalogue
from tests.cases import CERTAIN, case, example, run

SIMPLE = {
    "storeys": [4000],
    "bays": [6000],
    "columns": "HEB200",
    "beams": "IPE400",
    "joints": "pinned",
    "base": "fixed",
}
OFFICE = example("frame_office") | {"reliability": None}


def test_a_simply_supported_beam_by_hand():
    found = run(frame, SIMPLE, design={"permanent": 20, "imposed": 15, "beam_restraint": 0}).design
    shape, beam = catalogue()["IPE400"], found.members[2]
    weight = shape.mass * 9.81e-3
    load = 1.35 * (20 + weight) + 1.5 * 15
    assert beam.checks["bending"] == pytest.approx(load * 6000**2 / 8 / (1307e3 * 355), rel=1e-3)
    assert beam.checks["shear"] == pytest.approx(load * 3000 / (4269 * 355 / 3**0.5), rel=1e-3)
    assert found.deflections[0].effect == pytest.approx(
        5 * (35 + weight) * 6000**4 / (384 * 210_000 * 2.313e8), rel=1e-3
    )
    assert found.imperfection == pytest.approx(0.75**0.5 / 200)


def test_an_unrestrained_beam_buckles_as_the_reference_case_does():
    beam = run(frame, SIMPLE, design={"permanent": 20, "self_weight": False, "load_level": "centre"}).design.members[2]
    steps = beam.working.steps
    assert steps[C_1] == pytest.approx(1.13, abs=0.005)
    assert steps[M_CR] == pytest.approx(steps[C_1] * 230.04e6, rel=2e-3)


def test_the_combinations():
    names = run(frame, OFFICE).design.combinations
    wanted = {
        "1.35 G + 1.5 Q + 0.75 S + 0.9 WL + φ→",
        "1.35 G + 1.5 WR + 1.05 Q + 0.75 S + φ←",
        "G + 1.5 WL + φ→",
        "1.35 G + 1.5 Q1 + φ←",
        "G + S + 0.7 Q",
    }
    assert wanted <= set(names)
    assert len(set(names)) == len(names)


def test_a_symmetric_frame_has_symmetric_utilisations():
    found = run(frame, OFFICE).design
    columns = np.reshape([check.utilisation for check in found.members[:9]], (3, 3))
    assert columns[:, 0] == pytest.approx(columns[:, 2], rel=1e-4)


@pytest.mark.parametrize(("resistance", "stiffness"), [(500, 40_000), (70, 20_000)])
def test_the_two_thirds_rule(resistance, stiffness):
    factors = {"gamma_G": 1}
    joints, design = (
        {"stiffness": 40_000, "resistance": resistance, "eta": 2},
        {"permanent": 50, "self_weight": False, "factors": factors},
    )
    checked = run(frame, SIMPLE, joints=joints, design=design).design.joints[1].effect
    analysed = run(frame, SIMPLE, joints={"stiffness": stiffness}, udl=50, horizontal=[300 * 0.75**0.5 / 200], order=2)
    assert checked == pytest.approx(-analysed.joints[1].moment, rel=1e-3)


def test_reliability_of_joints_and_sway_in_closed_form():
    table = case("frame/portal_end_plate")
    lateral, vertical = (run(frame, table, **{key: None}) for key in ("udl", "horizontal"))
    random = {"horizontal": {"dist": "normal", "mean": 1, "sd": 0.2}, "sway_limit": 20}
    found = run(frame, table, reliability=random).reliability
    beta = ((104.82 + vertical.joints[1].moment) / -lateral.joints[1].moment - 1) / 0.2
    assert (found.components[1].beta, found.beta) == pytest.approx((beta, beta), abs=0.02)
    assert found.sway.beta == pytest.approx(((20 - vertical.sway[0]) / lateral.sway[0] - 1) / 0.2, abs=0.02)
    assert found.drivers == {"horizontal": pytest.approx(1)}


def test_independent_joints_fail_as_a_series_system():
    table = case("frame/four_storey_reliability")
    random = {"resistance": {"dist": "normal", "mean": 1, "sd": 0.11}, "independent_joints": True}
    found = run(frame, table, reliability=random)
    each = stats.norm.cdf([(abs(joint.moment) / joint.resistance - 1) / 0.11 for joint in found.joints])
    assert found.reliability.pf == pytest.approx(each.sum(), rel=0.08)


def test_a_sample_that_loses_stability_fails():
    table = case("frame/refused/above_critical") | {
        "udl": 55,
        "horizontal": None,
        "joints": {"stiffness": 8000, "resistance": 1e5},
    }
    found = run(frame, table, reliability={"udl": {"dist": "normal", "mean": 1, "sd": 0.2}})
    assert found.reliability.beta == pytest.approx((found.alpha_cr - 1) / 0.2, abs=0.06)


def test_a_members_reliability_in_closed_form():
    random = CERTAIN | {"fy": {"dist": "lognormal", "mean": 1, "cov": 0.1}, "permanent": 1, "target_cov": 0.05}
    found = run(
        frame,
        SIMPLE,
        columns="HEB300",
        design={"permanent": 70, "self_weight": False, "beam_restraint": 0},
        reliability=random,
    )
    sigma = np.log(1.01) ** 0.5
    assert found.reliability.members.beta == pytest.approx(
        (np.log(1307e3 * 355 / (70 * 6000**2 / 8)) - sigma**2 / 2) / sigma, abs=0.04
    )


@pytest.mark.slow
def test_reliability_follows_the_designs_law_of_the_joints():
    """Under ⅔ of Mj,Rd the design's joints have Sj,ini, so the sway is that of the frame with η = 1."""
    table = SIMPLE | {"base": "pinned", "joints": {"stiffness": 30_000, "resistance": 900, "eta": 2}}
    design = {"wind": [6], "self_weight": False}
    found = run(frame, table, design=design, reliability=CERTAIN | {"wind": {"dist": "normal", "mean": 1, "sd": 0.1}})
    sway = run(frame, table, joints={"stiffness": 30_000}, horizontal=[6]).sway[0]
    assert found.reliability.sway.beta == pytest.approx((4000 / 300 / sway - 1) / 0.1, abs=0.03)
    assert (found.reliability.sway.target, found.reliability.members.target) == (1.5, 3.8)


def test_a_relieving_load_may_be_absent_in_the_reliability():
    """Suction W lifts a roof of 3 kN/m, which snow would hold down. Mb,Rk is 62.3 kNm by hand."""
    table = case("load_cases/wind_lifts_the_roof", "frame")
    random = CERTAIN | {"wind": {"dist": "normal", "mean": 1, "sd": 0.12}, "snow": 1, "permanent": 1}
    found = run(frame, table, design=table["design"] | {"snow": 1}, reliability=random).reliability
    assert found.members.beta == pytest.approx(((62.3 / 12.5 + 3) / 5.7 - 1) / 0.12, abs=0.06)
    assert not found.members.meets_target


def test_permanent_loads_that_oppose_each_other_scatter_on_their_own():
    cases = [
        {"name": name, "kind": "permanent", "loads": [{"on": "B1.1", "line": line}]}
        for name, line in (("Slab", 200), ("Buoyancy", -176))
    ]
    design = {"self_weight": False, "beam_restraint": 0}
    random = CERTAIN | {"permanent": {"dist": "normal", "mean": 1, "sd": 0.1}, "target_cov": 0.05}
    found = run(frame, SIMPLE, load_cases=cases, design=design, reliability=random).reliability
    carried = 8 * 1307e3 * 355 / 6000**2
    assert found.members.beta == pytest.approx((carried - 24) / np.hypot(20, 17.6), abs=0.04)


def test_a_short_simulation_cannot_show_that_a_target_is_met():
    random = {"permanent": {"dist": "normal", "mean": 1, "sd": 0.1}, "method": "monte_carlo", "samples": 200}
    found = run(frame, SIMPLE, design={"permanent": 5}, reliability=random).reliability.members
    assert (found.pf, found.meets_target) == (0, None)
