import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import AnalysisError, frame
from solver.frame.model.bar_layout import lay_out
from solver.frame.model.load_sets import case_sets
from solver.frame.model.sizes import sizes_of
from solver.frame.reliability.simulation import Samples, Simulator
from tests.cases import case, example, run

EI = 210_000 * 1e8
# Two cantilevers joined by a pinned strut: each is a textbook beam-column.
CANTILEVERS = {
    **{"storeys": [4000], "bays": [6000], "joints": "pinned", "base": "fixed", "deformations": ["bending"]},
    **{"columns": {"A": 1e4, "I": 1e8}, "beams": {"A": 1e4, "I": 1e10}},
}
CRITICAL = np.pi**2 * EI / 8000**2


@pytest.mark.parametrize("share", [0.3, 0.99, -0.5])
def test_second_order_stays_exact_up_to_the_critical_load_and_in_tension(share):
    found = run(frame, CANTILEVERS, udl=share * CRITICAL / 3000, horizontal=[0.02], order=2)
    k = np.sqrt(complex(share * CRITICAL / EI))
    assert found.sway[0] == pytest.approx((10 * (np.tan(4000 * k) - 4000 * k) / (EI * k**3)).real, rel=1e-4)
    assert share < 0 or found.alpha_cr == pytest.approx(1 / share, rel=1e-5)


def test_p_delta_in_a_beam():
    found = run(
        frame, CANTILEVERS, columns={"A": 1e4, "I": 1e8}, beams={"A": 1e4, "I": 1e7}, udl=1, horizontal=[600], order=2
    )
    thrust = -found.diagrams.N[0, 2, 0]
    u = 3000 * np.sqrt(thrust / 2.1e12)
    assert found.beam_moments[0, 0, 1] == pytest.approx(2.1e12 / thrust * (1 / np.cos(u) - 1) / 1e6, rel=1e-6)
    assert found.comparison["actual"].deflection == pytest.approx(
        (1e6 * found.beam_moments[0, 0, 1] - 6000**2 / 8) / thrust, rel=1e-4
    )
    assert "B1.1 buckles" in found.buckling_mode


def test_base_springs_and_bracing():
    sprung = run(frame, CANTILEVERS, base=20_000, horizontal=[20])
    assert sprung.sway[0] == pytest.approx(1e4 * (4000**3 / (3 * EI) + 4000**2 / 2e10), rel=1e-5)
    braced = run(frame, CANTILEVERS, base="pinned", bracing={"area": 500}, horizontal=[20])
    assert braced.sway[0] == pytest.approx(2e4 * np.hypot(4000, 6000) ** 3 / (210_000 * 500 * 6000**2), rel=1e-5)


def test_a_point_load_and_a_single_override():
    point = {"point_loads": [{"x": 1500, "force": 40}]}
    assert run(frame, CANTILEVERS, **point).beam_moments[0, 0] == pytest.approx([0, 30, 0])
    stiff = {"columns": {"A": 1e4, "I": 1e15}, "udl": 10, "joint_overrides": [{"end": "right", "joint": "rigid"}]}
    assert run(frame, CANTILEVERS, **stiff).beam_moments[0, 0] == pytest.approx([0, 22.5, -45], abs=1e-2)


def test_a_pitched_portal_by_kleinlogels_formula():
    found = run(frame, CANTILEVERS, beams=CANTILEVERS["columns"], joints="rigid", base="pinned", roof_pitch=20, udl=10)
    rise = 3000 * np.tan(np.radians(20))
    k, m = 4000 / np.hypot(3000, rise), 1 + rise / 4000
    assert found.beam_moments[0, 0, 0] == pytest.approx(
        -10 * 36 * (3 + 5 * m) / (16 * (2 * (k + 1) + m + m * (1 + 2 * m))), rel=1e-4
    )


@settings(max_examples=25)
@given(
    st.lists(st.integers(3000, 5000), min_size=1, max_size=4),
    st.lists(st.integers(4000, 8000), min_size=1, max_size=3),
    st.sampled_from(["rigid", {"stiffness": 20_000}, {"end_plate": 20, "bolt": 20}]),
    st.sampled_from(["fixed", "pinned", 5000]),
    st.sampled_from([1, 2]),
)
def test_reactions_balance_the_loads(storeys, bays, joints, base, order):
    table = {
        "storeys": storeys,
        "bays": bays,
        "joints": joints,
        "base": base,
        "order": order,
        "columns": "HEB300",
        "beams": "IPE360",
    }
    found = run(frame, table, udl=12, horizontal=[7] * len(storeys), deformations=["bending", "axial", "shear"])
    assert found.reactions.sum(axis=0)[:2] == pytest.approx(
        [-7 * len(storeys), 12e-3 * sum(bays) * len(storeys)], rel=1e-6
    )


PLASTIC = case("frame/portal_rigid_bending") | {
    "joints": {"stiffness": 30_000, "resistance": 100},
    "base": "pinned",
    "plastic_joints": True,
}


def test_collapse_comes_at_the_plastic_mechanisms_load():
    with pytest.raises(AnalysisError, match=r"mechanism.* 62\.5.%.*B1\.1 right and B1\.1 left"):
        run(frame, PLASTIC, horizontal=[80])  # 2 × 100 kNm / 4 m = 50 kN


@pytest.mark.parametrize("order", [1, 2])
def test_joints_yield_in_order_and_stay_at_their_resistance(order):
    elastic = run(frame, PLASTIC, horizontal=[45], udl=20, plastic_joints=False, order=order)
    found = run(frame, PLASTIC, horizontal=[45], udl=20, order=order)
    assert [event.joint for event in found.yield_order] == ["B1.1 right"]
    assert found.yield_order[0].load_factor == pytest.approx(
        -100 / elastic.joints[1].moment, rel=1e-6 if order == 1 else 5e-3
    )
    assert found.beam_moments[0, 0, ::2] == pytest.approx([80 + (order - 1) * 0.1 * found.sway[0], -100], rel=2e-3)


def test_a_load_above_the_critical_one_says_where():
    with pytest.raises(AnalysisError, match=r"critical.*storey 1 buckles by swaying"):
        run(frame, case("frame/refused/above_critical"), order=1)


def test_joint_classes_and_the_range_warning():
    def kinds(**changes):
        return run(frame, CANTILEVERS, beams=CANTILEVERS["columns"], udl=5, **changes).joints[0].stiffness_class

    assert [kinds(joints={"stiffness": factor * EI / 6e9}) for factor in (0.49, 9, 26)] == [
        "pinned",
        "semi-rigid",
        "rigid",
    ]
    assert kinds(joints={"stiffness": 9 * EI / 6e9}, bracing={"area": 3000}) == "rigid"
    assert "outside the range" in run(frame, case("frame/portal_end_plate"), beams="IPE500").warnings[0]


def test_the_series_for_first_order_samples_equals_solving_each():
    inputs = frame.Inputs.model_validate(case("frame/four_storey_reliability"))
    layout, rng = lay_out(inputs), np.random.default_rng(1)
    simulator = Simulator(layout, sizes_of([inputs]), case_sets(layout, layout.loading.uncombined), 1, lambda: None)
    factors = Samples(rng.normal(1, 0.3, (2, 300)), rng.lognormal(0, 0.3, 300), rng.lognormal(0, 1.2, (1, 300)))
    solved = simulator.solve(factors).state.moments[layout.joints]
    assert simulator.joint_shares(factors) * simulator.sizes.resistance == pytest.approx(solved, abs=5)  # Nmm


def test_the_papers_studies_on_their_closest_reading():
    found = run(
        frame,
        example("frame_paper"),
        reliability=None,
        studies={"alpha": 1.3, "safety_factors": [1.1], "samples": 200_000},
    )
    assert found.studies.safety_factor.safe_probability[0] == pytest.approx(
        [0.936, 0.783, 0.707, 0.666, 0.644], abs=0.005
    )
    by_depth = found.studies.depth_ratio.safe_probability
    assert np.isnan(by_depth[0])
    assert by_depth[7] == found.studies.safety_factor.safe_probability[0, 1]  # hb = hc is the portal itself
    assert found.studies.convergence.safe_probability[-1] == found.studies.safety_factor.safe_probability[0, 2]
