"""The study of a joint on its own: its result, its verdict and its refusals."""

import pytest
from pytest import approx

from solver import joint
from solver.results import to_json
from tests.cases import case, run

# Mj,Rd is 217 kNm in hogging and 104 kNm in sagging, and its bolts carry 308 kN. The beam is an IPE400 in S235.
BOLTED = case("joint/mode_2_and_sagging")
WELDED = case("joint/welded")
PROPOSED = {"column": "HEB260", "beam": "IPE400", "steel": "S355", "propose": "extended"}
LOADS = {
    "M_Ed": 150,
    "M_Ed_sagging": 50,
    "V_Ed": 150,
    "N_Ed": 20,
    "column_stress": 100,
    "beta": 1,
    "column_above": 3000,
}


def with_rows(*rows):
    return BOLTED["bolts"] | {"rows": rows}


def test_sagging_has_the_same_keys_and_the_users_order_of_rows():
    result = to_json(run(joint, BOLTED))
    assert set(result["sagging"]) < set(result)
    assert result["sagging"]["row_limits"] == ["shear", "shear", "end_plate mode 2"]
    assert result["sagging"]["shear_resistance"] == approx(2 * 98 * (2 + 0.4 / 1.4))
    assert set(result["components"]) == {"web_panel", "column_web_compression", "beam_flange"}
    assert result["rotation"] == approx(1e3 * result["resistance"] / result["initial_stiffness"] * 1.5**2.7)
    assert (result["verdict"], result["not_checked"], result["design"]) == (None, [], None)


def test_a_direction_with_no_tension_row_carries_nothing_and_fails():
    result = run(joint, BOLTED, bolts=with_rows(-40, 60), M_Ed=100, M_Ed_sagging=1)
    bent = result.sagging
    assert (bent.resistance, bent.initial_stiffness, bent.rotation, bent.row_forces) == (0, 0, 0, [0, 0])
    assert (bent.governing, bent.ductile, bent.strength_class) == (None, False, "pinned")
    assert (result.verdict, result.design.governing) == ("fail", "sagging")
    assert "no hogging moment" in run(joint, BOLTED, bolts=with_rows(340)).warnings[0]


def test_a_welded_joint_has_no_rows_and_stiffeners_take_two_components_away():
    result = run(joint, WELDED)
    assert (result.row_forces, result.row_limits, result.rotation_capacity) == ([], [], 15)
    assert (len(result.components), result.sagging.resistance) == (5, result.resistance)
    stiffened = to_json(run(joint, WELDED, stiffeners=12, beta=0, span=6000))
    assert (len(stiffened["components"]), stiffened["governing"]) == (3, "beam_flange")
    assert (stiffened["initial_stiffness"], stiffened["stiffness_class"]) == (None, "rigid")


def test_strengths_follow_the_thickness():
    inputs = joint.Inputs(**BOLTED | {"plate": BOLTED["plate"] | {"thickness": 45}})
    assert (inputs.joint.bolting.steel.fy, inputs.joint.beam_steel.fy, inputs.joint.column_steel.fy) == (215, 235, 355)


@pytest.mark.parametrize(("braced", "factor"), [(True, 8), (False, 25)])
def test_the_class_by_stiffness_changes_at_the_spans_that_are_given(braced, factor):
    result = run(joint, BOLTED, braced=braced, beam="IPE450")
    length = 210_000 * 33_740e4 / (1e6 * result.initial_stiffness)
    assert (result.stiffness_class, result.semi_rigid_spans) == (None, approx((length / 2, factor * length), rel=1e-3))
    for span, name in ((0.99 * factor * length, "semi-rigid"), (1.01 * factor * length, "rigid")):
        assert run(joint, BOLTED, braced=braced, beam="IPE450", span=span).stiffness_class == name


def test_the_class_by_strength_at_a_columns_top():
    """Mpl,Rd is 83 kNm in the HEB160 and 148 kNm in the IPE300, and the stiffened joint carries between the two."""
    table = WELDED | {"column": "HEB160", "stiffeners": 8, "beta": 0.5}
    assert run(joint, table).strength_class == "partial-strength"
    assert run(joint, table, column_above=0).strength_class == "full-strength"


@pytest.mark.parametrize(
    ("changes", "governing"),
    [
        ({"M_Ed": 225}, "hogging"),
        ({"M_Ed_sagging": 110}, "sagging"),
        ({"V_Ed": -315}, "joint_shear"),
        ({"N_Ed": -101}, "joint_axial"),  # 5 % of 8446 mm² × 235 MPa is 99 kN
        ({"beta": 2, "M_Ed": 190}, "hogging"),
        ({"welds": {"flange": 7, "web": 1}}, "weld_shear"),
    ],
)
def test_each_check_can_fail(changes, governing):
    assert run(joint, BOLTED | LOADS).verdict == "pass"
    result = run(joint, BOLTED | LOADS, **changes)
    assert (result.verdict, result.design.governing, result.design.passes) == ("fail", governing, False)


def test_a_joint_that_is_stronger_than_its_beam_does_not_pass_the_beam():
    result = run(joint, BOLTED, beam="IPE200", bolts=with_rows(-40, 150), M_Ed=55, V_Ed=10)  # Mpl,Rd = 51.8 kNm
    assert (result.verdict, result.design.governing) == ("fail", "beam_bending")
    assert result.design.checks["hogging"].utilisation < 1
    assert any("beam's own" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"welds": {"flange": 4, "web": 4}}, "top flange's welds"),
        ({"welds": {"flange": 7, "web": 4, "bottom_flange": 3}}, "bottom flange's welds"),
        ({"V_Ed": None, "span": 4000}, "Shear"),
        ({"M_Ed": None, "M_Ed_sagging": None}, "Hogging"),
        ({"ductile": True}, "rotation capacity"),
        ({"column_steel": "S235", "column": "HEA300", "beta": 0, "M_Ed": 150, "column_stress": None}, "σcom,Ed"),
        ({"column": "HEA300", "beta": None, "M_Ed": 150}, "β of the web panel"),
        ({"propose": "extended"}, "given but not used"),
    ],
)
def test_what_could_govern_makes_the_verdict_incomplete(changes, words):
    table = BOLTED | LOADS
    if changes.get("beta") == 0:
        changes = changes | {"M_Ed": 0.99 * run(joint, table, **changes).resistance}
    result = run(joint, table, **changes)
    assert (result.verdict, words in result.not_checked[0]) == ("incomplete", True)


def test_weak_welds_warn_without_forces_and_matter_only_in_a_direction_that_is_loaded():
    welds = {"flange": 7, "web": 4, "bottom_flange": 3}
    assert "weaker than the joint in sagging" in run(joint, BOLTED, welds=welds).warnings[1]
    hogging = BOLTED | LOADS | {"M_Ed_sagging": None}
    assert run(joint, hogging, welds=welds | {"bearing": True}).verdict == "pass"
    assert "bottom flange's welds" in run(joint, hogging, welds=welds).not_checked[0]


def test_what_is_left_out_is_tried_on_the_detail_that_was_proposed():
    stated = PROPOSED | LOADS | {"M_Ed": 200}
    found = run(joint, stated, beta=None)
    assert (found.detail, found.verdict) == (run(joint, stated).detail, "incomplete")
    assert run(joint, stated | found.detail, propose=None, beta=2).verdict == "fail"


def test_RC3_raises_the_design_forces():
    found = run(joint, BOLTED | LOADS, reliability={"reliability_class": "RC3"})
    assert found.design.checks["hogging"].effect == approx(165)


def test_a_proposal_that_is_written_out_is_the_same_joint():
    proposed = run(joint, PROPOSED | LOADS)
    entered = run(joint, PROPOSED | LOADS | proposed.detail, propose=None)
    assert (proposed.verdict, proposed.warnings) == ("pass", [])
    assert to_json(entered) == to_json(proposed)


def test_a_moment_out_of_reach_is_said_plainly():
    result = run(joint, PROPOSED, M_Ed=400)
    assert (result.verdict, "No usual detail" in result.warnings[0]) == ("fail", True)


def test_no_input_is_ignored_in_silence():
    assert "end plate, bolts and welds is not used" in run(joint, BOLTED, propose="flush").warnings[0]
    assert "bolt grade 8.8" in run(joint, BOLTED, bolt_grade="8.8").warnings[0]
    assert "plate's steel" in run(joint, WELDED, plate_steel="S275").warnings[0]


def test_each_improvement_is_what_the_changed_inputs_give():
    table = BOLTED | {"bolts": BOLTED["bolts"] | {"grade": "8.8"}}
    found = {each.change: each for each in run(joint, table).improvements}
    changes = {
        "a 25 mm plate": {"plate": table["plate"] | {"thickness": 25}},
        "bolts of grade 10.9": {"bolts": BOLTED["bolts"]},
        "M24 bolts": {"bolts": table["bolts"] | {"diameter": 24}},
        "15 mm stiffeners": {"stiffeners": 15},
        "a plate in S355": {"plate_steel": "S355"},
        "the column HEB320": {"column": "HEB320"},
        "one more row, 130 mm inside the top of the beam": {"bolts": table["bolts"] | {"rows": [-40, 60, 130, 340]}},
    }
    before = run(joint, table).resistance
    for words, change in changes.items():
        after = run(joint, table, **change).resistance
        (each,) = (each for text, each in found.items() if text.removesuffix(", with larger welds") == words)
        assert (each.resistance, each.gain) == approx((after, after / before - 1))


def test_improvements_are_for_the_direction_that_is_more_used():
    result = run(joint, BOLTED, M_Ed=100, M_Ed_sagging=100)
    assert (result.improved, "past the bottom of the beam" in result.improvements[0].change) == ("sagging", True)


def test_a_joint_that_is_stronger_than_its_column_is_no_pass():
    """An HEB220 in S235 has Mpl = 194 kNm, and its stiffened panel carries over 200 kNm on the lever of an IPE600."""
    table = {"column": "HEB220", "beam": "IPE600", "steel": "S235", "welds": {"flange": 10, "web": 6}, "stiffeners": 20}
    table |= LOADS | {"M_Ed": 210}
    assert run(joint, table).verdict == run(joint, table, column_above=0, M_Ed=190).verdict == "pass"
    at_the_top = run(joint, table, column_above=0)
    assert (at_the_top.design.passes, at_the_top.verdict) == (True, "incomplete")
    assert "carries 194 kNm" in at_the_top.not_checked[0]


def test_a_plate_that_leaves_no_room_for_the_tension_flanges_weld_is_no_pass():
    """The inner fillet of 4 mm carries 4 · 180 · 360 / (0.8 · 1.25 · √2) = 183 kN of the row's 313 kN."""

    def flush(above):
        plate = BOLTED["plate"] | {"above": above}
        table = BOLTED | {"plate": plate, "bolts": with_rows(60, 340), "welds": {"flange": 4, "web": 4}}
        return run(joint, table, **LOADS | {"M_Ed": 100})

    assert (flush(0).verdict, flush(10).verdict) == ("incomplete", "pass")
    assert "top flange's outer weld" in flush(0).not_checked[0]


def test_the_heavier_column_that_is_tried_has_no_thinner_plates():
    """By mass, UC 305x305x97 comes next, but its web and flange are thinner."""
    found = run(joint, WELDED, column="UC 254x254x89", beam="UB 457x191x67")
    assert any(each.change.startswith("the column UC254x254x107") and each.gain > 0.1 for each in found.improvements)
