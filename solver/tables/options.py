"""What a user can say to settle an ambiguous table, and the errors that ask for it."""

from typing import Annotated, Literal

from pydantic import StrictStr

from solver.fields import Model, Number, entry
from solver.left_out import SETTING

MAX_ROWS = 20_000
MAX_LINES = MAX_ROWS + 1000  # with headings, titles and footnotes
MAX_CELLS = 2_000_000
TOO_MANY_CELLS = f"spreads over more than the limit of {MAX_CELLS // 10**6} million cells."
RowNumbers = tuple[Annotated[int, Number(low=1, high=1e7, whole=True)], ...]


class Reading(Model):
    sheet: StrictStr | None = entry("Sheet", "The sheet of a workbook that holds the table.", None, left_out=SETTING)
    decimal: Literal[".", ","] | None = entry(
        "Decimal mark", "Settles whether 1,234 is about one or a thousand.", None, left_out=SETTING
    )
    encoding: StrictStr | None = entry(
        "Encoding", "The code page of a text file, such as cp1250.", None, left_out=SETTING
    )
    columns: dict[StrictStr, StrictStr] = entry(
        "Columns", "Each quantity's column, by heading or as #3.", {}, left_out=SETTING
    )
    units: dict[StrictStr, StrictStr] = entry(
        "Units", "A quantity's unit, whatever the table says.", {}, left_out=SETTING
    )
    skip_rows: RowNumbers = entry("Rows to leave out", "By the numbers that a spreadsheet shows.", (), left_out=SETTING)
    skip_columns: tuple[StrictStr, ...] = entry(
        "Columns to leave out",
        "Those that hold no force and no other input, by heading or as #3.",
        (),
        left_out=SETTING,
    )
    keep_rows: RowNumbers = entry(
        "Rows to use", "Although they look like a mean or a requirement.", (), left_out=SETTING
    )


class TableError(ValueError):
    """A table that cannot be read. `setting` is the key of `Reading` that would settle it, and `example` its value."""

    def __init__(self, message: str, setting: str = "", example: str = "", row: int | None = None) -> None:
        super().__init__(message)
        self.setting = setting
        self.example = example
        self.row = row


def too_many_rows(count: int | None = None) -> str:
    return f"has {count or 'too many'} rows; the limit is {MAX_ROWS}."
