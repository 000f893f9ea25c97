"""Gathers one sheet's cells from any format of workbook, within the limits."""

from dataclasses import dataclass, field
from itertools import pairwise

from solver.tables.grid import Cell, Grid, Place, filled_rows, letters
from solver.tables.options import MAX_CELLS, MAX_LINES, TOO_MANY_CELLS, too_many_rows
from solver.wording import listing

MAX_XML_BYTES = 60_000_000
TOO_LARGE = f"unpacks to more than the limit of {MAX_XML_BYTES // 10**6} MB."
_MOST_STRAYS = 5
_FAR_ROWS = 1000  # a cell beyond so many empty rows or columns is no part of the table
_FAR_COLUMNS = 200


@dataclass
class SheetCells:
    """A reader stops at the first `problem`, which matters only if this sheet is chosen."""

    is_hidden: bool = False
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merges: list[tuple[Place, Place]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    problem: str = ""
    count: int = 0

    def add_row(self, number: int, cells: dict[int, Cell]) -> None:
        if filled := {index: cell for index, cell in cells.items() if cell != ""}:
            self.rows[number] = filled
            self.count += len(filled)
        if len(self.rows) > MAX_LINES or self.count > MAX_CELLS:
            self.problem = TOO_MANY_CELLS if self.count > MAX_CELLS else too_many_rows()

    def grid(self) -> Grid:
        last_row = _before_a_gap(set(self.rows), _FAR_ROWS)
        last_column = _before_a_gap({index for row in self.rows.values() for index in row}, _FAR_COLUMNS)
        strays = [
            f"{letters(index)}{number}"
            for number, row in self.rows.items()
            for index in row
            if number > last_row or index > last_column
        ]
        if len(strays) > _MOST_STRAYS:
            self.problem = f"has cells far from the rest, such as {strays[0]}. Delete them, or move them up."
        if len(self.rows) * (last_column + 1) > MAX_CELLS:
            self.problem = TOO_MANY_CELLS
        if self.problem:
            return Grid({}, problem=self.problem, is_hidden=self.is_hidden)
        self._spread_merges(last_column)
        numbers = sorted(number for number in self.rows if number <= last_row)
        indices = range(last_column + 1)
        return Grid(
            filled_rows((number, [self.rows[number].get(index, "") for index in indices]) for number in numbers),
            hidden_rows=frozenset(self.hidden_rows),
            hidden_columns=frozenset(self.hidden_columns),
            remarks=(f"Far outside the table, and not read: cell {listing(strays)}.",) if strays else (),
            is_hidden=self.is_hidden,
        )

    def _spread_merges(self, last_column: int) -> None:
        """A merged cell holds for each row and column that it spans. A row that holds nothing else stays empty."""
        last_row = max(self.rows, default=0)
        for (top, left), (bottom, right) in self.merges:
            value = self.rows.get(top, {}).get(left, "")
            is_title = left == 0 and top == bottom and len(self.rows.get(top, ())) == 1
            if value == "" or is_title:
                continue
            for number in filter(self.rows.__contains__, range(top, min(bottom, last_row) + 1)):
                self.rows[number] |= dict.fromkeys(range(left, min(right, last_column) + 1), value)


def _before_a_gap(numbers: set[int], gap: int) -> int:
    ends = (low for low, high in pairwise(sorted(numbers)) if high - low > gap)
    return next(ends, max(numbers, default=0))
