"""Workbooks with errors, merges and stray cells, and text in the code pages of many offices."""

import re
import tracemalloc
import zipfile

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from solver.tables.encodings import CODE_PAGES, decode
from solver.tables.options import TableError
from tests.solver.tables.samples import HEAD, LOADS, ROWS, fates, lines, read, read_heats, said
from tests.solver.tables.workbooks.make import FOLDER

CELLS = [[float(cell) if cell[0].isdigit() else cell for cell in row.split(",")] for row in (HEAD, *ROWS)]


def workbook(rows=CELLS):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book, tmp_path):
    book.save(tmp_path / "t.xlsx")
    return tmp_path / "t.xlsx"


def awkward_xlsx(tmp_path):
    book = workbook([*CELLS, ["#N/A"] * 10])
    book.active.merge_cells("H3:H4")
    book.active.row_dimensions[5].hidden = True
    book.active.column_dimensions["C"].hidden = True
    return saved(book, tmp_path)


@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
def test_errors_merges_and_hidden_cells(tmp_path, suffix):
    """The two stored files hold the same sheet as `awkward_xlsx`, written by xlwt and odfpy."""
    table = read(awkward_xlsx(tmp_path) if suffix == ".xlsx" else FOLDER / f"awkward{suffix}")
    assert (table.columns["Pexp"], table.columns["fyw"]) == (LOADS, [275, 280, 280, 345])
    assert fates(table) == {6: "unreadable"}
    assert re.search("#N/A.*“hw” is hidden.*Hidden in the workbook, and used like the rest: row 5", said(table))


def test_merged_titles_and_headings(tmp_path):
    upper = ["Test", "Web", None, "a", "Flange", None, "ss", "Yield stress", None, "Pexp"]
    lower = [None, "thickness", "depth", None, "thickness", "width", None, "web", "flange"]
    book = workbook([["Tests of 1981"], upper, lower, *CELLS[1:3], ["Series 2"], *CELLS[3:]])
    for cells in ("A1:J1", "A2:A3", "B2:C2", "D2:D3", "E2:F2", "G2:G3", "H2:I2", "J2:J3", "A6:J6"):
        book.active.merge_cells(cells)
    table = read(saved(book, tmp_path))
    assert table.columns == read(lines(HEAD, *ROWS)).columns
    assert fates(table) == {1: "text", 6: "text"}


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell(tmp_path):
    book = workbook()
    book.active["J3"] = "=2*625"
    assert "row 3 (T2), where “Pexp” is “#NOT CALCULATED”" in said(read(saved(book, tmp_path)))


def test_a_raised_digit_is_a_footnote_and_a_date_no_number(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(CELLS):
            sheet.write_row(number, 0, row)
        sheet.write_rich_string("J4", "320", book.add_format({"font_script": 1}), "1")
        sheet.write("C3", 45415, book.add_format({"num_format": "d-mmm"}))
    table = read(tmp_path / "t.xlsx")
    assert table.columns["Pexp"] == [150.5, 320, 480]
    assert "2024-05-03" in said(table)


@pytest.mark.parametrize(("cell", "on_its_sheet"), [("XFD1048576", False), ("A1048576", True), ("XFD2", True)])
def test_a_stray_cell_costs_no_memory(tmp_path, cell, on_its_sheet):
    path = saved(workbook(), tmp_path)
    read(path)
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(CELLS):
            sheet.write_row(number, 0, row)
        if not on_its_sheet:
            sheet = book.add_worksheet("Unused")
            sheet.write("A1", "Notes")
        sheet.write(cell, "x")
    tracemalloc.start()
    table = read(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (table.columns["Pexp"], peak < 3e6) == (LOADS, True)
    assert (f"not read: cell {cell}" if on_its_sheet else "not read: Unused") in said(table)


def test_a_whole_row_far_below_the_table_is_not_taken_for_a_stray(tmp_path):
    book = workbook()
    for column, cell in enumerate(CELLS[1], start=1):
        book.active.cell(900_000, column, cell)
    with pytest.raises(TableError, match="far from the rest, such as A900000"):
        read(saved(book, tmp_path))


def test_an_archive_that_is_no_workbook(tmp_path):
    with zipfile.ZipFile(tmp_path / "t.xlsx", "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    with pytest.raises(TableError, match="not a workbook"):
        read(tmp_path / "t.xlsx")


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("cp1252", "Träger der Brücke, 355 N/mm²"), ("cp1250", "Nosník č. 1 Žďár"), ("cp1251", "Предел текучести, МПа"),
        ("cp1253", "πάχος κορμού"), ("gb18030", "热轧H型钢 次梁1"), ("cp949", "용접 거더 작은보1"),
        ("cp932", "ウェブ厚 フランジ幅"),
    ],
)  # fmt: skip
def test_text_in_a_code_page_is_read_and_the_page_named(page, text):
    assert decode(f"name;h\r\n{text};300\r\n".encode(page)) == (f"name;h\n{text};300\n", page, "\r\n")


@given(st.text(st.characters(exclude_categories=("Cc", "Cs"), exclude_characters="\ufeff")))
def test_a_saved_project_is_never_taken_for_a_code_page(title):
    text = f'format = 1\ntitle = "{title}"\n'
    assert decode(text.encode()) == (text, "", "\n")


def test_letters_are_found_behind_a_logo():
    text = f'logo = "{"QUJD" * 100_000}"\ntitle = "Träger"\n'
    assert decode(text.encode("cp1252")).text == text


@pytest.mark.parametrize("page", CODE_PAGES)
@pytest.mark.parametrize("heading", ["ReH [kN/cm²]", "ReH (kN/cm²)", "ReH kN/cm²"])
def test_western_excels_squares_are_understood_in_any_code_page(page, heading):
    text = lines(f"Heat;{heading}", "H1;40.2", "H2;38.8").encode("cp1252").decode(page, errors="replace")
    assert read_heats(text.replace("\ufffd", "?")).columns["values"] == [402, 388]


@pytest.mark.parametrize("page", ["cp1252", "cp1250", "cp1251", "gb18030"])
def test_a_title_gives_its_unit_in_any_code_page(page):
    title = "Kräfte in MN".encode("cp1252").decode(page)
    assert read(lines(title, HEAD, ROWS[0].replace("150.5", "0.15"))).columns["Pexp"] == [150]


def test_a_guessed_code_page_is_announced_and_can_be_overruled(tmp_path):
    (tmp_path / "t.csv").write_bytes(lines(HEAD, *ROWS).replace("T1", "Träger über Stütze").encode("cp1252"))
    assert "Western European (cp1252)" in said(read(tmp_path / "t.csv"))
    assert read(tmp_path / "t.csv", encoding="cp1251").columns["id"][0] == "Trдger ьber Stьtze"
