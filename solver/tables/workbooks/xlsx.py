"""XLSX workbooks by openpyxl. calamine reads those that openpyxl cannot, such as XLSB, but tells no formats."""

import io
import warnings
from dataclasses import replace
from typing import Any

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import WorkSheetParser

from solver.tables.grid import Cell, Grid, to_cell
from solver.tables.options import MAX_CELLS, TOO_MANY_CELLS, TableError
from solver.tables.workbooks.formats import STRUCK_OUT, Run, shown, shown_text
from solver.tables.workbooks.sheet_cells import MAX_XML_BYTES, TOO_LARGE, SheetCells

warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")  # of what it would lose in saving


class _SheetParser(WorkSheetParser):  # type: ignore[misc]
    """openpyxl's public readers either skip merges and hidden rows, or fill in every cell up to a stray one."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell = super().parse_cell(element)
        if cell["value"] is None and cell["data_type"] != "str" and element.find("{*}f") is not None:
            cell["value"] = "#NOT CALCULATED"  # a formula that was saved without its result
        return cell


def read_xlsx(data: bytes) -> dict[str, Grid]:
    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False, rich_text=True)
    parts = [part for part in reader.archive.infolist() if part.filename.endswith(".xml")]
    if any(part.file_size > MAX_XML_BYTES for part in parts if part.filename.count("/") < 2):
        raise TableError(TOO_LARGE)
    try:
        reader.read()
        links = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        grids = {sheet.title: _grid(reader, sheet, links[sheet.title]) for sheet in reader.wb.worksheets}
    except (OSError, TypeError, ValueError, LookupError):
        grids = {}
    return grids if any(grid.rows or grid.problem for grid in grids.values()) else _values_alone(data)


def _grid(reader: Any, sheet: Any, part: str) -> Grid:
    cells = SheetCells(is_hidden=sheet.sheet_state != "visible")
    if reader.archive.getinfo(part).file_size > MAX_XML_BYTES:
        return replace(cells, problem=TOO_LARGE).grid()
    book = reader.wb
    source = reader.archive.open(part)
    parser = _SheetParser(source, reader.shared_strings, True, book.epoch, book._date_formats, rich_text=True)
    for number, row in parser.parse():
        filled = (ReadOnlyCell(sheet, **cell) for cell in row if cell["value"] is not None)
        cells.add_row(number, {cell.column - 1: _shown(cell) for cell in filled})
        if cells.problem:
            break
    cells.hidden_rows = {int(number) for number, row in parser.row_dimensions.items() if _is_hidden(row)}
    for columns in filter(_is_hidden, parser.column_dimensions.values()):
        cells.hidden_columns.update(range(int(columns["min"]) - 1, int(columns["max"])))
    for merge in parser.merged_cells.mergeCell if parser.merged_cells else ():
        cells.merges.append(((merge.min_row, merge.min_col - 1), (merge.max_row, merge.max_col - 1)))
    return cells.grid()


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("hidden") in ("1", "true")


def _shown(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, str | list):  # a list has a part for each font
        parts = [value] if isinstance(value, str) else value
        fonts = [(unescape(str(part)), getattr(part, "font", cell.font)) for part in parts]
        value = shown_text([Run(text, font.vertAlign == "superscript", bool(font.strike)) for text, font in fonts])
    elif cell.font.strike:
        return STRUCK_OUT
    return shown(to_cell(value), cell.number_format)


def _values_alone(data: bytes) -> dict[str, Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book: Any = CalamineWorkbook.from_filelike(io.BytesIO(data))
    grids = {}
    for about in (about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet):
        sheet = book.get_sheet_by_name(about.name, load_merged_cells=True)
        cells = SheetCells(is_hidden=about.visible != SheetVisibleEnum.Visible)
        cells.problem = TOO_MANY_CELLS if (sheet.total_height + 1) * (sheet.total_width + 1) > MAX_CELLS else ""
        rows = () if cells.problem else sheet.to_python(skip_empty_area=False, preserve_errors=True)
        for number, row in enumerate(rows, start=1):
            cells.add_row(number, {index: to_cell(getattr(cell, "value", cell)) for index, cell in enumerate(row)})
            if cells.problem:
                break
        cells.merges = [((top + 1, left), (end + 1, right)) for (top, left), (end, right) in sheet.merged_cell_ranges]
        grids[about.name] = replace(cells.grid(), lacks_formats=True)
    return grids
