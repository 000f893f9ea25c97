"""The table [frame.bracing]."""

from typing import Annotated, Self

from pydantic import model_validator

from solver.errors import FieldError
from solver.fields import Model, Number, entry
from solver.frame.model.places import Place
from solver.left_out import SETTING, Worst
from solver.steel.en1993_1_1.cross_sections import USUAL_HOLES
from solver.steel.sections.catalogues import AnyShape
from solver.steel.sections.inputs import MemberSection, shape_of
from solver.wording import percent


def _usual_holes(bracing: "CrossBracing", _: object) -> list[float]:
    return [USUAL_HOLES * bracing.A]


class CrossBracing(Model):
    bay: Place = entry(
        "Braced bay", "Counted from the left. Every storey of it gets crossed diagonals.", 1, left_out=SETTING
    )
    section: MemberSection | None = entry(
        "Diagonal's section",
        "Of each of the two. They only pull.",
        None,
        empty="by its area",
        replaces="area",
        left_out=SETTING,
    )
    area: Annotated[float, Number("mm²", 50, 1e6)] | None = entry(
        "Diagonal's area",
        "Of a rod, a flat or an angle, net of holes and threads. Give this or the section.",
        None,
        empty="the section's",
        replaces="section",
        left_out=SETTING,
    )
    holes: Annotated[float, Number("mm²", low=0)] | None = entry(
        "Holes",
        "The area that holes or a slot take from the section; 0 for none.",
        None,
        empty="not given",
        left_out=Worst(
            "The diagonals have no holes.",
            ordinary=lambda *tables: [0.0, *_usual_holes(*tables)],
            tried=_usual_holes,
            instead=f"holes that take {percent(USUAL_HOLES)} of a diagonal",
            where=lambda bracing, frame: bracing.section and frame.design,
        ),
    )

    @property
    def shape(self) -> AnyShape | None:
        return None if self.section is None else shape_of(self.section)

    @property
    def A(self) -> float:
        """That stretches and yields."""
        return float(self.shape.A) if self.shape else self.area or 0.0

    @property
    def name(self) -> str:
        return self.shape.name if self.shape else f"{self.A:g} mm²"

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if self.section is None and self.area is None:
            raise FieldError("is needed, or else the diagonal's section.", "area")
        if self.section is not None and self.area is not None:
            raise FieldError("is given beside the section. Give only one of them.", "area")
        if self.holes is not None and self.section is None:
            raise FieldError("are for a section. The area is already net of them.", "holes")
        if self.holes and self.holes >= self.A:
            raise FieldError(f"must be less than the section's area, {self.A:.0f} mm².", "holes")
        return self
