"""Hollow, class 4 and own sections in a frame, and steel by grade."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from pydantic import ValidationError

from solver import frame, member
from solver.frame.design.batches import FrameChecker
from solver.frame.model.bar_layout import lay_out
from solver.frame.model.details import details_of
from solver.frame.model.sizes import sizes_of
from solver.member.resistance import Capacity
from solver.progress import SILENT
from tests.cases import CERTAIN, run

BRACED = {
    "storeys": [4000],
    "bays": [6000],
    "columns": "HEB240",
    "beams": "IPE400",
    "joints": "pinned",
    "base": "pinned",
    "bracing": {"area": 1200},
}
DESIGN = {"steel": "S355", "self_weight": False, "load_level": "centre", "factors": {"gamma_G": 1}}
GIRDER = {"h": 900, "b": 400, "tw": 6, "tf": 10}
THICK = {"h": 400, "b": 400, "tw": 30, "tf": 50}


def designed(design=None, **changes):
    design = {key: value for key, value in (DESIGN | (design or {})).items() if value is not None}
    return run(frame, BRACED, design=design, **changes)


def pressed(force, *others):
    loads = [{"on": "C1.1", "force": force, "at": 4000}, *others]
    return [{"name": "P", "kind": "permanent", "loads": loads}]


def alone(section, steel="S355", **table):
    """Rd in the member study."""
    inputs = member.Inputs(section=section, steel=steel, steels={"any": 400}, **table)
    return Capacity.of(inputs.member).nominal.resistance


def as_a_strut(section, steel="S355"):
    return alone(section, steel, mode="compression", axis="z", length=4000, other_length=4000, twist_length=4000)


def governing(found):
    return found.not_checked[0] if found.verdict == "incomplete" else found.verdict


@pytest.mark.parametrize(
    ("section", "steel"),
    [
        ("IPE400", "S355"),
        ("SHS 200x200x8", "S460"),
        ("SHS 250x250x5 cold", "S355"),
        ("RHS 100x200x4", "S355"),
        ("CHS 168.3x5 cold", "S275"),
        ("UC 356x406x393", "S460"),
    ],
)
def test_a_column_resists_what_it_does_alone(section, steel):
    resistance = as_a_strut(section, steel)
    found = designed({"steel": steel}, columns=section, load_cases=pressed(0.5 * resistance))
    assert found.design.members[0].utilisation == pytest.approx(0.5, rel=0.01)  # the frame's lean adds a little


@pytest.mark.parametrize("section", [GIRDER, "SHS 300x300x6 cold", "RHS 400x100x8", "CHS 323.9x6.3", "W18x35"])
def test_a_beam_resists_what_it_does_alone(section):
    beam = designed({"permanent": 10, "deflection": 20}, beams=section).design.members[2]
    resistance = alone(section, mode="bending", length=6000, C1=1.131)
    assert beam.checks["lateral"] == pytest.approx(45 / resistance, rel=6e-3)


def test_an_ipe400_column_in_s355_by_hand():
    """cw = 331, λp = 0.833 and ρ = 0.883, so Aeff = 8446 − 0.117·331·8.6 = 8114 mm². λy = 0.31 and χy = 0.975."""
    found = designed({"column_restraint": 0}, columns="IPE400", load_cases=pressed(2000))
    column = found.design.members[0]
    assert (column.section_class, found.verdict) == (4, "pass")
    assert column.checks["bending"] == pytest.approx(2000 / (8114 * 0.355), rel=5e-3)
    assert column.checks["in_plane"] == pytest.approx(2000 / (0.975 * 8114 * 0.355), rel=5e-3)


def test_a_small_moment_does_not_save_a_slender_column():
    push = {"on": "C1.1", "line": 0.1, "direction": "right"}
    found = designed(columns="RHS 200x100x4", load_cases=pressed(1.02 * as_a_strut("RHS 200x100x4"), push))
    column = found.design.members[0]
    assert column.checks["out_of_plane"] < 1
    assert (found.verdict, column.check) == ("fail", "slender_strut")
    assert column.utilisation == pytest.approx(1.02, rel=5e-3)


def test_a_class_4_beam_fails_before_its_gross_section_yields():
    """Wel·fy = 1526 kNm, of which 1350 kNm is 88 %. The flanges alone lose 44 % of their outstands."""
    found = designed({"permanent": 75, "beam_restraint": 0, "deflection": 20}, beams=GIRDER, bays=[12_000])
    assert found.verdict == "fail"
    assert found.design.members[2].checks["bending"] > 1.2


def test_only_a_class_4_member_shows_effective_widths():
    members = designed({"permanent": 10}, columns="CHS 273x10", beams="SHS 300x300x6").design.members
    shown = [any(step.symbol == "Weff" for step in check.working.steps) for check in members[:3]]
    assert shown == [False, False, True]


def test_a_hollow_beam_with_its_top_flange_held_and_loaded():
    design = {"permanent": 10, "beam_top_restraint": 0, "load_level": "top"}
    beam = designed(design, beams="RHS 400x100x8").design.members[2]
    assert beam.checks["lateral"] == pytest.approx(beam.checks["bending"], rel=0.02)


def test_each_member_has_the_fy_of_its_thickness():
    found = designed({"permanent": 10}, columns=THICK, bracing={"section": "SHS 60x60x4", "holes": 0})
    assert [check.fy for check in found.design.members] == [335, 335, 355, 355, 355]
    assert not any("thick" in text for text in [*found.warnings, *found.not_checked])
    squashed = {"columns": THICK, "load_cases": pressed(0.345 * 49_000)}
    by_grade, by_fy = (designed({"steel": steel}, **squashed).design.members[0] for steel in ("S355", None))
    assert (by_grade.checks["bending"], by_fy.checks["bending"]) == pytest.approx((345 / 335, 345 / 355), rel=5e-3)


def test_a_detail_takes_each_members_steel():
    table = BRACED | {"columns": THICK, "joints": {"welds": {"flange": 8, "web": 5}}, "design": {"steel": "S275"}}
    joint = details_of(frame.Inputs(**table))[0].joint
    assert (joint.column_steel.fy, joint.column_steel.fu, joint.beam_steel.fy) == (255, 410, 275)


def test_beta_takes_each_members_steel():
    """The thick column's stress is 280 MPa, and λ is under 0.2, so it fails where the factor on fy is 280/335."""
    load = [{"name": "P", "kind": "permanent", "loads": [{"on": "C1.1", "force": 0.28 * 49_000, "at": 2000}]}]
    scatter = CERTAIN | {"fy": {"dist": "normal", "mean": 1.1, "sd": 0.1}, "permanent": 1, "target_cov": 0.03}
    table = {"storeys": [2000], "bracing": {"area": 20_000}, "load_cases": load, "reliability": scatter}
    found = designed({"column_restraint": 0}, columns=THICK, **table).reliability
    assert found.members.pf == pytest.approx(NormalDist(1.1, 0.1).cdf(280 / 335), rel=0.1)


def test_candidates_of_mixed_shapes_and_steels_are_checked_as_each_alone():
    rng = np.random.default_rng(3)
    shapes = ["IPE400", "SHS 200x200x5", "RHS 300x150x10 cold", "CHS 273x10", THICK, GIRDER]
    point = {"x": 2000, "force": 30}
    design = DESIGN | {"permanent": 12, "wind": [15], "point_loads": [point], "bearing": 50, "beam_top_restraint": 0}
    tables = [{"columns": shapes[i], "beams": shapes[j]} for i, j in rng.integers(len(shapes), size=(8, 2))]
    frames = [frame.Inputs(**BRACED | table | {"joints": "rigid", "design": design}) for table in tables]
    first = frames[0]
    checker = FrameChecker(lay_out(first))
    wanted = checker.combinations[:3]

    def used(candidates):
        return next(checker.in_batches(sizes_of(candidates), wanted, SILENT)).by_item

    assert used(frames) == pytest.approx(np.hstack([used([own]) for own in frames]), rel=1e-4)


def test_a_diagonal_by_its_section():
    """CHS 48.3x3.2 has π·3.2·45.1 = 453 mm², and a hot-finished S355 has fu = 510 MPa."""
    area = math.pi * 3.2 * 45.1
    pull = 1.5 * 80 * math.hypot(6, 4) / 6

    def braced(**bracing):
        return designed({"wind": [80], "storey_sway": 100, "beam_restraint": 0}, bracing=bracing)

    found = braced(section="CHS 48.3x3.2", holes=0)
    diagonal = found.design.members[3]
    assert (diagonal.name, diagonal.section, found.verdict) == ("D1.1", "CHS48.3x3.2", "pass")
    assert diagonal.utilisation == pytest.approx(pull / (0.355 * area), rel=5e-3)
    assert found.sway == pytest.approx(braced(area=area).sway)
    assert "Net section" in governing(braced(section="CHS 48.3x3.2"))
    slotted = braced(section="CHS 48.3x3.2", holes=80)
    assert slotted.verdict == "fail"
    assert slotted.design.utilisation == pytest.approx(pull / (0.9 * (area - 80) * 0.51 / 1.25), rel=5e-3)


def test_a_rod_that_may_be_thick():
    """1442 mm² are at 345 MPa, and a rod of that area measures 43 mm."""
    found = designed({"wind": [276], "storey_sway": 100, "beam_restraint": 0}, bracing={"area": 1442})
    assert "335 MPa" in governing(found)


def test_a_hollow_beam_under_a_point_load():
    def loaded(force, **design):
        point = {"x": 500, "force": force, "case": "permanent"}
        return designed({"point_loads": [point]} | design, beams="RHS 300x200x6.3")

    dented = loaded(150, bearing=100)
    assert "wall of the hollow B1.1" in governing(dented)
    assert dented.design.members[2].checks["patch_load"] == dented.design.members[2].checks["patch_interaction"] == 0
    assert "wall of the hollow B1.1" in governing(loaded(150))
    assert (loaded(150, bearing="stiffened").verdict, loaded(10).verdict) == ("pass", "pass")
    assert any("which are light" in sentence for sentence in loaded(10).not_checked)


@pytest.mark.parametrize(("force", "verdict"), [(2, "pass"), (6, "incomplete")])
def test_a_wall_near_its_elastic_limit_takes_little(force, verdict):
    """Wel = 522 cm³ and Wpl = 624 cm³. With 6 kN, n = 0.97 and 4·km·fy·t² = 2.3 kN; with 2 kN it is 4.6 kN."""
    point = {"x": 3000, "force": force, "case": "permanent"}
    design = {"point_loads": [point], "permanent": 37.9, "deflection": 20, "beam_restraint": 0}
    assert designed(design, beams="RHS 300x200x6.3").verdict == verdict


def test_rigid_joints_on_hollow_columns():
    table = {"columns": "SHS 200x200x10", "joints": "rigid"}
    assert "behind the rigid joints" in governing(designed({"permanent": 10}, **table))
    assert designed({"permanent": 10, "stiffened_panels": True}, **table).verdict == "pass"


def test_sizing_leaves_out_sections_too_thick_for_a_grade():
    found = designed({"permanent": 10, "beam_restraint": 0, "sizing": {"columns": "W"}})
    assert found.design.passes
    assert found.sizing.columns[0].startswith("W")


def test_own_sections():
    own = {"name": ["Mine", "IPE400"], "h": [900, 300], "b": [400, 150], "tw": [6, 7], "tf": [10, 11], "r": [0, 15]}
    named = designed({"permanent": 10}, catalogue=own, beams="mine", columns="IPE 400")
    measured = designed({"permanent": 10}, beams=GIRDER, columns={"h": 300, "b": 150, "tw": 7, "tf": 11, "r": 15})
    assert [check.checks for check in named.design.members] == [check.checks for check in measured.design.members]
    assert named.design.members[2].section == "Mine"
    assert any("IPE400 is taken from your own catalogue" in warning for warning in named.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"columns": "CHS 323.9x5"}, "class 4.*at least 5.5 mm"),
        ({"columns": "SHS 200x200x8", "joints": {"propose": "flush"}}, "I sections only"),
        ({"beams": "RHS 300x200x8", "joints": {"end_plate": 20, "bolt": 20}}, "I sections only"),
        ({"columns": THICK | {"tf": 90}}, "ends at 80 mm"),
        ({"bracing": {"section": "SHS 60x60x4"}, "design": {"steel": "S450"}}, "no hot-finished hollow sections"),
        ({"design": {"steel": "S275", "fy": 355}}, "either the grade or the yield stress"),
        ({"bracing": {"section": "SHS 60x60x4", "area": 800}}, "only one of them"),
        ({"bracing": {"bay": 1}}, "is needed"),
        ({"bracing": {"area": 800, "holes": 50}}, "already net"),
        ({"bracing": {"section": "SHS 60x60x4", "holes": 900}}, "less than the section's area"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(ValidationError, match=words):
        frame.Inputs(**BRACED | {"design": DESIGN} | changes)
