"""XLS workbooks, by xlrd."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from solver.tables.grid import Cell, Grid, to_cell
from solver.tables.workbooks.formats import STRUCK_OUT, Run, shown, shown_text
from solver.tables.workbooks.sheet_cells import SheetCells

_YEAR_9999 = 2_956_000  # days; Excel shows a later date as ########


def read_xls(data: bytes) -> dict[str, Grid]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return {sheet.name: _grid(sheet) for sheet in book.sheets()}


def _grid(sheet: Any) -> Grid:
    cells = SheetCells(is_hidden=sheet.visibility != 0)
    for row in range(sheet.nrows):
        cells.add_row(row + 1, {index: _shown(sheet, row, index) for index in range(sheet.row_len(row))})
        if cells.problem:
            break
    cells.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
    cells.hidden_columns = {index for index, info in sheet.colinfo_map.items() if info.hidden}
    cells.merges = [((top + 1, left), (end, right - 1)) for top, end, left, right in sheet.merged_cells]
    return cells.grid()


def _shown(sheet: Any, row: int, index: int) -> Cell:
    book = sheet.book
    cell = sheet.cell(row, index)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#N/A")
    if cell.value == "":
        return ""
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode)) if 0 <= cell.value < _YEAR_9999 else "########"
    style = book.xf_list[cell.xf_index]
    value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
    if isinstance(value, str):
        starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, index), ()), (len(value), 0)]
        runs = [(value[start:end], book.font_list[font]) for (start, font), (end, _) in pairwise(starts)]
        value = shown_text([Run(text, font.escapement == 1, bool(font.struck_out)) for text, font in runs])
    elif book.font_list[style.font_index].struck_out:
        return STRUCK_OUT
    return shown(to_cell(value), book.format_map[style.format_key].format_str or "General")
