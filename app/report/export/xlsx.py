"""The report as a workbook: for each case a sheet of tables, and one with the data of its plots."""

import io
import re
import textwrap
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from app.report.document import METHOD, Paragraph, Report, printed
from app.report.export.layout import FILLS
from app.report.export.text import plot_rows
from app.report.plots import Plot
from app.report.tables import Cell, Column, Rows, Table, is_number
from app.report.working import Working
from app.version import program_name
from solver.progress import Progress

_TEXT_COLUMNS = 9  # that a sentence is spread over
_MOST_ROWS = 1_000_000
_AS_TYPED = Column("Value")


class _Workbook:
    def __init__(self, buffer: io.BytesIO, paper: str) -> None:
        self.book = xlsxwriter.Workbook(buffer, {"in_memory": True})
        self.paper = 9 if paper == "A4" else 1
        self._formats: dict[str, Any] = {}
        self.sheet: Any = None
        self.row = 0

    def format(self, **properties: object) -> Any:
        key = repr(properties)
        if key not in self._formats:
            self._formats[key] = self.book.add_format({"valign": "top", **properties})
        return self._formats[key]

    def start_sheet(self, name: str) -> None:
        name = _cut(re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", name), 31)
        taken = {sheet.name.lower() for sheet in self.book.worksheets()}  # Excel's names know no letter case
        self.sheet = self.book.add_worksheet(f"{_cut(name, 27)} (2)" if name.lower() in taken else name)
        self.row = 0
        self.sheet.set_column(0, 0, 34)
        self.sheet.set_column(1, 30, 13)
        self.sheet.set_paper(self.paper)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def heading(self, text: str, size: int = 11) -> None:
        if self.row:
            self.row += 1
        self.sheet.write_string(self.row, 0, text, self.format(bold=True, font_size=size, font_color="#0B5A8C"))
        self.sheet.set_row(self.row, 1.5 * size)
        self.row += 1

    def sentence(self, text: str, tone: str = "") -> None:
        style = self.format(text_wrap=True, **_fill(tone))
        self.sheet.merge_range(self.row, 0, self.row, _TEXT_COLUMNS - 1, "", style)
        self.sheet.write_string(self.row, 0, text, style)  # never `write`, which would take =… for a formula
        self.sheet.set_row(self.row, 15 * (1 + len(text) // 140) + 2)
        self.row += 1

    def cells(self, cells: Sequence[Cell], columns: Sequence[Column], tone: str = "") -> None:
        for index, (cell, column) in enumerate(zip(cells, columns, strict=False)):
            if is_number(cell):
                style = self.format(num_format=_number_format(cell, column), **_fill(tone))
                self.sheet.write_number(self.row, index, cell, style)
            elif cell not in (None, ""):
                style = self.format(align="left", indent=min(index, 1), **_fill(tone))
                self.sheet.write_string(self.row, index, column.text(cell), style)
        self.row += 1

    def table(self, table: Table) -> None:
        self.heading(table.caption)
        for index, (column, numeric) in enumerate(zip(table.columns, table.numeric, strict=True)):
            place = {"align": "right", "indent": 0} if numeric else {"align": "left", "indent": min(index, 1)}
            style = self.format(bold=True, bottom=1, text_wrap=True, **place)
            self.sheet.write_string(self.row, index, column.title, style)
        lines = max((len(textwrap.wrap(column.title, 13)) for column in table.columns[1:]), default=1)
        self.sheet.set_row(self.row, 15 * max(lines, 1))
        self.row += 1
        for index, row in enumerate(table.rows[: max(_MOST_ROWS - self.row, 0)]):
            self.cells(row, table.columns, table.tones.get(index, ""))


def _cut(name: str, length: int) -> str:
    """Excel counts a name's length in UTF-16, in which an emoji takes two."""
    return name.encode("utf-16-le")[: 2 * length].decode("utf-16-le", errors="ignore").strip()


def _fill(tone: str) -> dict[str, str]:
    return {"bg_color": f"#{FILLS[tone]}"} if tone else {}


def _number_format(value: float, column: Column) -> str:
    """As the report shows it. The cell keeps all its digits."""
    if column is _AS_TYPED:
        return "General"
    text = column.text(value)
    if "×" in text:
        return "0.00E+00"
    return "0." + "0" * len(text.partition(".")[2]) if "." in text else "0"


def _with_numbers(table: Table) -> Table:
    """The input table holds text, for the printed reports. Its plain numbers become numbers, and the unit moves up."""
    rows: Rows = [
        [label, unit, float(value) if re.fullmatch(r"-?\d+(\.\d+)?(e[-+]\d+)?", value) else value]
        for label, value, unit in table.texts()
    ]
    return Table(table.caption, [table.columns[0], table.columns[2], _AS_TYPED], rows)


def export(report: Report, progress: Progress) -> bytes:
    buffer = io.BytesIO()
    project = report.project
    book = _Workbook(buffer, project.paper)
    book.start_sheet("Summary")
    book.heading(report.title, 15)
    fields = {"Office": project.office, "Job": project.job, "Engineer": project.engineer, "Checker": project.checker}
    fields |= {"Date": report.date, "Program": program_name(), "Seed": str(project.seed)}
    for item in fields.items():
        book.cells(item, [Column("")] * 2)
    for line in project.notes.splitlines():
        book.sentence(line)
    for chapter in report.chapters:
        book.heading(chapter.title)
        for verdict in chapter.document.verdicts:
            for line in () if verdict.background else verdict.in_full.splitlines():
                book.sentence(line, verdict.tone)
        for sentence in chapter.document.assumed:
            book.sentence(f"Assumed: {sentence}")
        for warning in chapter.document.warnings:
            book.sentence(f"Warning: {warning}", "warning")
    for table in report.comparisons:
        book.table(table)

    for number, chapter in enumerate(report.chapters, start=1):
        book.start_sheet(f"{number} {chapter.case or chapter.study}")
        book.heading(chapter.title, 15)
        plots: dict[str, Plot] = {}
        for section in report.sections(chapter):
            progress((number - 1) / len(report.chapters), "Writing the workbook")
            for block in printed(section.blocks, everything=True):
                if isinstance(block, Table):
                    book.table(_with_numbers(block) if block.role == "inputs" else block)
                elif isinstance(block, Working):
                    book.table(block.table)
                elif isinstance(block, Paragraph) and section.title != METHOD:
                    book.row += 1
                    book.sentence(block.text)
            for block in printed(section.blocks):
                if isinstance(block, Plot) and not block.diagram:
                    plots[block.title] = block
        if plots:
            book.start_sheet(f"{number} Plot data")
        for title, plot in plots.items():
            progress(number / len(report.chapters), "Writing the workbook")
            heading, *rows = plot_rows(plot)
            filled = [row + [None] * (len(heading) - len(row)) for row in rows]
            book.table(Table(title, [Column(str(text), 5) for text in heading], filled))
    book.book.close()
    return buffer.getvalue()
