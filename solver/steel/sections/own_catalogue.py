"""The user's own I sections, from a table. A study's inputs take them by deriving from `WithOwnCatalogue`."""

import re
from collections.abc import Collection
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import ModelWrapValidatorHandler, StrictStr, model_validator

from solver.errors import FieldError
from solver.fields import Model, Number, entry, is_table
from solver.left_out import SETTING
from solver.steel.sections.catalogues import OwnName, also_knowing
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.inputs import require_an_i_section
from solver.steel.sections.spelling import spelt
from solver.tables.headings import WantedColumn, words
from solver.tables.import_log import checksum
from solver.tables.inputs import StudyInputs
from solver.tables.numbers import written
from solver.tables.options import Reading
from solver.tables.stored import Cells, StoredTable

if TYPE_CHECKING:
    from solver.tables.layout import Sheet

_WIDTH = Number("mm", 20, 10_000)
_THICKNESS = Number("mm", 0.3, 500)
_RADIUS = Number("mm", 0, 100)
_ROOT = Number("mm", 0, 200)  # as it is read, which may be kdes
_LONGEST_NAME = 60
_NAMES = (
    *("AISC Manual Label", "section", "designation", "section name", "profile", "profil", "shape", "Bezeichnung"),
    *("型号", "名称", "규격"),
)
# Channels, tees, angles and tubes have the same columns, but are much weaker than the I section that those describe.
_OTHER_SHAPES = re.compile(
    r"^(U|C|MC|CH|2?L|T[WMN]?|WT|MT|ST|Z|HT|UK[AT]|1/2[A-Z]+)\d|\d([BC]T|[EU]A)(\d|GR|$)"
    r"|UPN|UNP|UPE|UAP|PFC|RS[AC]|[SRC]HS|HSS|CHANNEL|ANGLE|TUBE|PIPE"
)


def _other_shape(name: str) -> str:
    return "whose name is not that of an I section" if _OTHER_SHAPES.search(spelt(name)) else ""


class OwnCatalogue(StoredTable):
    """A row for each section. r = 0 is a welded one."""

    # AISC's database has h, b and t too, but for tubes and angles.
    wanted = (
        WantedColumn("name", None, _NAMES, ("AISC name", "size", "serial size", "id"), or_the_only=True),
        WantedColumn("h", _WIDTH, ("height", "overall depth", "section depth", "Höhe"), ("depth", "d"), published="d"),
        WantedColumn("b", _WIDTH, ("bf", "width", "flange width", "section width", "Breite"), published="bf"),
        WantedColumn("tw", _THICKNESS, ("web", "web thickness", "web t", "Stegdicke"), ("s", "t1"), published="tw"),
        WantedColumn(
            "tf", _THICKNESS, ("flange", "flange thickness", "flange t", "Flanschdicke"), ("t", "t2"), published="tf"
        ),
        WantedColumn("r", _ROOT, ("r1", "radius", "root radius", "fillet radius"), ("kdes",), published="kdes"),
    )
    settings = "catalogue_reading"

    name: tuple[StrictStr, ...]
    h: Annotated[tuple[float, ...], Cells(_WIDTH)]
    b: Annotated[tuple[float, ...], Cells(_WIDTH)]
    tw: Annotated[tuple[float, ...], Cells(_THICKNESS)]
    tf: Annotated[tuple[float, ...], Cells(_THICKNESS)]
    r: Annotated[tuple[float, ...], Cells(_RADIUS)]

    @classmethod
    def read(cls, sheet: "Sheet", reading: Reading, source: str, excluded: Collection[str] = ()) -> dict[str, Any]:
        """Without the other shapes. AISC gives kdes, which is tf + r, and states no units."""
        from solver.tables.matching import settled
        from solver.tables.reader import TableReader

        places = {column.key: match.index or 0 for column, match in settled(sheet, cls.wanted, reading).items()}
        has_kdes = "kdes" in ("".join(words(name)) for name in sheet.headings[places["r"]].names)
        doubts = []
        if has_kdes and _is_in_unstated_inches(sheet, places["b"]) and not reading.units:
            reading = reading.model_copy(update={"units": dict.fromkeys(("h", "b", "tw", "tf", "r"), "in")})
            doubts.append("The table has AISC's headings and no flange wider than 20, so it is read in inches.")
        table = TableReader(sheet, cls.wanted, reading).read(source, unsuited=_other_shape)
        columns = table.columns
        account = table.log_as_stored()
        if has_kdes:
            columns["r"] = [round(k - tf, 6) for k, tf in zip(columns["r"], columns["tf"], strict=True)]
            next(use for use in account["columns"] if use.get("quantity") == "r")["checksum"] = checksum(columns["r"])
            doubts.append("The root radius r is taken as kdes − tf.")
            account["doubts"] = [*account.get("doubts", ()), *doubts]
        return {"source": source, **columns, "account": account}

    @cached_property
    def shapes(self) -> list[ISection]:
        rows = zip(self.h, self.b, self.tw, self.tf, self.r, self.name, strict=True)
        return [ISection(*row) for row in rows]

    @cached_property
    def by_spelling(self) -> dict[str, OwnName]:
        return {spelt(shape.name): OwnName(shape) for shape in self.shapes}

    def series(self) -> list[str]:
        """All its names, lightest first."""
        names = sorted(self.by_spelling.values(), key=lambda name: float(name.shape.A))
        return list(names)

    def left_out(self) -> dict[str, str]:
        """Why each name that its table had is not here, by its spelling."""
        return {
            spelt(row.name): f"{row.place} of {self.source}, {row.reason}" for row in self.account.left_out if row.name
        }

    @model_validator(mode="after")
    def _holds_i_sections(self) -> Self:
        seen: dict[str, ISection] = {}
        for row, shape in enumerate(self.shapes):
            spelling = spelt(shape.name)
            if not spelling or len(shape.name) > _LONGEST_NAME:
                raise FieldError(f"section {row + 1} needs a name of 1 to {_LONGEST_NAME} characters.", "name", row)
            if re.search(r"[\x00-\x1f\x7f]", shape.name):
                raise FieldError(f"the name of section {row + 1} holds a control character.", "name", row)
            first = seen.setdefault(spelling, shape)
            if first.dimensions != shape.dimensions:
                cause = f"“{shape.name}” is there twice with different dimensions, the first time as “{first.name}”."
                raise FieldError(cause, "name", row)
            if _other_shape(shape.name):
                cause = f"“{shape.name}” does not sound like an I section, and the table takes no other shape."
                raise FieldError(f"{cause} Remove it, or rename it if it is one.", "name", row)
            try:
                require_an_i_section(self.h[row], self.b[row], self.tw[row], self.tf[row], self.r[row])
            except FieldError as error:
                raise FieldError(f"in “{shape.name}”: {error}", *error.path, row) from None
        return self


def _is_in_unstated_inches(sheet: "Sheet", flange_width: int) -> bool:
    """No rolled flange is 20 in wide, or as narrow as 20 mm."""
    widths = [written(cell) for cell in sheet.cells(flange_width)]
    if sheet.headings[flange_width].stated_units or any(width.unit for width in widths):
        return False
    return all(min(width.values.values()) < 20 for width in widths if width.values)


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
            with also_knowing({}, {}):
                return validate(table)
        own = _CatalogueAlone(catalogue=table["catalogue"]).catalogue
        with also_knowing(own.by_spelling, own.left_out()):
            return validate({**table, "catalogue": own})
