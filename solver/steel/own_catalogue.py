"""The user's own I sections, from a table. A study's inputs take them by deriving from `WithOwnCatalogue`."""

import re
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import ModelWrapValidatorHandler, StrictStr, model_validator

from solver.errors import FieldError
from solver.fields import Model, Number, entry, is_table
from solver.left_out import SETTING
from solver.steel.catalogues import OwnName, also_knowing
from solver.steel.i_sections import ISection
from solver.steel.sections import require_an_i_section
from solver.steel.spelling import spelt
from solver.tables.headings import WantedColumn
from solver.tables.inputs import StudyInputs
from solver.tables.stored import Cells, StoredTable

_WIDTH = Number("mm", 20, 10_000)
_THICKNESS = Number("mm", 0.3, 500)
_RADIUS = Number("mm", 0, 100)
_LONGEST_NAME = 60
_NAMES = ("section", "designation", "section name", "profile", "profil", "shape", "Bezeichnung", "型号", "名称", "규격")
# Channels, tees, angles and tubes have the same columns, but are much weaker than the I section that those describe.
_OTHER_SHAPES = re.compile(
    r"^(U|C|MC|CH|L|T|WT|MT|ST|Z|HT|1/2[A-Z]+)\d|UPN|UNP|UPE|UAP|PFC|[SRC]HS|HSS|CHANNEL|ANGLE|TUBE|PIPE"
)


class OwnCatalogue(StoredTable):
    """A row for each section. r = 0 is a welded one."""

    wanted = (
        WantedColumn("name", None, _NAMES, fallbacks=("size", "serial size", "id")),
        WantedColumn("h", _WIDTH, ("height", "overall depth", "section depth", "Höhe"), fallbacks=("depth", "d")),
        WantedColumn("b", _WIDTH, ("bf", "width", "flange width", "section width", "Breite")),
        WantedColumn("tw", _THICKNESS, ("web", "web thickness", "web t", "Stegdicke"), fallbacks=("s", "t1")),
        WantedColumn(
            "tf", _THICKNESS, ("flange", "flange thickness", "flange t", "Flanschdicke"), fallbacks=("t", "t2")
        ),
        WantedColumn("r", _RADIUS, ("r1", "radius", "root radius", "fillet radius")),
    )
    settings = "catalogue_reading"

    name: tuple[StrictStr, ...]
    h: Annotated[tuple[float, ...], Cells(_WIDTH)]
    b: Annotated[tuple[float, ...], Cells(_WIDTH)]
    tw: Annotated[tuple[float, ...], Cells(_THICKNESS)]
    tf: Annotated[tuple[float, ...], Cells(_THICKNESS)]
    r: Annotated[tuple[float, ...], Cells(_RADIUS)]

    @cached_property
    def shapes(self) -> list[ISection]:
        rows = zip(self.h, self.b, self.tw, self.tf, self.r, self.name, strict=True)
        return [ISection(*row) for row in rows]

    @cached_property
    def by_spelling(self) -> dict[str, OwnName]:
        return {spelt(shape.name): OwnName(shape) for shape in self.shapes}

    def series(self) -> list[str]:
        """All its names, lightest first."""
        return [OwnName(shape) for shape in sorted(self.shapes, key=lambda shape: float(shape.A))]

    @model_validator(mode="after")
    def _holds_i_sections(self) -> Self:
        seen: dict[str, str] = {}
        for row, shape in enumerate(self.shapes):
            spelling = spelt(shape.name)
            if not spelling or len(shape.name) > _LONGEST_NAME:
                raise FieldError(f"section {row + 1} needs a name of 1 to {_LONGEST_NAME} characters.", "name", row)
            if re.search(r"[\x00-\x1f\x7f]", shape.name):
                raise FieldError(f"the name of section {row + 1} holds a control character.", "name", row)
            if spelling in seen:
                raise FieldError(f"“{shape.name}” is there twice, the first time as “{seen[spelling]}”.", "name", row)
            seen[spelling] = shape.name
            if _OTHER_SHAPES.search(spelling):
                cause = f"“{shape.name}” does not sound like an I section, and the table takes no other shape."
                raise FieldError(f"{cause} Remove it, or rename it if it is one.", "name", row)
            try:
                require_an_i_section(self.h[row], self.b[row], self.tw[row], self.tf[row], self.r[row])
            except FieldError as error:
                raise FieldError(f"in “{shape.name}”: {error}", *error.path, row) from None
        return self


class _CatalogueAlone(Model):
    catalogue: OwnCatalogue


class WithOwnCatalogue(StudyInputs):
    """Every section anywhere in these inputs may then be a name from the catalogue."""

    catalogue: OwnCatalogue | None = entry(
        "Own catalogue",
        "A table of I sections with the columns name, h, b, tw, tf and r. Its names go before the built-in ones.",
        None,
        empty="none",
        left_out=SETTING,
    )

    @model_validator(mode="wrap")
    @classmethod
    def _with_its_names(cls, table: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        table = cls.embed_tables(table, Path())
        if not is_table(table) or table.get("catalogue") is None:
            with also_knowing({}):
                return validate(table)
        own = _CatalogueAlone(catalogue=table["catalogue"]).catalogue
        with also_knowing(own.by_spelling):
            return validate({**table, "catalogue": own})
