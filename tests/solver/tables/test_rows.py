"""Every row is either used or accounted for."""

import random
import statistics

import pytest

from solver import patch
from solver.assumptions import changed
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
    said,
    with_column,
)


def of_each_column(statistic, rows=ROWS):
    columns = zip(*(map(float, row.split(",")[1:]) for row in rows), strict=True)
    return ",".join(f"{statistic(column):.1f}" for column in columns)


MEANS = of_each_column(statistics.mean)
HEATS = [f"H{row},{value}" for row, value in enumerate(YIELDS)]


@pytest.mark.parametrize("cell", ["", "n/a", "-", "#N/A", "#DIV/0!", "NaN", "ca. 320", ">320", "320 mm", "32O", "10³"])
def test_a_row_with_a_cell_that_is_no_number_is_left_out_by_name(cell):
    table = read(lines(HEAD, *ROWS).replace(",320", f",{cell}"))
    assert table.columns["id"] == ["T1", "T2", "T4"]
    assert fates(table) == {4: "unreadable"}
    assert "row 4 (T3), where “Pexp”" in said(table)


@pytest.mark.parametrize("cell", ["320*", "320 **", "320†", "320¹", "320 a)", "320(1)", "320[b]", "320a", "320 kN*"])
def test_a_footnotes_mark_is_no_part_of_the_number(cell):
    table = read(lines(HEAD, *ROWS).replace(",320", f",{cell}"))
    assert table.columns["Pexp"] == LOADS
    assert "footnote in row 4" in said(table)


@pytest.mark.parametrize(
    "text",
    ["Series B", "Roberts (1981)", "* From the mill, not measured", "Note: E = 205, 000", "1) see the report", HEAD],
)
@pytest.mark.parametrize("at", [0, 2, 4])
def test_titles_and_footnotes_are_text(text, at):
    table = read(lines(HEAD, *ROWS[:at], text, *ROWS[at:]))
    assert table.columns["Pexp"] == LOADS
    assert fates(table) == {at + 2: "text"}


@pytest.mark.parametrize(
    "label", ["Mean value", "AVERAGE (n = 4)", "Std. dev.", "S.D.", "Max", "Mittelwert", "CoV", "Σ", ""]
)
def test_a_row_of_statistics_is_no_test(label):
    text = lines(HEAD, *ROWS, f"{label},{MEANS}")
    assert fates(read(text)) == {6: "summary"}
    assert read(text, keep_rows=[6]).account.used == 5


@pytest.mark.parametrize("name", ["SD1", "SD-3", "MAX 2", "Sumi", "Min-1", "Meanwell"])
def test_a_specimen_may_have_a_name_like_a_statistic(name):
    assert read(lines(HEAD, *ROWS).replace("T4", name)).columns["Pexp"] == LOADS


def test_a_series_may_have_the_name_of_a_statistic():
    assert read(lines(HEAD, *ROWS).replace("T3", "SD").replace("T4", "SD")).columns["Pexp"] == LOADS


def test_a_row_that_is_named_unlike_the_rest_is_pointed_out():
    assert "not named as the other rows are: row 2." in said(read_heats(lines("Heat,ReH", "Extra,401", *HEATS)))


def test_statistics_without_labels_and_those_of_each_series():
    others = [of_each_column(statistic) for statistic in (statistics.stdev, min, max, sum)]
    table = read(lines(HEAD, *ROWS, *(f",{row}" for row in (MEANS, *others))))
    assert table.columns["Pexp"] == LOADS
    second = [row.replace("T", "U").replace("00,", "10,") for row in ROWS[:3]]
    table = read(lines(HEAD, *ROWS, f",{MEANS}", "Series 2", *second, f",{of_each_column(statistics.mean, second)}"))
    assert fates(table) == {6: "summary", 7: "text", 11: "summary"}
    nameless = [row.partition(",")[2] for row in (HEAD, *ROWS)]
    assert fates(read(lines(*nameless, MEANS))) == {6: "summary"}


@pytest.mark.parametrize(
    "row", ["Specified min.,345", "Requirement,≥ 355", "min,355", "EN 10025-2,355", "Sollwert,355", "Nominal S355,355"]
)
def test_a_requirement_is_no_heat(row):
    for rows in ([row, *HEATS], [*HEATS, row]):
        table = read_heats(lines("Heat,ReH", *rows))
        assert table.columns["values"] == YIELDS
        assert list(fates(table).values()) == ["summary"]


def test_the_last_of_a_bare_column_is_a_mean_only_if_it_looks_computed():
    assert fates(read_heats(lines(*map(str, YIELDS), "401.8"))) == {11: "summary"}
    assert fates(read_heats(lines(*map(str, YIELDS), "402"))) == {}
    assert fates(read_heats(lines(*map(str, YIELDS), "Mean", "402"))) == {11: "text", 12: "summary"}
    assert fates(read_heats(lines("Heat,ReH", *HEATS, ",402"))) == {12: "summary"}


def test_random_measurements_are_never_taken_for_statistics():
    draw = random.Random(1)
    for _ in range(20):
        values = [round(draw.gauss(400, 4)) for _ in range(draw.randint(8, 14))]
        assert read_heats(lines("ReH", *map(str, values))).columns["values"] == values


@pytest.mark.parametrize(
    "headings", [HEAD.replace("hw,a", "a,hw"), HEAD + " [kips]", ",cm,cm,cm,cm,cm,cm,MPa,MPa,kN", "Loads in kips"]
)
def test_rows_under_other_headings_are_not_read_by_the_first(headings):
    table = read(lines(HEAD, *ROWS[:3], headings, ROWS[3]))
    assert (fates(table), table.columns["Pexp"]) == ({5: "text", 6: "unreadable"}, LOADS[:3])


def test_a_second_table_of_girders_with_a_moment_is_not_checked_without_it():
    table = read_girders(lines(GIRDERS, STAGES[0]) + with_column(GIRDERS, STAGES[1:], "M_Ed", 9000))
    assert (fates(table), table.columns["M_Ed"]) == ({1: "text", 2: "unreadable"}, [9000])


def test_cells_beside_the_table_are_a_slip_only_if_the_line_is_longer_than_the_headings():
    assert read(lines(f"{HEAD},,", f"{ROWS[0]},Mean,550", *ROWS[1:])).columns["Pexp"] == LOADS
    with pytest.raises(TableError, match="row 5 has more cells"):
        read(lines(*(f"{row}," for row in (HEAD, *ROWS))).replace("T4,6", "T4,6,5"))


def test_a_ditto_mark_repeats_the_cell_above():
    table = read(lines(HEAD, *ROWS).replace(",310,", ",〃,"))
    assert table.columns["fyw"] == [275, 280, 280, 345]


def test_a_number_out_of_range_is_refused_until_its_row_is_left_out():
    text = lines(HEAD, *ROWS).replace("T3,5", "T3,5000")
    with pytest.raises(TableError, match="row 4, column “tw”") as raised:
        read(text)
    assert (raised.value.row, fates(read(text, skip_rows=[4]))) == (4, {4: "by the user"})
    with pytest.raises(TableError, match="no row 9"):
        read(text, skip_rows=[4, 9])


def test_every_row_of_a_spoilt_table_is_used_or_accounted_for():
    draw = random.Random(2)
    for _ in range(20):
        rows = [row.split(",") for row in draw.choices(ROWS, k=12)]
        for row in draw.sample(rows, 4):
            row[draw.randrange(10)] = draw.choice(["", "n/a", "Mean", "#REF!", "x", "300*"])
        table = read(lines("A title", HEAD, *map(",".join, rows), "* a note"))
        assert sorted([*table.rows, *fates(table)]) == [1, *range(3, 16)]
        assert table.columns["hw"] == [float(rows[number - 3][2].rstrip("*")) for number in table.rows]


def test_tests_without_names_keep_their_numbers_when_one_is_lost(tmp_path):
    rows = [row.partition(",")[2] for row in (HEAD, *ROWS, ROWS[0])]
    (tmp_path / "t.csv").write_text(lines(*rows).replace(",1250", ",n/a"))
    result = patch.run(patch.Inputs.model_validate({"tests": str(tmp_path / "t.csv"), "exclude": [4]}))
    assert (result.tests.Pexp, list(result.left_out)) == ((150.5, 320, 150.5), ["2", "4"])


def verdict(tmp_path, text, **reading):
    (tmp_path / "g.csv").write_text(text, encoding="utf-8")
    table = {"girders": str(tmp_path / "g.csv"), "girders_reading": reading, "codes": "EN1993"}
    inputs = patch.Inputs.model_validate(table)
    stated = {"M_Ed": 0.0, "V_Ed": 0.0, "unbraced_length": 0.0, "load_type": "a", "loaded_flange": "compression"}
    girders = inputs.girders
    columns = {("girders", key): (value,) * girders.rows for key, value in stated.items() if not getattr(girders, key)}
    result = patch.run(changed(inputs, columns))
    return result.verdict, " ".join(result.not_checked)


@pytest.mark.parametrize(
    "row",
    [
        "S3,8,1000,2000,20,300,200,355,355,",
        "S3,,,,,,,,,",
        "Pier east",
        "Max reaction,,,,,,,,,900",
        ",".join(["#N/A"] * 10),
    ],
)
def test_a_girder_that_cannot_be_checked_makes_the_verdict_incomplete(tmp_path, row):
    outcome, not_checked = verdict(tmp_path, lines(GIRDERS, *STAGES, row))
    assert (outcome, "cannot be read: row 4" in not_checked) == ("incomplete", True)


def test_the_verdict_of_a_table_of_girders(tmp_path):
    assert verdict(tmp_path, lines(GIRDERS, "Launch 1", *STAGES, "Total,,,,,,,,,1100", "* factored"))[0] == "pass"
    assert verdict(tmp_path, with_column(GIRDERS, STAGES, "M_Ed", "#REF!", 100))[0] == "incomplete"
    assert verdict(tmp_path, with_column(GIRDERS, STAGES, "N_Ed [kN]", 900))[0] == "incomplete"
    assert verdict(tmp_path, with_column(GIRDERS, STAGES, "N_Ed [kN]", 0))[0] == "pass"
    failing = lines(GIRDERS, *STAGES, "S3,8,1000,2000,20,300,200,355,355,4000", "S4,8,,,,,,,,")
    assert verdict(tmp_path, failing)[0] == "fail"
    outcome, not_checked = verdict(tmp_path, failing, skip_rows=[4, 5])
    assert (outcome, "left out: row 4 (S3) and row 5 (S4)" in not_checked) == ("pass", True)


@pytest.mark.parametrize("label", ["Max", "Total load", "Average wind", "Required", ""])
def test_a_stage_with_the_name_of_a_statistic_is_checked(label):
    assert read_girders(lines(GIRDERS, *STAGES, f"{label},8,1000,2000,20,300,200,355,355,4000")).account.used == 3
