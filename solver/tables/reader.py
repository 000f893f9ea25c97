"""From a sheet to the wanted columns, with a log of every row and column."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from solver.tables import units
from solver.tables.encodings import CODE_PAGES
from solver.tables.headings import WantedColumn
from solver.tables.import_log import CONVERTED, ColumnUse, ImportLog, RowLeftOut, checksum, reasons
from solver.tables.layout import Sheet
from solver.tables.matching import settled, skipped_columns, unit_of
from solver.tables.numbers import decimal_mark, is_empty, is_number, stands_for_a_number, written
from solver.tables.options import Reading, TableError
from solver.tables.rows import RowSorter
from solver.tables.values import ColumnValues
from solver.wording import listing

NAME_KEYS = ("id", "name")  # of the column by which messages name a row


@dataclass(frozen=True)
class ImportedTable:
    columns: dict[str, list[Any]]  # by key, in our units
    rows: list[int]  # their numbers on the sheet
    account: ImportLog

    def log_as_stored(self) -> dict[str, Any]:
        return self.account.model_dump(mode="json", exclude_defaults=True)

    def as_stored(self, source: str) -> dict[str, Any]:
        return {"source": source, **self.columns, "account": self.log_as_stored()}


class TableReader:
    def __init__(self, sheet: Sheet, wanted: Sequence[WantedColumn], reading: Reading, every_row_counts: bool = False):
        self.sheet = sheet
        self.grid = sheet.grid
        self.reading = reading
        self.name_column = next((column for column in wanted if column.key in NAME_KEYS), None)
        self.matches = settled(sheet, wanted, reading)
        self.places = {column: match.index for column, match in self.matches.items() if match.index is not None}
        name_index = self.places.get(self.name_column) if self.name_column else None
        self.sorter = RowSorter(sheet, self.places, reading, name_index, every_row_counts)
        self.unit_sources: dict[WantedColumn, str] = {}
        self.columns: list[ColumnValues] = []

    def read(
        self, source: str, excluded: Collection[str] = (), unsuited: Callable[[str], str] | None = None
    ) -> ImportedTable:
        """Rows named in `excluded` need not be in range. `unsuited` says why the table cannot hold a name, if so."""
        for setting, rows in (("skip_rows", self.reading.skip_rows), ("keep_rows", self.reading.keep_rows)):
            if unknown := sorted(set(rows) - set(self.sheet.body)):
                raise TableError(f"has no {self.grid.row_name(unknown[0])} under its headings.", setting)
        self.sorter.set_text_aside()
        for row in self.sorter.data:
            if unsuited and (reason := unsuited(self.sorter.name(row))):
                self.sorter.left_out[row] = "unsuited", reason
        self._read_columns()
        numbers = np.transpose([list(read.as_written.values()) for read in self.columns if read.column.number])
        self.sorter.set_summaries_aside(dict(zip(self.sorter.data, numbers, strict=False)))
        # A row with no name is known by its place among the data, which must not shift when another is left out.
        places = {row: str(place) for place, row in enumerate(self.sorter.data, start=1)}
        names = {row: self.sorter.name(row) or place for row, place in places.items()}
        if by_place := self._excluded_by_place(places, names, excluded):
            names = places
            self.sorter.remarks.append(by_place)
        used = self._usable(names, excluded)
        values = {read.column.key: [read.values[row] for row in used] for read in self.columns}
        if self.name_column and self.name_column.key == "id" and (by_place or len(used) < len(names)):
            values["id"] = [names[row] for row in used]
        left_out = [
            RowLeftOut(row=row, place=self.grid.row_name(row), kind=kind, reason=why, name=self._name(row, names))
            for row, (kind, why) in sorted(self.sorter.left_out.items())
        ]
        self._require_most(used, left_out)
        log = ImportLog(
            source=f"{source}, sheet {self.sheet.name}" if self.sheet.other_sheets else source,
            used=len(used),
            columns=tuple(self._column_uses(used)),
            left_out=tuple(left_out),
            doubts=(*self.grid.remarks, *self._column_remarks(), *self._row_remarks(used), *self.sorter.remarks),
            notes=tuple(self._notes(used)),
            lacks_formats=self.grid.lacks_formats,
        )
        return ImportedTable(values, used, log)

    def _excluded_by_place(self, places: dict[int, str], names: dict[int, str], excluded: Collection[str]) -> str:
        """A warning, if they are. Older projects count the rows unless a heading is exactly a name for the ids."""
        column = self.name_column
        if column is None or column not in self.places or column.key in self.reading.columns:
            return ""
        heading = self.sheet.headings[self.places[column]]
        meant = [row for row, place in places.items() if place in excluded]
        if column.is_exactly(heading) or len(meant) < len(set(excluded)):
            return ""
        if meant == [row for row, name in names.items() if name in excluded]:
            return ""
        rows = listing(f"{self.grid.row_name(row)} ({names[row]})" for row in meant)
        setting = f'reading.columns = {{ {column.key} = "{heading.title}" }}'
        return (
            f"The numbers in exclude count the tests from the top, so they mean {rows}. To go by name, set {setting}."
        )

    def _name(self, row: int, names: dict[int, str]) -> str:
        is_numbered = self.name_column and self.name_column.key == "id"
        name = names.get(row, "") if is_numbered else self.sorter.name(row)[:60]
        return "" if self.sorter.left_out[row][0] == "text" or stands_for_a_number(name) else name

    def _read_columns(self) -> None:
        rows = self.sorter.data
        cells = (self.grid.cell(row, index) for column, index in self.places.items() if column.number for row in rows)
        decimal = self.reading.decimal or decimal_mark(cells, self.grid.delimiter)
        notes = self.sorter.notes()
        for column, index in self.places.items():
            unit = ""
            if column.number:
                unit, self.unit_sources[column] = unit_of(self.sheet, column, index, self.reading, notes)
            self.columns.append(ColumnValues(self.sheet, column, index, unit, decimal).read(rows))

    def _usable(self, names: dict[int, str], excluded: Collection[str]) -> list[int]:
        left_out = self.sorter.left_out
        skipped = set(self.reading.skip_rows)
        heading_rows = [*self.sheet.heading_rows, *self.sorter.repeated_headings]
        headed = max((len(self.grid.rows[row]) for row in heading_rows), default=None)
        written_width = max((self.grid.written_widths.get(row, 0) for row in heading_rows), default=0)
        for row, name in names.items():
            unreadable = next((read.unreadable[row] for read in self.columns if row in read.unreadable), "")
            refusal = next((read.refused[row] for read in self.columns if row in read.refused), None)
            misfit = self._misfit(row, headed, written_width)
            if row in skipped or (name in excluded and (unreadable or refusal or misfit)):
                left_out[row] = "by the user", unreadable
            elif misfit:
                raise misfit
            elif unreadable:
                left_out[row] = "unreadable", unreadable
            elif refusal:
                raise refusal
        return self.sorter.data

    def _misfit(self, row: int, headed: int | None, written_width: int) -> TableError | None:
        """With commas or spaces between the cells, one too many or too few moves the rest to other columns."""
        cells = self.grid.rows[row]
        if headed is None or self.grid.turned or self.grid.delimiter not in (",", " "):
            return None
        place = self.grid.row_name(row)
        # A remark after the last column moves nothing, unless that column holds remarks too.
        is_remark = (
            headed > 1 and is_number(self.grid.cell(row, headed - 1)) and not any(map(is_number, cells[headed:]))
        )
        if len(cells) > headed and self.grid.written_widths.get(row, 0) > written_width and not is_remark:
            cause = "has more cells than there are headings: a comma or space in a cell needs quotes."
        elif len(cells) < headed and self.grid.delimiter == " ":
            cause = "has fewer cells than there are headings, and spaces do not show which is missing."
        else:
            return None
        return TableError(f"{place} {cause}", "skip_rows", f"[{row}]", row)

    def _require_most(self, used: list[int], left_out: list[RowLeftOut]) -> None:
        """Where words stand in most cells of a column, it is the wrong column or is written in an unknown way."""
        lost = [row for row in left_out if row.kind == "unreadable"]
        if not used:
            named = lost or [row for row in left_out if row.kind == "unsuited"]
            why = f": {reasons(named[:3])}" if named else ""
            raise TableError(f"has no row that can be used{why}.")
        for read in self.columns:
            cells = [(row, self.grid.cell(row.row, read.index)) for row in lost if row.row in read.unreadable]
            wordy = [row for row, cell in cells if cell != "" and not stands_for_a_number(cell)]
            if len(wordy) > max(len(used), 2):
                raise TableError(f"most rows cannot be read, such as {reasons(wordy[:1])}.", row=wordy[0].row)

    def _column_uses(self, used: list[int]) -> Iterator[ColumnUse]:
        skipped = skipped_columns(self.sheet, self.reading)
        for index, heading in enumerate(self.sheet.headings):
            readers = [read for read in self.columns if read.index == index]
            for read in readers:
                is_stored = read.column.number and not read.column.beside  # a histogram's ends become its edges
                total = checksum(float(read.values[row]) for row in used) if is_stored else 0
                use = ColumnUse(heading=heading.title, quantity=read.column.key, note=_unit_note(read), checksum=total)
                blank = set(read.blank) if read.column.blank != "" else set()
                rows = tuple(place for place, row in enumerate(used) if row in blank) if blank else ()
                yield use.model_copy(update={"blank_rows": rows}) if rows else use
            cells = [] if readers else [self.grid.cell(row, index) for row in used]
            has_values = any(not is_empty(cell) and written(cell).values.get(".") != 0 for cell in cells)
            if not readers and (heading.lines or has_values):
                note = "left out by the user" if index in skipped else "" if has_values else "empty or 0"
                yield ColumnUse(heading=heading.title, note=note, has_values=has_values, no_force=index in skipped)

    def _column_remarks(self) -> Iterator[str]:
        by_index: dict[int, list[ColumnValues]] = {}
        for read in self.columns:
            by_index.setdefault(read.index, []).append(read)
        for index, readers in by_index.items():
            keys = listing(read.column.key for read in readers)
            if len(readers) > 1 or self.matches[readers[0].column].inferred:
                yield f"“{readers[0].title}” is taken as {keys}."
            if index in self.grid.hidden_columns:
                yield f"“{readers[0].title}” is hidden in the workbook, and is used."
        foreign = [read for read in self.columns if _is_foreign(read.unit)]
        for read in self.columns:
            stated = listing(unit for unit in read.stated_units if _is_foreign(unit))
            if stated and read.column.or_the_only and read.column.unit:
                yield f"“{read.title}” is converted from {stated} to {read.column.unit}."
            elif stated and read.column.or_the_only:
                yield f"“{read.title}” is in {stated}, and is not converted."
            elif read in foreign and self.unit_sources[read.column]:
                yield f"“{read.title}” is read in {read.unit}, as {self.unit_sources[read.column]} says."
        kinds = {read.column.unit for read in foreign} - {""}
        for read in self.columns:
            if read.column.unit in kinds and not read.stated_units:
                yield f"“{read.title}” states no unit and is read in {read.column.unit}, though others differ."

    def _row_remarks(self, used: list[int]) -> Iterator[str]:
        if hidden := [self.grid.row_name(row) for row in used if row in self.grid.hidden_rows]:
            yield f"Hidden in the workbook, and used like the rest: {listing(hidden)}."
        if odd := [self.grid.row_name(row) for row in self.sorter.odd_ones()]:
            yield f"Used as data, though not named as the other rows are: {listing(odd)}."
        in_use = set(used)
        for read in self.columns:
            if marked := self._places(read.marked, in_use):
                yield f"“{read.title}” has the mark of a footnote in {marked}. The number is used."
            own = {units.factor(unit, units.kind(unit)) for row, unit in read.own_units.items() if row in in_use}
            if not read.column.unit and len(own) > 1:
                raise TableError(f"column “{read.title}” mixes units: {listing(set(read.own_units.values()))}.")

    def _notes(self, used: list[int]) -> Iterator[str]:
        in_use = set(used)
        for read in self.columns:
            if repeated := self._places(read.repeated, in_use):
                yield f"“{read.title}” repeats the cell above in {repeated}."
            if read.column.blank != "" and (blank := self._places(read.blank, in_use)):
                yield f"“{read.title}” is empty in {blank}, so it is not given there."
        if self.grid.turned:
            yield "The headings run down the sheet, so each of its columns is read as one row."
        if page := self.grid.guessed_encoding:
            yield f"The encoding is taken as {CODE_PAGES[page]} ({page}). A wrong one spoils words, but no digit."
        if self.grid.is_hidden:
            yield "The sheet is hidden in the workbook."
        if self.sheet.other_sheets:
            yield f"Sheets that are not read: {listing(self.sheet.other_sheets)}."

    def _places(self, rows: list[int], in_use: set[int]) -> str:
        return listing(self.grid.row_name(row) for row in rows if row in in_use)


def _is_foreign(unit: str) -> bool:
    return units.kind(unit) not in ("", "other") and units.factor(unit, units.kind(unit)) != 1


def _unit_note(read: ColumnValues) -> str:
    ours = read.column.unit
    stated = read.stated_units
    if not stated:
        return f"{ours} assumed" if ours else ""
    is_converted = ours and any(units.factor(unit, ours) != 1 for unit in stated)
    return listing(stated) + CONVERTED + ours if is_converted else listing(stated)
