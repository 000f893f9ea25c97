"""OpenDocument spreadsheets, in which each cell holds the text that it shows beside its value."""

import re
import zipfile
from collections.abc import Iterator
from itertools import chain
from xml.etree.ElementTree import Element, iterparse

from solver.tables.grid import Cell, Grid
from solver.tables.numbers import written
from solver.tables.options import MAX_LINES, TableError
from solver.tables.workbooks.formats import STRUCK_OUT, Run, shown_text, with_unit, with_words
from solver.tables.workbooks.sheet_cells import MAX_XML_BYTES, TOO_LARGE, SheetCells

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_MOST_COLUMNS = 16_384
_NUMBER = re.compile(r"(\D*?)([.,]?\d(?:[\d.,'’\s/]*\d)?(?:E[-+]?\d+)?)[.,]?(.*)", re.DOTALL)
Styles = dict[str, dict[str, str]]  # the properties of each


def read_ods(archive: zipfile.ZipFile) -> dict[str, Grid]:
    parts = [archive.getinfo(name) for name in ("styles.xml", "content.xml") if name in archive.namelist()]
    if any(part.file_size > MAX_XML_BYTES for part in parts):
        raise TableError(TOO_LARGE)
    grids = {}
    styles: Styles = {}
    cells = SheetCells()
    column_styles: list[str] = []
    rows_passed = 0
    for _, element in chain.from_iterable(iterparse(archive.open(part)) for part in parts):
        if name := element.get(f"{_STYLE}name"):  # a style, or a number format with its words
            properties = {key: value for part in element.iter() for key, value in part.items()}
            styles[name] = properties | {"words": "".join(element.itertext())}
        elif element.tag == f"{_TABLE}table-column":
            indices = range(len(column_styles), len(column_styles) + _count(element, "number-columns-repeated"))
            column_styles += [element.get(f"{_TABLE}default-cell-style-name", "")] * len(indices[:_MOST_COLUMNS])
            cells.hidden_columns.update(indices[:_MOST_COLUMNS] if _is_hidden(element) else ())
        elif element.tag == f"{_TABLE}table-row":
            numbers = range(rows_passed + 1, rows_passed + 1 + _count(element, "number-rows-repeated"))
            rows_passed += len(numbers)
            _add_rows(cells, numbers[: MAX_LINES + 1], element, styles, column_styles)
            element.clear()
        elif element.tag == f"{_TABLE}table":
            cells.is_hidden = styles.get(element.get(f"{_TABLE}style-name", ""), {}).get(f"{_TABLE}display") == "false"
            grids[element.get(f"{_TABLE}name", "")] = cells.grid()
            cells, column_styles, rows_passed = SheetCells(), [], 0
    return grids


def _add_rows(cells: SheetCells, numbers: range, row: Element, styles: Styles, column_styles: list[str]) -> None:
    filled: dict[int, Cell] = {}
    index = 0
    for cell in row if not cells.problem else ():
        repeats = _count(cell, "number-columns-repeated")
        style = cell.get(f"{_TABLE}style-name") or "".join(column_styles[index : index + 1])
        if cell.tag == f"{_TABLE}table-cell" and (value := _shown(cell, styles, styles.get(style, {}))) != "":
            filled |= dict.fromkeys(range(index, index + min(repeats, _MOST_COLUMNS)), value)
            below, beside = (_count(cell, f"number-{way}-spanned") - 1 for way in ("rows", "columns"))
            if below or beside:
                cells.merges.append(((numbers[0], index), (numbers[0] + below, index + beside)))
        index += repeats
    for number in numbers if filled else ():
        if not cells.problem:
            cells.add_row(number, filled)
            cells.hidden_rows.update([number] if _is_hidden(row) else ())


def _count(element: Element, name: str) -> int:
    return max(int(element.get(_TABLE + name, "1")), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _run(text: str, font: dict[str, str]) -> Run:
    is_raised = re.match(r"super|[1-9]", font.get(f"{_STYLE}text-position", ""))
    line = font.get(f"{_STYLE}text-line-through-type") or font.get(f"{_STYLE}text-line-through-style", "none")
    return Run(text, bool(is_raised), line != "none")


def _runs(element: Element, styles: Styles, outer: dict[str, str]) -> Iterator[Run]:
    font = outer | styles.get(element.get(f"{_TEXT}style-name", ""), {})
    is_a_gap = element.tag in (f"{_TEXT}p", f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
    yield _run(" " * is_a_gap + (element.text or ""), font)
    for inner in element:
        yield from _runs(inner, styles, font)
        yield _run(inner.tail or "", font)


def _shown(cell: Element, styles: Styles, font: dict[str, str]) -> Cell:
    text = shown_text([run for line in cell.iterfind(f"{_TEXT}p") for run in _runs(line, styles, font)]).strip()
    is_number = cell.get(f"{_OFFICE}value-type") in ("float", "percentage", "currency")
    if not is_number or text.startswith(("#N", "#D", "#R", "#V", "Err:", STRUCK_OUT)):
        words = styles.get(font.get(f"{_STYLE}data-style-name", ""), {}).get("words", "")
        return cell.get(f"{_OFFICE}date-value") or with_unit(text, words)
    value = float(cell.get(f"{_OFFICE}value", "nan"))
    parts = _NUMBER.fullmatch(text)
    return with_words(value / _scale(value, parts[2]), parts[1], parts[3]) if parts else value


def _scale(value: float, digits: str) -> float:
    """A format may show a number in thousands or millions."""
    for scale in (1, 1e3, 1e6, 1e9):
        if any(abs(abs(value) / scale - seen) <= 0.5 + 0.05 * seen for seen in written(digits).values.values()):
            return scale
    return 1
