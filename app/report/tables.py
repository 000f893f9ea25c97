"""Tables as plain data."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Literal, TypeGuard, TypeVar

import numpy as np

from solver.wording import figure

Tone = Literal["neutral", "good", "warning", "bad"]
Tones = Mapping[int, Tone]  # of a table's rows that stand out
Cell = str | float | np.floating | np.integer | None
Rows = list[list[Cell]]
Record = TypeVar("Record")
MOST_PRINTED_ROWS = 1000


@dataclass(frozen=True)
class Column:
    title: str
    digits: int = 3  # significant
    decimals: int | None = None  # in place of digits

    def text(self, cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return "–" if cell is None else cell
        if isinstance(cell, int | np.integer):
            return str(cell)
        value = float(cell)
        if self.decimals is None or not math.isfinite(value) or abs(value) >= 1e7:
            return figure(value, self.digits)
        return f"{round(value, self.decimals) + 0.0:.{self.decimals}f}".replace("-", "−")


Columns = list[tuple[Column, Callable[[Record], Cell]]]  # each with what it shows of a record


def is_number(cell: Cell) -> TypeGuard[float]:
    return isinstance(cell, Real) and math.isfinite(cell)


@dataclass(frozen=True)
class Excerpt:
    rows: Sequence[int]
    which: str  # in words


@dataclass(frozen=True)
class Table:
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    tones: Tones = field(default_factory=dict)
    leaves_out: str = ""  # the input that lists rows, by their first cell, to leave out; points link to such a table
    printed: bool = True  # a long table is for the screen and the spreadsheet only
    role: Literal["", "checks", "inputs"] = ""  # a report has its checks on the first page, and its inputs in columns
    excerpt: Excerpt | None = None  # what is printed of a long table

    @classmethod
    def of(
        cls, caption: str, records: Iterable[Record], columns: Columns[Record], tones: Tones | None = None
    ) -> "Table":
        """A row for each record."""
        rows = [[cell(record) for _, cell in columns] for record in records]
        return cls(caption, [column for column, _ in columns], rows, tones or {})

    def headed(self, first: Column, cells: Iterable[Cell]) -> "Table":
        """With one more column, in front."""
        rows = [[cell, *row] for cell, row in zip(cells, self.rows, strict=True)]
        return replace(self, columns=[first, *self.columns], rows=rows)

    def on_paper(self) -> "Table":
        """The whole of a long table is for the screen and the spreadsheet. It would exhaust the typesetter's memory."""
        excerpt = self.excerpt
        if not excerpt and len(self.rows) > MOST_PRINTED_ROWS:
            marked_first = dict.fromkeys([*self.tones, *range(MOST_PRINTED_ROWS)])
            excerpt = Excerpt(list(marked_first)[:MOST_PRINTED_ROWS], "the shaded ones and the first")
        if not excerpt:
            return self
        chosen = sorted(excerpt.rows)
        extent = f"{len(chosen)} of its {len(self.rows)} rows are printed: {excerpt.which}. The Excel report has all"
        return replace(
            self,
            caption=f"{self.caption}. {extent}",
            rows=[self.rows[row] for row in chosen],
            tones={place: self.tones[row] for place, row in enumerate(chosen) if row in self.tones},
            excerpt=None,
        )

    def texts(self) -> list[list[str]]:
        return [[column.text(cell) for column, cell in zip(self.columns, row, strict=True)] for row in self.rows]

    @property
    def numeric(self) -> list[bool]:
        return [any(isinstance(row[index], Real) for row in self.rows[:50]) for index in range(len(self.columns))]


def bad_rows(failing: Iterable[object]) -> dict[int, Tone]:
    """A table's tones, from whether each of its rows fails."""
    return {row: "bad" for row, fails in enumerate(failing) if fails}
