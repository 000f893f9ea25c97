"""Which rows under the headings are data, and what the others are."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from solver.results import Array
from solver.tables import summaries, units
from solver.tables.grid import Cell, text_of
from solver.tables.headings import Heading, WantedColumn, words
from solver.tables.import_log import RowKind
from solver.tables.layout import Sheet, is_unit_row, named_columns
from solver.tables.numbers import is_number, stands_for_a_number
from solver.tables.options import Reading, TableError

Numbers = Mapping[int, Array]  # of each row that is not text, with NaN where a cell holds none
_NOTE = re.compile(r"[*†‡¹²³]|# |\(?[a-f1-9]\)\s*\S|(notes?|sources?|remarks?|anmerkung|quelle)\b", re.IGNORECASE)
_NEAR_THE_END = 6  # rows, in which statistics with no label are looked for
_MOST_SUSPECTS = 100
_SURE_EVIDENCE = 3  # columns that all hold the same statistic


def quoted(cells: Sequence[Cell]) -> str:
    text = ", ".join(dict.fromkeys(filter(None, map(text_of, cells))))
    return f"“{text[:150]}{'…' * (len(text) > 150)}”"


def _counts_the_columns(cells: Sequence[Cell]) -> bool:
    texts = [text_of(cell).strip("()") for cell in cells if cell != ""]
    return len(texts) > 4 and texts == [str(number) for number in range(1, len(texts) + 1)]


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", name)


@dataclass
class RowSorter:
    """Fills `left_out` with the rows that are no data. If `every_row_counts`, one that may be data is never dropped."""

    sheet: Sheet
    places: Mapping[WantedColumn, int]
    reading: Reading
    name_index: int | None
    every_row_counts: bool
    left_out: dict[int, tuple[RowKind, str]] = field(default_factory=dict)
    repeated_headings: list[int] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def data(self) -> list[int]:
        return [row for row in self.sheet.body if row not in self.left_out]

    @cached_property
    def _with_numbers(self) -> set[int]:
        numeric = [index for column, index in self.places.items() if column.number]
        return {row for row in self.sheet.body if any(is_number(self.sheet.grid.cell(row, at)) for at in numeric)}

    def name(self, row: int) -> str:
        return "" if self.name_index is None else text_of(self.sheet.grid.cell(row, self.name_index))

    def set_text_aside(self) -> None:
        grid = self.sheet.grid
        numeric = [index for column, index in self.places.items() if column.number]
        shapes = {_shape(self.name(row)) for row in self._with_numbers} - {""}
        for row in self.sheet.rows_above:
            is_data = sum(is_number(grid.cell(row, index)) for index in numeric) > max(len(numeric) / 2, 2)
            self.left_out[row] = ("unreadable", "above the headings") if is_data else ("text", quoted(grid.rows[row]))
        other_headings = None
        for row in self.sheet.body:
            cells = grid.rows[row]
            used = [grid.cell(row, index) for index in numeric]
            if row == self.sheet.body[0] and _counts_the_columns(cells):
                self.left_out[row] = "text", "the columns' numbers"
            elif row in self._with_numbers:
                if _NOTE.match(self._labels(row)[0]) and 2 * sum(map(is_number, used)) < len(used):
                    self.left_out[row] = "text", quoted(cells)
                elif other_headings and row not in self.reading.keep_rows:
                    self.left_out[row] = "unreadable", f"under other headings or units, in {other_headings}"
            elif self._repeats_the_headings(row):
                self.repeated_headings.append(row)
                self.left_out[row] = "text", "the headings again"
                other_headings = None
            elif self._changes_the_headings(cells) or self._changes_the_units(row):
                self.left_out[row] = "text", quoted(cells)
                other_headings = grid.row_name(row)
            elif not self._lacks_its_numbers(row, used, shapes):
                self.left_out[row] = "text", quoted(cells)

    def _repeats_the_headings(self, row: int) -> bool:
        """In the columns that are used, or in all where a new one could hold a force."""
        grid = self.sheet.grid
        numeric = [index for column, index in self.places.items() if column.number]
        compared = range(min(numeric), grid.width) if self.every_row_counts else numeric
        own, *headings = (
            [words(text_of(grid.cell(number, index))) for index in compared]
            for number in (row, *self.sheet.heading_rows)
        )
        return any(own) and own in headings

    def _text(self, row: int) -> str:
        return ", ".join(filter(None, map(text_of, self.sheet.grid.rows[row])))[:500]

    @cached_property
    def _span_of_numbers(self) -> range:
        return range(min(self._with_numbers, default=0), max(self._with_numbers, default=0))

    def notes(self) -> list[str]:
        """The titles and footnotes that stand before or after all the data, and so speak of all of it."""
        texts = [row for row, (kind, _) in self.left_out.items() if kind == "text"]
        return [self._text(row) for row in texts if row not in self._span_of_numbers]

    def _changes_the_units(self, row: int) -> bool:
        """As "Series 2, loads in kips" does."""
        if row not in self._span_of_numbers:
            return False
        for column, index in self.places.items():
            for unit in units.stated_in([self._text(row)], column.unit) if column.unit else ():
                so_far = self.sheet.headings[index].stated_units or units.stated_in(self.notes(), column.unit)
                if units.factor(unit, column.unit) != units.factor(so_far[0] if so_far else "", column.unit):
                    return True
        return False

    def _changes_the_headings(self, cells: Sequence[Cell]) -> bool:
        if is_unit_row(cells):
            return any(
                units.factor(text_of(cells[index]), column.unit) != 1 or self.sheet.headings[index].stated_units
                for column, index in self.places.items()
                if column.unit and index < len(cells) and units.kind(text_of(cells[index])) == column.unit
            )
        headings = [Heading("", (text_of(cell),)) for cell in cells]
        numeric = [column for column in self.places if column.number]
        return 2 * named_columns(headings, numeric, self.reading) > len(numeric)

    def _lacks_its_numbers(self, row: int, used: Sequence[Cell], shapes: set[str]) -> bool:
        """A row of data without them, and not a title or a footnote."""
        cells = self.sheet.grid.rows[row]
        if _NOTE.match(self._labels(row)[0]):
            return False
        has_figures = any(is_number(cell) or stands_for_a_number(cell) for cell in cells)
        nearly_numbers = any(re.fullmatch(r"\D{0,8}\d[\d.,]*.{0,8}", text_of(cell)) for cell in used)
        return has_figures or nearly_numbers or _shape(self.name(row)) in shapes or self._may_be_a_case(row, shapes)

    def _may_be_a_case(self, row: int, shapes: set[str]) -> bool:
        """A name alone is a title, unless it starts like the other names or stands over nothing."""
        rows = self.sheet.grid.rows
        name = self.name(row).split()
        if not self.every_row_counts or not 1 <= len(name) <= 3 or row - 1 not in rows or row - 1 in self.left_out:
            return False
        if any(units.stated_in([self._text(row)], column.unit) for column in self.places if column.unit):
            return False
        follows_data = any(map(is_number, rows[row - 1]))
        starts_alike = any(shape.split()[0] == name[0] for shape in shapes)
        return follows_data and (starts_alike or not any(map(is_number, rows.get(row + 1, ()))))

    def _labels(self, row: int) -> list[str]:
        """The texts before its first number, and its name."""
        labels = []
        for cell in self.sheet.grid.rows[row]:
            if is_number(cell):
                break
            labels.append(text_of(cell))
        return [*filter(None, labels), self.name(row)]

    def set_summaries_aside(self, numbers: Numbers) -> None:
        rows = self.data
        labels = {row: self._summary_label(row) for row in rows if row not in self.reading.keep_rows}
        labelled = {row: label for row, label in labels.items() if label}
        if len(labelled) == len(rows):  # then the word describes the data
            labelled = {}
        plain = {row: values for row, values in numbers.items() if row not in labelled}
        for row, label in labelled.items():
            if not self.every_row_counts or self._is_surely_no_case(row, label, numbers[row], plain):
                self.left_out[row] = "summary", f"labelled “{label}”"
        for row in self._suspects(list(plain)):
            self._try_as_a_statistic(row, plain)
        if not self.every_row_counts:
            self._set_aside_a_leading_mean(plain)
            self._set_aside_the_rest_of_the_statistics(plain)
            self._ask_about_a_requirement(plain)

    def _called(self, row: int) -> str:
        """Its name, or its first text if no column is known to hold the names."""
        return self._labels(row)[0] if self.name_index is None else self.name(row)

    def _is_unnumbered(self, row: int) -> bool:
        """Its name is no heat's or specimen's, since it has no figure but those of a grade or a percentage."""
        name = re.sub(r"\bS ?\d{3}[JKMNQ]\S*|\bS ?(235|275|355|420|460)\b|[\d.,]+ ?%", "", self._called(row))
        return not re.search(r"\d", name) and row not in self.reading.keep_rows

    def _set_aside_a_leading_mean(self, plain: Numbers) -> None:
        first, *rest = self.data or [0]
        if len(rest) < 3 or first in self.reading.keep_rows or self.name(first) or not all(map(self.name, rest)):
            return
        statistic, evidence = summaries.statistic_in(plain[first], [plain[row] for row in rest])
        if statistic == "mean" and evidence:
            self.left_out[first] = "summary", "which holds the mean of the rows below"

    def _set_aside_the_rest_of_the_statistics(self, plain: Numbers) -> None:
        """Under a table's mean come fractiles and design values, by any name."""
        # A test with all its dimensions is a test, unless it is called a percentile.
        odd = [row for row in self.odd_ones() if self._called(row)]
        odd = [row for row in odd if len(plain[row]) == 1 or "%" in self._called(row)]
        data = [row for row in self.data if row not in odd]
        for row in odd:
            if row > data[-1] and self.left_out.get(row - 1, ("",))[0] == "summary":
                self.left_out[row] = "summary", f"labelled “{self._called(row)}”, among the statistics"

    def _ask_about_a_requirement(self, plain: Numbers) -> None:
        """A round number under all the measurements may be the standard's minimum, or the one bad heat."""
        odd = self.odd_ones()
        data = [row for row in self.data if row not in odd]
        values = {row: plain[row][0] for row in self.data if len(plain[row]) == 1}
        for row in odd if values else ():
            is_outside = not data[0] < row < data[-1] and row not in self.reading.skip_rows
            if is_outside and values[row] % 5 == 0 and not any(values[other] <= values[row] for other in data):
                place = self.sheet.grid.row_name(row)
                cause = f"{place}, {quoted(self.sheet.grid.rows[row])}, may be a specified minimum and no measurement."
                raise TableError(cause, "keep_rows", f"[{row}] to use it, or skip_rows = [{row}] to leave it out", row)

    def odd_ones(self) -> list[int]:
        """The few rows of data that are not numbered as the rest are. One may be a requirement in another language."""
        rows = self.data
        odd = list(filter(self._is_unnumbered, rows))
        return odd if 5 * len(odd) <= len(rows) and not self.every_row_counts else []

    def _summary_label(self, row: int) -> str:
        labels = self._labels(row)
        last = self.sheet.grid.rows[row][-1]
        above = self.sheet.grid.rows.get(row - 1, [])
        if not any(labels) and isinstance(last, str) and not is_number(last):
            labels = [last]
        elif self.sheet.grid.width == 1 and row - 1 in self.left_out and row + 1 not in self._with_numbers:
            return text_of(above[0]) if summaries.is_summary_label(text_of(above[0]), False) else ""
        beside = [cell for other in (row - 1, row + 1) for cell in self.sheet.grid.rows.get(other, ())]
        return next((label for label in labels if label and summaries.is_summary_label(label, label in beside)), "")

    def _is_surely_no_case(self, row: int, label: str, values: Array, plain: Numbers) -> bool:
        """A stage called "Max" or "Total load" is checked, unless its numbers show that it only sums up."""
        if summaries.is_extreme_label(label) and not np.isnan(values).any():
            return False
        groups = (list(plain.values()), [plain[other] for other in self._series_before(row, plain)])
        return any(summaries.statistic_in(values, group)[0] for group in groups)

    def _suspects(self, rows: list[int]) -> list[int]:
        """Those at the end of the table or of a series, and those with no name where most have one."""
        named = 2 * sum(bool(self.name(row)) for row in rows) > len(rows)
        following = set(rows)
        suspects = [
            row
            for position, row in enumerate(rows)
            if position >= len(rows) - _NEAR_THE_END or row + 1 not in following or (named and not self.name(row))
        ]
        suspects = [row for row in suspects if not re.search(r"\d", self.name(row))]
        return [row for row in suspects if row not in self.reading.keep_rows][-_MOST_SUSPECTS:]

    def _series_before(self, row: int, plain: Numbers) -> list[int]:
        """The rows of data back to the last title or summary."""
        series: list[int] = []
        for earlier in reversed([number for number in self.sheet.body if number < row]):
            if earlier in plain and earlier not in self.left_out:
                series.append(earlier)
            elif series:
                break
        return series

    def _try_as_a_statistic(self, row: int, plain: Numbers) -> None:
        above = [number for number in plain if number < row and number not in self.left_out]
        if len(above) < 3:
            return
        values = plain[row]
        is_nameless = not self.name(row) and all(map(self.name, above))
        stands_apart = is_nameless or above[-1] != row - 1
        for group in (above, self._series_before(row, plain)):
            others = [plain[other] for other in group]
            statistic, evidence = summaries.statistic_in(values, others)
            if not evidence or len(group) < 3:
                continue
            is_computed = summaries.has_more_decimals(values, others)
            is_last = row == max(plain)
            if statistic in summaries.ORDER_STATISTICS:
                follows_one = self.left_out.get(row - 1, ("",))[0] == "summary"
                is_sure = is_nameless or (follows_one and not self.name(row))
            elif statistic == "mean":
                is_sure = is_nameless or is_computed or (evidence >= _SURE_EVIDENCE and (is_last or stands_apart))
            else:
                is_sure = stands_apart or is_computed or evidence > 1 or len(group) > 6
            if is_sure and not self.every_row_counts:
                self.left_out[row] = "summary", f"which holds the {statistic} of the rows above"
                return
            if is_sure or (is_last and stands_apart):
                place = self.sheet.grid.row_name(row).capitalize()
                self.remarks.append(f"{place} is used as data, though it equals the {statistic} of the rows above.")
                return
