"""The values of one column, in our unit."""

import math
import re
from dataclasses import dataclass, field

from solver.tables import units
from solver.tables.grid import Cell, Formatted, text_of
from solver.tables.headings import WantedColumn
from solver.tables.layout import Sheet
from solver.tables.matching import choice_in
from solver.tables.numbers import is_empty, says_not_given, written
from solver.tables.options import TableError

_DITTO = {'"', "''", "”", "“", "„", "〃", "″", "ditto", "do.", "idem", "同上", '-"-', "-//-"}


@dataclass(eq=False)
class ColumnValues:
    """Each list and table is by the row's number."""

    sheet: Sheet
    column: WantedColumn
    index: int
    unit: str
    decimal: str | None
    values: dict[int, Cell] = field(default_factory=dict)
    as_written: dict[int, float] = field(default_factory=dict)  # NaN where there is no number
    unreadable: dict[int, str] = field(default_factory=dict)  # why
    refused: dict[int, TableError] = field(default_factory=dict)  # which stops the reading, if the row is used
    marked: list[int] = field(default_factory=list)
    repeated: list[int] = field(default_factory=list)
    blank: list[int] = field(default_factory=list)
    own_units: dict[int, str] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.sheet.headings[self.index].title

    @property
    def stated_units(self) -> list[str]:
        return list(dict.fromkeys(filter(None, [self.unit, *self.own_units.values()])))

    def read(self, rows: list[int]) -> "ColumnValues":
        above: Cell = ""
        for row in rows:
            cell = self.sheet.grid.cell(row, self.index)
            if isinstance(cell, str) and cell.lower() in _DITTO and above != "":
                cell = above
                self.repeated.append(row)
            above = cell
            self.as_written[row] = math.nan
            self._read_cell(row, cell)
        self._ask_about_bare_numbers()
        return self

    def _ask_about_bare_numbers(self) -> None:
        """120 under 200 kips may be in kips too, with its format forgotten."""
        ours = self.column.unit
        foreign = [
            unit
            for row, unit in self.own_units.items()
            if ours and units.factor(unit, ours) != 1
            if ours != "mm" or isinstance(self.sheet.grid.cell(row, self.index), Formatted)
        ]
        for row, value in self.as_written.items() if foreign and not self.unit else ():
            if row not in self.own_units and abs(value) > 0:
                cause = f"{value:g} has no unit, where other cells are in {foreign[0]}."
                self._refuse(row, cause, "units", f'{{ {self.column.key} = "{foreign[0]}" }}')

    def _read_cell(self, row: int, cell: Cell) -> None:
        column = self.column
        if column.blank is not None and (is_empty(cell) or (column.may_not_apply and says_not_given(cell))):
            self.values[row] = column.blank
            self.blank.append(row)
        elif cell == "":
            self.unreadable[row] = f"where “{self.title}” is empty"
        elif column.number:
            self._read_number(row, cell)
        elif not column.choices:
            self.values[row] = text_of(cell)
        elif choice := choice_in(text_of(cell), column):
            self.values[row] = choice
        else:
            self._cannot_read(row, cell, f"none of {', '.join(column.choices)}")

    def _cannot_read(self, row: int, cell: Cell, what: str) -> None:
        self.unreadable[row] = f"where “{self.title}” is “{text_of(cell)[:40]}”, which is {what}"

    def _read_number(self, row: int, cell: Cell) -> None:
        assert self.column.number
        ours = self.column.unit
        is_signed_force = ours in ("kN", "kNm") and self.column.number.low < 0
        negative = re.fullmatch(r"\((.+)\)|(.+)-", cell) if is_signed_force and isinstance(cell, str) else None
        values, own_unit, marked = written(f"-{negative[1] or negative[2]}" if negative else cell)
        value = values.get(self.decimal) if self.decimal else next(iter(values.values()), None)
        scale = units.factor(own_unit or self.unit, ours) if ours else 1.0
        if value is None or scale is None:
            self._cannot_read(row, cell, "no number" if value is None else f"not in a unit like {ours}")
            return
        self.as_written[row] = value if abs(value) <= 1e30 else math.nan
        if marked:
            self.marked.append(row)
        if own_unit:
            self.own_units[row] = own_unit
        if self.decimal is None and len(set(values.values())) > 1:
            self._refuse(row, f"“{cell}” may mean {values['.']:g} or {values[',']:g}.", "decimal", '"." or ","')
            return
        try:
            self.values[row] = self.column.number.check(value if scale == 1 else float(f"{value * scale:.15g}"))
        except ValueError as error:
            read_in = f" It was read in {own_unit or self.unit}." if scale != 1 else ""
            self._refuse(row, f"{error}{read_in}", "skip_rows", f"[{row}]")

    def _refuse(self, row: int, cause: str, setting: str, example: str) -> None:
        grid = self.sheet.grid
        place = f"{grid.row_name(row)}, {'row' if grid.turned else 'column'} “{self.title}”"
        self.refused[row] = TableError(f"{place}: {cause}", setting, example, row)
