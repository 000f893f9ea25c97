"""The checks of a frame's diagonals, which only pull, and what they leave out."""

import math
from collections.abc import Iterator

from solver.frame.model.bracing_inputs import CrossBracing
from solver.frame.model.design_inputs import FrameDesign
from solver.results import Numbers
from solver.steel.check import Check
from solver.steel.en1993_1_1 import cross_sections, grades
from solver.steel.material import Steel
from solver.steel.national import NATIONAL
from solver.verdict import NotChecked
from solver.wording import figure

_THICK_ROD = math.pi * grades.THIN**2 / 4  # mm²: no smaller area can be a thick one


def checks(bracing: CrossBracing, design: FrameDesign, steel: Steel, tension: Numbers) -> list[Check]:
    """A sample's fu is as far above the nominal one as its fy."""
    found = [cross_sections.tension(bracing.A, steel, tension)]
    if bracing.holes:
        fu = design.strengths_of(bracing.shape).fu * steel.fy / steel.grade
        found.append(cross_sections.net_section(bracing.A - bracing.holes, fu, steel.gamma_M2, tension))
    return found


def not_checked(bracing: CrossBracing, design: FrameDesign, tension: float) -> Iterator[NotChecked]:
    """`tension` is the largest, in N."""
    strengths = design.strengths_of(bracing.shape)
    if bracing.shape:
        yield NotChecked("The diagonals' own weight, and the push of a stocky one before it buckles: they only pull.")
        return
    fracture = cross_sections.net_section(bracing.A, strengths.fu, NATIONAL.gamma_M2, tension)
    if not fracture.holds:
        text = (
            f"Fracture of the diagonals at holes or threads (EN 1993-1-1 (6.7)), which reaches "
            f"{figure(float(fracture.utilisation))} on their area with fu = {strengths.fu:g} MPa."
        )
        yield NotChecked(text, could_govern=True)
    if design.steel and bracing.A > _THICK_ROD:
        thick = grades.strengths_of(design.steel, grades.THICKEST).fy
        text = f"Whether the diagonals are over {grades.THIN:g} mm thick, where {design.steel} has fy = {thick:g} MPa."
        yield NotChecked(text, could_govern=tension > bracing.A * thick / design.factors.gamma_M0)
