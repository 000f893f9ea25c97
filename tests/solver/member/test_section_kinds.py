"""The member with class 4 and hollow sections, a steel by its grade, and the user's own catalogue."""

import numpy as np
import pytest
from pydantic import ValidationError

from app.project.problems import BadInput, validate
from app.report.tables import Table
from app.schema import as_written
from app.studies.member.document import document
from app.studies.shared.sections import properties_table
from solver import member
from solver.member.resistance import Capacity
from solver.steel.sections.inputs import shape_of
from tests.cases import run

S355 = {"steel": "S355", "steels": {"S": {"dist": "lognormal", "mean": 426, "cov": 0.07}}, "load_ratios": [0.5]}
COLUMN = S355 | {"mode": "compression", "length": 4000, "axis": "z"}
BEAM = S355 | {"mode": "bending", "length": 6000}
STOCK = {
    "name": ["Light", "Heavy 1"],
    "h": [200, 300],
    "b": [100, 300],
    "tw": [5.6, 11],
    "tf": [8.5, 19],
    "r": [12, 27],
}


def capacity(table, **changes):
    return Capacity.of(member.Inputs.model_validate(table | changes).member)


def problem(table):
    with pytest.raises(BadInput) as raised:
        validate(member.Inputs, table)
    (only,) = raised.value.problems
    return only.path, only.message


def test_a_class_4_column_fails_where_its_gross_area_would_pass():
    """IPE600 resists 2808 kN with Aeff, and would resist 2884 kN with A."""
    found = run(member, COLUMN, section="IPE600", gamma_G=1, check={"Gk": 2850, "Qk": 0})
    assert (found.nominal.section_class, found.verdict) == (4, "fail")
    assert found.design.utilisation == pytest.approx(2850 / 2808, rel=1e-3)


def test_each_sample_has_its_own_effective_area():
    """A stub of 300×300×6 with t = 5.4 and fy = 426: A = 6331.9, c = 283.8, λp = 1.2458 and ρ = 0.66095."""
    stub = capacity(COLUMN, section="SHS300x300x6", length=200)
    sample = {"h": 300, "b": 300, "t": 5.4, "fy": 426, "E": 1, "model": 1, "load_model": 1}
    real = stub.real({key: np.array([value]) for key, value in sample.items()})
    assert real == pytest.approx([(6331.9 - 4 * 283.8 * 5.4 * 0.33905) * 0.426], rel=1e-3)


@pytest.mark.parametrize("table", [COLUMN, BEAM])
@pytest.mark.parametrize("section", ["SHS40x40x4 cold", "RHS500x300x5", "CHS168.3x8"])
@pytest.mark.parametrize("model", ["code", "bowed"])
def test_a_thicker_wall_is_stronger_even_in_the_far_tail(table, section, model):
    own = capacity(table, section=section, resistance_model=model)
    sample = {"h": own.shape.h, "b": own.shape.b, "fy": 400, "E": 1, "model": 1, "load_model": 1, "bow": 1}
    real = own.real(sample | {"t": own.shape.t * np.linspace(0, 1.3, 14)})
    assert real[0] > 0
    assert np.all(np.diff(real) > 0)


def test_a_square_beam_keeps_its_plastic_moment_at_any_length():
    found = run(member, BEAM, section="SHS200x200x8", length=30_000, check={"Gk": 50, "Qk": 40, "V_Ed": 30})
    assert found.design_resistance == pytest.approx(436 * 0.355, rel=2e-3)
    assert (found.verdict, found.nominal.chi, found.design.governing) == ("pass", 1, "moment")


def test_a_very_slender_web_is_no_pass():
    """hw/tw = 490, and (8.1) allows 0.55·210000/355·√(7840/12000) = 263."""
    girder = {"h": 2000, "b": 600, "tw": 4, "tf": 20}
    found = run(member, BEAM, section=girder, load_level="top", check={"Gk": 100, "Qk": 0, "V_Ed": 10})
    assert found.verdict == "incomplete"
    assert "263" in found.not_checked[0]


def test_the_lightest_tube_is_of_the_same_finish_and_never_class_4():
    found = run(member, COLUMN, section="CHS508x20 cold", other_length=4000, check={"Gk": 1300, "Qk": 700})
    lightest = shape_of(found.steels["S"].check.lightest.section)
    assert (found.verdict, lightest.cold, lightest.is_round) == ("pass", True, True)
    assert lightest.h / lightest.t <= 90 * 235 / 355
    assert 2805e3 / 355 < lightest.A < shape_of("CHS508x20").A / 2


def test_a_thick_section_has_less_fy_but_the_curve_of_its_grade():
    thick = capacity(COLUMN, section="UC356x406x467", steel="S460")
    assert (thick.member.fy_nominal, thick.nominal.curve) == (430, "a")
    assert thick.with_shape(shape_of("UC254x254x73")).member.fy_nominal == 460
    assert thick.with_shape(shape_of("W14x730")) is None


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"steel": None}, ("fy_nominal",), "or else the steel's grade"),
        ({"fy_nominal": 235}, ("fy_nominal",), "in S355 has 355 MPa"),
        ({"section": "W14x730"}, ("steel",), "ends at 80 mm"),
        ({"geometry": {"t": 8}}, ("geometry", "t"), "no dimension of HEB200"),
        ({"section": "CHS168.3x8", "geometry": {"b": 168}}, ("geometry", "b"), "which has h and t"),
        ({"catalogue": STOCK, "section": "Heavy 2"}, ("section",), "nor of your own"),
        ({"catalogue": STOCK | {"name": ["A 1", "a1"]}}, ("catalogue", "name", 1), "twice"),
        ({"catalogue": STOCK | {"name": ["UPN 200", "B"]}}, ("catalogue", "name", 0), "not sound like an I section"),
        ({"catalogue": STOCK | {"name": ["A", " "]}}, ("catalogue", "name", 1), "needs a name"),
        ({"catalogue": STOCK | {"name": ["A\x00", "B"]}}, ("catalogue", "name", 0), "control character"),
        ({"catalogue": STOCK | {"tf": [8.5, 190]}}, ("catalogue", "tf", 1), "in “Heavy 1”"),
        ({"catalogue": STOCK | {"r": [12]}}, ("catalogue", "r"), "has 1 rows"),
        ({"catalogue": "nowhere.csv"}, ("catalogue",), "nowhere.csv"),
    ],
)
def test_bad_input_names_its_field(changes, path, words):
    found = problem(S355 | {"section": "HEB200"} | changes)
    assert found[0] == path
    assert words in found[1]


def test_a_section_from_a_file_is_that_of_its_dimensions(tmp_path):
    file = tmp_path / "stock.csv"
    file.write_text("Profile;h [cm];b;tw;tf;r;Price\nLight;20;100;5,6;8,5;12;3\nHeavy 1;30;300;11;19;27;9\n")
    found = run(member, S355, catalogue=str(file), section="heavy1", check={"Gk": 100, "Qk": 50})
    assert found.design_resistance == pytest.approx(14_908 * 0.355, rel=1e-4)  # as HEB300
    assert found.steels["S"].check.lightest.section == "Light"


def test_two_projects_may_give_one_name_to_different_sections_and_neither_leaks():
    thinner = STOCK | {"tf": [6, 19]}
    first, second = (
        run(member, S355, catalogue=stock, section="Light", geometry={"tw": {"dist": "normal", "mean": 5.6, "sd": 0.5}})
        for stock in (STOCK, thinner)
    )
    assert first.design_resistance - second.design_resistance == pytest.approx(2 * 2.5 * 94.4 * 0.355)
    assert first.steels["S"].beta == pytest.approx(second.steels["S"].beta, abs=0.1)
    with pytest.raises(ValidationError):
        run(member, S355, section="Light")


def test_an_own_section_that_hides_a_different_built_in_one_draws_a_warning():
    same, other = (
        run(member, S355, catalogue=STOCK | {"name": ["A", name]}, section=name) for name in ("HE 300 B", "HEA300")
    )
    assert same.warnings == []
    assert "not those of the built-in HEA300" in other.warnings[0]


def test_inputs_survive_being_written_and_read_again():
    inputs = member.Inputs.model_validate(S355 | {"catalogue": STOCK, "section": "Light"})
    assert "fy_nominal" not in as_written(inputs)
    assert member.Inputs.model_validate(as_written(inputs)) == inputs


def test_a_name_that_was_read_before_follows_a_changed_catalogue():
    written = as_written(member.Inputs.model_validate(S355 | {"catalogue": STOCK, "section": "Light"}))
    assert capacity(written, catalogue=STOCK | {"tf": [6, 19]}).shape.tf == 6
    assert problem(written | {"catalogue": None})[0] == ("section",)


@pytest.mark.parametrize("table", [S355, COLUMN, BEAM | {"resistance_model": "bowed"}])
@pytest.mark.parametrize(("section", "check"), [("SHS200x200x5", {"Gk": 20, "Qk": 10}), ("CHS168.3x8 cold", None)])
def test_the_document_has_the_section_s_properties(table, section, check):
    inputs = member.Inputs.model_validate(table | {"section": section, "check": check})
    written = document(inputs, member.run(inputs))
    blocks = [*written.method, *(block for part in written.sections for block in part.blocks)]
    tables = [block for block in blocks if isinstance(block, Table)]
    assert tables.count(properties_table([shape_of(section)])) == 1


def test_the_table_of_properties_is_in_the_units_of_the_usual_tables():
    (row,) = properties_table([shape_of("HEB300")] * 2).rows
    assert row[:2] == ["HEB300", "300×300×11×19, r 27"]
    assert row[2:] == pytest.approx([117, 149.1, 47.43, 25_170, 8563, 1678, 1869, 189.2, 1.688], rel=1e-3)
