"""What became of every row and column of a user's table. The project keeps it beside the numbers."""

import zlib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal

from pydantic import BaseModel, StrictBool, StrictInt, StrictStr

from solver.fields import Model, entry
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing

# unreadable: a row of data that is lost. summary: a mean or a requirement. text: a title or a footnote.
# unsuited: data of another kind, as a channel among I sections.
RowKind = Literal["unreadable", "summary", "unsuited", "text", "by the user"]
NO_FORMATS = "Units and marks in this workbook's cell formats cannot be read. Save it as an ordinary XLSX workbook."
CONVERTED = ", converted to "  # in a column's note, between the table's unit and ours
_MOST_REASONS = 8
_OPENINGS: dict[RowKind, tuple[Kind, Weight, str]] = {
    "unreadable": (Kind.CONTRADICTION, Weight.UNSAFE, "Left out, since it cannot be read"),
    "summary": (Kind.CONTRADICTION, Weight.DOUBT, "Left out, since it is no row of data"),
    "unsuited": (Kind.CONTRADICTION, Weight.NOTE, "Left out"),
    "by the user": (Kind.CONTRADICTION, Weight.NOTE, "Left out by the user"),
    "text": (Kind.METHOD, Weight.NOTE, "Taken as text"),
}


class ColumnUse(Model):
    heading: StrictStr
    quantity: StrictStr = ""  # nothing if it is not used
    note: StrictStr = ""
    has_values: StrictBool = True  # other than 0
    no_force: StrictBool = False  # of one that is not used: by its unit or its words, or as the user says
    checksum: StrictInt = 0  # of its numbers as they were read
    blank_rows: tuple[StrictInt, ...] = ()  # among those that are used, counted from 0


class RowLeftOut(Model):
    row: StrictInt
    place: StrictStr  # "row 6", or "column F" where the table runs across
    kind: RowKind
    reason: StrictStr = ""
    name: StrictStr = ""

    @property
    def label(self) -> str:
        return f"{self.place} ({self.name})" if self.name else self.place


class ImportLog(Model):
    source: StrictStr = ""
    used: StrictInt = 0  # rows
    columns: tuple[ColumnUse, ...] = ()
    left_out: tuple[RowLeftOut, ...] = ()
    doubts: tuple[StrictStr, ...] = ()  # the stored key of what was assumed for the user
    notes: tuple[StrictStr, ...] = ()
    lacks_formats: StrictBool = False

    def rows(self, *kinds: RowKind) -> list[RowLeftOut]:
        return [row for row in self.left_out if row.kind in kinds]

    def warnings(self) -> Iterator[StudyWarning]:
        for kind, (warning_kind, weight, opening) in _OPENINGS.items():
            if rows := self.rows(kind):
                yield StudyWarning(warning_kind, weight, f"{opening}: {reasons(rows)}.")
        if unused := [f"“{column.heading}”" for column in self.columns if not column.quantity]:
            yield StudyWarning(Kind.CONTRADICTION, Weight.NOTE, f"Columns that are not used: {listing(unused, 25)}.")
        if self.lacks_formats:
            yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, NO_FORMATS)
        yield from (StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text) for text in self.doubts)
        yield from (StudyWarning(Kind.METHOD, Weight.NOTE, text) for text in self.notes)


def reasons(rows: list[RowLeftOut]) -> str:
    """Each reason once, with its rows."""
    labels: dict[str, list[str]] = {}
    for row in rows:
        labels.setdefault(row.reason, []).append(row.label)
    parts = [f"{listing(named)}, {reason}" if reason else listing(named) for reason, named in labels.items()]
    if rest := [label for named in list(labels.values())[_MOST_REASONS:] for label in named]:
        parts[_MOST_REASONS:] = [f"also {listing(rest)}"]
    return "; ".join(parts)


def import_log_entry() -> Any:
    return entry("As read", "What became of each row and column of the table.", ImportLog(), hidden=True)


def checksum(numbers: Iterable[float]) -> int:
    return zlib.crc32(repr(list(map(float, numbers))).encode())


def _parts(value: object) -> Iterable[Any]:
    if isinstance(value, BaseModel):
        return [part for _, part in value]
    if isinstance(value, Mapping):
        return value.values()
    return value if isinstance(value, tuple) and value and not isinstance(value[0], float | str) else ()


def import_logs(value: object) -> list[ImportLog]:
    """Of every table in a study's inputs that was read from a file, the clipboard or a DataFrame."""
    own = getattr(value, "account", None)
    if isinstance(own, ImportLog) and own.source:
        return [_held_against(own, value)]
    return [log for part in _parts(value) for log in import_logs(part)]


def _held_against(log: ImportLog, owner: object) -> ImportLog:
    """The numbers may have been edited since, in the form or the project file."""
    parts = [inner for part in _parts(owner) for inner in (part.values() if isinstance(part, Mapping) else [part])]
    present = {checksum(part) for part in parts if isinstance(part, tuple) and part and isinstance(part[0], float)}
    if changed := [f"“{use.heading}”" for use in log.columns if use.checksum and use.checksum not in present]:
        sentence = f"Changed since the import, so no longer as read: the numbers of {listing(changed)}."
        return log.model_copy(update={"doubts": (sentence, *log.doubts)})
    return log


def table_warnings(inputs: BaseModel) -> list[StudyWarning]:
    found = (warning.about(log.source) for log in import_logs(inputs) for warning in log.warnings())
    return list(dict.fromkeys(found))
