"""Writes shown.xlsx, and has LibreOffice save it as XLS and ODS.

python -m tests.solver.tables.workbooks.make
"""

import subprocess
from pathlib import Path

import xlsxwriter

FOLDER = Path(__file__).parent
# A value, its number format, and the number and unit that a reader of the sheet takes it for.
FORMATTED = [
    (200, '0" kips"', 200, "kips"),
    ("200", '0" kips"', 200, "kips"),
    ("200", '@" kips"', 200, "kips"),
    (200.46, "0\\ \\k\\i\\p\\s", 200.46, "kips"),
    (1234.5, '#,##0.000 "t"', 1234.5, "t"),
    (1.234, '0.000" MN"', 1.234, "MN"),
    (200, 'General" kips"', 200, "kips"),
    (200, "0 [$kips]", 200, "kips"),
    (200, '"F = "0" kips"', 200, "kips"),
    (-200, '0" kip·ft";[Red]-0" kip·ft"', -200, "kip·ft"),
    (-200, '0" kNm"_);\\(0" kNm"\\)', -200, "kNm"),
    (889_600, '0.0," kN"', 889.6, "kN"),
    (889_600, "#,##0,", 889.6, ""),
    (2_500_000, '0.00,," kNm"', 2.5, "kNm"),
    (355, '0" N/mm²"', 355, "N/mm²"),
    (0.5, '# ?/?\\"', 0.5, '"'),
    (1.5, '0.00E+00" m"', 1.5, "m"),
    (1200, '_-* #,##0_-;\\-* #,##0_-;_-* "-"_-;_-@_-', 1200, ""),
    (0, '_-* #,##0_-;\\-* #,##0_-;_-* "-"_-;_-@_-', 0, ""),
    (0.22, "0%", 0.22, ""),
    (12.46, "0", 12.46, ""),
    (200, '0"*"', 200, ""),
    (200, '0" Kilopond"', None, ""),
    (355, '"min. "0', None, ""),
    (45415, "d-mmm", None, ""),
    (20240311, "yyyy-mm-dd", None, ""),
]


def write(path):
    with xlsxwriter.Workbook(path) as book:
        raised = book.add_format({"font_script": 1})
        struck = book.add_format({"font_strikeout": True})
        sheet = book.add_worksheet("Formats")
        sheet.set_column(0, 0, 30)
        for row, (value, code, *_) in enumerate(FORMATTED):
            sheet.write(row, 0, value, book.add_format({"num_format": code}))
        sheet = book.add_worksheet("Fonts")
        sheet.write_rich_string("A1", "200", raised, "1")
        sheet.write_rich_string("A2", "N/mm", raised, "2")
        sheet.write_rich_string("A3", "F", book.add_format({"font_script": 2}), "1")
        sheet.write_rich_string("A4", struck, "200", " 250")
        sheet.write("A5", 200, struck)
        template = book.add_worksheet("Template")
        template.write_column("A1", ["ReH (MPa)", 437, 423, 440])
        template.hide()
        book.add_worksheet("Delivery").write_column("A1", ["Result", 412, 398, 405])


if __name__ == "__main__":
    write(FOLDER / "shown.xlsx")
    for suffix in ("xls", "ods"):
        subprocess.run(["soffice", "--headless", "--convert-to", suffix, "shown.xlsx"], cwd=FOLDER, check=True)
