"""Joints of EN 1993-1-8 in a frame. A joint's own values are those of cases/joint; the forces are statics by hand."""

import pytest
from pydantic import ValidationError

from solver import frame
from tests.cases import run
from tests.solver.frame.random_frames import mirrored, mirrored_name, random_frame

# cases/joint/mode_2_and_sagging: 217.4 kNm and 63629 kNm/rad in hogging, 104.3 and 35706 in sagging, 308 kN in shear.
DETAIL = {
    "steel": "S235",
    "column_steel": "S355",
    "plate": {"thickness": 20, "width": 200, "above": 90, "below": 30},
    "bolts": {"diameter": 20, "grade": "10.9", "gauge": 110, "rows": [-40, 60, 340]},
    "welds": {"flange": 7, "web": 4},
}
PORTAL = {"storeys": [4000, 4000], "bays": [8000], "columns": "HEB300", "beams": "IPE400", "base": "fixed"}
# cases/joint/welded: 87.7 kNm and 33529 kNm/rad at β = 1, where the panel governs with 303.2 kN on z = 289.3 mm.
WELDED = {"storeys": [4000, 4000], "bays": [6000, 6000], "columns": "HEB200", "beams": "IPE300", "base": "fixed"}
WELDED |= {"joints": {"steel": "S235", "welds": {"flange": 7, "web": 4}}}
HELD = {"fy": 235, "self_weight": False, "beam_restraint": 0, "column_restraint": 0}
HELD |= {"storey_sway": 20, "total_sway": 20, "deflection": 20}


def joints_of(found):
    return {check.name: check for check in found.design.joints}


def test_a_joint_takes_the_values_of_the_direction_that_it_is_bent_in():
    leeward, windward = run(frame, PORTAL, joints=DETAIL, horizontal=[50, 50]).joints[1::-1]
    assert windward.moment > 0 > leeward.moment
    assert (leeward.acting.resistance, leeward.acting.initial_stiffness) == pytest.approx((217.4, 63629), rel=0.01)
    assert (windward.acting.resistance, windward.acting.initial_stiffness) == pytest.approx((104.3, 35706), rel=0.01)
    assert windward.resistance == leeward.resistance == pytest.approx(leeward.acting.resistance)
    for joint in (leeward, windward):
        assert 1e3 * joint.moment / joint.rotation == pytest.approx(joint.acting.initial_stiffness / 2, rel=1e-3)


def test_a_moment_that_only_sagging_cannot_carry_is_warned_of():
    found = run(frame, PORTAL, joints=DETAIL, horizontal=[130, 130])
    assert 104.3 < found.joints[0].moment < 217
    assert "above the resistance at B1.1 left" in found.warnings[0]


def test_sway_halves_the_resistance_at_an_inner_column_and_balance_frees_its_panel():
    swayed = joints_of(run(frame, WELDED, design=HELD | {"wind": [10, 10]}))
    assert swayed["B1.1 left"].limit == pytest.approx(87.7, rel=1e-3)
    inner = swayed["B1.1 right"]
    assert inner.beta == pytest.approx(2, abs=0.02)
    assert inner.limit == pytest.approx(303.2 * 0.2893 / inner.beta, rel=1e-3)

    # With ω = 1, the web in compression has 0.7·beff·twc/dc for k2 and k3, and beff = 10.7 + 2·√2·7 + 5·33.
    balanced = run(frame, WELDED, udl=10).joints[1].acting
    width = 10.7 + 2 * 2**0.5 * 7 + 165
    assert balanced.beta == pytest.approx(0, abs=1e-6)
    assert balanced.initial_stiffness == pytest.approx(0.21 * 289.3**2 * 0.7 * width * 9 / 134 / 2, rel=3e-3)
    assert balanced.resistance == pytest.approx(377.2 * 0.2893, rel=1e-3)  # the column's flange


def test_the_columns_stress_weakens_its_web():
    load = {"storey": 2, "x": 0, "force": 1100, "case": "permanent"}
    table = WELDED | {"bays": [6000], "design": HELD | {"permanent": 2, "point_loads": [load]}}
    joint = joints_of(run(frame, table))["B1.1 left"]
    in_bending = joint.effect * 1e6 * 67 / 56.96e6  # if the column on one side took the whole moment
    assert 0.5 < (joint.column_stress - 1.35 * (1100 + 12) * 1e3 / 7808) / in_bending < 2
    # cases/joint/welded has 321.6 kN for the web in tension, and ρ = 1 in compression.
    assert joint.limit == pytest.approx(321.6 * 0.2893 * (1.7 - joint.column_stress / 235), rel=1e-3)


def test_the_bolts_shear_can_fail_a_joint_whose_moment_holds():
    load = {"x": 300, "force": 260, "case": "permanent"}
    detail = DETAIL | {"column_steel": None}
    found = run(frame, PORTAL, joints=detail, design=HELD | {"point_loads": [load], "bearing": "stiffened"})
    joint = found.design.joints[0]
    assert joint.checks["joint"] == pytest.approx(joint.effect / joint.limit) and joint.checks["joint"] < 0.5
    assert joint.utilisation == pytest.approx(1.35 * 260 * 7700 / 8000 / 308, rel=0.02)
    assert (joint.check, found.verdict, found.design.passes) == ("joint_shear", "fail", False)


def test_the_shear_at_the_eaves_is_the_vertical_force():
    hall = PORTAL | {"storeys": [5000], "bays": [12_000], "roof_pitch": 20, "joints": DETAIL, "udl": 5}
    assert [joint.acting.shear for joint in run(frame, hall).joints] == pytest.approx([30, 30])


def test_uplift_fails_a_joint_with_no_row_below():
    hogging_only = DETAIL | {"bolts": DETAIL["bolts"] | {"rows": [-40, 60]}}
    assert run(frame, PORTAL, joints=hogging_only, design=HELD | {"permanent": 3}).verdict == "pass"
    lifted = run(frame, PORTAL, joints=hogging_only, design=HELD | {"permanent": 3, "imposed": -3})
    assert lifted.verdict == "fail" and lifted.design.joints[0].direction == "sagging"
    assert any("Mj,Rd is 0 in sagging" in warning for warning in lifted.warnings)


@pytest.mark.parametrize(("wind", "verdict"), [(55, "pass"), (75, "incomplete")])
def test_an_axial_force_over_a_twentieth_of_the_beams_leaves_the_method(wind, verdict):
    """Npl,Rd = 8446 mm² × 235 MPa, so the limit is 99 kN, and the beam takes nearly all of 1.5 W to the diagonal."""
    braced = PORTAL | {"storeys": [4000], "base": "pinned", "bracing": {"area": 2000}, "joints": DETAIL}
    found = run(frame, braced, design=HELD | {"wind": [wind], "roof_suction": 0})
    assert found.design.passes and found.verdict == verdict
    assert ("axial force" in found.not_checked[0]) == (verdict == "incomplete")


def test_weak_welds_change_no_number_but_are_no_pass():
    design = HELD | {"permanent": 10}
    sound = run(frame, PORTAL, joints=DETAIL, design=design)
    weak = run(frame, PORTAL, joints=DETAIL | {"welds": {"flange": 3, "web": 4}}, design=design)
    assert (sound.verdict, weak.verdict) == ("pass", "incomplete")
    assert "top flange's welds" in weak.not_checked[0]


def test_the_design_gives_the_members_steel_and_the_detail_cannot_raise_it():
    def resistance(**steels):
        joints = WELDED["joints"] | {"steel": "S355"} | steels
        return run(frame, WELDED, joints=joints, design=HELD | {"permanent": 5}).joints[0].resistance

    assert resistance() == resistance(column_steel="S355") == pytest.approx(87.7, rel=1e-3)


def test_a_top_column_ends_with_the_plate():
    """On a thin flange the top row's yield lines run to the end: 2·m + 0.625·e + e1 in place of 4·m + 1.25·e."""
    flush = DETAIL | {"plate": DETAIL["plate"] | {"above": 15}, "bolts": DETAIL["bolts"] | {"rows": [45, 340]}}
    found = run(frame, PORTAL, columns="HEA240", joints=flush | {"column_steel": "S235"}, udl=1)
    m = (110 - 7.5) / 2 - 0.8 * 21
    lengths = min(6.2832 * m, 4 * m + 1.25 * 65), 2 * m + 0.625 * 65 + 60
    lever = 400 - 6.75 - 45
    assert [found.joints[index].resistance for index in (0, 2)] == pytest.approx(
        [length * 12**2 * 235 / m * lever / 1e6 for length in lengths], rel=1e-3
    )


def test_equal_moments_on_unequal_beams_still_shear_the_panel():
    table = WELDED | {"beam_overrides": [{"bay": 2, "section": "IPE160"}], "design": HELD | {"permanent": 4}}
    found = joints_of(run(frame, table))
    assert found["B1.1 right"].checks["web_panel"] > 0 == found["B2.1 right"].checks["web_panel"]


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"beams": ["IPE400", "IPE360"]}, "holes cut the beam's bottom flange.*B2.1 left, with IPE360 on HEB300"),
        ({"columns": "HEB140"}, "at most 87.2 mm"),
        ({"columns": {"h": 600, "b": 300, "tw": 6, "tf": 20}}, "69ε"),
        ({"columns": {"A": 10_000, "I": 1e8}}, "needs I sections"),
        ({"joints": DETAIL | {"bolts": DETAIL["bolts"] | {"rows": [340]}}}, "row above the beam's mid-depth"),
        ({"joints": DETAIL | {"beta": 0}}, "beta"),
    ],
)
def test_a_detail_that_cannot_stand_there_is_refused(changes, named):
    with pytest.raises(ValidationError, match=named):
        frame.Inputs.model_validate(PORTAL | {"joints": DETAIL, "udl": 5} | changes)


def test_the_schedule_and_the_bill():
    found = run(frame, PORTAL, joints=DETAIL | {"stiffeners": 15}, udl=5)
    assert [(entry.mark, entry.joints) for entry in found.schedule] == [
        ("J1", ["B1.1 left", "B1.1 right"]),
        ("J2", ["B2.1 left", "B2.1 right"]),
    ]
    bill = {item.part: item for item in found.bill}
    assert (bill["beam"].count, bill["beam"].mass) == (2, pytest.approx(2 * 8 * 66.3, rel=2e-3))
    assert (bill["end_plate"].size, bill["end_plate"].mass) == ("520×200×20", pytest.approx(4 * 0.52 * 0.2 * 157))
    assert (bill["bolt"].size, bill["bolt"].count, bill["stiffener"].count) == ("M20 10.9", 24, 16)


def test_a_proposal_equals_its_detail_written_out():
    proposed = run(frame, PORTAL, joints={"propose": "flush"}, udl=5)
    written = run(frame, PORTAL, joints=[entry.detail for entry in proposed.schedule], udl=5)
    assert written.joints == proposed.joints


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 6, 7, 16, 20, 29])
def test_a_mirror_image_with_details(seed):
    joints = {"propose": ("flush", "extended", "extended_both", "welded")[seed % 4]}
    table = random_frame(seed) | {"joints": joints, "plastic_joints": seed > 5}
    table["design"]["permanent"] *= 2
    found, image = run(frame, table), run(frame, mirrored(table))
    theirs = joints_of(image)
    for name, joint in joints_of(found).items():
        assert theirs[mirrored_name(name, table["bays"])].checks == pytest.approx(joint.checks, rel=1e-5, abs=1e-7)
    assert image.verdict == found.verdict


def test_thin_stiffeners_behind_a_welded_flange_are_no_pass():
    """By 4.10 the column spreads the pull over 65 mm of the 180 mm flange, which leaves the stiffeners most of it."""
    table = PORTAL | {"columns": {"h": 290, "b": 300, "tw": 12, "tf": 8, "r": 10}, "design": HELD | {"permanent": 5}}
    thin, thick = (run(frame, table, joints={"welds": {"flange": 9, "web": 6}, "stiffeners": t}) for t in (4, 15))
    assert (thin.verdict, thick.verdict) == ("incomplete", "pass")
    assert "stiffeners in tension" in thin.not_checked[0]


@pytest.mark.parametrize(("fy", "yields"), [(355, True), (460, False)])
def test_a_welded_joint_may_turn_only_up_to_s355(fy, yields):
    """EN 1993-1-8 6.4.1(2)."""
    joints = [{"welds": {"flange": 10, "web": 7}}, "pinned"]
    table = PORTAL | {"columns": "HEB220", "beams": "IPE330", "joints": joints, "plastic_joints": True}
    joint = run(frame, table, design=HELD | {"fy": fy, "permanent": [0.102 * fy, 0]}).design.joints[0]
    assert (joint.yields, joint.checks["joint"] <= 1) == (yields, yields)


def test_with_no_design_the_limits_of_a_detail_bring_warnings():
    """An IPE400 in S235 has Npl = 1985 kN. A welded joint whose panel does not govern turns 15 mrad."""
    for push, warned in ((60, False), (300, True)):
        found = run(frame, PORTAL, joints=DETAIL, horizontal=[push, 0], bracing={"area": 3000})
        assert any("axial force at B1.1 left" in text for text in found.warnings) == warned
    for udl, warned in ((30, False), (70, True)):
        found = run(frame, WELDED, udl=udl, plastic_joints=True)
        assert (abs(found.joints[1].rotation) > 15) == warned
        assert any("rotation is above the capacity" in text for text in found.warnings) == warned


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"gamma_M2": 0.8}, "γM2 = 0.8 is under 1"),
        ({"gamma_M0": 1}, "γM0 = 1 is under the design's 1.1"),
        ({"E": 250_000}, "E = 250000"),
        ({"steel": {"fy": 355, "fu": 490}, "plate": DETAIL["plate"] | {"thickness": 50}}, "only 335 MPa"),
    ],
)
def test_a_detail_that_takes_safety_away_says_so(changes, warning):
    design = HELD | {"permanent": 5, "factors": {"gamma_M0": 1.1, "gamma_M1": 1.1}}
    assert any(warning in text for text in run(frame, PORTAL, joints=DETAIL | changes, design=design).warnings)


def test_a_grade_ends_at_80_mm_without_a_design_too():
    thick = {"h": 500, "b": 420, "tw": 50, "tf": 100, "r": 15}
    with pytest.raises(ValidationError, match="only up to 80 mm"):
        run(frame, PORTAL, columns=thick, joints=DETAIL, udl=10)
