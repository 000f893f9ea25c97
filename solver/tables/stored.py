"""Tables as a project file stores them: a list of numbers for each column."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from pydantic import StrictStr, model_validator
from pydantic_core import CoreSchema, core_schema

from solver.errors import FieldError
from solver.fields import Model, Number, describe
from solver.tables.grid import Cell
from solver.tables.headings import WantedColumn
from solver.tables.import_log import ImportLog, import_log_entry
from solver.tables.options import MAX_ROWS, Reading

if TYPE_CHECKING:
    from solver.tables.layout import Sheet


@dataclass(frozen=True)
class Cells:
    """Annotates a column of numbers. It is checked as a whole, since the form validates at every keystroke."""

    number: Number

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self._check)

    def _check(self, values: object) -> tuple[float, ...]:
        if not isinstance(values, list | tuple):
            raise ValueError(f"must be a list of numbers, not {describe(values)}.")
        if not 1 <= len(values) <= MAX_ROWS:
            raise ValueError(f"has {len(values)} rows; it needs 1 to {MAX_ROWS}.")
        plain = set(map(type, values)) <= {int, float} and all(value == value for value in values)
        for value in (min(values), max(values)) if plain else values:
            try:
                self.number.check(value)
            except ValueError as error:
                raise FieldError(str(error), values.index(value)) from None
        return tuple(map(float, values))


class StoredTable(Model):
    """A subclass declares a field for each column, and in `wanted` how to find them in a user's file."""

    wanted: ClassVar[tuple[WantedColumn, ...]]
    settings: ClassVar[str]  # the key beside it that settles how its file is read
    excluded_by: ClassVar[str] = ""  # the key beside it that names rows to leave out
    source: StrictStr = ""
    account: ImportLog = import_log_entry()

    @classmethod
    def read(cls, sheet: "Sheet", reading: Reading, source: str, excluded: Collection[str] = ()) -> dict[str, Any]:
        """As a project file stores it. Raises TableError."""
        from solver.tables.reader import TableReader

        return TableReader(sheet, cls.wanted, reading).read(source, excluded).as_stored(source)

    @property
    def columns(self) -> dict[str, tuple[Cell, ...]]:
        return {key: value for key, value in self if isinstance(value, tuple)}

    @property
    def rows(self) -> int:
        return len(next(iter(self.columns.values())))

    @model_validator(mode="after")
    def _rectangular(self) -> Self:
        for key, value in self.columns.items():
            if len(value) != self.rows:
                raise FieldError(f"has {len(value)} rows, but {next(iter(self.columns))} has {self.rows}.", key)
        return self
