"""A table of patch-load tests: the built-in one, or a user's."""

import csv
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from functools import cache
from itertools import compress
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

import numpy as np
from pydantic import StrictStr, model_validator

from resources import FOLDER
from solver.errors import FieldError
from solver.patch import columns
from solver.results import Array
from solver.steel.en1993_1_5.patch_loading import LoadType, PatchPanel
from solver.tables.options import Reading
from solver.tables.stored import Cells, StoredTable

if TYPE_CHECKING:
    from solver.tables.layout import Sheet

FlangeRotation = Literal["free", "restrained"]
LoadedFlange = Literal["compression", "tension"]


class Panels(StoredTable):
    """The columns that describe a girder, one row for each."""

    tw: Annotated[tuple[float, ...], Cells(columns.PLATE)]
    hw: Annotated[tuple[float, ...], Cells(columns.WIDTH)]
    a: Annotated[tuple[float, ...], Cells(columns.WIDTH)]
    tf: Annotated[tuple[float, ...], Cells(columns.PLATE)]
    bf: Annotated[tuple[float, ...], Cells(columns.WIDTH)]
    ss: Annotated[tuple[float, ...], Cells(columns.BEARING)]
    fyw: Annotated[tuple[float, ...], Cells(columns.STRESS)]
    fyf: Annotated[tuple[float, ...], Cells(columns.STRESS)]
    id: tuple[StrictStr, ...] | None = None

    @property
    def names(self) -> list[str]:
        """Each row's id, made unique by its number where it is missing or repeated."""
        ids = self.id or ("",) * self.rows
        counts = Counter(ids)

        def name(row: int, given: str) -> str:
            return given if counts[given] == 1 else f"{given}#{row}"

        return [name(row, given) if given else str(row) for row, given in enumerate(ids, 1)]

    def panel(self, E: float) -> PatchPanel:
        tw, hw, a, tf, bf, ss = map(np.array, (self.tw, self.hw, self.a, self.tf, self.bf, self.ss))
        return PatchPanel(tw, hw, a, tf, bf, ss, np.full(self.rows, E), np.array(self.fyw), np.array(self.fyf))

    def select(self, keep: list[bool]) -> Self:
        kept = {key: tuple(compress(value, keep)) for key, value in self.columns.items()}
        return self.model_copy(update=kept | {"id": tuple(compress(self.names, keep))})


class Tests(Panels):
    wanted = columns.TEST_COLUMNS
    settings = "reading"
    excluded_by = "exclude"
    Pexp: Annotated[tuple[float, ...], Cells(columns.LOAD)]

    @property
    def loads(self) -> Array:
        return np.array(self.Pexp)


class Girders(Panels):
    """Girders or launching stages to check."""

    wanted = columns.GIRDER_COLUMNS
    settings = "girders_reading"
    F_Ed: Annotated[tuple[float, ...], Cells(columns.STAGE_LOAD)]
    M_Ed: Annotated[tuple[float, ...], Cells(columns.MOMENT)] | None = None
    V_Ed: Annotated[tuple[float, ...], Cells(columns.SHEAR)] | None = None
    load_type: tuple[LoadType, ...] | None = None
    c: Annotated[tuple[float, ...], Cells(columns.BEARING)] | None = None
    loaded_flange: tuple[LoadedFlange, ...] | None = None
    unbraced_length: Annotated[tuple[float, ...], Cells(columns.UNBRACED)] | None = None  # 0: held throughout
    flange_rotation: tuple[FlangeRotation, ...] | None = None

    @classmethod
    def read(cls, sheet: "Sheet", reading: Reading, source: str, excluded: Collection[str] = ()) -> dict[str, Any]:
        """A row or a column that is passed over may be the one that fails."""
        from solver.patch.unread_columns import with_harmless_columns_marked
        from solver.tables.reader import TableReader

        table = TableReader(sheet, cls.wanted, reading, every_row_counts=True).read(source)
        return replace(table, account=with_harmless_columns_marked(table.account, sheet, table.rows)).as_stored(source)

    @model_validator(mode="after")
    def _webs_fit(self) -> Self:
        for row, (tw, hw, bf) in enumerate(zip(self.tw, self.hw, self.bf, strict=True)):
            if tw >= min(hw, bf):
                raise FieldError("must be less than hw and bf.", "tw", row)
        return self

    @model_validator(mode="after")
    def _end_distances(self) -> Self:
        for row, kind in enumerate(self.load_type or "a" * self.rows):
            if kind == "c" and not self.c:
                raise FieldError("is needed as a column, since a row has load type c.", "c")
            if kind != "c" and self.c and self.c[row]:
                cause = "belongs to load type c alone, so it must be 0 here. The load's length is ss."
                raise FieldError(cause, "c", row)
        return self


@cache
def built_in() -> tuple[Tests, tuple[str, ...]]:
    """All 328 tests, and for each the reason why it is doubted, if it is. resources/data/README.md has the credit."""
    # Not by the reader of users' tables, whose pandas would slow the start.
    with (FOLDER / "data" / "patch_tests.csv").open(encoding="utf-8", newline="") as file:
        table = {name.partition("_")[0]: cells for name, *cells in zip(*csv.reader(file), strict=True)}
    ids = table.pop("id")
    flags = tuple(table.pop("flag"))
    numbers = {key: list(map(float, cells)) for key, cells in table.items()}
    return Tests.model_validate({"id": ids, **numbers}), flags
