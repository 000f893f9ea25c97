"""A long table is whole on the screen and in Excel. On paper it has the rows that govern or fail."""

import io
import re

import pypdf

from app import calculation
from app.report.export.formats import report_bytes
from app.report.tables import MOST_PRINTED_ROWS, Column, Table
from solver import Progress
from solver.tables.files import sheets_in

GIRDER = {"tw": 10, "hw": 1000, "a": 2000, "tf": 20, "bf": 300, "ss": 200, "fyw": 355, "fyf": 355, "M_Ed": 0, "V_Ed": 0}


def test_only_the_girders_that_govern_or_fail_are_printed():
    loads = [100 + row / 2 for row in range(300)]
    failing = range(5, 155, 5)
    for row in failing:
        loads[row] = 2000 + row
    girders = {key: [value] * 300 for key, value in GIRDER.items()} | {
        "F_Ed": loads,
        "id": [f"G{n}" for n in range(300)],
    }
    tables = {"project": {"detail": "calculation"}, "patch": {"girders": girders}}
    cases = calculation.plan(tables, ["patch"])
    report = calculation.as_report(tables, cases, calculation.run(cases, Progress()))
    text = "\n".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(report_bytes(report, ".pdf"))).pages)
    assert {int(number) for number in re.findall(r"(?m)^G(\d+) \d", text)} == set(failing)
    assert "30 of its 300 rows are printed" in " ".join(text.split())
    sheets = sheets_in(report_bytes(report, ".xlsx")).values()
    assert {row[0] for sheet in sheets for row in sheet.rows.values()} >= set(girders["id"])


def test_no_table_is_printed_at_any_length_and_its_shaded_rows_stay():
    table = Table("Loads", [Column("n")], [[row] for row in range(20_000)], {19_000: "bad"}).on_paper()
    assert (len(table.rows), table.rows[-1], table.tones) == (
        MOST_PRINTED_ROWS,
        [19_000],
        {MOST_PRINTED_ROWS - 1: "bad"},
    )
    assert "of its 20000 rows" in table.caption
