"""A table as an input names it: a file or a DataFrame, with the keys that settle how it is read."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from pydantic import ValidationError

from solver.dataframes import is_frame
from solver.errors import FieldError
from solver.fields import suggestion
from solver.tables.grid import Grid, filled_rows
from solver.tables.headings import WantedColumn
from solver.tables.options import MAX_CELLS, MAX_ROWS, TOO_MANY_CELLS, Reading, TableError, too_many_rows

if TYPE_CHECKING:
    from solver.tables.layout import Sheet

Read = TypeVar("Read")
Convert = Callable[["Sheet", Reading, str], Read]  # given the source's name


def is_source(value: object) -> bool:
    return isinstance(value, str | Path) or is_frame(value)


def read_source(
    table: Any, key: str, settings: str, folder: Path, wanted: Sequence[WantedColumn], convert: Convert[Read]
) -> Read:
    """What `convert` makes of the source under `key`, read by the `settings` beside it. Raises FieldError."""
    from solver.tables.files import read_sheets
    from solver.tables.layout import choose_sheet

    reading = _reading(table.get(settings, {}), settings)
    source = table[key]
    given = "the DataFrame" if is_frame(source) else str(source)
    try:
        if is_frame(source):
            name = "DataFrame"
            sheets = _frame_sheets(source)
        else:
            path = folder / given.replace("\\", "/")
            name = path.name
            sheets = read_sheets(path, reading.encoding)
        return convert(choose_sheet(sheets, wanted, reading), reading, name)
    except TableError as error:
        raise FieldError(f"{given}: {error}{_advice(error, settings)}", key) from None


def _advice(error: TableError, settings: str) -> str:
    setting = f"{settings}.{error.setting}" + (f" = {error.example}" if error.example else "")
    if error.setting == "skip_rows" and error.example:
        return f" Correct it, or leave it out with the key {setting}."
    return f" Settle it with the key {setting}." if error.setting else ""


def _reading(given: object, settings: str) -> Reading:
    try:
        return Reading.model_validate(given)
    except ValidationError as error:
        first = error.errors()[0]
        cause = str(first.get("ctx", {}).get("error", first["msg"])).lower().rstrip(".") + "."
        if first["type"] == "extra_forbidden":
            cause = f"is not a known key.{suggestion(str(first['loc'][-1]), Reading.model_fields)}"
        raise FieldError(cause, settings, *first["loc"]) from None


def _frame_sheets(source: Any) -> dict[str, Grid]:
    """Its rows count from 1. An index that is more than a count becomes the first column."""
    frame = source.to_frame(name=source.name or "values") if source.ndim == 1 else source
    if len(frame) > MAX_ROWS:
        raise TableError(too_many_rows(len(frame)))
    if frame.size > MAX_CELLS:
        raise TableError(TOO_MANY_CELLS)
    levels = frame.columns.nlevels
    headings = [[str(label) for label in frame.columns.get_level_values(level)] for level in range(levels)]
    if frame.columns.inferred_type == "integer":
        headings = [[f"column {label}" for label in frame.columns]]
    rows = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    # A row of nothing but NaN is a row that is missing, not a gap in the layout.
    rows = [row if any(cell != "" for cell in row) else ["NaN"] * len(row) for row in rows]
    if frame.index.name is not None or frame.index.inferred_type != "integer":
        headings = [["", *line] for line in headings]
        headings[-1][0] = str(frame.index.name or "id")
        rows = [[label, *row] for label, row in zip(frame.index, rows, strict=True)]
    return {"": Grid(filled_rows(enumerate([*headings, *rows], start=1 - len(headings))))}
