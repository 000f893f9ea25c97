"""The cells of one sheet, before anything is known of their meaning."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

Cell = str | float
Place = tuple[int, int]  # a row's number, from 1, and a column's index, from 0
_RULE = re.compile(r"|:?[-=_–—−─`]+:?")  # of a line that is drawn with characters


class Formatted(float):
    """A number with the words that its cell's format shows around it, as in 200 kips."""

    before = ""
    after = ""


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty, each under the number that a spreadsheet shows for it."""

    rows: dict[int, list[Cell]]
    delimiter: str = ""
    written_widths: Mapping[int, int] = field(default_factory=dict)  # of each line of text, with its empty cells
    guessed_encoding: str = ""
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    remarks: tuple[str, ...] = ()
    problem: str = ""  # why this sheet cannot be read, which matters only if it is chosen
    turned: bool = False  # its rows are the sheet's columns
    is_hidden: bool = False
    lacks_formats: bool = False  # so that a unit or a raised mark in a cell may have been missed

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows.values()), default=0)

    def cell(self, row: int, index: int) -> Cell:
        cells = self.rows.get(row, ())
        return cells[index] if index < len(cells) else ""

    def row_name(self, row: int) -> str:
        return f"column {letters(row - 1)}" if self.turned else f"row {row}"

    def column_name(self, index: int) -> str:
        return f"row {index + 1}" if self.turned else f"column {letters(index)}"

    def transposed(self) -> "Grid":
        numbers = range(1, max(self.rows) + 1)
        columns = ((index + 1, [self.cell(row, index) for row in numbers]) for index in range(self.width))
        return replace(
            self,
            rows=filled_rows(columns),
            hidden_rows=frozenset(index + 1 for index in self.hidden_columns),
            hidden_columns=frozenset(row - 1 for row in self.hidden_rows),
            turned=not self.turned,
        )


def letters(index: int) -> str:
    """A column's name in a spreadsheet."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def text_of(cell: Cell) -> str:
    if isinstance(cell, Formatted):
        return f"{cell.before}{cell:.15g}{cell.after}".strip()
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(cell.split())


def to_cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value if isinstance(value, Formatted) else float(value)
    text = str(value)
    if not text.isascii():
        text = unicodedata.normalize("NFC", re.sub("[\u00ad\u200b\u200e\u200f\u2060\ufeff]", "", text))
    return text.strip("\0").strip()


def filled_rows(rows: Iterable[tuple[int, Iterable[object]]]) -> dict[int, list[Cell]]:
    """Without the empty rows, and without the empty cells at the end of each."""
    filled = {}
    for number, values in rows:
        cells = list(map(to_cell, values))
        while cells and cells[-1] == "":
            cells.pop()
        is_rule = all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in cells)
        if not is_rule or (len(cells) == 1 and len(str(cells[0])) < 3):  # a lone dash stands for a missing number
            filled[number] = cells
    return filled
