"""A joint as a project file gives it, on its own or in a frame."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import AfterValidator, StrictBool, model_validator

from solver.errors import FieldError
from solver.fields import Model, Modulus, Number, OneOf, Variant, YieldStress, count, entry, is_table
from solver.left_out import SETTING, Usual, Worst
from solver.steel.en1993_1_1.grades import THICKEST, Grade
from solver.steel.en1993_1_8.bolts import SIZES, BoltGrade
from solver.steel.material import MODULUS, modulus_entry
from solver.steel.national import PartialFactor, national_entry, overriding_entry
from solver.wording import listing

MOST_ROWS = 16

JointKind = Literal["flush", "extended", "extended_both", "welded"]
KIND_NAMES: dict[JointKind, str] = {
    "flush": "Flush end plate",
    "extended": "End plate extended upwards",
    "extended_both": "End plate extended both ways",
    "welded": "Welded",
}

_Reach = Annotated[float, Number("mm", 0, 1000)]
_Throat = Annotated[float, Number("mm", 1, 50)]


class OwnSteel(Model):
    fy: YieldStress = entry("Yield stress fy", "For this thickness.")
    fu: Annotated[float, Number("MPa", 100, 2000)] = entry("Ultimate strength fu", "For this thickness.")

    @model_validator(mode="after")
    def _hardens(self) -> Self:
        if self.fu < self.fy:
            raise FieldError(f"must be at least fy, {self.fy:g} MPa.", "fu")
        return self


JointSteel = Annotated[
    Grade | OwnSteel,
    OneOf(
        Variant("Grade", Grade, lambda value: isinstance(value, str), "S355"),
        Variant("Strengths", OwnSteel, is_table, {"fy": 355, "fu": 490}),
        expected=f"one of {listing(get_args(Grade))}, or {{ fy, fu }}",
    ),
]


def _known_size(diameter: float) -> float:
    if diameter not in SIZES:
        raise ValueError(f"must be one of {listing(SIZES)} mm, not {diameter:g}.")
    return diameter


def _downwards(rows: tuple[float, ...]) -> tuple[float, ...]:
    for upper, lower in pairwise(rows):
        if lower <= upper:
            raise ValueError(f"must run from top to bottom, but {lower:g} follows {upper:g}.")
    return rows


BoltSizeChoice = Annotated[float, Number("mm", positive=True), AfterValidator(_known_size)]


class PlateInputs(Model):
    thickness: Annotated[float, Number("mm", 4, 150)] = entry("Thickness tp", "Of the end plate.")
    width: Annotated[float, Number("mm", 40, 1000)] = entry("Width bp", "Of the end plate.")
    above: _Reach = entry("Above the beam", "How far the plate reaches past the beam's top.")
    below: _Reach = entry("Below the beam", "How far the plate reaches past the beam's bottom.")


class BoltInputs(Model):
    diameter: BoltSizeChoice = entry("Size", "In holes of normal clearance.", labels={d: f"M{d}" for d in SIZES})
    grade: BoltGrade = entry("Grade", "The bolts need no preload.")
    gauge: Annotated[float, Number("mm", 10, 1000)] = entry("Gauge w", "Between the two bolts of a row.")
    rows: Annotated[
        tuple[Annotated[float, Number("mm", -1000, 11_000)], ...], count(1, MOST_ROWS), AfterValidator(_downwards)
    ] = entry("Rows", "Depths below the beam's top, negative above it, from top to bottom.")
    length: Annotated[float, Number("mm", 10, 500)] | None = entry(
        "Length Lb",
        "That stretches: the grip, and half of the head and of the nut.",
        None,
        empty="with two washers",
        left_out=SETTING,
    )


class WeldInputs(Model):
    flange: _Throat = entry("Flange throat", "Of the fillets on both faces. A British leg is 1.41 times the throat.")
    web: _Throat = entry("Web throat", "Of the fillets on both faces.")
    bottom_flange: _Throat | None = entry(
        "Bottom flange throat", "If it differs.", None, empty="as the top one", left_out=SETTING
    )
    bearing: StrictBool = entry(
        "Flanges bear on the plate",
        "They are cut to fit, so a compressed flange needs no strength of its welds.",
        False,
        left_out=Worst(
            "The welds of a compressed flange carry its whole force.",
            ordinary=(False, True),
            where=lambda welds, _: welds.bottom_flange,
        ),
    )


def _own_steel(part: str) -> Any:
    return entry(f"Steel of the {part}", "If it differs.", None, empty="the same", left_out=SETTING)


class JointMaterials(Model):
    steel: JointSteel = entry(
        "Steel",
        "Of all parts; in a frame with a design, of the plate alone.",
        "S355",
        empty="design's, up to S355",
        left_out=Usual(
            "In the joints", value=lambda _, frame: "as the design's, at most S355" if frame.design else "S355"
        ),
    )
    column_steel: JointSteel | None = _own_steel("column")
    beam_steel: JointSteel | None = _own_steel("beam")
    plate_steel: JointSteel | None = _own_steel("plate")
    gamma_M0: PartialFactor | None = overriding_entry("gamma_M0", "On plates that yield.")
    gamma_M1: PartialFactor | None = overriding_entry("gamma_M1", "On the buckling of the column's web.")
    gamma_M2: PartialFactor = national_entry("gamma_M2", "On bolts and welds.")
    E: Modulus | None = modulus_entry(
        "For the stiffness.", None, empty=f"{MODULUS:g}, or the frame's", left_out=SETTING
    )

    def require_strengths(self, part: str, own: JointSteel | None, thickness: float) -> None:
        """Raises FieldError if a grade is named for a part that is thicker than the grades' table goes."""
        steel = own or self.steel
        if thickness > THICKEST and not isinstance(steel, OwnSteel):
            raise FieldError(
                f"must be given as {{ fy, fu }}: the {part} is {thickness:g} mm thick, and EN 1993-1-1 Table 3.1 has "
                f"{steel} only up to {THICKEST:g} mm.",
                f"{part}_steel",
            )


class Detail(JointMaterials):
    plate: PlateInputs | None = entry(
        "End plate", "Without plate and bolts, the beam is welded to the column.", None, left_out=SETTING
    )
    bolts: BoltInputs | None = entry("Bolts", "Two in each row.", None, left_out=SETTING)
    welds: WeldInputs = entry("Welds", "Double fillets around the beam.")
    stiffeners: Annotated[float, Number("mm", 4, 80)] | None = entry(
        "Stiffeners",
        "The thickness of full-width pairs in the column, at both flanges of the beam.",
        None,
        empty="none",
        left_out=SETTING,
    )

    @model_validator(mode="after")
    def _is_bolted_or_welded(self) -> Self:
        if self.plate and not self.bolts:
            raise FieldError("are needed with an end plate. For a welded joint, leave out the plate too.", "bolts")
        if self.bolts and not self.plate:
            raise FieldError("is needed with bolts. For a welded joint, leave out the bolts too.", "plate")
        if self.plate:
            self.require_strengths("plate", self.plate_steel, self.plate.thickness)
        return self


class Proposal(JointMaterials):
    """A detail that follows the sections."""

    propose: JointKind = entry("Kind", "The plate, bolts and welds are chosen to fit the sections.", labels=KIND_NAMES)
    moment: Annotated[float, Number("kNm", high=1e5, positive=True)] | None = entry(
        "For a moment of",
        "In hogging, on an outer column.",
        None,
        empty="a usual share of the beam's",
        left_out=SETTING,
    )
    bolt_grade: BoltGrade = entry("Bolt grade", "Of the bolts to propose.", "10.9", left_out=SETTING)
    ductile: StrictBool = entry(
        "Ductile", "It must have the rotation capacity for a plastic analysis.", False, left_out=SETTING
    )
