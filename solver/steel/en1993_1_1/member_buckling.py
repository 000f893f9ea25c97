"""The buckling resistance of a member under N alone or My alone, EN 1993-1-1:2005 6.3.1 and 6.3.2.

N and mm. The numbers may be arrays of samples; the curve is always that of the nominal member.
"""

from typing import Literal

import numpy as np

from solver.results import Array, Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_1 import buckling
from solver.steel.en1993_1_1.buckling import Curve
from solver.steel.en1993_1_1.cross_sections import MODULUS, RESISTING_AREA
from solver.steel.en1993_1_5.effective_widths import Resisting
from solver.steel.material import Steel
from solver.steel.sections.shapes import Shape

StrutMode = Literal["y", "z", "twist"]

STRUT_RULES: dict[StrutMode, Rule] = {
    "y": Rule("buckling_y", "Flexural buckling about y", "EN 1993-1-1 6.3.1", "NEd / Nb,Rd", "kN"),
    "z": Rule("buckling_z", "Flexural buckling about z", "EN 1993-1-1 6.3.1", "NEd / Nb,Rd", "kN"),
    "twist": Rule("torsional_buckling", "Torsional buckling", "EN 1993-1-1 6.3.1.4", "NEd / Nb,Rd", "kN"),
}
LATERAL_TORSIONAL = Rule("lateral_torsional", "Lateral-torsional buckling", "EN 1993-1-1 6.3.2.2", "MEd / Mb,Rd", "kNm")
BENDING_ALONE = Rule("moment", "Bending", "EN 1993-1-1 6.2.5, 6.3.2.1(2)", "MEd / Mc,Rd", "kNm")

N_ED = Quantity("NEd", "kN", "the compression")
N_CR = Quantity("Ncr", "kN", "the elastic critical force")
ALPHA = Quantity("α", "", "the imperfection factor of the buckling curve", "Tables 6.1, 6.2")
LAMBDA = Quantity("λ", "", "√(A·fy / Ncr)", "(6.50)")
CHI = Quantity("χ", "", "1 / (Φ + √(Φ² − λ²)) ≤ 1, with Φ = (1 + α·(λ − 0.2) + λ²) / 2", "(6.49)")
N_B_RD = Quantity("Nb,Rd", "kN", "χ·A·fy / γM1", "(6.47)")

M_ED = Quantity("MEd", "kNm", "the largest moment")
M_CR = Quantity("Mcr", "kNm", "the elastic critical moment between forks")
ALPHA_LT = Quantity("αLT", "", "the imperfection factor of the buckling curve", "Tables 6.3, 6.4")
LAMBDA_LT = Quantity("λLT", "", "√(Wy·fy / Mcr)", "6.3.2.2(1)")
CHI_LT = Quantity("χLT", "", "1 / (Φ + √(Φ² − λLT²)) ≤ 1, with Φ = (1 + αLT·(λLT − 0.2) + λLT²) / 2", "(6.56)")
M_B_RD = Quantity("Mb,Rd", "kNm", "χLT·Wy·fy / γM1", "(6.55)")
M_C_RD = Quantity("Mc,Rd", "kNm", "Wy·fy / γM0; the section cannot buckle laterally", "(6.13) to (6.15)")

# C2 of the commonest loads with a C1 up to the first figure, rounded up.
_USUAL_C2 = (
    (1.14, 0.46),  # a simple span under a uniform load
    (1.37, 0.63),  # a simple span under a central point load
    (np.inf, 1.65),  # fixed ends, under either
)


def strut_curve(section: Shape, mode: StrutMode, grade: Numbers) -> Curve:
    """Torsional buckling takes the curve about z, 6.3.1.4(3)."""
    return Curve(float(section.flexural_imperfection("y" if mode == "y" else "z", grade)))


def beam_curve(section: Shape) -> Curve:
    return Curve(float(section.lateral_imperfection()))


def critical_force(section: Shape, mode: StrutMode, E: Numbers, G: Numbers, length: float) -> Array:
    if mode == "twist":
        return buckling.torsional_load(section, E, G, length)
    return buckling.euler_load(E, section.Iy if mode == "y" else section.Iz, length)


def usual_C2(C1: float) -> float:
    """The weight of the load's height in Mcr, where only the moment diagram's C1 is known."""
    return next(C2 for largest_C1, C2 in _USUAL_C2 if largest_C1 >= C1)


def strut(mode: StrutMode, area: Resisting, critical: Numbers, curve: Curve, steel: Steel, N_Ed: Numbers) -> Check:
    slenderness, chi, N_Rd = buckling.buckled(area.value * steel.fy, critical, curve.value, steel.gamma_M1)
    steps = {N_ED: N_Ed, **area.steps, RESISTING_AREA: area.value, N_CR: critical}
    steps |= {LAMBDA: slenderness, ALPHA: curve.value, CHI: chi, N_B_RD: N_Rd}
    return Check(STRUT_RULES[mode], N_Ed, N_Rd, steps, _given(area, steel, {"γM1": steel.gamma_M1}))


def beam(modulus: Resisting, critical: Numbers, curve: Curve, steel: Steel, M_Ed: Numbers) -> Check:
    slenderness, chi, M_Rd = buckling.buckled(modulus.value * steel.fy, critical, curve.value, steel.gamma_M1)
    steps = {M_ED: M_Ed, **modulus.steps, MODULUS: modulus.value, M_CR: critical}
    steps |= {LAMBDA_LT: slenderness, ALPHA_LT: curve.value, CHI_LT: chi, M_B_RD: M_Rd}
    return Check(LATERAL_TORSIONAL, M_Ed, M_Rd, steps, _given(modulus, steel, {"γM1": steel.gamma_M1}))


def stable_beam(modulus: Resisting, steel: Steel, M_Ed: Numbers) -> Check:
    """Of a section that cannot buckle laterally."""
    M_Rd = modulus.value * steel.fy / steel.gamma_M0
    steps = {M_ED: M_Ed, **modulus.steps, MODULUS: modulus.value, M_C_RD: M_Rd}
    return Check(BENDING_ALONE, M_Ed, M_Rd, steps, _given(modulus, steel, {"γM0": steel.gamma_M0}))


def _given(resisting: Resisting, steel: Steel, factor: dict[str, float]) -> dict[Quantity, Numbers]:
    return {**resisting.given, **given("MPa", {"fy": steel.fy}), **given("", factor)}
