"""The resistance of a section under N, V and My, EN 1993-1-1:2005 6.2. N and mm; every function takes arrays."""

import numpy as np

from solver.results import Mask, Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_5 import effective_widths
from solver.steel.material import Steel
from solver.steel.sections.shapes import Shape

SHEAR = Rule("shear", "Shear", "EN 1993-1-1 6.2.6", "VEd / Vpl,Rd", "kN")
BENDING = Rule("bending", "Section under N, V and M", "EN 1993-1-1 6.2.8 to 6.2.10", "max(m, n + k·m)")
TENSION = Rule("tension", "Tension", "EN 1993-1-1 6.2.3", "NEd / Npl,Rd", "kN")
NET_SECTION = Rule("net_section", "Net section", "EN 1993-1-1 6.2.3", "NEd / Nu,Rd", "kN")

USUAL_HOLES = 0.2  # of a tie's area: two bolts across each flange take about this much

N_ED = Quantity("NEd", "kN", "the axial force")
V_ED = Quantity("VEd", "kN", "the shear force")
M_ED = Quantity("MEd", "kNm", "the bending moment")
SHEAR_AREA = Quantity("Av", "mm²", "the shear area, with η = 1", "6.2.6(3)")
V_PL_RD = Quantity("Vpl,Rd", "kN", "Av·fy / (√3·γM0)", "(6.18)")
RHO = Quantity("ρ", "", "min(2·|VEd| / Vpl,Rd − 1, 1)² if |VEd| > 0.5·Vpl,Rd, else 0", "(6.29)")
AREA = Quantity("A", "mm²", "the area")
RESISTING_AREA = Quantity("A", "mm²", "the area; Aeff in class 4", "Table 6.7")
MODULUS = Quantity("Wy", "mm³", "Wpl in class 1 and 2, Wel in class 3, Weff in class 4", "Table 6.7")
WEB_MODULUS = Quantity("Ww", "mm³", "the webs' part of the modulus, which shear weakens", "6.2.8(3)")
N_RD = Quantity("NRd", "kN", "max(A − ρ·Av, (1 − ρ)·A)·fy / γM0", "6.2.10(3)")
M_RD = Quantity("MRd", "kNm", "max(Wy − ρ·Ww, (1 − ρ)·Wy)·fy / γM0", "(6.30)")
AXIAL_SHARE = Quantity("n", "", "|NEd| / NRd")
BENDING_SHARE = Quantity("m", "", "|MEd| / MRd")
BENDING_WEIGHT = Quantity(
    "k",
    "",
    "in class 1 and 2 it is 1 − a/2, where a is the webs' share of the area, at most 0.5, or for a circular section "
    "(1 − n) / (1 − n^1.7); in class 3 and 4 it is 1",
    "(6.36), (6.39), (6.42), (6.44)",
)
N_PL_RD = Quantity("Npl,Rd", "kN", "A·fy / γM0", "(6.6)")
PULL = Quantity("NEd", "kN", "the tension")
NET_AREA = Quantity("Anet", "mm²", "the area less the holes", "6.2.2.2")
FU = Quantity("fu", "MPa", "the ultimate strength", "Table 3.1")
N_U_RD = Quantity("Nu,Rd", "kN", "0.9·Anet·fu / γM2", "(6.7)")


def shear(section: Shape, steel: Steel, V_Ed: Numbers) -> Check:
    V_Rd = section.Av * steel.fy / (np.sqrt(3) * steel.gamma_M0)
    return Check(SHEAR, V_Ed, V_Rd, {V_ED: V_Ed, SHEAR_AREA: section.Av, V_PL_RD: V_Rd}, _given(steel))


def bending(
    section: Shape,
    steel: Steel,
    plastic: Mask | bool,
    N_Ed: Numbers,
    M_Ed: Numbers,
    sheared: Check,
    slender: Mask | bool = False,
) -> Check:
    """`plastic` is true for class 1 and 2, and `slender` for class 4. `sheared` is the shear at the same place."""
    strength = steel.fy / steel.gamma_M0
    rho = np.clip(2 * sheared.utilisation - 1, 0, 1) ** 2
    area = effective_widths.area(section, steel, slender)
    modulus = effective_widths.modulus(section, steel, plastic, slender)
    web_modulus = np.where(plastic, section.web_Wpl, section.web_Wel)
    # 6.2.10(3) weakens the whole shear area. For the moment, (6.30) allows the web alone.
    area_left = area.value - rho * section.Av
    modulus_left = modulus.value - rho * web_modulus
    if np.any(slender) or np.any(section.is_round):
        # Shear cannot take more than its share of the whole, though the gross web may exceed the effective section.
        least = np.maximum(1 - rho, effective_widths.NOTHING)
        area_left = np.maximum(area_left, least * area.value)
        modulus_left = np.maximum(modulus_left, least * modulus.value)
    N_Rd = area_left * strength
    M_Rd = modulus_left * strength
    n = np.abs(N_Ed) / N_Rd
    m = np.abs(M_Ed) / M_Rd
    k = np.where(plastic, _plastic_weight(section, area_left, n), 1)
    steps = {N_ED: N_Ed, V_ED: sheared.effect, M_ED: M_Ed, RHO: rho, **area.steps, **modulus.steps}
    steps |= {RESISTING_AREA: area.value, MODULUS: modulus.value, WEB_MODULUS: web_modulus, N_RD: N_Rd, M_RD: M_Rd}
    steps |= {AXIAL_SHARE: n, BENDING_SHARE: m, BENDING_WEIGHT: k}
    known = {**area.given, **_given(steel), **given("mm²", {"Av": section.Av})}
    known |= given("kN", {"Vpl,Rd": sheared.resistance})
    return Check(BENDING, np.maximum(m, n + k * m), steps=steps, given=known)


def _plastic_weight(section: Shape, area: Numbers, n: Numbers) -> Numbers:
    """MN,Rd = MRd·(1 − n) / k. Written as n + k·m, the rule stays finite where N alone uses up the section."""
    a = np.clip(1 - section.flange_area / area, 0, 0.5)
    k = 1 - 0.5 * a  # (6.36) and (6.39)
    if not np.any(section.is_round):
        return k
    n = np.minimum(n, 0.999)
    return np.where(section.is_round, (1 - n) / (1 - n**1.7), k)  # 6.2.9.1(6)


def tension(area: Numbers, steel: Steel, N_Ed: Numbers) -> Check:
    N_Rd = area * steel.fy / steel.gamma_M0
    return Check(TENSION, N_Ed, N_Rd, {N_ED: N_Ed, AREA: area, N_PL_RD: N_Rd}, _given(steel))


def net_section(net_area: Numbers, fu: Numbers, gamma_M2: float, N_Ed: Numbers) -> Check:
    """Fracture of a tie at its holes."""
    N_Rd = 0.9 * net_area * fu / gamma_M2
    return Check(
        NET_SECTION, N_Ed, N_Rd, {PULL: N_Ed, NET_AREA: net_area, FU: fu, N_U_RD: N_Rd}, given("", {"γM2": gamma_M2})
    )


def _given(steel: Steel) -> dict[Quantity, Numbers]:
    return given("MPa", {"fy": steel.fy}) | given("", {"γM0": steel.gamma_M0})
