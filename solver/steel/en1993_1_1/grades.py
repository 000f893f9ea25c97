"""Nominal strengths of structural steel, EN 1993-1-1:2005 Table 3.1. mm and MPa."""

from dataclasses import dataclass
from typing import Literal

from solver.results import Numbers
from solver.steel.sections.hollow_sections import Hollow
from solver.steel.sections.shapes import Shape
from solver.warnings import Kind, StudyWarning, Weight

Grade = Literal["S235", "S275", "S355", "S420", "S450", "S460"]
Product = Literal["rolled", "hot-finished", "cold-formed"]  # plates and I sections, or the two kinds of hollow section

THIN = 40.0  # up to this thickness a grade has the yield stress of its name
THICKEST = 80.0  # where the table ends
STRONGEST = 460.0  # in the table
STRONGEST_OF_ALL = 700.0  # with EN 1993-1-12
_LEAST_HARDENING = 1.1  # fu / fy, 3.2.2


@dataclass(frozen=True)
class Strengths:
    fy: float
    fu: float


# For t ≤ 40 mm, and for 40 < t ≤ 80 mm.
_GRADES: dict[Grade, tuple[Strengths, Strengths]] = {
    "S235": (Strengths(235, 360), Strengths(215, 360)),  # of EN 10025-2
    "S275": (Strengths(275, 430), Strengths(255, 410)),
    "S355": (Strengths(355, 490), Strengths(335, 470)),
    "S450": (Strengths(440, 550), Strengths(410, 550)),
    "S420": (Strengths(420, 520), Strengths(390, 500)),  # M of EN 10025-4, which is no stronger than N
    "S460": (Strengths(460, 540), Strengths(430, 530)),  # M
}
_PRODUCTS: dict[Product, dict[Grade, tuple[Strengths, ...]]] = {
    "rolled": dict(_GRADES),
    "hot-finished": {  # EN 10210-1
        "S235": (Strengths(235, 360), Strengths(215, 340)),  # H
        "S275": (Strengths(275, 430), Strengths(255, 410)),
        "S355": (Strengths(355, 510), Strengths(335, 490)),
        "S420": (Strengths(420, 540), Strengths(390, 520)),  # NH
        "S460": (Strengths(460, 560), Strengths(430, 550)),
    },
    "cold-formed": {  # EN 10219-1, which has no walls over 40 mm
        "S235": (Strengths(235, 360),),  # H
        "S275": (Strengths(275, 430),),
        "S355": (Strengths(355, 510),),
        "S420": (Strengths(420, 500),),  # MH
        "S460": (Strengths(460, 530),),
    },
}
_WHEN_THICK = {thin.fy: thick.fy for thin, thick in _GRADES.values()}
_ULTIMATE = {strengths.fy: strengths.fu for grade in _GRADES.values() for strengths in grade}


def strengths_of(grade: Grade, thickness: float) -> Strengths:
    """The table ends at THICKEST, which the caller must see to."""
    thin, thick = _GRADES[grade]
    return thin if thickness <= THIN else thick


def strengths_of_section(grade: Grade, shape: Shape) -> Strengths:
    """For its thickest plate. Raises ValueError where the table has none."""
    product = product_of(shape)
    if grade not in _PRODUCTS[product]:
        raise ValueError(f"EN 1993-1-1 Table 3.1 has no {product} hollow sections in {grade}.")
    for limit, strengths in zip((THIN, THICKEST), _PRODUCTS[product][grade], strict=False):
        if shape.thickest <= limit:
            return strengths
    raise ValueError(f"{shape.name} is {shape.thickest:g} mm thick, and EN 1993-1-1 Table 3.1 ends at {limit:g} mm.")


def product_of(shape: Shape) -> Product:
    if not isinstance(shape, Hollow):
        return "rolled"
    return "cold-formed" if shape.cold else "hot-finished"


def designation(grade: Grade) -> float:
    """The number in its name."""
    return float(grade.removeprefix("S"))


def yield_stress(fy: Numbers, thickness: float) -> float:
    """What the table gives a plate of the grade that `fy` names. Any other fy is returned as it is."""
    thin = float(fy)
    return thin if thickness <= THIN else _WHEN_THICK.get(thin, thin)


def ultimate_strength(fy: float, product: Product = "rolled") -> float:
    """The fu that goes with this fy in the table, or else the least that the standard allows."""
    listed = (strengths for grade in _PRODUCTS[product].values() for strengths in grade)
    return next((strengths.fu for strengths in listed if strengths.fy == fy), _LEAST_HARDENING * fy)


def thick_plate_warning(subject: str, fy: float, thickness: float) -> StudyWarning | None:
    """Whether a plate is too thick for the nominal `fy`. `subject` starts the sentence, as in "The top flange".

    An fy from the table's column for thick plates is taken as already reduced.
    """
    if thickness <= THIN:
        return None
    start = f"{subject} is {thickness:g} mm thick"
    if thickness > THICKEST:
        text = (
            f"{start}, and EN 1993-1-1 Table 3.1 ends at {THICKEST:g} mm. Make sure that the product standard gives "
            f"fy = {fy:g} MPa at this thickness."
        )
        # No grade keeps either of the table's values much beyond it.
        return StudyWarning(Kind.RANGE, Weight.UNSAFE if fy in _ULTIMATE else Weight.DOUBT, text)
    if fy in _WHEN_THICK:
        text = (
            f"{start}. Over {THIN:g} mm, a steel of nominal fy = {fy:g} MPa has only {_WHEN_THICK[fy]:g} MPa "
            f"(EN 1993-1-1 Table 3.1), but the design uses {fy:g} MPa."
        )
        return StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    if fy in _WHEN_THICK.values():
        return None
    text = (
        f"{start}, and steel is weaker over {THIN:g} mm (EN 1993-1-1 Table 3.1). Make sure that fy = {fy:g} MPa is the "
        "value for this thickness."
    )
    return StudyWarning(Kind.RANGE, Weight.DOUBT, text)
