"""How a member's critical force or moment comes about, for the check that a report prints. N and mm."""

from dataclasses import replace

from solver.steel.check import Check, given
from solver.steel.en1993_1_1.member_buckling import LATERAL_TORSIONAL, M_CR, N_CR, STRUT_RULES
from solver.steel.sections.shapes import Shape

_WORKED_OUT = {
    STRUT_RULES["y"]: replace(N_CR, formula="π²·E·Iy / Lcr²"),
    STRUT_RULES["z"]: replace(N_CR, formula="π²·E·Iz / Lcr²"),
    STRUT_RULES["twist"]: replace(N_CR, formula="(G·It + π²·E·Iw/Lcr²) / i0²", clause="6.3.1.4"),
    LATERAL_TORSIONAL: replace(
        M_CR, formula="C1·π²·E·Iz / Lcr²·(√(Iw/Iz + Lcr²·G·It / (π²·E·Iz) + zC²) − zC); between forks, with zC = C2·zg"
    ),
}


def with_critical_load(
    check: Check, section: Shape, E: float, G: float, length: float, C1: float, height: float
) -> Check:
    """The same check, in which Ncr or Mcr has its formula. `height` is C2·zg."""
    if check.rule not in _WORKED_OUT:
        return check
    steps = {_WORKED_OUT[check.rule] if step in (N_CR, M_CR) else step: value for step, value in check.steps.items()}
    polar_radius = ((section.Iy + section.Iz) / section.A) ** 0.5
    known = given("mm", {"Lcr": length, "i0": polar_radius, "zC": height}) | given("MPa", {"E": E, "G": G})
    known |= given("mm⁴", {"Iy": section.Iy, "Iz": section.Iz, "It": section.It}) | given("mm⁶", {"Iw": section.Iw})
    return replace(check, steps=steps, given={**check.given, **known, **given("", {"C1": C1})})
