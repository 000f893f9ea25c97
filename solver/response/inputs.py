"""The table [response] of a project file."""

from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import model_validator

from solver.dataframes import is_frame
from solver.errors import FieldError
from solver.fields import Name, Number, Real, count, entry, is_table
from solver.left_out import SETTING
from solver.probability.response.inputs import Limit, ResponseSettings, require_known
from solver.response.points import POINT_COLUMNS, read_points
from solver.steel.en1990.reliability import TargetBeta, target_entry
from solver.tables.import_log import ImportLog, import_log_entry
from solver.tables.inputs import StudyInputs
from solver.tables.sources import is_source, read_source
from solver.tables.stored import Cells

Column = Annotated[tuple[float, ...], Cells(Number())]


class Inputs(StudyInputs, ResponseSettings):
    x: Annotated[Column, count(3, 1000)] = entry("Input values", "Where the responses were computed.")
    x_label: Name = entry("Input's name", "Labels the plots, such as Web thickness (mm).", "x", left_out=SETTING)
    values: Annotated[dict[Name, Column], count(1, 40)] = entry(
        "Responses", "Each has one value for each input value.", item="Response"
    )
    mean: Real = entry("Mean of the input", "The input scatters about this value.")
    limits: dict[Name, Limit] = entry(
        "Limits", "A response with a limit gets β and Pf.", {}, item="Limit", left_out=SETTING
    )
    target_beta: TargetBeta | None = target_entry()
    account: ImportLog = import_log_entry()

    @classmethod
    def embed_tables(cls, table: Any, folder: Path) -> Any:
        """`values` may be a table that holds x too."""
        if is_table(table) and is_source(table.get("values")):
            if "x" not in table:
                points = read_source(table, "values", "reading", folder, POINT_COLUMNS, read_points)
                table = points | {key: part for key, part in table.items() if key not in ("values", "reading")}
            elif not is_frame(table["values"]):
                raise FieldError("is read from the file that values names. Name its column in reading.columns.", "x")
        return super().embed_tables(table, folder)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(set(self.x)) < len(self.x):
            raise FieldError("holds the same value twice.", "x")
        for name, values in self.values.items():
            if len(values) != len(self.x):
                raise FieldError(f"has {len(values)} values, but x has {len(self.x)}.", "values", name)
        if self.mean == 0 or (self.mean < 0 and self.distribution != "normal"):
            raise FieldError("must be positive, since the scatter is given as a CoV.", "mean")
        self.require_points(len(self.x))
        require_known(self.limits, self.values)
        return self
