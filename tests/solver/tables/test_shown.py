"""A cell is read as its user sees it, in XLSX, XLS and ODS alike."""

import re
import zipfile

import pytest
import xlsxwriter

from solver import limit_state, patch
from solver.tables.files import read_sheets
from solver.tables.layout import choose_sheet
from solver.tables.measurements import measured_columns
from solver.tables.numbers import written
from solver.tables.options import Reading, TableError
from tests.solver.tables.samples import GIRDERS, YIELDS, lines, read_girders, read_heats, said
from tests.solver.tables.workbooks.make import FOLDER, FORMATTED

KIP = 4.448222  # kN, from NIST SP 811
in_each_format = pytest.mark.parametrize(
    "path", [FOLDER / f"shown.{suffix}" for suffix in ("xlsx", "xls", "ods")], ids=["xlsx", "xls", "ods"]
)


@in_each_format
def test_a_number_has_the_unit_and_the_scale_of_its_format(path):
    cells = [written(row[0]) for row in read_sheets(path)["Formats"].rows.values()]
    assert [(cell.values.get("."), cell.unit) for cell in cells] == [(value, unit) for *_, value, unit in FORMATTED]


@in_each_format
def test_raised_and_struck_out_digits_do_not_join_a_number(path):
    cells = [row[0] for row in read_sheets(path)["Fonts"].rows.values()]
    assert cells == ["200¹", "N/mm²", "F1", "250", "#STRUCK OUT"]


@in_each_format
def test_a_hidden_sheet_is_read_only_by_its_name(path):
    sheets = {name: grid for name, grid in read_sheets(path).items() if name in ("Template", "Delivery")}
    chosen = choose_sheet(sheets, measured_columns("fy", "MPa"), Reading())
    assert (chosen.name, chosen.other_sheets) == ("Delivery", ("Template (hidden)",))
    assert read_heats(path, sheet="Template").columns["values"] == [437, 423, 440]


def test_a_table_that_is_only_on_a_hidden_sheet_is_a_question(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        book.add_worksheet("Empty")
        sheet = book.add_worksheet("Old")
        sheet.write_column("A1", ["ReH", 437, 423, 440])
        sheet.hide()
    with pytest.raises(TableError, match=r"Old \(hidden\)"):
        read_heats(tmp_path / "t.xlsx")


def girders(tmp_path, *formats):
    with xlsxwriter.Workbook(tmp_path / "g.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*GIRDERS.split(","), "M_Ed", "V_Ed", "unbraced_length", "loaded_flange", "load_type"])
        for row, code in enumerate(formats, start=1):
            sheet.write_row(row, 0, [f"S{row}", 10, 1000, 2000, 20, 300, 200, 355, 355, 0, 0, 0, 0, "compression", "a"])
            sheet.write(row, 9, 200, book.add_format({"num_format": code}))
    return tmp_path / "g.xlsx"


def test_a_bare_number_among_others_in_kips_is_a_question(tmp_path):
    path = girders(tmp_path, '0" kips"', "General")
    with pytest.raises(TableError, match=r"row 3.*200 has no unit, where other cells are in kips"):
        read_girders(path)
    assert read_girders(path, units={"F_Ed": "kips"}).columns["F_Ed"] == pytest.approx([200 * KIP] * 2)


def test_a_format_whose_unit_depends_on_the_value_is_not_guessed_at(tmp_path):
    assert "#FORMAT UNCLEAR" in said(read_girders(girders(tmp_path, "0", '[>=1000]0.0," MN";0" kN"')))


def test_a_strength_whose_cells_have_a_unit_becomes_mpa(tmp_path):
    (tmp_path / "t.csv").write_text(lines("fy", *(f"{value}000 kPa" for value in YIELDS)))
    inputs = limit_state.Inputs(g="fy - 355", variables={"fy": {"dist": "measured", "values": tmp_path / "t.csv"}})
    assert list(inputs.variables["fy"].values) == YIELDS


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("xl/styles.xml", rb"<fill>.*?</fill>", b"<fill/>"),
        (
            "",
            b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            b"http://purl.oclc.org/ooxml/spreadsheetml/main",
        ),
    ],
    ids=["an empty fill", "strict"],
)
def test_a_workbook_whose_formats_cannot_be_read_gives_its_values_but_no_pass(tmp_path, part, old, new):
    path = girders(tmp_path, "0")
    assert patch.run(patch.Inputs(girders=path)).verdict == "pass"
    with zipfile.ZipFile(path) as plain, zipfile.ZipFile(tmp_path / "odd.xlsx", "w") as odd:
        for name in plain.namelist():
            odd.writestr(name, re.sub(old, new, plain.read(name)) if name.startswith(part) else plain.read(name))
    inputs = patch.Inputs(girders=tmp_path / "odd.xlsx")
    result = patch.run(inputs)
    assert (inputs.girders.F_Ed, result.verdict) == ((200,), "incomplete")
    assert "formats cannot be read" in " ".join(result.not_checked)
