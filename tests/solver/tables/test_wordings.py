"""Other wordings and languages give the plain table's numbers or a question, and older projects keep their meaning."""

import pytest

from solver import limit_state, patch
from solver.tables.import_log import table_warnings
from solver.tables.options import TableError
from tests.solver.tables.samples import (
    GIRDERS,
    HEAD,
    LOADS,
    ROWS,
    STAGES,
    YIELDS,
    fates,
    lines,
    read,
    read_girders,
    read_heats,
    with_column,
)

HEATS = [f"H{number},{value}" for number, value in enumerate(YIELDS)]


def left_after(tmp_path, heading, names, exclude, **keys):
    rows = [f"{name},{row.partition(',')[2]}" for name, row in zip(names, ROWS, strict=True)]
    (tmp_path / "tests.csv").write_text(lines(HEAD.replace("id", heading), *rows))
    inputs = patch.Inputs(tests=tmp_path / "tests.csv", exclude=exclude, **keys)
    tests, reasons = inputs.selection()
    kept = [load for load, reason in zip(tests.Pexp, reasons, strict=True) if not reason]
    return kept, " ".join(warning.text for warning in table_warnings(inputs))


@pytest.mark.parametrize("names", [(4, 3, 2, 1), ("A", "B", "C", "D")])
def test_exclude_counts_the_rows_under_a_heading_that_gave_no_ids_before(tmp_path, names):
    kept, warnings = left_after(tmp_path, "Test no", names, [3])
    assert kept == [150.5, 1250, 480]
    assert f"they mean row 4 ({names[2]})" in warnings


def test_exclude_goes_by_name_where_that_is_clear(tmp_path):
    told = {"reading": {"columns": {"id": "Test no"}}}
    assert left_after(tmp_path, "Test no", (4, 3, 2, 1), [3], **told) == ([150.5, 320, 480], "")
    assert left_after(tmp_path, "Test", (4, 3, 2, 1), [3]) == ([150.5, 320, 480], "")
    assert left_after(tmp_path, "Test no", (11, 12, 13, 14), [12]) == ([150.5, 320, 480], "")


def test_the_first_of_two_columns_of_ids_is_taken():
    text = with_column(HEAD.replace("id", "No"), ROWS, "Specimen", 4, 3, 2, 1)
    assert read(text).columns["id"] == ["T1", "T2", "T3", "T4"]


@pytest.mark.parametrize("other", ["Pcalc", "Pcr", "Ppred", "PRd", "Pu3", "FE", "Roberts", "Failure mode", "r"])
def test_a_computed_load_is_no_rival_of_the_test_load(other):
    assert read(with_column(HEAD.replace("Pexp", "Pu"), ROWS, other, 444)).columns["Pexp"] == LOADS


@pytest.mark.parametrize(("load", "other"), [("Fe", "Fu"), ("Test", "Pu"), ("Observed load", "Ultimate load")])
def test_a_prediction_is_not_taken_beside_a_test_load_in_other_words(load, other):
    with pytest.raises(TableError, match=f"Pexp: .*“{load}”") as raised:
        read(with_column(HEAD.replace("Pexp", load), ROWS, other, 444))
    assert f'"{load}"' in raised.value.example
    assert f'"{other}"' in raised.value.example


def test_a_symbol_may_follow_words_of_any_language():
    assert read(lines(HEAD.replace("tw", "Grubość środnika tw"), *ROWS)).columns["tw"] == [3.5, 4, 5, 6]


@pytest.mark.parametrize("heading", ["Span moment", "M_Ed/1000"])
def test_a_moment_in_other_words_is_a_question(heading):
    with pytest.raises(TableError, match="may or may not be M_Ed"):
        read_girders(with_column(GIRDERS, STAGES, heading, 2200))


@pytest.mark.parametrize(
    ("note", "factor"),
    [
        ("Loads in t", 9.80665),
        ("Charges en tonnes", 9.80665),
        ("Note: F_Ed is in tonnes", 9.80665),
        ("Beam loads (T series)", 1),
        ("The report gives loads in kips; converted here to kN", 1),
    ],
)
def test_a_footnote_gives_the_unit(note, factor):
    table = read_girders(lines(GIRDERS, *STAGES, note))
    assert table.columns["F_Ed"] == pytest.approx([400 * factor, 700 * factor])
    assert fates(table) == {4: "text"}


@pytest.mark.parametrize("label", ["Exigence", "Mínimo", "Acc. to EN 10025"])
def test_a_requirement_in_other_words_is_left_out(label):
    assert read_heats(lines("Heat,ReH", f"{label},345", *HEATS)).columns["values"] == YIELDS


@pytest.mark.parametrize("label", ["S355J2", "Vaatimus", ""])
def test_a_round_number_under_all_the_heats_is_a_question(label):
    text = lines("Heat,ReH", f"{label},345", *HEATS)
    with pytest.raises(TableError, match=r"row 2, .* may be a specified minimum"):
        read_heats(text)
    assert read_heats(text, skip_rows=[2]).columns["values"] == YIELDS
    assert read_heats(text, keep_rows=[2]).columns["values"] == [345, *YIELDS]


def test_a_requirement_is_seen_under_any_heading_for_the_heats():
    with pytest.raises(TableError, match="may be a specified minimum"):
        read_heats(lines("Sulatus,ReH", "Vaatimus,345", *HEATS))


@pytest.mark.parametrize("heading", ["Streckgrenze / Yield strength ReH [MPa]", "Dehngrenze Rp0.2", "ReH transverse"])
def test_a_certificate_may_be_in_two_languages(heading):
    text = with_column(f"Heat,{heading}", HEATS, "Zugfestigkeit / Tensile strength", 540)
    assert read_heats(text).columns["values"] == YIELDS


@pytest.mark.parametrize("heading", ["ReH/Rm", "Yield strength / Tensile", "Load at yield point"])
def test_what_only_mentions_the_yield_stress_is_not_taken_for_it(heading):
    with pytest.raises(TableError, match="values"):
        read_heats(with_column(f"Heat,{heading}", HEATS, "Rm", 540), unit="")


def test_a_bad_heat_with_a_name_is_kept():
    assert read_heats(lines("Heat,ReH", "K77,345", *HEATS)).columns["values"] == [345, *YIELDS]


@pytest.mark.parametrize("label", ["fyk", "5 % value"])
def test_what_follows_the_mean_is_a_statistic_too(label):
    assert read_heats(lines("Heat,ReH", *HEATS, "Mean,401.8", f"{label},374.2")).columns["values"] == YIELDS


def test_a_mean_with_no_label_may_stand_first():
    assert fates(read_heats(lines("Heat,ReH", ",401.8", *HEATS))) == {2: "summary"}


def test_a_measured_strength_is_in_mpa_in_a_formula_too(tmp_path):
    (tmp_path / "mill.csv").write_text(lines("ReH [kN/m²]", *(f"{value}000" for value in YIELDS)), encoding="utf-8")
    variable = {"dist": "measured", "values": tmp_path / "mill.csv"}
    inputs = limit_state.Inputs(g="fy - 355", variables={"fy": variable})
    assert list(inputs.variables["fy"].values) == YIELDS
    assert "is converted from kN/m² to MPa" in table_warnings(inputs)[0].text
