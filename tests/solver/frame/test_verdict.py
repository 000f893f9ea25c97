"""Each frame here holds in the checks that are made, and could fail by one that is not."""

import pytest

from solver import frame
from solver.frame.model.combinations import design_combinations
from solver.frame.model.load_cases import loading_of
from solver.warnings import Kind
from tests.cases import case, run

PORTAL = {
    "storeys": [4000],
    "bays": [6000],
    "columns": "HEB240",
    "beams": "IPE400",
    "joints": "rigid",
    "base": "fixed",
}
STATED = {"fy": 355, "beam_restraint": 0, "stiffened_panels": True, "roof_suction": 0}
LOADS = STATED | {"permanent": 12, "imposed": 8, "wind": [10]}


def judged(design=None, **changes):
    return run(frame, PORTAL, design=LOADS | (design or {}), **changes)


def assert_incomplete(found, words):
    assert (found.verdict, found.design.utilisation <= 1 + 1e-9) == ("incomplete", True)
    assert words in found.not_checked[0]


def test_a_plain_pass_a_fail_and_no_verdict():
    assert (judged().verdict, judged({"permanent": 150}).verdict) == ("pass", "fail")
    assert any("foundations" in sentence for sentence in judged().not_checked)
    unjudged = run(frame, PORTAL, udl=5)
    assert (unjudged.verdict, unjudged.not_checked) == (None, [])


@pytest.mark.slow
def test_joints_that_are_not_shown_to_hold():
    assert_incomplete(judged(joints={"end_plate": 25, "bolt": 24}), "estimate")
    assert_incomplete(judged(joints={"stiffness": 20_000}), "no resistance")
    assert_incomplete(judged(joints={"stiffness": 40_000, "resistance": 30}, plastic_joints=True), "Rotation capacity")
    assert judged(joints={"stiffness": 40_000, "resistance": 300}, plastic_joints=True).verdict == "pass"


def test_a_flange_that_could_buckle_into_its_web():
    """hw/tw = 367, against 0.55·(210000/355)·√(3300/12000) = 171."""
    assert_incomplete(judged(beams={"h": 1160, "b": 400, "tw": 3, "tf": 30}, joints="pinned"), "367 is above the 171")
    slender = judged(beams={"h": 900, "b": 400, "tw": 6, "tf": 10})
    assert slender.verdict == "pass"
    assert any("Shear lag in B1.1" in sentence for sentence in slender.not_checked)


def test_the_web_under_a_point_load():
    """By EN 1993-1-5 6 Fcr = 698 kN, so FRd = 349 kN under a knife edge (ly = 282) and 433 kN on a bearing of 150."""
    table = {"beams": {"h": 600, "b": 250, "tw": 7, "tf": 16}, "bays": [2400], "joints": "pinned"}
    design = {"permanent": 0, "imposed": 0, "point_loads": [{"x": 1200, "force": 270, "case": "permanent"}]}
    assert_incomplete(judged(design, **table), "knife edge")
    bearing = judged(design | {"bearing": 150}, **table)
    assert bearing.design.members[2].checks["patch_load"] == pytest.approx(1.35 * 270 / 432.6, rel=5e-3)
    assert (bearing.verdict, judged(design | {"bearing": 0}, **table).verdict) == ("pass", "fail")
    assert "The stiffeners under the point loads." in judged(design | {"bearing": "stiffened"}, **table).not_checked


def test_a_web_that_buckles_in_shear():
    """1026 kN against Vbw,Rd = 765 kN, by hand."""
    beam = run(frame, case("design/frame/slender_web_shear", "frame")).design.members[2]
    assert beam.checks["shear_buckling"] == pytest.approx(1026 / 765, rel=2e-3)


def test_loads_as_given_that_are_worse_than_the_design():
    assert_incomplete(judged(udl=40), "loads as given")
    weak = {"beams": "IPE270", "point_loads": [{"x": 3000, "force": 195}]}  # less in all, but worse for the beam
    assert_incomplete(judged({"deflection": 100}, **weak), "loads as given")
    light = judged(udl=10)
    assert light.verdict == "pass"
    assert (light.cautions[0].kind, "60.0 kN downward" in light.warnings[0]) == (Kind.CONTRADICTION, True)


def test_a_floor_load_in_one_case_that_would_fail_in_patterns():
    floor = {"name": "Floor", "kind": "imposed", "loads": [{"on": f"B1.{bay}", "line": 14} for bay in (1, 2)]}
    table = PORTAL | {"bays": [8000, 8000], "load_cases": [floor]}
    slender = {"column_overrides": [{"line": 2, "section": "HEB140"}], "columns": "HEB160"}
    design = STATED | {"deflection": 950}
    assert_incomplete(run(frame, table | slender, design=design), "on some of its beams")
    answers = (run(frame, table | slender, design=design | {"pattern_cases": answer}) for answer in (True, False))
    assert [found.verdict for found in answers] == ["fail", "pass"]
    assert run(frame, table, design=STATED).verdict == "pass"


@pytest.mark.parametrize(("light", "verdict"), [(1, "pass"), (2, "incomplete")])
def test_wind_from_one_side_only(light, verdict):
    """The wall's wind bends the column that it blows on, so the lighter column must be the windward one."""
    wind = {"name": "Wind", "kind": "wind", "loads": [{"on": "C1.1", "line": 7, "direction": "right"}]}
    table = PORTAL | {"joints": "pinned", "base": "pinned", "bracing": {"area": 900}, "load_cases": [wind]}
    sections = {1: ("HEB140", "HEB240"), 2: ("HEB240", "HEA100")}[light]
    overrides = [{"line": line, "section": section} for line, section in enumerate(sections, start=1)]
    found = run(frame, table, column_overrides=overrides, design=STATED | {"permanent": 8})
    assert found.verdict == verdict
    assert any("blows from one side only" in sentence for sentence in found.assumed)
    both = run(frame, table, column_overrides=overrides, design=STATED | {"permanent": 8, "mirror_wind": True})
    assert both.verdict == verdict.replace("incomplete", "fail")
    assert both.load_cases["Wind, mirrored"].reactions[:, 0].sum() == pytest.approx(7 * 4)


def test_a_slender_column_of_a_sway_frame_needs_its_bow():
    loads = [{"x": x, "force": 500, "case": "permanent"} for x in (0, 6000)]
    design = {"point_loads": loads, "column_restraint": 0, "permanent": 0, "imposed": 0, "wind": None}
    assert_incomplete(judged(design, storeys=[5000], columns="HEB160"), "5.3.2(6)")


def test_a_load_of_unknown_height_acts_on_the_top_flange():
    table = case("design/frame/top_flange_load", "frame")
    design = {key: value for key, value in table["design"].items() if key != "load_level"}
    assert run(frame, table, design=design).design.utilisation == pytest.approx(1.11, abs=0.01)
    assert run(frame, table, design=design | {"load_level": "centre"}).design.passes


@pytest.mark.slow
def test_inputs_that_contradict_each_other():
    thick = judged(columns={"h": 400, "b": 300, "tw": 20, "tf": 60}).warnings[0]
    assert all(figure in thick for figure in ("C1.1 and C1.2", "60 mm", "335", "355"))
    random = {"fy": 0.8, "snow": 1.2, "permanent": 1, "imposed": 1, "udl": 1}
    said = " ".join(judged(reliability=random).warnings)
    assert all(words in said for words in ("284 MPa, is under", "factor on snow has no effect", "wind load has no"))


def test_a_short_line_load_and_two_close_forces_bear_on_the_web_like_one_force():
    table = PORTAL | {"beams": {"h": 500, "b": 250, "tw": 6, "tf": 16}, "bays": [4000], "joints": "pinned"}

    def on_the_web(bearing, *loads):
        cases = [{"name": "Post", "kind": "imposed", "loads": [{"on": "B1.1", **load} for load in loads]}]
        design = {"beam_restraint": 0, "self_weight": False, "bearing": bearing}
        return run(frame, table, load_cases=cases, design=design).design.members[2].checks["patch_load"]

    one = on_the_web(100, {"force": 300, "at": 2000})
    assert one > 1
    assert on_the_web("stiffened", {"line": 3000, "start": 1950, "end": 2050}) == pytest.approx(one)
    assert on_the_web(40, {"force": 150, "at": 1970}, {"force": 150, "at": 2030}) == pytest.approx(one)


def test_the_web_panel_of_a_rigid_joint():
    """Vwp,Ed = 411 / 0.3865 − 154 / 2 = 987 kN, against 0.9 × 355 × 4269 / √3 = 787 kN."""
    design = {"permanent": 54, "imposed": 0, "wind": None, "column_restraint": 0}
    table = {"bays": [9000], "columns": "IPE400"}
    assert_incomplete(judged(design | {"stiffened_panels": None}, **table), "webs that are not stiffened")
    bare = judged(design | {"stiffened_panels": False}, **table)
    assert (bare.verdict, bare.design.members[0].checks["web_panel"]) == ("fail", pytest.approx(987 / 787, rel=0.02))
    assert judged(design, **table).verdict == "pass"


def test_balanced_beams_put_no_shear_into_the_panel_between_them():
    outer = [{"bay": 1, "end": "left", "joint": "pinned"}, {"bay": 2, "end": "right", "joint": "pinned"}]
    design = {"permanent": 38, "imposed": 0, "wind": None}
    found = judged(design | {"stiffened_panels": False}, bays=[8000, 8000], columns="HEB160", joint_overrides=outer)
    inner = found.design.members[1].checks
    assert inner["web_panel"] < 0.1 < 1 < inner["column_web_compression"]


def stated(name, **design):
    table = case(f"defaults/frame/{name}", "frame")
    return run(frame, table, design=table["design"] | design).design


def test_the_web_below_the_shallower_of_two_beams():
    """By a separate analysis it carries 488 kN, against 303 kN; with end plates, 439 kN against 341 kN."""
    rigid = stated("unequal_beams_rigid", stiffened_panels=False)
    assert rigid.members[1].checks["web_panel"] == pytest.approx(1.61, rel=0.03)
    assert stated("unequal_beams_bolted").joints[1].checks["web_panel"] == pytest.approx(1.29, rel=0.07)


def test_a_rigid_joint_crushes_the_web():
    """739 kN in the flange. beff = 13.5 + 2·√2·6.75 + 5·(12 + 21) = 198 mm, so λp = 0.920 and ρ = 0.851: 448 kN."""
    found = stated("rigid_joint_crushes_the_web", stiffened_panels=False)
    assert found.members[1].checks["column_web_compression"] == pytest.approx(739 / 448, rel=0.05)


@pytest.mark.parametrize(
    ("design", "utilisation"), [({}, 1.71), ({"pin_offset": 66.5}, 1.19), ({"pin_offset": 0}, 0.85)]
)
def test_a_pinned_beams_reaction_bends_its_column(design, utilisation):
    """(6.62) by hand: 0.85 + kzy·R·e / (χLT·Mpl), with kzy = 0.757, R = 361 kN, χLT = 0.857 and Mpl = 61.6 kNm."""
    found = stated("pinned_beam_is_eccentric", **design)
    assert found.members[1].checks["out_of_plane"] == pytest.approx(utilisation, rel=0.03)


def test_the_lengths_above_and_below_share_a_reactions_moment_by_stiffness():
    """R = 1.35 × 40 × 3 = 162 kN at 220 mm gives 35.6 kNm, of which the 3 m below take 2/3, and the 6 m above 1/3."""
    design = {"permanent": [40, 0], "imposed": 0, "wind": None, "self_weight": False}
    table = {"storeys": [3000, 6000], "joints": "pinned", "base": "pinned", "bracing": {"area": 2000}}
    members = judged(design, **table).design.members
    shears = [681 * members[index].checks["shear"] for index in (1, 3)]  # Vpl = 681 kN
    assert shears == pytest.approx([23.76 / 3, 11.88 / 6], rel=0.03)  # second order adds a little


def test_snow_drifts_into_a_valley_and_off_one_slope():
    """μ rises from 0.8 to 1.2 at 15°, so two slopes of 7 m carry a quarter more. A separate analysis gives 1.06."""
    table = case("defaults/frame/snow_drifts_into_the_valley", "frame")
    design = table["design"] | {"snow_drifts": True}
    found = run(frame, table, design=design)
    assert found.load_cases["S drift 1"].reactions[:, 1].sum() == pytest.approx(7 * 28 + 0.25 * 7 * 14)
    assert found.design.members[3].checks["bending"] == pytest.approx(1.06, rel=0.02)
    single = run(frame, table, bays=[14_000], base="pinned", design=design).load_cases
    assert single["S drift 1"].reactions[:, 1] == pytest.approx([3.5 * 7 * 1.25, 3.5 * 7 * 1.75], rel=1e-3)
    assert single["S drift 2"].reactions[::-1, 1] == pytest.approx(single["S drift 1"].reactions[:, 1])


def test_suction_acts_with_the_wind_at_the_floors():
    """A separate analysis gives 96 kNm at the beam's end."""
    named = stated("suction_acts_with_the_wind", wind_with_cases=True)
    table = case("defaults/frame/suction_acts_with_the_wind", "frame") | {"load_cases": []}
    short = run(frame, table, design=table["design"] | {"roof_suction": 5.5}).design
    assert [found.joints[0].effect for found in (named, short)] == pytest.approx([96, 96], rel=0.02)


def test_a_light_roof_is_tried_with_the_suction_that_goes_with_its_wind():
    design = {"permanent": 0.5, "imposed": 0, "beam_restraint": None, "roof_suction": None, "storey_sway": 100}
    assert_incomplete(judged(design, bays=[10_000], beams="IPE240", joints="pinned"), "Roof suction")


def test_RC3_raises_the_unfavourable_actions_alone():
    inputs = frame.Inputs.model_validate(PORTAL | {"design": LOADS, "reliability": {"reliability_class": "RC3"}})
    names = [own.name for own in design_combinations(inputs, loading_of(inputs).actions)]
    assert {"1.485 G + 1.65 Q + φ→", "G + 1.65 WL + φ→"} <= set(names)


def test_fracture_of_a_diagonal():
    """90 kN of wind gives 108 kN, against 0.9 × 245 × 540 / 1.25 = 95 kN."""
    table = {"joints": "pinned", "base": "pinned", "bracing": {"area": 245}}
    assert_incomplete(judged({"fy": 460, "imposed": 0, "wind": [60], "storey_sway": 150}, **table), "reaches 1.15")


def test_inputs_that_are_kinder_than_the_eurocode():
    slim = {"beams": "IPE300", "joints": "pinned"}
    assert_incomplete(judged({"imposed": 13.5}, E=240_000, **slim), "E = 210000")
    assert_incomplete(judged({"fy": 1300}), "fy = 1300")
    assert_incomplete(run(frame, PORTAL, design={}), "no load case gives one")
    thick = slim | {"beams": {"h": 300, "b": 300, "tw": 30, "tf": 60}}  # Mpl = 1620 kNm at 355 MPa, and 1529 at 335
    design = {"permanent": 258, "imposed": 0, "deflection": 50, "self_weight": False}
    assert_incomplete(judged(design, columns="HEB300", **thick), "plates over 40 mm")


def test_wind_on_a_columns_flange_counts_like_a_load_on_a_beams():
    wall = {"name": "Wind", "kind": "wind", "loads": [{"on": "C1.1", "line": -5, "direction": "right"}]}
    floor = wall | {"loads": [{"on": "B1.1", "line": 5}]}
    table = PORTAL | {"storeys": [7000], "bays": [7000], "columns": "IPE270", "beams": "IPE270", "joints": "pinned"}
    table |= {"base": "pinned", "bracing": {"area": 600}, "design": {"load_level": "top", "self_weight": False}}
    column, beam = (run(frame, table, load_cases=[case]).design.members for case in (wall, floor))
    assert column[0].checks["lateral"] == pytest.approx(beam[2].checks["lateral"], rel=0.02)  # it has some N too
